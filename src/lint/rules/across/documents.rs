//! `:doc:`, the entries of toctrees, and the documents that none lists.

use crate::dialect::Referent;
use crate::lint::rules::prelude::*;
use crate::project::{Absence, Glob, Reference, Standing, ToctreeEntry};
use crate::source::Span;

use super::{Page, weigh};

pub static UNKNOWN_DOCUMENT: RuleDefinition = rule!("unknown-document", Markup, Contextual);
pub static UNLISTED_DOCUMENT: RuleDefinition = rule!("unlisted-document", Markup);

pub(super) fn references(page: &Page<'_>) -> Vec<DiagnosticBuilder> {
    let (manual, document) = (page.manual, &page.record.document);
    let asks_others = manual.sphinx().may_be_enabled("sphinx.ext.intersphinx");
    let judge = |Reference { target, span, .. }: &Reference| {
        let name = document.resolve(target);
        let may_be_foreign =
            asks_others && (target.contains(':') || manual.project.may_borrow_documents);
        let is_fine = manual.has_document(&name, page.workspace)
            || may_be_foreign
            || manual.project.excuses("doc", target);
        if is_fine { None } else { unknown(page, target, &name, *span) }
    };
    let all = page.record.references.iter().filter(|_| document.standing.may_be_built());
    all.filter(|reference| reference.referent == Referent::Document).filter_map(judge).collect()
}

pub(super) fn toctree(page: &Page<'_>) -> Vec<DiagnosticBuilder> {
    let manual = page.manual;
    let judge = |entry: &ToctreeEntry| {
        if entry.is_glob {
            return unmatched(page, entry);
        }
        if manual.has_page(&entry.name, page.workspace) {
            return None;
        }
        let is_excluded = manual.file_named(&entry.name, page.workspace).is_some();
        let is_suppressed = manual.project.suppresses(if is_excluded {
            "toc.excluded"
        } else {
            "toc.not_readable"
        });
        unknown(page, &entry.written, &entry.name, entry.span).filter(|_| !is_suppressed)
    };
    let entries =
        page.record.toctree.iter().filter(|_| page.record.document.standing.may_be_built());
    entries.filter_map(judge).collect()
}

pub(super) fn unlisted(page: &Page<'_>) -> Vec<DiagnosticBuilder> {
    let (project, document) = (&page.manual.project, &page.record.document);
    let must_be_listed = document.standing == Standing::Built
        && !page.record.is_orphan
        && project.sources.root_document.as_ref().is_some_and(|root| *root != document.name)
        && project.error_page.as_ref() != Some(&document.name)
        && !project.suppresses("toc.not_included");
    let absence = must_be_listed.then(|| page.index().absence_from_toctrees(document)).flatten();
    let diagnostic = absence.and_then(|absence| {
        let message = format!("no toctree lists the document \"{}\"", document.name);
        let diagnostic = UNLISTED_DOCUMENT
            .at(page.record.head, message)
            .help("add it to a toctree, or start the file with the field :orphan:");
        weigh(diagnostic, absence, &document.name, None)
    });
    diagnostic.into_iter().collect()
}

fn unknown(page: &Page<'_>, written: &str, name: &str, span: Span) -> Option<DiagnosticBuilder> {
    let (manual, workspace) = (page.manual, page.workspace);
    if manual.file_named(name, workspace).is_some() {
        let diagnostic = UNKNOWN_DOCUMENT.at(span, format!("the document \"{name}\" is not built"));
        return Some(
            diagnostic.help("exclude_patterns or include_patterns in conf.py leaves it out"),
        );
    }
    let diagnostic = UNKNOWN_DOCUMENT.at(span, format!("no document is named \"{name}\""));
    if let Some((stem, _)) = manual.project.sources.split_suffix(name)
        && manual.has_document(stem, workspace)
    {
        return Some(suggest(diagnostic, spelling(page, stem, written)));
    }
    let near = page.guess(|| manual.nearest_document(name, workspace));
    let diagnostic = match near {
        Some(near) => suggest(diagnostic, spelling(page, near, written)),
        None => diagnostic,
    };
    // A long folder's name would make any two documents in it seem alike.
    let shared = name.rfind('/').map(|slash| &name[..=slash]).unwrap_or_default();
    let near = near.and_then(|near| near.strip_prefix(shared));
    weigh(diagnostic, absence(page, name), &name[shared.len()..], near)
}

fn unmatched(page: &Page<'_>, entry: &ToctreeEntry) -> Option<DiagnosticBuilder> {
    let (manual, pattern) = (page.manual, Glob::new(&entry.name));
    let is_other = |name| name != page.record.document.name;
    if manual.matching(&pattern, page.workspace).any(is_other)
        || manual.project.suppresses("toc.empty_glob")
    {
        return None;
    }
    let message = format!("no other document matches the pattern \"{}\"", entry.name);
    let diagnostic = UNKNOWN_DOCUMENT
        .at(entry.span, message)
        .help("a pattern starts at this document's folder, and matches names without a suffix");
    weigh(diagnostic, absence(page, &entry.name), &entry.name, None)
}

fn absence(page: &Page<'_>, name: &str) -> Absence {
    match page.manual.absence_of_document(name, page.workspace) {
        _ if page.index().summarises(name) => Absence::Unknowable,
        absence => absence,
    }
}

fn suggest(diagnostic: DiagnosticBuilder, text: String) -> DiagnosticBuilder {
    let fix = FixBuilder::new(Safety::Unsafe, format!("write \"{text}\""))
        .replace(diagnostic.span, &text);
    diagnostic.help(format!("did you mean \"{text}\"?")).fix(fix)
}

/// How to write the document `name` on this page, in the manner of what is `written`.
fn spelling(page: &Page<'_>, name: &str, written: &str) -> String {
    let own = &page.record.document.name;
    let folder = own.rfind('/').map(|slash| &own[..=slash]).unwrap_or_default();
    match name.strip_prefix(folder) {
        Some(relative) if !written.starts_with('/') => relative.to_owned(),
        _ => format!("/{name}"),
    }
}
