//! The comments that rstcheck obeys, which projects that move over already have.

use rustc_hash::FxHashSet;

use crate::diagnostic::Group;
use crate::lint::builder::DiagnosticBuilder;
use crate::lint::comments::{Ignored, instruction};
use crate::settings::Selector;
use crate::syntax::{self, Block, BlockKind, Blocks, InlineKind, Prose, SyntaxNode, SyntaxTree};

use super::places::{self, Place};
use super::scopes::{Scope, next_block};

impl<'a> Ignored<'a> {
    /// Drops the diagnostics about the ignored roles and substitutions.
    pub fn drop_inline_findings(
        &self,
        syntax: &'a SyntaxTree<'a>,
        diagnostics: &mut Vec<DiagnosticBuilder>,
    ) {
        let mut spans = Vec::new();
        syntax::walk(syntax.blocks, &mut |node| {
            if let SyntaxNode::Prose(prose @ Prose { inlines, .. }) = node {
                let ignored = inlines.iter().filter(|inline| self.has_inline(inline.kind));
                spans.extend(ignored.map(|inline| prose.span_of(inline)));
            }
        });
        spans.sort_unstable();
        diagnostics.retain(|diagnostic| {
            let before =
                &spans[..spans.partition_point(|span| span.start <= diagnostic.span.start)];
            let is_inside = before.last().is_some_and(|span| diagnostic.span.end <= span.end);
            !is_inside || diagnostic.rule.group == Group::Style
        });
    }

    fn has_inline(&self, inline: InlineKind<'_>) -> bool {
        match inline {
            InlineKind::Interpreted(text) => {
                text.role.is_some_and(|role| self.roles.contains(role.text))
            }
            InlineKind::Substitution(name, _) => self.substitutions.contains(name),
            _ => false,
        }
    }

    /// The ignored directives, and the blocks after `ignore-next-code-block`.
    pub fn scopes(&self, syntax: &'a SyntaxTree<'a>) -> Vec<Scope> {
        let (mut scopes, mut unchecked) = (Vec::new(), FxHashSet::default());
        places::walk(syntax.blocks, |node, place| match node {
            SyntaxNode::Siblings(blocks) => unchecked.extend(unchecked_code(blocks)),
            SyntaxNode::Block(block) if self.has_directive(block) => {
                let groups = [Group::Markup, Group::Suspicious, Group::Code];
                scopes.extend(groups.map(|group| scope(group, block, place)));
            }
            SyntaxNode::Block(block) if unchecked.contains(&block.span().start) => {
                scopes.push(scope(Group::Code, block, place));
            }
            _ => {}
        });
        scopes
    }

    fn has_directive(&self, block: &Block<'_>) -> bool {
        matches!(block.kind, BlockKind::Directive(directive) if self.directives.contains(directive.name.text))
    }
}

/// Where the blocks start that follow an `ignore-next-code-block`.
fn unchecked_code(blocks: Blocks<'_>) -> Vec<u32> {
    let (mut starts, mut rest) = (Vec::new(), blocks);
    let is_marker = |block: &Block<'_>| instruction(block) == Some("ignore-next-code-block");
    while let Some(marker) = rest.iter().position(is_marker) {
        let covered = next_block(&rest[marker..]);
        starts.extend(covered.iter().map(|block| block.span().start));
        rest = if covered.is_empty() { &[] } else { &rest[marker + covered.len()..] };
    }
    starts
}

fn scope<'a>(group: Group, block: &'a Block<'a>, place: Place) -> Scope {
    Scope::new(Selector::Group(group), place..place + places::count(std::slice::from_ref(block)))
}
