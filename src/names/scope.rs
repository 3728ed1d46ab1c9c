//! Resolves the references of one document.

use std::cell::{Cell, OnceCell, RefCell};
use std::sync::Arc;

use crate::dialect::{Certainty, Name, Namespace, Reason};
use crate::project::{ProjectConfig, SphinxProject};
use crate::python::domain::last_part;
use crate::source::{Span, spelling};

use super::definition::Definition;
use super::documents::Documents;
use super::inventory::Inventories;
use super::project_index::ProjectIndex;
use super::python_code::PythonCode;
use super::suggestion::{self, MAX_SEARCHES};
use super::summary::Summary;
use super::table::NameTable;
use super::vocabulary::Vocabulary;

/// The names that one document sees: its own, and those of the rest of its project.
///
/// Its own come from `summary`, never from the table. So a text that is being edited or fixed can
/// be resolved without making the table anew.
pub struct Scope<'s> {
    pub summary: &'s Summary,
    pub project: &'s SphinxProject,
    pub config: &'s ProjectConfig,
    index: &'s ProjectIndex,
    table: OnceCell<Arc<NameTable>>,
    documents: OnceCell<Arc<Documents>>,
    inventories: OnceCell<Arc<Inventories>>,
    vocabulary: OnceCell<Option<Arc<Vocabulary>>>,
    searches: Cell<usize>,
    unchecked: RefCell<Vec<(Span, Reason)>>,
}

impl<'s> Scope<'s> {
    pub fn new(summary: &'s Summary, index: &'s ProjectIndex) -> Self {
        let (project, (table, documents, inventories, vocabulary, searches, unchecked)) =
            (&*index.project, Default::default());
        Self {
            summary,
            project,
            config: &project.config,
            index,
            table,
            documents,
            inventories,
            vocabulary,
            searches,
            unchecked,
        }
    }

    /// The project's table, which is made only for a document that needs it.
    pub fn table(&self) -> &NameTable {
        self.table.get_or_init(|| self.index.table())
    }

    pub fn documents(&self) -> &Documents {
        self.documents.get_or_init(|| self.index.documents())
    }

    /// The names of other projects, which are read only for a document that needs them.
    pub fn inventories(&self) -> &Inventories {
        self.inventories.get_or_init(|| self.index.inventories())
    }

    /// The Python modules that the project's build would import.
    pub fn code(&self) -> &PythonCode {
        &self.index.code
    }

    /// A definition of a name, in this document or else in another.
    pub fn definition(&self, name: &Name) -> Option<&Definition> {
        self.own(name).first().or_else(|| self.others(name).next())
    }

    /// The Python objects whose names have that last part, this document's first.
    pub fn with_last_part(&self, last: &str) -> impl Iterator<Item = &Definition> + use<'_, 's> {
        let others = self.table().definitions.with_last_part(last);
        self.summary
            .definitions
            .with_last_part(last)
            .chain(others.filter(|it| self.is_elsewhere(it)))
    }

    /// The wanted Python object whose last part is nearest to `missing`.
    pub fn nearest_last_part(
        &self,
        missing: &str,
        is_wanted: impl Fn(&Definition) -> bool,
    ) -> Option<&Definition> {
        let own = self.summary.definitions.nearest_last_part(missing, &is_wanted);
        let is_other = |it: &Definition| self.is_elsewhere(it) && is_wanted(it);
        let other = self.table().definitions.nearest_last_part(missing, is_other);
        let mut both = own.into_iter().chain(other);
        let text = spelling::nearest(missing, both.clone().map(|found| last_part(&found.text)))?;
        both.find(|found| last_part(&found.text) == text)
    }

