//! Names that a project defines twice. As in a build, the later one is at fault.

use crate::doctree::page::LabelTitle;
use crate::lint::rules::prelude::*;
use crate::project::{Definition, NameKind, Origin, SUPPLIED_PAGES, Standing};

use super::Page;

pub static DUPLICATE_LABEL: RuleDefinition = rule!("duplicate-label", Markup);
pub static DUPLICATE_TERM: RuleDefinition = rule!("duplicate-term", Markup);

pub(super) fn check(page: &Page<'_>) -> Vec<DiagnosticBuilder> {
    let own = page.record.definitions.all().iter().filter(|found| is_certain(found));
    let reported = own.filter(|found| !is_suppressed(page, found));
    reported
        .filter_map(|later| {
            reserved(later).or_else(|| Some(duplicate(later, earlier(page, later)?)))
        })
        .collect()
}

fn reserved(label: &Definition) -> Option<DiagnosticBuilder> {
    (label.kind == NameKind::Label && SUPPLIED_PAGES.contains(&&*label.name)).then(|| {
        let message = format!("\"{}\" is the label of a page that Sphinx makes", label.name);
        DUPLICATE_LABEL.at(label.span, message).help("choose another name")
    })
}

fn earlier<'p>(page: &Page<'p>, later: &Definition) -> Option<&'p Definition> {
    let is_earlier = |other: &&Definition| other.turn() < later.turn();
    // Sphinx only notices a clash with a label that has a title, or a term in the same case.
    let clashes = |other: &&Definition| {
        is_certain(other) && other.title == LabelTitle::Present && other.name == later.name
    };
    // The parser reports two targets or citations of one name in the same document.
    let is_unreported =
        later.origin == Origin::Title || matches!(later.kind, NameKind::Term | NameKind::Equation);
    let own = if is_unreported { page.own_definitions(later.kind, &later.name) } else { &[] };
    let others = page.other_definitions(later.kind, &later.name);
    others.take_while(is_earlier).chain(own.iter().take_while(is_earlier)).find(clashes)
}

fn is_certain(definition: &Definition) -> bool {
    definition.origin != Origin::Apparent && definition.document.standing == Standing::Built
}

fn is_suppressed(page: &Page<'_>, definition: &Definition) -> bool {
    let project = &page.manual.project;
    match (definition.origin, definition.kind) {
        (Origin::Title, _) => {
            project.suppresses(&format!("autosectionlabel.{}", definition.document.name))
        }
        (_, NameKind::Citation) => project.suppresses("ref.citation"),
        (_, NameKind::Equation) => project.suppresses("ref.equation"),
        _ => false,
    }
}

fn duplicate(later: &Definition, earlier: &Definition) -> DiagnosticBuilder {
    let (rule, noun) = match later.kind {
        NameKind::Term => (&DUPLICATE_TERM, "term"),
        NameKind::Label | NameKind::Equation | NameKind::Citation => (&DUPLICATE_LABEL, "label"),
    };
    let (name, first) = (&later.name, &earlier.document.name);
    let diagnostic =
        rule.at(later.span, format!("the {noun} \"{name}\" is already defined in \"{first}\""));
    let is_shared = later.location.range == earlier.location.range
        && later.location.file.has_text_of(&earlier.location.file);
    if is_shared {
        let second = &later.document.name;
        return diagnostic.help(format!("this text is also part of \"{second}\"; keep it in one document, or list the included file in exclude_patterns"));
    }
    diagnostic.elsewhere(earlier.location.clone(), "first defined here").help(match later.origin {
        Origin::Title => "autosectionlabel makes a label of each title; reword one, or limit it with autosectionlabel_prefix_document or autosectionlabel_maxdepth",
        Origin::Stated | Origin::Apparent => "rename or remove one of them",
    })
}
