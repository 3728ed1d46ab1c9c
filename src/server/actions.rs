//! Quick fixes, fix-all and suppress-here.

use std::sync::Arc;

use gen_lsp_types::{
    CodeAction, CodeActionContext, CodeActionKind, CodeActionParams, CodeActionTriggerKind, Uri,
    WorkspaceEdit,
};

use crate::diagnostic::{Diagnostic, Edit, Safety};
use crate::docstring::is_python;
use crate::lint::Linter;
use crate::settings::Settings;
use crate::source::SourceFile;

use super::error::LspResult;
use super::state::State;
use super::suppress::Suppressor;
use super::{diagnostics, edits};

/// For how many of the selected diagnostics a suppression is offered. Each is tried out first.
const SUPPRESSIONS: usize = 5;

/// A document, and what is found in its own text.
struct ActionSource<'s> {
    state: &'s State,
    uri: Uri,
    file: Arc<SourceFile>,
    settings: Arc<Settings>,
    found: Vec<Diagnostic>,
}

/// Answers `textDocument/codeAction`.
pub fn offer(state: &State, request: CodeActionParams) -> LspResult<Vec<CodeAction>> {
    let (uri, context) = (request.text_document.uri, request.context);
    let file = state.file(&uri)?;
    let Ok(Some(settings)) = state.settings(file.path()) else { return Ok(Vec::new()) };
    let mut found = state.lint(&file, &settings);
    found.retain(|diagnostic| diagnostic.path() == file.path());
    let source = ActionSource { state, uri, file, settings, found };

    let mut actions = Vec::new();
    if wants(&context, &CodeActionKind::QuickFix) {
        let selected = source.selected(request.range);
        actions.extend(selected.iter().filter_map(|diagnostic| source.quick_fix(diagnostic)));
        actions.extend(source.suppressions(&selected));
    }
    // Editors ask whenever the cursor moves, and fixing takes several rounds of linting.
    let is_idle = context.trigger_kind == Some(CodeActionTriggerKind::Automatic);
    if wants(&context, &CodeActionKind::SourceFixAll) && (context.only.is_some() || !is_idle) {
        actions.extend(source.fix_all());
    }
    Ok(actions)
}

/// Whether the request admits that kind. `source` admits `source.fixAll`, and so does a kind that
/// names this server.
fn wants(context: &CodeActionContext, kind: &CodeActionKind) -> bool {
    let own = format!("{kind}.rstlint.");
    let admits = |asked: &CodeActionKind| own.starts_with(&format!("{asked}."));
    context.only.as_ref().is_none_or(|only| only.iter().any(admits))
}

impl ActionSource<'_> {
    /// The diagnostics on the selected lines, with those in the selection itself first.
    fn selected(&self, range: gen_lsp_types::Range) -> Vec<&Diagnostic> {
        let bytes = self.state.encoding.bytes(&self.file, range);
        let line = |offset| self.file.line_of(offset);
        let is_on_lines = |diagnostic: &&Diagnostic| {
            let own = &diagnostic.location.range;
            line(own.start) <= line(bytes.end) && line(bytes.start) <= line(own.end)
        };
        let mut selected: Vec<_> = self.found.iter().filter(is_on_lines).collect();
        selected.sort_by_key(|diagnostic| {
            let own = &diagnostic.location.range;
            own.end < bytes.start || bytes.end < own.start
        });
        selected
    }

    fn quick_fix(&self, diagnostic: &Diagnostic) -> Option<CodeAction> {
        let fix = diagnostic.fix.as_ref()?;
        let mut letters = fix.title.chars();
        let title = letters.next()?.to_uppercase().chain(letters).collect();
        let action = self.action_for(diagnostic, title, &fix.edits);
        Some(CodeAction { is_preferred: Some(fix.safety == Safety::Safe), ..action })
    }

    fn suppressions(&self, selected: &[&Diagnostic]) -> Vec<CodeAction> {
        if selected.is_empty() || is_python(self.file.path()) {
            return Vec::new();
        }
        let suppressor = Suppressor::new(&self.file, &self.settings, self.state, &self.found);
        let mut actions: Vec<CodeAction> = Vec::new();
        for diagnostic in selected.iter().take(SUPPRESSIONS) {
            let Some((title, edits)) = suppressor.suppress(diagnostic) else { continue };
            let action = self.action_for(diagnostic, title, &edits);
            if actions.iter().all(|other| other.edit != action.edit) {
                actions.push(action);
            }
        }
        actions
    }

    fn fix_all(&self) -> Option<CodeAction> {
        self.found.iter().find(|diagnostic| diagnostic.fix.is_some())?;
        let fixed = Linter::new(&self.state.index).fix(&self.file, &self.settings, Safety::Safe);
        (fixed.count > 0).then(|| CodeAction {
            title: "Make all safe fixes".to_owned(),
            kind: Some(CodeActionKind::SourceFixAll),
            edit: Some(self.edit(&edits::between(&self.file, fixed.file.text()))),
            ..Default::default()
        })
    }

    fn action_for(&self, diagnostic: &Diagnostic, title: String, edits: &[Edit]) -> CodeAction {
        CodeAction {
            title,
            kind: Some(CodeActionKind::QuickFix),
            diagnostics: Some(vec![diagnostics::convert(self.state, diagnostic)]),
            edit: Some(self.edit(edits)),
            ..Default::default()
        }
    }

    fn edit(&self, edits: &[Edit]) -> WorkspaceEdit {
        let changes = [(self.uri.clone(), self.state.encoding.text_edits(&self.file, edits))];
        WorkspaceEdit { changes: Some(changes.into()), ..Default::default() }
    }
}
