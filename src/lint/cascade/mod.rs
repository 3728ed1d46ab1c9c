//! One mistake gives one diagnostic: the cause, not its echoes.
//!
//! A cause takes on the severity of its echoes, so no error is lost on the way.

mod anonymous;
mod failures;
mod names;
mod stretches;
mod tears;

use crate::diagnostic::Property;
use crate::doctree::Document;
use crate::syntax::SyntaxTree;

use super::builder::DiagnosticBuilder;

/// The diagnostics of messages and of rules, without those that another explains.
pub fn merge<'a>(
    mut messages: Vec<DiagnosticBuilder>,
    mut diagnostics: Vec<DiagnosticBuilder>,
    syntax: &'a SyntaxTree<'a>,
    document: &Document<'a>,
) -> Vec<DiagnosticBuilder> {
    messages.retain(|found| !found.rule.has(Property::IgnoresMessages));
    diagnostics.append(&mut messages);
    let lacks_link = anonymous::blame(&mut diagnostics, syntax);
    if diagnostics.len() < 2 {
        return diagnostics;
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    let mut ledger = Ledger { causes: (0..diagnostics.len()).collect(), diagnostics };
    names::annotate(&mut ledger.diagnostics, document);
    stretches::trace(&mut ledger, syntax);
    tears::trace(&mut ledger);
    failures::trace(&mut ledger, syntax);
    names::trace(&mut ledger, &syntax.sources);
    if let Some(stretch) = lacks_link {
        anonymous::trace(&mut ledger, stretch, &syntax.sources);
    }
    ledger.into_causes()
}

/// Findings in the order of their starts, and what each is an echo of.
struct Ledger {
    diagnostics: Vec<DiagnosticBuilder>,
    /// For each diagnostic, the index of its cause, or else its own.
    causes: Vec<usize>,
}

impl Ledger {
    fn is_echo(&self, index: usize) -> bool {
        self.causes[index] != index
    }

    /// Makes one diagnostic the echo of another, unless it has a cause or is that other's cause.
    fn link(&mut self, echo: usize, cause: usize) {
        let root = self.root(cause);
        if !self.is_echo(echo) {
            self.causes[echo] = root;
        }
    }

    fn root(&mut self, mut index: usize) -> usize {
        while self.is_echo(index) {
            self.causes[index] = self.causes[self.causes[index]];
            index = self.causes[index];
        }
        index
    }

    fn into_causes(mut self) -> Vec<DiagnosticBuilder> {
        for index in 0..self.diagnostics.len() {
            let (root, severity) = (self.root(index), self.diagnostics[index].severity);
            self.diagnostics[root].severity = self.diagnostics[root].severity.max(severity);
        }
        let is_cause = self.causes.into_iter().zip(0..).map(|(cause, index)| cause == index);
        self.diagnostics
            .into_iter()
            .zip(is_cause)
            .filter_map(|(found, is_cause)| is_cause.then_some(found))
            .collect()
    }
}
