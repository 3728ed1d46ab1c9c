//! The columns that underlines and table borders are measured in.
//!
//! This is docutils' measure, which differs from a terminal's on Thai, Hindi and emoji.

use icu_properties::CodePointMapData;
use icu_properties::props::EastAsianWidth;
use unicode_normalization::char::canonical_combining_class;

/// Whether `c` is an East Asian wide or full-width character.
pub fn is_wide(c: char) -> bool {
    let width = CodePointMapData::<EastAsianWidth>::new().get(c);
    width == EastAsianWidth::Wide || width == EastAsianWidth::Fullwidth
}

/// The columns that `c` takes: two if it is wide, else one, and one less if it is a combining
/// character.
pub fn char_columns(c: char) -> usize {
    if c.is_ascii() {
        return 1;
    }
    1 + usize::from(is_wide(c)) - usize::from(canonical_combining_class(c) != 0)
}

/// The columns that `text` takes.
pub fn columns(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.chars().map(char_columns).sum() }
}

/// Where the first character at or after `column` starts, or else the end of `text`.
pub fn offset_of_column(text: &str, column: usize) -> usize {
    let seen = &text.as_bytes()[..text.len().min(column.saturating_add(1))];
    if seen.is_ascii() {
        return column.min(text.len());
    }
    let mut next = 0;
    let found = text.char_indices().find(|&(_, c)| {
        let (start, width) = (next, char_columns(c));
        next += width;
        start >= column && width > 0
    });
    found.map_or(text.len(), |(offset, _)| offset)
}

/// `text` with spaces for its tabs, up to each next multiple of `width` characters.
pub fn expand_tabs(text: &str, width: usize) -> String {
    let mut expanded = String::with_capacity(text.len());
    let mut column: usize = 0;
    for c in text.chars() {
        if c == '\t' {
            let spaces = width - column.checked_rem(width).unwrap_or(0);
            expanded.extend(std::iter::repeat_n(' ', spaces));
            column += spaces;
        } else {
            expanded.push(c);
            column = if c == '\n' { 0 } else { column + 1 };
        }
    }
    expanded
}
