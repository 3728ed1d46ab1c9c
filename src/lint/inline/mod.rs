//! Helpers for the rules on inline markup. They take parsed prose, read its doubtful delimiters
//! again forgivingly, and give each piece of failed markup as a [`MarkupAttempt`].
//!
//! Offsets and ranges in this module are into the text of a `Passage`.

mod attempt;
mod delimiter_run;
mod intent;
mod known_names;
mod link;
mod role_prefix;
mod search;

pub use attempt::{Delimiters, MarkupAttempt};
pub use known_names::{KnownNames, is_rst_language};
pub use link::{LinkParts, is_url};
pub use role_prefix::role_name_at;
pub use search::attempts;

/// How many bytes a rule looks ahead for the other end of a construct, which keeps it linear.
const REACH: usize = 600;

/// The text from `offset` on, as far as a rule may look.
pub fn ahead(text: &str, offset: usize) -> &str {
    &text[offset..text.floor_char_boundary(offset + REACH)]
}

/// The text up to `offset`, as far back as a rule may look.
pub fn behind(text: &str, offset: usize) -> &str {
    &text[text.ceil_char_boundary(offset.saturating_sub(REACH))..offset]
}

/// The character that ends at `offset`.
pub fn char_before(text: &str, offset: usize) -> Option<char> {
    text[..offset].chars().next_back()
}

/// The character that starts at `offset`.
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
