//! Writes a changed cell of a `csv-table`.

use crate::source::SourceMap;
use crate::syntax::{Call, Cell, CsvDialect};

use super::Replacement;
use super::cell::CellEdit;

/// The cell keeps its quotes, and gets some if it now needs them.
pub fn rewrite(
    call: &Call<'_>,
    cell: &Cell<'_>,
    mut change: CellEdit,
    sources: &SourceMap,
) -> Replacement {
    let CsvDialect { delimiter, quote, escape, .. } = CsvDialect::of(call);
    change.extend_to(cell.lines.len(), cell.lines);
    let before = cell.lines[..change.lines.start].iter().map(|line| line.text);
    let text = before.chain(change.text.iter().map(String::as_str)).collect::<Vec<_>>().join("\n");
    let old = sources.locate(cell.span);
    let is_quoted = old.file.text()[old.range].starts_with(quote)
        || text.starts_with(quote)
        || text.contains([delimiter, '\n']);

    let mut written = String::from_iter(is_quoted.then_some(quote));
    for c in text.chars() {
        if Some(c) == escape || is_quoted && c == quote {
            written.push(escape.unwrap_or(quote));
        }
        written.push(c);
    }
    written.extend(is_quoted.then_some(quote));
    (cell.span, written)
}
