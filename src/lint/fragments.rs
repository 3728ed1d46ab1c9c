//! A fragment is judged inside the documents that include it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Rule, Severity};
use crate::project::{Checked, Manner, Standing, Workspace};
use crate::source::{Location, Overlay, SourceFile, absolute_path};

use super::Linter;

/// The rules whose findings the text around a fragment can settle. Only they make it worth
/// looking for includers.
const CONTEXTUAL: &[Rule] = &[
    Rule::AnonymousMismatch,
    Rule::DanglingClass,
    Rule::InconsistentTitleLevel,
    Rule::MisplacedTransition,
    Rule::MissingFile,
    Rule::MissingFootnote,
    Rule::UndefinedSubstitution,
    Rule::UnknownCitation,
    Rule::UnknownDirective,
    Rule::UnknownDocument,
    Rule::UnknownLabel,
    Rule::UnknownRole,
    Rule::UnknownTarget,
    Rule::UnknownTerm,
    Rule::UnusedTarget,
];

impl Linter<'_> {
    /// What is left of a file's own findings, and what is added, once its includers are heard.
    pub(super) fn in_context(&self, own: &Checked) -> Vec<Diagnostic> {
        let standing = standing(own);
        if standing == Some(Standing::Template) {
            return Vec::new();
        }
        let mut diagnostics = own.diagnostics.clone();
        let hosts = if depends_on_context(own) { self.hosts(&own.file) } else { Vec::new() };
        let mut real_paths = RealPaths { workspace: self.workspace, known: FxHashMap::default() };
        if self.stands_alone(own.file.path()) {
            if standing == Some(Standing::Built) && !hosts.is_empty() {
                diagnostics
                    .iter_mut()
                    .filter(|found| is_contextual(found))
                    .for_each(advise_exclusion);
            }
        } else {
            diagnostics.retain(|found| {
                !is_contextual(found)
                    || !hosts.iter().any(|host| real_paths.is_within(host, &found.location))
            });
        }
        if standing == Some(Standing::Excluded) && hosts.is_empty() {
            // No build reads it, so none is certain to warn.
            let settled = |found: &&mut Diagnostic| found.severity == found.rule.group().severity();
            diagnostics
                .iter_mut()
                .filter(settled)
                .for_each(|found| found.severity = found.severity.min(Severity::Warning));
        }
        let own_path = real_paths.of(own.file.path());
        for found in hosts.iter().flat_map(|host| &host.diagnostics) {
            if real_paths.of(found.path()) == own_path || real_paths.is_within(own, &found.location)
            {
                diagnostics.push(found.clone());
            }
        }
        self.respell(&mut diagnostics, &own.file, &mut real_paths);
        diagnostics
    }

    /// The checks of the outermost documents that include `file`.
    fn hosts(&self, file: &Arc<SourceFile>) -> Vec<Arc<Checked>> {
        let all = self.parsing_includers(file.path());
        let is_outermost = |path: &&PathBuf| {
            let outer = self.parsing_includers(path);
            self.stands_alone(path) || !outer.iter().any(|outer| all.binary_search(outer).is_ok())
        };
        all.iter().filter(is_outermost).filter_map(|path| self.host(path, file)).collect()
    }

    /// Sorted, and without the file itself.
    fn parsing_includers(&self, path: &Path) -> Vec<PathBuf> {
        let (all, own) = (self.workspace.includers(path, self.settings), absolute_path(path));
        let parsing = all.into_iter().filter(|includer| includer.manner == Manner::Parsed);
        let mut paths: Vec<_> =
            parsing.map(|includer| includer.document).filter(|path| *path != own).collect();
        paths.dedup();
        paths
    }

    /// Many fragments can share a host, so its check is kept. It holds while their text does.
    fn host(&self, path: &Path, fragment: &Arc<SourceFile>) -> Option<Arc<Checked>> {
        let (workspace, real_path) =
            (self.workspace, self.workspace.files().real_path(fragment.path()));
        let check = || Some(self.check(&workspace.load(path, self.settings)?));
        let kept = workspace.hosts.get(path, check)?;
        if kept.selection == self.selection
            && kept.parts_of(&real_path).all(|part| part.file.text() == fragment.text())
        {
            return Some(kept);
        }
        let overlay = Overlay::new(workspace.files(), [Arc::clone(fragment)]);
        Some(self.check_through(&kept.file, &overlay))
    }

    /// Whether the file is shown by itself, whoever includes it.
    fn stands_alone(&self, path: &Path) -> bool {
        let path = absolute_path(path);
        let project = self.workspace.project(&path, self.settings);
        project.is_some_and(|project| project.sources.standing(&path) == Standing::Built)
            || self.workspace.is_package_readme(&path)
    }

    /// Gives a file one name, however it was reached, so that each finding is printed once.
    fn respell(
        &self,
        diagnostics: &mut [Diagnostic],
        own: &Arc<SourceFile>,
        real_paths: &mut RealPaths<'_>,
    ) {
        let mut copies = FxHashMap::default();
        for found in diagnostics {
            let related = found.related.as_mut().map(|(location, _)| location);
            for Location { file, .. } in related.into_iter().chain([&mut found.location]) {
                if Arc::ptr_eq(file, own) {
                    continue;
                }
                let copy = copies.entry(file.path().to_owned()).or_insert_with(|| {
                    if real_paths.of(file.path()) == real_paths.of(own.path())
                        && file.text() == own.text()
                    {
                        return Arc::clone(own);
                    }
                    SourceFile::new(self.workspace.spelling(file.path(), own.path()), file.text())
                });
                if copy.text().len() == file.text().len() {
                    *file = Arc::clone(copy);
                }
            }
        }
    }
}

/// Most findings of a document are in a few files, and finding a real path is slow.
struct RealPaths<'w> {
    workspace: &'w Workspace<'w>,
    known: FxHashMap<PathBuf, Arc<Path>>,
}

impl RealPaths<'_> {
    fn of(&mut self, path: &Path) -> Arc<Path> {
        let find = || self.workspace.files().real_path(path).into();
        Arc::clone(self.known.entry(path.to_owned()).or_insert_with(find))
    }

    fn is_within(&mut self, host: &Checked, location: &Location) -> bool {
        let real_path = self.of(location.file.path());
        host.parts_of(&real_path).any(|part| part.range.contains(&location.range.start))
    }
}

fn standing(checked: &Checked) -> Option<Standing> {
    Some(checked.record.as_ref()?.document.standing)
}

fn depends_on_context(own: &Checked) -> bool {
    // What such a file says of the project is only checked where it is included.
    let is_no_page = standing(own).is_some_and(|standing| !standing.may_be_built());
    is_no_page || own.diagnostics.iter().any(is_contextual)
}

fn is_contextual(diagnostic: &Diagnostic) -> bool {
    CONTEXTUAL.contains(&diagnostic.rule)
}

fn advise_exclusion(diagnostic: &mut Diagnostic) {
    let advice = "this file is included, but Sphinx also builds it by itself unless exclude_patterns lists it";
    diagnostic.help.get_or_insert_with(|| advice.into());
}
