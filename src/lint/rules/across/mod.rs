//! The rules that need the rest of a Sphinx project.
//!
//! They see a document's [`Record`], not its trees. So a run can read each document once, and ask
//! them when all are read.

pub(super) mod documents;
pub(super) mod duplicates;
pub(super) mod names;

use std::cell::Cell;

use crate::diagnostic::Severity;
use crate::lint::builder::DiagnosticBuilder;
use crate::lint::check::RuleDefinition;
use crate::lint::rules::{
    DUPLICATE_LABEL, DUPLICATE_TERM, UNCITED_CITATION, UNKNOWN_CITATION, UNKNOWN_DOCUMENT,
    UNKNOWN_LABEL, UNKNOWN_TERM, UNLISTED_DOCUMENT, UNTITLED_LABEL,
};
use crate::project::{Absence, Definition, Index, Manual, NameKind, Record, Workspace, closest};
use crate::settings::Selection;

type Check = fn(&Page<'_>) -> Vec<DiagnosticBuilder>;

/// Each check, with the rules that it serves.
static CHECKS: &[(Check, &[&RuleDefinition])] = &[
    (documents::references, &[&UNKNOWN_DOCUMENT]),
    (documents::toctree, &[&UNKNOWN_DOCUMENT]),
    (documents::unlisted, &[&UNLISTED_DOCUMENT]),
    (duplicates::check, &[&DUPLICATE_LABEL, &DUPLICATE_TERM]),
    (names::references, &[&UNKNOWN_CITATION, &UNKNOWN_LABEL, &UNKNOWN_TERM, &UNTITLED_LABEL]),
    (names::uncited, &[&UNCITED_CITATION]),
];

/// A document among the others of its project.
struct Page<'p> {
    record: &'p Record,
    manual: &'p Manual,
    workspace: &'p Workspace<'p>,
    guesses: Cell<usize>,
}

pub fn diagnostics(
    record: &Record,
    manual: &Manual,
    workspace: &Workspace<'_>,
    selection: &Selection,
) -> Vec<DiagnosticBuilder> {
    let page = Page { record, manual, workspace, guesses: Cell::new(0) };
    let wanted =
        CHECKS.iter().filter(|(_, rules)| rules.iter().any(|&rule| selection.contains(rule)));
    wanted.flat_map(|(check, _)| check(&page)).collect()
}

/// A diagnostic about something missing, as grave as its absence is sure. Where that cannot be
/// known, only a near miss is reported.
pub fn weigh(
    diagnostic: DiagnosticBuilder,
    absence: Absence,
    missing: &str,
    near: Option<&str>,
) -> Option<DiagnosticBuilder> {
    let is_near_miss = || near.is_some_and(|near| closest::is_near_miss(missing, near));
    match absence {
        Absence::Certain => Some(diagnostic),
        Absence::Likely if is_near_miss() => Some(diagnostic),
        Absence::Unknowable if !is_near_miss() => None,
        _ => Some(DiagnosticBuilder { severity: Severity::Warning, ..diagnostic }),
    }
}

impl<'p> Page<'p> {
    fn index(&self) -> &'p Index {
        self.manual.index(self.workspace)
    }

    /// The index may hold an older text of this document, so its own record takes that place.
    fn is_elsewhere(&self, definition: &Definition) -> bool {
        definition.document.path.as_os_str() != self.record.document.path.as_os_str()
    }

    fn own_definitions(&self, kind: NameKind, name: &str) -> &'p [Definition] {
        self.record.definitions.named(kind, &kind.key(name))
    }

    fn other_definitions(
        &self,
        kind: NameKind,
        name: &str,
    ) -> impl Iterator<Item = &'p Definition> + Clone + use<'_, 'p> {
        self.index().definitions_of(kind, name).iter().filter(|other| self.is_elsewhere(other))
    }

    fn guess<T>(&self, search: impl FnOnce() -> Option<T>) -> Option<T> {
        self.guesses.update(|count| count + 1);
        (self.guesses.get() <= closest::GUESSES).then(search).flatten()
    }
}
