//! Splits text into lines, at the line ends that docutils knows.

use std::ops::Range;

use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;

use super::{Lines, Slice, chars, scan};

/// The lines of `whole`, without trailing space.
pub fn split_lines<'a>(arena: &'a Bump, whole: Slice<'a>) -> Lines<'a> {
    let lines = split_at_feeds(arena, whole).unwrap_or_else(|| {
        let lines = line_ranges(whole.text).map(|range| whole.slice(range).trim_end());
        ArenaVec::from_iter_in(lines, arena)
    });
    debug_assert!(
        lines
            .iter()
            .map(|it| it.text)
            .eq(line_ranges(whole.text).map(|it| chars::trim_end(&whole.text[it])))
    );
    lines.into_bump_slice()
}

/// The fast path of [`split_lines`]. It gives `None` if a line ends in neither LF nor CRLF.
fn split_at_feeds<'a>(arena: &'a Bump, whole: Slice<'a>) -> Option<ArenaVec<'a, Slice<'a>>> {
    /// The bytes of a line, on average, in a document with many short ones.
    const LINE_LENGTH: usize = 24;
    let bytes = whole.text.as_bytes();
    let mut lines = ArenaVec::with_capacity_in(bytes.len() / LINE_LENGTH + 1, arena);
    let (mut controls, mut start) = (scan::controls(whole.text), 0);
    for end in controls.by_ref() {
        match bytes[end] {
            b'\n' => {}
            b'\r' if bytes.get(end + 1) == Some(&b'\n') => continue,
            other if ends_line(char::from(other)) => return None,
            _ => continue,
        }
        // Blank lines pass the same test as full ones, so that the branch is predictable.
        let (line, last) = (whole.slice(start..end), bytes[end.saturating_sub(1)]);
        lines.push(if last.is_ascii_graphic() | (last == b'\n') { line } else { line.trim_end() });
        start = end + 1;
    }
    lines.extend((start < bytes.len()).then(|| whole.after(start).trim_end()));
    let ends_separator =
        |last: usize| matches!(bytes[..=last], [.., 0xc2, 0x85] | [.., 0xe2, 0x80, _]);
    let has_separator = || memchr::memchr3_iter(0x85, 0xa8, 0xa9, bytes).any(ends_separator);
    (controls.were_all_ascii() || !has_separator()).then_some(lines)
}

/// The byte range of each line of `text`, without its line end.
///
/// Like docutils, this also ends a line at the separators of ASCII and Unicode.
pub fn line_ranges(text: &str) -> impl Iterator<Item = Range<usize>> {
    let bytes = text.as_bytes();
    let mut last_bytes = scan::offsets(text, [b'\n', b'\r', 0x1c, 0x1d, 0x1e, 0x85, 0xa8, 0xa9]);
    let mut next = 0;
    std::iter::from_fn(move || {
        let start = next;
        let line_end = last_bytes.find_map(|last| {
            let length = match bytes[..=last] {
                [.., b'\r', b'\n'] | [.., 0xc2, 0x85] => 2,
                [.., 0xe2, 0x80, 0xa8 | 0xa9] => 3,
                [.., b'\r'] if bytes.get(last + 1) == Some(&b'\n') => return None,
                [.., 0x80..=0xff] => return None,
                _ => 1,
            };
            Some(last + 1 - length..last + 1)
        });
        let line_end = line_end.or((start < text.len()).then_some(text.len()..text.len()))?;
        next = line_end.end;
        Some(start..line_end.start)
    })
}

/// Whether any line of `text` may be longer than `limit` bytes. It reads only a few bytes of most
/// lines.
pub fn may_have_longer_line(text: &str, limit: usize) -> bool {
    let mut rest = text.as_bytes();
    while let Some(window) = rest.get(..=limit) {
        let Some(end) = memchr::memrchr(b'\n', window) else { return true };
        rest = &rest[end + 1..];
    }
    false
}

/// Whether docutils ends a line at `c`.
pub fn ends_line(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\x1c'..='\x1e' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_kind_of_line_end_ends_one_line() {
        let text = "a\r\nb\rc\n\né\u{85}d\u{2029}\x1ce";
        let lines: Vec<_> = super::line_ranges(text).map(|range| &text[range]).collect();
        assert_eq!(lines, ["a", "b", "c", "", "é", "d", "", "e"]);
    }
}
