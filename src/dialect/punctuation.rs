//! The characters that may stand around inline markup, and the schemes of standalone links.

use crate::source::chars::{AsciiSet, is_space};
use crate::source::escape::MARK;

include!("data/constants.rs");

/// Whether inline markup may start after `c`.
#[inline]
pub fn may_precede_markup(c: char) -> bool {
    static ASCII: AsciiSet = AsciiSet::SPACE.with(b"\"'(<[{-/:");
    if c.is_ascii() {
        return ASCII.contains(c as u8);
    }
    is_space(c) || is_delimiter(c) || QUOTE_PAIRS.binary_search_by_key(&c, |pair| pair.0).is_ok()
}

/// Whether inline markup may end before `c`, a character of marked text.
#[inline]
pub fn may_follow_markup(c: char) -> bool {
    static ASCII: AsciiSet = AsciiSet::SPACE.with(b"\"')>]}-/:.,;!?\\").with(&[MARK as u8]);
    if c.is_ascii() {
        return ASCII.contains(c as u8);
    }
    is_space(c) || is_delimiter(c) || CLOSERS.binary_search(&c).is_ok()
}

/// Whether the two are matching quotes or brackets, between which a `*` is just a star.
#[inline]
pub fn is_pair(open: char, close: char) -> bool {
    match open {
        '"' | '\'' | '\\' => close == open,
        '(' => close == ')',
        '<' => close == '>',
        '[' => close == ']',
        '{' => close == '}',
        _ => !open.is_ascii() && QUOTE_PAIRS.binary_search(&(open, close)).is_ok(),
    }
}

/// Whether docutils makes a link of an address with that scheme, such as `https`.
pub fn is_known_scheme(scheme: &str) -> bool {
    let lower = || scheme.bytes().map(|byte| byte.to_ascii_lowercase());
    SCHEMES.binary_search_by(|known| known.bytes().cmp(lower())).is_ok()
}

fn is_delimiter(c: char) -> bool {
    let index = DELIMITER_RANGES.partition_point(|&(_, last)| last < c);
    DELIMITER_RANGES.get(index).is_some_and(|&(first, _)| first <= c)
}
