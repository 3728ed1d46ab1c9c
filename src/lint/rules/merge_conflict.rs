//! The marks that version control leaves where it cannot merge.

use super::prelude::*;

pub static MERGE_CONFLICT: RuleDefinition =
    rule!("merge-conflict", Suspicious).checks(&[Check::Siblings(&[BlockShape::Foreign], check)]);

fn check(checker: &mut Checker<'_, '_>, blocks: Blocks<'_>) {
    let mut open: Option<(Slice<'_>, Span)> = None;
    for (index, block) in blocks.iter().enumerate() {
        for &line in block.lines {
            if line.text.starts_with("<<<<<<< ") {
                open = open.or(Some((line, block.span())));
            } else if line.text.starts_with(">>>>>>> ") {
                let (first, start) = open.take().unwrap_or((line, block.span()));
                checker.report(
                    diagnostic(first)
                        .explaining(start.to(block.span()))
                        .explaining_end_of(&blocks[index..]),
                );
            }
        }
    }
    if let Some((line, block)) = open {
        checker.report(diagnostic(line).explaining(block));
    }
}

fn diagnostic(line: Slice<'_>) -> DiagnosticBuilder {
    MERGE_CONFLICT
        .at(line.span(), "this is the mark of a merge conflict")
        .help("keep the text that is meant, and remove the marks")
        .defining(Prerequisite::Level)
}
