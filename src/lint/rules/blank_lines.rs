//! Repairs for blocks that touch. Each such mistake tends to bring the next, which is its echo.

use crate::diagnostic::{Construct, Fault, Problem, Safety};
use crate::lint::blocks::{INDENT, first_of, following, item_marker, notice};
use crate::lint::checker::Checker;
use crate::lint::finding::Finding;
use crate::lint::repair::Repair;
use crate::source::{Lines, Slice};
use crate::syntax::{Block, BlockKind, Blocks, Marker};

pub fn check_indentation(checker: &mut Checker<'_, '_>, blocks: Blocks<'_>) {
    for Joint { fault, before, after } in joints(blocks) {
        if matches!(fault.problem, Problem::UnexpectedIndentation) {
            let line = after[0].lines[0];
            let is_announced = last_line(before).text.ends_with(':');
            let repair = match after[0].kind {
                BlockKind::LiteralBlock(_) => blank_line(Safety::Safe, line),
                _ if is_announced || Marker::of(line.trim_start().text) != Marker::Text => {
                    blank_line(Safety::Unsafe, line)
                }
                _ => line_up(after[0].lines),
            };
            checker.report(finding(fault, after).repair(repair));
        }
    }
}

pub fn check_end(checker: &mut Checker<'_, '_>, blocks: Blocks<'_>) {
    for Joint { fault, before, after } in joints(blocks) {
        if let Problem::MissingBlankLine(construct) = fault.problem {
            let repair = repair_of_end(construct, before, &after[0]);
            checker.report(finding(fault, after).repair(repair));
        }
    }
}

fn repair_of_end(construct: Construct, before: &Block<'_>, next: &Block<'_>) -> Repair {
    let (last, line) = (last_line(before), next.lines[0]);
    let is_text = matches!(next.kind, BlockKind::Paragraph(_) | BlockKind::DefinitionList(_));
    let is_closed = matches!(before.kind, BlockKind::Target(_) | BlockKind::Table(_));
    let runs_on = !line.text.starts_with(char::is_uppercase)
        || !last.text.ends_with(['.', '!', '?', ':']) && last.text.len() > 50;
    let indented = &before.lines
        [usize::from(construct == Construct::DefinitionList).min(before.lines.len() - 1)..];
    match construct {
        _ if line.is_indented() => blank_line(Safety::Unsafe, line),
        _ if !is_text || is_closed => blank_line(Safety::Safe, line),
        _ if !runs_on || before.lines[0].text.ends_with("::") => blank_line(Safety::Unsafe, line),
        Construct::BlockQuote | Construct::DefinitionList if indented.len() == 1 => {
            line_up(indented)
        }
        _ => {
            let is_plain =
                |line: &&Slice<'_>| Marker::of(line.text) == Marker::Text && !line.is_empty();
            let count = 1 + next.lines[1..].iter().take_while(is_plain).count();
            let text = last.trim_start();
            let hanging = item_marker(text).unwrap_or(if last.is_indented() { 0 } else { INDENT });
            Repair::new(Safety::Unsafe, "indent it as part of the block above")
                .indent(&next.lines[..count], last.indent() + hanging)
        }
    }
}

/// A notice between two blocks.
struct Joint<'a> {
    fault: &'a Fault<'a>,
    before: &'a Block<'a>,
    /// From the block whose first line it is about.
    after: Blocks<'a>,
}

fn joints(blocks: Blocks<'_>) -> impl Iterator<Item = Joint<'_>> {
    blocks.iter().enumerate().filter_map(move |(index, block)| {
        let (fault, after) = (notice(block)?, following(&blocks[index..]));
        let before = blocks[..index].iter().rfind(|block| !block.lines.is_empty())?;
        (after.first()?.span().start == fault.span.start).then_some(Joint { fault, before, after })
    })
}

fn finding(fault: &Fault<'_>, after: Blocks<'_>) -> Finding {
    let finding =
        Finding::restating(fault).explaining(first_of(fault.span)).explaining_end_of(after);
    match after[0].kind {
        BlockKind::Broken(fault) if !matches!(fault.problem, Problem::MalformedTable(_)) => {
            finding.explaining(after[0].span())
        }
        BlockKind::Paragraph(_) => finding.hiding(after[0].span()),
        _ => finding,
    }
}

fn last_line<'a>(block: &Block<'a>) -> Slice<'a> {
    block.lines[block.lines.len() - 1]
}

fn blank_line(safety: Safety, line: Slice<'_>) -> Repair {
    Repair::new(safety, "put a blank line before it").blank_line_before(line)
}

fn line_up(lines: Lines<'_>) -> Repair {
    let paragraph = lines.split(|line| line.is_empty()).next().unwrap_or(lines);
    Repair::new(Safety::Unsafe, "line the text up").dedent(paragraph, lines[0].indent())
}
