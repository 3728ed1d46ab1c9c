//! Echoes at both ends of inline markup that a slip in indentation has torn in two.

use crate::diagnostic::Rule;

use super::Ledger;

const TEARS: &[Rule] = &[Rule::MissingBlankLine, Rule::UnexpectedIndentation];

/// How far apart the two ends may be: a few lines.
const REACH: u32 = 300;

pub(super) fn trace(ledger: &mut Ledger) {
    for opening in 0..ledger.diagnostics.len() {
        let (first, rest) = (&ledger.diagnostics[opening], &ledger.diagnostics[opening + 1..]);
        if first.rule != Rule::UnclosedMarkup {
            continue;
        }
        let near = || rest.iter().take_while(|next| next.span.start - first.span.start < REACH);
        let find = |rules: &[Rule]| {
            near().position(|next| rules.contains(&next.rule)).map(|ahead| opening + 1 + ahead)
        };
        let previous = opening.checked_sub(1).filter(|&previous| {
            let previous = &ledger.diagnostics[previous];
            TEARS.contains(&previous.rule) && first.span.start - previous.span.start < REACH
        });
        if let Some((tear, closing)) = find(TEARS).or(previous).zip(find(&[Rule::UnbalancedMarkup]))
        {
            ledger.link(opening, tear);
            ledger.link(closing, tear);
        }
    }
}
