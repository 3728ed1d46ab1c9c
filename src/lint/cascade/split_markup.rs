//! Consequences at both ends of inline markup that wrong indentation has split in two.

use crate::diagnostic::{Property, Rule};
use crate::lint::rules::{UNBALANCED_MARKUP, UNCLOSED_MARKUP};

use super::Cascade;

/// How far apart the two ends may be: a few lines.
const REACH: u32 = 300;

/// Links the unclosed start and the unmatched end to the mistake that splits their paragraph.
pub(super) fn trace(cascade: &mut Cascade) {
    for opening in 0..cascade.diagnostics.len() {
        let (first, rest) = (&cascade.diagnostics[opening], &cascade.diagnostics[opening + 1..]);
        if first.rule != UNCLOSED_MARKUP {
            continue;
        }
        let near = || rest.iter().take_while(|next| next.span.start - first.span.start < REACH);
        let find = |wanted: fn(&Rule) -> bool| {
            near().position(|next| wanted(next.rule)).map(|ahead| opening + 1 + ahead)
        };
        let previous = opening.checked_sub(1).filter(|&previous| {
            let previous = &cascade.diagnostics[previous];
            previous.rule.has(Property::SplitsParagraph)
                && first.span.start - previous.span.start < REACH
        });
        if let Some((split, closing)) = find(|rule| rule.has(Property::SplitsParagraph))
            .or(previous)
            .zip(find(|rule| rule == UNBALANCED_MARKUP))
        {
            cascade.link(opening, split);
            cascade.link(closing, split);
        }
    }
}
