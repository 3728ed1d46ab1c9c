//! A fragment is judged inside the documents that include it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Property, Severity};
use crate::project::{Checked, Manner, Standing, Workspace};
use crate::settings::Selector;
use crate::source::{Location, Overlay, SourceFile, absolute_path};

use super::Linter;

impl Linter<'_> {
    /// What is left of a file's own diagnostics, and what is added, once its includers are heard.
    pub(super) fn in_context(&self, own: &Checked) -> Vec<Diagnostic> {
        let hosts = if depends_on_context(own) { self.hosts(&own.file) } else { Vec::new() };
        let mut real_paths = RealPaths { workspace: self.workspace, known: FxHashMap::default() };
        let mut diagnostics = own.diagnostics.clone();
        if !hosts.is_empty() && !self.stands_alone(own.file.path()) {
            let is_no_page = is_no_page(own);
            diagnostics.retain(|found| {
                let mut is_hosted =
                    || hosts.iter().any(|host| real_paths.is_within(host, &found.location));
                !((is_no_page || is_contextual(found)) && is_hosted())
            });
        } else if !hosts.is_empty() && standing(own) == Some(Standing::Built) {
            diagnostics.iter_mut().filter(|found| is_contextual(found)).for_each(advise_exclusion);
        }
        if is_no_page(own) && self.workspace.files().kind(own.file.path()).is_some() {
            // No build reads what is left, so none is certain to warn.
            diagnostics.iter_mut().for_each(|found| self.soften(found));
        }
        for found in hosts.iter().flat_map(|host| &host.diagnostics) {
            let is_own = real_paths.of(found.path()) == real_paths.of(own.file.path());
            if is_own || real_paths.is_within(own, &found.location) {
                diagnostics.push(found.clone());
            }
        }
        self.respell(&mut diagnostics, &own.file, &mut real_paths);
        diagnostics
    }

    /// Makes a warning of an error, unless the settings have chosen its severity.
    fn soften(&self, diagnostic: &mut Diagnostic) {
        if self.settings.lint.severity_of(&Selector::Rule(diagnostic.rule)).is_none() {
            diagnostic.severity = diagnostic.severity.min(Severity::Warning);
        }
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
            && kept.parts_of(&real_path).all(|part| part.file.has_text_of(fragment))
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

    /// Gives a file one name, however it was reached, so that each diagnostic is printed once.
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

/// Most diagnostics of a document are in a few files, and diagnostic a real path is slow.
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

/// Whether it is read by the rules of a project that makes no page of it.
fn is_no_page(checked: &Checked) -> bool {
    standing(checked).is_some_and(|standing| !standing.may_be_built())
}

pub(super) fn depends_on_context(own: &Checked) -> bool {
    is_no_page(own) || own.diagnostics.iter().any(is_contextual)
}

fn is_contextual(diagnostic: &Diagnostic) -> bool {
    diagnostic.rule.has(Property::Contextual)
}

fn advise_exclusion(diagnostic: &mut Diagnostic) {
    let advice = "this file is included, but Sphinx also builds it by itself unless exclude_patterns lists it";
    diagnostic.help.get_or_insert_with(|| advice.into());
}
