//! Reference names, and the identifiers made from them.

use bumpalo::Bump;
use bumpalo::collections::String as ArenaString;
use unicode_normalization::UnicodeNormalization;

use super::chars::{AsciiSet, is_alphanumeric, words};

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

/// Whether all of `text` is a simple name, which needs no backticks in a reference.
pub fn is_simple_name(text: &str) -> bool {
    !text.is_empty() && simple_name_len(text) == text.len()
}

/// `text` with single spaces between its words, and none around them.
pub fn collapse_space<'a>(arena: &'a Bump, text: &'a str) -> &'a str {
    let bytes = text.as_bytes();
    let pairs = bytes.iter().zip(bytes.iter().skip(1));
    // A fold, unlike a search, takes many bytes at a time.
    let is_tidy = pairs.fold(true, |is_tidy, (&byte, &next)| {
        is_tidy & (byte.is_ascii_graphic() | (byte == b' ') & (next != b' '))
    });
    if is_tidy
        && [bytes.first(), bytes.last()].iter().all(|end| end.is_some_and(u8::is_ascii_graphic))
    {
        return text;
    }
    let mut collapsed = ArenaString::with_capacity_in(text.len() + 1, arena);
    for word in words(text) {
        collapsed.push_str(word);
        collapsed.push(' ');
    }
    collapsed.pop();
    collapsed.into_bump_str()
}

/// `text` in lower case. It is copied only if that changes it or it is not ASCII.
pub fn lowercase<'a>(arena: &'a Bump, text: &'a str) -> &'a str {
    if text.bytes().all(|byte| byte.is_ascii() & !byte.is_ascii_uppercase()) {
        return text;
    }
    if !text.is_ascii() {
        return arena.alloc_str(&text.to_lowercase());
    }
    let copy = arena.alloc_str(text);
    copy.make_ascii_lowercase();
    copy
}

/// `text` in the form in which reference names are compared: lower case, with single spaces.
pub fn normalize<'a>(arena: &'a Bump, text: &'a str) -> &'a str {
    lowercase(arena, collapse_space(arena, text))
}

/// The id or class name that docutils makes of `text`: a letter, then letters, digits and single
/// hyphens. It is empty if `text` has no letter with an ASCII spelling.
pub fn identifier<'a>(arena: &'a Bump, text: &str) -> &'a str {
    static WORD: AsciiSet = AsciiSet::ALPHANUMERIC;
    if !text.is_ascii() {
        return identifier(arena, &transliterate(text));
    }
    let text = text.trim_start_matches(|c: char| !c.is_ascii_alphabetic()).as_bytes();
    let (mut id, mut is_in_word) = (ArenaString::with_capacity_in(text.len(), arena), false);
    for &byte in text {
        let was_in_word = std::mem::replace(&mut is_in_word, WORD.contains(byte));
        if is_in_word | was_in_word {
            let letter =
                std::hint::select_unpredictable(is_in_word, byte.to_ascii_lowercase(), b'-');
            id.push(char::from(letter));
        }
    }
    id.into_bump_str().trim_end_matches('-')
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
