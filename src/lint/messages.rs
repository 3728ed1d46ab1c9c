//! Makes findings of the messages of the parser and the transforms.

use crate::diagnostic::{Fault, Group};
use crate::doctree::Document;
use crate::settings::Selection;

use super::finding::Finding;

/// Errors are kept even if their rule is off: they may still explain, or be explained by, others.
pub fn findings(document: &Document<'_>, selection: &Selection) -> Vec<Finding> {
    let faults = document.messages.iter().map(|message| message.fault);
    let matters = |fault: &Fault<'_>| {
        fault.problem.rule().group() == Group::Markup || selection.contains(fault.problem.rule())
    };
    faults.filter(matters).map(finding).collect()
}

fn finding(Fault { problem, span }: Fault<'_>) -> Finding {
    Finding {
        help: problem.help().map(str::to_owned),
        related: problem.related().map(|(span, label)| (span, label.to_owned())),
        ..Finding::new(problem.rule(), span, problem.to_string())
    }
}
