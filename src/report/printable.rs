//! Keeps text from documents from acting on a terminal.

use std::borrow::Cow;

/// `text` with a stand-in for each character that a terminal would obey, apart from tabs and line
/// feeds. A stand-in is as long in bytes as the original, so offsets carry over.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_command) {
        return Cow::Borrowed(text);
    }
    let stand_in = |c: char| match c.len_utf8() {
        _ if !is_command(c) => c,
        1 => '?',
        2 => '¿',
        _ => char::REPLACEMENT_CHARACTER,
    };
    text.chars().map(stand_in).collect()
}

/// Like [`printable`], on one line.
pub fn printable_line(text: &str) -> Cow<'_, str> {
    if text.contains('\n') {
        Cow::Owned(printable(text).replace('\n', " "))
    } else {
        printable(text)
    }
}

fn is_command(c: char) -> bool {
    let reorders_text = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    c.is_control() && !matches!(c, '\t' | '\n') || reorders_text
}
