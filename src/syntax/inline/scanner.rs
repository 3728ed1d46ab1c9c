//! Finds the inline markup that has delimiters, and skips the plain text between.

use std::ops::Range;

use bumpalo::Bump;

use crate::diagnostic::Delimiter;
use crate::dialect::punctuation::is_pair;
use crate::source::Passage;
use crate::source::chars::{AsciiSet, is_alphanumeric, is_space};
use crate::source::escape::MARK;
use crate::source::name::simple_name_len;
use crate::syntax::marker::{LabelKind, note_label};
use crate::syntax::tree::{Inline, InlineKind, Interpreted, Link, ReferenceKind};

use super::boundary::Boundaries;
use super::link;

/// A position in one passage, from which the next markup is looked for.
pub struct Scanner<'a, 'm> {
    arena: &'a Bump,
    passage: Passage<'a>,
    /// The passage's text, with a stand-in for each backslash that escapes a character.
    marked: &'a str,
    boundaries: Boundaries,
    /// Where the last markup ended. The next may start right there, whatever precedes it.
    last_end: usize,
    /// No further markup starts before this offset.
    scanned: usize,
    /// No reference name starts before this offset. It keeps a long word from being read once for
    /// each hyphen.
    no_name_before: usize,
    /// The offsets of the characters ahead that may start or end markup, such as `*` and `_`.
    marks: &'m [usize],
    /// For each [`Delimiter`], whether the rest of the text is known to have no closing mark. It
    /// keeps a failed search from being repeated.
    exhausted: [bool; 6],
}

/// What starts at one offset of the text.
enum Scanned<'a> {
    Markup(Inline<'a>),
    /// An opening mark in quotes, as in `"*"`, which ends at this offset.
    Quoted(usize),
}

/// What follows the closing backtick of interpreted text or a link.
struct Suffix {
    /// The length of `:role:`, or zero.
    role: usize,
    underscores: usize,
}

impl<'a, 'm> Scanner<'a, 'm> {
    /// A scanner at the start of `passage`. The fields explain `marked` and `marks`.
    pub fn new(
        arena: &'a Bump,
        passage: Passage<'a>,
        marked: &'a str,
        marks: &'m [usize],
        boundaries: Boundaries,
    ) -> Self {
        debug_assert!(marked.len() == passage.text.len() && marks.is_sorted());
        Self {
            arena,
            passage,
            marked,
            boundaries,
            last_end: 0,
            scanned: 0,
            no_name_before: 0,
            marks,
            exhausted: [false; 6],
        }
    }

    /// The next markup, and the offsets of the marks in the plain text before it.
    #[inline]
    pub fn next_markup(&mut self) -> (Option<Inline<'a>>, &'m [usize]) {
        let passed = self.marks;
        while let Some(mark) = self.next_mark() {
            // A role or a reference name starts before its mark.
            let mut start = self.scanned
                + self.marked[self.scanned..mark].trim_end_matches(may_lead_to_mark).len();
            let found = loop {
                match self.markup_at(start) {
                    None if start < mark => start += 1,
                    found => break found,
                }
            };
            match found {
                None => self.scanned = mark + 1,
                Some(Scanned::Quoted(end)) => (self.last_end, self.scanned) = (end, end),
                Some(Scanned::Markup(inline)) => {
                    let range = inline.range();
                    (self.last_end, self.scanned) = (range.end, range.end);
                    let before = passed.iter().take_while(|&&mark| mark < range.start).count();
                    let inner = self.marks.iter().take_while(|&&mark| mark < range.end).count();
                    self.marks = &self.marks[inner..];
                    return (Some(inline), &passed[..before]);
                }
            }
        }
        (None, passed)
    }

    /// The offset of the next mark that markup can be recognised by.
    fn next_mark(&mut self) -> Option<usize> {
        static OF_MARKUP: AsciiSet = AsciiSet::EMPTY.with(b"*`_|");
        let may_be_markup = |&mark: &usize| {
            mark >= self.scanned && OF_MARKUP.contains(self.marked.as_bytes()[mark])
        };
        self.marks = &self.marks[self.marks.iter().position(may_be_markup)?..];
        Some(self.marks[0])
    }

