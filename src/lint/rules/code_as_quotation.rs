//! Code that is indented, but that no `::` leads into.

use super::prelude::*;

pub static CODE_AS_QUOTATION: RuleDefinition = rule!("code-as-quotation", Suspicious).checks(&[
    Check::Block(&[BlockShape::BlockQuote], check_quote),
    Check::Block(&[BlockShape::DefinitionList], check_definitions),
]);

const HELP: &str = "end the paragraph before it with \"::\" and a blank line";

fn check_quote(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let block = cursor.block();
    let BlockKind::BlockQuote([quote]) = block.kind else { return };
    if block.blank_lines_before == 0 || !is_code(quote.body, quote.lines) {
        return;
    }
    let fix = cursor.previous().and_then(|previous| {
        let (BlockKind::Paragraph(_), Some(last)) = (previous.kind, previous.lines.last()) else {
            return None;
        };
        let marker = if last.text.ends_with(':') { ":" } else { "\n\n::" };
        Some(
            FixBuilder::new(Safety::Unsafe, "make it a literal block")
                .insert(last.span().end, marker),
        )
    });
    checker.report(diagnostic(block.lines, "a quotation").fix(fix));
}

/// Reports code right under a line that ends in one colon.
fn check_definitions(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let BlockKind::DefinitionList(items) = cursor.block().kind else { return };
    for item in items {
        let [term, code @ ..] = item.lines else { continue };
        let is_lead_in = term.text.ends_with(':')
            && !term.text.ends_with("::")
            && term.text.starts_with(char::is_uppercase);
        if is_lead_in && is_code(item.body, code) {
            let fix = FixBuilder::new(Safety::Unsafe, "make it a literal block")
                .insert(term.span().end, ":\n");
            checker.report(diagnostic(code, "a definition").fix(fix));
        }
    }
}

/// Whether `lines` are code, and `blocks`, which they were read as, are only text.
fn is_code(blocks: Blocks<'_>, lines: Lines<'_>) -> bool {
    let is_plain = |block: &Block<'_>| {
        is_text(block) || matches!(block.kind, BlockKind::BlockQuote(_) | BlockKind::Notice(_))
    };
    blocks.iter().all(is_plain)
        && reads_as_code(lines)
        && !lines
            .iter()
            .any(|line| line.text.ends_with("::") || line.trim().text.starts_with(".. "))
}

fn diagnostic(code: Lines<'_>, reading: &str) -> DiagnosticBuilder {
    let message = format!(
        "this code is shown as {reading}, in the font of prose and without its line breaks"
    );
    CODE_AS_QUOTATION.at(code[0].trim().span(), message).help(HELP).explaining(Slice::span_of(code))
}
