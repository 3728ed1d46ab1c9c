use std::ops::Range;

use memchr::{memchr2, memchr3, memmem};

/// The byte range of each line of `text`, without its line end.
///
/// Like docutils, this also ends a line at the separators of ASCII and Unicode.
pub fn line_ranges(text: &str) -> impl Iterator<Item = Range<usize>> {
    let bytes = text.as_bytes();
    let has_separators = memchr3(0x1c, 0x1d, 0x1e, bytes).is_some()
        || !text.is_ascii()
            && ["\u{85}", "\u{2028}", "\u{2029}"]
                .iter()
                .any(|c| memmem::find(bytes, c.as_bytes()).is_some());
    let mut next = 0;
    std::iter::from_fn(move || {
        let start = next;
        let rest = text.get(start..).filter(|rest| !rest.is_empty())?;
        let length = if has_separators {
            rest.find(ends_line)
        } else {
            memchr2(b'\n', b'\r', rest.as_bytes())
        };
        let end = start + length.unwrap_or(rest.len());
        next = end + line_end_len(&text[end..]);
        Some(start..end)
    })
}

pub(super) fn ends_line(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\x1c'..='\x1e' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn line_end_len(text: &str) -> usize {
    if text.starts_with("\r\n") { 2 } else { text.chars().next().map_or(0, char::len_utf8) }
}
