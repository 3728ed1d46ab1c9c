//! Malformed tables: fixes for the parser's messages, and the diagnostics that cascade from them.

use crate::diagnostic::{Construct, SystemMessage, TableError};
use crate::syntax::{Cell, Paragraph, Table, TableForm};

use super::prelude::*;

pub static MALFORMED_TABLE: RuleDefinition = rule!("malformed-table", Markup, ChangesBlocks)
    .checks(&[Check::Siblings(&[BlockShape::Broken, BlockShape::Notice], check)]);
pub static JOINED_CELLS: RuleDefinition =
    rule!("joined-cells", Suspicious).checks(&[Check::Block(&[BlockShape::Table], check_bars)]);

fn check(checker: &mut Checker<'_, '_>, mut blocks: Blocks<'_>) {
    while !blocks.is_empty() {
        let mut count = 1;
        if let Some(message) = message_of(blocks) {
            let is_grid = blocks[0].lines[0].text.starts_with('+');
            let fix;
            (count, fix) = if is_grid { fix_grid(blocks) } else { fix_simple(blocks) };
            let diagnostic = MALFORMED_TABLE.restating(&message).fix(fix);
            checker.report(diagnostic.explaining_blocks(blocks, count));
        }
        blocks = &blocks[count..];
    }
}

/// Reports a bar that is a little off its column, which silently joins the cells on both sides.
fn check_bars(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let block = cursor.block();
    let BlockKind::Table(table @ Table { form: TableForm::Grid, .. }) = block.kind else { return };
    let spanning = table.rows.iter().copied().flatten().filter(|cell| cell.more_columns > 0);
    let has_all_bars = |cell: &Cell<'_>| {
        let mut lines = cell.lines.iter().filter(|line| !line.is_empty());
        lines.all(|line| line.text.matches('|').count() == cell.more_columns)
    };
    let joined = spanning.filter(|cell| has_all_bars(cell) && !is_paired(cell));
    let Some(line) = joined.flat_map(|cell| cell.lines).find(|line| !line.is_empty()) else {
        return;
    };
    let bar = line.text.find('|').unwrap_or_default();
    let message = "this bar is not under a \"+\" of the border, so its two cells are joined";
    let fix = grid_table::redraw(block.lines).map(|new| replace(block.lines, new, Safety::Unsafe));
    checker.report(JOINED_CELLS.at(line.slice(bar..bar + 1).span(), message).fix(fix));
}

/// Whether the bars in a cell are markup of its own, or are quoted.
fn is_paired(cell: &Cell<'_>) -> bool {
    let is_markup =
        |inline: &Inline<'_>| !matches!(inline.kind, InlineKind::Text(_) | InlineKind::Unclosed(_));
    cell.body.iter().any(|block| match block.kind {
        BlockKind::Paragraph(Paragraph { prose, .. }) => prose
            .inlines
            .iter()
            .any(|inline| is_markup(inline) && prose.written(inline).contains('|')),
        _ => true,
    })
}

/// What is wrong with the table that `blocks` start with.
fn message_of<'a>(blocks: Blocks<'a>) -> Option<SystemMessage<'a>> {
    match blocks[0].kind {
        BlockKind::Broken(message) if matches!(message.kind, MessageKind::MalformedTable(_)) => {
            Some(stray_line(blocks).unwrap_or(*message))
        }
        BlockKind::Table(_) => stray_line(blocks),
        _ => None,
    }
}

/// Where a grid table breaks off at a line that is still meant as part of it.
fn stray_line<'a>(blocks: Blocks<'a>) -> Option<SystemMessage<'a>> {
    let message =
        blocks.get(1).and_then(notice).filter(|_| blocks[0].lines[0].text.starts_with('+'))?;
    if !matches!(
        message.kind,
        MessageKind::UnexpectedIndentation | MessageKind::MissingBlankLine(Construct::Table)
    ) {
        return None;
    }
    let mut lines = lines_of(blocks).take_while(|line| !line.is_empty() && is_drawn(*line));
    let mut last = None;
    let stray = lines.find(|&line| {
        last = Some(line);
        !line.text.starts_with(['+', '|'])
    });
    let last = last.filter(|line| line.span().end > message.span.start)?;
    let error = if stray.is_some() { TableError::OpenCell } else { TableError::NoBottomBorder };
    Some(MessageKind::MalformedTable(error).at(last.trim().span()))
}

fn is_drawn(line: Slice<'_>) -> bool {
    line.text.trim_start().starts_with(['+', '|']) || line.text.ends_with(['+', '|'])
}

/// How many blocks a broken grid table has become, and its fix.
fn fix_grid(blocks: Blocks<'_>) -> (usize, Option<FixBuilder>) {
    let lines: Vec<_> = lines_of(blocks).take_while(|&line| is_drawn(line)).collect();
    let count = reaching(blocks, lines[lines.len() - 1].start);
    // A blank line inside the table gets no fix, but what follows it still cascades.
    let rest = &blocks[count..];
    let is_split = !lines[lines.len() - 1].text.starts_with("+-")
        && rest.first().is_some_and(|next| next.lines[0].text.starts_with(['+', '|']));
    if is_split {
        return (count + touching(rest), None);
    }
    (count, grid_table::redraw(&lines).map(|new| replace(&lines, new, Safety::Safe)))
}

/// How many blocks a broken simple table has become, and its fix.
fn fix_simple(blocks: Blocks<'_>) -> (usize, Option<FixBuilder>) {
    let is_border = |line: &Slice<'_>| simple_table::mark_of(line.text) == Some("=");
    let (mut lines, mut borders) = (Vec::<Slice<'_>>::new(), 0);
    for line in lines_of(blocks) {
        let is_closed = lines.len() > 1 && line.is_empty() && lines.last().is_some_and(is_border);
        // A border after a blank line, or in one piece, belongs to another table or to a title.
        let is_foreign = is_border(&line)
            && (lines.last().is_some_and(|last| last.is_empty())
                || !line.text.contains(' ')
                    && line.text.len().abs_diff(blocks[0].lines[0].text.len()) > 2);
        if is_closed || is_foreign || borders == 3 {
            break;
        }
        borders += usize::from(is_border(&line));
        lines.push(line);
    }
    if lines.len() > 1 && lines.last().is_some_and(is_border) {
        let fix = simple_table::redraw(&lines).map(|new| replace(&lines, new, Safety::Unsafe));
        return (reaching(blocks, lines[lines.len() - 1].start), fix);
    }
    let rows = until_blank(&lines);
    let Some(last) = rows.last().filter(|_| rows.len() > 1) else { return (1, None) };
    let fix = FixBuilder::new(Safety::Unsafe, "add the bottom border")
        .insert(rows[0].start, "")
        .insert(last.span().end, format!("\n{}", rows[0].text));
    (reaching(blocks, last.start), Some(fix))
}

fn replace(old: &[Slice<'_>], mut new: Vec<String>, safety: Safety) -> FixBuilder {
    let last = new.split_off(old.len() - 1).join("\n");
    let pairs = old.iter().zip(new.into_iter().chain([last]));
    pairs.fold(FixBuilder::new(safety, "redraw the table"), |fix, (old, new)| {
        fix.replace(old.span(), new)
    })
}
