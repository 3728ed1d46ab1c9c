//! The rules, a file for each rule or family, and the one list of them.
//!
//! A rule's checks get the nodes that they ask for, and report diagnostics to the `Checker`.

mod blank_lines;
mod code;
mod code_as_quotation;
mod dangling_hyphen;
mod dead_link;
mod default_role;
mod directive_content;
mod directive_in_literal_block;
mod directive_options;
pub(super) mod docstrings;
mod duplicate_toctree_entry;
mod glued_markup;
mod heading_order;
mod house_rules;
mod invisible_character;
mod line_too_long;
mod links;
mod listings;
mod literal_blocks;
mod lost_backslash;
mod malformed_address;
mod malformed_definition;
mod malformed_directive;
mod malformed_field;
mod malformed_prompt;
mod markdown_blocks;
mod markdown_emphasis;
mod markdown_fence;
mod markdown_link;
mod merge_conflict;
mod message_rules;
pub(super) mod messages;
mod missing_alt;
mod missing_underscore;
mod missing_version;
mod misspellings;
pub(super) mod named_files;
mod nested_lists;
mod nested_markup;
mod numbering;
mod option_as_dash;
mod prelude;
pub(super) mod project;
mod pypi;
mod role_text;
mod role_without_backticks;
mod roles;
mod single_backticks;
mod space_inside_markup;
mod sphinx_directives;
mod stray_indentation;
mod suppression_as_directive;
mod swallowed_block;
mod tables;
mod text_as_definition;
mod titles;
mod unbalanced_markup;
mod uncited_footnote;
mod unclosed_markup;
mod unexpanded_substitution;
mod unknown_lexer;
mod unused_substitution;
mod white_space;
mod wrapped_signature;

use crate::diagnostic::RuleList;

use super::check::RuleDefinition;

pub(super) use message_rules::rule_of;

/// Declares a rule by its name, its `Group` and any number of `Property`s. Its page is
/// `rules/NAME.rst`, and its static has the same name in upper case.
macro_rules! rule {
    ($name:literal, $group:ident $(, $property:ident)*) => {
        $crate::lint::check::RuleDefinition::new($crate::diagnostic::Rule {
            name: $name,
            group: $crate::diagnostic::Group::$group,
            page: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/rules/", $name, ".rst")),
            properties: &[$($crate::diagnostic::Property::$property),*],
            index: $crate::lint::rules::index_of($name),
        })
    };
}
use rule;

/// Makes the tables of all rules, and exports each rule from this module.
macro_rules! list {
    ($($rule:ident in $($module:ident)::+,)*) => {
        $(pub use $($module)::+::$rule;)*

        /// All built-in rules, for the modules below `lint`.
        pub static RULES: RuleList = &[$(&$rule.rule),*];
        /// The same rules with their checks.
        pub(super) static DEFINITIONS: &[&RuleDefinition] = &[$(&$rule),*];
        const IDENTIFIERS: &[&str] = &[$(stringify!($rule)),*];
    };
}

