//! References to labels, terms and citations.

use crate::dialect::Referent;
use crate::doctree::page::LabelTitle;
use crate::lint::rules::UNKNOWN_CITATION;
use crate::lint::rules::prelude::*;
use crate::project::{Absence, Definition, NameKind, Origin, Reference, Standing, closest};
use crate::source::spelling;

use super::{Page, weigh};

pub static UNCITED_CITATION: RuleDefinition = rule!("uncited-citation", Markup);
pub static UNKNOWN_LABEL: RuleDefinition = rule!("unknown-label", Markup, Contextual);
pub static UNKNOWN_TERM: RuleDefinition = rule!("unknown-term", Markup, Contextual);
pub static UNTITLED_LABEL: RuleDefinition = rule!("untitled-label", Markup);

pub(super) fn references(page: &Page<'_>) -> Vec<DiagnosticBuilder> {
    let all = page.record.references.iter();
    all.filter_map(|reference| judge(page, reference, NameKind::of(reference.referent)?)).collect()
}

pub(super) fn uncited(page: &Page<'_>) -> Vec<DiagnosticBuilder> {
    let record = page.record;
    if record.document.standing != Standing::Built || page.manual.project.suppresses("ref.citation")
    {
        return Vec::new();
    }
    let uses =
        record.references.iter().filter(|reference| reference.referent == Referent::Citation);
    let mut cited: Vec<_> = uses.map(|reference| reference.target.as_str()).collect();
    cited.sort_unstable();
    // A slip in a reference is reported there, and not again here.
    let is_meant = |label: &str| {
        let near = page.guess(|| closest::name(label, &cited));
        near.is_some_and(|near| page.own_definitions(NameKind::Citation, near).is_empty())
    };
    let is_uncited = |found: &&Definition| {
        (found.kind, found.origin) == (NameKind::Citation, Origin::Stated)
            && cited.binary_search(&&*found.name).is_err()
            && !page.index().may_cite(&found.name)
            && !is_meant(&found.name)
    };
    let diagnostic = |Definition { name, span, .. }: &Definition| {
        UNCITED_CITATION
            .at(*span, format!("nothing cites \"{name}\""))
            .help(format!("cite it as [{name}]_, or remove it"))
    };
    record.definitions.all().iter().filter(is_uncited).map(diagnostic).collect()
}

fn judge(page: &Page<'_>, reference: &Reference, kind: NameKind) -> Option<DiagnosticBuilder> {
    let target = &*reference.target;
    let needs_title = reference.referent == Referent::Label && !reference.has_title;
    let serves = |found: &Definition| !needs_title || found.title != LabelTitle::Absent;
    let own = page.own_definitions(kind, target);
    if own.iter().any(serves) {
        return None;
    }
    let mut others = page.other_definitions(kind, target);
    if others.clone().any(serves) {
        return None;
    }
    let is_page = page.record.document.standing.may_be_built();
    let absence = if is_page { page.index().absence_of_name() } else { Absence::Unknowable };
    let diagnostic = match own.first().or(others.next()) {
        // Another project may have a label of the same name, but it is hardly the one meant.
        Some(label) => {
            weigh(untitled(reference, label), absence.max(Absence::Likely), target, None)
        }
        None => unknown(page, reference, kind, absence),
    };
    let is_excused = || page.manual.project.excuses(role(reference.referent), target);
    diagnostic.filter(|_| !is_excused() && !page.index().seems_to_have(kind, target))
}

fn unknown(
    page: &Page<'_>,
    reference: &Reference,
    kind: NameKind,
    absence: Absence,
) -> Option<DiagnosticBuilder> {
    let target = &*reference.target;
    let (rule, message) = match kind {
        NameKind::Label => (&UNKNOWN_LABEL, format!("no document has the label \"{target}\"")),
        NameKind::Equation => (&UNKNOWN_LABEL, format!("no equation has the label \"{target}\"")),
        NameKind::Term => (&UNKNOWN_TERM, format!("no glossary has the term \"{target}\"")),
        NameKind::Citation => (&UNKNOWN_CITATION, format!("no citation is labelled \"{target}\"")),
    };
    let mut diagnostic = rule.at(reference.span, message).needing(Prerequisite::new(target));
    // The underscore of a label's definition is often carried over.
    let near = page.guess(|| nearest(page, kind, target.trim_matches('_')));
    if let Some(Definition { name, location, .. }) = near {
        let fix = FixBuilder::new(Safety::Unsafe, format!("write \"{name}\""))
            .replace(reference.span, name);
        diagnostic = diagnostic
            .help(format!("did you mean \"{name}\"?"))
            .elsewhere(location.clone(), "the nearest name")
            .fix(fix);
    } else if kind == NameKind::Label
        && page.manual.has_document(&page.record.document.resolve(target), page.workspace)
    {
        diagnostic = diagnostic.help("a document has that name; link to it with :doc:");
    }
    weigh(diagnostic, absence, &kind.key(target), near.map(|found| &*found.key))
}

/// Of two that are equally near, the document's own wins.
fn nearest<'p>(page: &Page<'p>, kind: NameKind, missing: &str) -> Option<&'p Definition> {
    let own = page.record.definitions.nearest(kind, missing, |_| true);
    let other = page.index().definitions().nearest(kind, missing, |it| page.is_elsewhere(it));
    let mut both = own.into_iter().chain(other);
    let name = spelling::nearest(missing, both.clone().map(|found| &*found.name))?;
    both.find(|found| found.name == name)
}

fn untitled(reference: &Reference, label: &Definition) -> DiagnosticBuilder {
    let target = &reference.target;
    UNTITLED_LABEL
        .at(reference.span, format!("\"{target}\" labels nothing with a title to show"))
        .elsewhere(label.location.clone(), "no section, or nothing with a caption, follows this")
        .help(format!("give the link a text of its own: :ref:`text <{target}>`"))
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
