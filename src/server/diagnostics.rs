//! Lints open documents, and keeps track of the diagnostics that the editor shows for each file.

use std::collections::{BTreeMap, BTreeSet};

use gen_lsp_types::{
    self as lsp, DiagnosticRelatedInformation, DiagnosticSeverity, PublishDiagnosticsParams, Uri,
};

use crate::diagnostic::{Diagnostic, Severity};

use super::error::{LspError, LspResult, catch_panic};
use super::state::State;

/// Diagnostics by the file that they are in.
type DiagnosticsByUri = BTreeMap<Uri, Vec<lsp::Diagnostic>>;

/// The diagnostics that have been sent to the editor.
#[derive(Default)]
pub struct PublishedDiagnostics {
    /// What was last found in each open document, and in the files that it includes.
    found: BTreeMap<Uri, DiagnosticsByUri>,
    /// What the editor shows.
    shown: BTreeMap<Uri, PublishDiagnosticsParams>,
}

impl PublishedDiagnostics {
    /// Lints a document, or drops it if it is closed. Returns the lists that change by that.
    pub fn update(&mut self, state: &State, uri: &Uri) -> Vec<PublishDiagnosticsParams> {
        let mut touched = BTreeSet::from([uri.clone()]);
        touched.extend(self.found.remove(uri).into_iter().flat_map(DiagnosticsByUri::into_keys));
        if state.buffers.contains_key(uri) {
            let lists = catch_panic(|| find(state, uri)).unwrap_or_else(|error| {
                DiagnosticsByUri::from([(uri.clone(), vec![banner(error)])])
            });
            touched.extend(lists.keys().cloned());
            self.found.insert(uri.clone(), lists);
        }
        touched.retain(|other| other == uri || !state.buffers.contains_key(other));
        touched.into_iter().filter_map(|uri| self.show(state, uri)).collect()
    }

    fn show(&mut self, state: &State, uri: Uri) -> Option<PublishDiagnosticsParams> {
        let version = state.buffers.get(&uri).map(|buffer| buffer.version);
        let list = PublishDiagnosticsParams { diagnostics: self.list_for(&uri), uri, version };
        let before = self.shown.insert(list.uri.clone(), list.clone());
        (before.as_ref() != Some(&list)).then_some(list)
    }

    /// An open file is linted for itself. Another has what its open includers found in it.
    fn list_for(&self, uri: &Uri) -> Vec<lsp::Diagnostic> {
        if let Some(own) = self.found.get(uri) {
            return own.get(uri).cloned().unwrap_or_default();
        }
        let lists = self.found.values().filter_map(|lists| lists.get(uri));
        let mut list: Vec<_> = lists.flatten().cloned().collect();
        list.sort_by_cached_key(|found| (found.range, format!("{:?}", found.code)));
        list.dedup();
        list
    }
}

fn find(state: &State, uri: &Uri) -> LspResult<DiagnosticsByUri> {
    let (file, mut lists) = (state.file(uri)?, DiagnosticsByUri::new());
    let Some(settings) = state.settings(file.path())? else { return Ok(lists) };
    let diagnostics = state.lint(&file, &settings);
    for of_file in diagnostics.chunk_by(|left, right| left.path() == right.path()) {
        if let Some(uri) = state.uri(of_file[0].path()) {
            lists.entry(uri).or_default().extend(of_file.iter().map(|found| convert(state, found)));
        }
    }
    Ok(lists)
}

/// A diagnostic in the protocol's form.
pub fn convert(state: &State, found: &Diagnostic) -> lsp::Diagnostic {
    let related = found.related.as_ref().and_then(|(location, label)| {
        Some(vec![DiagnosticRelatedInformation::new(state.locate(location)?, label.clone())])
    });
    let lines: Vec<_> = [found.message()].into_iter().chain(found.help()).collect();
    lsp::Diagnostic {
        range: state.encoding.range(&found.location.file, &found.location.range),
        severity: Some(match found.severity() {
            Severity::Error => DiagnosticSeverity::Error,
            Severity::Warning => DiagnosticSeverity::Warning,
            Severity::Info => DiagnosticSeverity::Information,
        }),
        code: Some(found.rule().to_owned().into()),
        source: Some("rstlint".to_owned()),
        message: lines.join("\n").into(),
        related_information: related,
        ..Default::default()
    }
}

/// Says at the top of a document why it is not linted, for as long as that holds.
fn banner(error: LspError) -> lsp::Diagnostic {
    lsp::Diagnostic {
        severity: Some(DiagnosticSeverity::Error),
        source: Some("rstlint".to_owned()),
        message: error.message.into(),
        ..Default::default()
    }
}
