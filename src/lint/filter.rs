//! Decides which findings are shown.

use std::path::Path;

use rustc_hash::FxHashMap;

use crate::doctree::Document;
use crate::settings::{Selection, Selector, Settings};
use crate::syntax::SyntaxTree;

use super::finding::Finding;
use super::{echoes, suppression};

pub struct Filter<'c, 'a> {
    syntax: &'a SyntaxTree<'a>,
    settings: &'c Settings,
    selection: &'c Selection,
    /// What `per-file-ignores` lists for each file that has had a finding.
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
        messages: Vec<Finding>,
        mut from_rules: Vec<Finding>,
        document: &Document<'a>,
    ) -> Vec<Finding> {
        // A rule that is off must not swallow the errors that it would explain.
        from_rules.retain(|finding| self.is_on(finding));
        let mut findings = echoes::merge(messages, from_rules, self.syntax, document);
        findings.retain(|finding| self.is_on(finding));
        let mut findings = suppression::apply(findings, self.syntax, self.settings, self.selection);
        // Comments have findings of their own.
        findings.retain(|finding| self.is_on(finding));
        findings
    }

    /// Whether its rule is on for the file that it is in, which may be an included one.
    fn is_on(&mut self, finding: &Finding) -> bool {
        let path = self.syntax.sources.file_of(finding.span).path();
        self.selection.contains(finding.rule) && {
            let ignored =
                self.ignored.entry(path).or_insert_with(|| self.settings.ignored_in(path));
            !ignored.iter().any(|selector| selector.includes(&finding.selector()))
        }
    }
}
