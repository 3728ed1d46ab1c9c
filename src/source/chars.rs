//! The classes of characters that reStructuredText is defined in.

use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, GeneralCategoryGroup};

/// A set of ASCII characters, whose look-up takes no branch.
pub struct AsciiSet([bool; 256]);

impl AsciiSet {
    pub const EMPTY: Self = Self([false; 256]);
    /// The ASCII characters that [`is_space`] accepts.
    pub const SPACE: Self = Self::EMPTY.with(b" \t\n\x0b\x0c\r\x1c\x1d\x1e\x1f");
    pub const ALPHANUMERIC: Self =
        Self::EMPTY.with(b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

    /// This set with `bytes` added.
    pub const fn with(mut self, mut bytes: &[u8]) -> Self {
        while let [byte, rest @ ..] = bytes {
            (self.0[*byte as usize], bytes) = (true, rest);
        }
        self
    }

    #[inline]
    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte)]
    }
}

/// Whether `c` is white space to docutils: Unicode's, or one of the four ASCII separators.
#[inline]
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\x1c'..='\x1f')
}

/// Whether `c` is a letter or a number. Unlike [`char::is_alphanumeric`], this leaves out vowel
/// signs.
#[inline]
pub fn is_alphanumeric(c: char) -> bool {
    static ASCII: AsciiSet = AsciiSet::ALPHANUMERIC;
    if c.is_ascii() { ASCII.contains(c as u8) } else { is_letter_or_number(c) }
}

fn is_letter_or_number(c: char) -> bool {
    let category = CodePointMapData::<GeneralCategory>::new().get(c);
    GeneralCategoryGroup::Letter.union(GeneralCategoryGroup::Number).contains(category)
}

/// `text` without the characters at either end that [`is_space`] accepts.
pub fn trim(text: &str) -> &str {
    text.trim_matches(is_space)
}

#[inline]
pub fn trim_start(text: &str) -> &str {
    if text.as_bytes().first().is_none_or(u8::is_ascii_graphic) {
        text
    } else {
        text.trim_start_matches(is_space)
    }
}

#[inline]
pub fn trim_end(text: &str) -> &str {
    if text.as_bytes().last().is_none_or(u8::is_ascii_graphic) {
        text
    } else {
        text.trim_end_matches(is_space)
    }
}

/// The runs of characters between white space.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_space).filter(|word| !word.is_empty())
}

/// The offset after the spaces at `end`, or `None` if text follows `end` without a space.
pub fn skip_spaces(line: &str, end: usize) -> Option<usize> {
    let spaces = line[end..].bytes().take_while(|&byte| byte == b' ').count();
    (spaces > 0 || end == line.len()).then_some(end + spaces)
}
