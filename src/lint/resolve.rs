//! Takes a checked text, adds what its project tells of it, and returns the diagnostics to show.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::{Diagnostic, Severity};
use crate::names::Scope;
use crate::project::is_kept_verbatim;
use crate::settings::Settings;
use crate::source::Overlay;

use super::builder::{DiagnosticBuilder, Prerequisite, Visibility};
use super::dispatch;
use super::fix::FixLocator;
use super::linter::Linter;
use super::read::CheckedText;
use super::rules::project::leaked_roles;
use super::uncertain_text;
use super::unchecked::Unchecked;

impl Linter<'_> {
    /// The diagnostics of `text` and of the docstrings that it shows, at their places in files.
    pub(super) fn resolve_text(&self, text: &CheckedText, settings: &Settings) -> Vec<Diagnostic> {
        let mut diagnostics = self.resolve_own(text, Severity::Error, settings);
        for (docstring, gravest) in &text.shown {
            for mut diagnostic in self.resolve_own(docstring, *gravest, settings) {
                // A Python file is rewritten only if it is among the files of the run.
                diagnostic.fix.take_if(|_| {
                    self.index.includers.name_in_run(diagnostic.location.file.path()).is_none()
                });
                diagnostics.push(diagnostic);
            }
        }
        diagnostics
    }

    /// The diagnostics of `text` alone. None is graver than `gravest`, unless the settings say so.
    fn resolve_own(
        &self,
        text: &CheckedText,
        gravest: Severity,
        settings: &Settings,
    ) -> Vec<Diagnostic> {
        let CheckedText { sources, selection, .. } = text;
        let (mut messages, mut diagnostics) = (text.messages.clone(), text.diagnostics.clone());
        if let Some(summary) = &text.summary
            && let Some(project) = self.index.project(text.file().path(), settings)
        {
            let scope = Scope::new(summary, &project);
            leaked_roles::excuse(&mut messages, &scope);
            raise_missed_labels(&mut diagnostics, &scope);
            diagnostics.extend(dispatch::run_in_project(&scope, selection));
            if scope.config.sphinx.may_have_other_parser {
                // That parser may pass over what docutils rejects.
                let all = messages.iter_mut().chain(&mut diagnostics);
                all.for_each(|it| it.severity = it.severity.min(Severity::Warning));
            }
            let references = scope.into_unchecked().into_iter();
            self.unchecked
                .add(sources, references.map(|(span, why)| (span, Unchecked::Reference(why))));
            // One that is a near miss has a diagnostic.
            let reported: FxHashSet<_> = messages.iter().map(|message| message.span).collect();
            let markup = text
                .unknown_markup
                .iter()
                .filter(|it| !text.is_unbuilt() && !reported.contains(it));
            self.unchecked.add(sources, markup.map(|&span| (span, Unchecked::Markup)));
        }

        // Whether its rule is on for the file that it is in, which may be an included one.
        let mut ignored_in = FxHashMap::default();
        let mut is_on = |diagnostic: &DiagnosticBuilder| {
            let python = text.docstring.as_ref().map(|docstring| &docstring.python);
            let path = python.unwrap_or_else(|| sources.file_of(diagnostic.span)).path();
            selection.contains(diagnostic.rule) && {
                let ignored = ignored_in.entry(path).or_insert_with(|| settings.ignored_in(path));
                !ignored.iter().any(|selector| selector.includes(&diagnostic.selector()))
            }
        };
        // A rule that is off must not swallow the errors that it would explain.
        diagnostics.retain(&mut is_on);
        diagnostics.append(&mut messages);
        // A comment is in use even if what it covers is hidden, or follows from another mistake.
        let unused = text.suppressions.unused(&diagnostics, sources, settings, selection);
        let mut diagnostics = text.cascade.causes_among(diagnostics, sources, &text.layout);
        if text.is_unbuilt() && is_kept_verbatim(text.file().path()) {
            diagnostics = diagnostics.into_iter().map(|it| it.style_if(true)).collect();
        }
        diagnostics.retain(|it| it.is_shown(&settings.lint));
        diagnostics.extend(unused);
        let mut diagnostics = text.suppressions.apply(diagnostics, sources);
        diagnostics.retain(&mut is_on);

        uncertain_text::lower_in_guessed_content(&mut diagnostics, &text.guessed_content);
        if text.summary.is_some()
            && let Some(project) = self.index.workspace.project(text.file().path(), settings)
        {
            uncertain_text::drop_near_placeholders(&mut diagnostics, sources, &project);
        }
        if text.docstring.is_some() {
            // What a docstring includes is relative to the page that shows it.
            diagnostics.retain(|it| Arc::ptr_eq(sources.file_of(it.span), text.file()));
        }
        text.include_sites.conceal_outside_files(&mut diagnostics, sources, &self.index.workspace);
        self.locate_fixes(&mut diagnostics, text, settings);
        let locate = |mut diagnostic: DiagnosticBuilder| {
            diagnostic.severity = diagnostic.severity.min(gravest);
            let mut diagnostic = diagnostic.locate(|span| sources.locate(span), settings);
            text.docstring.iter().for_each(|docstring| docstring.relocate(&mut diagnostic));
            diagnostic
        };
        diagnostics.into_iter().map(locate).collect()
    }

    /// Turns the fixes of the project's checks into edits of files. A fix in a table or a title may
    /// move its borders or its underline, and only for that is a text parsed again.
    fn locate_fixes(
        &self,
        diagnostics: &mut [DiagnosticBuilder],
        text: &CheckedText,
        settings: &Settings,
    ) {
        let is_drawn = |it: &DiagnosticBuilder| {
            it.unlocated_fix().is_some() && text.layout.is_drawn(it.span.start)
        };
        if !diagnostics.iter().any(is_drawn) {
            let mut locator = FixLocator::outside_drawings(&text.sources);
            return diagnostics.iter_mut().for_each(|it| it.locate_fix(&mut locator));
        }
        let as_read = Overlay::as_read(self.files, &text.sources);
        let reader = self.index.workspace.reader(text.file(), settings).through(&as_read);
        reader.parse(text.file(), |syntax, _| {
            let fixes = diagnostics.iter().filter_map(DiagnosticBuilder::unlocated_fix);
            let mut locator = FixLocator::new(syntax, fixes);
            diagnostics.iter_mut().for_each(|it| it.locate_fix(&mut locator));
        });
    }
}

/// Makes warnings of the hidden diagnostics on would-be labels that some page refers to in vain.
fn raise_missed_labels(diagnostics: &mut [DiagnosticBuilder], scope: &Scope<'_>) {
    let is_missed = |name: &Prerequisite| match name {
        Prerequisite::Written(name) => scope.table().misses_label(name),
        _ => false,
    };
    for diagnostic in diagnostics.iter_mut().filter(|it| it.visibility != Visibility::Always) {
        if diagnostic.defines.iter().any(is_missed) {
            diagnostic.severity = Severity::Warning;
        }
    }
}