// The order breaks ties between diagnostics at one place.
list! {
    // Messages of the parser and the transforms
    AMBIGUOUS_TARGET in message_rules,
    ANONYMOUS_MISMATCH in message_rules,
    CIRCULAR_INCLUDE in message_rules,
    CIRCULAR_SUBSTITUTION in message_rules,
    CIRCULAR_TARGET in message_rules,
    CONFLICTING_ROLE in roles,
    DANGLING_CLASS in message_rules,
    DISABLED_FEATURE in message_rules,
    DUPLICATE_OPTION in message_rules,
    DUPLICATE_SUBSTITUTION in message_rules,
    DUPLICATE_TARGET in message_rules,
    EMPTY_FOOTNOTE in message_rules,
    EXTRA_ARGUMENT in message_rules,
    INCONSISTENT_QUOTING in message_rules,
    INCONSISTENT_TITLE_LEVEL in message_rules,
    INVALID_ARGUMENT in sphinx_directives,
    INVALID_CONTENT in message_rules,
    INVALID_DOCINFO in message_rules,
    INVALID_OPTION in sphinx_directives,
    INVALID_PEP_HEADER in message_rules,
    INVALID_ROLE_TEXT in message_rules,
    INVALID_STRUCTURE in message_rules,
    INVALID_SUBSTITUTION in message_rules,
    LIMIT_EXCEEDED in message_rules,
    MALFORMED_CSV in message_rules,
    MALFORMED_OPTIONS in message_rules,
    MALFORMED_TABLE in tables,
    MALFORMED_TARGET in message_rules,
    MALFORMED_TITLE in titles,
    MISPLACED_DIRECTIVE in message_rules,
    MISPLACED_TITLE in message_rules,
    MISPLACED_TRANSITION in message_rules,
    MISSING_ARGUMENT in message_rules,
    MISSING_BLANK_LINE in blank_lines,
    MISSING_CONTENT in message_rules,
    MISSING_FILE in named_files,
    MISSING_FOOTNOTE in message_rules,
    MISSING_INCLUDE_TEXT in listings,
    MISSING_LITERAL_BLOCK in literal_blocks,
    SHORT_UNDERLINE in titles,
    TABLE_SHAPE in message_rules,
    UNDEFINED_SUBSTITUTION in message_rules,
    UNEXPECTED_CONTENT in message_rules,
    UNEXPECTED_INDENTATION in blank_lines,
    UNKNOWN_CITATION in project::references,
    UNKNOWN_DIRECTIVE in message_rules,
    UNKNOWN_OPTION in sphinx_directives,
    UNKNOWN_QUOTE_LANGUAGE in message_rules,
    UNKNOWN_ROLE in project::external,
    UNKNOWN_TARGET in message_rules,
    UNUSABLE_ROLE in message_rules,
    EMPTY_META in message_rules,
    LITERAL_BLOCK_AS_DEFINITION in literal_blocks,
    TEST_DIRECTIVE in message_rules,
    TITLE_AS_TEXT in titles,
    DUPLICATE_NAME in message_rules,
    LIST_START in message_rules,
    REMOTE_CONTENT in message_rules,
    REPEATED_TARGET in message_rules,
    UNUSED_TARGET in message_rules,

    // Sphinx's own directives and roles
    UNCITED_FOOTNOTE in uncited_footnote,
    UNKNOWN_LEXER in unknown_lexer,

    // Names across a project
    CIRCULAR_TOCTREE in project::toctrees,
    DUPLICATE_DOCUMENT in project::duplicates,
    DUPLICATE_LABEL in project::duplicates,
    DUPLICATE_OBJECT in project::duplicates,
    DUPLICATE_TERM in project::duplicates,
    DUPLICATE_TOCTREE_ENTRY in duplicate_toctree_entry,
    UNCITED_CITATION in project::references,
    UNDOCUMENTED_OBJECT in project::objects,
    UNKNOWN_DOCUMENT in project::documents,
    UNKNOWN_LABEL in project::references,
    UNKNOWN_OBJECT in project::objects,
    UNKNOWN_TERM in project::references,
    UNLISTED_DOCUMENT in project::documents,
    UNNUMBERED_LABEL in project::references,
    UNTITLED_DOCUMENT in project::toctrees,
    UNTITLED_LABEL in project::references,

    // A package's description
    REFUSED_BY_PYPI in pypi,

    // Inline markup. Of the rules that report on one `MarkupAttempt`, only the first is shown.
    INVISIBLE_CHARACTER in invisible_character,
    MALFORMED_ROLE in roles,
    ROLE_WITH_DOUBLE_BACKTICKS in roles,
    MALFORMED_LINK in links,
    SPACE_INSIDE_MARKUP in space_inside_markup,
    NESTED_MARKUP in nested_markup,
    TRIPLE_BACKTICKS in unbalanced_markup,
    GLUED_MARKUP in glued_markup,
    UNBALANCED_MARKUP in unbalanced_markup,
    UNCLOSED_MARKUP in unclosed_markup,
    RUNAWAY_MARKUP in unclosed_markup,
    ROLE_WITHOUT_BACKTICKS in role_without_backticks,
    LINK_WITHOUT_UNDERSCORE in missing_underscore,
    ALIAS_WITHOUT_UNDERSCORE in missing_underscore,
    FOOTNOTE_WITHOUT_UNDERSCORE in missing_underscore,
    LINK_WITHOUT_SCHEME in links,
    MARKDOWN_EMPHASIS in markdown_emphasis,
    MARKDOWN_LINK in markdown_link,
    DANGLING_HYPHEN in dangling_hyphen,
    IGNORED_TILDE in role_text,
    REDUNDANT_PARENTHESES in role_text,
    DEAD_LINK in dead_link,
    LOST_BACKSLASH in lost_backslash,
    MALFORMED_ADDRESS in malformed_address,
    MISSING_ROLE in single_backticks,
    OPTION_AS_DASH in option_as_dash,
    SINGLE_BACKTICKS in single_backticks,
    UNEXPANDED_SUBSTITUTION in unexpanded_substitution,

    // Blocks
    ACCIDENTAL_LITERAL_BLOCK in literal_blocks,
    BROKEN_NUMBERING in numbering,
    CODE_AS_QUOTATION in code_as_quotation,
    DETACHED_OPTION in directive_options,
    DIRECTIVE_IN_LITERAL_BLOCK in directive_in_literal_block,
    EXTRA_COLON in literal_blocks,
    INDENTED_LIST in nested_lists,
    JOINED_CELLS in tables,
    LIST_AS_DEFINITION in nested_lists,
    LIST_AS_TEXT in numbering,
    LIST_OUTSIDE_ITEM in nested_lists,
    MALFORMED_DEFINITION in malformed_definition,
    MALFORMED_DIRECTIVE in malformed_directive,
    MALFORMED_FIELD in malformed_field,
    MALFORMED_PROMPT in malformed_prompt,
    MARKDOWN_FENCE in markdown_fence,
    MARKDOWN_HEADING in markdown_blocks,
    MARKDOWN_TABLE in markdown_blocks,
    MERGE_CONFLICT in merge_conflict,
    MISSING_VERSION in missing_version,
    OPTION_AS_TEXT in directive_options,
    STRAY_INDENTATION in stray_indentation,
    SWALLOWED_BLOCK in swallowed_block,
    SWALLOWED_CONTENT in directive_content,
    TARGET_WITHOUT_UNDERSCORE in malformed_definition,
    TEXT_AS_DEFINITION in text_as_definition,
    TEXT_IN_LITERAL_BLOCK in literal_blocks,
    UNINDENTED_CONTENT in directive_content,
    WRAPPED_SIGNATURE in wrapped_signature,

    // Docstrings
    ESCAPE_IN_DOCSTRING in docstrings,
    MALFORMED_SECTION in docstrings,
    UNKNOWN_PARAMETER in docstrings,
    UNREAD_SECTION in docstrings,

    // Taste, code and suppressions
    MALFORMED_SUPPRESSION in suppression_as_directive,
    UNUSED_SUPPRESSION in suppression_as_directive,
    CARRIAGE_RETURN in white_space,
    DEFAULT_ROLE in default_role,
    HEADING_ORDER in heading_order,
    HOUSE_RULE in house_rules,
    LINE_TOO_LONG in line_too_long,
    MISSING_ALT in missing_alt,
    MISSING_FINAL_NEWLINE in white_space,
    TAB_CHARACTER in white_space,
    TRAILING_SPACE in white_space,
    UNUSED_FOOTNOTE in uncited_footnote,
    UNUSED_SUBSTITUTION in unused_substitution,
    INVALID_DOCTEST in code::doctest,
    INVALID_JSON in code::data,
    INVALID_PYTHON in code::python,
    INVALID_RST in code::rst,
    INVALID_TOML in code::data,
    INVALID_XML in code::data,
    INVALID_YAML in code::data,
    REJECTED_CODE in code::command,
}

/// The position in the list of the rule with that name. A rule that is not listed fails to compile.
const fn index_of(name: &str) -> usize {
    let (name, mut index) = (name.as_bytes(), 0);
    while index < IDENTIFIERS.len() {
        let (listed, mut same) = (IDENTIFIERS[index].as_bytes(), 0);
        while listed.len() == name.len()
            && (listed[same].eq_ignore_ascii_case(&name[same])
                || matches!((listed[same], name[same]), (b'_', b'-')))
        {
            same += 1;
            if same == name.len() {
                return index;
            }
        }
        index += 1;
    }
    panic!("this rule is missing from the list in src/lint/rules/mod.rs")
}
