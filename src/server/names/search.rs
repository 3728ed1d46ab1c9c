//! Follows a name through includes and across a project.
//!
//! A name is local to a document, but a file can be part of many documents, and a label is shared
//! by all pages. So the mentions of one thing are those that a chain of such ties connects.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::docstring::is_python;
use crate::project::{Manner, Manual, NameKind, Record};
use crate::server::state::State;
use crate::source::{Location, SourceFile};

use super::mention::{Mention, Name};
use super::page::{Page, place};
use super::shared::shared_kind;

/// It reads each document at most once.
pub struct Search<'s> {
    state: &'s State<'s>,
    manual: Option<Arc<Manual>>,
    pages: FxHashMap<PathBuf, Rc<Page>>,
    /// By file: itself, and the documents that include it.
    readers: FxHashMap<PathBuf, Rc<[PathBuf]>>,
}

/// All mentions of one thing.
#[derive(Default)]
pub struct Family {
    /// Sorted by place.
    pub members: Vec<Mention>,
    /// Each document that they are in, with each name that they have there.
    pub ties: FxHashSet<(PathBuf, Name)>,
}

impl<'s> Search<'s> {
    pub fn new(state: &'s State<'s>, file: &Arc<SourceFile>) -> Self {
        let manual = state.manual(file.path());
        let pages = [(file.path().to_owned(), Rc::new(Page::read(state, file)))];
        Self { state, manual, pages: pages.into_iter().collect(), readers: FxHashMap::default() }
    }

    pub fn page(&mut self, path: &Path) -> Rc<Page> {
        let state = self.state;
        let read = || {
            let file = state.workspace.load(path, &state.settings_or_default(path));
            Rc::new(file.map(|file| Page::read(state, &file)).unwrap_or_default())
        };
        Rc::clone(self.pages.entry(path.to_owned()).or_insert_with(read))
    }

    /// The documents that a file is part of, itself among them.
    pub fn readers(&mut self, path: &Path) -> Rc<[PathBuf]> {
        if let Some(known) = self.readers.get(path) {
            return Rc::clone(known);
        }
        let all = self.state.workspace.includers(path, &self.state.settings_or_default(path));
        let parsing = all.into_iter().filter(|includer| includer.manner == Manner::Parsed);
        let mut readers: BTreeSet<_> = parsing.map(|includer| includer.document).collect();
        // The records also know what the prolog and the epilog bring in.
        let has_file = |record: &&Arc<Record>| record.included.iter().any(|file| file == path);
        readers.extend(self.records().filter(has_file).map(|record| record.document.path.clone()));
        readers.extend((!is_python(path)).then(|| path.to_owned()));
        let readers: Rc<[_]> = readers.into_iter().collect();
        self.readers.insert(path.to_owned(), Rc::clone(&readers));
        readers
    }

    fn records(&self) -> impl Iterator<Item = &Arc<Record>> {
        self.manual.iter().flat_map(|manual| manual.index(&self.state.workspace).records())
    }

    /// Where other pages define a shared name.
    pub fn shared_definitions(&self, kind: NameKind, key: &str) -> Vec<Location> {
        let index = self.manual.iter().map(|manual| manual.index(&self.state.workspace));
        let definitions = index.flat_map(|index| index.definitions_of(kind, key));
        definitions.map(|definition| definition.location.clone()).collect()
    }

    pub fn family(&mut self, document: &Path, start: &Mention) -> Family {
        let mut family = Family::default();
        let (mut met, mut shared) = (FxHashSet::default(), FxHashSet::default());
        let mut waiting = vec![(document.to_owned(), start.clone())];
        while let Some((document, mention)) = waiting.pop() {
            let mut ties: Vec<_> =
                mention.names.iter().map(|name| (document.clone(), name.clone())).collect();
            if met.insert(place(&mention.location)) {
                ties.extend(self.ties_at(&mention.location));
                family.members.push(mention);
            }
            while let Some((document, name)) = ties.pop() {
                if let Name::Shared(kind, key) = &name
                    && shared.insert(name.clone())
                {
                    ties.extend(
                        self.pages_with(*kind, key).into_iter().map(|page| (page, name.clone())),
                    );
                }
                if family.ties.insert((document.clone(), name.clone())) {
                    let page = self.page(&document);
                    waiting
                        .extend(page.named(&name).map(|other| (document.clone(), other.clone())));
                }
            }
        }
        family.members.sort_by_cached_key(|member| place(&member.location));
        family
    }

    /// What the mention at a place is called in each document that it is part of.
    fn ties_at(&mut self, location: &Location) -> Vec<(PathBuf, Name)> {
        let mut ties = Vec::new();
        for reader in self.readers(location.file.path()).iter() {
            let page = self.page(reader);
            let names = page.at(location).flat_map(|mention| &mention.names);
            ties.extend(names.map(|name| (reader.clone(), name.clone())));
        }
        ties
    }

    /// The pages that define or use a shared name.
    fn pages_with(&self, kind: NameKind, key: &str) -> Vec<PathBuf> {
        let has_name = |record: &&Arc<Record>| {
            !record.definitions.named(kind, key).is_empty()
                || record.references.iter().chain(&record.idle_references).any(|reference| {
                    shared_kind(reference.referent) == Some(kind)
                        && kind.key(&reference.target) == key
                })
        };
        self.records().filter(has_name).map(|record| record.document.path.clone()).collect()
    }
}
