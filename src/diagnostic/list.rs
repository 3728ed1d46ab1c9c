//! The list of rules.
//!
//! A line gives a rule's variant, its name, which is also that of its page in `rules/`, and its
//! group. A rule that has code of its own adds `, by` and a `Check` from `lint::rules`, once or
//! more; the others come from the messages of the parser and the transforms.

/// Hands the list to another macro.
macro_rules! with_rules {
    ($consumer:ident) => {
        $consumer! {
            // Messages of the parser and the transforms
            AmbiguousTarget = "ambiguous-target" in Markup;
            AnonymousMismatch = "anonymous-mismatch" in Markup;
            CircularInclude = "circular-include" in Markup;
            CircularSubstitution = "circular-substitution" in Markup;
            CircularTarget = "circular-target" in Markup;
            ConflictingRole = "conflicting-role" in Markup,
                by Inline(&[RoleOnLink], roles::check_underscore);
            DanglingClass = "dangling-class" in Markup;
            DisabledFeature = "disabled-feature" in Markup;
            DuplicateOption = "duplicate-option" in Markup;
            DuplicateSubstitution = "duplicate-substitution" in Markup;
            DuplicateTarget = "duplicate-target" in Markup;
            EmptyFootnote = "empty-footnote" in Markup;
            ExtraArgument = "extra-argument" in Markup;
            InconsistentQuoting = "inconsistent-quoting" in Markup;
            InconsistentTitleLevel = "inconsistent-title-level" in Markup;
            InvalidArgument = "invalid-argument" in Markup;
            InvalidContent = "invalid-content" in Markup;
            InvalidDocinfo = "invalid-docinfo" in Markup;
            InvalidOption = "invalid-option" in Markup;
            InvalidPepHeader = "invalid-pep-header" in Markup;
            InvalidRoleText = "invalid-role-text" in Markup;
            InvalidStructure = "invalid-structure" in Markup;
            InvalidSubstitution = "invalid-substitution" in Markup;
            LimitExceeded = "limit-exceeded" in Markup;
            MalformedCsv = "malformed-csv" in Markup;
            MalformedOptions = "malformed-options" in Markup;
            MalformedTable = "malformed-table" in Markup,
                by Siblings(&[Broken, Notice], tables::check);
            MalformedTarget = "malformed-target" in Markup;
            MalformedTitle = "malformed-title" in Markup,
                by Block(&[Broken], titles::check_overline);
            MisplacedDirective = "misplaced-directive" in Markup;
            MisplacedTitle = "misplaced-title" in Markup;
            MisplacedTransition = "misplaced-transition" in Markup;
            MissingArgument = "missing-argument" in Markup;
            MissingBlankLine = "missing-blank-line" in Markup,
                by Block(&[Notice], blank_lines::check_end);
            MissingContent = "missing-content" in Markup;
            MissingFile = "missing-file" in Markup, by Document(named_files::check_existence);
            MissingFootnote = "missing-footnote" in Markup;
            MissingIncludeText = "missing-include-text" in Markup,
                by Document(named_files::check_markers);
            MissingLiteralBlock = "missing-literal-block" in Markup,
                by Block(&[Notice], literal_blocks::check_missing);
            ShortUnderline = "short-underline" in Markup,
                by Block(&[Heading], titles::check_length);
            TableShape = "table-shape" in Markup;
            UndefinedSubstitution = "undefined-substitution" in Markup;
            UnexpectedContent = "unexpected-content" in Markup;
            UnexpectedIndentation = "unexpected-indentation" in Markup,
                by Block(&[Notice], blank_lines::check_indentation);
            UnknownCitation = "unknown-citation" in Markup;
            UnknownDirective = "unknown-directive" in Markup;
            UnknownOption = "unknown-option" in Markup;
            UnknownQuoteLanguage = "unknown-quote-language" in Markup;
            UnknownRole = "unknown-role" in Markup;
            UnknownTarget = "unknown-target" in Markup;
            UnusableRole = "unusable-role" in Markup;

            EmptyMeta = "empty-meta" in Suspicious;
            LiteralBlockAsDefinition = "literal-block-as-definition" in Suspicious,
                by Block(&[DefinitionList], literal_blocks::check_definition);
            TestDirective = "test-directive" in Suspicious;
            TitleAsText = "title-as-text" in Suspicious,
                by Block(&[OddParagraph], titles::check_text),
                by Block(&[Transition], titles::check_detached);

            DuplicateName = "duplicate-name" in Style;
            ListStart = "list-start" in Style;
            RemoteContent = "remote-content" in Style;
            RepeatedTarget = "repeated-target" in Style;
            UnusedTarget = "unused-target" in Style;

            // Sphinx's own directives and roles
            UncitedFootnote = "uncited-footnote" in Markup, by Document(uncited_footnote::check);

            // Names across a project, from `lint::rules::across`
            DuplicateLabel = "duplicate-label" in Markup;
            DuplicateTerm = "duplicate-term" in Markup;
            DuplicateToctreeEntry = "duplicate-toctree-entry" in Markup,
                by Directive(duplicate_toctree_entry::check);
            UncitedCitation = "uncited-citation" in Markup;
            UnknownDocument = "unknown-document" in Markup;
            UnknownLabel = "unknown-label" in Markup;
            UnknownTerm = "unknown-term" in Markup;
            UnlistedDocument = "unlisted-document" in Markup;
            UntitledLabel = "untitled-label" in Markup;

            // A package's description
            RefusedByPypi = "refused-by-pypi" in Markup, by Document(pypi::check);

            // Inline markup. Of the rules that find fault with one `Attempt`, the first is heard.
            InvisibleCharacter = "invisible-character" in Suspicious,
                by Attempt(invisible_character::check_attempt),
                by Inline(&[Link], invisible_character::check_link),
                by Text(b'_', invisible_character::check_underscore),
                by Block(
                    &[OddParagraph, DefinitionList, Comment],
                    invisible_character::check_block
                );
            MalformedRole = "malformed-role" in Suspicious,
                by Attempt(roles::check_tag),
                by Attempt(roles::check_stray_backtick),
                by Inline(&[DefaultRole], roles::check_enclosed_name),
                by Inline(&[DefaultRole], roles::check_suffix),
                by Inline(&[Role], role_text::check_brackets),
                by Block(&[FieldList], roles::check_field);
            RoleWithDoubleBackticks = "role-with-double-backticks" in Suspicious,
                by Attempt(roles::check_double_backticks);
            MalformedLink = "malformed-link" in Suspicious,
                by Attempt(links::check_marks),
                by Inline(&[Link], links::check_brackets),
                by Inline(&[Address], links::check_backticks);
            SpaceInsideMarkup = "space-inside-markup" in Suspicious,
                by Attempt(space_inside_markup::check);
            NestedMarkup = "nested-markup" in Suspicious,
                by Attempt(nested_markup::check_attempt),
                by Inline(&[Emphasis, Link, Role], nested_markup::check);
            TripleBackticks = "triple-backticks" in Suspicious,
                by Attempt(unbalanced_markup::check_triple);
            GluedMarkup = "glued-markup" in Suspicious,
                by Attempt(glued_markup::check),
                by Text(b'[', glued_markup::check_footnote);
            UnbalancedMarkup = "unbalanced-markup" in Suspicious,
                by Attempt(unbalanced_markup::check);
            UnclosedMarkup = "unclosed-markup" in Markup, by Attempt(unclosed_markup::check);
            RunawayMarkup = "runaway-markup" in Suspicious,
                by Attempt(unclosed_markup::check_runaway);
            RoleWithoutBackticks = "role-without-backticks" in Suspicious,
                by Text(b':', role_without_backticks::check);
            LinkWithoutUnderscore = "link-without-underscore" in Suspicious,
                by Inline(&[DefaultRole, InlineTarget], missing_underscore::check_link),
                by Inline(&[DefaultRole], missing_underscore::check_name);
            AliasWithoutUnderscore = "alias-without-underscore" in Suspicious,
                by Inline(&[Link], missing_underscore::check_alias);
            FootnoteWithoutUnderscore = "footnote-without-underscore" in Suspicious,
                by Text(b'[', missing_underscore::check_footnote);
            LinkWithoutScheme = "link-without-scheme" in Suspicious,
                by Inline(&[Link], links::check_scheme);
            MarkdownLink = "markdown-link" in Suspicious, by Text(b'[', markdown_link::check);
            DanglingHyphen = "dangling-hyphen" in Suspicious, by Text(b'-', dangling_hyphen::check);
            IgnoredTilde = "ignored-tilde" in Suspicious,
                by Inline(&[Role], role_text::check_tilde);
            RedundantParentheses = "redundant-parentheses" in Style,
                by Inline(&[Role], role_text::check_parentheses);

            // Blocks
            AccidentalLiteralBlock = "accidental-literal-block" in Suspicious,
                by Block(&[QuotedLiteralBlock], literal_blocks::check_quoted);
            BrokenNumbering = "broken-numbering" in Suspicious,
                by Block(&[EnumeratedList, OddParagraph, Notice], numbering::check_order);
            DetachedOption = "detached-option" in Suspicious,
                by Directive(directive_options::check_blank_line),
                by Block(&[DirectiveBlock], directive_options::check_margin);
            IndentedList = "indented-list" in Style,
                by Block(&[BlockQuote], nested_lists::check_deep);
            JoinedCells = "joined-cells" in Suspicious, by Block(&[Table], tables::check_bars);
            ListAsDefinition = "list-as-definition" in Suspicious,
                by Block(&[BulletList, EnumeratedList], nested_lists::check_definition);
            ListAsText = "list-as-text" in Suspicious,
                by Block(&[EnumeratedList, OddParagraph, Notice], numbering::check_hanging),
                by Block(&[OddParagraph], numbering::check_space);
            ListOutsideItem = "list-outside-item" in Suspicious,
                by Block(&[BulletList, EnumeratedList], nested_lists::check_shallow);
            MalformedDefinition = "malformed-definition" in Suspicious,
                by Block(
                    &[OddParagraph, DefinitionList, Substitution, Comment],
                    malformed_definition::check
                );
            MalformedDirective = "malformed-directive" in Suspicious,
                by Block(&[OddParagraph, DefinitionList, Comment], malformed_directive::check);
            MarkdownFence = "markdown-fence" in Suspicious,
                by Siblings(&[Foreign], markdown_fence::check);
            MarkdownHeading = "markdown-heading" in Suspicious,
                by Siblings(&[Foreign], markdown_blocks::check_heading);
            MarkdownTable = "markdown-table" in Suspicious,
                by Block(&[OddParagraph, LineBlock], markdown_blocks::check_table);
            MergeConflict = "merge-conflict" in Suspicious,
                by Siblings(&[Foreign], merge_conflict::check);
            OptionAsText = "option-as-text" in Suspicious,
                by Directive(directive_options::check_form);
            SwallowedBlock = "swallowed-block" in Suspicious,
                by Block(&[OddParagraph], swallowed_block::check);
            SwallowedContent = "swallowed-content" in Suspicious,
                by Directive(directive_content::check_blank_line);
            TargetWithoutUnderscore = "target-without-underscore" in Suspicious,
                by Block(&[Comment], malformed_definition::check_underscore);
            TextInLiteralBlock = "text-in-literal-block" in Suspicious,
                by Block(&[LiteralBlock, DirectiveBlock], literal_blocks::check_dedent);
            UnindentedContent = "unindented-content" in Suspicious,
                by Block(&[DirectiveBlock], directive_content::check_margin);

            // Taste, code and suppressions
            MalformedSuppression = "malformed-suppression" in Suspicious,
                by Directive(suppression_as_directive::check);
            UnusedSuppression = "unused-suppression" in Suspicious;

            CarriageReturn = "carriage-return" in Style, by Document(white_space::carriage_return);
            DefaultRole = "default-role" in Style, by Prose(default_role::check);
            HeadingOrder = "heading-order" in Style, by Document(heading_order::check);
            House = "house-rule" in Style, by Document(house_rules::check);
            LineTooLong = "line-too-long" in Style, by Document(line_too_long::check);
            MissingAlt = "missing-alt" in Style, by Block(&[DirectiveBlock], missing_alt::check);
            MissingFinalNewline = "missing-final-newline" in Style,
                by Document(white_space::missing_final_newline);
            TabCharacter = "tab-character" in Style, by Document(white_space::tab_character);
            TrailingSpace = "trailing-space" in Style, by Document(white_space::trailing_space);
            UnusedFootnote = "unused-footnote" in Style,
                by Document(uncited_footnote::check_outside_sphinx);
            UnusedSubstitution = "unused-substitution" in Style,
                by Document(unused_substitution::check);

            InvalidDoctest = "invalid-doctest" in Code, by Document(code::doctest::check);
            InvalidJson = "invalid-json" in Code, by Document(code::data::json);
            InvalidPython = "invalid-python" in Code, by Document(code::python::check);
            InvalidRst = "invalid-rst" in Code, by Document(code::rst::check);
            InvalidToml = "invalid-toml" in Code, by Document(code::data::toml);
            InvalidXml = "invalid-xml" in Code, by Document(code::data::xml);
            InvalidYaml = "invalid-yaml" in Code, by Document(code::data::yaml);
            RejectedCode = "rejected-code" in Code, by Document(code::command::check);
        }
    };
}

pub(crate) use with_rules;
