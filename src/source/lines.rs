use std::ops::Range;

use super::scan;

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

/// Whether each line end in `text` is LF or CRLF.
pub(super) fn ends_lines_in_feeds(text: &str) -> bool {
    let bytes = text.as_bytes();
    let ends_separator =
        |last: usize| matches!(bytes[..=last], [.., 0xc2, 0x85] | [.., 0xe2, 0x80, _]);
    memchr::memchr3(0x1c, 0x1d, 0x1e, bytes).is_none()
        && !memchr::memchr3_iter(0x85, 0xa8, 0xa9, bytes).any(ends_separator)
        && memchr::memchr_iter(b'\r', bytes).all(|offset| bytes.get(offset + 1) == Some(&b'\n'))
}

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
