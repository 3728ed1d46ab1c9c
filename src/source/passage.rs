//! Text of several lines that keeps the source position of every offset.

use std::ops::Range;

use bumpalo::Bump;

use super::{Slice, Span, chars};

/// Lines joined by `\n`, in which every offset maps back to the source.
#[derive(Clone, Copy, Debug)]
pub struct Passage<'a> {
    pub text: &'a str,
    /// An anchor for the first line, and for each that does not directly follow the one before in
    /// the source. They are in order of offset.
    anchors: &'a [Anchor],
    /// Where `text` starts in the joined lines.
    base: u32,
}

/// The source position of one offset in the joined lines.
#[derive(Clone, Copy, Debug)]
struct Anchor {
    offset: u32,
    position: u32,
}

impl<'a> Passage<'a> {
    /// A passage of text that is contiguous in the source.
    pub fn of_line(arena: &'a Bump, line: Slice<'a>) -> Self {
        let anchors = arena.alloc([Anchor { offset: 0, position: line.start }]);
        Self { text: line.text, anchors, base: 0 }
    }

    /// Like [`Self::join`], but without a copy if the lines are adjacent in `whole`.
    pub fn within(arena: &'a Bump, whole: Slice<'a>, lines: &[Slice<'a>]) -> Self {
        let unbroken = || {
            let (first, last) = lines.first().zip(lines.last())?;
            let offset = |position: u32| position.wrapping_sub(whole.start) as usize;
            let are_adjacent = lines.windows(2).all(|pair| {
                let end = pair[0].span().end;
                pair[1].start == end + 1 && whole.text.as_bytes().get(offset(end)) == Some(&b'\n')
            });
            let text = whole.text.get(offset(first.start)..offset(last.span().end))?;
            are_adjacent.then_some(Slice { text, start: first.start })
        };
        unbroken().map_or_else(|| Self::join(arena, lines), |text| Self::of_line(arena, text))
    }

    /// Joins `lines` with `\n`.
    pub fn join(arena: &'a Bump, lines: &[Slice<'a>]) -> Self {
        match lines {
            [] => Self::of_line(arena, Slice { text: "", start: 0 }),
            [line] => Self::of_line(arena, *line),
            _ => {
                let mut next = 0;
                let anchors = arena.alloc_slice_fill_iter(lines.iter().map(|line| {
                    let offset = next;
                    next += line.text.len() as u32 + 1;
                    Anchor { offset, position: line.start }
                }));
                let mut text = bumpalo::collections::String::with_capacity_in(next as usize, arena);
                for line in lines {
                    text.push_str(line.text);
                    text.push('\n');
                }
                text.pop();
                Self { text: text.into_bump_str(), anchors, base: 0 }
            }
        }
    }

    /// The part at a range of byte offsets.
    pub fn slice(self, range: Range<usize>) -> Self {
        Self { base: self.base + range.start as u32, text: &self.text[range], ..self }
    }

    /// What follows the first `offset` bytes.
    pub fn after(self, offset: usize) -> Self {
        self.slice(offset..self.text.len())
    }

    pub fn trim_start(self) -> Self {
        self.after(self.text.len() - chars::trim_start(self.text).len())
    }

    pub fn trim_end(self) -> Self {
        Self { text: chars::trim_end(self.text), ..self }
    }

    pub fn span(self) -> Span {
        self.span_at(0..self.text.len())
    }

    /// Where a range of byte offsets lies in the source.
    pub fn span_at(self, range: Range<usize>) -> Span {
        Span::new(self.position(range.start), self.position(range.end))
    }

    /// A function like [`Self::span_at`] that needs no search. Its ranges must come in order.
    pub fn spans(self) -> impl FnMut(Range<usize>) -> Span {
        let mut anchors = self.anchors;
        let mut position = move |offset: usize| {
            let offset = self.base + offset as u32;
            debug_assert!(anchors[0].offset <= offset, "the ranges must come in order");
            while anchors.get(1).is_some_and(|next| next.offset <= offset) {
                anchors = &anchors[1..];
            }
            anchors[0].position + (offset - anchors[0].offset)
        };
        move |range| Span::new(position(range.start), position(range.end))
    }

    /// The lines that were joined.
    pub fn lines(self) -> impl Iterator<Item = Slice<'a>> {
        let mut offset = 0;
        self.text.split('\n').map(move |text| {
            let start = self.position(offset);
            offset += text.len() + 1;
            Slice { text, start }
        })
    }

    fn position(self, offset: usize) -> u32 {
        let offset = self.base + offset as u32;
        let line = self.anchors.partition_point(|anchor| anchor.offset <= offset) - 1;
        self.anchors[line].position + (offset - self.anchors[line].offset)
    }
}
