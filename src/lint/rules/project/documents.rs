//! `:doc:`, the entries of toctrees, and the documents that none lists.

use crate::dialect::{Namespace, Referent};
use crate::lint::rules::prelude::*;
use crate::names::suggestion::is_near_miss;
use crate::names::{Reference, Scope, ToctreeEntry};
use crate::project::{BuildStatus, Glob};

pub static UNKNOWN_DOCUMENT: RuleDefinition = rule!("unknown-document", Markup, Contextual)
    .checks(&[Check::Project(check_references), Check::Project(check_toctrees)]);
pub static UNLISTED_DOCUMENT: RuleDefinition =
    rule!("unlisted-document", Markup).checks(&[Check::Project(check_listed)]);

fn check_references(scope: &Scope<'_>) -> Vec<DiagnosticBuilder> {
    let (config, document) = (scope.config, &scope.summary.document);
    let has_intersphinx = scope.project.sphinx().may_be_enabled("sphinx.ext.intersphinx");
    let check = |Reference { target, span, .. }: &Reference| {
        let name = document.resolve(target);
        let may_be_foreign =
            has_intersphinx && (target.contains(':') || config.may_link_to_foreign_documents);
        let is_fine = scope.documents().contains(&name)
            || may_be_foreign
            || config.ignores_missing("doc", target);
        if is_fine {
            return None;
        }
        let by_hooks = scope.project.sphinx().resolver_completeness("std", "doc");
        unknown(scope, target, &name, *span)?.weigh(by_hooks.certainty(target), false)
    };
    let all = scope.summary.references.iter().filter(|_| document.status.may_be_built());
    all.filter(|reference| reference.referent == Referent::Document).filter_map(check).collect()
}

fn check_toctrees(scope: &Scope<'_>) -> Vec<DiagnosticBuilder> {
    let check = |entry: &ToctreeEntry| {
        if entry.is_glob {
            return unmatched(scope, entry);
        }
        if scope.documents().has_page(&entry.name) {
            return None;
        }
        let is_excluded = scope.documents().file_named(&entry.name).is_some();
        let warning = if is_excluded { "toc.excluded" } else { "toc.not_readable" };
        unknown(scope, &entry.written, &entry.name, entry.span)
            .filter(|_| !scope.config.suppresses(warning))
    };
    let summary = scope.summary;
    summary
        .toctree
        .iter()
        .filter(|_| summary.document.status.may_be_built())
        .filter_map(check)
        .collect()
}

fn check_listed(scope: &Scope<'_>) -> Vec<DiagnosticBuilder> {
    let (config, summary, name) = (scope.config, scope.summary, &scope.summary.document.name);
    let must_be_listed = summary.document.status == BuildStatus::Built
        && !summary.is_orphan
        && config.sources.root_document.as_ref().is_some_and(|root| root != name)
        && config.error_page.as_ref() != Some(name)
        && !config.suppresses("toc.not_included");
    if !must_be_listed {
        return Vec::new();
    }
    let diagnostic = UNLISTED_DOCUMENT
        .at(summary.head, format!("no toctree lists the document \"{name}\""))
        .help("add it to a toctree, or start the file with the field :orphan:");
    Vec::from_iter(diagnostic.weigh(scope.table().unlisted(name), false))
}

/// The diagnostic for the document `name`, which is not there.
fn unknown(scope: &Scope<'_>, written: &str, name: &str, span: Span) -> Option<DiagnosticBuilder> {
    let (documents, link_to) =
        (scope.documents(), |name| scope.summary.document.link_to(name, written));
    if documents.file_named(name).is_some() {
        let diagnostic = UNKNOWN_DOCUMENT.at(span, format!("the document \"{name}\" is not built"));
        return Some(
            diagnostic.help("exclude_patterns or include_patterns in conf.py leaves it out"),
        );
    }
    let mut diagnostic = UNKNOWN_DOCUMENT.at(span, format!("no document is named \"{name}\""));
    if let Some((stem, _)) = scope.config.sources.split_suffix(name)
        && documents.contains(stem)
    {
        return Some(diagnostic.suggest(&link_to(stem)));
    }
    let near = scope.suggest(|| documents.nearest(name));
    if let Some(near) = near {
        diagnostic = diagnostic.suggest(&link_to(near));
    }
    // A long folder's name would make any two documents in it seem alike.
    let (folder, stem) = name.split_at(name.rfind('/').map_or(0, |slash| slash + 1));
    let is_near =
        near.and_then(|near| near.strip_prefix(folder)).is_some_and(|it| is_near_miss(stem, it));
    diagnostic.weigh(scope.certainty(&Namespace::Document.name(name)), is_near)
}

/// The diagnostic for a pattern, unless it matches another document.
fn unmatched(scope: &Scope<'_>, entry: &ToctreeEntry) -> Option<DiagnosticBuilder> {
    let (pattern, own) = (Glob::new(&entry.name), &scope.summary.document.name);
    if scope.documents().matching(&pattern).any(|name| name != own)
        || scope.config.suppresses("toc.empty_glob")
    {
        return None;
    }
    UNKNOWN_DOCUMENT
        .at(entry.span, format!("no other document matches the pattern \"{}\"", entry.name))
        .help("a pattern starts at this document's folder, and matches names without a suffix")
        .weigh(scope.certainty(&Namespace::Document.name(&entry.name)), false)
}
