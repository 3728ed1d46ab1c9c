//! Consequences at each use of a name whose definition is broken.

use rustc_hash::FxHashMap;

use crate::lint::builder::{DiagnosticBuilder, Prerequisite};
use crate::source::SourceMap;
use crate::syntax::is_adornment;

use super::Cascade;

/// Links each diagnostic that misses a name to the one whose mistake keeps that name undefined.
pub(super) fn trace(cascade: &mut Cascade, sources: &SourceMap) {
    if cascade.diagnostics.iter().all(|diagnostic| diagnostic.needs.is_none()) {
        return;
    }
    let definers = definers(cascade, sources);
    for index in 0..cascade.diagnostics.len() {
        let diagnostic = &cascade.diagnostics[index];
        let Some(name) = &diagnostic.needs else { continue };
        let cause = definers
            .get(name)
            .copied()
            .filter(|&cause| *name != Prerequisite::Level || cause < index);
        // A reference such as `[#name]_` is missed both by its name and as one too many.
        let is_twin =
            |next: &DiagnosticBuilder| (next.span, next.rule) == (diagnostic.span, diagnostic.rule);
        let twin = cascade.diagnostics.get(index + 1).is_some_and(is_twin).then_some(index + 1);
        if let Some(cause) = twin.or(cause) {
            cascade.link(index, cause);
        }
    }
}

/// For each name, the first diagnostic that costs the document its definition.
fn definers(cascade: &Cascade, sources: &SourceMap) -> FxHashMap<Prerequisite, usize> {
    let mut definers = FxHashMap::default();
    for (index, diagnostic) in cascade.diagnostics.iter().enumerate() {
        let mut note = |name| _ = definers.entry(name).or_insert(index);
        diagnostic.defines.iter().cloned().for_each(&mut note);
        // The spans of consequences may overlap many times over.
        let explained = diagnostic.explains.iter().filter(|_| !cascade.is_consequence(index));
        for &span in explained.chain(&diagnostic.hides) {
            let place = sources.locate(span);
            apparent_names(&place.file.text()[place.range], &mut note);
        }
    }
    definers
}

/// Finds the names that `text` seems to define, in whatever container.
fn apparent_names(text: &str, note: &mut impl FnMut(Prerequisite)) {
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
