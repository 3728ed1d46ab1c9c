//! Parses inline markup. A [`Passage`] goes in, and [`Prose`] comes out.

pub mod address;
mod boundary;
mod link;
mod scanner;
mod standalone;

use std::ops::Range;

use bumpalo::Bump;

use crate::source::chars::AsciiSet;
use crate::source::{Passage, escape, scan};

use super::context::Context;
use super::tree::{Inline, InlineKind, Prose};
use boundary::Boundaries;
use scanner::Scanner;
use standalone::Standalone;

/// The parser for inline markup, which serves all passages of a document.
pub struct InlineParser<'a> {
    arena: &'a Bump,
    boundaries: Boundaries,
    /// The kinds of link that are recognised in plain text, in order of precedence. Addresses come
    /// first.
    standalone: Vec<Standalone>,
    // The next three are buffers for one passage, which are reused to spare allocations.
    /// The offset of each of [`Prose::MARKS`] that may matter, in order.
    marks: Vec<usize>,
    loose_marks: Vec<usize>,
    inlines: Vec<Inline<'a>>,
}

/// What one pass over a passage's bytes finds out.
struct Prescan<'a> {
    /// The text with its escapes marked.
    marked: &'a str,
    is_ascii: bool,
    has_backslash: bool,
    /// The number of backticks.
    backticks: usize,
}

impl<'a> InlineParser<'a> {
    pub fn new(Context { arena, settings, dialect, .. }: Context<'a>) -> Self {
        let boundaries = if settings.character_level_inline_markup {
            Boundaries::Character
        } else {
            Boundaries::Word
        };
        let forms = [
            (Standalone::Address, true),
            (Standalone::Pep, settings.pep_references.unwrap_or(dialect.has_pep_header)),
            (Standalone::Rfc, settings.rfc_references.unwrap_or(dialect.has_pep_header)),
        ];
        let standalone =
            forms.into_iter().filter_map(|(form, is_on)| is_on.then_some(form)).collect();
        Self {
            arena,
            boundaries,
            standalone,
            marks: Vec::with_capacity(64),
            loose_marks: Vec::with_capacity(16),
            inlines: Vec::with_capacity(24),
        }
    }

    /// Splits `passage` into markup and plain text.
    pub fn parse(&mut self, passage: Passage<'a>) -> Prose<'a> {
        let Prescan { marked, is_ascii, has_backslash, backticks } = self.prescan(passage.text);
        if self.marks.is_empty() && self.standalone.len() == 1 && !marked.is_empty() {
            let inlines =
                self.arena.alloc([Inline::new(InlineKind::Text(marked), 0..marked.len())]);
            return Prose {
                passage,
                inlines,
                loose_marks: &[],
                is_ascii,
                has_backslash,
                is_simple: true,
            };
        }
        self.inlines.clear();
        self.loose_marks.clear();
        let marks = std::mem::take(&mut self.marks);
        let mut scanner = Scanner::new(self.arena, passage, marked, &marks, self.boundaries);
        let (mut start, mut markups, mut is_simple) = (0, 0, true);
        loop {
            let (markup, passed) = scanner.next_markup();
            let end = markup.map_or(marked.len(), |markup| markup.range().start);
            is_simple &= passed.is_empty();
            if !passed.is_empty() || self.standalone.len() > 1 {
                self.plain_text(marked, start..end, &mut &passed[..]);
            } else if start < end {
                self.inlines.push(Inline::new(InlineKind::Text(&marked[start..end]), start..end));
            }
            let Some(markup) = markup else { break };
            start = markup.range().end;
            is_simple &= matches!(markup.kind, InlineKind::Literal(_));
            markups += 1;
            self.inlines.push(markup);
        }
        debug_assert!(self.inlines.windows(2).all(|it| it[0].range().end == it[1].range().start));
        debug_assert!(self.loose_marks.is_sorted());
        // Each literal has four backticks of its own.
        is_simple &= backticks == 4 * markups;
        self.marks = marks;
        let inlines = self.arena.alloc_slice_copy(&self.inlines);
        let loose_marks = self.arena.alloc_slice_copy(&self.loose_marks);
        Prose { passage, inlines, loose_marks, is_ascii, has_backslash, is_simple }
    }

    /// Makes the only pass over all bytes of `text`, and fills `self.marks`.
    fn prescan(&mut self, text: &'a str) -> Prescan<'a> {
        static MARKS: AsciiSet = AsciiSet::EMPTY.with(&Prose::MARKS);
        self.marks.clear();
        let (bytes, mut has_backslash, mut backticks) = (text.as_bytes(), false, 0);
        let mut offsets = scan::marks(text);
        for offset in offsets.by_ref() {
            let (mark, next) = (bytes[offset], *bytes.get(offset + 1).unwrap_or(&b' '));
            // Without branches, as the processor cannot guess which mark comes next.
            let is_ignored = !MARKS.contains(mark)
                | (mark == b'-') & (next != b'\n') & (next != b'-')
                | ((mark == b':') | (mark == b'@')) & ((next == b' ') | (next == b'\n'));
            has_backslash |= mark == b'\\';
            backticks += usize::from(mark == b'`');
            self.marks.push(offset);
            self.marks.truncate(self.marks.len() - usize::from(is_ignored));
        }
        let marked = if has_backslash { escape::mark(self.arena, text) } else { text };
        Prescan { marked, is_ascii: offsets.were_all_ascii(), has_backslash, backticks }
    }

    /// Adds a range that has no markup, as text and standalone links. `marks` holds the offsets of
    /// its marks, and is advanced as they are passed.
    fn plain_text(&mut self, marked: &'a str, mut range: Range<usize>, marks: &mut &[usize]) {
        while !range.is_empty() {
            let text = &marked[range.clone()];
            *marks = &marks[marks.iter().take_while(|&&mark| mark < range.start).count()..];
            let own = marks.iter().copied().take_while(|&mark| mark < range.end);
            let may_have_address = own.clone().any(|mark| b":@".contains(&marked.as_bytes()[mark]));
            let forms = &self.standalone[usize::from(!may_have_address)..];
            let Some((found, kind)) =
                forms.iter().find_map(|form| form.find(text, self.boundaries))
            else {
                self.loose_marks.extend(own);
                return self.inlines.push(Inline::new(InlineKind::Text(text), range));
            };
            let found = range.start + found.start..range.start + found.end;
            self.plain_text(marked, range.start..found.start, marks);
            range.start = found.end;
            self.inlines.push(Inline::new(kind, found));
        }
    }
}