    #[inline(always)]
    fn markup_at(&mut self, start: usize) -> Option<Scanned<'a>> {
        if !self.boundaries.may_start(self.marked.get(self.last_end..start)?) {
            return None;
        }
        match &self.marked.as_bytes()[start..] {
            [b'*', b'*', ..] => self.enclosed(start, "**", Delimiter::Strong),
            [b'*', ..] => self.enclosed(start, "*", Delimiter::Emphasis),
            [b'`', b'`', ..] => self.enclosed(start, "``", Delimiter::Literal),
            [b'_', b'`', ..] => self.enclosed(start, "_`", Delimiter::Target),
            [b'|', b'|', ..] => None,
            [b'|', ..] => self.enclosed(start, "|", Delimiter::Substitution),
            [b'`', ..] => self.backticks(start, start),
            [b':', ..] => self.backticks(start, start + role_len(&self.marked[start..])?),
            [b'[', ..] => self.note_reference(start),
            _ => self.simple_link(start),
        }
    }

    /// Parses markup whose content is just text between two marks.
    #[inline(always)]
    fn enclosed(
        &mut self,
        start: usize,
        opening: &str,
        delimiter: Delimiter,
    ) -> Option<Scanned<'a>> {
        let inner = start + opening.len();
        if self.marked[inner..].starts_with(is_space) {
            return None;
        }
        if self.is_quoted(start, inner) {
            return Some(Scanned::Quoted(inner));
        }
        let closing = if delimiter == Delimiter::Target { "`" } else { opening };
        let boundaries = self.boundaries;
        let found = self.find_closing(
            inner,
            closing,
            delimiter,
            #[inline(always)]
            |before, after| {
                let may_close = !before
                    .ends_with(|c| is_space(c) || c == MARK && delimiter != Delimiter::Literal);
                let most = if delimiter == Delimiter::Substitution { 2 } else { 0 };
                underscores(after, most, boundaries).filter(|_| may_close)
            },
        );
        let Some((close, underscores)) = found else {
            return Some(markup(InlineKind::Unclosed(delimiter), start..inner));
        };
        let text = &self.marked[inner..close];
        let kind = match delimiter {
            Delimiter::Emphasis => InlineKind::Emphasis(text),
            Delimiter::Strong => InlineKind::Strong(text),
            Delimiter::Substitution => InlineKind::Substitution(text, reference_kind(underscores)),
            Delimiter::Target => InlineKind::Target(text),
            Delimiter::Literal | Delimiter::Backtick => {
                InlineKind::Literal(&self.passage.text[inner..close])
            }
        };
        Some(markup(kind, start..close + closing.len() + underscores))
    }

    /// Parses interpreted text or a phrase link. Any role before it reaches from `start` to `tick`.
    #[inline(never)]
    fn backticks(&mut self, start: usize, tick: usize) -> Option<Scanned<'a>> {
        let inner = tick + 1;
        if self.marked[tick..].strip_prefix('`')?.starts_with(|c| c == '`' || is_space(c)) {
            return None;
        }
        if start == tick && self.is_quoted(start, inner) {
            return Some(Scanned::Quoted(inner));
        }
        let boundaries = self.boundaries;
        let found = self.find_closing(inner, "`", Delimiter::Backtick, |before, after| {
            let unless_escaped = before.strip_suffix(|c| c == MARK || is_space(c));
            unless_escaped
                .is_none_or(|rest| rest.ends_with(MARK))
                .then(|| Suffix::of(after, boundaries))?
        });
        let Some((close, suffix)) = found else {
            return Some(markup(InlineKind::Unclosed(Delimiter::Backtick), tick..inner));
        };
        let role = |start: usize, length: usize| {
            (length > 0).then(|| self.passage.slice(start + 1..start + length - 1))
        };
        let (text, written) = (&self.marked[inner..close], self.passage.slice(inner..close));
        let (prefix_role, suffix_role) = (role(start, tick - start), role(close + 1, suffix.role));
        let kind = match (prefix_role, suffix_role, reference_kind(suffix.underscores)) {
            (Some(_), Some(_), _) => InlineKind::TwoRoles,
            (None, None, Some(kind)) => {
                let link = link::phrase(self.arena, text, written, kind, boundaries);
                InlineKind::Link(self.arena.alloc(link))
            }
            (_, _, Some(_)) => InlineKind::RoleOnLink,
            (before, after, None) => InlineKind::Interpreted(self.arena.alloc(Interpreted {
                role: before.or(after),
                text,
                written,
            })),
        };
        Some(markup(kind, start..close + 1 + suffix.role + suffix.underscores))
    }

    /// The first `closing` mark from `inner` on that `accept` takes, given the text around it.
    /// Content cannot be empty, so a first one right at `inner` leaves the markup unclosed.
    #[inline(always)]
    fn find_closing<T>(
        &mut self,
        inner: usize,
        closing: &str,
        delimiter: Delimiter,
        accept: impl Fn(&str, &str) -> Option<T>,
    ) -> Option<(usize, T)> {
        if self.exhausted[delimiter as usize] {
            return None;
        }
        let mut found = None;
        for (index, &mark) in self.marks.iter().enumerate() {
            if mark >= inner
                && let Some(after) = self.marked[mark..].strip_prefix(closing)
                && let Some(accepted) = accept(&self.marked[inner..mark], after)
            {
                found = Some((mark, accepted));
                if mark > inner {
                    self.marks = &self.marks[index..];
                }
                break;
            }
        }
        self.exhausted[delimiter as usize] = found.is_none();
        found.filter(|(close, _)| *close > inner)
    }

    /// Whether the opening mark from `start` to `inner` stands between matching quotes or brackets,
    /// or ends the text.
    #[inline(always)]
    fn is_quoted(&self, start: usize, inner: usize) -> bool {
        let before = self.marked[self.last_end..start].chars().next_back();
        before.is_some_and(|before| {
            self.marked[inner..].chars().next().is_none_or(|after| is_pair(before, after))
        })
    }

    /// Parses `[label]_`.
    fn note_reference(&self, start: usize) -> Option<Scanned<'a>> {
        let (kind, label) = note_label(&self.marked[start..])?;
        let end = start + label.len() + "[]_".len();
        let after = self.marked[end - 1..].strip_prefix('_')?;
        let kind = match kind {
            LabelKind::Footnote => InlineKind::FootnoteReference(label),
            LabelKind::Citation => InlineKind::CitationReference(label),
        };
        self.boundaries.may_end(after).then(|| markup(kind, start..end))
    }

    /// Parses `name_` or `name__`.
    fn simple_link(&mut self, start: usize) -> Option<Scanned<'a>> {
        if start < self.no_name_before {
            return None;
        }
        let rest = &self.marked[start..];
        let longest = Some(simple_name_len(rest)).filter(|&length| length > 0)?;
        self.no_name_before = start + longest;
        let ending = |length: usize| {
            let count = underscores(&rest[length..], 2, self.boundaries)?;
            (count > 0).then_some((length, count))
        };
        let (length, underscores) =
            ending(longest).or_else(|| ending(rest[..longest].rfind('_')?))?;
        self.no_name_before = start;
        let link =
            Link { text: &rest[..length], kind: reference_kind(underscores)?, embedded: None };
        Some(markup(InlineKind::Link(self.arena.alloc(link)), start..start + length + underscores))
    }
}

