//! The rules that have no check and only report system messages, and the rule of each message.

use super::prelude::*;
use super::project::external::UNKNOWN_ROLE;
use super::sphinx_directives::{INVALID_ARGUMENT, INVALID_OPTION, UNKNOWN_OPTION};

pub static AMBIGUOUS_TARGET: RuleDefinition = rule!("ambiguous-target", Markup);
pub static ANONYMOUS_MISMATCH: RuleDefinition =
    rule!("anonymous-mismatch", Markup, Contextual, NotInDocstrings);
pub static CIRCULAR_INCLUDE: RuleDefinition = rule!("circular-include", Markup);
pub static CIRCULAR_SUBSTITUTION: RuleDefinition = rule!("circular-substitution", Markup);
pub static CIRCULAR_TARGET: RuleDefinition = rule!("circular-target", Markup);
pub static DANGLING_CLASS: RuleDefinition = rule!("dangling-class", Markup, Contextual);
pub static DISABLED_FEATURE: RuleDefinition = rule!("disabled-feature", Markup);
pub static DUPLICATE_OPTION: RuleDefinition = rule!("duplicate-option", Markup, DropsDirective);
pub static DUPLICATE_SUBSTITUTION: RuleDefinition = rule!("duplicate-substitution", Markup);
pub static DUPLICATE_TARGET: RuleDefinition = rule!("duplicate-target", Markup);
pub static EMPTY_FOOTNOTE: RuleDefinition = rule!("empty-footnote", Markup);
pub static EXTRA_ARGUMENT: RuleDefinition = rule!("extra-argument", Markup, DropsDirective);
pub static INCONSISTENT_QUOTING: RuleDefinition = rule!("inconsistent-quoting", Markup);
pub static INCONSISTENT_TITLE_LEVEL: RuleDefinition =
    rule!("inconsistent-title-level", Markup, Contextual);
pub static INVALID_CONTENT: RuleDefinition =
    rule!("invalid-content", Markup, DropsDirective, JudgesContent);
pub static INVALID_DOCINFO: RuleDefinition = rule!("invalid-docinfo", Markup, NotInDocstrings);
pub static INVALID_PEP_HEADER: RuleDefinition = rule!("invalid-pep-header", Markup);
pub static INVALID_ROLE_TEXT: RuleDefinition = rule!("invalid-role-text", Markup);
pub static INVALID_STRUCTURE: RuleDefinition = rule!("invalid-structure", Markup);
pub static INVALID_SUBSTITUTION: RuleDefinition = rule!("invalid-substitution", Markup);
pub static LIMIT_EXCEEDED: RuleDefinition = rule!("limit-exceeded", Markup);
pub static MALFORMED_CSV: RuleDefinition = rule!("malformed-csv", Markup, DropsDirective);
pub static MALFORMED_OPTIONS: RuleDefinition = rule!("malformed-options", Markup, DropsDirective);
pub static MALFORMED_TARGET: RuleDefinition = rule!("malformed-target", Markup);
pub static MISPLACED_DIRECTIVE: RuleDefinition =
    rule!("misplaced-directive", Markup, DropsDirective);
pub static MISPLACED_TITLE: RuleDefinition = rule!("misplaced-title", Markup);
pub static MISPLACED_TRANSITION: RuleDefinition =
    rule!("misplaced-transition", Markup, Contextual, NotInDocstrings);
pub static MISSING_ARGUMENT: RuleDefinition = rule!("missing-argument", Markup, DropsDirective);
pub static MISSING_CONTENT: RuleDefinition = rule!("missing-content", Markup, DropsDirective);
pub static MISSING_FOOTNOTE: RuleDefinition =
    rule!("missing-footnote", Markup, Contextual, NotInDocstrings, NeedsDefinition);
pub static TABLE_SHAPE: RuleDefinition =
    rule!("table-shape", Markup, DropsDirective, JudgesContent);
pub static UNDEFINED_SUBSTITUTION: RuleDefinition =
    rule!("undefined-substitution", Markup, Contextual, NotInDocstrings, NeedsDefinition);
pub static UNEXPECTED_CONTENT: RuleDefinition = rule!("unexpected-content", Markup, DropsDirective);
pub static UNKNOWN_DIRECTIVE: RuleDefinition =
    rule!("unknown-directive", Markup, Contextual, DropsDirective, NeedsExtensions);
pub static UNKNOWN_QUOTE_LANGUAGE: RuleDefinition = rule!("unknown-quote-language", Markup);
pub static UNKNOWN_TARGET: RuleDefinition =
    rule!("unknown-target", Markup, Contextual, NotInDocstrings, BreaksLink, NeedsDefinition);
pub static UNUSABLE_ROLE: RuleDefinition = rule!("unusable-role", Markup);
pub static EMPTY_META: RuleDefinition = rule!("empty-meta", Suspicious);
pub static TEST_DIRECTIVE: RuleDefinition = rule!("test-directive", Suspicious);
pub static DUPLICATE_NAME: RuleDefinition = rule!("duplicate-name", Style);
pub static LIST_START: RuleDefinition = rule!("list-start", Style);
pub static REMOTE_CONTENT: RuleDefinition = rule!("remote-content", Style);
pub static REPEATED_TARGET: RuleDefinition = rule!("repeated-target", Style);
pub static UNUSED_TARGET: RuleDefinition =
    rule!("unused-target", Style, Contextual, NotInDocstrings);

