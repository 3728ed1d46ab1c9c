//! Runs the rules on a document, and makes diagnostics of what they and the parser found.

mod checker;
mod echoes;
mod finding;
mod fixing;
mod inline;
mod messages;
mod repair;
mod rules;

use std::sync::Arc;

use crate::diagnostic::Diagnostic;
use crate::project::Workspace;
use crate::settings::{Selection, Settings};
use crate::source::SourceFile;

pub use fixing::{Fixed, fix, fix_with};

use checker::Checker;

/// The diagnostics of `file` and of the files that it includes, sorted by place.
pub fn lint(
    file: &Arc<SourceFile>,
    settings: &Settings,
    workspace: &Workspace<'_>,
) -> Vec<Diagnostic> {
    let selection = Selection::new(settings, file.path());
    let mut diagnostics = workspace.reader(file, settings).read(file, |syntax, document| {
        let mut checker = Checker::new(syntax, document, settings, workspace, &selection);
        checker.run();
        let mut findings =
            echoes::merge(messages::findings(document, &selection), checker.into_findings());
        findings.retain(|finding| selection.contains(finding.rule));
        finding::locate_all(findings, syntax, settings)
    });
    Diagnostic::sort(&mut diagnostics);
    diagnostics
}
