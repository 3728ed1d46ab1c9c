//! `:doc:`, the entries of toctrees, and the documents that none lists.

use crate::dialect::{Namespace, Reason, Referent};
use crate::lint::rules::prelude::*;
use crate::names::inventory::InventoryQuery;
use crate::names::suggestion::is_near_miss;
use crate::names::{Reference, Scope, ToctreeEntry};
use crate::project::{BuildStatus, Glob};

use super::verdict::{weigh, weigh_external};

pub static UNKNOWN_DOCUMENT: RuleDefinition = rule!("unknown-document", Markup, Contextual)
    .checks(&[Check::Project(check_references), Check::Project(check_toctrees)]);
pub static UNLISTED_DOCUMENT: RuleDefinition =
    rule!("unlisted-document", Markup).checks(&[Check::Project(check_listed)]);

fn check_references(scope: &Scope<'_>) -> Vec<DiagnosticBuilder> {
    let (config, document) = (scope.config, &scope.summary.document);
    let check = |Reference { target, span, external, .. }: &Reference| {
        let name = document.resolve(target);
        let query = InventoryQuery { types: &["std:doc"], target, external: external.as_ref() };
        if (external.is_none() && scope.documents().contains(&name))
            || config.ignores_missing("doc", target)
            || scope.inventories().contains(&query)
        {
            return None;
        }
        let by_hooks = scope.project.sphinx().resolver_completeness("std", "doc");
        if scope.inventories().is_addressed_by(&query) {
            let message = format!("no inventory has the document \"{target}\"");
            return weigh_external(
                scope,
                UNKNOWN_DOCUMENT.at(*span, message),
                &query,
                by_hooks.reason(target),
            );
        }
        let may_be_mapped =
            scope.project.sphinx().has_unknown_extension() && looks_foreign(scope, target, &name);
        let foreign_reason = (scope.inventories().completeness(&query).union(&by_hooks))
            .open_if(may_be_mapped, Reason::UnknownExtension)
            .reason(target);
        unknown(scope, target, &name, *span, foreign_reason)
    };
    let all = scope.summary.references.iter().filter(|_| document.status.may_be_built());
    all.filter(|reference| reference.referent == Referent::Document).filter_map(check).collect()
}

/// Whether `target`, which stands for `name`, has the prefix of an inventory or leads into a folder
/// that the project lacks. An extension may map other projects, and let `:doc:` lead there.
fn looks_foreign(scope: &Scope<'_>, target: &str, name: &str) -> bool {
    let lacks_folder = |(folder, _): (&str, &str)| {
        scope.documents().matching(&Glob::new(&format!("{folder}/**"))).next().is_none()
    };
    let is_plain_path = target.contains('/') && target.starts_with(char::is_alphabetic);
    target.contains(':') || is_plain_path && name.rsplit_once('/').is_some_and(lacks_folder)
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
        if scope.config.suppresses(warning) {
            return None;
        }
        unknown(scope, &entry.written, &entry.name, entry.span, None)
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
    Vec::from_iter(diagnostic.weigh(scope.table().certainty_unlisted(name), false))
}

/// The diagnostic for the document `name`, which is not there. Another project or a hook may
/// supply it for `foreign_reason`.
fn unknown(
    scope: &Scope<'_>,
    written: &str,
    name: &str,
    span: Span,
    foreign_reason: Option<Reason>,
) -> Option<DiagnosticBuilder> {
    let (documents, link_to) =
        (scope.documents(), |name| scope.summary.document.link_to(name, written));
    if documents.file_named(name).is_some() {
        let diagnostic = UNKNOWN_DOCUMENT.at(span, format!("the document \"{name}\" is not built"));
        let help = "exclude_patterns or include_patterns in conf.py leaves it out";
        return weigh(scope, diagnostic.help(help), foreign_reason, false);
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
    let reasons = scope.reason(&Namespace::Document.name(name)).into_iter().chain(foreign_reason);
    weigh(scope, diagnostic, Reason::strongest(reasons), is_near)
}

/// The diagnostic for a pattern, unless it matches another document.
fn unmatched(scope: &Scope<'_>, entry: &ToctreeEntry) -> Option<DiagnosticBuilder> {
    let (pattern, own) = (Glob::new(&entry.name), &scope.summary.document.name);
    if scope.documents().matching(&pattern).any(|name| name != own)
        || scope.config.suppresses("toc.empty_glob")
    {
        return None;
    }
    let diagnostic = UNKNOWN_DOCUMENT
        .at(entry.span, format!("no other document matches the pattern \"{}\"", entry.name))
        .help("a pattern starts at this document's folder, and matches names without a suffix");
    weigh(scope, diagnostic, scope.reason(&Namespace::Document.name(&entry.name)), false)
}
