//! Reads a document's suppression comments, and drops the diagnostics that they cover.

mod collect;
mod comment;
mod node_index;
mod rstcheck;

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::diagnostic::{Group, Property};
use crate::dialect::Dialect;
use crate::lint::rules::{RULES, UNUSED_SUPPRESSION};
use crate::settings::{LintSettings, Selection, Selector, Settings};
use crate::source::{SourceMap, Span};
use crate::syntax::SyntaxTree;

use super::builder::DiagnosticBuilder;
use super::comments::{RstcheckIgnores, mentions};
use collect::Suppression;
use node_index::{NodeIndex, NodeIndexMap};

/// What the comments of a document suppress, kept after its syntax tree is gone.
#[derive(Default)]
pub struct Suppressions {
    all: Vec<Suppression>,
    /// The diagnostics about the comments themselves.
    mistakes: Vec<DiagnosticBuilder>,
    /// The roles and substitutions that rstcheck's comments ignore, sorted.
    ignored_inlines: Vec<Span>,
    nodes: NodeIndexMap,
    is_sphinx: bool,
}

impl Suppressions {
    pub fn new<'a>(syntax: &'a SyntaxTree<'a>, dialect: &Dialect, settings: &LintSettings) -> Self {
        let mut found = Self { is_sphinx: dialect.is_sphinx(), ..Self::default() };
        if mentions(syntax, "rstlint") {
            (found.all, found.mistakes) = collect::collect(syntax, settings);
        }
        if mentions(syntax, "rstcheck:") {
            let ignored = RstcheckIgnores::of(syntax);
            found.ignored_inlines = ignored.inlines(syntax);
            found.all.extend(ignored.suppressions(syntax));
        }
        if !found.all.is_empty() {
            found.nodes = NodeIndexMap::new(syntax.blocks);
        }
        found
    }

    /// Makes it report nothing of its comments, for a text that is also checked in parts.
    pub fn without_diagnostics(mut self) -> Self {
        self.mistakes.clear();
        self.all.iter_mut().for_each(|suppression| suppression.origin = None);
        self
    }

    /// The diagnostics on the comments that cover none of `diagnostics`.
    pub fn unused(
        &self,
        diagnostics: &[DiagnosticBuilder],
        sources: &SourceMap,
        settings: &Settings,
        selection: &Selection,
    ) -> Vec<DiagnosticBuilder> {
        if self.all.is_empty() {
            return Vec::new();
        }
        let mut left = Unsuppressed { sources, nodes: &self.nodes, diagnostics: BTreeMap::new() };
        left.extend(diagnostics.iter().chain(&self.mistakes).cloned());
        let used: FxHashSet<_> =
            self.all.iter().filter(|it| left.suppress(it)).filter_map(|it| it.origin).collect();
        let judge = |suppression: &Suppression| {
            let origin = suppression.origin.filter(|origin| !used.contains(origin))?;
            let may_be_needed_elsewhere = matches!(suppression.rules, Selector::Rule(rule)
                if self.is_sphinx && rule.has(Property::NeedsExtensions) || rule.has(Property::SpansSections));
            (has_run(&suppression.rules, settings, selection) && !may_be_needed_elsewhere)
                .then(|| unused(suppression, origin))
        };
        self.all.iter().filter_map(judge).collect()
    }

    /// The diagnostics that no comment suppresses, and those about malformed comments.
    pub fn apply(
        &self,
        mut diagnostics: Vec<DiagnosticBuilder>,
        sources: &SourceMap,
    ) -> Vec<DiagnosticBuilder> {
        diagnostics
            .retain(|it| it.rule.group == Group::Style || !self.is_in_ignored_inline(it.span));
        diagnostics.extend_from_slice(&self.mistakes);
        if self.all.is_empty() {
            return diagnostics;
        }
        let mut left = Unsuppressed { sources, nodes: &self.nodes, diagnostics: BTreeMap::new() };
        left.extend(diagnostics);
        self.all.iter().for_each(|suppression| _ = left.suppress(suppression));
        left.diagnostics.into_values().flat_map(BTreeMap::into_values).flatten().collect()
    }

    fn is_in_ignored_inline(&self, span: Span) -> bool {
        let count = self.ignored_inlines.partition_point(|inline| inline.start <= span.start);
        self.ignored_inlines[..count].last().is_some_and(|inline| span.end <= inline.end)
    }
}

/// The diagnostics that are not suppressed yet, by rule and node.
struct Unsuppressed<'a> {
    sources: &'a SourceMap,
    nodes: &'a NodeIndexMap,
    diagnostics: BTreeMap<Selector, BTreeMap<NodeIndex, Vec<DiagnosticBuilder>>>,
}

impl Unsuppressed<'_> {
    fn extend(&mut self, diagnostics: impl IntoIterator<Item = DiagnosticBuilder>) {
        for diagnostic in diagnostics {
            let of_rule = self.diagnostics.entry(diagnostic.selector()).or_default();
            of_rule
                .entry(self.nodes.of(diagnostic.span, self.sources))
                .or_default()
                .push(diagnostic);
        }
    }

    /// Removes what `suppression` covers, and tells whether there was any.
    fn suppress(&mut self, suppression: &Suppression) -> bool {
        let covered = self.diagnostics.iter_mut().filter(|(rule, _)| suppression.covers(rule));
        let removed = covered
            .map(|(_, found)| found.extract_if(suppression.nodes.clone(), |_, _| true).count());
        removed.sum::<usize>() > 0
    }
}

/// Whether the rules had their chance to find something. For `all`, the default ones will do.
fn has_run(rules: &Selector, settings: &Settings, selection: &Selection) -> bool {
    let all_ran = |groups: &[Group]| {
        RULES.iter().all(|&rule| !groups.contains(&rule.group) || selection.contains(rule))
    };
    match rules {
        Selector::All => all_ran(&Group::DEFAULT),
        Selector::Group(group) => all_ran(&[*group]),
        Selector::Rule(rule) => *rule != UNUSED_SUPPRESSION && selection.contains(rule),
        Selector::House(_) => settings.lint.selects(rules),
    }
}

fn unused(suppression: &Suppression, origin: Span) -> DiagnosticBuilder {
    let message = match &suppression.rules {
        Selector::All => "there is nothing to suppress here".to_owned(),
        rules => format!("there is no \"{}\" finding to suppress here", rules.name()),
    };
    let help = if suppression.nodes.is_empty() {
        "put the comment before a block, at that block's indentation"
    } else {
        "remove it"
    };
    UNUSED_SUPPRESSION.at(origin, message).help(help)
}
