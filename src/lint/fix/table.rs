//! Redraws as little of a grid table or a simple table as a changed cell needs.

use std::ops::Range;

use crate::diagnostic::Safety;
use crate::source::width::{columns, offset_of_column};
use crate::source::{Lines, Slice, SourceMap};
use crate::syntax::{Cell, Table, TableForm};

use super::Replacement;
use super::cell::{CellEdit, place};

/// Each fix that widens a column has an edit on every line. So that many of them in a big table
/// are not quadratic, the fixes of one safety may redraw it this many times, or so many lines.
/// The other diagnostics get their fixes in a later round, when there is room.
const REDRAWS: usize = 8;
const REDRAWN_LINES: usize = 10_000;

/// The right edge of a simple table's last column, whose text may run past the border.
const UNBOUNDED: usize = usize::MAX;

/// The measures of a table as it is drawn in the source.
pub struct TableDrawing<'a> {
    form: TableForm,
    lines: Lines<'a>,
    /// Where the text of each of the table's columns may be.
    columns: Vec<Range<usize>>,
    /// For each line, the cells that have text or room for text on it.
    crossing: Vec<Vec<CellInterior>>,
    /// How many more lines may be redrawn, for each safety.
    allowance: [usize; 2],
}

/// The inside of a cell.
#[derive(Clone)]
struct CellInterior {
    lines: Range<usize>,
    columns: Range<usize>,
}

/// Some of a table's lines, being redrawn.
struct Canvas {
    /// The line of the table that it starts at.
    top: usize,
    lines: Vec<String>,
    /// The lines that are new.
    added: Range<usize>,
}

impl<'a> TableDrawing<'a> {
    pub fn new(table: &Table<'a>, lines: Lines<'a>) -> Self {
        let mut drawing = Self {
            form: table.form,
            lines,
            columns: column_ranges(table, lines[0]),
            crossing: vec![Vec::new(); lines.len()],
            allowance: [REDRAWN_LINES.max(REDRAWS * lines.len()); 2],
        };
        for cell in table.rows.iter().copied().flatten() {
            if let Some(area) = drawing.area(cell) {
                area.lines.clone().for_each(|line| drawing.crossing[line].push(area.clone()));
            }
        }
        drawing
    }

    /// The replacements in the table's lines that make `change` to `cell`.
    pub fn redraw(
        &mut self,
        cell: &Cell<'a>,
        mut change: CellEdit,
        safety: Safety,
        sources: &SourceMap,
    ) -> Option<Vec<Replacement>> {
        let area = self.area(cell)?;
        let added = fit_height(&mut change, cell.lines.get(..area.lines.len())?);
        // In a simple table, each line with text in the first column opens a row.
        let is_one_line = change.text.iter().skip(1).all(String::is_empty);
        if self.form == TableForm::Simple && cell.column == 0 && !is_one_line {
            return None;
        }
        let left = self.text_column(cell)?;
        let wider = self.missing_width(&area, left, cell, &change);
        let changed = area.lines.start + change.lines.start..area.lines.start + change.lines.end;
        let bottom = area.lines.end;
        let neighbours = if added > 0 { &self.crossing[bottom - 1][..] } else { &[] };
        let lowest = neighbours.iter().map(|area| area.lines.end).fold(changed.end, usize::max);
        let redrawn = if wider > 0 { 0..self.lines.len() } else { changed.start..lowest };
        // Lines that the fix itself touches are free.
        let allowance = &mut self.allowance[safety as usize];
        *allowance =
            allowance.checked_sub(if wider > 0 { redrawn.len() } else { lowest - changed.end })?;

        let lines = self.lines[redrawn.clone()].iter().map(|line| line.text.to_owned()).collect();
        let mut canvas = Canvas { top: redrawn.start, lines, added: bottom..bottom + added };
        canvas.add_lines(neighbours);
        if wider > 0 {
            self.widen(&mut canvas, area.columns.end, wider);
        }
        for (line, text) in (changed.start..).zip(&change.text) {
            canvas.put(line, left..area.columns.end.saturating_add(wider), text);
        }
        Some(canvas.differences(self.lines, sources))
    }

    fn area(&self, cell: &Cell<'_>) -> Option<CellInterior> {
        let (top, _) = place(self.lines, cell.lines.first()?.start)?;
        // Blank lines that part the rows of a simple table are no room for text.
        let lines = self.lines.get(top..top + cell.lines.len())?;
        let height = lines.iter().rposition(|line| !line.is_empty())? + 1;
        let (first, last) =
            (self.columns.get(cell.column)?, self.columns.get(cell.column + cell.more_columns)?);
        Some(CellInterior { lines: top..top + height, columns: first.start..last.end })
    }

    /// The column of the cell's left margin.
    fn text_column(&self, cell: &Cell<'_>) -> Option<usize> {
        let (line, offset) =
            place(self.lines, cell.lines.iter().find(|line| !line.is_empty())?.start)?;
        Some(columns(&self.lines[line].text[..offset]))
    }

