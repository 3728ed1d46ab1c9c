//! The `:name:` before a role's text, however it was mistyped.

use std::ops::Range;

use crate::dialect::punctuation::may_precede_markup;
use crate::source::name::{is_simple_name, simple_name_len};

use super::{RoleNames, ahead, char_before, is_zero_width};

/// Longer than the name of any role.
const LONGEST: usize = 64;

#[derive(Clone, Debug)]
pub struct Tag {
    pub range: Range<usize>,
    /// The name that was meant, without the colons around it.
    pub name: String,
}

impl Tag {
    /// The tag that `text` ends in.
    pub fn ending(text: &str, roles: &RoleNames<'_>) -> Option<Self> {
        let start = braced(text, roles)
            .or_else(|| spaced(text, roles))
            .or_else(|| unspaced(text, roles))?;
        Some(Self { range: start..text.len(), name: meant_name(&text[start..]) })
    }

    pub fn correct_form(&self) -> String {
        format!(":{}:", self.name)
    }
}

/// The name in the well-formed `:name:` at `offset`, which other text may touch.
pub fn leading_tag<'t>(text: &'t str, offset: usize, roles: &RoleNames<'_>) -> Option<&'t str> {
    let rest = ahead(text, offset).strip_prefix(':')?;
    let longest = simple_name_len(rest).min(LONGEST);
    let colons = memchr::memrchr_iter(b':', &rest.as_bytes()[..rest.len().min(longest + 1)]);
    colons.map(|colon| &rest[..colon]).find(|name| roles.contains(name))
}

/// `{name}`, as in MyST.
fn braced(text: &str, roles: &RoleNames<'_>) -> Option<usize> {
    let inner = text.strip_suffix('}')?;
    let start = word_start(inner);
    (inner[..start].ends_with('{') && roles.contains(&inner[start..])).then(|| start - 1)
}

/// `:name: `, `: name:` or `:name :`
fn spaced(text: &str, roles: &RoleNames<'_>) -> Option<usize> {
    let (before, word) = text.split_at(word_start(text));
    let start = word_start(before.strip_suffix(char::is_whitespace)?.trim_end_matches(' '));
    let is_tag = before[start..].starts_with(':')
        && (word.len() < 2 || !word.starts_with(':'))
        && char_before(text, start).is_none_or(may_precede_markup)
        && roles.contains(&meant_name(&text[start..]));
    is_tag.then_some(start)
}

/// A tag that is one word, or the end of one.
fn unspaced(text: &str, roles: &RoleNames<'_>) -> Option<usize> {
    let start = word_start(text);
    let word = &text[start..];
    let name = Some(meant_name(word)).filter(|_| word.contains([':', ';']))?;
    let is_whole = word.starts_with([':', ';']) || roles.contains(&name);
    if is_whole {
        return (is_simple_name(&name) && name.starts_with(char::is_alphabetic)).then_some(start);
    }
    let inner = word.strip_suffix(':')?;
    let endings = inner.match_indices(':').map(|(colon, _)| (start + colon, &inner[colon + 1..]));
    let mut endings = endings.filter(|(_, name)| is_simple_name(name));
    let glued = endings.clone().find(|(_, name)| roles.contains(name)).or_else(|| endings.next());
    let looks_like_name = inner.len() > 1 && inner.bytes().all(|byte| byte.is_ascii_lowercase());
    glued.map(|(colon, _)| colon).or(looks_like_name.then_some(start))
}

/// Where the characters start that `text` ends in and that a tag could consist of.
fn word_start(text: &str) -> usize {
    let belongs = |c: char| c.is_ascii_alphanumeric() || "-_.+:;".contains(c) || is_zero_width(c);
    let word = text.char_indices().rev().take(LONGEST).take_while(|&(_, c)| belongs(c));
    let visible = word.filter(|&(_, c)| !is_zero_width(c));
    visible.last().map_or(text.len(), |(offset, _)| offset)
}

fn meant_name(tag: &str) -> String {
    let visible = tag.replace(is_zero_width, "");
    let parts = visible.split(|c: char| ":;{}".contains(c) || c.is_whitespace());
    parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(":")
}
