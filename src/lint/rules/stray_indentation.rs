//! Blocks that are indented by a slip, and so become part of another or a quotation.

use crate::syntax::Quote;

use super::prelude::*;

pub static STRAY_INDENTATION: RuleDefinition = rule!("stray-indentation", Suspicious).checks(&[
    Check::Block(&[BlockShape::BlockQuote], check_paragraph),
    Check::Block(&[BlockShape::BlockQuote], check_directive),
    Check::Block(&[BlockShape::FieldList], check_fields),
]);

/// Reports a paragraph with one space before it.
fn check_paragraph(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let block = cursor.block();
    let BlockKind::BlockQuote([Quote { body: [text, ..], attribution: None, .. }]) = block.kind
    else {
        return;
    };
    if block.lines[0].indent() == 1
        && (follows_sentence(cursor) || cursor.index == 0)
        && matches!(text.kind, BlockKind::Paragraph(_))
        && !is_code_line(text.lines[0].text)
        && text.lines[0].text.split(' ').count() > 2
        && !text.lines[0].text.starts_with(['"', '“'])
    {
        let fix = FixBuilder::new(Safety::Unsafe, "remove the space").dedent(block.lines, 1);
        let message = "the space before this paragraph makes it a quotation";
        checker.report(STRAY_INDENTATION.at(text.lines[0].span(), message).fix(fix));
    }
}

/// Reports a note on a version that stands as far right as its own text.
fn check_directive(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let block = cursor.block();
    if let BlockKind::BlockQuote([Quote { body: [first, next, ..], .. }]) = block.kind
        && let (BlockKind::Directive(directive), [_]) = (first.kind, first.lines)
        && let (Some(call), BlockKind::Paragraph(_)) = (directive.call(), next.kind)
        && is_version_directive(call.name.text)
        && call.arguments.len() == 1
        && block.lines[0].indent() > 1
        && follows_sentence(cursor)
    {
        let fix = FixBuilder::new(Safety::Unsafe, "move the directive to the margin")
            .dedent(&block.lines[..1], block.lines[0].indent());
        let message = "this directive is indented like the text below, so that is not part of it";
        checker.report(STRAY_INDENTATION.at(directive.name.span(), message).fix(fix));
    }
}

/// Reports a field such as `:param x:` inside another.
fn check_fields(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let BlockKind::FieldList(fields) = cursor.block().kind else { return };
    for field in fields.iter().filter(|field| info_field(field.lines[0].text).is_some()) {
        let is_info = |block: &&Block<'_>| {
            matches!(block.kind, BlockKind::FieldList(_))
                && block.lines[0].start > field.lines[0].span().end
                && info_field(block.lines[0].text).is_some()
        };
        if let Some(inner) = field.body.iter().find(is_info) {
            let message = "this field is indented, so it is shown inside the one above";
            let diagnostic = STRAY_INDENTATION.at(inner.lines[0].span(), message);
            checker.report(diagnostic.help("line it up with the field above"));
        }
    }
}

/// Whether the block before is a title or a whole sentence, and so introduces nothing.
fn follows_sentence(cursor: BlockCursor<'_>) -> bool {
    cursor.previous().is_some_and(|previous| match previous.kind {
        BlockKind::Paragraph(it) => it.prose.passage.text.ends_with(['.', '!', '?']),
        kind => matches!(kind, BlockKind::Heading(_)),
    })
}
