//! The steps from a file to its diagnostics, in order.

use std::path::PathBuf;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Safety};
use crate::docstring::{self, is_python};
use crate::memo::Memo;
use crate::names::Index;
use crate::python::autodoc::SectionSettings;
use crate::settings::{DialectChoice, Selection, Selector, Settings};
use crate::source::{Files, Location, SourceFile, Span, limits};

use super::fixer::{Fixed, fix_with};
use super::fragments::Includer;
use super::read::CheckedText;
use super::rules::{LIMIT_EXCEEDED, RULES};
use super::unchecked::UncheckedNames;

/// Lints the files of one [`Index`]. Threads share it.
pub struct Linter<'l> {
    pub(super) index: &'l Index,
    /// Where included files come from.
    pub(super) files: &'l dyn Files,
    /// The documents that were linted for the sake of a file that they include.
    pub(super) includers: Memo<(PathBuf, Selection), Option<Arc<Includer>>>,
    pub unchecked: UncheckedNames,
}

/// A file that has been read, and waits to be resolved.
pub struct CheckedFile {
    file: Arc<SourceFile>,
    texts: Vec<CheckedText>,
    /// Why its texts could not be found.
    failure: Option<Diagnostic>,
}

/// How far [`Linter::read`] has come with a file.
pub enum Progress {
    /// The file needs no other.
    Resolved(Vec<Diagnostic>),
    Unresolved(Box<CheckedFile>),
}

impl<'l> Linter<'l> {
    pub fn new(index: &'l Index) -> Self {
        Self::through(index, &index.workspace.files)
    }

    /// A linter that takes included files from `files`, to try out new texts without changing what
    /// the index knows.
    pub fn through(index: &'l Index, files: &'l dyn Files) -> Self {
        Self { index, files, includers: Memo::default(), unchecked: UncheckedNames::default() }
    }

    /// The diagnostics of `file` and of the files that it includes, sorted by place.
    pub fn lint(&self, file: &Arc<SourceFile>, settings: &Settings) -> Vec<Diagnostic> {
        self.resolve(&self.check(file, settings), settings)
    }

    /// Fixes a file's own text, up to that safety. Files that it includes stay as they are.
    pub fn fix(&self, file: &Arc<SourceFile>, settings: &Settings, safety: Safety) -> Fixed {
        fix_with(file, settings, safety, &|file, settings| self.lint(file, settings))
    }

    /// The first half of [`Self::lint`], for a file that has the text which the index would read.
    /// It leaves the file's summary with the index, so a run that reads all of its files before it
    /// resolves any parses each of them once.
    pub fn read(&self, file: &Arc<SourceFile>, settings: &Settings) -> Progress {
        let (index, files, path) = (self.index, &self.index.workspace.files, file.path());
        let tracked = files.track(|| {
            // The text is an input, although the caller has read it.
            files.version(path);
            self.check(file, settings)
        });
        if let Some(page) = tracked.value().page() {
            index.includers.offer(path, settings, tracked.with_value(Arc::clone(&page.includes)));
            if let Some(summary) = &page.summary
                && let Some(project) = index.project(path, settings)
            {
                project
                    .offer(&summary.document.path, tracked.with_value(Some(Arc::clone(summary))));
            }
        }
        let checked = tracked.into_value();
        let needs_includers = checked.page().is_some_and(CheckedText::may_depend_on_includers);
        if needs_includers {
            // Done now, while other threads are at work, and not when all wait for the result.
            index.includers.prepare_search(path, settings);
            file.line_starts();
        }
        if needs_includers || checked.texts.iter().any(|text| text.summary.is_some()) {
            return Progress::Unresolved(Box::new(checked));
        }
        let mut diagnostics = self.resolve(&checked, settings);
        Diagnostic::release_rest(&mut diagnostics, file);
        Progress::Resolved(diagnostics)
    }

    /// The second half of [`Self::lint`].
    pub fn resolve(&self, checked: &CheckedFile, settings: &Settings) -> Vec<Diagnostic> {
        let own = checked.texts.iter().flat_map(|text| self.resolve_text(text, settings));
        let mut diagnostics = own.chain(checked.failure.clone()).collect();
        if let Some(page) = checked.page() {
            self.merge_with_companions(page.file(), &mut diagnostics, settings);
            self.merge_with_includers(page, &mut diagnostics, settings);
            if !Arc::ptr_eq(page.file(), &checked.file) {
                // It was read through a link, but the user knows it by its own path.
                self.unify_paths(&mut diagnostics, &checked.file);
                let ignored = settings.ignored_in(checked.file.path());
                diagnostics.retain(|it| {
                    !ignored.iter().any(|rules| rules.includes(&Selector::Rule(it.rule)))
                });
            }
        }
        Diagnostic::sort(&mut diagnostics);
        diagnostics
    }

    /// Finds the texts of a file, and reads each by itself.
    fn check(&self, file: &Arc<SourceFile>, settings: &Settings) -> CheckedFile {
        let (mut texts, mut failure) = (Vec::new(), None);
        if !is_python(file.path()) {
            let is_template = self.index.workspace.is_template(file, settings);
            texts.extend(
                (!is_template)
                    .then(|| self.read_text(&self.as_built(file, settings), None, settings)),
            );
        } else if let Some(docstrings) =
            docstring::all_in(file, &self.section_settings(file, settings))
        {
            // Docstrings use Sphinx's names even where the manual is kept elsewhere.
            let is_chosen = settings.dialect != DialectChoice::Auto;
            let dialect = if is_chosen { settings.dialect } else { DialectChoice::Sphinx };
            let settings = &Settings { dialect, ..settings.clone() };
            let read =
                |it: docstring::Docstring| self.read_text(&it.markup.clone(), Some(it), settings);
            texts.extend(docstrings.into_iter().map(read));
        } else if Selection::new(settings, RULES).contains(&LIMIT_EXCEEDED) {
            let depth = limits::PYTHON_NESTING;
            let message = format!(
                "this Python is nested more than {depth} deep, so its docstrings are not read"
            );
            let start = |_| Location { file: Arc::clone(file), range: 0..0 };
            failure = Some(LIMIT_EXCEEDED.at(Span::default(), message).locate(start, settings));
        }
        CheckedFile { file: Arc::clone(file), texts, failure }
    }

    /// How the project of a Python file reads the sections of docstrings.
    fn section_settings(&self, file: &SourceFile, settings: &Settings) -> SectionSettings {
        let config = self.index.workspace.config(file.path(), settings);
        config.map(|config| config.autodoc.sections.clone()).unwrap_or_default()
    }

    /// A file under the path by which a build reads it, which may lead through a link.
    fn as_built(&self, file: &Arc<SourceFile>, settings: &Settings) -> Arc<SourceFile> {
        let status = self.index.workspace.status(file.path(), settings);
        let project = status
            .filter(|it| !it.may_be_built())
            .and_then(|_| self.index.project(file.path(), settings));
        let linked = project.and_then(|project| project.documents().linked_path(file.path()));
        linked.map_or_else(|| Arc::clone(file), |path| SourceFile::new(path, file.text()))
    }
}

impl CheckedFile {
    /// Its text, if that is the whole file.
    fn page(&self) -> Option<&CheckedText> {
        self.texts.first().filter(|text| text.docstring.is_none())
    }
}
