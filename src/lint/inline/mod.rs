//! What the rules on inline markup share: a forgiving second reading of markup that went wrong.
//!
//! Offsets and ranges in here are into the text of a [`Passage`].

mod attempt;
mod link;
mod role_names;
mod run;
mod search;
mod tag;

use std::ops::Range;

pub use attempt::{Attempt, Marks};
pub use link::{LinkDraft, is_url};
pub use role_names::RoleNames;
pub use search::attempts;
pub use tag::leading_tag;

use crate::diagnostic::Rule;
use crate::doctree::{Document, Kind};
use crate::source::{Passage, name};

use super::finding::Finding;

/// How many bytes a rule looks ahead for the other end of a construct, which keeps it linear.
const REACH: usize = 600;

/// A finding on a piece of markup, which explains whatever else is found in that piece.
pub fn finding(
    rule: Rule,
    passage: Passage<'_>,
    range: Range<usize>,
    message: impl Into<String>,
) -> Finding {
    let span = passage.span_at(range);
    Finding::new(rule, span, message).explaining(span)
}

/// Whether the document has a footnote or citation with the label that is written in brackets.
pub fn has_note<'a>(document: &Document<'a>, label: &'a str) -> bool {
    let name = name::normalize(document.context.arena, label.trim_start_matches('#'));
    let node = document.names.by_name.get(name).and_then(|name| name.node);
    node.is_some_and(|node| matches!(document.tree.kind(node), Kind::Footnote | Kind::Citation))
}

/// The text from `offset` on, as far as a rule may look.
pub fn ahead(text: &str, offset: usize) -> &str {
    &text[offset..text.floor_char_boundary(offset + REACH)]
}

pub fn char_before(text: &str, offset: usize) -> Option<char> {
    text[..offset].chars().next_back()
}

pub fn char_at(text: &str, offset: usize) -> Option<char> {
    text[offset..].chars().next()
}

/// Whether `c` takes no room on the screen, and yet is no white space to the parser.
pub fn is_zero_width(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}')
}

/// The length of the word that `text` starts with, without the punctuation of the sentence.
pub fn word_len(text: &str) -> usize {
    let mut depth = 0;
    let end = text.find(|c: char| {
        depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        depth < 0 || c == '`' || c.is_whitespace()
    });
    text[..end.unwrap_or(text.len())].trim_end_matches(['.', ',', ';', ':', '!', '?']).len()
}
