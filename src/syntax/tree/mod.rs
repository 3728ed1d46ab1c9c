//! The types of the syntax tree, which the parser makes and all later stages read. Blocks are here,
//! and directives and inline markup in files of their own.

mod directive;
mod inline;

pub use directive::*;
pub use inline::*;

use crate::diagnostic::{MessageKind, SystemMessage};
pub use crate::settings::Adornment;
use crate::source::{Lines, Passage, Slice, SourceMap, Span};

use super::enumerator::Enumerator;

/// A parsed document.
#[derive(Debug)]
pub struct SyntaxTree<'a> {
    /// The document's own top-level blocks.
    pub blocks: Blocks<'a>,
    /// Sphinx's `rst_prolog`, which is empty if there is none.
    pub prolog: PrologOrEpilog<'a>,
    /// Sphinx's `rst_epilog`, which is empty if there is none.
    pub epilog: PrologOrEpilog<'a>,
    /// The map from the tree's spans to files.
    pub sources: SourceMap,
    /// Whether any block is a comment. Without one, there are no suppressions to look for.
    pub has_comments: bool,
    /// Whether any directive asks for another file to be included.
    pub has_includes: bool,
}

/// The text that Sphinx puts before or after every document. Its blocks are no part of the
/// document's own.
#[derive(Clone, Copy, Debug, Default)]
pub struct PrologOrEpilog<'a> {
    pub blocks: Blocks<'a>,
    /// The positions of its text, and of all that it includes.
    pub span: Span,
}

/// The blocks of one container, in source order.
pub type Blocks<'a> = &'a [Block<'a>];

/// A body element. The blocks of a container cover each of its non-blank lines once.
#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    pub kind: BlockKind<'a>,
    /// The lines from its first to its last non-blank one.
    pub lines: Lines<'a>,
    pub blank_lines_before: usize,
}

/// The construct that a block is, with its parts.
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
    /// A grid table or a simple table.
    Table(&'a Table<'a>),
    /// `.. [1] body`, `.. [#name] body` or `.. [*] body`
    Footnote(&'a Footnote<'a>),
    /// `.. [label] body`
    Citation(&'a Footnote<'a>),
    /// A hyperlink target.
    Target(&'a Target<'a>),
    /// A substitution definition.
    Substitution(&'a Substitution<'a>),
    Directive(&'a Directive<'a>),
    /// `.. text`; the lines are its text.
    Comment(Lines<'a>),
    /// Lines that are no valid construct, with the message that says why.
    Broken(&'a SystemMessage<'a>),
    /// A message about the boundary between two blocks, such as a missing blank line. It has no
    /// lines.
    Notice(&'a SystemMessage<'a>),
}

/// The items of one list, of which there is at least one.
pub type Items<'a, Head> = &'a [Item<'a, Head>];

/// An item of any kind of list.
#[derive(Clone, Copy, Debug)]
pub struct Item<'a, Head> {
    /// What comes before the body: a bullet, an enumerator, a term, a field's name or options.
    pub head: Head,
    pub body: Blocks<'a>,
    /// The lines from its first to its last non-blank one.
    pub lines: Lines<'a>,
    /// The blank lines between it and the previous item. It is zero for the first.
    pub blank_lines_before: usize,
}

/// A paragraph, which may end in `::`.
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

/// A section title with its underline and any overline.
#[derive(Clone, Copy, Debug)]
pub struct Heading<'a> {
    pub title: Prose<'a>,
    pub adornment: Adornment,
    /// Whether the title is wider than its adornment.
    pub is_too_short: bool,
}

impl<'a> Block<'a> {
    /// The heading that it is, if any.
    pub fn heading(&self) -> Option<&'a Heading<'a>> {
        if let BlockKind::Heading(heading) = self.kind { Some(heading) } else { None }
    }
}

impl Heading<'_> {
    /// The message about an adornment that is narrower than the title, if it is.
    pub fn length_message(&self) -> Option<MessageKind<'static>> {
        let kind = if self.adornment.has_overline {
            MessageKind::ShortOverline
        } else {
            MessageKind::ShortUnderline
        };
        self.is_too_short.then_some(kind)
    }
}

