//! The files that a Sphinx document shows or offers: images, listings, graphs and downloads.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::diagnostic::{MessageKind, Property};
use crate::dialect::{Completeness, Referent};
use crate::doctree::Document;
use crate::doctree::sphinx_names::NamedFile;
use crate::names::suggestion::{self, is_near_miss};
use crate::project::{SphinxProject, Workspace};
use crate::source::{Files, absolute_path};

use super::prelude::*;

pub static MISSING_FILE: RuleDefinition =
    rule!("missing-file", Markup, Contextual, NotInDocstrings)
        .checks(&[Check::Document(check_existence)]);

const PATH_HELP: &str = "a path starts at the page's folder, or after a \"/\" at the source folder";

/// Where a document looks for files.
pub(super) struct FileScope<'s> {
    pub project: &'s SphinxProject,
    pub workspace: &'s Workspace,
    /// An absolute path.
    pub document: &'s Path,
}

fn check_existence(checker: &mut Checker<'_, '_>) {
    let page = &checker.document.sphinx;
    let downloads =
        page.references.iter().filter(|reference| reference.referent == Referent::Download);
    let downloads =
        downloads.map(|download| (download.target, download.span, "download.not_readable"));
    let shown = page.files.iter().map(|file| {
        (file.path, file.span, if is_image(file) { "image.not_readable" } else { "docutils" })
    });
    let local = shown
        .chain(downloads)
        .filter(|(path, ..)| !path.contains("://") && !path.starts_with("data:"));
    report_each(checker, local, |scope, (written, span, warning)| {
        let is_fine = scope.project.config.suppresses(warning) || scope.has(written);
        let diagnostic = || {
            MISSING_FILE
                .at(span, format!("cannot read \"{written}\": there is no such file"))
                .help(PATH_HELP)
        };
        if is_fine {
            None
        } else {
            let completeness =
                scope.project.file_completeness(&scope.resolve(written), scope.workspace);
            scope.weigh(diagnostic(), written, &completeness)
        }
    });
}

/// Weighs the parser's diagnostics on files that it could not read: the build may yet make them.
pub fn weigh_unreadable(
    diagnostics: &mut Vec<DiagnosticBuilder>,
    tree: &Document<'_>,
    project: &SphinxProject,
    workspace: &Workspace,
) {
    let unread = tree.system_messages().filter_map(|message| match message.kind {
        MessageKind::UnreadableFile { path, .. } if !path.starts_with('<') => {
            Some((message.span, path))
        }
        _ => None,
    });
    let unread: FxHashMap<Span, &str> = unread.collect();
    if unread.is_empty() {
        return;
    }
    let scope =
        FileScope { project, workspace, document: &absolute_path(tree.sources.own_file().path()) };
    let completeness =
        |written: &str| project.include_completeness(&scope.resolve(written), workspace);
    let is_generated = |written: &&str| !scope.has(written) && !completeness(written).is_complete();
    let has_unseen_text = unread.values().any(is_generated);
    let review =
        |diagnostic: DiagnosticBuilder| match (diagnostic.rule, unread.get(&diagnostic.span)) {
            (rule, Some(written)) if rule == MISSING_FILE && !scope.has(written) => {
                scope.weigh(diagnostic, written, &completeness(written))
            }
            (rule, _) if has_unseen_text && rule.has(Property::NeedsDefinition) => None,
            _ => Some(diagnostic),
        };
    *diagnostics = std::mem::take(diagnostics).into_iter().filter_map(review).collect();
}

/// Only a page's own paths are judged: those of a fragment start at the page that includes it.
pub(super) fn report_each<T>(
    checker: &mut Checker<'_, '_>,
    items: impl Iterator<Item = T>,
    judge: impl Fn(&FileScope<'_>, T) -> Option<DiagnosticBuilder>,
) {
    let mut items = items.peekable();
    if items.peek().is_none() {
        return;
    }
    let (workspace, document) = (checker.workspace, absolute_path(checker.path()));
    if let Some(project) = workspace.project(&document, checker.settings)
        && project.config.sources.status(&document).may_be_built()
    {
        let scope = FileScope { project: &project, workspace, document: &document };
        items
            .filter_map(|item| judge(&scope, item))
            .for_each(|diagnostic| checker.report(diagnostic));
    }
}

impl FileScope<'_> {
    /// The absolute path of a file that the document names.
    pub fn resolve(&self, written: &str) -> PathBuf {
        self.project.config.sources.resolve(written, self.document)
    }

    /// An image may also be there as `name.LANGUAGE.png`, and `name.*` stands for any format.
    fn has(&self, written: &str) -> bool {
        let (files, path) = (&self.workspace.files, self.resolve(written));
        let language = self.project.config.language.as_deref().unwrap_or("en");
        let suffix = path.extension().unwrap_or_default().to_string_lossy();
        if suffix == "*" {
            return self.workspace.has_any_format(&path.with_extension(""));
        }
        files.kind(&path).is_some()
            || files.kind(&path.with_extension(format!("{language}.{suffix}"))).is_some()
    }

    /// Adds the nearest name to a diagnostic on a missing file, unless it is outside the
    /// repository.
    fn weigh(
        &self,
        mut diagnostic: DiagnosticBuilder,
        written: &str,
        completeness: &Completeness,
    ) -> Option<DiagnosticBuilder> {
        let path = self.resolve(written);
        let (folder, name) = written.split_at(written.rfind('/').map_or(0, |slash| slash + 1));
        let is_ours = self.workspace.is_in_home_of(self.document, path.parent().unwrap_or(&path));
        let neighbours = if is_ours { self.workspace.neighbours(&path) } else { Arc::default() };
        let near = suggestion::nearest(name, &neighbours);
        if let Some(near) = near {
            diagnostic = diagnostic.suggest(&[folder, near].concat());
        }
        // A build often makes a file from one of the same name in another format.
        let near = near.filter(|near| Path::new(near).extension() == path.extension());
        diagnostic
            .weigh(completeness.certainty(name), near.is_some_and(|it| is_near_miss(name, it)))
    }
}

fn is_image(file: &NamedFile<'_>) -> bool {
    matches!(file.call.signature.action, Action::Image | Action::Figure)
}
