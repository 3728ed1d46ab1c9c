//! Lines of a Python session whose `>>> ` is mistyped.

use super::prelude::*;

pub static MALFORMED_PROMPT: RuleDefinition = rule!("malformed-prompt", Suspicious)
    .checks(&[Check::Block(&[BlockShape::Doctest, BlockShape::OtherParagraph], check)]);

fn check(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let block = cursor.block();
    let (lines, effect) = match block.kind {
        BlockKind::Doctest => (block.lines, "this line is not run as code"),
        BlockKind::Paragraph(_) => (&block.lines[..1], "this session is printed as a paragraph"),
        _ => return,
    };
    for line in lines.iter().filter(|line| line.text.starts_with(">>")) {
        let code = line.text.trim_start_matches('>').trim_start();
        let prompt = line.slice(0..line.text.len() - code.len());
        if !line.text.starts_with(">>> ") && is_statement(code) {
            let fix = FixBuilder::writing(Safety::Unsafe, ">>> ").replace(prompt.span(), ">>> ");
            let message = format!("the prompt is not \">>> \", so {effect}");
            let diagnostic = MALFORMED_PROMPT.at(prompt.span(), message).fix(fix);
            checker.report(diagnostic.explaining(line.span()));
        }
    }
}

/// Whether `code` starts with a call, an assignment or an import.
fn is_statement(code: &str) -> bool {
    let rest = code.trim_start_matches(|c: char| c.is_alphanumeric() || "_.".contains(c));
    rest.len() < code.len()
        && (rest.starts_with('(') || rest.starts_with(" = ") || is_code_line(code))
}
