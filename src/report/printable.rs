//! Keeps text from documents from acting on a terminal or a CI runner.

use std::borrow::Cow;
use std::io::{self, Write};

use serde::Serialize;

/// The text that starts a command to a CI runner, anywhere in a line of the log.
const RUNNER_COMMAND: &str = "##[";

/// `text` with a stand-in for each character that a terminal would obey, apart from tabs and line
/// feeds. A stand-in is as long in bytes as the original, so offsets carry over.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_command) && !text.contains(RUNNER_COMMAND) {
        return Cow::Borrowed(text);
    }
    let stand_in = |c: char| match c.len_utf8() {
        _ if !is_command(c) => c,
        1 => '?',
        2 => '¿',
        _ => char::REPLACEMENT_CHARACTER,
    };
    text.replace(RUNNER_COMMAND, "#?[").chars().map(stand_in).collect()
}

/// Like [`printable`], on one line.
pub fn printable_line(text: &str) -> Cow<'_, str> {
    if text.contains('\n') {
        Cow::Owned(printable(text).replace('\n', " "))
    } else {
        printable(text)
    }
}

/// Whether a terminal would obey `c` instead of showing it.
fn is_command(c: char) -> bool {
    let reorders_text = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    c.is_control() && !matches!(c, '\t' | '\n') || reorders_text
}

/// Writes JSON in which the characters that [`printable`] replaces are escaped, so that it is safe
/// to show and loses nothing.
pub fn write_json(value: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    let json = serde_json::to_string_pretty(value)?.replace(RUNNER_COMMAND, "##\\u005b");
    let mut written = 0;
    for (offset, c) in json.char_indices().filter(|&(_, c)| is_command(c)) {
        write!(out, "{}\\u{:04x}", &json[written..offset], u32::from(c))?;
        written = offset + c.len_utf8();
    }
    writeln!(out, "{}", &json[written..])
}
