//! Resolves the references of one document.

use std::cell::{Cell, OnceCell};
use std::sync::Arc;

use crate::dialect::{Certainty, Name, Namespace};
use crate::project::{ProjectConfig, SphinxProject};
use crate::source::spelling;

use super::definition::Definition;
use super::documents::Documents;
use super::project_index::ProjectIndex;
use super::suggestion::{self, MAX_SEARCHES};
use super::summary::Summary;
use super::table::NameTable;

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
    searches: Cell<usize>,
}

impl<'s> Scope<'s> {
    pub fn new(summary: &'s Summary, index: &'s ProjectIndex) -> Self {
        let (project, (table, documents, searches)) = (&*index.project, Default::default());
        Self { summary, project, config: &project.config, index, table, documents, searches }
    }

    /// The project's table, which is made only for a document that needs it.
    pub fn table(&self) -> &NameTable {
        self.table.get_or_init(|| self.index.table())
    }

    pub fn documents(&self) -> &Documents {
        self.documents.get_or_init(|| self.index.documents())
    }

    /// This document's definitions of a name.
    pub fn own(&self, name: &Name) -> &'s [Definition] {
        self.summary.definitions.named(name)
    }

    /// The other documents' definitions of a name, in the order of a build.
    pub fn others(&self, name: &Name) -> impl Iterator<Item = &Definition> + Clone + use<'_, 's> {
        self.table().definitions.named(name).iter().filter(|other| self.is_elsewhere(other))
    }

    /// How certain it is that a build lacks a name that no document defines.
    pub fn certainty(&self, name: &Name) -> Certainty {
        let by_files = match name.namespace {
            Namespace::Document => self
                .project
                .document_completeness(&name.key, &self.index.workspace)
                .certainty(&name.key),
            // No build reads this document, so none would miss the name.
            _ if !self.summary.document.status.may_be_built() => Certainty::Unknown,
            _ => Certainty::Certain,
        };
        by_files.min(self.table().certainty(name))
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
        definition.document.path.as_os_str() != self.summary.document.path.as_os_str()
    }
}
