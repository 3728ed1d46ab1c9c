//! Literal blocks that hold too little or too much.

use crate::syntax::LiteralMarker;

use super::prelude::*;

pub static MISSING_LITERAL_BLOCK: RuleDefinition = rule!("missing-literal-block", Markup)
    .checks(&[Check::Block(&[BlockShape::Notice], check_missing)]);
pub static LITERAL_BLOCK_AS_DEFINITION: RuleDefinition =
    rule!("literal-block-as-definition", Suspicious, IgnoresMessages)
        .checks(&[Check::Block(&[BlockShape::DefinitionList], check_definition)]);
pub static ACCIDENTAL_LITERAL_BLOCK: RuleDefinition = rule!("accidental-literal-block", Suspicious)
    .checks(&[Check::Block(&[BlockShape::QuotedLiteralBlock], check_quoted)]);
pub static TEXT_IN_LITERAL_BLOCK: RuleDefinition = rule!("text-in-literal-block", Suspicious)
    .checks(&[Check::Block(&[BlockShape::LiteralBlock, BlockShape::DirectiveBlock], check_dedent)]);
pub static EXTRA_COLON: RuleDefinition = rule!("extra-colon", Suspicious)
    .checks(&[Check::Block(&[BlockShape::LiteralBlock], check_colons)]);

/// Reports `text:::`.
fn check_colons(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    if let BlockKind::LiteralBlock(_) = cursor.block().kind
        && let Some(line) = cursor.previous().and_then(|paragraph| paragraph.lines.last())
        && let text = line.text.trim_end_matches(':')
        && line.text.len() > text.len() + "::".len()
        && !text.ends_with('\\')
    {
        let colons = line.after(text.len()).span();
        let fix = FixBuilder::writing(Safety::Unsafe, "::").replace(colons, "::");
        let message = "two colons start the literal block, so the others are printed";
        checker.report(EXTRA_COLON.at(colons, message).fix(fix));
    }
}

/// Reports `text::` with the code right under it.
fn check_definition(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let block = cursor.block();
    let BlockKind::DefinitionList(items) = block.kind else { return };
    for item in items {
        let term = item.lines[0];
        if let Some(before) = term.text.strip_suffix("::").filter(|before| !before.ends_with('\\'))
        {
            let colons = term.after(before.len()).span();
            let fix = FixBuilder::new(Safety::Safe, "put a blank line after \"::\"")
                .insert(colons.end, "\n");
            let diagnostic = LITERAL_BLOCK_AS_DEFINITION
                .restating(&MessageKind::LiteralBlockAsDefinition.at(colons));
            let diagnostic = DiagnosticBuilder { help: None, ..diagnostic };
            checker.report(diagnostic.fix(fix).explaining(colons.to(item.span())));
        }
    }
}

/// Reports `text::` with nothing indented after it.
fn check_missing(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let (Some(block), Some(message)) = (cursor.previous(), notice(cursor.block())) else { return };
    if !matches!(message.kind, MessageKind::MissingLiteralBlock) {
        return;
    }
    let (after, diagnostic) = (
        following(cursor.tail()),
        MISSING_LITERAL_BLOCK.restating(message).explaining(message.span),
    );
    let is_code = after.first().is_some_and(|next| {
        is_text(next)
            && !next.lines[0].text.starts_with(char::is_uppercase)
            && !next.lines[next.lines.len() - 1].text.ends_with("::")
    });
    checker.report(if is_code {
        let count = touching(after);
        let lines: Vec<_> = lines_of(&after[..count]).collect();
        let fix = FixBuilder::new(Safety::Unsafe, "indent the block below").indent(&lines, INDENT);
        diagnostic.fix(fix).explaining_blocks(after, count)
    } else if after.is_empty() {
        // The block may well be there, indented too little for its container.
        diagnostic
    } else {
        diagnostic.fix(one_colon(block, Safety::Unsafe))
    });
}

/// Reports `text::` before unindented markup, which its punctuation makes a quoted literal block.
fn check_quoted(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let BlockKind::QuotedLiteralBlock = cursor.block().kind else { return };
    let Some(paragraph) = cursor.previous() else { return };
    let (block, tail) = (cursor.block(), cursor.tail());
    let line = block.lines[0];
    let (noun, safety) = match Marker::of(line.text) {
        Marker::Explicit(_) => ("directive, target or comment", Safety::Safe),
        Marker::Bullet(_) if !line.text.starts_with('+') => ("list", Safety::Unsafe),
        Marker::Field(_) => ("field list", Safety::Unsafe),
        Marker::Text if line.text.starts_with(['`', '*', ':']) && line.text.contains(' ') => {
            ("paragraph", Safety::Unsafe)
        }
        _ => return,
    };
    let end = paragraph.span().end;
    let message = format!("because of this \"::\", the {noun} after it is shown as code");
    let diagnostic = ACCIDENTAL_LITERAL_BLOCK
        .at(Span::new(end - 2, end), message)
        .related(line.span(), "this is printed as it is written");
    let after = following(tail);
    let is_content =
        after.first().is_some_and(|next| matches!(next.kind, BlockKind::BlockQuote(_)));
    let count = if is_content { tail.len() - after.len() + 1 } else { 1 };
    let diagnostic = diagnostic.fix(one_colon(paragraph, safety)).explaining_blocks(tail, count);
    // Other parsers have no quoted literal blocks.
    checker.report(diagnostic.style_if(checker.document.context.dialect.may_have_other_parser()));
}

fn one_colon(block: &Block<'_>, safety: Safety) -> Option<FixBuilder> {
    let BlockKind::Paragraph(paragraph) = block.kind else { return None };
    let end = block.span().end;
    (paragraph.literal_marker == Some(LiteralMarker::Attached)).then(|| {
        FixBuilder::new(safety, "end the paragraph with one colon")
            .replace(Span::new(end - 1, end), "")
    })
}

/// Reports prose after a literal block that is indented a little, and so is still part of it.
fn check_dedent(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let block = cursor.block();
    let code = match block.kind {
        BlockKind::LiteralBlock(lines) => lines,
        BlockKind::Directive(directive)
            if let Some(call) = directive.call()
                && call.signature.action == Action::Code =>
        {
            call.content_lines
        }
        _ => return,
    };
    let Some(depth) = code.first().map(|line| line.indent()).filter(|&depth| depth > 0) else {
        return;
    };
    let Some(first) = code.iter().position(|line| !line.is_empty() && line.indent() < depth) else {
        return;
    };
    let text = until_blank(&code[first..]);
    let (line, last) = (code[first].trim_start(), text[text.len() - 1].text);
    let is_prose =
        reads_as_sentence(line.text) && last.ends_with(['.', ':']) && code[first - 1].is_empty();
    let is_directive = line.text.starts_with(".. ") && line.text.contains("::");
    if is_prose || is_directive || last.ends_with("::") && last.contains(' ') {
        let rest = &block.lines[block.lines.len() - (code.len() - first)..];
        let shallow = rest.iter().zip(&code[first..]).filter(|(_, seen)| seen.indent() < depth);
        let shallow: Vec<_> = shallow.map(|(line, _)| *line).collect();
        let fix = FixBuilder::new(Safety::Unsafe, "move the text to the margin")
            .dedent(&shallow, rest[0].indent());
        let message = "this text is still indented, so it is shown as part of the code above";
        checker.report(TEXT_IN_LITERAL_BLOCK.at(line.span(), message).fix(fix));
    }
}
