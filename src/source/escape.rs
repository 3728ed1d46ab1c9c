//! Backslash escapes.
//!
//! *Marked* text has [`MARK`] in place of each escaping backslash. It is as long as the source, so
//! offsets carry over, and one look at the preceding byte tells whether a character is escaped.

use bumpalo::Bump;
use bumpalo::collections::String as ArenaString;

use super::chars::is_space;

/// The character that stands for an escaping backslash in marked text.
pub const MARK: char = '\0';

/// `text` with [`MARK`] for each backslash that is not itself escaped.
pub fn mark<'a>(arena: &'a Bump, text: &'a str) -> &'a str {
    if memchr::memchr(b'\\', text.as_bytes()).is_none() {
        return text;
    }
    let (mut marked, mut copied) = (ArenaString::with_capacity_in(text.len(), arena), 0);
    for backslash in memchr::memchr_iter(b'\\', text.as_bytes()) {
        let is_escaped = backslash == copied && marked.ends_with(MARK);
        if !is_escaped {
            marked.push_str(&text[copied..backslash]);
            marked.push(MARK);
            copied = backslash + 1;
        }
    }
    marked.push_str(&text[copied..]);
    debug_assert_eq!(marked.len(), text.len());
    marked.into_bump_str()
}

/// Marked text as it reads: without the marks, and without escaped white space.
pub fn resolve<'a>(arena: &'a Bump, marked: &'a str) -> &'a str {
    if memchr::memchr(MARK as u8, marked.as_bytes()).is_none() {
        return marked;
    }
    let mut previous = ' ';
    let kept = marked.chars().filter(|&c| {
        let escaped = std::mem::replace(&mut previous, c) == MARK;
        !(c == MARK || escaped && matches!(c, ' ' | '\n'))
    });
    collect(arena, kept)
}

/// Source text as it reads: [`mark`], then [`resolve`].
pub fn unescape<'a>(arena: &'a Bump, text: &'a str) -> &'a str {
    resolve(arena, mark(arena, text))
}

/// Marked text as a URI: without the marks, and without white space that is not escaped.
pub fn address<'a>(arena: &'a Bump, marked: &'a str) -> &'a str {
    if marked.bytes().fold(true, |is_plain, byte| is_plain & byte.is_ascii_graphic()) {
        return marked;
    }
    let mut previous = ' ';
    let kept = marked.chars().filter_map(|c| {
        let escaped = std::mem::replace(&mut previous, c) == MARK;
        match c {
            ' ' | '\n' if escaped => Some(' '),
            _ => (c != MARK && !is_space(c)).then_some(c),
        }
    });
    collect(arena, kept)
}

/// Whether a backslash escapes the character at `offset` of unmarked text.
pub fn is_escaped(text: &str, offset: usize) -> bool {
    text[..offset].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1
}

fn collect(arena: &Bump, chars: impl Iterator<Item = char>) -> &str {
    ArenaString::from_iter_in(chars, arena).into_bump_str()
}
