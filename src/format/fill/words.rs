//! Finds the places where prose may break without being read differently.

use std::ops::Range;

use crate::dialect::{Dialect, Role};
use crate::source::Slice;
use crate::source::chars::is_space;
use crate::source::escape::is_escaped;
use crate::syntax::{Enumerator, Inline, InlineKind, LiteralMarker, Marker, Prose};

use super::{Word, WordGap};

/// Roles whose text reads as prose, and in which a line break is as good as a space.
const PROSE_ROLES: &[&str] = &["doc", "numref", "pep", "ref", "rfc", "term"];

/// How filling treats the white space in an inline.
#[derive(Clone, Copy)]
enum Spacing {
    /// Each run of white space is one gap of this kind.
    Collapsed(WordGap),
    /// Spaces are content, and a line break becomes a space.
    Joined,
    /// Spaces and line breaks both stay.
    Exact,
}

/// Splits the text of a paragraph into words, one inline at a time.
struct WordSplitter<'a> {
    text: &'a str,
    words: Vec<Word<'a>>,
    /// The offset at which the current word starts.
    start: usize,
    /// The white space before the current word, and its gap unless the words around it need a
    /// tighter one.
    before: (&'a str, WordGap),
}

/// Splits `prose` into words. `marker` is the `::` that ends the paragraph, if it has one.
pub fn words<'a>(
    prose: &Prose<'a>,
    marker: Option<LiteralMarker>,
    dialect: &Dialect,
) -> Vec<Word<'a>> {
    let text = prose.passage.text;
    let words = Vec::with_capacity(text.len() / 4);
    let mut splitter = WordSplitter { text, words, start: 0, before: ("", WordGap::Free) };
    for inline in prose.inlines {
        let range = inline.range();
        let (head, tail) = spacing(inline, dialect);
        let bracket = tail.and_then(|_| prose.written(inline).rfind('<'));
        let middle = bracket.map_or(range.end, |bracket| range.start + bracket);
        splitter.split(range.start..middle, head);
        let is_after_space = bracket.is_some() && splitter.start == middle;
        if is_after_space && splitter.before.1 == WordGap::InTitle {
            splitter.before.1 = WordGap::BeforeDestination;
        }
        splitter.split(middle..range.end, tail.unwrap_or(head));
    }
    splitter.end_word(text.len()..text.len(), WordGap::Free);
    splitter.words.extend(marker.map(|marker| match marker {
        LiteralMarker::Attached => Word { text: ":", gap: WordGap::Nothing },
        LiteralMarker::Detached => Word { text: "::", gap: WordGap::Space },
    }));
    splitter.words
}

/// The spacing of an inline, and that of the `<destination>` which it may end in.
fn spacing(inline: &Inline<'_>, dialect: &Dialect) -> (Spacing, Option<Spacing>) {
    const TITLE: Spacing = Spacing::Collapsed(WordGap::InTitle);
    match inline.kind {
        InlineKind::Text(_) | InlineKind::Emphasis(_) | InlineKind::Strong(_) => {
            (Spacing::Collapsed(WordGap::Free), None)
        }
        InlineKind::Link(link) => (TITLE, link.embedded.map(|_| Spacing::Exact)),
        InlineKind::Target(_) => (TITLE, None),
        InlineKind::Interpreted(interpreted) if let Some(name) = interpreted.role => {
            let name = name.text.to_lowercase();
            match dialect.role(&name) {
                // An unknown role may be derived from `raw`.
                None | Some(Role::Math | Role::Raw) => (Spacing::Exact, None),
                Some(_) if PROSE_ROLES.contains(&name.as_str()) => (TITLE, Some(Spacing::Joined)),
                Some(_) => (Spacing::Joined, None),
            }
        }
        _ => (Spacing::Joined, None),
    }
}

impl WordSplitter<'_> {
    fn split(&mut self, range: Range<usize>, spacing: Spacing) {
        let bytes = &self.text.as_bytes()[..range.end];
        let is_blank = |byte: &u8| matches!(byte, b' ' | b'\n');
        let mut next = range.start;
        while let Some(offset) = bytes[next..].iter().position(is_blank) {
            let start = next + offset;
            next = start + 1;
            let gap = match (spacing, bytes[start]) {
                (Spacing::Collapsed(_), b'\n') if is_escaped(self.text, start) => WordGap::Break,
                (Spacing::Collapsed(_), _) if is_escaped(self.text, start) => WordGap::Space,
                (Spacing::Collapsed(gap), _) => {
                    next += bytes[next..].iter().take_while(|byte| is_blank(byte)).count();
                    gap
                }
                (Spacing::Joined, b'\n') => WordGap::Space,
                (Spacing::Exact, b'\n') => WordGap::Break,
                (Spacing::Joined | Spacing::Exact, _) => continue,
            };
            self.end_word(start..next, gap);
        }
    }

    /// Ends the current word at the white space `space`.
    fn end_word(&mut self, space: Range<usize>, next_gap: WordGap) {
        let text = &self.text[self.start..space.start];
        let gap = match (self.words.last(), self.before) {
            (None, (_, gap)) | (_, (_, gap @ WordGap::Break)) => gap,
            (Some(last), (written, _)) if is_within_unspaced_text(last.text, text) => {
                if written.contains('\n') { WordGap::Break } else { WordGap::Space }
            }
            // Alone on the first line, a word like `...` or `/usr` would open another block.
            (Some(last), _) if self.words.len() == 1 && Marker::of(last.text) != Marker::Text => {
                WordGap::Space
            }
            (Some(last), (_, gap)) if can_end_line(last.text) && can_start_line(text) => gap,
            _ => WordGap::Space,
        };
        self.words.push(Word { text, gap });
        (self.start, self.before) = (space.end, (&self.text[space], next_gap));
    }
}

fn can_end_line(word: &str) -> bool {
    word.ends_with(|c| !is_space(c)) && !word.ends_with("::")
}

/// Whether a line that starts with `word` looks like nothing but text.
fn can_start_line(word: &str) -> bool {
    // Spaces within markup part it too, as the line breaks do that they stand for.
    let word = word.split_once(' ').map_or(word, |(first, _)| first);
    match Marker::of(word) {
        Marker::Text if word.starts_with(':') => word.contains(":`"),
        Marker::Text | Marker::Options(_) => word.starts_with(|c| !is_space(c)),
        Marker::Enumerator => !is_enumerated(word),
        _ => false,
    }
}

/// Whether `text` starts with a valid enumerator: `did.` has the letters of a numeral, but is none.
pub fn is_enumerated(text: &str) -> bool {
    Enumerator::parse(Slice { text, start: 0 }, None).is_some()
}

/// Between Chinese or Japanese characters, a browser hides a line break but shows a space.
fn is_within_unspaced_text(before: &str, after: &str) -> bool {
    const MARKS: [char; 8] = ['*', '`', '_', '\\', '“', '”', '‘', '’'];
    after.trim_start_matches(MARKS).starts_with(is_unspaced)
        && before.trim_end_matches(MARKS).ends_with(is_unspaced)
}

/// Han, kana, bopomofo and their punctuation. Korean is written with spaces.
fn is_unspaced(c: char) -> bool {
    matches!(c,
        '\u{2e80}'..='\u{312f}'
        | '\u{3190}'..='\u{9fff}'
        | '\u{f900}'..='\u{faff}'
        | '\u{fe30}'..='\u{fe4f}'
        | '\u{ff00}'..='\u{ff9f}'
        | '\u{20000}'..='\u{3ffff}')
}
