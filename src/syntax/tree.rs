//! The blocks of the syntax tree.

use crate::diagnostic::SystemMessage;
use crate::source::{Lines, Passage, Slice, Span};

use super::{Directive, Enumerator, Prose};

pub type Blocks<'a> = &'a [Block<'a>];

/// A body element. The blocks of a container cover each of its non-blank lines once.
#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    pub kind: BlockKind<'a>,
    /// From its first line to its last non-blank one.
    pub lines: Lines<'a>,
    pub blank_lines_before: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum BlockKind<'a> {
    Paragraph(&'a Paragraph<'a>),
    /// The indented text after `::`, without the indentation that its lines share.
    LiteralBlock(Lines<'a>),
    /// Unindented text after `::`, whose lines all start with the same punctuation mark.
    QuotedLiteralBlock,
    /// `>>> code`
    Doctest,
    Heading(&'a Heading<'a>),
    /// `----`
    Transition,
    /// `- item`; the head is the bullet.
    BulletList(Items<'a, Slice<'a>>),
    /// `1. item`
    EnumeratedList(Items<'a, Enumerator<'a>>),
    /// A line with an indented block right under it; the head is the term with its classifiers.
    DefinitionList(Items<'a, Prose<'a>>),
    /// `:name: body`; the head is the name.
    FieldList(Items<'a, Prose<'a>>),
    /// `Name: body` at the start of a PEP; the head is the name.
    PepHeader(Items<'a, Slice<'a>>),
    /// `-a, --all  description`
    OptionList(Items<'a, &'a [ProgramOption<'a>]>),
    /// `| line`
    LineBlock(&'a [LineBlockLine<'a>]),
    /// Indented text. Each attribution ends one quote.
    BlockQuote(&'a [Quote<'a>]),
    Table(&'a Table<'a>),
    /// `.. [1] body`, `.. [#name] body` or `.. [*] body`
    Footnote(&'a Footnote<'a>),
    /// `.. [label] body`
    Citation(&'a Footnote<'a>),
    Target(&'a Target<'a>),
    Substitution(&'a Substitution<'a>),
    Directive(&'a Directive<'a>),
    /// `.. text`; the lines are its text.
    Comment(Lines<'a>),
    /// Lines that are no valid construct.
    Broken(&'a SystemMessage<'a>),
    /// A fault at the boundary between two blocks. It has no lines.
    Notice(&'a SystemMessage<'a>),
}

pub type Items<'a, Head> = &'a [Item<'a, Head>];

/// An item of any kind of list.
#[derive(Clone, Copy, Debug)]
pub struct Item<'a, Head> {
    pub head: Head,
    pub body: Blocks<'a>,
    /// From its first line to its last non-blank one.
    pub lines: Lines<'a>,
    /// Zero for the first item.
    pub blank_lines_before: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Paragraph<'a> {
    /// The text that is shown: without the colons that a literal marker hides.
    pub prose: Prose<'a>,
    pub literal_marker: Option<LiteralMarker>,
}

/// The `::` that announces a literal block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LiteralMarker {
    /// `text::`, which shows one colon.
    Attached,
    /// `text ::`, or `::` alone, which shows none.
    Detached,
}

#[derive(Clone, Copy, Debug)]
pub struct Heading<'a> {
    pub title: Prose<'a>,
    pub adornment: Adornment,
    /// Whether the title is wider than its adornment.
    pub is_too_short: bool,
}

/// The look of a heading, which decides its level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Adornment {
    pub mark: char,
    pub has_overline: bool,
}

/// `--name=argument`
#[derive(Clone, Copy, Debug)]
pub struct ProgramOption<'a> {
    pub whole: Slice<'a>,
    pub name: Slice<'a>,
    /// Empty, a space or `=`.
    pub delimiter: &'a str,
    /// Empty if there is none.
    pub argument: Slice<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct LineBlockLine<'a> {
    /// `None` for an empty line, which nests like the one before it.
    pub indent: Option<usize>,
    pub prose: Prose<'a>,
    /// Its first line, and any that continue it.
    pub lines: Lines<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Quote<'a> {
    pub body: Blocks<'a>,
    pub attribution: Option<Attribution<'a>>,
    /// Without the quote's indentation, attribution included.
    pub lines: Lines<'a>,
}

/// `-- author`
#[derive(Clone, Copy, Debug)]
pub struct Attribution<'a> {
    pub dash: Slice<'a>,
    pub prose: Prose<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    pub form: TableForm,
    pub column_widths: &'a [usize],
    pub rows: &'a [Row<'a>],
    /// How many of the rows are above the `=` rule.
    pub header_rows: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableForm {
    Grid,
    Simple,
}

/// The cells that start in a row, from left to right.
pub type Row<'a> = &'a [Cell<'a>];

#[derive(Clone, Copy, Debug)]
pub struct Cell<'a> {
    /// The first column that it covers.
    pub column: usize,
    pub more_rows: usize,
    pub more_columns: usize,
    /// One for each line between its borders, without the indentation that they share.
    pub lines: Lines<'a>,
    pub body: Blocks<'a>,
    pub span: Span,
}

/// A footnote or a citation.
#[derive(Clone, Copy, Debug)]
pub struct Footnote<'a> {
    /// What is between the brackets.
    pub label: Slice<'a>,
    pub body: Blocks<'a>,
}

/// `.. _name: destination`, `.. __: destination` or `__ destination`
#[derive(Clone, Copy, Debug)]
pub struct Target<'a> {
    /// As written, without its backticks. `None` for an anonymous target.
    pub name: Option<Passage<'a>>,
    pub destination: Destination<'a>,
    /// The destination as written.
    pub written: Passage<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Destination<'a> {
    /// Empty for an internal target, which leads to what follows it.
    Address(&'a str),
    /// The name of another target, with escapes resolved.
    Alias(&'a str),
}

/// `.. |name| directive:: …`
#[derive(Clone, Copy, Debug)]
pub struct Substitution<'a> {
    pub name: Passage<'a>,
    pub value: SubstitutionValue<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum SubstitutionValue<'a> {
    Directive(&'a Directive<'a>),
    /// No directive follows the name. After a blank line, text is read as these blocks.
    Missing(Blocks<'a>),
}

impl Block<'_> {
    pub fn span(&self) -> Span {
        match self.kind {
            BlockKind::Notice(fault) => fault.span,
            _ => Slice::span_of(self.lines),
        }
    }
}

impl<Head> Item<'_, Head> {
    pub fn span(&self) -> Span {
        Slice::span_of(self.lines)
    }
}
