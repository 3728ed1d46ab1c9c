//! Blocks that touch: fixes for the parser's messages, and the messages that cascade from them.

use crate::diagnostic::{Construct, SystemMessage};

use super::prelude::*;

pub static MISSING_BLANK_LINE: RuleDefinition =
    rule!("missing-blank-line", Markup, ChangesBlocks, SplitsParagraph)
        .checks(&[Check::Block(&[BlockShape::Notice], check_end)]);
pub static UNEXPECTED_INDENTATION: RuleDefinition =
    rule!("unexpected-indentation", Markup, ChangesBlocks, SplitsParagraph)
        .checks(&[Check::Block(&[BlockShape::Notice], check_indentation)]);

/// For code outside a literal block, whose shape any smaller repair would spoil.
const CODE_HELP: &str = "if this is code, indent all of it after \"::\" and a blank line";

fn check_indentation(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    if let Some(BlockBoundary { message, before, after }) = BlockBoundary::at(cursor)
        && let MessageKind::UnexpectedIndentation = message.kind
    {
        let line = after[0].lines[0];
        let is_announced = last_line(before).text.ends_with(':');
        let fix = match after[0].kind {
            BlockKind::LiteralBlock(_) => blank_line_fix(Safety::Safe, line),
            _ if is_announced || Marker::of(line.trim_start().text) != Marker::Text => {
                blank_line_fix(Safety::Unsafe, line)
            }
            _ => line_up(after[0].lines),
        };
        let is_literal = matches!(after[0].kind, BlockKind::LiteralBlock(_));
        let is_pasted =
            is_code_line(last_line(before).text) || !is_announced && is_code_line(line.text);
        let diagnostic = diagnostic(&UNEXPECTED_INDENTATION, message, after);
        checker.report(if is_pasted && !is_literal {
            diagnostic.help(CODE_HELP)
        } else {
            diagnostic.fix(fix)
        });
    }
}

fn check_end(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let Some(BlockBoundary { message, before, after }) = BlockBoundary::at(cursor) else { return };
    if let MessageKind::MissingBlankLine(construct) = message.kind {
        let fix = fix_end(construct, before, &after[0]);
        let is_pasted = matches!(construct, Construct::BlockQuote | Construct::DefinitionList)
            && (is_code_line(last_line(before).text) || is_code_line(after[0].lines[0].text));
        let diagnostic = diagnostic(&MISSING_BLANK_LINE, message, after);
        let diagnostic = if is_pasted { diagnostic.help(CODE_HELP) } else { diagnostic.fix(fix) };
        checker.report(match dedented_code(before, after) {
            Some(count) => diagnostic.explaining_blocks(after, count),
            None => diagnostic,
        });
    }
}

fn fix_end(construct: Construct, before: &Block<'_>, next: &Block<'_>) -> FixBuilder {
    let (last, line) = (last_line(before), next.lines[0]);

    let is_closed = matches!(before.kind, BlockKind::Target(_) | BlockKind::Table(_));
    let runs_on = !line.text.starts_with(char::is_uppercase)
        || !last.text.ends_with(['.', '!', '?', ':']) && last.text.len() > 50;
    let indented = &before.lines
        [usize::from(construct == Construct::DefinitionList).min(before.lines.len() - 1)..];
    match construct {
        Construct::BulletList | Construct::EnumeratedList if line.is_indented() => {
            realign(before, next.lines)
        }
        _ if line.is_indented() => blank_line_fix(Safety::Unsafe, line),
        _ if !is_text(next) || is_closed => blank_line_fix(Safety::Safe, line),
        _ if !runs_on || before.lines[0].text.ends_with("::") => {
            blank_line_fix(Safety::Unsafe, line)
        }
        Construct::BlockQuote | Construct::DefinitionList if indented.len() == 1 => {
            line_up(indented)
        }
        _ => {
            let is_plain =
                |line: &&Slice<'_>| Marker::of(line.text) == Marker::Text && !line.is_empty();
            let count = 1 + next.lines[1..].iter().take_while(is_plain).count();
            let text = last.trim_start();
            let hanging = item_marker(text).unwrap_or(if last.is_indented() { 0 } else { INDENT });
            FixBuilder::new(Safety::Unsafe, "indent it as part of the block above")
                .indent(&next.lines[..count], last.indent() + hanging)
        }
    }
}

/// Moves a line that is indented less than its item's text: an item out, and anything else in.
fn realign(list: &Block<'_>, lines: Lines<'_>) -> FixBuilder {
    if item_marker(lines[0].trim_start()).is_some() {
        return line_up(&lines[..1]);
    }
    let width = list.lines.iter().rev().find_map(|&line| item_marker(line)).unwrap_or(INDENT);
    let count = lines.iter().take_while(|line| line.indent() == lines[0].indent()).count();
    FixBuilder::new(Safety::Unsafe, "line it up with the text of its item")
        .indent(&lines[..count], width.saturating_sub(lines[0].indent()))
}

/// A system message between two blocks.
struct BlockBoundary<'a> {
    message: &'a SystemMessage<'a>,
    before: &'a Block<'a>,
    /// The blocks from the one whose first line the message is about.
    after: Blocks<'a>,
}

impl<'a> BlockBoundary<'a> {
    fn at(cursor: BlockCursor<'a>) -> Option<Self> {
        let (message, after) = (notice(cursor.block())?, following(cursor.tail()));
        let before = cursor.blocks[..cursor.index].iter().rfind(|block| !block.lines.is_empty())?;
        (after.first()?.span().start == message.span.start).then_some(Self {
            message,
            before,
            after,
        })
    }
}

fn diagnostic(
    rule: &'static Rule,
    message: &SystemMessage<'_>,
    after: Blocks<'_>,
) -> DiagnosticBuilder {
    let diagnostic = rule.restating(message).explaining(first_char(message.span));
    match after[0].kind {
        BlockKind::Broken(message) if !matches!(message.kind, MessageKind::MalformedTable(_)) => {
            diagnostic.explaining_blocks(after, 1)
        }
        BlockKind::Paragraph(_) => diagnostic.hiding(after[0].span()).explaining_end_of(after),
        // One line that is out of place also cuts the block that it opens from its further lines.
        BlockKind::BlockQuote([quote, ..]) => {
            diagnostic.explaining_end_of(quote.body).explaining_end_of(after)
        }
        BlockKind::DefinitionList(_) => diagnostic.explaining_end_of(after),
        // A block with a marker of its own is intended, so a message about its end stays.
        _ => diagnostic,
    }
}

/// How many of `after` are the rest of a literal block that a dedented line has ended.
fn dedented_code(before: &Block<'_>, after: Blocks<'_>) -> Option<usize> {
    let is_code = match before.kind {
        BlockKind::Directive(directive) => directive.call()?.signature.action == Action::Code,
        kind => matches!(kind, BlockKind::LiteralBlock(_)),
    };

    let is_rest = |block: &&Block<'_>| {
        block.lines.first().is_none_or(|line| {
            line.is_indented() || block.blank_lines_before == 0 && is_text(block)
        })
    };
    let is_dedented = is_code
        && (is_text(&after[0]) || after[0].lines[0].is_indented())
        && !reads_as_sentence(after[0].lines[0].text);
    is_dedented.then(|| 1 + after[1..].iter().take_while(is_rest).count())
}

fn last_line<'a>(block: &Block<'a>) -> Slice<'a> {
    block.lines[block.lines.len() - 1]
}

fn line_up(lines: Lines<'_>) -> FixBuilder {
    FixBuilder::new(Safety::Unsafe, "line the text up")
        .dedent(until_blank(lines), lines[0].indent())
}
