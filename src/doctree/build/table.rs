//! The elements that every table has, however it is written.

use crate::doctree::{Attr, Kind, NodeId};
use crate::source::Span;
use crate::syntax::{Row, Table};

use super::Builder;

impl<'a> Builder<'a> {
    /// Adds a grid table or a simple table.
    pub(super) fn drawn_table(&mut self, table: &'a Table<'a>, span: Span, parent: NodeId) {
        let rows: Vec<_> = table.rows.iter().map(|row| self.row(row, span)).collect();
        let node = self.table(table.column_widths, rows.split_at(table.header_rows), span);
        self.doc.tree.append(parent, node);
    }

    /// A table without a parent, from its header rows and its body rows.
    pub(super) fn table(
        &mut self,
        widths: &[usize],
        (head, body): (&[NodeId], &[NodeId]),
        span: Span,
    ) -> NodeId {
        let tree = &mut self.doc.tree;
        let table = tree.create(Kind::Table, span);
        let group = tree.add(table, Kind::Tgroup, span);
        tree.set_number(group, Attr::Cols, widths.len());
        for width in widths {
            let column = tree.add(group, Kind::Colspec, span);
            tree.set_number(column, Attr::Colwidth, width);
        }
        for (kind, rows) in [(Kind::Thead, head), (Kind::Tbody, body)] {
            if kind == Kind::Tbody || !rows.is_empty() {
                let ends = rows.first().zip(rows.last());
                let own = ends.map(|(&first, &last)| tree.span(first).to(tree.span(last)));
                let part = tree.add(group, kind, own.unwrap_or(span));
                tree.extend(part, rows.iter().copied());
            }
        }
        table
    }

    /// A row without a parent. One without cells gets the span of its table.
    pub(super) fn row(&mut self, cells: Row<'a>, table: Span) -> NodeId {
        let spans = cells.iter().map(|cell| cell.span);
        let span =
            spans.reduce(|all, cell| Span::new(all.start.min(cell.start), all.end.max(cell.end)));
        let row = self.doc.tree.create(Kind::Row, span.unwrap_or(table));
        for cell in cells {
            let entry = self.doc.tree.add(row, Kind::Entry, cell.span);
            for (attr, more) in
                [(Attr::Morerows, cell.more_rows), (Attr::Morecols, cell.more_columns)]
            {
                if more > 0 {
                    self.doc.tree.set_number(entry, attr, more);
                }
            }
            self.body(cell.body, entry);
        }
        row
    }
}
