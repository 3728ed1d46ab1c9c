//! Reference names, and the identifiers made from them.

use bumpalo::Bump;
use unicode_normalization::UnicodeNormalization;

use super::chars::{is_alphanumeric, words};

/// The length of the simple name that `text` starts with: words joined by one of `-._+:`.
pub fn simple_name_len(text: &str) -> usize {
    let mut end = 0;
    for (offset, c) in text.char_indices() {
        if is_alphanumeric(c) {
            end = offset + c.len_utf8();
        } else if !(end == offset && end > 0 && matches!(c, '-' | '.' | '_' | '+' | ':')) {
            break;
        }
    }
    end
}

pub fn is_simple_name(text: &str) -> bool {
    !text.is_empty() && simple_name_len(text) == text.len()
}

/// `text` with single spaces between its words, and none around them.
pub fn collapse_space<'a>(arena: &'a Bump, text: &'a str) -> &'a str {
    let mut previous = b' ';
    let is_tidy = text.bytes().all(|byte| {
        let after_space = std::mem::replace(&mut previous, byte) == b' ';
        byte.is_ascii_graphic() || byte == b' ' && !after_space
    });
    if is_tidy && previous != b' ' {
        return text;
    }
    let mut collapsed = bumpalo::collections::String::with_capacity_in(text.len() + 1, arena);
    for word in words(text) {
        collapsed.push_str(word);
        collapsed.push(' ');
    }
    collapsed.pop();
    collapsed.into_bump_str()
}

pub fn lowercase<'a>(arena: &'a Bump, text: &'a str) -> &'a str {
    if !text.is_ascii() {
        return arena.alloc_str(&text.to_lowercase());
    }
    if !text.bytes().any(|byte| byte.is_ascii_uppercase()) {
        return text;
    }
    let copy = arena.alloc_str(text);
    copy.make_ascii_lowercase();
    copy
}

/// The form in which reference names are compared.
pub fn normalize<'a>(arena: &'a Bump, text: &'a str) -> &'a str {
    lowercase(arena, collapse_space(arena, text))
}

/// An id or class name: a letter, then letters, digits and single hyphens. It may be empty.
pub fn identifier<'a>(arena: &'a Bump, text: &str) -> &'a str {
    if !text.is_ascii() {
        return identifier(arena, &transliterate(text));
    }
    let text = text.trim_start_matches(|c: char| !c.is_ascii_alphabetic()).as_bytes();
    let (id, mut length) = (arena.alloc_slice_fill_copy(text.len(), b'-'), 0);
    for word in text.split(|byte| !byte.is_ascii_alphanumeric()).filter(|word| !word.is_empty()) {
        id[length..length + word.len()].copy_from_slice(word);
        length += word.len() + 1;
    }
    id.make_ascii_lowercase();
    str::from_utf8(&id[..length.saturating_sub(1)]).unwrap_or_default()
}

/// `text` without accents, and without what has no spelling in ASCII.
fn transliterate(text: &str) -> String {
    let mut ascii = String::with_capacity(text.len());
    for c in text.to_lowercase().chars() {
        match latin_spelling(c) {
            Some(spelling) => ascii.push_str(spelling),
            None => ascii.extend(
                c.nfkd()
                    .filter(char::is_ascii)
                    .map(|c| if c.is_ascii_uppercase() { '-' } else { c }),
            ),
        }
    }
    ascii
}

/// ASCII for the Latin letters that Unicode does not decompose.
fn latin_spelling(c: char) -> Option<&'static str> {
    Some(match c {
        'ß' => "sz",
        'æ' => "ae",
        'œ' => "oe",
        'ȸ' => "db",
        'ȹ' => "qp",
        'ƀ' | 'ƃ' => "b",
        'ƈ' | 'ȼ' => "c",
        'đ' | 'ƌ' => "d",
        'ɇ' => "e",
        'ƒ' => "f",
        'ǥ' => "g",
        'ħ' => "h",
        'ı' => "i",
        'ȷ' | 'ɉ' => "j",
        'ƙ' => "k",
        'ł' | 'ƚ' | 'ȴ' => "l",
        'ƞ' | 'ȵ' => "n",
        'ø' => "o",
        'ƥ' => "p",
        'ɋ' => "q",
        'ɍ' => "r",
        'ȿ' => "s",
        'ŧ' | 'ƫ' | 'ƭ' | 'ȶ' => "t",
        'ƴ' | 'ɏ' => "y",
        'ƶ' | 'ȥ' | 'ɀ' => "z",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_simple_name_ends_before_a_doubled_or_final_joiner() {
        assert_eq!(simple_name_len("py:func::"), 7);
        assert_eq!(simple_name_len("a-b_ c"), 3);
        assert_eq!(simple_name_len("-a"), 0);
    }

    #[test]
    fn an_identifier_is_ascii_and_starts_with_a_letter() {
        let arena = Bump::new();
        assert_eq!(identifier(&arena, "2. Größe & Maß 3!"), "grosze-masz-3");
        assert_eq!(identifier(&arena, "酵母"), "");
    }
}
