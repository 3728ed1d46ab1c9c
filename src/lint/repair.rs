//! A fix as a rule states it: in terms of the text that its container sees.

use crate::diagnostic::{Edit, Fix, Safety};
use crate::source::Span;
use crate::syntax::SyntaxTree;

#[derive(Clone, Debug)]
pub struct Repair {
    title: String,
    safety: Safety,
    replacements: Vec<(Span, String)>,
}

impl Repair {
    /// `title` says what it does, in the imperative.
    pub fn new(safety: Safety, title: impl Into<String>) -> Self {
        Self { title: title.into(), safety, replacements: Vec::new() }
    }

    /// Replaces a span, which may be empty. After each `\n` in `text`, the new line starts at the
    /// left margin of the container that the span starts in.
    pub fn replace(mut self, span: Span, text: impl Into<String>) -> Self {
        self.replacements.push((span, text.into()));
        self
    }

    pub(super) fn into_fix<'a>(self, syntax: &'a SyntaxTree<'a>) -> Option<Fix> {
        let edits = self
            .replacements
            .into_iter()
            .map(|(span, text)| Edit { range: syntax.sources.locate(span).range, text });
        Some(Fix { title: self.title, safety: self.safety, edits: edits.collect() })
    }
}
