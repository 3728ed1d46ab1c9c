//! Inline markup.

pub mod address;
mod boundary;
mod link;
mod scanner;
mod standalone;
pub mod tree;

use std::ops::Range;

use bumpalo::Bump;

use crate::source::chars::AsciiSet;
use crate::source::name::simple_name_len;
use crate::source::{Passage, escape, scan};

use super::Context;
use boundary::Boundaries;
use scanner::Scanner;
use standalone::Standalone;
use tree::{Inline, InlineKind, Prose};

pub struct InlineParser<'a> {
    arena: &'a Bump,
    boundaries: Boundaries,
    /// What is recognised in plain text, in order of precedence. Addresses come first.
    standalone: Vec<Standalone>,
    // These three are about one passage, and are kept for their capacity.
    /// The offset of each of [`Prose::MARKS`] that counts.
    marks: Vec<usize>,
    loose_marks: Vec<usize>,
    inlines: Vec<Inline<'a>>,
}

struct Prescan<'a> {
    marked: &'a str,
    is_ascii: bool,
    backticks: usize,
}

impl<'a> InlineParser<'a> {
    pub fn new(Context { arena, settings, dialect, .. }: Context<'a>) -> Self {
        let boundaries = if settings.character_level_inline_markup {
            Boundaries::Character
        } else {
            Boundaries::Word
        };
        let mut standalone = vec![Standalone::Address];
        standalone.extend(
            settings.pep_references.unwrap_or(dialect.has_pep_header).then_some(Standalone::Pep),
        );
        standalone.extend(
            settings.rfc_references.unwrap_or(dialect.has_pep_header).then_some(Standalone::Rfc),
        );
        Self {
            arena,
            boundaries,
            standalone,
            marks: Vec::with_capacity(64),
            loose_marks: Vec::with_capacity(16),
            inlines: Vec::with_capacity(24),
        }
    }

    pub fn parse(&mut self, passage: Passage<'a>) -> Prose<'a> {
        let Prescan { marked, is_ascii, backticks } = self.prescan(passage.text);
        if self.marks.is_empty() && self.standalone.len() == 1 && !marked.is_empty() {
            let inlines =
                self.arena.alloc([Inline::new(InlineKind::Text(marked), 0..marked.len())]);
            return Prose { passage, inlines, loose_marks: &[], is_ascii, is_simple: true };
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
        // Each literal has four backticks of its own.
        is_simple &= backticks == 4 * markups;
        self.marks = marks;
        let inlines = self.arena.alloc_slice_copy(&self.inlines);
        let loose_marks: &[usize] = if self.loose_marks.is_empty() {
            &[]
        } else {
            self.arena.alloc_slice_copy(&self.loose_marks)
        };
        Prose { passage, inlines, loose_marks, is_ascii, is_simple }
    }

    /// The one pass over all of the text, which also notes its marks.
    fn prescan(&mut self, text: &'a str) -> Prescan<'a> {
        static MARKS: AsciiSet = AsciiSet::EMPTY.with(&Prose::MARKS);
        self.marks.clear();
        let (bytes, mut has_escapes, mut backticks) = (text.as_bytes(), false, 0);
        let mut offsets = scan::marks(text);
        for offset in offsets.by_ref() {
            let (mark, next) = (bytes[offset], *bytes.get(offset + 1).unwrap_or(&b' '));
            // Without branches, as the processor cannot guess which mark comes next.
            let is_idle = !MARKS.contains(mark)
                | (mark == b'-') & (next != b'\n')
                | ((mark == b':') | (mark == b'@')) & ((next == b' ') | (next == b'\n'));
            has_escapes |= mark == b'\\';
            backticks += usize::from(mark == b'`');
            self.marks.push(offset);
            self.marks.truncate(self.marks.len() - usize::from(is_idle));
        }
        let marked = if has_escapes { escape::mark(self.arena, text) } else { text };
        Prescan { marked, is_ascii: offsets.were_all_ascii(), backticks }
    }

    /// Adds text without markup, in which links may still stand. It takes its own from `marks`.
    fn plain_text(&mut self, marked: &'a str, mut range: Range<usize>, marks: &mut &[usize]) {
        while !range.is_empty() {
            let text = &marked[range.clone()];
            *marks = &marks[marks.iter().take_while(|&&mark| mark < range.start).count()..];
            let own = marks.iter().copied().take_while(|&mark| mark < range.end);
            let has_joint = own.clone().any(|mark| b":@".contains(&marked.as_bytes()[mark]));
            let forms = &self.standalone[usize::from(!has_joint)..];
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

impl<'a> Inline<'a> {
    fn new(kind: InlineKind<'a>, range: Range<usize>) -> Self {
        Self { kind, start: range.start as u32, end: range.end as u32 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LabelKind {
    Footnote,
    Citation,
}

/// The label in the brackets that `text` starts with.
pub fn note_label(text: &str) -> Option<(LabelKind, &str)> {
    let rest = text.strip_prefix('[')?;
    let length = match rest.as_bytes().first()? {
        b'*' => 1,
        b'#' => 1 + simple_name_len(&rest[1..]),
        _ => simple_name_len(rest),
    };
    let label = Some(&rest[..length]).filter(|_| length > 0 && rest[length..].starts_with(']'))?;
    let is_footnote =
        label.starts_with(['*', '#']) || label.bytes().all(|byte| byte.is_ascii_digit());
    Some((if is_footnote { LabelKind::Footnote } else { LabelKind::Citation }, label))
}
