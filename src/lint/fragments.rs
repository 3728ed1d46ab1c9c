//! Judges a fragment, which is a file that other documents include, as part of those documents.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Property, Severity};
use crate::names::{Include, IncludeKind};
use crate::project::BuildStatus;
use crate::settings::{Selector, Settings};
use crate::source::{Location, Overlay, SourceFile, absolute_path};

use super::linter::Linter;
use super::read::CheckedText;

/// A document that includes a fragment, and what is found in it.
pub struct Includer {
    includes: Arc<[Include]>,
    diagnostics: Vec<Diagnostic>,
}

impl Linter<'_> {
    /// Drops those of a page's `diagnostics` that the documents which include it settle, and adds
    /// what they find in it. In a file that no build reads, errors become warnings.
    pub(super) fn merge_with_includers(
        &self,
        page: &CheckedText,
        diagnostics: &mut Vec<Diagnostic>,
        settings: &Settings,
    ) {
        let (path, is_unbuilt) = (page.file().path(), page.is_unbuilt());
        let is_contextual = |diagnostic: &Diagnostic| diagnostic.rule.has(Property::Contextual);
        let depends_on_includers = is_unbuilt || diagnostics.iter().any(is_contextual);
        let includers = if depends_on_includers {
            self.outermost_includers(page, settings)
        } else {
            Vec::new()
        };
        let workspace = &self.index.workspace;
        if !includers.is_empty() && !self.stands_alone(path, settings) {
            diagnostics.retain(|found| {
                let is_included =
                    |it: &Arc<Includer>| self.is_parsed_by(&it.includes, &found.location);
                !((is_unbuilt || is_contextual(found)) && includers.iter().any(is_included))
            });
        } else if !includers.is_empty() && self.is_built(path, settings) && page.summary.is_some() {
            let advice = "this file is included, but Sphinx also builds it by itself unless exclude_patterns lists it";
            for diagnostic in diagnostics.iter_mut().filter(|it| is_contextual(it)) {
                diagnostic.help.get_or_insert_with(|| advice.into());
            }
        }
        if is_unbuilt && self.files.kind(path).is_some() {
            // No build reads what is left, so none is certain to warn.
            let is_chosen =
                |it: &Diagnostic| settings.lint.severity_of(&Selector::Rule(it.rule)).is_some();
            for diagnostic in diagnostics.iter_mut().filter(|it| !is_chosen(it)) {
                diagnostic.severity = diagnostic.severity.min(Severity::Warning);
            }
        }
        for found in includers.iter().flat_map(|includer| &includer.diagnostics) {
            let is_own = workspace.real_path(found.path()) == workspace.real_path(path);
            if is_own || self.is_parsed_by(&page.includes, &found.location) {
                diagnostics.push(found.clone());
            }
        }
        self.unify_paths(diagnostics, page.file());
    }

    fn outermost_includers(
        &self,
        fragment: &CheckedText,
        settings: &Settings,
    ) -> Vec<Arc<Includer>> {
        let (file, workspace) = (fragment.file(), &self.index.workspace);
        let all = self.index.includers.documents_that_parse(file.path(), settings);
        if all.is_empty() {
            return Vec::new();
        }
        let is_outermost = |path: &&PathBuf| {
            let outer = self.index.includers.documents_that_parse(path, settings);
            self.stands_alone(path, settings)
                || !outer.iter().any(|it| all.binary_search(it).is_ok())
        };
        // Many fragments can share an includer, so it is kept, unless this one has a new text.
        let is_saved =
            workspace.load(file.path(), settings).is_some_and(|it| it.text() == file.text());
        let overlay = Overlay::new(self.files, [Arc::clone(file)]);
        let linter = if is_saved { self } else { &Linter::through(self.index, &overlay) };
        let lint = |path: &PathBuf| {
            linter.includers.get(
                &workspace.files,
                &(path.clone(), fragment.selection.clone()),
                || {
                    let text = linter.read_text(&workspace.load(path, settings)?, None, settings);
                    let diagnostics = linter.resolve_text(&text, settings);
                    Some(Arc::new(Includer { includes: text.includes, diagnostics }))
                },
            )
        };
        all.iter().filter(is_outermost).filter_map(lint).collect()
    }

    /// Whether one of `includes` parses the text at `location`.
    fn is_parsed_by(&self, includes: &[Include], Location { file, range }: &Location) -> bool {
        let real_path = self.index.workspace.real_path(file.path());
        let mut of_file = includes.iter().filter(|it| it.file.as_os_str() == real_path.as_os_str());
        of_file
            .any(|it| matches!(&it.kind, IncludeKind::Parsed(part) if part.contains(&range.start)))
    }

    fn is_built(&self, path: &Path, settings: &Settings) -> bool {
        self.index.workspace.status(path, settings) == Some(BuildStatus::Built)
    }

    /// Whether the file is shown by itself, whoever includes it.
    fn stands_alone(&self, path: &Path, settings: &Settings) -> bool {
        self.is_built(path, settings)
            || self.index.workspace.is_package_readme(&absolute_path(path))
    }

    /// Gives a file one path, however it was reached, so that each diagnostic is printed once.
    pub(super) fn unify_paths(&self, diagnostics: &mut [Diagnostic], own: &Arc<SourceFile>) {
        let (workspace, mut copies) = (&self.index.workspace, FxHashMap::default());
        let locations = diagnostics.iter_mut().flat_map(Diagnostic::locations_mut);
        for Location { file, .. } in locations.filter(|it| !Arc::ptr_eq(&it.file, own)) {
            let copy = copies.entry(file.path().to_owned()).or_insert_with(|| {
                if workspace.real_path(file.path()) == workspace.real_path(own.path())
                    && file.text() == own.text()
                {
                    return Arc::clone(own);
                }
                SourceFile::new(self.shown_path(file.path(), own.path()), file.text())
            });
            if copy.text().len() == file.text().len() {
                *file = Arc::clone(copy);
            }
        }
    }

    /// `path` as the run names it, or else relative or absolute as `model` is.
    fn shown_path(&self, path: &Path, model: &Path) -> PathBuf {
        let (path, here) = (absolute_path(path), absolute_path(Path::new("")));
        let relative = here.ancestors().enumerate().find_map(|(steps, outer)| {
            let rest = path.strip_prefix(outer).ok()?;
            Some(std::iter::repeat_n(Path::new(".."), steps).chain([rest]).collect())
        });
        let named = self.index.includers.name_in_run(&path).map(Path::to_owned);
        named.or(relative.filter(|_| model.is_relative())).unwrap_or(path)
    }
}
