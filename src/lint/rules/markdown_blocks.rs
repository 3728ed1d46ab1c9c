//! Blocks written in Markdown.

use crate::diagnostic::{Rule, Safety};
use crate::lint::blocks::{INDENT, lines_of, reaching, tails, touching};
use crate::lint::checker::Checker;
use crate::lint::echoes::Name;
use crate::lint::finding::Finding;
use crate::lint::repair::Repair;
use crate::source::width::columns;
use crate::source::{Slice, Span};
use crate::syntax::{Adornment, Block, BlockKind, Blocks};

/// The underlines for the levels that a document does not have yet.
const MARKS: [char; 6] = ['=', '-', '~', '^', '"', '\''];

pub fn check_fence(checker: &mut Checker<'_, '_>, blocks: Blocks<'_>) {
    let is_text = |block: &Block<'_>| {
        matches!(
            block.kind,
            BlockKind::Paragraph(_)
                | BlockKind::DefinitionList(_)
                | BlockKind::Broken(_)
                | BlockKind::QuotedLiteralBlock
        )
    };
    let (mut rest, mut done) = (blocks, 0);
    while let Some(block) = rest.first() {
        let unread = &block.lines
            [if done > 0 { block.lines.partition_point(|line| line.start < done) } else { 0 }..];
        let opening =
            unread.iter().filter(|_| is_text(block)).find_map(|&line| Some((line, fence(line)?)));
        let Some((opening, (marks, language))) = opening else {
            rest = &rest[1..];
            continue;
        };
        let message = "this is a Markdown fence, so the code is printed as text";
        let finding = Finding::new(Rule::MarkdownFence, opening.span(), message);
        let skipped = block.lines.partition_point(|line| line.start <= opening.start);
        let mut lines =
            block.lines[skipped..].iter().copied().chain(lines_of(rest).skip(block.lines.len()));
        let mut code = Vec::new();
        let closing = lines.find(|&line| {
            line.text.trim_start() == marks || {
                code.push(line);
                false
            }
        });
        let Some(closing) = closing else {
            if !language.is_empty() {
                checker.report(
                    finding
                        .help("use \".. code-block::\", and indent the code")
                        .explaining_blocks(rest, touching(rest)),
                );
            }
            return;
        };
        let follows_text = skipped > 1 && !block.lines[skipped - 2].is_empty()
            || skipped == 1
                && block.blank_lines_before == 0
                && !std::ptr::eq(block, &blocks[0])
                && !blocks[0].lines.is_empty();
        let directive = if language.is_empty() {
            "::".to_owned()
        } else {
            format!(".. code-block:: {}", language.to_lowercase())
        };
        let end = code.iter().rfind(|line| !line.is_empty()).unwrap_or(&opening).span().end;
        let repair =
            Repair::new(Safety::Safe, format!("write \"{directive}\", and indent the code"))
                .replace(
                    opening.span(),
                    format!("{}{directive}\n", if follows_text { "\n" } else { "" }),
                )
                .indent(&code, INDENT)
                .replace(
                    Span::new(end, closing.span().end),
                    if lines.next().is_some_and(|line| !line.is_empty()) { "\n" } else { "" },
                );
        let last = rest[..reaching(rest, closing.start)]
            .iter()
            .rposition(|block| !block.lines.is_empty())
            .unwrap_or(0);
        checker.report(
            finding
                .repair(repair)
                .explaining(opening.span().to(closing.span()))
                .explaining_end_of(&rest[last..]),
        );
        (rest, done) = (&rest[last..], closing.span().end);
    }
}

/// The marks and the language of a line that opens a fence.
fn fence(line: Slice<'_>) -> Option<(&str, &str)> {
    let mark =
        [("```", '`'), ("~~~", '~')].into_iter().find(|(marks, _)| line.text.starts_with(marks))?.1;
    let rest = line.text.trim_start_matches(mark);
    let (marks, language) = (&line.text[..line.text.len() - rest.len()], rest.trim_start());
    let is_name = language.chars().all(|c| c.is_ascii_alphanumeric() || "+#-_".contains(c));
    // A longer row of bare marks is an adornment.
    (is_name && (!language.is_empty() || marks == "```")).then_some((marks, language))
}

pub fn check_heading(checker: &mut Checker<'_, '_>, blocks: Blocks<'_>) {
    let mut levels = None;
    for block in blocks {
        let BlockKind::Paragraph(_) = block.kind else { continue };
        let line = block.lines[0];
        let level = line.text.bytes().take_while(|&byte| byte == b'#').count();
        let Some(title) =
            line.text[level..].strip_prefix(' ').filter(|_| (1..=MARKS.len()).contains(&level))
        else {
            continue;
        };
        let title = title.trim_end_matches('#').trim();
        // A lone `#` may stand for "number", as in a table's header, or open a comment in code.
        let is_number =
            blocks.len() == 1 || !title.starts_with(char::is_uppercase) || block.lines.len() > 1;
        if title.is_empty() || level == 1 && is_number {
            continue;
        }
        let mut finding = Finding::new(
            Rule::MarkdownHeading,
            line.slice(0..level).span(),
            "this is a Markdown heading, so it is printed as text",
        );
        if std::ptr::eq(blocks, checker.syntax.blocks) {
            let adornment = levels.get_or_insert_with(|| adornments(blocks))[level - 1];
            let rule = String::from(adornment.mark).repeat(columns(title));
            let overline = if adornment.has_overline { format!("{rule}\n") } else { String::new() };
            let gap = if block.lines.len() > 1 { "\n" } else { "" };
            finding = finding.repair(
                Repair::new(Safety::Unsafe, "underline it")
                    .replace(line.span(), format!("{overline}{title}\n{rule}{gap}")),
            );
        } else {
            finding = finding.help("use \".. rubric::\" for a heading inside another block");
        }
        checker.report(finding.defining(Name::new(title)).defining(Name::Level));
    }
}

/// The adornment of each level: first those that `blocks` use.
fn adornments(blocks: Blocks<'_>) -> Vec<Adornment> {
    let used = blocks.iter().filter_map(|block| {
        if let BlockKind::Heading(heading) = block.kind { Some(heading.adornment) } else { None }
    });
    let mut levels = Vec::new();
    for adornment in used.chain(MARKS.map(|mark| Adornment { mark, has_overline: false })) {
        if !levels.contains(&adornment) {
            levels.push(adornment);
        }
    }
    levels
}

pub fn check_table(checker: &mut Checker<'_, '_>, blocks: Blocks<'_>) {
    for (block, tail) in tails(blocks) {
        if !matches!(block.kind, BlockKind::Paragraph(_) | BlockKind::LineBlock(_)) {
            continue;
        }
        let second = block
            .lines
            .get(1)
            .or_else(|| tail.get(2).filter(|_| notice_follows(tail))?.lines.first());
        let is_rule = |line: &&Slice<'_>| {
            line.text.bytes().all(|byte| b"|-: ".contains(&byte))
                && line.text.contains("--")
                && line.text.contains('|')
        };
        if second.filter(is_rule).is_some() && block.lines[0].text.contains(" | ") {
            let finding = Finding::new(
                Rule::MarkdownTable,
                block.lines[0].span(),
                "this is a Markdown table, so it is printed as text",
            );
            checker.report(
                finding
                    .help("draw a grid table or a simple table, or use \".. list-table::\"")
                    .explaining_blocks(tail, touching(&tail[..tail.len().min(5)])),
            );
        }
    }
}

fn notice_follows(tail: Blocks<'_>) -> bool {
    tail[1].lines.is_empty()
}
