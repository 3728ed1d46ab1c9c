//! Directives in the syntax tree.

use std::ops::Range;
use std::path::Path;

use crate::diagnostic::SystemMessage;
use crate::dialect::{Signature, Value};
use crate::source::{Lines, Passage, Slice, Span};
use crate::syntax::{Blocks, Items, LineBlockLine, Prose, Quote, Row};

/// `.. name:: arguments`, with its options and content.
#[derive(Clone, Copy, Debug)]
pub struct Directive<'a> {
    pub name: Slice<'a>,
    /// The rest of the first line, even if that is empty, then the indented lines without the
    /// indentation that they share.
    pub block: Lines<'a>,
    pub status: DirectiveStatus<'a>,
    /// The block as a body, where it may be reStructuredText but is not read as such. It serves
    /// only to find the names that it seems to define, and no walk enters it.
    pub guess: Blocks<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum DirectiveStatus<'a> {
    Known(&'a Call<'a>),
    /// A known directive that is not written as its signature demands.
    Malformed(&'static Signature, &'a SystemMessage<'a>),
    Unknown,
}

/// A directive's block, taken apart by its signature.
#[derive(Clone, Copy, Debug)]
pub struct Call<'a> {
    pub signature: &'static Signature,
    pub arguments: &'a [Passage<'a>],
    /// The last argument, where it is inline reStructuredText.
    pub title: Option<Prose<'a>>,
    pub options: &'a [DirectiveOption<'a>],
    /// Without blank lines at either end. A directive without arguments can have content before
    /// its options, so these lines need not be neighbours in the source.
    pub content_lines: Lines<'a>,
    pub content: Content<'a>,
}

/// `:name: value`
#[derive(Clone, Copy, Debug)]
pub struct DirectiveOption<'a> {
    /// The name in lower case, with escapes resolved.
    pub key: &'a str,
    pub field: PlainField<'a>,
    pub value: Value<'a>,
    /// The value, where it is inline reStructuredText.
    pub prose: Option<Prose<'a>>,
}

/// A field whose name and value are not parsed.
#[derive(Clone, Copy, Debug)]
pub struct PlainField<'a> {
    pub name: Slice<'a>,
    pub value: Passage<'a>,
    pub lines: Lines<'a>,
    pub blank_lines_after: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum Content<'a> {
    Empty,
    /// Just [`Call::content_lines`].
    Verbatim,
    Body(Blocks<'a>),
    Quotes(&'a [Quote<'a>]),
    Preformatted(Prose<'a>),
    Lines(&'a [LineBlockLine<'a>]),
    Csv(CsvTable<'a>),
    PlainFields(PlainFields<'a>),
    /// The head of each item is its terms. Comments among them are only in the item's lines.
    Glossary(Items<'a, &'a [Prose<'a>]>),
    /// reStructuredText from another file.
    Included(Inclusion<'a>),
    /// Text from another file, which is not parsed.
    File(Excerpt<'a>),
    /// The content could not be had or read.
    Failed(&'a SystemMessage<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct CsvTable<'a> {
    /// The rows of the `header` option.
    pub header: &'a [Row<'a>],
    pub rows: &'a [Row<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct PlainFields<'a> {
    pub fields: &'a [PlainField<'a>],
    /// The first line that is no field. It and all after it are not read.
    pub stray: Option<Slice<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Inclusion<'a> {
    /// `None` for a standard include.
    pub excerpt: Option<Excerpt<'a>>,
    pub blocks: Blocks<'a>,
}

/// The part of a file that a directive takes.
#[derive(Clone, Copy, Debug)]
pub struct Excerpt<'a> {
    pub path: &'a Path,
    /// With the file's own tabs and line ends.
    pub text: &'a str,
    /// Where that starts in the file's decoded text.
    pub offset: usize,
}

impl<'a> Directive<'a> {
    pub fn call(&self) -> Option<&'a Call<'a>> {
        match self.status {
            DirectiveStatus::Known(call) => Some(call),
            DirectiveStatus::Malformed(..) | DirectiveStatus::Unknown => None,
        }
    }
}

impl<'a> Call<'a> {
    pub fn option(&self, key: &str) -> Option<&'a DirectiveOption<'a>> {
        self.options.iter().find(|option| option.key == key)
    }

    pub fn value(&self, key: &str) -> Option<Value<'a>> {
        Some(self.option(key)?.value)
    }

    pub fn text(&self, key: &str) -> Option<&'a str> {
        if let Value::Text(text) = self.value(key)? { Some(text) } else { None }
    }

    pub fn integer(&self, key: &str) -> Option<i64> {
        if let Value::Integer(integer) = self.value(key)? { Some(integer) } else { None }
    }

    pub fn classes(&self, key: &str) -> &'a [&'a str] {
        if let Some(Value::Classes(classes)) = self.value(key) { classes } else { &[] }
    }
}

impl PlainField<'_> {
    pub fn span(&self) -> Span {
        Slice::span_of(self.lines)
    }

    /// The span of the value, or of the whole field if it has none.
    pub fn value_span(&self) -> Span {
        if self.value.text.is_empty() { self.span() } else { self.value.span() }
    }
}

impl Excerpt<'_> {
    pub fn range(&self) -> Range<usize> {
        self.offset..self.offset + self.text.len()
    }
}