    /// This document's definitions of a name.
    pub fn own(&self, name: &Name) -> &'s [Definition] {
        self.summary.definitions.named(name)
    }

    /// The other documents' definitions of a name, in the order of a build.
    pub fn others(&self, name: &Name) -> impl Iterator<Item = &Definition> + Clone + use<'_, 's> {
        self.table().definitions.named(name).iter().filter(|other| self.is_elsewhere(other))
    }

    /// Why a build may have a name that no document defines, leaving other projects aside.
    pub fn reason(&self, name: &Name) -> Option<Reason> {
        let by_files = match name.namespace {
            Namespace::Document => self
                .project
                .document_completeness(&name.key, &self.index.workspace)
                .reason(&name.key),
            _ => (!self.summary.document.status.may_be_built()).then_some(Reason::NotBuilt),
        };
        let by_table = self.table().reasons(name).into_iter().map(|it| self.narrow(it, name));
        Reason::strongest(by_files.into_iter().chain(by_table))
    }

    /// What is left of `reason` once it is known whether the repository has the words of `name`.
    pub(super) fn narrow(&self, reason: Reason, name: &Name) -> Reason {
        use Reason::*;
        let namespace = &name.namespace;
        let is_title_or_term = *namespace == Namespace::Term
            || *namespace == Namespace::Label && self.config.section_labels.are_enabled;
        let may_be_made = match reason {
            _ if *namespace == Namespace::Document => return reason,
            CopiedText if !is_title_or_term => Vocabulary::has_in_markup,
            CopiedText | DynamicCode | Extension | GeneratedFiles | GeneratedText | Hook => {
                Vocabulary::can_compose
            }
            // Whatever describes an object, its name comes from the code.
            UnknownExtension if *namespace == Namespace::Python => Vocabulary::can_compose,
            _ => return reason,
        };
        if self.vocabulary().is_none_or(|it| may_be_made(it, name)) { reason } else { UnseenProse }
    }

    /// Whether `name` has a word that the repository has nowhere but in references.
    pub(super) fn has_strange_word(&self, name: &Name) -> bool {
        self.vocabulary().is_some_and(|vocabulary| !vocabulary.can_compose(name))
    }

    fn vocabulary(&self) -> Option<&Vocabulary> {
        self.vocabulary.get_or_init(|| self.index.vocabulary()).as_deref()
    }

    /// Notes that the reference at `span` got no verdict, unless `reason` suggests that it is right.
    pub fn note_unchecked(&self, span: Span, reason: Reason) {
        if self.summary.document.status.may_be_built()
            && Certainty::under(Some(reason)) == Certainty::Unknown
        {
            self.unchecked.borrow_mut().push((span, reason));
        }
    }

    /// The references that got no verdict.
    pub fn into_unchecked(self) -> Vec<(Span, Reason)> {
        self.unchecked.into_inner()
    }

    /// Whether a label starts with the project's name, as most of the project's own labels do.
    pub fn has_own_prefix(&self, label: &str) -> bool {
        /// Fewer labels make no convention.
        const LEAST: usize = 3;
        let Some(prefix) = label.split_inclusive(['-', '_', '.']).next().filter(|it| *it != label)
        else {
            return false;
        };
        let word = &prefix[..prefix.len() - 1];
        let labels = self.table().definitions.within(Namespace::Label);
        let rest = &labels[labels.partition_point(|it| *it.name.key < *prefix)..];
        let count = rest.partition_point(|it| it.name.key.starts_with(prefix));
        count >= LEAST.max(labels.len().div_ceil(2))
            && self.config.conf.text("project").is_some_and(|it| it.eq_ignore_ascii_case(word))
            && !self
                .inventories()
                .unavailable()
                .any(|it| it.name.contains(word) || it.address.contains(word))
    }

    /// The definition that a missing name is most likely meant for. In a tie, its own wins.
    pub fn nearest(&self, namespace: Namespace, missing: &str) -> Option<&Definition> {
        let search = |sorted, is_wanted: &dyn Fn(&Definition) -> bool| {
            suggestion::nearest_item(missing, sorted, |it: &Definition| &it.name.key, is_wanted)
        };
        let own = search(self.summary.definitions.within(namespace), &|_| true);
        let other = search(self.table().definitions.within(namespace), &|it| self.is_elsewhere(it));
        let mut both = own.into_iter().chain(other);
        let text = spelling::nearest(missing, both.clone().map(|found| &*found.text))?;
        both.find(|found| found.text == text)
    }

    /// Runs a search for a suggestion, unless this document has had [`MAX_SEARCHES`].
    pub fn suggest<T>(&self, search: impl FnOnce() -> Option<T>) -> Option<T> {
        self.searches.update(|count| count + 1);
        (self.searches.get() <= MAX_SEARCHES).then(search).flatten()
    }

    fn is_elsewhere(&self, definition: &Definition) -> bool {
        self.summary.is_docstring
            || definition.document.path.as_os_str() != self.summary.document.path.as_os_str()
    }
}
