//! Echoes that start in a stretch which their cause explains.

use std::cmp::Reverse;

use crate::diagnostic::Group;
use crate::lint::fix::Sites;
use crate::source::Span;
use crate::syntax::SyntaxTree;

use super::Ledger;

/// Of two diagnostics that explain each other, the one whose stretch starts first is the cause, then
/// the one whose stretch is longer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Stretch {
    start: u32,
    end: Reverse<u32>,
    /// Between equals, the cause that comes before its stretch wins over the one within it.
    origin: u32,
    /// Then the rule that knows more wins over the one that restates the parser.
    is_restated: bool,
    /// Then the one that points more closely.
    width: u32,
    cause: usize,
}

pub(super) fn trace<'a>(ledger: &mut Ledger, syntax: &'a SyntaxTree<'a>) {
    let mut stretches: Vec<_> =
        (0..ledger.diagnostics.len()).flat_map(|cause| stretches_of(ledger, cause)).collect();
    if stretches.is_empty() {
        return;
    }
    stretches.sort_unstable();
    // A stretch of several lines in a table runs through the cells beside it.
    let starts: Vec<_> =
        ledger.diagnostics.iter().map(|diagnostic| diagnostic.span.start).collect();
    let sites = Sites::find(syntax.blocks, starts.clone());
    let cell = |index: usize| sites.at(starts[index]).cell.map(|(cell, _)| cell.span);
    let reaches = |cause, other| cell(cause).is_none_or(|span| Some(span) == cell(other));

    let (mut waiting, mut open) = (stretches.into_iter().peekable(), Vec::<Stretch>::new());
    for (index, &start) in starts.iter().enumerate() {
        open.retain(|stretch| stretch.end.0 > start);
        while let Some(next) = waiting.next_if(|stretch| stretch.start <= start) {
            let covers =
                |outer: &Stretch| outer.end <= next.end && reaches(outer.cause, next.cause);
            if next.end.0 > start && !open.iter().any(covers) {
                open.push(next);
            }
        }
        if let Some(stretch) = open.iter().find(|stretch| reaches(stretch.cause, index)) {
            ledger.link(index, stretch.cause);
        }
    }
}

fn stretches_of(ledger: &Ledger, cause: usize) -> impl Iterator<Item = Stretch> {
    let diagnostic = &ledger.diagnostics[cause];
    let is_restated = diagnostic.rule.group == Group::Markup;
    let width = diagnostic.span.end.saturating_sub(diagnostic.span.start);
    let stretch = move |&Span { start, end }| Stretch {
        start,
        end: Reverse(end),
        origin: diagnostic.span.start.min(start),
        is_restated,
        width,
        cause,
    };
    diagnostic.explains.iter().map(stretch)
}