impl Suffix {
    /// The longest suffix of `after` at which markup may end.
    fn of(after: &str, boundaries: Boundaries) -> Option<Self> {
        let with_role = |role: usize| {
            Some(Self { role, underscores: underscores(&after[role..], 2, boundaries)? })
        };
        let name = after.strip_prefix(':').map_or("", |rest| &rest[..simple_name_len(rest)]);
        let shorter_role = name.rfind(':').map(|colon| colon + "::".len());
        role_len(after).or(shorter_role).and_then(with_role).or_else(|| with_role(0))
    }
}

#[inline]
fn markup(kind: InlineKind<'_>, range: Range<usize>) -> Scanned<'_> {
    Scanned::Markup(Inline::new(kind, range))
}

/// The length of the `:role:` that `text` starts with.
fn role_len(text: &str) -> Option<usize> {
    let rest = text.strip_prefix(':')?;
    let name = simple_name_len(rest);
    (name > 0 && rest[name..].starts_with(':')).then_some(name + "::".len())
}

/// The number of underscores, up to `most`, that `after` starts with, if markup may end after them.
#[inline]
fn underscores(after: &str, most: usize, boundaries: Boundaries) -> Option<usize> {
    let count = after.bytes().take(most).take_while(|&byte| byte == b'_').count();
    boundaries.may_end(&after[count..]).then_some(count)
}

fn reference_kind(underscores: usize) -> Option<ReferenceKind> {
    match underscores {
        0 => None,
        1 => Some(ReferenceKind::Named),
        _ => Some(ReferenceKind::Anonymous),
    }
}

/// Whether `c` can be part of a role, a reference name or a footnote's label.
fn may_lead_to_mark(c: char) -> bool {
    static ASCII: AsciiSet = AsciiSet::ALPHANUMERIC.with(b"-.+:[]#");
    if c.is_ascii() { ASCII.contains(c as u8) } else { is_alphanumeric(c) }
}
