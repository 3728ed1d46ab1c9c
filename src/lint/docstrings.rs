//! Lints the docstrings of a Python file, at their places in that file.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Fix, Property, Severity};
use crate::docstring::{self, Fragment};
use crate::project::{Reader, Workspace};
use crate::settings::{DialectChoice, Selection, Settings};
use crate::source::{Location, SourceFile, limits, python};

use super::builder::{self, DiagnosticBuilder};
use super::checker::Checker;
use super::dispatch;
use super::filter::Filter;
use super::rules::messages;
use super::rules::{LIMIT_EXCEEDED, RULES, UNKNOWN_ROLE};

pub fn lint(
    file: &Arc<SourceFile>,
    settings: &Settings,
    workspace: &Workspace<'_>,
) -> Vec<Diagnostic> {
    let selection = Selection::new(settings, RULES);
    let Some(module) = python::parse(file.text()) else {
        return Vec::from_iter(selection.contains(&LIMIT_EXCEEDED).then(|| too_deep(file)));
    };
    // Docstrings use Sphinx's names even where the manual is kept elsewhere.
    let dialect = if settings.dialect == DialectChoice::Auto {
        DialectChoice::Sphinx
    } else {
        settings.dialect
    };
    let settings = &Settings { dialect, ..settings.clone() };
    let reader = workspace.reader(file, settings);
    let mut diagnostics = Vec::new();
    for fragment in docstring::fragments(file.text(), module.suite()) {
        let page = SourceFile::new(file.path(), fragment.text.as_str());
        let found = check(&page, &reader, settings, &selection, workspace);
        let own =
            found.into_iter().filter(|diagnostic| Arc::ptr_eq(&diagnostic.location.file, &page));
        diagnostics.extend(own.map(|diagnostic| relocate(diagnostic, &fragment, file)));
    }
    Diagnostic::sort(&mut diagnostics);
    diagnostics
}

fn check(
    page: &Arc<SourceFile>,
    reader: &Reader<'_>,
    settings: &Settings,
    selection: &Selection,
    workspace: &Workspace<'_>,
) -> Vec<Diagnostic> {
    reader.read(page, |syntax, document| {
        let checker = Checker::new(syntax, document, settings, workspace, selection);
        let [messages, from_rules] =
            [messages::diagnostics(document, selection), dispatch::run(checker)]
                .map(|diagnostics| diagnostics.into_iter().filter_map(as_in_docstring).collect());
        builder::locate_all(
            Filter::new(syntax, settings, selection).apply(messages, from_rules, document),
            syntax,
            settings,
        )
    })
}

fn as_in_docstring(diagnostic: DiagnosticBuilder) -> Option<DiagnosticBuilder> {
    match diagnostic.rule {
        rule if rule.has(Property::NotInDocstrings) => None,
        // The page may define the role, so only a near miss is worth a word.
        rule if rule == UNKNOWN_ROLE => diagnostic
            .fix
            .is_some()
            .then_some(DiagnosticBuilder { severity: Severity::Warning, ..diagnostic }),
        _ => Some(diagnostic),
    }
}

fn relocate(diagnostic: Diagnostic, fragment: &Fragment<'_>, file: &Arc<SourceFile>) -> Diagnostic {
    let page = &diagnostic.location.file;
    let place = |location: Location| {
        if Arc::ptr_eq(&location.file, page) {
            Location { file: Arc::clone(file), range: fragment.locate(&location.range) }
        } else {
            location
        }
    };
    Diagnostic {
        related: diagnostic.related.map(|(location, label)| (place(location), label)),
        fix: diagnostic
            .fix
            .and_then(|fix| Some(Fix { edits: fragment.translate(&fix.edits)?, ..fix })),
        location: place(diagnostic.location.clone()),
        ..diagnostic
    }
}

fn too_deep(file: &Arc<SourceFile>) -> Diagnostic {
    let message = format!(
        "this Python is nested more than {} deep, so its docstrings are not read",
        limits::PYTHON_NESTING
    );
    let (rule, location) = (&LIMIT_EXCEEDED.rule, Location { file: Arc::clone(file), range: 0..0 });
    let (house_name, help, related, fix) = Default::default();
    Diagnostic {
        rule,
        house_name,
        severity: Severity::Error,
        message,
        location,
        help,
        related,
        fix,
    }
}
