//! Follows a name through includes and across a project.
//!
//! A name is local to a document, but a file can be part of many documents, and a label is shared
//! by all pages. So the mentions of one thing are those that a chain of such links connects.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::dialect::Name;
use crate::docstring::is_python;
use crate::names::{NameTable, ProjectIndex, Summary};
use crate::server::state::State;
use crate::source::{Location, SourceFile};

use super::document::{DocumentMentions, place};
use super::mention::Mention;
use super::shared::namespace_of;

/// Finds mentions in the documents around one file. It reads each at most once.
pub struct MentionSearch<'s> {
    state: &'s State,
    project: Option<Arc<ProjectIndex>>,
    table: OnceCell<Arc<NameTable>>,
    pages: FxHashMap<PathBuf, Rc<DocumentMentions>>,
    /// By file: itself, and the documents that include it.
    readers: FxHashMap<PathBuf, Rc<[PathBuf]>>,
}

/// All mentions of one thing.
#[derive(Default)]
pub struct Occurrences {
    /// Sorted by place.
    pub members: Vec<Mention>,
    /// Each document that they are in, with each name that they have there.
    pub names: FxHashSet<(PathBuf, Name)>,
}

impl<'s> MentionSearch<'s> {
    pub fn new(state: &'s State, file: &Arc<SourceFile>) -> Self {
        let (project, (table, readers)) = (state.project(file.path()), Default::default());
        let pages = [(file.path().to_owned(), Rc::new(DocumentMentions::read(state, file)))];
        Self { state, project, table, pages: pages.into_iter().collect(), readers }
    }

    /// The mentions of the document at `path`.
    pub fn page(&mut self, path: &Path) -> Rc<DocumentMentions> {
        let state = self.state;
        let read = || {
            let file = state.index.workspace.load(path, &state.settings_or_default(path));
            Rc::new(file.map(|file| DocumentMentions::read(state, &file)).unwrap_or_default())
        };
        Rc::clone(self.pages.entry(path.to_owned()).or_insert_with(read))
    }

    /// The documents that a file is part of, itself among them.
    pub fn readers(&mut self, path: &Path) -> Rc<[PathBuf]> {
        if let Some(known) = self.readers.get(path) {
            return Rc::clone(known);
        }
        let includers = self
            .state
            .index
            .includers
            .documents_that_parse(path, &self.state.settings_or_default(path));
        let mut readers = BTreeSet::from_iter(includers);
        // The summaries also know what the prolog and the epilog bring in.
        readers.extend(self.documents(|summary| summary.included.iter().any(|file| file == path)));
        readers.extend((!is_python(path)).then(|| path.to_owned()));
        let readers: Rc<[_]> = readers.into_iter().collect();
        self.readers.insert(path.to_owned(), Rc::clone(&readers));
        readers
    }

    fn table(&self) -> Option<&NameTable> {
        let project = self.project.as_ref()?;
        Some(self.table.get_or_init(|| project.table()))
    }

    /// The paths of the project's documents whose summaries are wanted.
    fn documents(&self, is_wanted: impl Fn(&Summary) -> bool) -> Vec<PathBuf> {
        let summaries = self.table().into_iter().flat_map(|table| &table.summaries);
        summaries.filter(|it| is_wanted(it)).map(|it| it.document.path.clone()).collect()
    }

    /// Where the project's documents define a shared name.
    pub fn shared_definitions(&self, name: &Name) -> Vec<Location> {
        let definitions = self.table().into_iter().flat_map(|table| table.definitions.named(name));
        definitions.map(|definition| definition.location.clone()).collect()
    }

    /// All mentions of the thing that `start` names in `document`.
    pub fn occurrences(&mut self, document: &Path, start: &Mention) -> Occurrences {
        let mut occurrences = Occurrences::default();
        let (mut met, mut shared) = (FxHashSet::default(), FxHashSet::default());
        let mut waiting = vec![(document.to_owned(), start.clone())];
        while let Some((document, mention)) = waiting.pop() {
            let mut names: Vec<_> =
                mention.names.iter().map(|name| (document.clone(), name.clone())).collect();
            if met.insert(place(&mention.location)) {
                names.extend(self.names_at(&mention.location));
                occurrences.members.push(mention);
            }
            while let Some((document, name)) = names.pop() {
                if name.namespace.is_shared() && shared.insert(name.clone()) {
                    names.extend(
                        self.documents_with(&name).into_iter().map(|it| (it, name.clone())),
                    );
                }
                if occurrences.names.insert((document.clone(), name.clone())) {
                    let page = self.page(&document);
                    waiting
                        .extend(page.named(&name).map(|other| (document.clone(), other.clone())));
                }
            }
        }
        occurrences.members.sort_by_cached_key(|member| place(&member.location));
        occurrences
    }

    /// What the mention at a place is called in each document that it is part of.
    fn names_at(&mut self, location: &Location) -> Vec<(PathBuf, Name)> {
        let mut names = Vec::new();
        for reader in self.readers(location.file.path()).iter() {
            let page = self.page(reader);
            let here = page.at(location).flat_map(|mention| &mention.names);
            names.extend(here.map(|name| (reader.clone(), name.clone())));
        }
        names
    }

    /// The documents that define or use a shared name.
    fn documents_with(&self, name: &Name) -> Vec<PathBuf> {
        self.documents(|summary| {
            let mut uses = summary
                .all_references()
                .filter(|it| namespace_of(it.referent) == Some(name.namespace));
            !summary.definitions.named(name).is_empty()
                || uses.any(|it| name.namespace.name(&it.target) == *name)
        })
    }
}
