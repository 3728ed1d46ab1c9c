//! Echoes within a block that docutils gives up on as a whole.

use std::ops::Range;

use crate::diagnostic::Rule;
use crate::source::Span;
use crate::syntax::{Block, BlockKind, SyntaxNode, SyntaxTree, walk};

use super::{Ledger, Name};

/// Complaints about a directive's content as a whole.
const OF_SHAPE: &[Rule] = &[Rule::InvalidContent, Rule::TableShape];

/// Mistakes that change which blocks there are.
const OF_STRUCTURE: &[Rule] = &[
    Rule::ListAsText,
    Rule::ListOutsideItem,
    Rule::MalformedTable,
    Rule::MissingBlankLine,
    Rule::SwallowedBlock,
    Rule::UnexpectedIndentation,
];

/// Mistakes for which a directive is dropped, with all that it defines.
const OF_DIRECTIVE: &[Rule] = &[
    Rule::DetachedOption,
    Rule::DuplicateOption,
    Rule::ExtraArgument,
    Rule::InvalidArgument,
    Rule::InvalidContent,
    Rule::InvalidOption,
    Rule::MalformedCsv,
    Rule::MalformedOptions,
    Rule::MisplacedDirective,
    Rule::MissingArgument,
    Rule::MissingContent,
    Rule::OptionAsText,
    Rule::SwallowedContent,
    Rule::TableShape,
    Rule::UnexpectedContent,
    Rule::UnknownDirective,
    Rule::UnknownOption,
];

pub(super) fn trace<'a>(ledger: &mut Ledger, syntax: &'a SyntaxTree<'a>) {
    let is_failure = |rule| {
        OF_DIRECTIVE.contains(&rule)
            || matches!(rule, Rule::InvalidSubstitution | Rule::MisplacedTitle)
    };
    if !ledger.diagnostics.iter().any(|diagnostic| is_failure(diagnostic.rule)) {
        return;
    }
    walk(syntax.blocks, &mut |node| match node {
        SyntaxNode::Block(block) => match block.kind {
            BlockKind::Directive(_) => in_directive(ledger, block),
            BlockKind::Substitution(_) => in_substitution(ledger, block),
            BlockKind::Broken(fault) if fault.kind.rule() == Rule::MisplacedTitle => {
                in_title(ledger, block)
            }
            _ => {}
        },
        SyntaxNode::Siblings(_) | SyntaxNode::Directive(_) | SyntaxNode::Prose(_) => {}
    });
}

fn in_directive(ledger: &mut Ledger, block: &Block<'_>) {
    let inside = within(ledger, block.span());
    let first = |rules: &[Rule]| {
        inside.clone().find(|&index| rules.contains(&ledger.diagnostics[index].rule))
    };
    let (failure, shape, structure) = (first(OF_DIRECTIVE), first(OF_SHAPE), first(OF_STRUCTURE));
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
    let is_refusal = |index: &usize| ledger.diagnostics[*index].rule == Rule::InvalidSubstitution;
    let Some(refusal) = inside.clone().rfind(is_refusal) else { return };
    let cause = inside.clone().find(|index| !is_refusal(index)).unwrap_or(refusal);
    ledger.diagnostics[refusal].hides = Some(block.span());
    ledger.link(refusal, cause);
}

/// The length of an underline does not matter where there can be no title.
fn in_title(ledger: &mut Ledger, block: &Block<'_>) {
    let inside = within(ledger, block.span());
    let first = |rule| inside.clone().find(|&index| ledger.diagnostics[index].rule == rule);
    let (Some(cause), echo) = (first(Rule::MisplacedTitle), first(Rule::ShortUnderline)) else {
        return;
    };
    ledger.diagnostics[cause].defines.extend([Name::new(block.lines[0].text), Name::Level]);
    if let Some(echo) = echo {
        ledger.link(echo, cause);
    }
}

fn within(ledger: &Ledger, span: Span) -> Range<usize> {
    let before = |end| ledger.diagnostics.partition_point(|diagnostic| diagnostic.span.start < end);
    before(span.start)..before(span.end)
}
