//! The marks that version control leaves where it cannot merge.

use crate::diagnostic::Rule;
use crate::lint::checker::Checker;
use crate::lint::echoes::Name;
use crate::lint::finding::Finding;
use crate::source::{Slice, Span};
use crate::syntax::Blocks;

pub fn check(checker: &mut Checker<'_, '_>, blocks: Blocks<'_>) {
    let mut open: Option<(Slice<'_>, Span)> = None;
    for (index, block) in blocks.iter().enumerate() {
        for &line in block.lines {
            if line.text.starts_with("<<<<<<< ") {
                open = open.or(Some((line, block.span())));
            } else if line.text.starts_with(">>>>>>> ") {
                let (first, start) = open.take().unwrap_or((line, block.span()));
                checker.report(
                    finding(first)
                        .explaining(start.to(block.span()))
                        .explaining_end_of(&blocks[index..]),
                );
            }
        }
    }
    if let Some((line, block)) = open {
        checker.report(finding(line).explaining(block));
    }
}

fn finding(line: Slice<'_>) -> Finding {
    Finding::new(Rule::MergeConflict, line.span(), "this is the mark of a merge conflict")
        .help("keep the text that is meant, and remove the marks")
        .defining(Name::Level)
}