    fn missing_width(
        &self,
        area: &CellInterior,
        left: usize,
        cell: &Cell<'_>,
        change: &CellEdit,
    ) -> usize {
        let room = area.columns.end - left;
        let old = cell.lines[change.lines.clone()].iter().map(|line| columns(line.text)).max();
        let new = change.text.iter().map(|line| columns(line)).max().unwrap_or(0);
        // Text that kept a space from the border still does.
        let padding = usize::from(self.form == TableForm::Grid && old < Some(room));
        (new + padding).saturating_sub(room)
    }

    /// Widens the column that ends at `edge`, and the cells that span it.
    fn widen(&self, canvas: &mut Canvas, edge: usize, width: usize) {
        for (index, line) in canvas.lines.iter_mut().enumerate() {
            let old =
                index - (index + 1).saturating_sub(canvas.added.start).min(canvas.added.len());
            let cell = self.crossing[old].iter().find(|area| area.columns.contains(&(edge - 1)));
            let offset = offset_of_column(line, cell.map_or(edge, |area| area.columns.end));
            let mark =
                line[..offset].chars().next_back().filter(|c| cell.is_none() && "-=".contains(*c));
            line.insert_str(offset, &String::from(mark.unwrap_or(' ')).repeat(width));
        }
    }
}

impl Canvas {
    /// Adds the new lines, as room at the bottom of each of `cells`.
    fn add_lines(&mut self, cells: &[CellInterior]) {
        if self.added.is_empty() {
            return;
        }
        let (first, count) = (self.added.start, self.added.len());
        let above = self.lines[first - 1 - self.top].clone();
        self.lines.splice(first - self.top..first - self.top, std::iter::repeat_n(above, count));
        for cell in cells {
            for line in first..cell.lines.end + count {
                let below = (line < cell.lines.end).then(|| self.get(line + count, &cell.columns));
                self.put(line, cell.columns.clone(), &below.unwrap_or_default());
            }
        }
    }

    fn get(&self, line: usize, range: &Range<usize>) -> String {
        let line = &self.lines[line - self.top];
        line[offset_of_column(line, range.start)..offset_of_column(line, range.end)].to_owned()
    }

    fn put(&mut self, line: usize, range: Range<usize>, text: &str) {
        let line = &mut self.lines[line - self.top];
        let (start, end) = (offset_of_column(line, range.start), offset_of_column(line, range.end));
        let before = range.start.saturating_sub(columns(&line[..start]));
        let after = if end < line.len() { range.len().saturating_sub(columns(text)) } else { 0 };
        line.replace_range(start..end, &format!("{:before$}{text}{:after$}", "", ""));
    }

    fn differences(mut self, table: Lines<'_>, sources: &SourceMap) -> Vec<Replacement> {
        self.lines.iter_mut().for_each(|line| line.truncate(line.trim_end_matches(' ').len()));
        if !self.added.is_empty() {
            let joined = self.added.start - 1 - self.top..self.added.end - self.top;
            let text = self.lines[joined.clone()].join("\n");
            self.lines.splice(joined, [text]);
        }
        let pairs = table[self.top..].iter().zip(&self.lines);
        pairs
            .filter(|(old, new)| old.text != **new)
            .map(|(&old, new)| difference(old, new, sources))
            .collect()
    }
}

/// Gives `change` as many lines as it replaces, if the cell has room. Returns how many it lacks.
fn fit_height(change: &mut CellEdit, cell: Lines<'_>) -> usize {
    if change.text.len() == change.lines.len() {
        return 0;
    }
    change.extend_to(cell.len(), cell);
    let filled = change.text.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1);
    change.text.resize(filled.max(change.lines.len()), String::new());
    change.text.len() - change.lines.len()
}

fn column_ranges(table: &Table<'_>, border: Slice<'_>) -> Vec<Range<usize>> {
    let (mut next, mut ranges) = (0, Vec::new());
    for width in table.column_widths {
        let start = match table.form {
            TableForm::Grid => next + 1,
            TableForm::Simple => next + border.after_chars(next).indent(),
        };
        next = start + width;
        ranges.push(start..next);
    }
    if let (TableForm::Simple, Some(last)) = (table.form, ranges.last_mut()) {
        last.end = UNBOUNDED;
    }
    ranges
}

/// The least that turns `old` into `new`. A line with tabs is written anew, as they would move.
fn difference(old: Slice<'_>, new: &str, sources: &SourceMap) -> Replacement {
    let written = sources.locate(old.span());
    if written.file.text()[written.range].contains('\t') {
        return (old.span(), new.to_owned());
    }
    let shared = |(old, new): (char, char)| (old == new).then(|| old.len_utf8());
    let head: usize = old.text.chars().zip(new.chars()).map_while(shared).sum();
    let (old, new) = (old.after(head), &new[head..]);
    let tail: usize = old.text.chars().rev().zip(new.chars().rev()).map_while(shared).sum();
    (old.slice(0..old.text.len() - tail).span(), new[..new.len() - tail].to_owned())
}
