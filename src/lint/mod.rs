//! Runs the rules on a document, and makes diagnostics of what they and the parser found.

mod blocks;
mod builder;
mod cascade;
mod check;
mod checker;
mod comments;
mod dispatch;
mod docstrings;
mod filter;
mod fix;
mod fixer;
mod fragments;
mod inline;
mod leniency;
mod outside;
pub mod rules;
mod shape;
mod suppression;

use std::sync::Arc;

use crate::diagnostic::Diagnostic;
use crate::docstring::is_python;
use crate::project::{Checked, IncludedPart, Includes, Manual, Record, Workspace};
use crate::settings::{Selection, Settings};
use crate::source::{Files, SourceFile};

pub use fix::{FixBuilder, FixLocator};
pub use fixer::{Fixed, fix, fix_with};

use builder::DiagnosticBuilder;
use checker::Checker;
use filter::Filter;
use rules::{RULES, across, messages, named_files};

/// The diagnostics of `file` and of the files that it includes, sorted by place.
pub fn lint(
    file: &Arc<SourceFile>,
    settings: &Settings,
    workspace: &Workspace<'_>,
) -> Vec<Diagnostic> {
    let linter = Linter::new(settings, workspace);
    linter.lint_non_document(file).unwrap_or_else(|| linter.conclude(&linter.own_check(file)))
}

/// A file whose diagnostics may still wait for the documents that include it.
pub enum Begun {
    Done(Vec<Diagnostic>),
    Waiting(Arc<Checked>),
}

/// The first half of [`lint`]. A run that begins all of its files before it finishes any has seen
/// them all by then, and need not read them again in search of includers.
pub fn begin(file: &Arc<SourceFile>, settings: &Settings, workspace: &Workspace<'_>) -> Begun {
    let linter = Linter::new(settings, workspace);
    if let Some(diagnostics) = linter.lint_non_document(file) {
        return Begun::Done(diagnostics);
    }
    let own = linter.own_check(file);
    workspace.note_includes(&own, settings);
    if fragments::depends_on_context(&own) {
        workspace.prepare_search(file.path(), settings);
        // Found now, while other threads are at work, and not when all wait for the report.
        file.line_starts();
        return Begun::Waiting(own);
    }
    let mut diagnostics = linter.conclude(&own);
    Diagnostic::release_rest(&mut diagnostics, file);
    Begun::Done(diagnostics)
}

/// The second half of [`lint`], for a file that was left waiting.
pub fn finish(own: &Checked, settings: &Settings, workspace: &Workspace<'_>) -> Vec<Diagnostic> {
    Linter::new(settings, workspace).conclude(own)
}

/// Does the part of [`lint`] that needs no other document, and leaves the file's names with its
/// project. Done for all files of a run first, it saves reading each again for the index.
pub fn prepare(file: &Arc<SourceFile>, settings: &Settings, workspace: &Workspace<'_>) {
    if is_python(file.path()) {
        return;
    }
    let linter = Linter::new(settings, workspace);
    let draft = linter.run_rules(file, workspace.files(), |_, _| Vec::new());
    if let (Some(manual), Some(record)) = (&draft.manual, &draft.record) {
        manual.keep(record);
    }
    workspace.drafts.get(file.path(), || Some(draft));
}

struct Linter<'l> {
    settings: &'l Settings,
    selection: Selection,
    workspace: &'l Workspace<'l>,
}

impl<'l> Linter<'l> {
    fn new(settings: &'l Settings, workspace: &'l Workspace<'l>) -> Self {
        Self { settings, selection: Selection::new(settings, RULES), workspace }
    }

    /// The diagnostics of Python or of a template. `None` for any other file.
    fn lint_non_document(&self, file: &Arc<SourceFile>) -> Option<Vec<Diagnostic>> {
        if is_python(file.path()) {
            return Some(docstrings::lint(file, self.settings, self.workspace));
        }
        self.workspace.is_template(file, self.settings).then(Vec::new)
    }

    /// All that can be done without the documents that include `file`.
    fn own_check(&self, file: &Arc<SourceFile>) -> Arc<Checked> {
        self.draft_of(file).unwrap_or_else(|| self.check(file))
    }

    fn conclude(&self, own: &Checked) -> Vec<Diagnostic> {
        let mut diagnostics = self.in_context(own);
        Diagnostic::sort(&mut diagnostics);
        diagnostics
    }

    /// What [`prepare`] has found, if that is all there is to find.
    fn draft_of(&self, file: &SourceFile) -> Option<Arc<Checked>> {
        let draft = self.workspace.drafts.peek(file.path())??;
        let is_current = draft.selection == self.selection && draft.file.text() == file.text();
        let is_complete = || {
            let mut in_project = draft.record.iter().zip(&draft.manual);
            in_project.all(|(record, manual)| self.across(record, manual).is_empty())
        };
        (is_current && is_complete()).then_some(draft)
    }

    fn check(&self, file: &Arc<SourceFile>) -> Arc<Checked> {
        self.check_through(file, self.workspace.files())
    }

    fn check_through(&self, file: &Arc<SourceFile>, files: &dyn Files) -> Arc<Checked> {
        self.run_rules(file, files, |record, manual| self.across(record, manual))
    }

    fn across(&self, record: &Record, manual: &Manual) -> Vec<DiagnosticBuilder> {
        across::diagnostics(record, manual, self.workspace, &self.selection)
    }

    fn run_rules(
        &self,
        file: &Arc<SourceFile>,
        files: &dyn Files,
        across: impl FnOnce(&Record, &Manual) -> Vec<DiagnosticBuilder>,
    ) -> Arc<Checked> {
        let Self { settings, selection, workspace } = self;
        let reader = workspace.reader(file, settings).through(files);
        let manual = reader.manual();
        reader.read(file, |syntax, document| {
            let checker = Checker::new(syntax, document, settings, workspace, selection);
            let (mut messages, mut from_rules) =
                (messages::diagnostics(document, selection), dispatch::run(checker));
            let mut record = None;
            if let Some(manual) = manual {
                named_files::review(&mut messages, document, manual, workspace, file.path());
                if manual.project.conf_path.is_some() {
                    leniency::apply(&mut messages, document, manual, workspace, file.path());
                    from_rules.extend(across(
                        record.insert(Record::new(manual, syntax, document)),
                        manual,
                    ));
                }
            }
            let mut diagnostics =
                Filter::new(syntax, settings, selection).apply(messages, from_rules, document);
            outside::conceal(&mut diagnostics, syntax, workspace);
            Arc::new(Checked {
                file: Arc::clone(file),
                selection: selection.clone(),
                diagnostics: builder::locate_all(diagnostics, syntax, settings),
                included: IncludedPart::all_in(syntax, files),
                includes: Arc::new(Includes::of(syntax, &reader, files)),
                manual: manual.cloned(),
                record: record.map(Arc::new),
            })
        })
    }
}
