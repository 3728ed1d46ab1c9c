//! Where a document's text is part of a drawing: a table's cells, and the titles between their
//! lines.

use std::collections::BTreeMap;

use crate::source::Span;
use crate::syntax::{BlockKind, Blocks, SyntaxNode, walk};

use super::site::CellOwner;

/// The cells and the titles of a document, kept after its syntax tree is gone.
#[derive(Default)]
pub struct LayoutMap {
    /// Each position from which on the innermost cell is another one, or none.
    cells: BTreeMap<u32, Option<Span>>,
    titles: Vec<Span>,
}

impl LayoutMap {
    pub fn new(blocks: Blocks<'_>) -> Self {
        let mut layout = Self::default();
        // The walk meets inner cells last, so they replace the outer ones.
        walk(blocks, &mut |node| match node {
            SyntaxNode::Block(block) if matches!(block.kind, BlockKind::Heading(_)) => {
                layout.titles.push(block.span());
            }
            _ => {
                for cell in CellOwner::of(node).into_iter().flat_map(CellOwner::cells) {
                    for Span { start, end } in cell.lines.iter().map(|line| line.span()) {
                        let outer = layout.cell_at(end + 1);
                        layout.cells.extend([(start, Some(cell.span)), (end + 1, outer)]);
                    }
                }
            }
        });
        layout.titles.sort_unstable();
        layout
    }

    /// The span of the innermost cell that `position` is in.
    pub fn cell_at(&self, position: u32) -> Option<Span> {
        *self.cells.range(..=position).next_back()?.1
    }

    /// Whether `position` is in a cell or a title, whose lines may have to grow with its text.
    pub fn is_drawn(&self, position: u32) -> bool {
        let before = &self.titles[..self.titles.partition_point(|title| title.start <= position)];
        self.cell_at(position).is_some() || before.last().is_some_and(|it| position <= it.end)
    }
}
