//! Draws a table with `+`, `-` and `|`.

use crate::source::width::{char_columns, columns};

use super::{FittedTable, PrintedCell, running_sums};

/// The width between the texts of two columns.
pub const GUTTER: usize = " | ".len();
/// The width of the left and right borders together.
pub const BORDERS: usize = "| ".len() + " |".len();

/// The lines of the table.
pub fn draw(mut table: FittedTable<'_>) -> Vec<String> {
    let lefts = table.edges();
    for printed in table.rows.iter_mut().flatten() {
        if looks_divided(printed, &lefts) {
            printed.text.push('\n');
        }
    }
    let tops = running_sums(heights(&table).into_iter().map(|height| height + 1));
    let borders = borders(&table, &lefts, &tops);
    let mut texts = vec![Vec::new(); borders.len()];
    for (row, cells) in table.rows.iter().enumerate() {
        for printed in cells {
            for (text, line) in printed.text.lines().zip(&mut texts[tops[row] + 1..]) {
                line.push((lefts[printed.cell.column] + "| ".len(), text));
            }
        }
    }
    borders.iter().zip(texts).map(|(border, texts)| overlay(border, texts)).collect()
}

/// Whether a cell that spans columns would parse as two: each line has a bar just where they meet.
fn looks_divided(printed: &PrintedCell<'_>, lefts: &[usize]) -> bool {
    let spanned = &lefts[printed.cell.column..][..=printed.cell.more_columns];
    spanned[1..].iter().any(|edge| {
        let column = edge - spanned[0] - "| ".len();
        printed.text.lines().all(|line| {
            let mut by_column = line.chars().flat_map(|c| std::iter::repeat_n(c, char_columns(c)));
            matches!(by_column.nth(column), Some('|' | '+'))
        }) && !printed.text.is_empty()
    })
}

/// The number of lines of each row. A cell that spans rows also uses the borders between them.
fn heights(table: &FittedTable<'_>) -> Vec<usize> {
    let mut heights = vec![1; table.rows.len()];
    let all = table.rows.iter().enumerate();
    let mut cells: Vec<_> =
        all.flat_map(|(row, cells)| cells.iter().zip(std::iter::repeat(row))).collect();
    cells.sort_by_key(|(printed, _)| printed.cell.more_rows);
    for (PrintedCell { cell, text, .. }, row) in cells {
        let last = row + cell.more_rows;
        let height = heights[row..=last].iter().sum::<usize>() + cell.more_rows;
        heights[last] += text.lines().count().saturating_sub(height);
    }
    heights
}

/// The table without its text.
fn borders(table: &FittedTable<'_>, lefts: &[usize], tops: &[usize]) -> Vec<Vec<u8>> {
    let mut lines = vec![vec![b' '; lefts[lefts.len() - 1] + 1]; tops[tops.len() - 1] + 1];
    let mut corners = Vec::new();
    for (row, cells) in table.rows.iter().enumerate() {
        for PrintedCell { cell, .. } in cells {
            let (left, right) = (lefts[cell.column], lefts[cell.column + cell.more_columns + 1]);
            let (top, bottom) = (tops[row], tops[row + cell.more_rows + 1]);
            for line in &mut lines[top..bottom] {
                (line[left], line[right]) = (b'|', b'|');
            }
            for line in [top, bottom] {
                let is_header_rule = table.header_rows > 0 && line == tops[table.header_rows];
                lines[line][left..right].fill(if is_header_rule { b'=' } else { b'-' });
                corners.extend([(line, left), (line, right)]);
            }
        }
    }
    corners.into_iter().for_each(|(line, column)| lines[line][column] = b'+');
    // A row or a column at which no cell starts still needs its mark.
    for &top in tops {
        if !lines[top].contains(&b'+') {
            lines[top][0] = b'+';
        }
    }
    for &left in lefts {
        if tops.iter().all(|&top| lines[top][left] != b'+') {
            lines[0][left] = b'+';
        }
    }
    lines
}

/// A line of borders, with texts that each start at a column.
fn overlay(border: &[u8], mut texts: Vec<(usize, &str)>) -> String {
    let (mut line, mut next) = (String::with_capacity(border.len()), 0);
    texts.sort_unstable();
    for (column, text) in texts.into_iter().chain([(border.len(), "")]) {
        line.extend(border[next..column].iter().copied().map(char::from));
        line.push_str(text);
        next = column + columns(text);
    }
    debug_assert_eq!(columns(&line), border.len(), "all lines of a grid are equally wide");
    line
}
