//! Consequences that start in a span which their cause explains.

use std::cmp::Reverse;

use crate::diagnostic::Group;
use crate::lint::fix::LayoutMap;
use crate::source::Span;

use super::Cascade;

/// A span that a diagnostic explains, ordered by precedence.
///
/// Of two diagnostics that explain each other, the one whose span starts first is the cause, then
/// the one whose span is longer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct ExplainedSpan {
    start: u32,
    end: Reverse<u32>,
    /// Between equals, the cause that comes before its span wins over the one within it.
    origin: u32,
    /// Then the rule that knows more wins over the one that restates the parser.
    is_restated: bool,
    /// Then the one that points more closely.
    width: u32,
    cause: usize,
}

/// Links each diagnostic to the one that explains the span which it starts in.
pub(super) fn trace(cascade: &mut Cascade, layout: &LayoutMap) {
    let mut spans: Vec<_> =
        (0..cascade.diagnostics.len()).flat_map(|cause| explained_by(cascade, cause)).collect();
    if spans.is_empty() {
        return;
    }
    spans.sort_unstable();
    // A span of several lines in a table runs through the cells beside it.
    let starts: Vec<_> = cascade.diagnostics.iter().map(|it| it.span.start).collect();
    let cell = |index: usize| layout.cell_at(starts[index]);
    let reaches = |cause, other| cell(cause).is_none_or(|span| Some(span) == cell(other));

    let (mut waiting, mut open) = (spans.into_iter().peekable(), Vec::<ExplainedSpan>::new());
    for (index, &start) in starts.iter().enumerate() {
        open.retain(|span| span.end.0 > start);
        while let Some(next) = waiting.next_if(|span| span.start <= start) {
            let covers =
                |outer: &ExplainedSpan| outer.end <= next.end && reaches(outer.cause, next.cause);
            if next.end.0 > start && !open.iter().any(covers) {
                open.push(next);
            }
        }
        if let Some(span) = open.iter().find(|span| reaches(span.cause, index)) {
            cascade.link(index, span.cause);
        }
    }
}

fn explained_by(cascade: &Cascade, cause: usize) -> impl Iterator<Item = ExplainedSpan> {
    let diagnostic = &cascade.diagnostics[cause];
    let is_restated = diagnostic.rule.group == Group::Markup;
    let width = diagnostic.span.end.saturating_sub(diagnostic.span.start);
    let span = move |&Span { start, end }| ExplainedSpan {
        start,
        end: Reverse(end),
        origin: diagnostic.span.start.min(start),
        is_restated,
        width,
        cause,
    };
    diagnostic.explains.iter().map(span)
}
