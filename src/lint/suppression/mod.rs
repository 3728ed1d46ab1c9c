//! Comments that suppress diagnostics, and the rules about those comments.

mod comment;
mod places;
mod rstcheck;
mod scopes;

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::diagnostic::Group;
use crate::lint::rules::{RULES, UNUSED_SUPPRESSION};
use crate::settings::{Selection, Selector, Settings};
use crate::source::Span;
use crate::syntax::SyntaxTree;

use super::builder::DiagnosticBuilder;
use super::comments::{Ignored, mentions};
use places::{Place, Places};
use scopes::Scope;

/// The diagnostics that no comment suppresses, and those about the comments themselves.
pub fn apply<'a>(
    mut diagnostics: Vec<DiagnosticBuilder>,
    syntax: &'a SyntaxTree<'a>,
    settings: &Settings,
    selection: &Selection,
) -> Vec<DiagnosticBuilder> {
    let (mut scopes, mut faults) = (Vec::new(), Vec::new());
    if mentions(syntax, "rstlint") {
        (scopes, faults) = scopes::collect(syntax, &settings.lint);
    }
    if !diagnostics.is_empty() && mentions(syntax, "rstcheck:") {
        let ignored = Ignored::of(syntax);
        ignored.drop_inline_findings(syntax, &mut diagnostics);
        scopes.extend(ignored.scopes(syntax));
    }
    diagnostics.append(&mut faults);
    if scopes.is_empty() {
        return diagnostics;
    }
    let mut pool = Pool { places: Places::new(syntax), diagnostics: BTreeMap::new() };
    pool.extend(diagnostics);
    let used: FxHashSet<_> = scopes
        .iter()
        .filter(|scope| pool.suppress(scope))
        .filter_map(|scope| scope.origin)
        .collect();
    pool.extend(scopes.iter().filter_map(|scope| {
        let origin = scope.origin.filter(|origin| !used.contains(origin))?;
        has_run(&scope.rules, settings, selection).then(|| unused(scope, origin))
    }));
    scopes.iter().for_each(|scope| _ = pool.suppress(scope));
    pool.diagnostics.into_values().flat_map(BTreeMap::into_values).flatten().collect()
}

/// The diagnostics that are not suppressed yet, by rule and place.
struct Pool<'a> {
    places: Places<'a>,
    diagnostics: BTreeMap<Selector, BTreeMap<Place, Vec<DiagnosticBuilder>>>,
}

impl Pool<'_> {
    fn extend(&mut self, diagnostics: impl IntoIterator<Item = DiagnosticBuilder>) {
        for diagnostic in diagnostics {
            let of_rule = self.diagnostics.entry(diagnostic.selector()).or_default();
            of_rule.entry(self.places.of(diagnostic.span)).or_default().push(diagnostic);
        }
    }

    /// Removes what `scope` covers, and tells whether there was any.
    fn suppress(&mut self, scope: &Scope) -> bool {
        let covered = self.diagnostics.iter_mut().filter(|(rule, _)| scope.covers(rule));
        let removed =
            covered.map(|(_, found)| found.extract_if(scope.places.clone(), |_, _| true).count());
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

fn unused(scope: &Scope, origin: Span) -> DiagnosticBuilder {
    let message = match &scope.rules {
        Selector::All => "there is nothing to suppress here".to_owned(),
        rules => format!("there is no \"{}\" finding to suppress here", rules.name()),
    };
    let help = if scope.places.is_empty() {
        "put the comment before a block, at that block's indentation"
    } else {
        "remove it"
    };
    UNUSED_SUPPRESSION.at(origin, message).help(help)
}
