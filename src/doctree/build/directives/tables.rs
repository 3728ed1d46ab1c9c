//! `table`, `csv-table` and `list-table`.

use crate::diagnostic::{Level, MessageKind, SystemMessage};
use crate::dialect::Value;
use crate::doctree::build::Builder;
use crate::doctree::{Attr, Kind, NodeId};
use crate::source::{Slice, Span};
use crate::syntax::Content;

use super::{CallSite, DirectiveResult};

impl<'a> Builder<'a> {
    /// The `table` directive, which gives a title and options to the table in its content.
    pub(super) fn titled_table(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        site.require_content().map_err(|_| site.call.missing_content(Level::Warning))?;
        let title = self.title(site);
        let content = self.fragment(site);
        let table = self.only_child(site, content, Kind::Table, "exactly one table")?;
        self.doc.tree.set_span(table, site.span);
        self.doc.tree.add_classes(table, site.call.classes("class"));
        if let Some(Value::Integers(_)) = site.call.value("widths") {
            let columns = self.columns(table);
            for (column, width) in columns.iter().zip(self.column_widths(site, columns.len())?) {
                self.doc.tree.set_number(*column, Attr::Colwidth, width);
            }
        }
        self.doc.tree.add_classes(table, width_class(site));
        Ok(self.finish_table(site, table, title))
    }

    pub(super) fn csv_table(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        let title = self.title(site);
        site.require_content()?;
        let Content::Csv(data) = site.call.content else { return Ok(Vec::new()) };
        let header_rows = self.header_rows(site, data.rows.iter().map(|row| row.len()))?;
        let all = || data.header.iter().chain(data.rows);
        let widths = self.column_widths(site, all().map(|row| row.len()).max().unwrap_or(0))?;
        let mut rows = Vec::new();
        for cells in all() {
            let row = self.row(cells, site.span);
            let end = self.doc.tree.span(row).end;
            (cells.len()..widths.len())
                .for_each(|_| _ = self.doc.tree.add(row, Kind::Entry, Span::new(end, end)));
            rows.push(row);
        }
        let table = self.data_table(site, &widths, rows.split_at(data.header.len() + header_rows));
        Ok(self.finish_table(site, table, title))
    }

    pub(super) fn list_table(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        site.require_content()?;
        let title = self.title(site);
        let content = self.fragment(site);
        let expected = "exactly one bullet list, with an item for each row";
        let list = self.only_child(site, content, Kind::BulletList, expected)?;
        let mut rows = Vec::new();
        let mut count = None;
        for item in self.doc.tree.take_children(list) {
            let expected = "rows that are each just a bullet list of cells";
            let cells = self.only_child(site, item, Kind::BulletList, expected)?;
            let cells = self.doc.tree.take_children(cells);
            let first = *count.get_or_insert(cells.len());
            if cells.len() != first {
                let reason = self.doc.keep(format!(
                    "the first row has {first} cells, but this one has {}",
                    cells.len()
                ));
                return Err(MessageKind::TableShape { reason }.at(self.doc.tree.span(item)));
            }
            let tree = &mut self.doc.tree;
            let row = tree.create(Kind::Row, tree.span(item));
            for cell in cells {
                let entry = tree.add(row, Kind::Entry, tree.span(cell));
                tree.move_children(cell, entry);
            }
            rows.push(row);
        }
        let widths = self.column_widths(site, count.unwrap_or(0))?;
        let header_rows = self.header_rows(site, rows.iter().map(|_| widths.len()))?;
        let table = self.data_table(site, &widths, rows.split_at(header_rows));
        Ok(self.finish_table(site, table, title))
    }

    /// The only child of `parent`, which has to be of that kind.
    fn only_child(
        &self,
        site: CallSite<'a>,
        parent: NodeId,
        kind: Kind,
        expected: &'static str,
    ) -> Result<NodeId, SystemMessage<'a>> {
        let tree = &self.doc.tree;
        tree.only_child(parent, kind).ok_or_else(|| {
            let stray =
                tree.first_child_after(parent, |own| own == kind).or(tree.last_child(parent));
            let fallback = if tree.kind(parent) == Kind::Fragment {
                Slice::span_of(site.call.content_lines)
            } else {
                tree.span(parent)
            };
            site.invalid_content(expected, stray.map_or(fallback, |node| tree.span(node)))
        })
    }

    /// The number of header rows. It fails if they, or the stub columns, leave the table no body.
    fn header_rows(
        &self,
        site: CallSite<'a>,
        row_lengths: impl ExactSizeIterator<Item = usize>,
    ) -> Result<usize, SystemMessage<'a>> {
        let check = |key: &str, available: usize| {
            let taken = site.call.integer(key).unwrap_or(0) as usize;
            if taken == 0 || taken < available {
                return Ok(taken);
            }
            let reason = self.doc.keep(format!(
                "\"{key}\" takes {taken} of {available}, which leaves the table no body"
            ));
            Err(MessageKind::TableShape { reason }.at(site.option_span(key)))
        };
        let header_rows = check("header-rows", row_lengths.len())?;
        check("stub-columns", row_lengths.min().unwrap_or(usize::MAX))?;
        Ok(header_rows)
    }

    fn column_widths(
        &self,
        site: CallSite<'a>,
        count: usize,
    ) -> Result<Vec<usize>, SystemMessage<'a>> {
        let reason = match site.call.value("widths") {
            Some(Value::Integers(widths)) if widths.len() == count => {
                return Ok(widths.iter().map(|&width| width as usize).collect());
            }
            Some(Value::Integers(widths)) => self.doc.keep(format!(
                "the number of widths is {}, but that of columns is {count}",
                widths.len()
            )),
            _ if count == 0 => "this table has no data",
            _ => return Ok(vec![100 / count; count]),
        };
        Err(MessageKind::TableShape { reason }.at(site.option_span("widths")))
    }

    /// The table of a `csv-table` or a `list-table`.
    fn data_table(
        &mut self,
        site: CallSite<'a>,
        widths: &[usize],
        rows: (&[NodeId], &[NodeId]),
    ) -> NodeId {
        let table = self.table(widths, rows, site.span);
        let stubs = site.call.integer("stub-columns").unwrap_or(0) as usize;
        for column in self.columns(table).into_iter().take(stubs) {
            self.doc.tree.set(column, Attr::Stub, "1");
        }
        self.doc.tree.add_classes(table, width_class(site));
        self.doc.tree.add_classes(table, site.call.classes("class"));
        table
    }

    /// The `colspec` nodes of a table.
    fn columns(&self, table: NodeId) -> Vec<NodeId> {
        let tree = &self.doc.tree;
        let parts = tree.last_child(table).into_iter().flat_map(|group| tree.children(group));
        parts.take_while(|&part| tree.kind(part) == Kind::Colspec).collect()
    }

    /// Gives `table` its title and remaining options, and returns it with the messages about the
    /// title.
    fn finish_table(
        &mut self,
        site: CallSite<'a>,
        table: NodeId,
        (title, messages): (Option<NodeId>, Vec<NodeId>),
    ) -> Vec<NodeId> {
        self.copy_options(table, site, &[Attr::Align, Attr::Width]);
        self.name_by_option(table, site, "name");
        if let Some(title) = title {
            self.doc.tree.prepend(table, title);
        }
        [table].into_iter().chain(messages).collect()
    }
}

fn width_class(site: CallSite<'_>) -> &'static [&'static str] {
    match site.call.value("widths") {
        None => &[],
        Some(Value::Text("auto")) => &["colwidths-auto"],
        Some(_) => &["colwidths-given"],
    }
}
