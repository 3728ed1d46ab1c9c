//! Takes a grid table or a simple table, and prints it with its columns fitted to their content.

mod grid;
mod simple;

use crate::settings::{Tables, Wrap};
use crate::source::width::columns;
use crate::syntax::{BlockKind, Cell, Table, TableForm};

use super::directive::has_given_widths;
use super::keep::{KeepReason, Siblings, ends_in_unclosed_substitution, is_explicit};
use super::output::OutputBuffer;
use super::printer::{LayoutOptions, OutputTarget, Printer};

/// The least width that a cell is wrapped to. The table exceeds the line width instead.
const NARROWEST_WRAP: usize = 16;

/// A table whose cells have been printed and whose columns have been measured.
struct FittedTable<'a> {
    /// The width of each column's text.
    widths: Vec<usize>,
    rows: Vec<Vec<PrintedCell<'a>>>,
    header_rows: usize,
    /// The columns between the texts of two neighbours.
    gutter: usize,
}

/// A cell with its formatted text.
struct PrintedCell<'a> {
    cell: &'a Cell<'a>,
    /// The lines, each with its line feed.
    text: String,
    /// The width of the widest line.
    width: usize,
    /// Whether it would get narrower in less room.
    can_wrap: bool,
}

impl Printer<'_> {
    /// Prints `table`, the block at `index`. It is kept if redrawing could change its meaning.
    pub fn table(&mut self, siblings: &Siblings<'_>, index: usize, table: &Table<'_>) {
        let block = &siblings.blocks[index];
        if self.layout.tables == Tables::Preserve {
            return self.verbatim(block.lines);
        }
        if follows_given_widths(siblings, index) {
            return self.keep(block, KeepReason::ColumnWidths);
        }
        let has_open_name =
            table.rows.iter().copied().flatten().any(|it| ends_in_unclosed_substitution(it.body));
        let drawn = match table.form {
            _ if table.rows.is_empty() || has_open_name => None,
            TableForm::Grid => Some(grid::draw(self.fit(table, grid::GUTTER, grid::BORDERS))),
            TableForm::Simple if simple::drops_text(block.lines, table) => None,
            TableForm::Simple => simple::draw(&self.fit(table, simple::GUTTER, 0)),
        };
        self.fitted_tables += 1;
        match drawn {
            Some(lines) => lines.iter().for_each(|line| self.out.line(line)),
            None => self.keep(block, KeepReason::Fragile),
        }
    }

    /// Prints the cells and chooses the column widths. `borders` is the width of both outer
    /// borders.
    fn fit<'a>(&mut self, table: &Table<'a>, gutter: usize, borders: usize) -> FittedTable<'a> {
        let count = table.column_widths.len();
        let taken = self.out.margin + borders + gutter * count.saturating_sub(1);
        let room = self.layout.width.saturating_sub(taken);
        let mut print = |cell: &'a Cell<'a>| match (table.form, cell.column) {
            // A second line in the first column would start a new row.
            (TableForm::Simple, 0) => {
                PrintedCell { can_wrap: false, ..self.cell(cell, self.layout.line_limit) }
            }
            _ => self.cell(cell, (room + gutter * cell.more_columns).max(NARROWEST_WRAP)),
        };
        let rows = table.rows.iter().map(|row| row.iter().map(&mut print).collect()).collect();
        let mut fitted =
            FittedTable { widths: vec![1; count], rows, header_rows: table.header_rows, gutter };
        fitted.measure_columns();
        if fitted.widths.iter().sum::<usize>() > room {
            self.squeeze(&mut fitted, room);
        }
        self.make_room_for_spans(&mut fitted, room);
        fitted
    }

    /// Wraps the widest columns to one width, which is as great as `room` allows.
    fn squeeze(&mut self, table: &mut FittedTable<'_>, room: usize) {
        let mut least = vec![1; table.widths.len()];
        for printed in table.rows.iter().flatten().filter(|printed| printed.cell.more_columns == 0)
        {
            let can_shrink = printed.can_wrap && printed.width > NARROWEST_WRAP;
            let width = if can_shrink { self.cell(printed.cell, 1).width } else { printed.width };
            least[printed.cell.column] = least[printed.cell.column].max(width);
        }
        let capped = |cap: usize| {
            table.widths.iter().zip(&least).map(move |(&most, &least)| most.min(cap).max(least))
        };
        let cap = (NARROWEST_WRAP..=room).rfind(|&cap| capped(cap).sum::<usize>() <= room);
        let limits: Vec<_> = capped(cap.unwrap_or(NARROWEST_WRAP)).collect();
        for printed in table.rows.iter_mut().flatten() {
            if printed.cell.more_columns == 0 {
                self.rewrap(printed, limits[printed.cell.column]);
            }
        }
        table.measure_columns();
    }

    /// Widens columns evenly for the cells that span several. Such a cell may use all the room that
    /// is left.
    fn make_room_for_spans(&mut self, table: &mut FittedTable<'_>, room: usize) {
        let FittedTable { widths, rows, gutter, .. } = table;
        for printed in rows.iter_mut().flatten().filter(|printed| printed.cell.more_columns > 0) {
            let spare = room.saturating_sub(widths.iter().sum());
            let spanned = &mut widths[printed.cell.column..][..=printed.cell.more_columns];
            let width = spanned.iter().sum::<usize>() + *gutter * printed.cell.more_columns;
            self.rewrap(printed, (width + spare).max(NARROWEST_WRAP));
            let (lack, count) = (printed.width.saturating_sub(width), spanned.len());
            for (index, width) in spanned.iter_mut().enumerate() {
                *width += (lack + index) / count;
            }
            debug_assert!(printed.width <= spanned.iter().sum::<usize>() + *gutter * (count - 1));
        }
    }

    fn rewrap(&mut self, printed: &mut PrintedCell<'_>, width: usize) {
        if printed.can_wrap && printed.width > width {
            *printed = self.cell(printed.cell, width);
        }
    }

    /// Formats the content of `cell` for that width.
    fn cell<'a>(&mut self, cell: &'a Cell<'a>, width: usize) -> PrintedCell<'a> {
        let layout = LayoutOptions { width, ..self.layout };
        let mut printer =
            Printer::new(self.context, layout, OutputBuffer::new("\n", 0), OutputTarget::Cell);
        printer.blocks(cell.body);
        self.kept.append(&mut printer.kept);
        // Printing a nested table more than once would take exponential time.
        let can_wrap = layout.wrap == Wrap::Fill && printer.fitted_tables == 0;
        let text = printer.out.into_text();
        PrintedCell { cell, width: text.lines().map(columns).max().unwrap_or(0), text, can_wrap }
    }
}

