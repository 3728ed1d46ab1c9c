//! Echoes within a block that docutils gives up on as a whole.

use std::ops::Range;

use crate::diagnostic::{Property, Rule};
use crate::lint::builder::Prerequisite;
use crate::lint::rules::{INVALID_SUBSTITUTION, MISPLACED_TITLE, SHORT_UNDERLINE, rule_of};
use crate::source::Span;
use crate::syntax::{Block, BlockKind, SyntaxNode, SyntaxTree, walk};

use super::Ledger;

pub(super) fn trace<'a>(ledger: &mut Ledger, syntax: &'a SyntaxTree<'a>) {
    let is_failure = |rule: &Rule| {
        rule.has(Property::DropsDirective)
            || rule == INVALID_SUBSTITUTION
            || rule == MISPLACED_TITLE
    };
    if !ledger.diagnostics.iter().any(|diagnostic| is_failure(diagnostic.rule)) {
        return;
    }
    walk(syntax.blocks, &mut |node| match node {
        SyntaxNode::Block(block) => match block.kind {
            BlockKind::Directive(_) => in_directive(ledger, block),
            BlockKind::Substitution(_) => in_substitution(ledger, block),
            BlockKind::Broken(fault) if rule_of(fault.kind) == MISPLACED_TITLE => {
                in_title(ledger, block)
            }
            _ => {}
        },
        SyntaxNode::Siblings(_) | SyntaxNode::Directive(_) | SyntaxNode::Prose(_) => {}
    });
}

fn in_directive(ledger: &mut Ledger, block: &Block<'_>) {
    let inside = within(ledger, block.span());
    let first =
        |property| inside.clone().find(|&index| ledger.diagnostics[index].rule.has(property));
    let (failure, shape, structure) = (
        first(Property::DropsDirective),
        first(Property::JudgesContent),
        first(Property::ChangesBlocks),
    );
    if let Some(failure) = failure {
        ledger.diagnostics[failure].hides = Some(block.span());
    }
    if let Some((echo, cause)) = shape.zip(structure) {
        ledger.link(echo, cause);
    }
}

/// A definition is refused for any mistake in it.
fn in_substitution(ledger: &mut Ledger, block: &Block<'_>) {
    let inside = within(ledger, block.span());
    let is_refusal = |index: &usize| ledger.diagnostics[*index].rule == INVALID_SUBSTITUTION;
    let Some(refusal) = inside.clone().rfind(is_refusal) else { return };
    let cause = inside.clone().find(|index| !is_refusal(index)).unwrap_or(refusal);
    ledger.diagnostics[refusal].hides = Some(block.span());
    ledger.link(refusal, cause);
}

/// The length of an underline does not matter where there can be no title.
fn in_title(ledger: &mut Ledger, block: &Block<'_>) {
    let inside = within(ledger, block.span());
    let first = |rule: &Rule| inside.clone().find(|&index| ledger.diagnostics[index].rule == rule);
    let (Some(cause), echo) = (first(&MISPLACED_TITLE), first(&SHORT_UNDERLINE)) else {
        return;
    };
    ledger.diagnostics[cause]
        .defines
        .extend([Prerequisite::new(block.lines[0].text), Prerequisite::Level]);
    if let Some(echo) = echo {
        ledger.link(echo, cause);
    }
}

fn within(ledger: &Ledger, span: Span) -> Range<usize> {
    let before = |end| ledger.diagnostics.partition_point(|diagnostic| diagnostic.span.start < end);
    before(span.start)..before(span.end)
}
