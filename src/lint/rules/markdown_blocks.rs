//! Headings and tables written in Markdown.

use crate::syntax::Adornment;

use super::prelude::*;

pub static MARKDOWN_HEADING: RuleDefinition = rule!("markdown-heading", Suspicious)
    .checks(&[Check::Siblings(&[BlockShape::Foreign], check_heading)]);
pub static MARKDOWN_TABLE: RuleDefinition = rule!("markdown-table", Suspicious)
    .checks(&[Check::Block(&[BlockShape::OtherParagraph, BlockShape::LineBlock], check_table)]);

/// The underlines for the levels that a document does not have yet.
const MARKS: [char; 6] = ['=', '-', '~', '^', '"', '\''];

fn check_heading(checker: &mut Checker<'_, '_>, blocks: Blocks<'_>) {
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
        let message = "this is a Markdown heading, so it is printed as text";
        let mut diagnostic = MARKDOWN_HEADING.at(line.slice(0..level).span(), message);
        if std::ptr::eq(blocks, checker.syntax.blocks) {
            let adornment = levels.get_or_insert_with(|| adornments(blocks))[level - 1];
            let rule = String::from(adornment.mark).repeat(columns(title));
            let overline = if adornment.has_overline { format!("{rule}\n") } else { String::new() };
            let gap = if block.lines.len() > 1 { "\n" } else { "" };
            diagnostic = diagnostic.fix(
                FixBuilder::new(Safety::Unsafe, "underline it")
                    .replace(line.span(), format!("{overline}{title}\n{rule}{gap}")),
            );
        } else {
            diagnostic = diagnostic.help("use \".. rubric::\" for a heading inside another block");
        }
        checker.report(diagnostic.defining_title(title));
    }
}

/// The adornment of each level: first those that `blocks` use.
fn adornments(blocks: Blocks<'_>) -> Vec<Adornment> {
    let used = blocks.iter().filter_map(Block::heading).map(|heading| heading.adornment);
    let mut levels = Vec::new();
    for adornment in used.chain(MARKS.map(Adornment::underline)) {
        if !levels.contains(&adornment) {
            levels.push(adornment);
        }
    }
    levels
}

fn check_table(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let (BlockKind::Paragraph(_) | BlockKind::LineBlock(_)) = cursor.block().kind else { return };
    let (block, tail) = (cursor.block(), cursor.tail());
    let touching_line = || {
        let next = following(tail).first().filter(|next| next.blank_lines_before == 0)?;
        next.lines.first()
    };
    let second = block.lines.get(1).or_else(touching_line);
    let is_rule = |line: &&Slice<'_>| {
        line.text.bytes().all(|byte| b"|-: ".contains(&byte))
            && line.text.contains("--")
            && line.text.contains('|')
    };
    if second.filter(is_rule).is_some() && block.lines[0].text.contains(" | ") {
        let diagnostic = MARKDOWN_TABLE
            .at(block.lines[0].span(), "this is a Markdown table, so it is printed as text")
            .help("draw a grid table or a simple table, or use \".. list-table::\"");
        checker.report(diagnostic.explaining_blocks(tail, touching(&tail[..tail.len().min(5)])));
    }
}