/// The rule that reports messages of this kind.
pub fn rule_of(kind: MessageKind<'_>) -> &'static Rule {
    use MessageKind::*;
    match kind {
        Unclosed(_) => &super::UNCLOSED_MARKUP,
        TwoRoles | RoleOnLink => &super::CONFLICTING_ROLE,
        UnknownRole(_) => &UNKNOWN_ROLE,
        UnimplementedRole(_) | RawRoleWithoutFormat => &UNUSABLE_ROLE,
        InvalidRoleText { .. } => &INVALID_ROLE_TEXT,
        UnexpectedIndentation => &super::UNEXPECTED_INDENTATION,
        MissingBlankLine(_) => &super::MISSING_BLANK_LINE,
        MissingLiteralBlock => &super::MISSING_LITERAL_BLOCK,
        InconsistentQuoting => &INCONSISTENT_QUOTING,
        LiteralBlockAsDefinition => &super::LITERAL_BLOCK_AS_DEFINITION,
        ListStart(_) => &LIST_START,
        MalformedTable(_) => &super::MALFORMED_TABLE,
        MalformedTarget => &MALFORMED_TARGET,
        EmptyFootnote => &EMPTY_FOOTNOTE,
        ShortUnderline | ShortOverline => &super::SHORT_UNDERLINE,
        AdornmentAsText => &super::TITLE_AS_TEXT,
        MalformedTitle(_) => &super::MALFORMED_TITLE,
        MisplacedTitle | MisplacedAdornment => &MISPLACED_TITLE,
        SkippedTitleLevel { .. } | UnreachableTitleLevel => &INCONSISTENT_TITLE_LEVEL,
        MisplacedTransition(_) => &MISPLACED_TRANSITION,
        UnknownDirective(_) => &UNKNOWN_DIRECTIVE,
        MissingArgument { .. } => &MISSING_ARGUMENT,
        ExtraArgument { .. } => &EXTRA_ARGUMENT,
        InvalidArgument { .. } => &INVALID_ARGUMENT,
        MalformedOptions => &MALFORMED_OPTIONS,
        UnknownOption { .. } => &UNKNOWN_OPTION,
        DuplicateOption { .. } => &DUPLICATE_OPTION,
        InvalidOption { .. } | ConflictingOptions { .. } => &INVALID_OPTION,
        MissingContent { .. } => &MISSING_CONTENT,
        UnexpectedContent { .. } => &UNEXPECTED_CONTENT,
        InvalidContent { .. } => &INVALID_CONTENT,
        MisplacedDirective { .. } => &MISPLACED_DIRECTIVE,
        Disabled { .. } => &DISABLED_FEATURE,
        UnreadableFile { .. } => &super::MISSING_FILE,
        RemoteContent(_) => &REMOTE_CONTENT,
        MissingIncludeText { .. } => &super::MISSING_INCLUDE_TEXT,
        CircularInclude { .. } => &CIRCULAR_INCLUDE,
        MalformedCsv { .. } => &MALFORMED_CSV,
        TableShape { .. } => &TABLE_SHAPE,
        EmptyMeta => &EMPTY_META,
        DanglingClass => &DANGLING_CLASS,
        TestDirective => &TEST_DIRECTIVE,
        MalformedSubstitution
        | EmptySubstitution(_)
        | BrokenSubstitution(_)
        | ForbiddenInSubstitution { .. } => &INVALID_SUBSTITUTION,
        DuplicateSubstitution { .. } => &DUPLICATE_SUBSTITUTION,
        UndefinedSubstitution(_) => &UNDEFINED_SUBSTITUTION,
        CircularSubstitution(_) => &CIRCULAR_SUBSTITUTION,
        DuplicateTarget { .. } => &DUPLICATE_TARGET,
        DuplicateImplicitTarget { .. } | ShadowedImplicitTarget { .. } => &DUPLICATE_NAME,
        RepeatedTarget { .. } => &REPEATED_TARGET,
        UnknownTarget(_) => &UNKNOWN_TARGET,
        AmbiguousTarget(_) => &AMBIGUOUS_TARGET,
        CircularTarget(_) => &CIRCULAR_TARGET,
        AnonymousMismatch { .. } => &ANONYMOUS_MISMATCH,
        UnknownFootnote(_) | TooFewFootnotes { .. } => &MISSING_FOOTNOTE,
        UnknownCitation(_) => &super::UNKNOWN_CITATION,
        UnusedTarget(_) => &UNUSED_TARGET,
        InvalidDocinfo { .. } => &INVALID_DOCINFO,
        InvalidPepHeader { .. } => &INVALID_PEP_HEADER,
        InvalidStructure { .. } => &INVALID_STRUCTURE,
        NoSmartQuotes { .. } => &UNKNOWN_QUOTE_LANGUAGE,
        LimitExceeded(_) => &LIMIT_EXCEEDED,
    }
}
