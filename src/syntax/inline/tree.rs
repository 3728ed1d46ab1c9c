//! The inline part of the syntax tree.
//!
//! Text in a variant is *marked* (see [`crate::source::escape`]) unless its comment says otherwise.

use std::ops::Range;

use crate::diagnostic::Delimiter;
use crate::source::{Passage, Span};
use crate::syntax::Destination;

/// Text with inline markup. Its inlines cover it without gaps.
#[derive(Clone, Copy, Debug)]
pub struct Prose<'a> {
    /// As written.
    pub passage: Passage<'a>,
    pub inlines: &'a [Inline<'a>],
    /// The offsets of those [`Self::MARKS`] that were left in its plain text, in order. A `:` or
    /// an `@` counts only before more text, and a hyphen only before a line break.
    pub loose_marks: &'a [usize],
    pub is_ascii: bool,
    /// Whether it has no marks but those of literals, and those hold no backtick. Most prose is so.
    pub is_simple: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Inline<'a> {
    pub kind: InlineKind<'a>,
    pub(super) start: u32,
    pub(super) end: u32,
}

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
    /// An opening mark alone.
    Unclosed(Delimiter),
    /// `` :role:`text`:role: ``
    TwoRoles,
    /// `` :role:`text`_ ``
    RoleOnLink,
}

#[derive(Clone, Copy, Debug)]
pub struct Interpreted<'a> {
    /// The name between the colons. `None` stands for the default role.
    pub role: Option<Passage<'a>>,
    pub text: &'a str,
    /// The text as written.
    pub written: Passage<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Link<'a> {
    /// Without any embedded destination, so it may be empty.
    pub text: &'a str,
    pub kind: ReferenceKind,
    pub embedded: Option<Embedded<'a>>,
}

/// What is between the angle brackets of a link.
#[derive(Clone, Copy, Debug)]
pub struct Embedded<'a> {
    pub destination: Destination<'a>,
    pub written: Passage<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReferenceKind {
    /// One underscore.
    Named,
    /// Two underscores.
    Anonymous,
}

impl Inline<'_> {
    /// Its place in the prose's text, marks included.
    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl<'a> Prose<'a> {
    /// The bytes that inline markup, or a slip in it, cannot do without.
    pub const MARKS: [u8; 8] = *b"*`_|:@[-";

    /// One of its inlines as written, marks included.
    pub fn written(&self, inline: &Inline<'_>) -> &'a str {
        &self.passage.text[inline.range()]
    }

    /// The inline that the byte at `offset` belongs to.
    pub fn inline_at(&self, offset: usize) -> &'a Inline<'a> {
        &self.inlines[self.inlines.partition_point(|inline| inline.range().end <= offset)]
    }

    pub fn span_of(&self, inline: &Inline<'_>) -> Span {
        self.passage.span_at(inline.range())
    }
}
