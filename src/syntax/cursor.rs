//! Reading the lines of one container, and cutting nested blocks out of them.

use bumpalo::Bump;

use crate::source::{Lines, Slice};

/// Whether headings and transitions may be in a container.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Titles {
    Allowed,
    Forbidden,
}

/// A position in the lines of one container.
#[derive(Clone)]
pub struct Cursor<'a> {
    arena: &'a Bump,
    lines: Lines<'a>,
    /// The index of the next line to read.
    pub index: usize,
    /// Whether this container may hold headings and transitions.
    pub titles: Titles,
}

impl<'a> Cursor<'a> {
    pub fn new(arena: &'a Bump, lines: Lines<'a>, titles: Titles) -> Self {
        Self { arena, lines, index: 0, titles }
    }

    /// The line that is `ahead` lines after the next one.
    pub fn peek(&self, ahead: usize) -> Option<Slice<'a>> {
        self.lines.get(self.index + ahead).copied()
    }

    /// The lines that have not been read.
    pub fn rest(&self) -> Lines<'a> {
        &self.lines[self.index..]
    }

    /// Moves to the next line that is not blank, and returns it.
    pub fn skip_blank_lines(&mut self) -> Option<Slice<'a>> {
        self.index += self.rest().iter().take_while(|line| line.is_empty()).count();
        self.peek(0)
    }

    /// The next line, if it follows the last one read with no blank line between them.
    pub fn touching_line(&self) -> Option<Slice<'a>> {
        let after_text = self.index.checked_sub(1).is_some_and(|last| !self.lines[last].is_empty());
        self.peek(0).filter(|line| after_text && !line.is_empty())
    }

    /// The lines read since `start`, up to the last that is not blank.
    pub fn lines_since(&self, start: usize) -> Lines<'a> {
        trim_end(&self.lines[start..self.index])
    }

    /// The number of blank lines right above the line at `index`.
    pub fn blank_lines_before(&self, index: usize) -> usize {
        index - trim_end(&self.lines[..index]).len()
    }

    /// Takes the next `count` lines.
    pub fn take(&mut self, count: usize) -> Lines<'a> {
        let lines = &self.rest()[..count];
        self.index += count;
        lines
    }

    /// Takes the next line, and those after it that `belongs` accepts.
    pub fn take_with(&mut self, belongs: impl Fn(Slice<'a>) -> bool) -> Lines<'a> {
        self.take(1 + self.rest()[1..].iter().take_while(|&&line| belongs(line)).count())
    }

    /// Takes the next line and the indented or blank ones after it.
    pub fn take_block(&mut self) -> Lines<'a> {
        self.take_with(|line| line.is_empty() || line.is_indented())
    }

    /// Takes an indented block, without the indentation that its lines share.
    pub fn take_indented(&mut self) -> Lines<'a> {
        dedent(self.arena, trim(self.take_block()))
    }

    /// Takes the text after a marker of that many bytes, with the indented lines under it.
    pub fn take_hanging(&mut self, marker: usize) -> Lines<'a> {
        trim(hang(self.arena, self.take_block(), marker))
    }

    /// Like [`Self::take_hanging`], but stops at a blank line.
    pub fn take_hanging_paragraph(&mut self, marker: usize) -> Lines<'a> {
        trim(hang(self.arena, self.take_with(Slice::is_indented), marker))
    }

    /// Takes the body of a list item, whose lines are aligned with the text after its marker.
    pub fn take_aligned(&mut self, marker: usize) -> Lines<'a> {
        let first = self.rest()[0];
        if first.text.len() == marker {
            return self.take_hanging(marker);
        }
        let indent = first.text[..marker].chars().count();
        let lines =
            self.take_with(|line| line.is_empty() || line.is_indented() && line.indent() >= indent);
        self.arena
            .alloc_slice_fill_iter(trim_end(lines).iter().map(|line| line.after_chars(indent)))
    }
}

/// `lines` without the first one's marker, and without the indentation that the others share.
pub fn hang<'a>(arena: &'a Bump, lines: Lines<'a>, marker: usize) -> Lines<'a> {
    let lines = &lines[..trim_end(lines).len().max(1)];
    let indent = Slice::shared_indent(&lines[1..]);
    arena.alloc_slice_fill_with(lines.len(), |index| match index {
        0 => lines[0].after(marker),
        _ => lines[index].after_chars(indent),
    })
}

/// `lines` without the indentation that they share.
pub fn dedent<'a>(arena: &'a Bump, lines: &[Slice<'a>]) -> Lines<'a> {
    let indent = Slice::shared_indent(lines);
    arena.alloc_slice_fill_iter(lines.iter().map(|line| line.after_chars(indent)))
}

/// `lines` without blank ones at either end.
pub fn trim(lines: Lines<'_>) -> Lines<'_> {
    trim_end(&lines[lines.iter().take_while(|line| line.is_empty()).count()..])
}

/// `lines` without blank ones at the end.
pub fn trim_end(lines: Lines<'_>) -> Lines<'_> {
    &lines[..lines.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1)]
}
