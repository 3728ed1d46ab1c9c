//! Consequences within a block that docutils gives up on as a whole.

use std::ops::Range;

use crate::diagnostic::{Property, Rule};
use crate::lint::builder::{DiagnosticBuilder, Prerequisite};
use crate::lint::rules::{INVALID_SUBSTITUTION, MISPLACED_TITLE, SHORT_UNDERLINE, rule_of};
use crate::source::Span;
use crate::syntax::{BlockKind, SyntaxTree, walk_blocks};

use super::Cascade;

/// A block that docutils drops if it has a mistake.
pub(super) enum FallibleBlock {
    Directive(Span),
    Substitution(Span),
    /// A title where there can be none, and the name that it would define.
    MisplacedTitle(Span, Prerequisite),
}

impl FallibleBlock {
    /// All such blocks of a document, or none if no diagnostic tells of a failure.
    pub(super) fn all_in<'a, 'd>(
        syntax: &'a SyntaxTree<'a>,
        mut diagnostics: impl Iterator<Item = &'d DiagnosticBuilder>,
    ) -> Vec<Self> {
        let is_failure = |rule: &Rule| {
            rule.has(Property::DropsDirective)
                || rule == INVALID_SUBSTITUTION
                || rule == MISPLACED_TITLE
        };
        let mut blocks = Vec::new();
        if diagnostics.any(|diagnostic| is_failure(diagnostic.rule)) {
            walk_blocks(syntax.blocks, |block| {
                blocks.push(match block.kind {
                    BlockKind::Directive(_) => Self::Directive(block.span()),
                    BlockKind::Substitution(_) => Self::Substitution(block.span()),
                    BlockKind::Broken(message)
                        if rule_of(message.kind) == MISPLACED_TITLE
                            && let [title, ..] = block.lines =>
                    {
                        Self::MisplacedTitle(block.span(), Prerequisite::new(title.text))
                    }
                    _ => return,
                });
            });
        }
        blocks
    }

    /// Links the diagnostics in the block to the mistake that made it fail.
    pub(super) fn trace(&self, cascade: &mut Cascade) {
        match self {
            Self::Directive(span) => in_directive(cascade, *span),
            Self::Substitution(span) => in_substitution(cascade, *span),
            Self::MisplacedTitle(span, name) => in_title(cascade, *span, name),
        }
    }
}

fn in_directive(cascade: &mut Cascade, span: Span) {
    let inside = within(cascade, span);
    let first =
        |property| inside.clone().find(|&index| cascade.diagnostics[index].rule.has(property));
    let (failure, shape, structure) = (
        first(Property::DropsDirective),
        first(Property::JudgesContent),
        first(Property::ChangesBlocks),
    );
    if let Some(failure) = failure {
        cascade.diagnostics[failure].hides = Some(span);
    }
    if let Some((consequence, cause)) = shape.zip(structure) {
        cascade.link(consequence, cause);
    }
}

/// A definition is refused for any mistake in it.
fn in_substitution(cascade: &mut Cascade, span: Span) {
    let inside = within(cascade, span);
    let is_refusal = |index: &usize| cascade.diagnostics[*index].rule == INVALID_SUBSTITUTION;
    let Some(refusal) = inside.clone().rfind(is_refusal) else { return };
    let cause = inside.clone().find(|index| !is_refusal(index)).unwrap_or(refusal);
    cascade.diagnostics[refusal].hides = Some(span);
    cascade.link(refusal, cause);
}

/// The length of an underline does not matter where there can be no title.
fn in_title(cascade: &mut Cascade, span: Span, name: &Prerequisite) {
    let inside = within(cascade, span);
    let first = |rule: &Rule| inside.clone().find(|&index| cascade.diagnostics[index].rule == rule);
    let (Some(cause), consequence) = (first(&MISPLACED_TITLE), first(&SHORT_UNDERLINE)) else {
        return;
    };
    cascade.diagnostics[cause].defines.extend([name.clone(), Prerequisite::Level]);
    if let Some(consequence) = consequence {
        cascade.link(consequence, cause);
    }
}

fn within(cascade: &Cascade, span: Span) -> Range<usize> {
    let before =
        |end| cascade.diagnostics.partition_point(|diagnostic| diagnostic.span.start < end);
    before(span.start)..before(span.end)
}
