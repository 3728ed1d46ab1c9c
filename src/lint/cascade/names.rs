//! Echoes at each use of a name whose definition is broken.

use rustc_hash::FxHashMap;

use crate::diagnostic::MessageKind;
use crate::doctree::Document;
use crate::lint::builder::{DiagnosticBuilder, Prerequisite};
use crate::lint::rules::rule_of;
use crate::source::SourceMap;
use crate::syntax::is_adornment;

use super::Ledger;

/// Notes which name the diagnostic of each message misses or spoils.
pub(super) fn annotate(diagnostics: &mut [DiagnosticBuilder], document: &Document<'_>) {
    for fault in document.system_messages() {
        let (needs, defines) = match fault.kind {
            MessageKind::UnknownTarget(name)
            | MessageKind::AmbiguousTarget(name)
            | MessageKind::UnknownFootnote(name)
            | MessageKind::UnknownCitation(name)
            | MessageKind::UnknownRole(name)
            | MessageKind::UndefinedSubstitution(name) => (Some(Prerequisite::new(name)), None),
            MessageKind::TooFewFootnotes { .. } => (Some(Prerequisite::Automatic), None),
            MessageKind::AnonymousMismatch { .. } => continue,
            MessageKind::SkippedTitleLevel { .. } => {
                (Some(Prerequisite::Level), Some(Prerequisite::Level))
            }
            MessageKind::DuplicateTarget { name, .. } => (None, Some(Prerequisite::new(name))),
            _ => continue,
        };
        let first =
            diagnostics.partition_point(|diagnostic| diagnostic.span.start < fault.span.start);
        let here = diagnostics[first..]
            .iter_mut()
            .take_while(|diagnostic| diagnostic.span.start == fault.span.start);
        let mut own = here.filter(|diagnostic| diagnostic.rule == rule_of(fault.kind));
        if let Some(diagnostic) =
            own.find(|diagnostic| diagnostic.needs.is_none() && diagnostic.defines.is_empty())
        {
            diagnostic.needs = needs;
            diagnostic.defines.extend(defines);
        }
    }
}

pub(super) fn trace(ledger: &mut Ledger, sources: &SourceMap) {
    if ledger.diagnostics.iter().all(|diagnostic| diagnostic.needs.is_none()) {
        return;
    }
    let definers = definers(ledger, sources);
    for index in 0..ledger.diagnostics.len() {
        let diagnostic = &ledger.diagnostics[index];
        let Some(name) = &diagnostic.needs else { continue };
        let cause = definers
            .get(name)
            .copied()
            .filter(|&cause| *name != Prerequisite::Level || cause < index);
        // A reference such as `[#name]_` is missed both by its name and as one too many.
        let is_twin =
            |next: &DiagnosticBuilder| (next.span, next.rule) == (diagnostic.span, diagnostic.rule);
        let twin = ledger.diagnostics.get(index + 1).is_some_and(is_twin).then_some(index + 1);
        if let Some(cause) = twin.or(cause) {
            ledger.link(index, cause);
        }
    }
}

/// For each name, the first diagnostic that costs the document its definition.
fn definers(ledger: &Ledger, sources: &SourceMap) -> FxHashMap<Prerequisite, usize> {
    let mut definers = FxHashMap::default();
    for (index, diagnostic) in ledger.diagnostics.iter().enumerate() {
        let mut note = |name| _ = definers.entry(name).or_insert(index);
        diagnostic.defines.iter().cloned().for_each(&mut note);
        // The stretches of echoes may overlap many times over.
        let explained = diagnostic.explains.iter().filter(|_| !ledger.is_echo(index));
        for &span in explained.chain(&diagnostic.hides) {
            let place = sources.locate(span);
            seeming_names(&place.file.text()[place.range], &mut note);
        }
    }
    definers
}

/// Finds the names that `text` seems to define, in whatever container.
fn seeming_names(text: &str, note: &mut impl FnMut(Prerequisite)) {
    let mut previous = "";
    for line in text.lines().map(str::trim) {
        if is_adornment(line) && !previous.is_empty() {
            [Prerequisite::new(previous), Prerequisite::Level].into_iter().for_each(&mut *note);
        }
        let between =
            |open, close| Some(line.split_once(open)?.1.split(close).next()?.trim_matches('`'));
        if line.starts_with("__ ") || line.contains(".. __:") {
            note(Prerequisite::Anonymous);
        }
        let marks =
            [(".. _", ':'), (".. |", '|'), (":name: ", '|'), (".. role:: ", '('), ("_`", '`')];
        marks
            .into_iter()
            .filter_map(|(open, close)| between(open, close))
            .map(Prerequisite::new)
            .for_each(&mut *note);
        between(".. [", ']').map(Prerequisite::of_label).into_iter().for_each(&mut *note);
        // A link with an address of its own can be used again by its text.
        let links = line.split(" <").filter_map(|before| Some(before.rsplit_once('`')?.1));
        links.filter(|_| line.contains(" <")).map(Prerequisite::new).for_each(&mut *note);
        previous = line;
    }
}
