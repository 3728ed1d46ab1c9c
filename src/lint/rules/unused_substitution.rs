//! Substitutions that nothing uses.

use rustc_hash::FxHashSet;

use crate::source::{escape, name};

use super::prelude::*;

pub static UNUSED_SUBSTITUTION: RuleDefinition =
    rule!("unused-substitution", Style, Contextual, NotInDocstrings)
        .checks(&[Check::Document(check)]);

/// Reports those in the document's own file. Other documents may use those of an included one.
fn check(checker: &mut Checker<'_, '_>) {
    let (syntax, arena) = (checker.syntax, checker.document.context.arena);
    if checker.document.sphinx.brings_in_text() {
        return;
    }
    let (mut used, mut defined) = (Vec::new(), Vec::new());
    // Blocks that are not understood may hold references too.
    let mut unread: Vec<Slice<'_>> = Vec::new();
    syntax::walk(syntax.blocks, &mut |node| match node {
        SyntaxNode::Prose(prose) => {
            used.extend(prose.inlines.iter().filter_map(|inline| match inline.kind {
                InlineKind::Substitution(name, _) => Some(name),
                _ => None,
            }))
        }
        SyntaxNode::Block(block) => match block.kind {
            BlockKind::Substitution(substitution) => defined.push(substitution.name),
            BlockKind::Broken(_) => unread.extend(block.lines),
            _ => {}
        },
        SyntaxNode::Directive(directive) if directive.call().is_none() => {
            unread.extend(directive.block)
        }
        SyntaxNode::Siblings(_) | SyntaxNode::Directive(_) => {}
    });
    used.extend(unread.iter().flat_map(|line| line.text.split('|')));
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
