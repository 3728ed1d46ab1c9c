//! Takes the diagnostics of a text, and drops those that only follow from another.
//!
//! One mistake gives one diagnostic: the cause, not its consequences. The severity of a cause is
//! raised to the highest among its consequences, so no error is lost on the way.

mod anonymous;
mod explained;
mod failures;
mod names;
mod split_markup;

use crate::source::{SourceMap, Span};
use crate::syntax::SyntaxTree;

use super::builder::DiagnosticBuilder;
use super::fix::LayoutMap;
use failures::FallibleBlock;

/// What tracing consequences needs from a syntax tree, kept after that is gone.
pub struct CascadeContext {
    /// Where the link should be that an anonymous target lacks.
    missing_link: Option<Span>,
    blocks: Vec<FallibleBlock>,
}

impl CascadeContext {
    /// Keeps what is needed of `syntax`. If anonymous links and targets do not pair up, it also
    /// moves the message about that to the one that is likeliest at fault.
    pub fn new<'a>(
        messages: &mut [DiagnosticBuilder],
        diagnostics: &[DiagnosticBuilder],
        syntax: &'a SyntaxTree<'a>,
    ) -> Self {
        let blocks = FallibleBlock::all_in(syntax, messages.iter().chain(diagnostics));
        Self { missing_link: anonymous::blame(messages, syntax), blocks }
    }

    /// Those of `diagnostics` that no other explains.
    pub fn causes_among(
        &self,
        mut diagnostics: Vec<DiagnosticBuilder>,
        sources: &SourceMap,
        layout: &LayoutMap,
    ) -> Vec<DiagnosticBuilder> {
        if diagnostics.len() < 2 {
            return diagnostics;
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        let mut cascade = Cascade { causes: (0..diagnostics.len()).collect(), diagnostics };
        explained::trace(&mut cascade, layout);
        split_markup::trace(&mut cascade);
        self.blocks.iter().for_each(|block| block.trace(&mut cascade));
        names::trace(&mut cascade, sources);
        if let Some(span) = self.missing_link {
            anonymous::trace(&mut cascade, span, sources);
        }
        cascade.into_causes()
    }
}

/// Diagnostics in the order of their starts, and the cause of each.
struct Cascade {
    diagnostics: Vec<DiagnosticBuilder>,
    /// For each diagnostic, the index of its cause, or else its own.
    causes: Vec<usize>,
}

impl Cascade {
    fn is_consequence(&self, index: usize) -> bool {
        self.causes[index] != index
    }

    /// Makes one diagnostic the consequence of another, unless it has a cause or is that other's
    /// cause.
    fn link(&mut self, consequence: usize, cause: usize) {
        let root = self.root(cause);
        if !self.is_consequence(consequence) {
            self.causes[consequence] = root;
        }
    }

    fn root(&mut self, mut index: usize) -> usize {
        while self.is_consequence(index) {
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
