//! Tables drawn with rules of `=`.

use std::ops::Range;

use crate::diagnostic::{Construct, SystemMessage, TableError};
use crate::source::width::columns;
use crate::source::{Lines, Slice};
use crate::syntax::cursor::Cursor;
use crate::syntax::marker::is_simple_rule;
use crate::syntax::parser::Parser;
use crate::syntax::tree::{BlockKind, TableForm};

use super::{CellArea, TableLayout, by_column, cut, error_at};

impl<'a> Parser<'a> {
    pub fn simple_table(&mut self, cursor: &mut Cursor<'a>) {
        let start = cursor.index;
        let (count, error) = extent(cursor.rest());
        let lines = cursor.take(count);
        let kind = match error.map_or_else(|| layout(lines), Err) {
            Ok(layout) => BlockKind::Table(self.table(TableForm::Simple, lines, &layout)),
            Err(message) => BlockKind::Broken(self.alloc(message)),
        };
        self.end_block(cursor, start, kind, Construct::Table);
    }
}

/// The number of lines that the table takes, and a message if it does not end properly.
fn extent(lines: Lines<'_>) -> (usize, Option<SystemMessage<'static>>) {
    let mut header_rule = None;
    for (index, &line) in
        lines.iter().enumerate().skip(1).filter(|(_, line)| is_simple_rule(line.text, b'='))
    {
        if line.text.len() != lines[0].text.len() {
            return (index + 1, Some(error_at(TableError::BorderLength, line)));
        }
        if header_rule.is_some() || lines.get(index + 1).is_none_or(|next| next.is_empty()) {
            return (index + 1, None);
        }
        header_rule = Some(index);
    }
    (
        header_rule.map_or(lines.len(), |rule| rule + 1),
        Some(error_at(TableError::NoBottomBorder, lines[0])),
    )
}

/// The rows of a simple table that have been found so far.
struct RowCollector<'a> {
    lines: Lines<'a>,
    /// The columns as the top border draws them.
    columns: Vec<Range<usize>>,
    /// Where the last column ends: its text may run past the border.
    right_edge: usize,
    rows: Vec<Vec<CellArea>>,
}

/// Finds the cells of a table, from its top border to its bottom one.
fn layout(lines: Lines<'_>) -> Result<TableLayout, SystemMessage<'static>> {
    let mut table = RowCollector {
        lines,
        columns: runs(lines[0]),
        right_edge: lines[0].text.len(),
        rows: Vec::new(),
    };
    let first_column = table.columns[0].clone();
    let mut header_rows = 0;
    // A row opens at text in the first column. Any lines between a rule and such text are dropped.
    let mut open_row = None;
    for (index, &line) in lines.iter().enumerate().skip(1) {
        let is_border = is_simple_rule(line.text, b'=');
        if is_border || is_simple_rule(line.text, b'-') {
            table.add_ruled_row(open_row.take().unwrap_or(index)..index)?;
            if is_border && index + 1 < lines.len() {
                header_rows = table.rows.len();
            }
        } else if !cut(line, first_column.clone()).trim().is_empty()
            && let Some(start) = open_row.replace(index)
        {
            table.add_row(start..index, &table.columns.clone(), lines[0])?;
        }
    }
    let mut column_widths: Vec<_> = table.columns.iter().map(Range::len).collect();
    if let Some(last) = column_widths.last_mut() {
        *last += table.right_edge - lines[0].text.len();
    }
    Ok(TableLayout { column_widths, rows: table.rows, header_rows })
}

impl RowCollector<'_> {
    /// Adds a row whose cells are as wide as the runs of the rule under it.
    fn add_ruled_row(&mut self, row: Range<usize>) -> Result<(), SystemMessage<'static>> {
        let rule = self.lines[row.end];
        if rule.text.len() != self.lines[0].text.len() {
            return Err(error_at(TableError::MisalignedSpan, rule));
        }
        self.add_row(row, &runs(rule), rule)
    }

    /// Adds a row of those lines. `cells` are the runs of `rule`, and the gaps between them must be
    /// blank.
    fn add_row(
        &mut self,
        row: Range<usize>,
        cells: &[Range<usize>],
        rule: Slice<'_>,
    ) -> Result<(), SystemMessage<'static>> {
        for &line in &self.lines[row.clone()] {
            let text = by_column(line);
            for gap in cells.windows(2).map(|pair| pair[0].end..pair[1].start) {
                if let Some(column) =
                    gap.clone().find(|&column| text.get(column).is_some_and(|&byte| byte != b' '))
                {
                    return Err(error_at(
                        TableError::TextInMargin,
                        cut(line, column..gap.end).trim_end(),
                    ));
                }
            }
            self.right_edge = self.right_edge.max(columns(line.text));
        }
        let mut column = 0;
        let mut areas = Vec::with_capacity(cells.len());
        for cell in cells {
            let rest = &self.columns[column..];
            let is_aligned = rest.first().is_some_and(|first| first.start == cell.start);
            let more_columns = (rest.iter().position(|last| last.end == cell.end))
                .filter(|_| is_aligned)
                .ok_or_else(|| error_at(TableError::MisalignedSpan, rule.slice(cell.clone())))?;
            let end = if more_columns + 1 == rest.len() { usize::MAX } else { cell.end };
            areas.push(CellArea {
                lines: row.clone(),
                columns: cell.start..end,
                column,
                more_rows: 0,
                more_columns,
            });
            column += more_columns + 1;
        }
        self.rows.push(areas);
        Ok(())
    }
}

/// The columns that each run of marks in a rule covers.
fn runs(rule: Slice<'_>) -> Vec<Range<usize>> {
    let mut next = 0;
    let all = rule.text.split(' ').map(|run| {
        let start = next;
        next += run.len() + 1;
        start..start + run.len()
    });
    all.filter(|run| !run.is_empty()).collect()
}
