//! Tables drawn with `+`, `-` and `|`.

use std::borrow::Cow;
use std::collections::BTreeSet;

use crate::diagnostic::{Construct, MessageKind, SystemMessage, TableError};
use crate::source::Lines;
use crate::source::width::columns;
use crate::syntax::cursor::Cursor;
use crate::syntax::marker::is_grid_border;
use crate::syntax::parser::Parser;
use crate::syntax::{BlockKind, TableForm};

use super::{CellArea, TableLayout, by_column, cut, flaw_at};

impl<'a> Parser<'a> {
    pub fn grid_table(&mut self, cursor: &mut Cursor<'a>) {
        let start = cursor.index;
        let mut ahead = cursor.clone();
        ahead.take_with(|line| !line.is_empty() && !line.is_indented());
        let drawn = cursor.take_with(|line| line.text.starts_with(['+', '|']));
        let bottom = drawn.iter().rposition(|line| is_grid_border(line.text, b'-')).unwrap_or(0);
        let is_closed = bottom == drawn.len() - 1;
        let layout = if is_closed || bottom > 1 {
            layout(&drawn[..=bottom])
        } else {
            Err(flaw_at(TableError::NoBottomBorder, drawn[drawn.len() - 1]))
        };
        if !is_closed && bottom > 1 {
            // docutils takes the table up to its last border, then reads on from the line above that.
            cursor.index = start + bottom - 1;
        }
        let kind = match layout {
            Ok(layout) => BlockKind::Table(self.table(TableForm::Grid, drawn, &layout)),
            Err(fault) => BlockKind::Broken(self.alloc(fault)),
        };
        self.push(cursor, start, kind);
        if let Some(line) = ahead.touching_line() {
            self.notice(MessageKind::UnexpectedIndentation, line);
        }
        if !is_closed && bottom > 1 {
            self.notice(MessageKind::MissingBlankLine(Construct::Table), drawn[bottom + 1]);
        } else {
            self.expect_blank_line(cursor, Construct::Table);
        }
    }
}

/// The lines and columns of a cell's four borders.
#[derive(Clone, Copy)]
struct CellFrame {
    top: usize,
    left: usize,
    bottom: usize,
    right: usize,
}

/// A table's text by line and column, with the rule under its header drawn like any other.
struct Grid<'a> {
    lines: Vec<Cow<'a, [u8]>>,
    width: usize,
}

fn layout(lines: Lines<'_>) -> Result<TableLayout, SystemMessage<'static>> {
    let width = lines[0].text.len();
    if let Some(&line) =
        lines.iter().find(|line| columns(line.text) != width || !line.text.ends_with(['+', '|']))
    {
        return Err(flaw_at(TableError::RaggedEdge, line));
    }
    let mut header_rules =
        (0..lines.len()).filter(|&index| is_grid_border(lines[index].text, b'='));
    let header_rule = header_rules.next();
    if let Some(second) = header_rules.next() {
        return Err(flaw_at(TableError::SecondHeaderRule, lines[second]));
    }
    let mut grid = Grid { lines: lines.iter().map(|&line| by_column(line)).collect(), width };
    if let Some(rule) = header_rule {
        grid.lines[rule] = lines[rule].text.replace('=', "-").into_bytes().into();
    }
    let frames = grid.frames().map_err(|(line, column)| {
        flaw_at(TableError::OpenCell, cut(lines[(line + 1).min(lines.len() - 1)], column..width))
    })?;
    Ok(grid.arrange(&frames, header_rule))
}

impl Grid<'_> {
    /// Every cell, in reading order; or the line and column of a corner that opens none.
    fn frames(&self) -> Result<Vec<CellFrame>, (usize, usize)> {
        let last_line = self.lines.len() - 1;
        // For each column of text, the line down to which it is covered by cells.
        let mut covered = vec![0; self.width - 1];
        let mut corners = BTreeSet::from([(0, 0)]);
        let mut frames = Vec::new();
        while let Some((top, left)) = corners.pop_first() {
            if top == last_line || covered.get(left).is_none_or(|&line| top < line) {
                continue;
            }
            let Some(frame) = self.frame_at(top, left) else { continue };
            if covered[left..frame.right].iter().any(|&line| line != top) {
                return Err((top, left));
            }
            covered[left..frame.right].fill(frame.bottom);
            corners.extend([(top, frame.right), (frame.bottom, left)]);
            frames.push(frame);
        }
        let gaps = covered.iter().zip(0..).map(|(&line, column)| (line, column));
        gaps.filter(|&(line, _)| line != last_line).min().map_or(Ok(frames), Err)
    }

    /// The smallest closed rectangle with its top left corner there.
    fn frame_at(&self, top: usize, left: usize) -> Option<CellFrame> {
        let across = |line: usize, column: usize| matches!(self.lines[line][column], b'-' | b'+');
        let down = |line: usize, column: usize| matches!(self.lines[line][column], b'|' | b'+');
        let is_corner = |line: usize, column: usize| self.lines[line][column] == b'+';
        let mut rights = (left + 1..self.width)
            .take_while(|&right| across(top, right))
            .filter(|&right| is_corner(top, right));
        rights.find_map(|right| {
            let mut bottoms = (top + 1..self.lines.len())
                .take_while(|&line| down(line, right) && down(line, left));
            let bottom = bottoms.find(|&line| {
                is_corner(line, left)
                    && is_corner(line, right)
                    && (left..right).all(|column| across(line, column))
            })?;
            Some(CellFrame { top, left, bottom, right })
        })
    }

    /// Sorts cells into rows and columns. Each `+` on a cell's border parts two of them.
    fn arrange(&self, frames: &[CellFrame], header_rule: Option<usize>) -> TableLayout {
        let (mut parts_rows, mut parts_columns) =
            (vec![false; self.lines.len()], vec![false; self.width]);
        (parts_rows[0], parts_columns[0]) = (true, true);
        for &CellFrame { top, left, bottom, right } in frames {
            for (line, parts) in self.lines[top..=bottom].iter().zip(&mut parts_rows[top..]) {
                *parts |= line[left] == b'+' || line[right] == b'+';
            }
            for (column, parts) in (left..=right).zip(&mut parts_columns[left..]) {
                *parts |= self.lines[top][column] == b'+' || self.lines[bottom][column] == b'+';
            }
        }
        let edges =
            |parts: &[bool]| (0..parts.len()).filter(|&index| parts[index]).collect::<Vec<_>>();
        let (row_edges, column_edges) = (edges(&parts_rows), edges(&parts_columns));
        let row_of = |line| row_edges.partition_point(|&edge| edge < line);
        let column_of = |column| column_edges.partition_point(|&edge| edge < column);
        let mut rows: Vec<Vec<CellArea>> = row_edges[1..].iter().map(|_| Vec::new()).collect();
        for &CellFrame { top, left, bottom, right } in frames {
            rows[row_of(top)].push(CellArea {
                lines: top + 1..bottom,
                columns: left + 1..right,
                column: column_of(left),
                more_rows: row_of(bottom) - row_of(top) - 1,
                more_columns: column_of(right) - column_of(left) - 1,
            });
        }
        let column_widths = column_edges.windows(2).map(|pair| pair[1] - pair[0] - 1).collect();
        TableLayout { column_widths, rows, header_rows: header_rule.map_or(0, row_of) }
    }
}
