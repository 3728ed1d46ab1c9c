//! Breaks prose into lines anew.

mod sentences;
mod words;

pub use sentences::break_after_sentences;
pub use words::words;

use super::page::display_width;

/// Text without a place to break.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    text: &'a str,
    /// What parts it from the word before.
    gap: Gap,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Gap {
    Nothing,
    /// A space that has to stay one.
    Space,
    /// A space within a link, which breaks only if the link is too long for any line.
    Reluctant,
    /// A space or a line break.
    Free,
    /// A line break that has to stay one.
    Break,
}

/// The columns that lines may take.
#[derive(Clone, Copy)]
pub struct Room {
    pub first: usize,
    pub later: usize,
}

/// Puts as many words on each line as fit.
pub fn fill(words: &[Word<'_>], room: Room) -> String {
    let (mut text, mut left) = (String::new(), room.first);
    let mut place = |piece: &[Word<'_>]| {
        let width = width(piece);
        if text.is_empty() {
            left = left.saturating_sub(width);
        } else if piece[0].gap == Gap::Break || width >= left {
            text.push('\n');
            left = room.later.saturating_sub(width);
        } else {
            text.push(' ');
            left -= 1 + width;
        }
        text.push_str(piece[0].text);
        piece[1..].iter().for_each(|word| text.extend([word.space(), word.text]));
    };
    for phrase in words.chunk_by(|_, next| !matches!(next.gap, Gap::Free | Gap::Break)) {
        if phrase.len() == 1 || width(phrase) <= room.later {
            place(phrase);
        } else {
            phrase.chunk_by(|_, next| next.gap != Gap::Reluctant).for_each(&mut place);
        }
    }
    text
}

fn width(words: &[Word<'_>]) -> usize {
    let spaces: usize = words[1..].iter().map(|word| word.space().len()).sum();
    spaces + words.iter().map(|word| display_width(word.text)).sum::<usize>()
}

impl Word<'_> {
    /// What comes before it within a line.
    fn space(&self) -> &'static str {
        if self.gap == Gap::Nothing { "" } else { " " }
    }
}
