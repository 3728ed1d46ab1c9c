//! Draws a table with rules of `=`.

use crate::source::width::{char_columns, columns};
use crate::source::{Lines, chars};
use crate::syntax::Table;

use super::{FittedTable, PrintedCell};

/// The width between the texts of two columns.
pub const GUTTER: usize = 2;

/// The table's lines, unless its cells cannot be written in this form once they are formatted.
pub fn draw(table: &FittedTable<'_>) -> Option<Vec<String>> {
    let lefts = table.edges();
    let mut lines = vec![rule('=', 0..table.widths.len(), &lefts)];
    for (index, row) in table.rows.iter().enumerate() {
        lines.extend(row_lines(row, &lefts)?);
        // The rule under a row says which columns it joins. Only rules can mark an empty row.
        let starts = row.iter().map(|printed| printed.cell.column);
        let next = table.rows.get(index + 1);
        if next.is_none() || index + 1 == table.header_rows {
            lines.push(rule('=', starts, &lefts));
        } else if row.len() < table.widths.len()
            || is_empty(row)
            || next.is_some_and(|next| is_empty(next))
        {
            lines.push(rule('-', starts, &lefts));
        }
    }
    Some(lines)
}

/// Whether the table has text that is in no cell: lines between a rule and the next row's start.
pub fn drops_text(lines: Lines<'_>, table: &Table<'_>) -> bool {
    let length = |text: &str| chars::words(text).map(str::len).sum::<usize>();
    let drawn = lines.iter().filter(|line| !is_rule(line.text)).map(|line| length(line.text));
    let cells = table.rows.iter().copied().flatten();
    let read = cells.flat_map(|cell| cell.lines).map(|line| length(line.text));
    drawn.sum::<usize>() != read.sum::<usize>()
}

/// The lines of one row, unless they would not parse as that row.
fn row_lines(row: &[PrintedCell<'_>], lefts: &[usize]) -> Option<Vec<String>> {
    let height = row.iter().map(|printed| printed.text.lines().count()).max()?;
    let mut lines = vec![String::new(); height];
    for printed in row {
        for (text, line) in printed.text.lines().zip(&mut lines) {
            // A combining mark would go with the space before the cell.
            if text.starts_with(|c| char_columns(c) == 0) {
                return None;
            }
            line.extend(std::iter::repeat_n(' ', lefts[printed.cell.column] - columns(line)));
            line.push_str(text);
        }
    }
    // Text in the first column opens a row, so the first line needs some and no other may have any.
    let first_column = lefts[1] - GUTTER;
    let is_sound = |(index, line): (usize, &String)| {
        let indent = line.len() - line.trim_start_matches(' ').len();
        let opens_row = indent < first_column.min(line.len());
        opens_row == (index == 0) && !is_rule(line)
    };
    lines.iter().enumerate().all(is_sound).then_some(lines)
}

/// A rule with a run of marks from each of the columns `starts` to the next.
fn rule(mark: char, starts: impl Iterator<Item = usize>, lefts: &[usize]) -> String {
    let mut rule = mark.to_string().repeat(lefts[lefts.len() - 1] - GUTTER);
    for start in starts.skip(1) {
        rule.replace_range(lefts[start] - GUTTER..lefts[start], "  ");
    }
    rule
}

fn is_empty(row: &[PrintedCell<'_>]) -> bool {
    row.iter().all(|printed| printed.text.is_empty())
}

fn is_rule(line: &str) -> bool {
    let is_drawn_with =
        |mark| line.starts_with(mark) && line.chars().all(|c| c == mark || c == ' ');
    is_drawn_with('=') || is_drawn_with('-')
}
