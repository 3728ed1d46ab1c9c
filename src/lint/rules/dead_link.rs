//! Links whose relative address leads to nothing, on the built site or in the repository.

use std::path::Path;

use crate::dialect::is_in_catalogue;
use crate::project::{SourceFormat, is_readme};
use crate::source::{FileKind, Files, absolute_path, normalize_path};
use crate::syntax::{Destination, Embedded, Link};

use super::named_files::{FileScope, report_each};
use super::prelude::*;

pub static DEAD_LINK: RuleDefinition = rule!("dead-link", Suspicious, Contextual, NotInDocstrings)
    .checks(&[
        Check::Inline(&[InlineShape::Link], check_link),
        Check::Block(&[BlockShape::Target], check_target),
    ]);

/// The roles whose names are mistaken for the scheme of an address.
const ROLES: [&str; 7] = ["class", "doc", "download", "func", "meth", "mod", "ref"];
/// What a build makes at the top of the site, besides the pages of documents.
const BUILT_IN: [&str; 4] = ["_", "genindex", "py-modindex", "search"];

fn check_link(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, inline: &Inline<'_>) {
    if let InlineKind::Link(Link { embedded: Some(embedded), .. }) = inline.kind
        && let Embedded { destination: Destination::Address(address), .. } = embedded
    {
        check(checker, address, prose.span_of(inline));
    }
}

fn check_target(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    if let BlockKind::Target(target) = cursor.block().kind
        && let Destination::Address(address) = target.destination
    {
        check(checker, address, target.written.span());
    }
}

fn check(checker: &mut Checker<'_, '_>, address: &str, span: Span) {
    if let Some((scheme, _)) = address.trim_start_matches(':').split_once(':') {
        if ROLES.contains(&scheme) && checker.document.context.dialect.is_sphinx() {
            let message = "a role does not work as an address, so this link leads nowhere";
            let help = format!("write it as :{scheme}:`text <target>`");
            checker.report(DEAD_LINK.at(span, message).help(help));
        }
        return;
    }
    let path = address.split(['#', '?']).next().unwrap_or_default();
    if path.is_empty() || path.starts_with('/') || path.contains(['%', '{', '|', '@', '$']) {
        return;
    }
    if checker.document.context.dialect.is_sphinx() {
        report_each(checker, [path].into_iter(), |scope, path| {
            let message = format!("the built site has no \"{path}\", so this link leads nowhere");
            Some(DEAD_LINK.at(span, message).help(help_for_site(scope, path)?))
        });
    } else if is_missing_beside_readme(checker, path) {
        let message = format!("the repository has no \"{path}\", so this link leads nowhere");
        checker.report(
            DEAD_LINK
                .at(span, message)
                .help("correct the path, which starts at this file's folder"),
        );
    }
}

/// What to write instead, if it is known that the built site has nothing at that relative path.
fn help_for_site(scope: &FileScope<'_>, written: &str) -> Option<&'static str> {
    let (project, files) = (scope.project, &scope.workspace.files);
    let (sources, conf, path) =
        (&project.config.sources, &project.config.conf, scope.resolve(written));
    let inner = path.strip_prefix(&sources.folder).ok()?.to_str()?;
    let is_unset =
        |setting| conf.collection(setting).is_exact() && conf.collection(setting).items.is_empty();
    if BUILT_IN.iter().any(|start| inner.starts_with(start)) || project.config.conf_path().is_none()
    {
        return None;
    }
    let is_document = |name: &str| sources.file_named(name, &sources.folder, files).is_some();
    if let Some((_, SourceFormat::Rst)) =
        sources.split_suffix(inner).filter(|_| !inner.ends_with(".txt"))
    {
        let may_be_rewritten = project.sphinx().has_unknown_extension()
            || conf.registry.hooks.iter().any(|hook| {
                hook.event.starts_with("doctree-") && !is_in_catalogue(&hook.extension)
            });
        return (!may_be_rewritten)
            .then_some("link to a page as :doc:`text <name>`, without its suffix");
    }
    if !is_unset("html_extra_path") || !is_unset("html_additional_pages") || written.ends_with('/')
    {
        return None;
    }
    match inner.strip_suffix(".html") {
        // Another tool may fill a folder of its own.
        Some(name) => {
            let is_missing = !is_document(name)
                && files.kind(path.parent()?) == Some(FileKind::Folder)
                && project.document_completeness(name, scope.workspace).is_complete();
            is_missing.then_some("link to a page as :doc:`text <name>`, which is checked")
        }
        None if files.kind(&path) == Some(FileKind::File) && !is_document(inner) => {
            Some("offer a file as :download:`text <path>`, which has it copied")
        }
        None => {
            // Some builders and servers leave ".html" out, and put each page in a folder.
            let is_missing = path.extension().is_none()
                && !written.starts_with("..")
                && !is_document(inner)
                && files.kind(&path).is_none();
            is_missing
                .then_some("link to a label as :ref:`text <label>`, or give the whole address")
        }
    }
}

/// Whether the document is a README, which is read in its repository, and `written` is not there.
fn is_missing_beside_readme(checker: &Checker<'_, '_>, written: &str) -> bool {
    let (files, repositories) = (&checker.workspace.files, &checker.workspace.finder.repositories);
    let document = absolute_path(checker.path());
    let Some(folder) = document.parent().filter(|_| is_readme(&document)) else { return false };
    let path = normalize_path(&folder.join(written));
    // A submodule that is not checked out is an empty folder.
    let is_filled = |outer: &Path| !files.list(outer).is_empty();
    path.starts_with(repositories.top(folder))
        && path.extension().is_none_or(|suffix| suffix != "html")
        && files.kind(&document).is_some()
        && files.kind(&path).is_none()
        && path.ancestors().find(|outer| files.kind(outer).is_some()).is_some_and(is_filled)
        && !repositories.ignores(&path, FileKind::File)
}
