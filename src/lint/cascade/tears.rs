//! Echoes at both ends of inline markup that a slip in indentation has torn in two.

use crate::diagnostic::{Property, Rule};
use crate::lint::rules::{UNBALANCED_MARKUP, UNCLOSED_MARKUP};

use super::Ledger;

/// How far apart the two ends may be: a few lines.
const REACH: u32 = 300;

pub(super) fn trace(ledger: &mut Ledger) {
    for opening in 0..ledger.diagnostics.len() {
        let (first, rest) = (&ledger.diagnostics[opening], &ledger.diagnostics[opening + 1..]);
        if first.rule != UNCLOSED_MARKUP {
            continue;
        }
        let near = || rest.iter().take_while(|next| next.span.start - first.span.start < REACH);
        let find = |wanted: fn(&Rule) -> bool| {
            near().position(|next| wanted(next.rule)).map(|ahead| opening + 1 + ahead)
        };
        let previous = opening.checked_sub(1).filter(|&previous| {
            let previous = &ledger.diagnostics[previous];
            previous.rule.has(Property::SplitsParagraph)
                && first.span.start - previous.span.start < REACH
        });
        if let Some((tear, closing)) = find(|rule| rule.has(Property::SplitsParagraph))
            .or(previous)
            .zip(find(|rule| rule == UNBALANCED_MARKUP))
        {
            ledger.link(opening, tear);
            ledger.link(closing, tear);
        }
    }
}