impl FittedTable<'_> {
    /// Makes each column as wide as the widest cell that is in it alone.
    fn measure_columns(&mut self) {
        self.widths.fill(1);
        for printed in self.rows.iter().flatten().filter(|printed| printed.cell.more_columns == 0) {
            let width = &mut self.widths[printed.cell.column];
            *width = printed.width.max(*width);
        }
    }

    /// The offset at which each column starts, followed by that at which one more would.
    fn edges(&self) -> Vec<usize> {
        running_sums(self.widths.iter().map(|width| width + self.gutter))
    }
}

/// Zero, and the sum after each of `sizes`.
fn running_sums(sizes: impl Iterator<Item = usize>) -> Vec<usize> {
    let sums = sizes.scan(0, |sum, size| {
        *sum += size;
        Some(*sum)
    });
    std::iter::once(0).chain(sums).collect()
}

/// Whether a `class` directive before a table makes the widths of its columns count.
fn follows_given_widths(siblings: &Siblings<'_>, index: usize) -> bool {
    let before = siblings.blocks[..index].iter().rev();
    before.take_while(|block| is_explicit(block)).any(|block| {
        matches!(block.kind, BlockKind::Directive(directive) if directive.call()
            .is_some_and(|call| call.content_lines.is_empty() && has_given_widths(call)))
    })
}
