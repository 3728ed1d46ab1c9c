//! What a rule sees of a document, and where it reports.

use std::path::Path;

use crate::doctree::Document;
use crate::project::Workspace;
use crate::settings::{Selection, Settings};
use crate::syntax::SyntaxTree;

use super::builder::DiagnosticBuilder;
use super::inline::KnownNames;

/// One document and its settings as checks see them, and the diagnostics that they report.
pub struct Checker<'c, 'a> {
    pub syntax: &'a SyntaxTree<'a>,
    /// The doctree, after all transforms.
    pub document: &'c Document<'a>,
    pub settings: &'c Settings,
    pub workspace: &'c Workspace,
    pub selection: &'c Selection,
    /// The roles, substitutions and targets that the document knows.
    pub names: KnownNames<'c, 'a>,
    /// What the rules have reported so far.
    pub diagnostics: Vec<DiagnosticBuilder>,
}

impl<'c, 'a> Checker<'c, 'a> {
    /// A checker that has no diagnostics yet.
    pub fn new(
        syntax: &'a SyntaxTree<'a>,
        document: &'c Document<'a>,
        settings: &'c Settings,
        workspace: &'c Workspace,
        selection: &'c Selection,
    ) -> Self {
        let names = KnownNames::new(document, syntax.blocks);
        Self { syntax, document, settings, workspace, selection, names, diagnostics: Vec::new() }
    }

    /// The path of the document.
    pub fn path(&self) -> &'a Path {
        self.syntax.sources.own_file().path()
    }

    /// Whether the document's Sphinx project lists that warning in `suppress_warnings`.
    pub fn suppresses(&self, warning: &str) -> bool {
        self.workspace.config(self.path(), self.settings).is_some_and(|it| it.suppresses(warning))
    }

    /// Adds a diagnostic.
    #[cold]
    pub fn report(&mut self, diagnostic: DiagnosticBuilder) {
        self.diagnostics.push(diagnostic);
    }
}
