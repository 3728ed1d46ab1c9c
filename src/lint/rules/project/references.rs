//! References to labels, terms and citations.

use crate::dialect::Namespace::{self, Citation, Equation, Label, Term};
use crate::dialect::{Certainty, Name, Reason, Referent};
use crate::doctree::sphinx_names::LabelTitle;
use crate::lint::rules::prelude::*;
use crate::names::inventory::InventoryQuery;
use crate::names::suggestion::{self, is_near_miss};
use crate::names::{Definition, Origin, Reference, Scope};
use crate::project::BuildStatus;

use super::verdict::{weigh, weigh_external};

pub static UNCITED_CITATION: RuleDefinition =
    rule!("uncited-citation", Markup).checks(&[Check::Project(check_cited)]);
pub static UNKNOWN_CITATION: RuleDefinition =
    rule!("unknown-citation", Markup, Contextual, NotInDocstrings)
        .checks(&[Check::Project(|scope| each(scope, &[Citation], unknown))]);
pub static UNKNOWN_LABEL: RuleDefinition = rule!("unknown-label", Markup, Contextual)
    .checks(&[Check::Project(|scope| each(scope, &[Label, Equation], unknown))]);
pub static UNKNOWN_TERM: RuleDefinition = rule!("unknown-term", Markup, Contextual)
    .checks(&[Check::Project(|scope| each(scope, &[Term], unknown))]);
pub static UNTITLED_LABEL: RuleDefinition = rule!("untitled-label", Markup)
    .checks(&[Check::Project(|scope| each(scope, &[Label], untitled))]);
pub static UNNUMBERED_LABEL: RuleDefinition = rule!("unnumbered-label", Markup)
    .checks(&[Check::Project(|scope| each(scope, &[Label], unnumbered))]);

