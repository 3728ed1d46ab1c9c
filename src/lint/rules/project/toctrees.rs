//! Entries of toctrees that lead to a document, but that a build cannot use.

use crate::dialect::Certainty;
use crate::lint::rules::prelude::*;
use crate::names::{Scope, ToctreeEntry, listed_by};
use crate::project::BuildStatus;

pub static CIRCULAR_TOCTREE: RuleDefinition =
    rule!("circular-toctree", Markup).checks(&[Check::Project(|scope| each(scope, circular))]);
pub static UNTITLED_DOCUMENT: RuleDefinition =
    rule!("untitled-document", Markup).checks(&[Check::Project(|scope| each(scope, untitled))]);

/// Checks each entry with each document that it lists, up to the first diagnostic.
fn each(
    scope: &Scope<'_>,
    check: fn(&Scope<'_>, &ToctreeEntry, &str) -> Option<DiagnosticBuilder>,
) -> Vec<DiagnosticBuilder> {
    let summary = scope.summary;
    if summary.document.status != BuildStatus::Built || summary.is_docstring {
        return Vec::new();
    }
    let check_entry = |entry: &ToctreeEntry| {
        // A pattern leaves its own document out.
        let is_listed = |name: &&String| !entry.is_glob || **name != summary.document.name;
        let names = listed_by(entry, scope.documents());
        names.iter().filter(is_listed).find_map(|name| check(scope, entry, name))
    };
    summary.toctree.iter().filter_map(check_entry).collect()
}

fn circular(scope: &Scope<'_>, entry: &ToctreeEntry, name: &str) -> Option<DiagnosticBuilder> {
    let own = &scope.summary.document.name;
    let (message, help) = if name == own {
        ("this toctree lists its own page".to_owned(), "write \"self\" for a link to this page")
    } else if scope.table().circles.contains(&(own.clone(), name.to_owned())) {
        let message = format!("the toctrees go round in a circle: \"{name}\" already leads here");
        (message, "remove the entry, and link to that page with :doc:")
    } else {
        return None;
    };
    let is_silenced = scope.config.suppresses("toc.circular");
    (!is_silenced).then(|| CIRCULAR_TOCTREE.at(entry.span, message).help(help))
}

fn untitled(scope: &Scope<'_>, entry: &ToctreeEntry, name: &str) -> Option<DiagnosticBuilder> {
    let page = scope.table().summary(name).filter(|page| page.is_untitled)?;
    let may_get_title = !page.effects.is_empty()
        || !scope.config.conf.registry.source_hooks.is_empty()
        || scope.config.sphinx.prolog.has_unknown_part;
    // Only some themes show a hidden toctree.
    let is_sure = !entry.is_hidden && !scope.project.sphinx().has_unknown_extension();
    let certainty = match is_sure {
        _ if may_get_title || scope.config.suppresses("toc.no_title") => Certainty::Unlikely,
        true => Certainty::Certain,
        false => Certainty::Likely,
    };
    UNTITLED_DOCUMENT
        .at(entry.span, format!("\"{name}\" has no title, so the toctree has no link to it"))
        .help("start that page with a title")
        .weigh(certainty, false)
}
