//! The columns that underlines and table borders are measured in.
//!
//! This is docutils' measure, which differs from a terminal's on Thai, Hindi and emoji.

use icu_properties::CodePointMapData;
use icu_properties::props::EastAsianWidth;
use unicode_normalization::char::canonical_combining_class;

pub fn is_wide(c: char) -> bool {
    let width = CodePointMapData::<EastAsianWidth>::new().get(c);
    width == EastAsianWidth::Wide || width == EastAsianWidth::Fullwidth
}

/// Two for an East Asian wide character, else one; less one for a combining character.
pub fn char_columns(c: char) -> usize {
    if c.is_ascii() {
        return 1;
    }
    1 + usize::from(is_wide(c)) - usize::from(canonical_combining_class(c) != 0)
}

pub fn columns(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.chars().map(char_columns).sum() }
}