/// Checks each reference into `namespaces`.
fn each(
    scope: &Scope<'_>,
    namespaces: &[Namespace],
    check: fn(&Scope<'_>, &Reference, &Name) -> Option<DiagnosticBuilder>,
) -> Vec<DiagnosticBuilder> {
    let check = |reference: &Reference| {
        let namespace = reference.referent.namespace().filter(|it| namespaces.contains(it))?;
        check(scope, reference, &namespace.name(&reference.target))
    };
    scope.summary.references.iter().filter_map(check).collect()
}

fn unknown(scope: &Scope<'_>, reference: &Reference, name: &Name) -> Option<DiagnosticBuilder> {
    let is_defined = || !scope.own(name).is_empty() || scope.others(name).next().is_some();
    let query = inventory_query(reference);
    if (reference.external.is_none() && is_defined())
        || is_ignored(scope, reference)
        || scope.inventories().contains(&query)
    {
        return None;
    }
    let target = &*reference.target;
    let (rule, message) = match name.namespace {
        Equation => (&UNKNOWN_LABEL, format!("no equation has the label \"{target}\"")),
        Term => (&UNKNOWN_TERM, format!("no glossary has the term \"{target}\"")),
        Citation => (&UNKNOWN_CITATION, format!("no citation is labelled \"{target}\"")),
        _ => (&UNKNOWN_LABEL, format!("no document has the label \"{target}\"")),
    };
    let (inventories, own_reason) = (scope.inventories(), scope.reason(name));
    if inventories.is_addressed_by(&query) {
        let noun = if name.namespace == Term { "term" } else { "label" };
        let message = format!("no inventory has the {noun} \"{target}\"");
        return weigh_external(scope, rule.at(reference.span, message), &query, own_reason);
    }
    let mut diagnostic = rule.at(reference.span, message).needing(Prerequisite::new(target));
    // The underscore of a label's definition is often carried over.
    let own = scope.suggest(|| scope.nearest(name.namespace, target.trim_matches('_')));
    let mut near = own.map(|definition| definition.name.key.clone());
    if let Some(Definition { text, location, .. }) = own {
        diagnostic = diagnostic.suggest(text).elsewhere(location.clone(), "the nearest name");
    } else if name.namespace == Label
        && scope.documents().contains(&scope.summary.document.resolve(target))
    {
        diagnostic = diagnostic.help("a document has that name; link to it with :doc:");
    } else if let Some(foreign) = scope.suggest(|| inventories.nearest(&query)) {
        diagnostic = diagnostic.suggest(near.insert(foreign));
    } else {
        diagnostic = diagnostic.help(match name.namespace {
            Equation => "give an equation the option \":label:\" with this name",
            Term => "add it to a glossary, or write :term:`text <term>`",
            Citation => "add it as \".. [label] text\", with the label that is written here",
            _ => "put \".. _name:\" before the title that it is to lead to",
        });
    }
    let foreign_reason = inventories.completeness(&query).reason(target).map(|reason| {
        let is_own = name.namespace == Label && scope.has_own_prefix(&name.key);
        if is_own { Reason::OwnPrefix } else { reason }
    });
    let reason = Reason::strongest(own_reason.into_iter().chain(foreign_reason));
    weigh(scope, diagnostic, reason, near.is_some_and(|near| is_near_miss(&name.key, &near)))
}

fn untitled(scope: &Scope<'_>, reference: &Reference, name: &Name) -> Option<DiagnosticBuilder> {
    let is_titled = |label: &Definition| label.title != LabelTitle::Absent;
    let needs_title = reference.referent == Referent::Label
        && !reference.has_title
        && reference.external.is_none();
    if !needs_title || scope.own(name).iter().any(is_titled) || scope.others(name).any(is_titled) {
        return None;
    }
    let (label, target) =
        (scope.own(name).first().or(scope.others(name).next())?, &reference.target);
    let (inventories, query) = (scope.inventories(), inventory_query(reference));
    let certainty = Certainty::under(scope.reason(name))
        .min(inventories.completeness(&query).certainty(target));
    if certainty == Certainty::Unlikely
        || is_ignored(scope, reference)
        || inventories.contains(&query)
    {
        return None;
    }
    UNTITLED_LABEL
        .at(reference.span, format!("\"{target}\" labels nothing with a title to show"))
        .elsewhere(label.location.clone(), "no section, or nothing with a caption, follows this")
        .help(format!("give the link a text of its own: :ref:`text <{target}>`"))
        // Another project may have a label of the same name, but it is hardly the one meant.
        .weigh(certainty.max(Certainty::Likely), false)
}

fn unnumbered(scope: &Scope<'_>, reference: &Reference, name: &Name) -> Option<DiagnosticBuilder> {
    let is_unnumbered = reference.referent == Referent::NumberedLabel
        && scope.config.conf.flag("numfig", false) == Some(false)
        && scope.definition(name)?.title == LabelTitle::Caption;
    let message = format!("\"{}\" has no number to show, as numbering is off", reference.target);
    let diagnostic = UNNUMBERED_LABEL.at(reference.span, message);
    let diagnostic = diagnostic.help("set \"numfig = True\" in conf.py, or use :ref:");
    let is_open = scope.project.sphinx().has_unknown_extension()
        || scope.reason(name) == Some(Reason::NotBuilt);
    (is_unnumbered && !is_open).then_some(diagnostic)
}

fn check_cited(scope: &Scope<'_>) -> Vec<DiagnosticBuilder> {
    let summary = scope.summary;
    if summary.document.status != BuildStatus::Built || scope.config.suppresses("ref.citation") {
        return Vec::new();
    }
    let uses = summary.references.iter().filter(|it| it.referent == Referent::Citation);
    let mut cited: Vec<_> = uses.map(|reference| reference.target.as_str()).collect();
    cited.sort_unstable();
    // A typo in a reference is reported there, and not again here.
    let is_meant = |label: &str| {
        let near = scope.suggest(|| suggestion::nearest(label, &cited));
        near.is_some_and(|near| scope.own(&Citation.name(near)).is_empty())
    };
    let is_uncited = |Definition { origin, text, .. }: &&Definition| {
        *origin == Origin::Explicit
            && cited.binary_search(&&**text).is_err()
            && scope.table().certainty_uncited(text) == Certainty::Certain
            && !is_meant(text)
    };
    let diagnostic = |Definition { text, span, .. }: &Definition| {
        UNCITED_CITATION
            .at(*span, format!("nothing cites \"{text}\""))
            .help(format!("cite it as [{text}]_, or remove it"))
    };
    summary.definitions.within(Citation).iter().filter(is_uncited).map(diagnostic).collect()
}

/// Inventories have no equations or citations.
fn inventory_query(reference: &Reference) -> InventoryQuery<'_> {
    let types: &[&str] = match reference.referent {
        Referent::Label | Referent::NumberedLabel => &["std:label"],
        Referent::Term => &["std:term"],
        _ => &[],
    };
    InventoryQuery { types, target: &reference.target, external: reference.external.as_ref() }
}

/// Whether `conf.py` lets the target be missing.
fn is_ignored(scope: &Scope<'_>, reference: &Reference) -> bool {
    let role = match reference.referent {
        Referent::Equation => "eq",
        Referent::NumberedLabel => "numref",
        Referent::Term => "term",
        _ => "ref",
    };
    scope.config.ignores_missing(role, &reference.target)
}
