//! How a directive is written and what it does, as data that every stage reads.

use super::ValueType;

/// What a directive takes, and what it adds to the doctree.
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    pub action: Action,
    pub arguments: Arguments,
    pub options: Options,
    pub content: ContentKind,
}

/// How many arguments a directive takes, and how the last one is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arguments {
    pub required: usize,
    pub optional: usize,
    /// Whether the last one takes all the words that remain.
    pub last_takes_rest: bool,
    /// Whether the last one is inline reStructuredText.
    pub last_is_prose: bool,
}

/// The options that a directive takes.
#[derive(Clone, Copy, Debug)]
pub enum Options {
    /// It takes none, so a line that looks like an option is an argument or content.
    None,
    /// It takes these and no others.
    Listed(&'static [OptionSpec]),
    /// Those listed have their type, and any other is text.
    Open(&'static [OptionSpec]),
}

/// An option's name and the type of its value.
pub type OptionSpec = (&'static str, ValueType);

/// How a directive's content is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ContentKind {
    None,
    /// Body elements, such as paragraphs and lists.
    Body,
    /// A body in which titles and transitions are allowed.
    Sections,
    /// A block quote, with attributions.
    Quote,
    /// Inline markup whose lines and spaces are kept.
    Preformatted,
    /// Inline markup, each line on its own.
    Lines,
    /// Text that is not parsed.
    Verbatim,
    Csv,
    /// A field list whose names and values are plain text.
    PlainFields,
    /// Terms, one to a line, with indented definitions.
    Glossary,
}

/// What a directive adds to the doctree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Admonition(Admonition),
    /// Block quotes of that class.
    BlockQuote(&'static str),
    Class,
    Code,
    Compound,
    Container,
    Contents,
    CsvTable,
    Date,
    DefaultRole,
    Figure,
    Footer,
    Header,
    Image,
    Include,
    LineBlock,
    ListTable,
    Math,
    Meta,
    ParsedLiteral,
    Raw,
    Replace,
    Role,
    Rubric,
    SectionNumbers,
    Sidebar,
    Table,
    TargetNotes,
    Test,
    Title,
    Topic,
    Unicode,

    // Sphinx and its extensions
    Autosummary,
    /// `hlist` or `acks`, which hold one bullet list.
    Bullets,
    /// A body that lines of `^^^` and `+++` may part into a header, a middle and a footer.
    Card,
    DefaultDomain,
    /// The description of an object, such as a function.
    Description,
    /// An element with no behaviour of its own.
    Element,
    Equation,
    /// A directive that brings in reStructuredText from elsewhere, as `automodule` does.
    Generator,
    Glossary,
    Graphviz,
    Index,
    LiteralInclude,
    /// A directive that shows nothing, such as `highlight` or `currentmodule`.
    Marker,
    Only,
    /// A body whose first line is its title, even if no blank line follows.
    Tab,
    Toctree,
}

/// The kinds of admonition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Admonition {
    Attention,
    Caution,
    Danger,
    Error,
    Hint,
    Important,
    Note,
    /// One that Sphinx or an extension adds, such as `seealso`.
    Other,
    Tip,
    /// The generic one, with a title of its own.
    Titled,
    Warning,
}

impl Signature {
    /// A directive without arguments, options or content.
    pub const fn new(action: Action) -> Self {
        Self {
            action,
            arguments: Arguments::NONE,
            options: Options::None,
            content: ContentKind::None,
        }
    }

    pub const fn action(self, action: Action) -> Self {
        Self { action, ..self }
    }

    pub const fn arguments(self, arguments: Arguments) -> Self {
        Self { arguments, ..self }
    }

    pub const fn options(self, options: &'static [OptionSpec]) -> Self {
        Self { options: Options::Listed(options), ..self }
    }

    /// Takes these options, and any other as text.
    pub const fn open_options(self, options: &'static [OptionSpec]) -> Self {
        Self { options: Options::Open(options), ..self }
    }

    pub const fn content(self, content: ContentKind) -> Self {
        Self { content, ..self }
    }
}

impl Arguments {
    pub const NONE: Self = Self::words(0, 0);
    pub const WORD: Self = Self::words(1, 0);
    pub const OPTIONAL_WORD: Self = Self::words(0, 1);
    pub const TEXT: Self = Self { last_takes_rest: true, ..Self::words(1, 0) };
    pub const OPTIONAL_TEXT: Self = Self { last_takes_rest: true, ..Self::OPTIONAL_WORD };
    pub const PROSE: Self = Self { last_is_prose: true, ..Self::TEXT };
    pub const OPTIONAL_PROSE: Self = Self { last_is_prose: true, ..Self::OPTIONAL_TEXT };

    /// Arguments that are single words.
    pub const fn words(required: usize, optional: usize) -> Self {
        Self { required, optional, last_takes_rest: false, last_is_prose: false }
    }

    /// The largest number of arguments.
    pub const fn allowed(self) -> usize {
        self.required + self.optional
    }
}

impl Options {
    /// The options whose names and types are known.
    pub const fn listed(self) -> &'static [OptionSpec] {
        match self {
            Self::None => &[],
            Self::Listed(options) | Self::Open(options) => options,
        }
    }

    /// The type of the option of that lower-case name, if it is allowed.
    pub fn type_of(self, name: &str) -> Option<ValueType> {
        let listed = self.listed().iter().find(|option| option.0 == name).map(|option| option.1);
        listed.or(matches!(self, Self::Open(_)).then_some(ValueType::Text))
    }
}
