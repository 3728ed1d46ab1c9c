//! The classes of characters that reStructuredText is defined in.

use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, GeneralCategoryGroup};

/// Some ASCII characters. A look-up takes no branch, which matters where text is read byte by byte.
pub struct AsciiSet([bool; 256]);

impl AsciiSet {
    pub const EMPTY: Self = Self([false; 256]);
    /// What [`is_space`] accepts.
    pub const SPACE: Self = Self::EMPTY.with(b" \t\n\x0b\x0c\r\x1c\x1d\x1e\x1f");
    pub const ALPHANUMERIC: Self =
        Self::EMPTY.with(b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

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

/// White space: Unicode's, and the four ASCII separators.
#[inline]
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\x1c'..='\x1f')
}

/// A letter or a number. Unlike [`char::is_alphanumeric`], this leaves out vowel signs.
#[inline]
pub fn is_alphanumeric(c: char) -> bool {
    static ASCII: AsciiSet = AsciiSet::ALPHANUMERIC;
    if c.is_ascii() { ASCII.contains(c as u8) } else { is_letter_or_number(c) }
}

fn is_letter_or_number(c: char) -> bool {
    let category = CodePointMapData::<GeneralCategory>::new().get(c);
    GeneralCategoryGroup::Letter.union(GeneralCategoryGroup::Number).contains(category)
}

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
