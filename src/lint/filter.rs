//! Decides which diagnostics are shown.

use std::path::Path;

use rustc_hash::FxHashMap;

use crate::doctree::Document;
use crate::settings::{Selection, Selector, Settings};
use crate::syntax::SyntaxTree;

use super::builder::DiagnosticBuilder;
use super::{cascade, suppression};

pub struct Filter<'c, 'a> {
    syntax: &'a SyntaxTree<'a>,
    settings: &'c Settings,
    selection: &'c Selection,
    /// What `per-file-ignores` lists for each file that has had a diagnostic.
    ignored: FxHashMap<&'a Path, Vec<&'c Selector>>,
}

impl<'c, 'a> Filter<'c, 'a> {
    pub fn new(
        syntax: &'a SyntaxTree<'a>,
        settings: &'c Settings,
        selection: &'c Selection,
    ) -> Self {
        Self { syntax, settings, selection, ignored: FxHashMap::default() }
    }

    /// What is left without echoes, rules that are off, and what comments suppress.
    pub fn apply(
        mut self,
        messages: Vec<DiagnosticBuilder>,
        mut from_rules: Vec<DiagnosticBuilder>,
        document: &Document<'a>,
    ) -> Vec<DiagnosticBuilder> {
        // A rule that is off must not swallow the errors that it would explain.
        from_rules.retain(|diagnostic| self.is_on(diagnostic));
        let mut diagnostics = cascade::merge(messages, from_rules, self.syntax, document);
        diagnostics.retain(|diagnostic| self.is_on(diagnostic));
        let mut diagnostics =
            suppression::apply(diagnostics, self.syntax, self.settings, self.selection);
        // Comments have diagnostics of their own.
        diagnostics.retain(|diagnostic| self.is_on(diagnostic));
        diagnostics
    }

    /// Whether its rule is on for the file that it is in, which may be an included one.
    fn is_on(&mut self, diagnostic: &DiagnosticBuilder) -> bool {
        let path = self.syntax.sources.file_of(diagnostic.span).path();
        self.selection.contains(diagnostic.rule) && {
            let ignored =
                self.ignored.entry(path).or_insert_with(|| self.settings.ignored_in(path));
            !ignored.iter().any(|selector| selector.includes(&diagnostic.selector()))
        }
    }
}
