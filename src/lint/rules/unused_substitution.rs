//! Substitutions that nothing uses.

use rustc_hash::FxHashSet;

use crate::source::{Span, escape, name};
use crate::syntax::{self, BlockKind, DirectiveStatus, InlineKind, SyntaxNode, SyntaxTree};

use super::prelude::*;

pub static UNUSED_SUBSTITUTION: RuleDefinition =
    rule!("unused-substitution", Style, Contextual, NotInDocstrings)
        .checks(&[Check::Document(check)]);

/// Those in an included file are spared: other documents may include it for them.
fn check(checker: &mut Checker<'_, '_>) {
    let (syntax, arena) = (checker.syntax, checker.document.context.arena);
    if checker.document.sphinx.has_generated_text {
        return;
    }
    let mut used: Vec<_> =
        unread_text(syntax).into_iter().flat_map(|line| line.split('|')).collect();
    let mut defined = Vec::new();
    syntax::walk(syntax.blocks, &mut |node| match node {
        SyntaxNode::Prose(prose) => {
            used.extend(prose.inlines.iter().filter_map(|inline| match inline.kind {
                InlineKind::Substitution(name, _) => Some(name),
                _ => None,
            }))
        }
        SyntaxNode::Block(block) => {
            if let BlockKind::Substitution(substitution) = block.kind {
                defined.push(substitution.name);
            }
        }
        SyntaxNode::Siblings(_) | SyntaxNode::Directive(_) => {}
    });
    let key = |marked| name::normalize(arena, escape::resolve(arena, marked));
    let used: FxHashSet<_> = used.into_iter().map(key).collect();
    let own = syntax.sources.region_at(Span::default());
    let own = own.span(own.range.clone());
    for name in defined.into_iter().filter(|name| name.span().end <= own.end) {
        if !used.contains(key(escape::mark(arena, name.text))) {
            let message = format!("nothing uses the substitution \"{}\"", name.text);
            checker.report(UNUSED_SUBSTITUTION.at(name.span(), message).help("remove it"));
        }
    }
}

/// The lines of directives that are not understood, in which there may be references.
fn unread_text<'a>(syntax: &'a SyntaxTree<'a>) -> Vec<&'a str> {
    let mut lines = Vec::new();
    syntax::walk(syntax.blocks, &mut |node| match node {
        SyntaxNode::Directive(directive)
            if !matches!(directive.status, DirectiveStatus::Known(_)) =>
        {
            lines.extend(directive.block.iter().map(|line| line.text));
        }
        SyntaxNode::Block(block) if matches!(block.kind, BlockKind::Broken(_)) => {
            lines.extend(block.lines.iter().map(|line| line.text));
        }
        _ => {}
    });
    lines
}
