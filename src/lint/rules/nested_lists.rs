//! Nested lists whose indentation makes them a definition or a quotation.

use crate::syntax::Quote;

use super::prelude::*;

pub static INDENTED_LIST: RuleDefinition =
    rule!("indented-list", Style).checks(&[Check::Block(&[BlockShape::BlockQuote], check_deep)]);
pub static LIST_AS_DEFINITION: RuleDefinition =
    rule!("list-as-definition", Suspicious).checks(&[Check::Block(
        &[BlockShape::BulletList, BlockShape::EnumeratedList],
        check_definition,
    )]);
pub static LIST_OUTSIDE_ITEM: RuleDefinition =
    rule!("list-outside-item", Suspicious, ChangesBlocks).checks(&[Check::Block(
        &[BlockShape::BulletList, BlockShape::EnumeratedList],
        check_shallow,
    )]);

/// Reports a list right under an item's one line, and indented past its text.
fn check_definition(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let block = cursor.block();
    match block.kind {
        BlockKind::BulletList(items) => {
            items.iter().for_each(|item| check_item(checker, item.body))
        }
        BlockKind::EnumeratedList(items) => {
            items.iter().for_each(|item| check_item(checker, item.body))
        }
        _ => {}
    }
}

fn check_item(checker: &mut Checker<'_, '_>, body: Blocks<'_>) {
    if let [Block { kind: BlockKind::DefinitionList([item]), .. }, ..] = body
        && let [list, ..] = item.body
        && is_list(list)
    {
        let lines = &item.lines[1..];
        let fix = FixBuilder::new(
            Safety::Unsafe,
            "put a blank line before it, and line it up with the item's text",
        )
        .insert(item.lines[0].span().end, "\n")
        .dedent(lines, lines[0].indent());
        let message = "this list is read as a definition, with the line above as its term";
        checker.report(LIST_AS_DEFINITION.at(marker(lines), message).fix(fix));
    }
}

/// Reports a list after an item, indented less than the item's text.
fn check_shallow(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let (block, tail) = (cursor.block(), cursor.tail());
    let item = match block.kind {
        BlockKind::BulletList([.., item]) => item.lines,
        BlockKind::EnumeratedList([.., item]) => item.lines,
        _ => return,
    };
    let after = following(tail);
    let Some(quote) = after.first().filter(|next| is_quoted_list(next)) else { return };
    let Some(width) = item_marker(item[0]) else { return };
    let mut fix = FixBuilder::new(Safety::Unsafe, "line it up with the text of the item above");
    if quote.blank_lines_before == 0 {
        fix = fix.blank_line_before(quote.lines[0]);
    }
    let depth = quote.lines[0].indent();
    let message = "this list is indented less than the text of the item above, so it is outside";
    let diagnostic = LIST_OUTSIDE_ITEM
        .at(marker(quote.lines), message)
        .fix(fix.indent(quote.lines, width.saturating_sub(depth)));
    if depth < width {
        checker.report(diagnostic.explaining(marker(quote.lines)).explaining_end_of(after));
    }
}

/// Reports a list that is indented past the paragraph before it.
fn check_deep(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let quote = cursor.block();
    if let Some(Block { kind: BlockKind::Paragraph(_), .. }) = cursor.previous()
        && is_quoted_list(quote)
    {
        let fix = FixBuilder::new(Safety::Unsafe, "line it up with the paragraph")
            .dedent(quote.lines, quote.lines[0].indent());
        let message = "this list is indented, so it is set as a quotation";
        checker.report(INDENTED_LIST.at(marker(quote.lines), message).fix(fix));
    }
}

fn is_list(block: &Block<'_>) -> bool {
    matches!(block.kind, BlockKind::BulletList(_) | BlockKind::EnumeratedList(_))
}

fn is_quoted_list(block: &Block<'_>) -> bool {
    match block.kind {
        BlockKind::BlockQuote([Quote { body: [list], attribution: None, .. }]) => is_list(list),
        _ => false,
    }
}

fn marker(lines: Lines<'_>) -> Span {
    first_char(lines[0].trim_start().span())
}
