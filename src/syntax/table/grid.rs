//! Tables drawn with `+`, `-` and `|`.

use std::borrow::Cow;

use crate::diagnostic::{Construct, MessageKind, SystemMessage, TableError};
use crate::source::Lines;
use crate::source::width::columns;
use crate::syntax::cursor::Cursor;
use crate::syntax::marker::is_grid_border;
use crate::syntax::parser::Parser;
use crate::syntax::tree::{BlockKind, TableForm};

use super::{CellArea, TableLayout, by_column, cut, error_at};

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
            Err(error_at(TableError::NoBottomBorder, drawn[drawn.len() - 1]))
        };
        if !is_closed && bottom > 1 {
            // docutils takes the table up to its last border, then reads on from the line above
            // that.
            cursor.index = start + bottom - 1;
        }
        let kind = match layout {
            Ok(layout) => BlockKind::Table(self.table(TableForm::Grid, drawn, &layout)),
            Err(message) => BlockKind::Broken(self.alloc(message)),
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

/// Finds the cells of a table, from its top border to its bottom one.
fn layout(lines: Lines<'_>) -> Result<TableLayout, SystemMessage<'static>> {
    let width = lines[0].text.len();
    if let Some(&line) =
        lines.iter().find(|line| columns(line.text) != width || !line.text.ends_with(['+', '|']))
    {
        return Err(error_at(TableError::RaggedEdge, line));
    }
    let mut header_rules =
        (0..lines.len()).filter(|&index| is_grid_border(lines[index].text, b'='));
    let header_rule = header_rules.next();
    if let Some(second) = header_rules.next() {
        return Err(error_at(TableError::SecondHeaderRule, lines[second]));
    }
    let mut grid = Grid { lines: lines.iter().map(|&line| by_column(line)).collect(), width };
    if let Some(rule) = header_rule {
        grid.lines[rule] = lines[rule].text.replace('=', "-").into_bytes().into();
    }
    let frames = grid.frames().map_err(|(line, column)| {
        error_at(TableError::OpenCell, cut(lines[(line + 1).min(lines.len() - 1)], column..width))
    })?;
    Ok(grid.arrange(&frames, header_rule))
}

impl Grid<'_> {
    /// Every cell in reading order, or the line and column of a corner at which none fits.
    ///
    /// The cells must tile the table, so each line is filled from the left wherever the cells
    /// above end on it. That takes one step for each cell that the line crosses.
    fn frames(&self) -> Result<Vec<CellFrame>, (usize, usize)> {
        let last_line = self.lines.len() - 1;
        // For each column of text, the bottom and right borders of the lowest cell so far.
        let mut lowest = vec![(0, self.width - 1); self.width - 1];
        let mut frames: Vec<CellFrame> = Vec::new();
        for top in 0..last_line {
            let mut left = 0;
            while let Some(&(bottom, right)) = lowest.get(left) {
                let follows_cell =
                    frames.last().is_some_and(|it| (it.top, it.right) == (top, left));
                let is_free = bottom == top || bottom < top && follows_cell;
                let Some(frame) = is_free.then(|| self.frame_at(top, left)).flatten() else {
                    left = right;
                    continue;
                };
                let above = &mut lowest[left..frame.right];
                if above.iter().any(|&(bottom, _)| bottom != top) {
                    return Err((top, left));
                }
                above.fill((frame.bottom, frame.right));
                frames.push(frame);
                left = frame.right;
            }
        }
        let ends = lowest.iter().zip(0..).map(|(&(bottom, _), column)| (bottom, column));
        ends.filter(|&(bottom, _)| bottom != last_line).min().map_or(Ok(frames), Err)
    }

    /// The closed rectangle with its top left corner there: the narrowest, and of those the
    /// shortest.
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

    /// Sorts cells into rows and columns. Each `+` on a cell's border is an edge between two of
    /// them.
    fn arrange(&self, frames: &[CellFrame], header_rule: Option<usize>) -> TableLayout {
        let (mut is_row_edge, mut is_column_edge) =
            (vec![false; self.lines.len()], vec![false; self.width]);
        (is_row_edge[0], is_column_edge[0]) = (true, true);
        for &CellFrame { top, left, bottom, right } in frames {
            for (line, is_edge) in self.lines[top..=bottom].iter().zip(&mut is_row_edge[top..]) {
                *is_edge |= line[left] == b'+' || line[right] == b'+';
            }
            for (column, is_edge) in (left..=right).zip(&mut is_column_edge[left..]) {
                *is_edge |= self.lines[top][column] == b'+' || self.lines[bottom][column] == b'+';
            }
        }
        let edges = |is_edge: &[bool]| {
            (0..is_edge.len()).filter(|&index| is_edge[index]).collect::<Vec<_>>()
        };
        let (row_edges, column_edges) = (edges(&is_row_edge), edges(&is_column_edge));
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
