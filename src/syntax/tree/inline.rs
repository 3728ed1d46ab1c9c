//! The inline part of the syntax tree.
//!
//! Text in a variant is *marked* (see [`crate::source::escape`]) unless its comment says otherwise.

use std::ops::Range;

use crate::diagnostic::Delimiter;
use crate::source::{Passage, Span};

use super::Destination;

/// Text with inline markup. Its inlines cover it without gaps.
#[derive(Clone, Copy, Debug)]
pub struct Prose<'a> {
    /// The text as written.
    pub passage: Passage<'a>,
    pub inlines: &'a [Inline<'a>],
    /// The offsets of those [`Self::MARKS`] that were left in its plain text, in order. A `:` or
    /// an `@` counts only before more text, and a hyphen only before another or a line break.
    pub loose_marks: &'a [usize],
    pub is_ascii: bool,
    pub has_backslash: bool,
    /// Whether its only marks are the delimiters of literals, and those hold no backtick. That is
    /// true of most prose.
    pub is_simple: bool,
}

/// A piece of prose: one item of markup, or the plain text between two.
#[derive(Clone, Copy, Debug)]
pub struct Inline<'a> {
    pub kind: InlineKind<'a>,
    start: u32,
    end: u32,
}

/// The kind of markup that an inline is, with its content.
#[derive(Clone, Copy, Debug)]
pub enum InlineKind<'a> {
    Text(&'a str),
    /// `*text*`
    Emphasis(&'a str),
    /// `**text**`
    Strong(&'a str),
    /// Text in double backticks, as written.
    Literal(&'a str),
    /// `` _`name` ``
    Target(&'a str),
    /// `` :role:`text` ``, `` `text`:role: `` or `` `text` ``
    Interpreted(&'a Interpreted<'a>),
    /// `name_`, `` `text`_ `` or `` `text <destination>`_ ``
    Link(&'a Link<'a>),
    /// `|name|`, which underscores make a link too.
    Substitution(&'a str, Option<ReferenceKind>),
    /// `[1]_`, `[#]_`, `[#name]_` or `[*]_`; the text is the label.
    FootnoteReference(&'a str),
    /// `[label]_`
    CitationReference(&'a str),
    /// A standalone `https://example.org`.
    Address(&'a str),
    /// A standalone `name@example.org`.
    Email(&'a str),
    /// A standalone `PEP 8`, with its number.
    Pep(&'a str, i64),
    /// A standalone `RFC 2822`, with its number.
    Rfc(&'a str, i64),
    /// An opening mark that nothing closes.
    Unclosed(Delimiter),
    /// The error `` :role:`text`:role: ``.
    TwoRoles,
    /// The error `` :role:`text`_ ``.
    RoleOnLink,
}

/// Interpreted text, with or without a role.
#[derive(Clone, Copy, Debug)]
pub struct Interpreted<'a> {
    /// The name between the colons. `None` stands for the default role.
    pub role: Option<Passage<'a>>,
    /// The marked text between the backticks.
    pub text: &'a str,
    /// The text as written.
    pub written: Passage<'a>,
}

/// A hyperlink reference.
#[derive(Clone, Copy, Debug)]
pub struct Link<'a> {
    /// The marked text without any embedded destination, so it may be empty.
    pub text: &'a str,
    pub kind: ReferenceKind,
    pub embedded: Option<Embedded<'a>>,
}

/// The destination between the angle brackets of a link.
#[derive(Clone, Copy, Debug)]
pub struct Embedded<'a> {
    pub destination: Destination<'a>,
    pub written: Passage<'a>,
}

/// Whether a reference finds its target by name or by order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReferenceKind {
    /// One underscore.
    Named,
    /// Two underscores.
    Anonymous,
}

impl<'a> Inline<'a> {
    /// An inline at that range of its prose's text.
    pub fn new(kind: InlineKind<'a>, range: Range<usize>) -> Self {
        Self { kind, start: range.start as u32, end: range.end as u32 }
    }

    /// Its range in the prose's text, marks included.
    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl<'a> Prose<'a> {
    /// The bytes of which all inline markup, and every mistake in it that a rule looks for, has at
    /// least one.
    pub const MARKS: [u8; 8] = *b"*`_|:@[-";

    /// One of its inlines as written, marks included.
    pub fn written(&self, inline: &Inline<'_>) -> &'a str {
        &self.passage.text[inline.range()]
    }

    /// The inline that the byte at `offset` belongs to.
    pub fn inline_at(&self, offset: usize) -> &'a Inline<'a> {
        &self.inlines[self.inlines.partition_point(|inline| inline.range().end <= offset)]
    }

    /// The span of one of its inlines, marks included.
    pub fn span_of(&self, inline: &Inline<'_>) -> Span {
        self.passage.span_at(inline.range())
    }
}
