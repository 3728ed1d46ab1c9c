//! What belongs in a list item, but is indented too much or too little for that.

use crate::syntax::{Quote, Sequence};

use super::prelude::*;

pub static INDENTED_LIST: RuleDefinition =
    rule!("indented-list", Style).checks(&[Check::Block(&[BlockShape::BlockQuote], check_deep)]);
pub static LIST_AS_DEFINITION: RuleDefinition =
    rule!("list-as-definition", Suspicious).checks(&[Check::Block(
        &[BlockShape::BulletList, BlockShape::EnumeratedList],
        check_definition,
    )]);
pub static LIST_OUTSIDE_ITEM: RuleDefinition =
    rule!("list-outside-item", Suspicious, ChangesBlocks).checks(&[
        Check::Block(&[BlockShape::BulletList, BlockShape::EnumeratedList], check_shallow),
        Check::Block(&[BlockShape::EnumeratedList], check_interruption),
    ]);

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
        let message = "this list is shown as a definition, with the line above as its term";
        // One that starts with a later number is rather the rest of the outer list.
        let is_nested =
            !matches!(list.kind, BlockKind::EnumeratedList([it, ..]) if it.head.ordinal > 1);
        checker.report(LIST_AS_DEFINITION.at(marker(lines), message).fix(fix).style_if(is_nested));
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
    fix = fix.indent(quote.lines, width.saturating_sub(depth));
    // One column past an item of the same kind, whose block it follows, it is the next item.
    let is_sibling = depth == 1
        && item.len() > 2
        && item[0].text.chars().next() == quote.lines[0].trim_start().text.chars().next()
        && !item[item.len() - 1].text.ends_with(':');
    if is_sibling {
        fix = FixBuilder::new(Safety::Unsafe, "line it up with the item above")
            .dedent(quote.lines, depth);
    }
    let message = "this list is indented less than the text of the item above, so it is outside";
    // It is shown indented under the item all the same.
    let is_harmless = !is_sibling && !restarts_numbers(block, following(after));
    let diagnostic =
        LIST_OUTSIDE_ITEM.at(marker(quote.lines), message).fix(fix).style_if(is_harmless);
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

/// Reports a block between two `#.` items that is outside the first, and so ends their list.
fn check_interruption(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let (block, after) = (cursor.block(), following(cursor.tail()));
    let is_aside = |block: &&Block<'_>| match block.kind {
        BlockKind::Directive(directive) => directive.signature().is_some_and(|it| {
            matches!(
                it.action,
                Action::Code | Action::Image | Action::Figure | Action::Admonition(_)
            )
        }),
        BlockKind::BlockQuote(_) => !is_quoted_list(block),
        kind => matches!(kind, BlockKind::Comment([_, ..]) | BlockKind::Target(_)),
    };
    let (between, rest) = after.split_at(after.iter().take_while(is_aside).count());
    let BlockKind::EnumeratedList([.., item]) = block.kind else { return };
    if let Some(first) = between.first()
        && restarts_numbers(block, rest)
        && let Some(width) = item_marker(item.lines[0])
    {
        let fix = between.iter().fold(
            FixBuilder::new(Safety::Unsafe, "line it up with the text of the item above"),
            |fix, block| fix.indent(block.lines, width.saturating_sub(block.lines[0].indent())),
        );
        let message = "this is outside the item above, so the numbers start again after it";
        let diagnostic = LIST_OUTSIDE_ITEM
            .at(first.lines[0].trim().span(), message)
            .related(marker(rest[0].lines), "this item is shown as number 1");
        checker.report(diagnostic.fix(fix));
    }
}

/// Whether `list` is numbered, and the first of `later` is a `#.` item that was meant to go on.
fn restarts_numbers(list: &Block<'_>, later: Blocks<'_>) -> bool {
    matches!(list.kind, BlockKind::EnumeratedList(_))
        && matches!(
            later.first().map(|next| next.kind),
            Some(BlockKind::EnumeratedList([next, ..])) if next.head.sequence == Sequence::Automatic
        )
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
