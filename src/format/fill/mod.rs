//! Fills prose: splits it into words at the places where it may break, and joins them into lines of
//! a given width.

mod sentences;
mod words;

pub use sentences::break_after_sentences;
pub use words::{is_enumerated, words};

use super::output::display_width;

/// Text without a place to break.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    text: &'a str,
    /// The gap between it and the word before.
    gap: WordGap,
}

/// What stands between two words, ordered from the tightest to the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum WordGap {
    /// No space, and no break.
    Nothing,
    /// A space that has to stay one.
    Space,
    /// A space in the title of a link. It breaks only if the title is too long for any line.
    InTitle,
    /// The space before a link's `<destination>`. It breaks only if the link is too long for any
    /// line.
    BeforeDestination,
    /// A space or a line break.
    Free,
    /// A line break that has to stay one.
    Break,
}

/// The columns available to the first line of a text, and to each later one.
#[derive(Clone, Copy)]
pub struct LineWidths {
    pub first: usize,
    pub later: usize,
}

/// The filled text so far.
struct LineFiller {
    text: String,
    /// The columns that the last line still has.
    left: usize,
    room: LineWidths,
}

/// Puts as many words on each line as fit.
pub fn fill(words: &[Word<'_>], room: LineWidths) -> String {
    let mut filler = LineFiller { text: String::new(), left: room.first, room };
    filler.add(words, &[WordGap::Free, WordGap::BeforeDestination, WordGap::InTitle]);
    filler.text
}

impl LineFiller {
    /// Adds `words`, breaking at the first kind of gap in `gaps`. A run that is too long for any
    /// line is broken at the next kind.
    fn add(&mut self, words: &[Word<'_>], gaps: &[WordGap]) {
        for phrase in words.chunk_by(|_, next| next.gap < gaps[0]) {
            let width = width(phrase);
            if width > self.room.later && gaps.len() > 1 {
                self.add(phrase, &gaps[1..]);
            } else {
                self.place(phrase, width);
            }
        }
    }

    /// Adds an unbreakable run of words, on a new line if it does not fit.
    fn place(&mut self, phrase: &[Word<'_>], width: usize) {
        if self.text.is_empty() {
            self.left = self.left.saturating_sub(width);
        } else if phrase[0].gap == WordGap::Break || width >= self.left {
            self.text.push('\n');
            self.left = self.room.later.saturating_sub(width);
        } else {
            self.text.push(' ');
            self.left -= 1 + width;
        }
        self.text.push_str(phrase[0].text);
        phrase[1..].iter().for_each(|word| self.text.extend([word.space(), word.text]));
    }
}

fn width(words: &[Word<'_>]) -> usize {
    let spaces: usize = words[1..].iter().map(|word| word.space().len()).sum();
    spaces + words.iter().map(|word| display_width(word.text)).sum::<usize>()
}

impl Word<'_> {
    /// The text before this word when no line break is there.
    fn space(&self) -> &'static str {
        if self.gap == WordGap::Nothing { "" } else { " " }
    }
}
