//! References to labels, terms and citations.

use crate::dialect::Namespace::{self, Citation, Equation, Label, Term};
use crate::dialect::{Certainty, Name, Referent};
use crate::doctree::sphinx_names::LabelTitle;
use crate::lint::rules::prelude::*;
use crate::names::suggestion::{self, is_near_miss};
use crate::names::{Definition, Origin, Reference, Scope};
use crate::project::BuildStatus;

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

/// Checks each reference into `namespaces`, unless `conf.py` lets its target be missing.
fn each(
    scope: &Scope<'_>,
    namespaces: &[Namespace],
    check: fn(&Scope<'_>, &Reference, &Name) -> Option<DiagnosticBuilder>,
) -> Vec<DiagnosticBuilder> {
    let check = |reference: &Reference| {
        let Reference { referent, target, .. } = reference;
        let name = referent.namespace().filter(|it| namespaces.contains(it))?.name(target);
        check(scope, reference, &name)
            .filter(|_| !scope.config.ignores_missing(role(*referent), target))
    };
    scope.summary.references.iter().filter_map(check).collect()
}

fn unknown(scope: &Scope<'_>, reference: &Reference, name: &Name) -> Option<DiagnosticBuilder> {
    if !scope.own(name).is_empty() || scope.others(name).next().is_some() {
        return None;
    }
    let target = &*reference.target;
    let (rule, message) = match name.namespace {
        Equation => (&UNKNOWN_LABEL, format!("no equation has the label \"{target}\"")),
        Term => (&UNKNOWN_TERM, format!("no glossary has the term \"{target}\"")),
        Citation => (&UNKNOWN_CITATION, format!("no citation is labelled \"{target}\"")),
        _ => (&UNKNOWN_LABEL, format!("no document has the label \"{target}\"")),
    };
    let mut diagnostic = rule.at(reference.span, message).needing(Prerequisite::new(target));
    // The underscore of a label's definition is often carried over.
    let near = scope.suggest(|| scope.nearest(name.namespace, target.trim_matches('_')));
    if let Some(Definition { text, location, .. }) = near {
        diagnostic = diagnostic.suggest(text).elsewhere(location.clone(), "the nearest name");
    } else if name.namespace == Label
        && scope.documents().contains(&scope.summary.document.resolve(target))
    {
        diagnostic = diagnostic.help("a document has that name; link to it with :doc:");
    }
    diagnostic
        .weigh(scope.certainty(name), near.is_some_and(|it| is_near_miss(&name.key, &it.name.key)))
}

fn untitled(scope: &Scope<'_>, reference: &Reference, name: &Name) -> Option<DiagnosticBuilder> {
    let is_titled = |label: &Definition| label.title != LabelTitle::Absent;
    let needs_title = reference.referent == Referent::Label && !reference.has_title;
    if !needs_title || scope.own(name).iter().any(is_titled) || scope.others(name).any(is_titled) {
        return None;
    }
    let (label, target) =
        (scope.own(name).first().or(scope.others(name).next())?, &reference.target);
    let certainty = Some(scope.certainty(name)).filter(|&it| it != Certainty::Unlikely)?;
    UNTITLED_LABEL
        .at(reference.span, format!("\"{target}\" labels nothing with a title to show"))
        .elsewhere(label.location.clone(), "no section, or nothing with a caption, follows this")
        .help(format!("give the link a text of its own: :ref:`text <{target}>`"))
        // Another project may have a label of the same name, but it is hardly the one meant.
        .weigh(certainty.max(Certainty::Likely), false)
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
            && scope.table().uncited(text) == Certainty::Certain
            && !is_meant(text)
    };
    let diagnostic = |Definition { text, span, .. }: &Definition| {
        UNCITED_CITATION
            .at(*span, format!("nothing cites \"{text}\""))
            .help(format!("cite it as [{text}]_, or remove it"))
    };
    summary.definitions.within(Citation).iter().filter(is_uncited).map(diagnostic).collect()
}

/// What `suppress_warnings` and `nitpick_ignore` call such a reference.
fn role(referent: Referent) -> &'static str {
    match referent {
        Referent::Equation => "eq",
        Referent::NumberedLabel => "numref",
        Referent::Term => "term",
        _ => "ref",
    }
}
