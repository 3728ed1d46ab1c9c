//! Parses grid tables and simple tables. Their lines go in, and a [`Table`] with parsed cells comes
//! out, or a message about the first error in the layout.

mod grid;
mod simple;

use std::borrow::Cow;
use std::ops::Range;

use crate::diagnostic::{MessageKind, SystemMessage, TableError};
use crate::source::chars::is_space;
use crate::source::width::{char_columns, offset_of_column};
use crate::source::{Lines, Slice, Span};

use super::cursor::dedent;
use super::parser::Parser;
use super::tree::{Cell, Row, Table, TableForm};

/// Where a table's cells are, before their content is parsed.
struct TableLayout {
    column_widths: Vec<usize>,
    rows: Vec<Vec<CellArea>>,
    header_rows: usize,
}

/// A cell, as a rectangle of the table's text.
struct CellArea {
    lines: Range<usize>,
    columns: Range<usize>,
    /// The first of the table's columns that it covers.
    column: usize,
    /// The number of further rows that it spans.
    more_rows: usize,
    /// The number of further columns that it spans.
    more_columns: usize,
}

impl<'a> Parser<'a> {
    /// Parses the cells that `layout` finds in `lines`.
    fn table(&mut self, form: TableForm, lines: Lines<'a>, layout: &TableLayout) -> &'a Table<'a> {
        let arena = self.context.arena;
        let rows = arena.alloc_slice_fill_iter(layout.rows.iter().map(|row| -> Row<'a> {
            arena.alloc_slice_fill_iter(row.iter().map(|area| self.cell(lines, area)))
        }));
        let column_widths = arena.alloc_slice_copy(&layout.column_widths);
        self.alloc(Table { form, column_widths, rows, header_rows: layout.header_rows })
    }

    fn cell(&mut self, table: Lines<'a>, area: &CellArea) -> Cell<'a> {
        let (arena, own) = (self.context.arena, table[area.lines.clone()].iter());
        let parts = own.map(|&line| cut(line, area.columns.clone()).trim_end());
        let lines = dedent(arena, arena.alloc_slice_fill_iter(parts));
        let span = match super::cursor::trim(lines) {
            [] => {
                let corner = cut(table[area.lines.start], area.columns.clone()).start;
                Span::new(corner, corner)
            }
            text => Slice::span_of(text),
        };
        let CellArea { column, more_rows, more_columns, .. } = *area;
        Cell { column, more_rows, more_columns, lines, body: self.body(lines), span }
    }
}

/// The characters of `line` that start within a range of columns.
fn cut(line: Slice<'_>, columns: Range<usize>) -> Slice<'_> {
    line.slice(offset_of_column(line.text, columns.start)..offset_of_column(line.text, columns.end))
}

/// One byte for each column of `line`: an ASCII character itself, and a space or an `x` for any
/// other.
fn by_column(line: Slice<'_>) -> Cow<'_, [u8]> {
    if line.text.is_ascii() {
        return Cow::Borrowed(line.text.as_bytes());
    }
    let stand_in = |c: char| match c {
        _ if c.is_ascii() => c as u8,
        _ if is_space(c) => b' ',
        _ => b'x',
    };
    line.text.chars().flat_map(|c| std::iter::repeat_n(stand_in(c), char_columns(c))).collect()
}

fn error_at(error: TableError, place: Slice<'_>) -> SystemMessage<'static> {
    MessageKind::MalformedTable(error).at(place.span())
}
