//! Inline markup.

pub mod address;
mod boundary;
mod link;
mod scanner;
mod standalone;
pub mod tree;

use std::ops::Range;

use bumpalo::Bump;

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
    /// The offset of each `*`, `_`, `|` and backtick.
    marks: Vec<usize>,
    /// The offset of each `:` and `@` that could be in the middle of an address.
    joints: Vec<usize>,
    inlines: Vec<Inline<'a>>,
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
            marks: Vec::new(),
            joints: Vec::new(),
            inlines: Vec::new(),
        }
    }

    pub fn parse(&mut self, passage: Passage<'a>) -> Prose<'a> {
        let marked = self.survey(passage.text);
        let marks = std::mem::take(&mut self.marks);
        let mut plain_start = 0;
        for markup in Scanner::new(self.arena, passage, marked, &marks, self.boundaries) {
            self.plain_text(marked, plain_start..markup.range().start);
            plain_start = markup.range().end;
            self.inlines.push(markup);
        }
        self.plain_text(marked, plain_start..marked.len());
        self.marks = marks;
        Prose { passage, inlines: self.arena.alloc_slice_copy(&self.inlines) }
    }

    /// The one pass over all of the text. Returns it marked.
    fn survey(&mut self, text: &'a str) -> &'a str {
        self.marks.clear();
        self.joints.clear();
        self.inlines.clear();
        let mut has_escapes = false;
        for offset in scan::offsets(text, *b"*`_|:@\\") {
            match text.as_bytes()[offset..] {
                [b'\\', ..] => has_escapes = true,
                [b':' | b'@'] | [b':' | b'@', b' ' | b'\n', ..] => {}
                [b':' | b'@', ..] => self.joints.push(offset),
                _ => self.marks.push(offset),
            }
        }
        if has_escapes { escape::mark(self.arena, text) } else { text }
    }

    /// Adds text without marks, in which links may still stand.
    fn plain_text(&mut self, marked: &'a str, mut range: Range<usize>) {
        while !range.is_empty() {
            let text = &marked[range.clone()];
            let first_joint =
                self.joints.get(self.joints.partition_point(|&joint| joint < range.start));
            let forms = &self.standalone
                [usize::from(first_joint.is_none_or(|&joint| joint >= range.end))..];
            let Some((found, kind)) =
                forms.iter().find_map(|form| form.find(text, self.boundaries))
            else {
                return self.inlines.push(Inline::new(InlineKind::Text(text), range));
            };
            let found = range.start + found.start..range.start + found.end;
            self.plain_text(marked, range.start..found.start);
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
