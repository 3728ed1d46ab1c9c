//! Mistakes that a project's own build lets pass. They are reported, but not as errors.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::{MessageKind, Severity};
use crate::doctree::Document;
use crate::project::{Manual, Workspace};
use crate::source::absolute_path;

use super::builder::DiagnosticBuilder;
use super::rules::UNKNOWN_ROLE;

/// Weighs the diagnostics of the parser and the transforms in the document at `path`.
pub fn apply(
    messages: &mut Vec<DiagnosticBuilder>,
    tree: &Document<'_>,
    manual: &Manual,
    workspace: &Workspace<'_>,
    path: &Path,
) {
    if manual.project.suppresses("docutils") {
        messages
            .iter_mut()
            .for_each(|found| found.severity = found.severity.min(Severity::Warning));
    }
    if messages.iter().any(|found| found.rule == UNKNOWN_ROLE) {
        excuse_leaked_roles(messages, tree, manual, workspace, path);
    }
}

/// A role that one document defines stays defined for those that the same process reads later.
fn excuse_leaked_roles(
    messages: &mut Vec<DiagnosticBuilder>,
    tree: &Document<'_>,
    manual: &Manual,
    workspace: &Workspace<'_>,
    path: &Path,
) {
    let own = manual.project.sources.name_of(&absolute_path(path)).unwrap_or_default();
    let unknown = tree.system_messages().filter_map(|message| match message.kind {
        MessageKind::UnknownRole(name) => Some((message.span, name.to_lowercase())),
        _ => None,
    });
    let (unknown, mut reported) = (FxHashMap::from_iter(unknown), FxHashSet::default());
    messages.retain_mut(|found| {
        let Some(name) = unknown.get(&found.span).filter(|_| found.rule == UNKNOWN_ROLE) else { return true };
        let definer = manual.index(workspace).definer_of_role(name);
        let Some(definer) = definer.filter(|definer| definer.name < own) else { return true };
        let message = format!("the role \"{name}\" is only defined in \"{}\"", definer.name);
        let help = "that fails when this page is built alone or in parallel; define the role here too, or in rst_prolog";
        *found = DiagnosticBuilder { severity: Severity::Warning, ..found.rule.at(found.span, message).help(help) };
        reported.insert(name)
    });
}
