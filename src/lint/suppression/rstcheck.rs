//! The comments that rstcheck obeys, which projects that move over already have.

use rustc_hash::FxHashSet;

use crate::diagnostic::Group;
use crate::lint::comments::{RstcheckIgnores, instruction};
use crate::settings::Selector;
use crate::source::Span;
use crate::syntax::{self, Block, BlockKind, Blocks, InlineKind, Prose, SyntaxNode, SyntaxTree};

use super::collect::{Suppression, next_block};
use super::node_index::{self, NodeIndex};

impl<'a> RstcheckIgnores<'a> {
    /// The spans of the ignored roles and substitutions, sorted.
    pub fn inlines(&self, syntax: &'a SyntaxTree<'a>) -> Vec<Span> {
        let mut spans = Vec::new();
        syntax::walk(syntax.blocks, &mut |node| {
            if let SyntaxNode::Prose(prose @ Prose { inlines, .. }) = node {
                let ignored = inlines.iter().filter(|inline| self.has_inline(inline.kind));
                spans.extend(ignored.map(|inline| prose.span_of(inline)));
            }
        });
        spans.sort_unstable();
        spans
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
    pub fn suppressions(&self, syntax: &'a SyntaxTree<'a>) -> Vec<Suppression> {
        let (mut suppressions, mut unchecked) = (Vec::new(), FxHashSet::default());
        node_index::walk(syntax.blocks, |node, index| match node {
            SyntaxNode::Siblings(blocks) => unchecked.extend(unchecked_code(blocks)),
            SyntaxNode::Block(block) if self.has_directive(block) => {
                let groups = [Group::Markup, Group::Suspicious, Group::Code];
                suppressions.extend(groups.map(|group| suppression(group, block, index)));
            }
            SyntaxNode::Block(block) if unchecked.contains(&block.span().start) => {
                suppressions.push(suppression(Group::Code, block, index));
            }
            _ => {}
        });
        suppressions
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

fn suppression<'a>(group: Group, block: &'a Block<'a>, index: NodeIndex) -> Suppression {
    Suppression::new(
        Selector::Group(group),
        index..index + node_index::count(std::slice::from_ref(block)),
    )
}
