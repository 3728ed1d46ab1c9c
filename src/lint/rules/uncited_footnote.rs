//! A footnote that nothing refers to, which Sphinx warns of.

use rustc_hash::FxHashSet;

use crate::doctree::{Attr, Document, Kind, NodeId};

use super::prelude::*;

pub static UNCITED_FOOTNOTE: RuleDefinition =
    rule!("uncited-footnote", Markup, Contextual, NotInDocstrings)
        .checks(&[Check::Document(check)]);
pub static UNUSED_FOOTNOTE: RuleDefinition =
    rule!("unused-footnote", Style, Contextual, NotInDocstrings)
        .checks(&[Check::Document(check_outside_sphinx)]);

fn check(checker: &mut Checker<'_, '_>) {
    if checker.document.context.dialect.is_sphinx() {
        report_each(checker, &UNCITED_FOOTNOTE);
    }
}

/// Reports them as a matter of style where docutils builds the document, as it does not warn.
fn check_outside_sphinx(checker: &mut Checker<'_, '_>) {
    if !checker.document.context.dialect.is_sphinx() {
        report_each(checker, &UNUSED_FOOTNOTE);
    }
}

fn report_each(checker: &mut Checker<'_, '_>, rule: &'static Rule) {
    let (document, tree) = (checker.document, &checker.document.tree);
    let is_uncited = |&note: &NodeId| {
        tree.kind(note) == Kind::Footnote
            && !tree.has(note, Attr::Backrefs)
            && !tree.has(note, Attr::Dupnames)
            && !document.is_in_prolog_or_epilog(tree.span(note))
    };
    let mut uncited = document.notes.iter().copied().filter(is_uncited).peekable();
    if uncited.peek().is_none()
        || may_have_other_references(document)
        || checker.suppresses("ref.footnote")
    {
        return;
    }
    let mentioned = mentions(document);
    for (span, label) in uncited.filter_map(|note| label_of(document, note)) {
        // If the label is mentioned, a reference is mistyped, and other rules report that.
        if !mentioned.contains(label.as_str()) {
            let diagnostic = rule.at(span, "nothing refers to this footnote");
            checker.report(diagnostic.help(format!("refer to it as \"[{label}]_\", or remove it")));
        }
    }
}

fn may_have_other_references(document: &Document<'_>) -> bool {
    let is_lost = |kind| matches!(kind, MessageKind::UnknownFootnote(_));
    document.sphinx.brings_in_text()
        || document.system_messages().any(|message| is_lost(message.kind))
}

/// Each text that stands in square brackets in the source, other than to start a note.
fn mentions<'d>(document: &'d Document<'_>) -> FxHashSet<&'d str> {
    let texts = document.sources.files().iter().map(|file| file.text());
    let brackets = texts.flat_map(|text| text.split('[').zip(text.split('[').skip(1)));
    brackets
        .filter(|(before, _)| !before.trim_end().ends_with(".."))
        .filter_map(|(_, after)| Some(after.split_once(']')?.0))
        .collect()
}

/// What stands between the brackets of a footnote, and where.
fn label_of(document: &Document<'_>, note: NodeId) -> Option<(Span, String)> {
    let whole = document.tree.span(note);
    let location = document.sources.locate(whole);
    let (marker, rest) = location.file.text().get(location.range.clone())?.split_once('[')?;
    let (label, _) = rest.split_once(']')?;
    let start = whole.start + marker.len() as u32 + 1;
    Some((Span::new(start, start + label.len() as u32), label.to_owned()))
}
