//! Finds the containers around the places that are to be fixed.

use crate::source::{Lines, Slice};
use crate::syntax::{
    BlockKind, Blocks, Call, Cell, Content, Directive, Row, SyntaxNode, Table, walk,
};

/// The containers around one position.
#[derive(Clone, Copy, Default)]
pub struct FixSite<'a> {
    /// A line that starts at the left margin of the innermost container.
    pub margin: Option<Slice<'a>>,
    /// The lines of the heading that it is in.
    pub heading: Option<Lines<'a>>,
    /// The innermost cell that it is in.
    pub cell: Option<(&'a Cell<'a>, CellOwner<'a>)>,
}

/// The table that a cell is in: one that is drawn with lines, or a `csv-table`.
#[derive(Clone, Copy)]
pub enum CellOwner<'a> {
    Drawn(&'a Table<'a>, Lines<'a>),
    Csv(&'a Directive<'a>, &'a Call<'a>),
}

/// Sites in the order of their positions.
#[derive(Default)]
pub struct FixSites<'a>(Vec<(u32, FixSite<'a>)>);

impl<'a> FixSites<'a> {
    /// The sites at `positions`, and those of the tables around them.
    pub fn find(blocks: Blocks<'a>, mut positions: Vec<u32>) -> Self {
        if positions.is_empty() {
            return Self(Vec::new());
        }
        positions.sort_unstable();
        let parts = holding(blocks, &positions).unwrap_or_else(|| vec![blocks]);
        for part in &parts {
            walk(part, &mut |node| positions.extend(CellOwner::of(node).map(CellOwner::position)));
        }
        positions.sort_unstable();
        positions.dedup();
        let mut sites = Self(positions.into_iter().map(|at| (at, FixSite::default())).collect());
        // The walk meets inner containers last, so they replace the outer ones.
        for part in parts {
            walk(part, &mut |node| sites.learn(node));
        }
        sites
    }

    /// The site at one of the positions that were asked for.
    pub fn at(&self, position: u32) -> FixSite<'a> {
        let index = self.0.binary_search_by_key(&position, |(position, _)| *position);
        index.map_or_else(|_| FixSite::default(), |index| self.0[index].1)
    }

    fn learn(&mut self, node: SyntaxNode<'a>) {
        match node {
            SyntaxNode::Siblings(blocks) => {
                // Not the first line, which may hang after a marker.
                let margin = blocks.iter().rev().find_map(|block| block.lines.last().copied());
                blocks
                    .iter()
                    .for_each(|block| self.update(block.lines, |site| site.margin = margin));
            }
            SyntaxNode::Block(block) if matches!(block.kind, BlockKind::Heading(_)) => {
                self.update(block.lines, |site| site.heading = Some(block.lines));
            }
            SyntaxNode::Prose(prose)
                if !self
                    .between(prose.passage.span().start, prose.passage.span().end)
                    .is_empty() =>
            {
                let lines: Vec<_> = prose.passage.lines().collect();
                if let [_, .., last] = lines[..] {
                    self.update(&lines, |site| site.margin = Some(last));
                }
            }
            _ => {}
        }
        if let Some(owner) = CellOwner::of(node) {
            for cell in owner.cells() {
                self.update(cell.lines, |site| site.cell = Some((cell, owner)));
            }
        }
    }

    fn update(&mut self, lines: &[Slice<'a>], change: impl Fn(&mut FixSite<'a>)) {
        let (Some(first), Some(last)) = (lines.first(), lines.last()) else { return };
        if self.between(first.start, last.span().end).is_empty() {
            return;
        }
        for line in lines {
            self.between(line.start, line.span().end).iter_mut().for_each(|(_, site)| change(site));
        }
    }

    fn between(&mut self, first: u32, last: u32) -> &mut [(u32, FixSite<'a>)] {
        let start = self.0.partition_point(|(position, _)| *position < first);
        let count = self.0[start..].partition_point(|(position, _)| *position <= last);
        &mut self.0[start..start + count]
    }
}

/// Those of `blocks` that the sorted `positions` are in, unless one is in none, as in another file.
fn holding<'a>(blocks: Blocks<'a>, mut positions: &[u32]) -> Option<Vec<Blocks<'a>>> {
    let (mut holders, mut blocks) = (Vec::new(), blocks.iter());
    while let [position, ..] = positions {
        let (owner, end) = blocks.find_map(|block| {
            let (start, end) = (block.lines.first()?.start, block.lines.last()?.span().end);
            (start..=end).contains(position).then_some((block, end))
        })?;
        holders.push(std::slice::from_ref(owner));
        positions = &positions[positions.partition_point(|&position| position <= end)..];
    }
    Some(holders)
}

impl<'a> CellOwner<'a> {
    /// The table that `node` is, if any.
    pub fn of(node: SyntaxNode<'a>) -> Option<Self> {
        match node {
            SyntaxNode::Block(block) if let BlockKind::Table(table) = block.kind => {
                Some(Self::Drawn(table, block.lines))
            }
            SyntaxNode::Directive(directive) => directive
                .call()
                .filter(|call| matches!(call.content, Content::Csv(_)))
                .map(|call| Self::Csv(directive, call)),
            _ => None,
        }
    }

    /// A position in it that is in none of its cells.
    pub fn position(self) -> u32 {
        match self {
            Self::Drawn(_, lines) => lines[0].start,
            Self::Csv(directive, _) => directive.name.start,
        }
    }

    /// Its cells, row by row.
    pub fn cells(self) -> impl Iterator<Item = &'a Cell<'a>> {
        let rows: [&[Row<'a>]; 2] = match self {
            Self::Drawn(table, _) => [&[], table.rows],
            Self::Csv(_, call) if let Content::Csv(table) = call.content => {
                [table.header, table.rows]
            }
            Self::Csv(..) => [&[], &[]],
        };
        rows.into_iter().flatten().copied().flatten()
    }
}
