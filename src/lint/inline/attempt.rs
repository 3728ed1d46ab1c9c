//! Markup as its author probably meant it.

use std::ops::Range;

use crate::diagnostic::{Rule, Safety};
use crate::lint::builder::DiagnosticBuilder;
use crate::lint::fix::FixBuilder;
use crate::source::{Passage, Span};
use crate::syntax::InlineKind;

use super::ahead;
use super::delimiter_run::DelimiterRun;
use super::role_prefix::RolePrefix;

/// A piece of markup that the parser does not read the way it looks.
///
/// All diagnostics on one attempt explain the same stretch, so only the first is shown: that of the
/// rule which comes first in the list.
#[derive(Clone, Debug)]
pub struct MarkupAttempt<'a> {
    pub passage: Passage<'a>,
    /// The role name before its opening delimiter.
    pub prefix: Option<RolePrefix>,
    pub marks: Delimiters<'a>,
    /// What the parser made of the first mark.
    pub reading: InlineKind<'a>,
    /// The end of the text that the parser misreads because of it.
    pub misread_end: usize,
}

/// The runs of backticks, stars or bars that an attempt has.
#[derive(Clone, Debug)]
pub enum Delimiters<'a> {
    /// An opening and a closing run.
    Pair(DelimiterRun<'a>, DelimiterRun<'a>),
    /// A pair, and the first complete piece of markup between them.
    Around(DelimiterRun<'a>, Range<usize>, DelimiterRun<'a>),
    /// A run that nothing closes.
    Opening(DelimiterRun<'a>),
    /// A run that nothing opens.
    Closing(DelimiterRun<'a>),
}

impl<'a> Delimiters<'a> {
    /// The first or only run.
    pub fn first(&self) -> DelimiterRun<'a> {
        let (Self::Pair(run, _) | Self::Around(run, ..) | Self::Opening(run) | Self::Closing(run)) =
            self;
        *run
    }

    /// The last or only run.
    pub fn last(&self) -> DelimiterRun<'a> {
        let (Self::Pair(_, run) | Self::Around(.., run) | Self::Opening(run) | Self::Closing(run)) =
            self;
        *run
    }
}

impl<'a> MarkupAttempt<'a> {
    /// Its delimiters and their content, with any role prefix before and underscores after.
    pub fn range(&self) -> Range<usize> {
        let start =
            self.prefix.as_ref().map_or(self.marks.first().start, |prefix| prefix.range.start);
        match self.marks {
            Delimiters::Opening(run) => start..run.end,
            _ => start..self.marks.last().end_of_underscores(),
        }
    }

    /// Its marks, if they are a pair of equal length.
    pub fn balanced(&self) -> Option<(DelimiterRun<'a>, DelimiterRun<'a>)> {
        let Delimiters::Pair(opening, closing) = self.marks else { return None };
        (opening.len() == closing.len()).then_some((opening, closing))
    }

    /// What is between its marks.
    pub fn content(&self) -> &'a str {
        self.passage.text.get(self.marks.first().end..self.marks.last().start).unwrap_or_default()
    }

    /// How many underscores follow it.
    pub fn underscores(&self) -> usize {
        self.range().end - self.marks.last().end
    }

    /// Whether the parser reads emphasis whose inner stars are all those of `*args` or `**kwargs`.
    pub fn holds_only_starred_names(&self) -> bool {
        let (InlineKind::Emphasis(content) | InlineKind::Strong(content)) = self.reading else {
            return false;
        };
        let is_name = |part: &str| ["args", "kw"].iter().any(|name| part.starts_with(name));
        let mut parts = content.split('*').filter(|part| !part.is_empty());
        // The name that the emphasis ends with is rather one that was meant to be emphasised.
        parts.next().is_some_and(|first| !is_name(first))
            && parts.clone().all(is_name)
            && parts.next_back().is_some_and(|last| last.contains(' '))
    }

    /// Whether its first backtick stands for an apostrophe.
    pub fn has_apostrophe(&self) -> bool {
        let first = self.marks.first();
        let ending = ahead(self.passage.text, first.end).split(' ').next().unwrap_or_default();
        first.as_str() == "`"
            && first.before().is_some_and(char::is_alphabetic)
            && ["d", "ll", "m", "re", "s", "t", "ve"].contains(&ending)
    }

    /// What to call it in a message.
    pub fn noun(&self) -> &'static str {
        match self.marks.first().as_str() {
            _ if self.prefix.is_some() => "role",
            "*" => "emphasis",
            stars if stars.starts_with('*') => "bold text",
            bars if bars.starts_with('|') => "substitution",
            _ if self.underscores() > 0 => "link",
            "`" => "text in backticks",
            _ => "literal",
        }
    }

    /// A fix that replaces both of its delimiters with `marks`.
    pub fn fix_marks(&self, safety: Safety, title: &str, marks: &str) -> FixBuilder {
        FixBuilder::new(safety, title)
            .replace(self.span_at(self.marks.first().range()), marks)
            .replace(self.span_at(self.marks.last().range()), marks)
    }

    /// The span of a range in its passage.
    pub fn span_at(&self, range: Range<usize>) -> Span {
        self.passage.span_at(range)
    }

    /// A diagnostic on all of it, which explains whatever the parser misreads because of it.
    pub fn diagnostic(&self, rule: &'static Rule, message: impl Into<String>) -> DiagnosticBuilder {
        let range = self.range();
        rule.at(self.span_at(range.clone()), message)
            .explaining(self.span_at(range.start..self.misread_end.max(range.end)))
    }
}
