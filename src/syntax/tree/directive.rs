//! Directives in the syntax tree.

use std::ops::Range;
use std::path::Path;

use crate::diagnostic::{Level, MessageKind, SystemMessage};
use crate::dialect::{Signature, Value};
use crate::source::{Encoding, Lines, Passage, Slice, Span};

use super::{Blocks, Items, LineBlockLine, Prose, Quote, Row};

/// A directive: `.. name:: arguments`, with its options and content.
#[derive(Clone, Copy, Debug)]
pub struct Directive<'a> {
    pub name: Slice<'a>,
    /// The rest of the first line, even if that is empty, then the indented lines without the
    /// indentation that they share.
    pub block: Lines<'a>,
    pub status: DirectiveStatus<'a>,
    /// The block parsed as a body, if it may be reStructuredText but `status` does not hold it as
    /// such. It serves only to find the names that it seems to define, and no walk enters it.
    pub guess: Blocks<'a>,
    /// The content of an unknown directive, if it is plainly reStructuredText. It is checked like
    /// any other, and `guess` then has only the lines before it.
    pub body: Blocks<'a>,
}

/// Whether a directive is known, and whether it fits its signature.
#[derive(Clone, Copy, Debug)]
pub enum DirectiveStatus<'a> {
    /// A known directive that fits its signature.
    Known(&'a Call<'a>),
    /// A known directive that is not written as its signature demands.
    Malformed(&'static Signature, &'a SystemMessage<'a>),
    /// A directive that the dialect does not have, or whose signature it does not know.
    Unknown,
}

/// A use of a known directive, split into arguments, options and content by its signature.
#[derive(Clone, Copy, Debug)]
pub struct Call<'a> {
    /// The directive's name as written.
    pub name: Slice<'a>,
    pub signature: &'static Signature,
    pub arguments: &'a [Passage<'a>],
    /// The last argument, where it is inline reStructuredText.
    pub title: Option<Prose<'a>>,
    pub options: &'a [DirectiveOption<'a>],
    /// The lines of the content, without blank ones at either end. A directive without arguments
    /// can have content before its options, so they need not be adjacent in the source.
    pub content_lines: Lines<'a>,
    pub content: Content<'a>,
}

/// An option of a directive: `:name: value`.
#[derive(Clone, Copy, Debug)]
pub struct DirectiveOption<'a> {
    /// The name in lower case, with escapes resolved.
    pub key: &'a str,
    /// The option as written.
    pub field: PlainField<'a>,
    /// The value, converted to the option's type.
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

/// A directive's content, parsed in the way that its signature calls for.
#[derive(Clone, Copy, Debug)]
pub enum Content<'a> {
    Empty,
    /// Text that is not parsed, and is only in [`Call::content_lines`].
    Verbatim,
    /// Body elements, and in some directives sections.
    Body(Blocks<'a>),
    /// Block quotes, as in `epigraph`.
    Quotes(&'a [Quote<'a>]),
    /// Inline markup whose line breaks are kept, as in `parsed-literal`.
    Preformatted(Prose<'a>),
    /// The lines of a `line-block`.
    Lines(&'a [LineBlockLine<'a>]),
    Csv(CsvTable<'a>),
    /// The fields of a `meta`.
    PlainFields(PlainFields<'a>),
    /// The entries of a `glossary`. The head of each is its terms; comments among those are only in
    /// the item's lines.
    Glossary(Items<'a, &'a [Prose<'a>]>),
    /// reStructuredText from another file.
    Included(Inclusion<'a>),
    /// Text from another file, which is not parsed.
    File(Excerpt<'a>),
    /// Content that could not be read or parsed, with the message that says why.
    Failed(&'a SystemMessage<'a>),
}

/// The cells of a `csv-table`.
#[derive(Clone, Copy, Debug)]
pub struct CsvTable<'a> {
    /// The rows of the `header` option.
    pub header: &'a [Row<'a>],
    pub rows: &'a [Row<'a>],
}

/// A field list whose names and values are not parsed.
#[derive(Clone, Copy, Debug)]
pub struct PlainFields<'a> {
    pub fields: &'a [PlainField<'a>],
    /// The first line that is no field. It and all after it are not read.
    pub stray: Option<Slice<'a>>,
}

/// The parsed text of an `include`.
#[derive(Clone, Copy, Debug)]
pub struct Inclusion<'a> {
    /// The text that was included. It is `None` for a standard include, such as `<isonum.txt>`.
    pub excerpt: Option<Excerpt<'a>>,
    pub blocks: Blocks<'a>,
}

/// The part of a file that a directive takes.
#[derive(Clone, Copy, Debug)]
pub struct Excerpt<'a> {
    pub path: &'a Path,
    /// The text, with the file's own tabs and line ends.
    pub text: &'a str,
    /// Where `text` starts in the file's decoded text.
    pub offset: usize,
}

impl<'a> Directive<'a> {
    /// The signature of a known directive, even if the directive does not match it.
    pub fn signature(&self) -> Option<&'static Signature> {
        match self.status {
            DirectiveStatus::Known(call) => Some(call.signature),
            DirectiveStatus::Malformed(signature, _) => Some(signature),
            DirectiveStatus::Unknown => None,
        }
    }

    /// The part of a file that it includes as reStructuredText, and the blocks of that part.
    pub fn included(&self) -> Option<(Excerpt<'a>, Blocks<'a>)> {
        let Content::Included(inclusion) = self.call()?.content else { return None };
        Some((inclusion.excerpt?, inclusion.blocks))
    }

    /// Its parts, if it is known and fits its signature.
    pub fn call(&self) -> Option<&'a Call<'a>> {
        match self.status {
            DirectiveStatus::Known(call) => Some(call),
            DirectiveStatus::Malformed(..) | DirectiveStatus::Unknown => None,
        }
    }
}

impl<'a> Call<'a> {
    /// The option with that name, if it is given.
    pub fn option(&self, key: &str) -> Option<&'a DirectiveOption<'a>> {
        self.options.iter().find(|option| option.key == key)
    }

    /// The value of an option, if it is given.
    pub fn value(&self, key: &str) -> Option<Value<'a>> {
        Some(self.option(key)?.value)
    }

    /// The value of an option, if it is given and is text.
    pub fn text(&self, key: &str) -> Option<&'a str> {
        if let Value::Text(text) = self.value(key)? { Some(text) } else { None }
    }

    /// The value of an option, if it is given and is an integer.
    pub fn integer(&self, key: &str) -> Option<i64> {
        if let Value::Integer(integer) = self.value(key)? { Some(integer) } else { None }
    }

    /// The value of the `encoding` option, if it is given.
    pub fn encoding(&self) -> Option<Encoding> {
        if let Value::Encoding(encoding) = self.value("encoding")? { Some(encoding) } else { None }
    }

    /// The class names that an option gives, or none.
    pub fn classes(&self, key: &str) -> &'a [&'a str] {
        if let Some(Value::Classes(classes)) = self.value(key) { classes } else { &[] }
    }

    /// The message for this directive if it needs content and has none.
    pub fn missing_content(&self, level: Level) -> SystemMessage<'a> {
        MessageKind::MissingContent { directive: self.name.text, level }.at(self.name.span())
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
    /// The range of `text` in the file's decoded text.
    pub fn range(&self) -> Range<usize> {
        self.offset..self.offset + self.text.len()
    }
}
