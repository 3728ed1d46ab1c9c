//! What docutils calls system messages, as typed values.

use std::path::Path;

use crate::source::Span;

use super::Rule;

/// A problem, and the smallest span that is to blame for it.
#[derive(Clone, Copy, Debug)]
pub struct SystemMessage<'a> {
    pub kind: MessageKind<'a>,
    pub span: Span,
}

/// How grave docutils holds a message to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Info = 1,
    Warning,
    Error,
    Severe,
}

#[derive(Clone, Copy, Debug)]
pub enum MessageKind<'a> {
    // Inline markup
    Unclosed(Delimiter),
    TwoRoles,
    RoleOnLink,
    UnknownRole(&'a str),
    UnimplementedRole(&'a str),
    RawRoleWithoutFormat,
    InvalidRoleText {
        expected: &'static str,
    },

    // Blocks
    UnexpectedIndentation,
    MissingBlankLine(Construct),
    MissingLiteralBlock,
    InconsistentQuoting,
    LiteralBlockAsDefinition,
    ListStart(&'a str),
    MalformedTable(TableError),
    MalformedTarget,
    EmptyFootnote,

    // Sections
    ShortUnderline,
    ShortOverline,
    /// A line of fewer than four punctuation marks that is read as text.
    AdornmentAsText,
    MalformedTitle(TitleError),
    MisplacedTitle,
    /// A line of punctuation where neither a title nor a transition may be.
    MisplacedAdornment,
    SkippedTitleLevel {
        from: usize,
        to: usize,
    },
    UnreachableTitleLevel,
    MisplacedTransition(TransitionError),

    // Directives
    UnknownDirective(&'a str),
    MissingArgument {
        directive: &'a str,
        required: usize,
    },
    ExtraArgument {
        directive: &'a str,
        allowed: usize,
    },
    InvalidArgument {
        expected: &'static str,
    },
    MalformedOptions,
    UnknownOption {
        directive: &'a str,
        option: &'a str,
        known: &'a [&'a str],
    },
    DuplicateOption {
        option: &'a str,
        first: Span,
    },
    InvalidOption {
        option: &'a str,
        expected: &'a str,
    },
    ConflictingOptions {
        reason: &'static str,
    },
    MissingContent {
        directive: &'a str,
        level: Level,
    },
    UnexpectedContent {
        directive: &'a str,
    },
    InvalidContent {
        directive: &'a str,
        expected: &'static str,
    },
    MisplacedDirective {
        directive: &'a str,
        place: &'static str,
    },
    Disabled {
        setting: &'static str,
    },
    UnreadableFile {
        path: &'a str,
        cause: &'a str,
        level: Level,
    },
    RemoteContent(Level),
    MissingIncludeText {
        path: &'a str,
        resolved: &'a Path,
    },
    CircularInclude {
        path: &'a str,
        resolved: &'a Path,
    },
    MalformedCsv {
        reason: &'static str,
    },
    TableShape {
        reason: &'a str,
    },
    EmptyMeta,
    DanglingClass,
    TestDirective,

    // Substitutions
    MalformedSubstitution,
    EmptySubstitution(&'a str),
    /// A definition whose content has a problem of its own.
    BrokenSubstitution(&'a str),
    ForbiddenInSubstitution {
        what: &'static str,
    },
    DuplicateSubstitution {
        name: &'a str,
        first: Span,
    },
    UndefinedSubstitution(&'a str),
    CircularSubstitution(&'a str),

    // Names and links
    DuplicateTarget {
        name: &'a str,
        first: Span,
    },
    DuplicateImplicitTarget {
        name: &'a str,
        first: Span,
    },
    ShadowedImplicitTarget {
        name: &'a str,
        first: Span,
    },
    RepeatedTarget {
        name: &'a str,
        first: Span,
    },
    UnknownTarget(&'a str),
    AmbiguousTarget(&'a str),
    CircularTarget(&'a str),
    AnonymousMismatch {
        references: usize,
        targets: usize,
    },
    UnknownFootnote(&'a str),
    TooFewFootnotes {
        available: usize,
    },
    UnknownCitation(&'a str),
    UnusedTarget(&'a str),

    // The document as a whole
    InvalidDocinfo {
        field: &'a str,
        expected: &'static str,
    },
    InvalidPepHeader {
        reason: &'static str,
        level: Level,
    },
    InvalidStructure {
        reason: &'a str,
    },
    NoSmartQuotes {
        language: &'a str,
    },
    LimitExceeded(Limit),
}

/// What opens and closes a piece of inline markup.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delimiter {
    Emphasis,
    Strong,
    Literal,
    /// Interpreted text or a phrase reference.
    Backtick,
    Target,
    Substitution,
}

/// A block that has to end in a blank line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construct {
    BlockQuote,
    BulletList,
    DefinitionList,
    EnumeratedList,
    ExplicitMarkup,
    FieldList,
    LineBlock,
    LiteralBlock,
    OptionList,
    PepHeader,
    Table,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableError {
    NoBottomBorder,
    RaggedEdge,
    BorderLength,
    SecondHeaderRule,
    OpenCell,
    MisalignedSpan,
    TextInMargin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TitleError {
    NoText,
    NoUnderline,
    UnequalLines,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TransitionError {
    AtStart,
    AtEnd,
    Doubled,
    Nested,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    LineLength(usize),
    IncludedLineLength(usize),
    SubstitutionLength(usize),
    Expansion,
    Contents,
    SectionNumbers,
    Nesting,
    Includes,
}

impl<'a> MessageKind<'a> {
    pub fn at(self, span: Span) -> SystemMessage<'a> {
        SystemMessage { kind: self, span }
    }

    pub fn rule(self) -> Rule {
        self.classify().0
    }

    pub fn level(self) -> Level {
        self.classify().1
    }

    fn classify(self) -> (Rule, Level) {
        use Level::{Error, Info, Warning};
        match self {
            Self::Unclosed(_) => (Rule::UnclosedMarkup, Warning),
            Self::TwoRoles | Self::RoleOnLink => (Rule::ConflictingRole, Warning),
            Self::UnknownRole(_) => (Rule::UnknownRole, Error),
            Self::UnimplementedRole(_) | Self::RawRoleWithoutFormat => (Rule::UnusableRole, Error),
            Self::InvalidRoleText { .. } => (Rule::InvalidRoleText, Error),
            Self::UnexpectedIndentation => (Rule::UnexpectedIndentation, Error),
            Self::MissingBlankLine(_) => (Rule::MissingBlankLine, Warning),
            Self::MissingLiteralBlock => (Rule::MissingLiteralBlock, Warning),
            Self::InconsistentQuoting => (Rule::InconsistentQuoting, Error),
            Self::LiteralBlockAsDefinition => (Rule::LiteralBlockAsDefinition, Info),
            Self::ListStart(_) => (Rule::ListStart, Info),
            Self::MalformedTable(_) => (Rule::MalformedTable, Error),
            Self::MalformedTarget => (Rule::MalformedTarget, Warning),
            Self::EmptyFootnote => (Rule::EmptyFootnote, Warning),
            Self::ShortUnderline | Self::ShortOverline => (Rule::ShortUnderline, Warning),
            Self::AdornmentAsText => (Rule::TitleAsText, Info),
            Self::MalformedTitle(_) => (Rule::MalformedTitle, Error),
            Self::MisplacedTitle | Self::MisplacedAdornment => (Rule::MisplacedTitle, Error),
            Self::SkippedTitleLevel { .. } | Self::UnreachableTitleLevel => {
                (Rule::InconsistentTitleLevel, Error)
            }
            Self::MisplacedTransition(_) => (Rule::MisplacedTransition, Warning),
            Self::UnknownDirective(_) => (Rule::UnknownDirective, Error),
            Self::MissingArgument { .. } => (Rule::MissingArgument, Error),
            Self::ExtraArgument { .. } => (Rule::ExtraArgument, Error),
            Self::InvalidArgument { .. } => (Rule::InvalidArgument, Error),
            Self::MalformedOptions => (Rule::MalformedOptions, Error),
            Self::UnknownOption { .. } => (Rule::UnknownOption, Error),
            Self::DuplicateOption { .. } => (Rule::DuplicateOption, Error),
            Self::InvalidOption { .. } | Self::ConflictingOptions { .. } => {
                (Rule::InvalidOption, Error)
            }
            Self::MissingContent { level, .. } => (Rule::MissingContent, level),
            Self::UnexpectedContent { .. } => (Rule::UnexpectedContent, Error),
            Self::InvalidContent { .. } => (Rule::InvalidContent, Error),
            Self::MisplacedDirective { .. } => (Rule::MisplacedDirective, Error),
            Self::Disabled { .. } => (Rule::DisabledFeature, Warning),
            Self::UnreadableFile { level, .. } => (Rule::MissingFile, level),
            Self::RemoteContent(level) => (Rule::RemoteContent, level),
            Self::MissingIncludeText { .. } => (Rule::MissingIncludeText, Error),
            Self::CircularInclude { .. } => (Rule::CircularInclude, Warning),
            Self::MalformedCsv { .. } => (Rule::MalformedCsv, Error),
            Self::TableShape { .. } => (Rule::TableShape, Error),
            Self::EmptyMeta => (Rule::EmptyMeta, Info),
            Self::DanglingClass => (Rule::DanglingClass, Error),
            Self::TestDirective => (Rule::TestDirective, Info),
            Self::MalformedSubstitution | Self::EmptySubstitution(_) => {
                (Rule::InvalidSubstitution, Warning)
            }
            Self::BrokenSubstitution(_) | Self::ForbiddenInSubstitution { .. } => {
                (Rule::InvalidSubstitution, Error)
            }
            Self::DuplicateSubstitution { .. } => (Rule::DuplicateSubstitution, Error),
            Self::UndefinedSubstitution(_) => (Rule::UndefinedSubstitution, Error),
            Self::CircularSubstitution(_) => (Rule::CircularSubstitution, Error),
            Self::DuplicateTarget { .. } => (Rule::DuplicateTarget, Warning),
            Self::DuplicateImplicitTarget { .. } | Self::ShadowedImplicitTarget { .. } => {
                (Rule::DuplicateName, Info)
            }
            Self::RepeatedTarget { .. } => (Rule::RepeatedTarget, Info),
            Self::UnknownTarget(_) => (Rule::UnknownTarget, Error),
            Self::AmbiguousTarget(_) => (Rule::AmbiguousTarget, Error),
            Self::CircularTarget(_) => (Rule::CircularTarget, Error),
            Self::AnonymousMismatch { .. } => (Rule::AnonymousMismatch, Error),
            Self::UnknownFootnote(_) | Self::TooFewFootnotes { .. } => {
                (Rule::MissingFootnote, Error)
            }
            Self::UnknownCitation(_) => (Rule::UnknownCitation, Error),
            Self::UnusedTarget(_) => (Rule::UnusedTarget, Info),
            Self::InvalidDocinfo { .. } => (Rule::InvalidDocinfo, Warning),
            Self::InvalidPepHeader { level, .. } => (Rule::InvalidPepHeader, level),
            Self::InvalidStructure { .. } => (Rule::InvalidStructure, Warning),
            Self::NoSmartQuotes { .. } => (Rule::UnknownQuoteLanguage, Warning),
            Self::LimitExceeded(Limit::IncludedLineLength(_)) => (Rule::LimitExceeded, Warning),
            Self::LimitExceeded(_) => (Rule::LimitExceeded, Error),
        }
    }
}
