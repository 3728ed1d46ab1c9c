//! Numbers a document's nodes in reading order.
//!
//! Spans do not run in that order: an included file's come after all of its includer's, and the
//! cells of a row share their lines. In these numbers, every run of blocks is one range.

use crate::source::{Slice, SourceMap, Span};
use crate::syntax::{self, Blocks, SyntaxNode};

/// How many nodes a walk meets before a node.
pub type NodeIndex = usize;

/// Finds the node that a position is in.
#[derive(Default)]
pub struct NodeIndexMap {
    /// Where the text of each line of each node starts, sorted.
    starts: Vec<(u32, NodeIndex)>,
}

impl NodeIndexMap {
    pub fn new(blocks: Blocks<'_>) -> Self {
        let mut starts = Vec::new();
        walk(blocks, |node, index| {
            let entry =
                |line: Slice<'_>| (!line.is_empty()).then(|| (line.trim_start().start, index));
            match node {
                SyntaxNode::Block(block) => {
                    starts.extend(block.lines.iter().copied().filter_map(entry))
                }
                SyntaxNode::Prose(prose) => starts.extend(prose.passage.lines().filter_map(entry)),
                SyntaxNode::Siblings(_) | SyntaxNode::Directive(_) => {}
            }
        });
        starts.sort_unstable();
        Self { starts }
    }

    /// The innermost node that `span` starts in. Indentation belongs to the text after it.
    pub fn of(&self, span: Span, sources: &SourceMap) -> NodeIndex {
        let location = sources.locate(span);
        let is_blank =
            location.file.text()[location.range].trim_start_matches([' ', '\t']).is_empty();
        let position = if is_blank { span.end } else { span.start };
        let count = self.starts.partition_point(|&(start, _)| start <= position);
        self.starts[..count].last().map_or(0, |&(_, index)| index)
    }
}

/// Visits each node with its index.
pub fn walk<'a>(blocks: Blocks<'a>, mut visit: impl FnMut(SyntaxNode<'a>, NodeIndex)) {
    let mut next = 0;
    syntax::walk(blocks, &mut |node| {
        visit(node, next);
        next += 1;
    });
}

/// How many nodes `blocks` have, with all that they hold.
pub fn count(blocks: Blocks<'_>) -> usize {
    let mut last = 0;
    walk(blocks, |_, index| last = index);
    last
}
