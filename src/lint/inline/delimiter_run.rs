//! Runs of one delimiter, and which of them belong together.

use std::ops::Range;

use crate::dialect::punctuation::{is_pair, may_follow_markup, may_precede_markup};
use crate::source::escape::is_escaped;

use super::{REACH, ahead, behind, char_at, char_before, is_zero_width};

/// One or more backticks, stars or bars in a row.
#[derive(Clone, Copy, Debug)]
pub struct DelimiterRun<'a> {
    text: &'a str,
    pub start: usize,
    pub end: usize,
}

/// The run that was meant to close another.
pub struct Closer<'a> {
    pub closing: DelimiterRun<'a>,
    /// The first complete piece of markup on the way there.
    pub nested: Option<Range<usize>>,
}

impl<'a> DelimiterRun<'a> {
    /// The run that starts at that offset of `text`.
    pub fn at(text: &'a str, start: usize) -> Self {
        let rest = &text.as_bytes()[start..];
        Self { text, start, end: start + rest.iter().take_while(|&&byte| byte == rest[0]).count() }
    }

    /// The byte that it repeats.
    pub fn mark(self) -> u8 {
        self.text.as_bytes()[self.start]
    }

    pub fn len(self) -> usize {
        self.end - self.start
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn as_str(self) -> &'a str {
        &self.text[self.range()]
    }

    /// The character before it.
    pub fn before(self) -> Option<char> {
        char_before(self.text, self.start)
    }

    /// The character after it.
    pub fn after(self) -> Option<char> {
        char_at(self.text, self.end)
    }

    /// Where it ends together with any underscores after it.
    pub fn end_of_underscores(self) -> usize {
        self.text.len() - self.text[self.end..].trim_start_matches('_').len()
    }

    /// Whether it stands between matching quotes or brackets, and so for itself.
    pub fn is_quoted(self) -> bool {
        self.before().zip(self.after()).is_some_and(|(before, after)| is_pair(before, after))
    }

    /// Whether its neighbours allow it to close markup.
    pub fn may_close(self) -> bool {
        self.before().is_some_and(|c| !c.is_whitespace())
            && char_at(self.text, self.end_of_underscores())
                .is_none_or(|c| may_follow_markup(c) || is_zero_width(c))
    }

    /// The run that an author would expect to close this one.
    pub fn closer(self) -> Option<Closer<'a>> {
        self.outer_closer().or_else(|| self.closer_after(self.next()?, None))
    }

    /// The closer of three backticks that are one backtick and the start of a literal inside it.
    fn outer_closer(self) -> Option<Closer<'a>> {
        let inner = (self.as_str() == "```").then(|| self.next())?.filter(|run| run.len() == 2)?;
        let outer = Self { end: self.start + 1, ..self };
        outer.closer_after(inner.next()?, Some(outer.end..inner.end))
    }

    /// The closer at or after `run`, past any complete markup on the way.
    fn closer_after(self, mut run: Self, mut nested: Option<Range<usize>>) -> Option<Closer<'a>> {
        while run.opens_other_markup() {
            let Some(inner_closing) = run.next().filter(|next| run.is_closed_by(*next)) else {
                return self.shared_closer(run, nested.clone()).or_else(|| {
                    (nested.is_none() && self.is_late_closing(run))
                        .then_some(Closer { closing: run, nested })
                });
            };
            nested.get_or_insert(run.start..inner_closing.end);
            run = inner_closing.next().filter(|next| next.start < self.end + REACH)?;
        }
        (nested.is_none() || self.is_closed_by(run)).then_some(Closer { closing: run, nested })
    }

    /// Splits a run that closes both `inner` and this one, as in `*very **late***`.
    fn shared_closer(self, inner: Self, nested: Option<Range<usize>>) -> Option<Closer<'a>> {
        let both = inner
            .next()
            .filter(|run| run.len() == inner.len() + self.len() && !run.starts_word())?;
        let closing = Self { start: both.start + inner.len(), ..both };
        Some(Closer { closing, nested: nested.or(Some(inner.start..closing.start)) })
    }

    /// Whether `other`, which starts a word, closes this with the space on its wrong side.
    fn is_late_closing(self, other: Self) -> bool {
        let content = &self.text[self.end..other.start];
        other.as_str() == self.as_str()
            && content.ends_with(' ')
            && (self.mark() == b'`' || content.ends_with(": "))
    }

    /// Whether it looks more like the start of new markup than like the end of any.
    pub fn opens_other_markup(self) -> bool {
        self.starts_word()
            || self.before().is_some_and(may_precede_markup)
                && self.after().is_some_and(|c| !c.is_whitespace())
                && self.next().is_some_and(|next| self.is_closed_by(next))
    }

    fn is_closed_by(self, other: Self) -> bool {
        other.len() == self.len() && other.may_close() && !other.starts_word()
    }

    /// Whether only brackets, quotes or a role's name precede it in its word, and text follows.
    fn starts_word(self) -> bool {
        let lead =
            behind(self.text, self.start).rsplit(char::is_whitespace).next().unwrap_or_default();
        let lead = lead.trim_start_matches(['(', '[', '"', '\'']);
        let prefix = lead.rsplit('`').next().unwrap_or_default();
        let is_role =
            self.len() == 1 && prefix.len() > 2 && prefix.starts_with(':') && prefix.ends_with(':');
        let mut rest = ahead(self.text, self.end).chars();
        let is_followed =
            rest.find(|c| !"_.,;:!?)".contains(*c)).is_some_and(|c| !c.is_whitespace());
        (lead.is_empty() || is_role) && is_followed
    }

    /// The next run of the same mark. Backslashes escape nothing in a literal.
    fn next(self) -> Option<Self> {
        let is_literal = self.as_str().starts_with("``");
        memchr::memchr_iter(self.mark(), ahead(self.text, self.end).as_bytes())
            .map(|offset| self.end + offset)
            .find(|&start| is_literal || !is_escaped(self.text, start))
            .map(|start| Self::at(self.text, start))
    }
}
