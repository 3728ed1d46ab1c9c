//! What docutils calls system messages, as typed values.

use std::path::Path;

use crate::source::Span;

/// A message of the parser or a transform, and the smallest span that causes it.
#[derive(Clone, Copy, Debug)]
pub struct SystemMessage<'a> {
    pub kind: MessageKind<'a>,
    pub span: Span,
}

/// The level that docutils gives a system message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Info = 1,
    Warning,
    Error,
    Severe,
}

/// What a system message is about, with the details that its text needs.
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
    /// A definition whose content has a system message of its own.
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

/// Why a table cannot be parsed.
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

/// What is wrong with a title that has an overline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TitleError {
    NoText,
    NoUnderline,
    UnequalLines,
}

/// Why a transition may not stand where it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TransitionError {
    AtStart,
    AtEnd,
    Doubled,
    Nested,
}

/// A limit on size or depth that a document can exceed.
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
    /// The system message of this kind at `span`.
    pub fn at(self, span: Span) -> SystemMessage<'a> {
        SystemMessage { kind: self, span }
    }

    /// The level at which docutils reports it.
    pub fn level(self) -> Level {
        match self {
            Self::MissingContent { level, .. }
            | Self::UnreadableFile { level, .. }
            | Self::RemoteContent(level)
            | Self::InvalidPepHeader { level, .. } => level,
            Self::LiteralBlockAsDefinition
            | Self::ListStart(_)
            | Self::AdornmentAsText
            | Self::EmptyMeta
            | Self::TestDirective
            | Self::DuplicateImplicitTarget { .. }
            | Self::ShadowedImplicitTarget { .. }
            | Self::RepeatedTarget { .. }
            | Self::UnusedTarget(_) => Level::Info,
            Self::Unclosed(_)
            | Self::TwoRoles
            | Self::RoleOnLink
            | Self::MissingBlankLine(_)
            | Self::MissingLiteralBlock
            | Self::MalformedTarget
            | Self::EmptyFootnote
            | Self::ShortUnderline
            | Self::ShortOverline
            | Self::MisplacedTransition(_)
            | Self::Disabled { .. }
            | Self::CircularInclude { .. }
            | Self::MalformedSubstitution
            | Self::EmptySubstitution(_)
            | Self::DuplicateTarget { .. }
            | Self::InvalidDocinfo { .. }
            | Self::InvalidStructure { .. }
            | Self::NoSmartQuotes { .. }
            | Self::LimitExceeded(Limit::IncludedLineLength(_)) => Level::Warning,
            _ => Level::Error,
        }
    }
}
