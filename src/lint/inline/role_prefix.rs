//! The `:name:` before a role's text, however it was mistyped.

use std::ops::Range;

use crate::dialect::punctuation::may_precede_markup;
use crate::source::name::{is_simple_name, simple_name_len};

use super::{KnownNames, ahead, char_before, is_zero_width};

/// A length that no role's name exceeds.
const LONGEST: usize = 64;

/// What was meant as the `:name:` before a role's text.
#[derive(Clone, Debug)]
pub struct RolePrefix {
    pub range: Range<usize>,
    /// The name that was meant, without the colons around it.
    pub name: String,
}

impl RolePrefix {
    /// The prefix that `text` ends in.
    pub fn ending(text: &str, names: &KnownNames<'_, '_>) -> Option<Self> {
        let start = braced(text, names)
            .or_else(|| spaced(text, names))
            .or_else(|| unspaced(text, names))?;
        Some(Self { range: start..text.len(), name: meant_name(&text[start..]) })
    }

    /// Whether the role's text is code, in which backticks may be meant.
    pub fn is_verbatim(&self) -> bool {
        matches!(&*self.name, "code" | "file" | "kbd" | "literal" | "math" | "regexp" | "samp")
    }

    /// The prefix as it should be written.
    pub fn correct_form(&self) -> String {
        format!(":{}:", self.name)
    }
}

/// The name in the well-formed `:name:` at `offset`, which other text may touch.
pub fn role_name_at<'t>(
    text: &'t str,
    offset: usize,
    names: &KnownNames<'_, '_>,
) -> Option<&'t str> {
    let rest = ahead(text, offset).strip_prefix(':')?;
    let longest = simple_name_len(rest).min(LONGEST);
    let colons = memchr::memrchr_iter(b':', &rest.as_bytes()[..rest.len().min(longest + 1)]);
    colons.map(|colon| &rest[..colon]).find(|name| names.has_role(name))
}

/// The start of a final `{name}`, as in MyST.
fn braced(text: &str, names: &KnownNames<'_, '_>) -> Option<usize> {
    let inner = text.strip_suffix('}')?;
    let start = word_start(inner);
    (inner[..start].ends_with('{') && names.has_role(&inner[start..])).then(|| start - 1)
}

/// The start of a final `:name: `, `: name:` or `:name :`.
fn spaced(text: &str, names: &KnownNames<'_, '_>) -> Option<usize> {
    let (before, word) = text.split_at(word_start(text));
    let start = word_start(before.strip_suffix(char::is_whitespace)?.trim_end_matches(' '));
    let name = meant_name(&text[start..]);
    let is_prefix = before[start..].starts_with(':')
        && (word.len() < 2 || !word.starts_with(':'))
        && char_before(text, start).is_none_or(may_precede_markup)
        && (names.has_role(&name)
            || text[start..].matches(':').count() == 2 && is_plain_name(&name));
    is_prefix.then_some(start)
}

/// The start of a final prefix that is one word, or the end of one.
fn unspaced(text: &str, names: &KnownNames<'_, '_>) -> Option<usize> {
    let start = word_start(text);
    let word = &text[start..];
    let name = Some(meant_name(word)).filter(|_| word.contains([':', ';']))?;
    let is_whole = word.starts_with([':', ';']) || names.has_role(&name);
    if is_whole {
        return (is_simple_name(&name) && name.starts_with(char::is_alphabetic)).then_some(start);
    }
    let inner = word.strip_suffix(':')?;
    let endings = inner.match_indices(':').map(|(colon, _)| (start + colon, &inner[colon + 1..]));
    let mut endings = endings.filter(|(_, name)| is_simple_name(name));
    let glued = endings.clone().find(|(_, name)| names.has_role(name)).or_else(|| endings.next());
    glued.map(|(colon, _)| colon).or(is_plain_name(inner).then_some(start))
}

/// Whether `word` looks like the name of a role that an extension might add.
fn is_plain_name(word: &str) -> bool {
    word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_lowercase())
}

/// The start of the run of characters at the end of `text` that a prefix could consist of.
fn word_start(text: &str) -> usize {
    let belongs = |c: char| c.is_ascii_alphanumeric() || "-_.+:;".contains(c) || is_zero_width(c);
    let word = text.char_indices().rev().take(LONGEST).take_while(|&(_, c)| belongs(c));
    let visible = word.filter(|&(_, c)| !is_zero_width(c));
    visible.last().map_or(text.len(), |(offset, _)| offset)
}

fn meant_name(prefix: &str) -> String {
    let visible = prefix.replace(is_zero_width, "");
    let parts = visible.split(|c: char| ":;{}".contains(c) || c.is_whitespace());
    let mut parts: Vec<_> = parts.filter(|part| !part.is_empty()).collect();
    // A name that is typed twice is meant once.
    parts.dedup();
    parts.join(":")
}
