//! The classes of characters that reStructuredText is defined in.

use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, GeneralCategoryGroup};

/// White space: Unicode's, and the four ASCII separators.
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\x1c'..='\x1f')
}

/// A letter or a number. Unlike [`char::is_alphanumeric`], this leaves out vowel signs.
pub fn is_alphanumeric(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric();
    }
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