/// One option in an option list, such as `--name=argument`.
#[derive(Clone, Copy, Debug)]
pub struct ProgramOption<'a> {
    /// The name, the delimiter and the argument together.
    pub whole: Slice<'a>,
    pub name: Slice<'a>,
    /// What is between the name and the argument: nothing, a space or `=`.
    pub delimiter: &'a str,
    /// The argument, which is empty if there is none.
    pub argument: Slice<'a>,
}

/// One line of a line block.
#[derive(Clone, Copy, Debug)]
pub struct LineBlockLine<'a> {
    /// The indentation of its text. It is `None` for an empty line, which nests like the one before
    /// it.
    pub indent: Option<usize>,
    pub prose: Prose<'a>,
    /// Its first line, and any that continue it.
    pub lines: Lines<'a>,
}

/// One block quote.
#[derive(Clone, Copy, Debug)]
pub struct Quote<'a> {
    pub body: Blocks<'a>,
    pub attribution: Option<Attribution<'a>>,
    /// Its lines, those of the attribution included, without the quote's indentation.
    pub lines: Lines<'a>,
}

/// The `-- author` that ends a block quote.
#[derive(Clone, Copy, Debug)]
pub struct Attribution<'a> {
    pub dash: Slice<'a>,
    pub prose: Prose<'a>,
}

/// A grid table or a simple table.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    pub form: TableForm,
    /// The width of each column in the source, without the borders.
    pub column_widths: &'a [usize],
    pub rows: &'a [Row<'a>],
    /// How many of the rows are above the `=` rule.
    pub header_rows: usize,
}

/// The syntax that a table is drawn in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableForm {
    Grid,
    Simple,
}

/// The cells that start in a row, from left to right.
pub type Row<'a> = &'a [Cell<'a>];

/// A cell of a grid, simple or CSV table.
#[derive(Clone, Copy, Debug)]
pub struct Cell<'a> {
    /// The first column that it covers.
    pub column: usize,
    /// The number of further rows that it spans.
    pub more_rows: usize,
    /// The number of further columns that it spans.
    pub more_columns: usize,
    /// Its part of each line between its borders, without the indentation that those share.
    pub lines: Lines<'a>,
    pub body: Blocks<'a>,
    pub span: Span,
}

/// A footnote, or a citation, which has the same form.
#[derive(Clone, Copy, Debug)]
pub struct Footnote<'a> {
    /// What is between the brackets.
    pub label: Slice<'a>,
    pub body: Blocks<'a>,
}

/// A hyperlink target: `.. _name: destination`, `.. __: destination` or `__ destination`.
#[derive(Clone, Copy, Debug)]
pub struct Target<'a> {
    /// The name as written, without its backticks. It is `None` for an anonymous target.
    pub name: Option<Passage<'a>>,
    pub destination: Destination<'a>,
    /// The destination as written.
    pub written: Passage<'a>,
}

/// Where a target, or a link with an embedded destination, leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Destination<'a> {
    /// A URI. It is empty for an internal target, which leads to what follows it.
    Address(&'a str),
    /// The name of another target, with escapes resolved.
    Alias(&'a str),
}

/// A substitution definition: `.. |name| directive:: …`.
#[derive(Clone, Copy, Debug)]
pub struct Substitution<'a> {
    pub name: Passage<'a>,
    pub value: SubstitutionValue<'a>,
}

/// What follows the name in a substitution definition.
#[derive(Clone, Copy, Debug)]
pub enum SubstitutionValue<'a> {
    Directive(&'a Directive<'a>),
    /// No directive follows the name. After a blank line, text is read as these blocks.
    Missing(Blocks<'a>),
}

impl Block<'_> {
    /// The span of its lines, or of the message if it is a notice.
    pub fn span(&self) -> Span {
        match self.kind {
            BlockKind::Notice(message) => message.span,
            _ => Slice::span_of(self.lines),
        }
    }
}

impl<Head> Item<'_, Head> {
    pub fn span(&self) -> Span {
        Slice::span_of(self.lines)
    }
}
