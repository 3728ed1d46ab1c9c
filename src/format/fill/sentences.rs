//! Finds where sentences end.

use super::{Word, WordGap};

/// Words that end in a full stop and are often followed by a capital or a number.
const ABBREVIATIONS: &[&str] = &[
    "al", "approx", "bzw", "ca", "cf", "ch", "co", "corp", "dr", "eg", "eq", "esp", "fig", "figs",
    "ie", "inc", "incl", "jr", "ltd", "mr", "mrs", "ms", "mt", "no", "nr", "pp", "prof", "resp",
    "sec", "sr", "st", "vgl", "viz", "vol", "vs",
];

/// Forces a line break between each two sentences, where one is allowed.
pub fn break_after_sentences(words: &mut [Word<'_>]) {
    let mut has_ended = false;
    for word in words {
        // A footnote belongs to the sentence before it.
        if is_note_reference(word.text) {
            continue;
        }
        if has_ended && word.gap == WordGap::Free && starts_sentence(word.text) {
            word.gap = WordGap::Break;
        }
        has_ended = ends_sentence(word.text);
    }
}

fn is_note_reference(word: &str) -> bool {
    word.starts_with('[') && word.ends_with("]_")
}

fn starts_sentence(word: &str) -> bool {
    let word = word.trim_start_matches(['(', '[', '"', '\'', '*', '“', '‘', '«', '¿', '¡']);
    word.starts_with(|c: char| c.is_alphanumeric() && !c.is_lowercase() || "`:|".contains(c))
}

/// A stop inside a literal or a role is followed by a backtick, so it ends nothing.
fn ends_sentence(word: &str) -> bool {
    let word = word.trim_end_matches([')', ']', '"', '\'', '*', '”', '’', '»']);
    match word.strip_suffix('.') {
        Some(stem) => !stem.ends_with('.') && !is_abbreviation(stem),
        None => word.ends_with(['?', '!', '।', '؟']),
    }
}

fn is_abbreviation(stem: &str) -> bool {
    let stem = stem.trim_start_matches(|c: char| !c.is_alphanumeric());
    // An initial, or letters with stops between them: `J.`, `e.g.`, `Ph.D.`
    let is_short = |part: &str| {
        (1..=2).contains(&part.chars().count()) && part.chars().all(char::is_alphabetic)
    };
    let is_dotted = stem.split('.').all(is_short)
        && stem.rsplit('.').next().is_some_and(|last| last.chars().count() == 1);
    is_dotted || ABBREVIATIONS.iter().any(|known| known.eq_ignore_ascii_case(stem))
}
