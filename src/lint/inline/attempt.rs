//! Markup as its author probably meant it.

use std::ops::Range;

use crate::diagnostic::{Rule, Safety};
use crate::lint::builder::DiagnosticBuilder;
use crate::lint::fix::FixBuilder;
use crate::source::{Passage, Span};
use crate::syntax::InlineKind;

use super::run::Run;
use super::tag::Tag;

/// A piece of markup that the parser does not read the way it looks.
///
/// All diagnostics on one attempt explain the same stretch, so only the first is shown: that of the
/// rule which comes first in the list.
#[derive(Clone, Debug)]
pub struct Attempt<'a> {
    pub passage: Passage<'a>,
    pub tag: Option<Tag>,
    pub marks: Marks<'a>,
    /// What the parser made of the first mark.
    pub reading: InlineKind<'a>,
    /// The end of the text that the parser misreads because of it.
    pub misread_end: usize,
}

#[derive(Clone, Debug)]
pub enum Marks<'a> {
    Pair(Run<'a>, Run<'a>),
    /// A pair, and the first complete piece of markup between them.
    Around(Run<'a>, Range<usize>, Run<'a>),
    Opening(Run<'a>),
    Closing(Run<'a>),
}

impl<'a> Marks<'a> {
    pub fn first(&self) -> Run<'a> {
        let (Self::Pair(run, _) | Self::Around(run, ..) | Self::Opening(run) | Self::Closing(run)) =
            self;
        *run
    }

    pub fn last(&self) -> Run<'a> {
        let (Self::Pair(_, run) | Self::Around(.., run) | Self::Opening(run) | Self::Closing(run)) =
            self;
        *run
    }
}

impl<'a> Attempt<'a> {
    /// Its marks and what is between them, with any tag before and underscores after.
    pub fn range(&self) -> Range<usize> {
        let start = self.tag.as_ref().map_or(self.marks.first().start, |tag| tag.range.start);
        match self.marks {
            Marks::Opening(run) => start..run.end,
            _ => start..self.marks.last().end_of_underscores(),
        }
    }

    /// Its marks, if they are a pair of equal length.
    pub fn balanced(&self) -> Option<(Run<'a>, Run<'a>)> {
        let Marks::Pair(opening, closing) = self.marks else { return None };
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

    /// What to call it in a message.
    pub fn noun(&self) -> &'static str {
        match self.marks.first().as_str() {
            _ if self.tag.is_some() => "role",
            "*" => "emphasis",
            stars if stars.starts_with('*') => "strong emphasis",
            bars if bars.starts_with('|') => "substitution",
            _ if self.underscores() > 0 => "link",
            "`" => "interpreted text",
            _ => "literal",
        }
    }

    /// A fix that replaces both of its delimiters with `marks`.
    pub fn fix_marks(&self, safety: Safety, title: &str, marks: &str) -> FixBuilder {
        FixBuilder::new(safety, title)
            .replace(self.span_at(self.marks.first().range()), marks)
            .replace(self.span_at(self.marks.last().range()), marks)
    }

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
