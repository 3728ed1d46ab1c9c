//! Finds the documents that include a file.

use std::ffi::OsString;
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use memchr::memmem;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::memo::{Memo, Tracked};
use crate::parallel::Threads;
use crate::project::Workspace;
use crate::settings::Settings;
use crate::source::{FileKind, Files, absolute_path};

use super::includes::{Include, IncludeKind};
use super::project_index::DOCUMENTS_PER_THREAD;

/// Which documents include which files. The first question reads all documents around the file.
pub struct IncludeIndex {
    workspace: Arc<Workspace>,
    threads: Threads,
    /// The documents of the run, as they were named.
    run: Vec<PathBuf>,
    /// The places in `run`, by absolute path.
    places_in_run: OnceLock<FxHashMap<PathBuf, usize>>,
    /// By absolute path: as bytes, which hash more quickly.
    includes: Memo<(OsString, SettingsKey), Arc<[Include]>>,
    documents: Memo<(SearchArea, SettingsKey), Arc<[PathBuf]>>,
    /// What the documents of an area include, by the real path of the included file.
    graphs: Memo<(SearchArea, SettingsKey), Arc<IncludeGraph>>,
}

/// A set of documents that are searched together.
#[derive(Clone, PartialEq, Eq, Hash)]
enum SearchArea {
    /// Those in and under a folder.
    Tree(PathBuf),
    /// Those right in a folder.
    Folder(PathBuf),
    /// Those of the run.
    Run,
}

/// A hash of the settings that decide how documents are parsed.
type SettingsKey = u64;

/// The includes of each file, by its real path.
type IncludeGraph = FxHashMap<PathBuf, Vec<Include>>;

impl IncludeIndex {
    pub(super) fn new(workspace: Arc<Workspace>, threads: Threads, run: Vec<PathBuf>) -> Self {
        let (places_in_run, includes, documents, graphs) = Default::default();
        Self { workspace, threads, run, places_in_run, includes, documents, graphs }
    }

    /// The directives that include a file, sorted by their documents.
    pub fn includes_of(&self, path: &Path, settings: &Settings) -> Vec<Include> {
        let files = &self.workspace.files;
        let (real_path, mut found) = (files.real_path(path), Vec::new());
        for area in self.areas(&absolute_path(path), settings) {
            let key = (area, key_of(settings));
            let graph = self.graphs.get(files, &key, || Arc::new(self.graph(&key.0, settings)));
            found.extend_from_slice(graph.get(&real_path).map_or(&[], Vec::as_slice));
        }
        found.sort_by(|left, right| left.document.cmp(&right.document));
        found
    }

    /// The other documents that read a file as reStructuredText, sorted.
    pub fn documents_that_parse(&self, path: &Path, settings: &Settings) -> Vec<PathBuf> {
        let (all, own) = (self.includes_of(path, settings).into_iter(), absolute_path(path));
        let parsing =
            all.filter(|it| matches!(it.kind, IncludeKind::Parsed(_)) && it.document != own);
        let mut documents: Vec<_> = parsing.map(|include| include.document).collect();
        documents.dedup();
        documents
    }

    /// Stores the includes of a document that was read for another purpose, so that a search need
    /// not parse it again.
    pub fn offer(&self, path: &Path, settings: &Settings, includes: Tracked<Arc<[Include]>>) {
        let key = (absolute_path(path).into(), key_of(settings));
        self.includes.offer(&self.workspace.files, &key, includes);
    }

    /// Lists the documents that a search for the includers of `path` will read, ahead of it.
    pub fn prepare_search(&self, path: &Path, settings: &Settings) {
        for area in self.areas(&absolute_path(path), settings) {
            self.documents_in(&area, settings);
        }
    }

    /// How the run names the file at an absolute path, if that is one of its documents.
    pub fn name_in_run(&self, path: &Path) -> Option<&Path> {
        let places = || self.run.iter().map(|path| absolute_path(path)).zip(0..).collect();
        Some(&self.run[*self.places_in_run.get_or_init(places).get(path)?])
    }

    /// A file's repository; or else its folder, its project and the run.
    fn areas(&self, path: &Path, settings: &Settings) -> Vec<SearchArea> {
        let (workspace, folder) = (&self.workspace, path.parent().unwrap_or(path));
        if let Some(root) = workspace.finder.repositories.root(folder) {
            return vec![SearchArea::Tree(root.to_path_buf())];
        }
        let found = workspace
            .finder
            .project_for(folder, &settings.sphinx)
            .map(|it| it.sources.folder.clone());
        let bare = || workspace.config(path, settings).map(|it| it.sources.folder.clone());
        let top = found.or_else(|| bare().filter(|top| path.starts_with(top)));
        let own = (!top.as_ref().is_some_and(|top| path.starts_with(top)))
            .then(|| SearchArea::Folder(folder.to_owned()));
        own.into_iter().chain(top.map(SearchArea::Tree)).chain([SearchArea::Run]).collect()
    }

    fn documents_in(&self, area: &SearchArea, settings: &Settings) -> Arc<[PathBuf]> {
        let (files, repositories) = (&self.workspace.files, &self.workspace.finder.repositories);
        self.documents.get(files, &(area.clone(), key_of(settings)), || {
            let (folder, mut paths) = match area {
                SearchArea::Run => {
                    return self.run.iter().map(|path| absolute_path(path)).collect();
                }
                SearchArea::Tree(top) => (top, repositories.files_under(top)),
                SearchArea::Folder(folder) => {
                    let found =
                        files.list(folder).into_iter().filter(|it| it.kind == FileKind::File);
                    (folder, found.map(|entry| entry.path).collect())
                }
            };
            // Outside a repository the run is searched as well, and no document needs to be twice.
            let is_searched_alone = repositories.root(folder).is_some();
            paths.retain(|path| {
                self.workspace.is_document(path, settings)
                    && (is_searched_alone || self.name_in_run(path).is_none())
            });
            paths.into()
        })
    }

    fn graph(&self, area: &SearchArea, settings: &Settings) -> IncludeGraph {
        let (files, settings_key) = (&self.workspace.files, key_of(settings));
        let key = |path: &PathBuf| (path.into(), settings_key);
        // Most are known already, and threads that only look them up get in each other's way.
        let (documents, mut found, mut unread) =
            (self.documents_in(area, settings), vec![], vec![]);
        for path in documents.iter() {
            match self.includes.peek(files, &key(path)) {
                Some(includes) => found.push(includes),
                None => unread.push(path),
            }
        }
        let read = self.threads.map(&unread, DOCUMENTS_PER_THREAD, |path| {
            files.track(|| self.includes.get(files, &key(path), || self.read(path, settings)))
        });
        found.extend(read.into_iter().map(Tracked::into_value));
        let mut graph = IncludeGraph::default();
        for include in found.iter().flat_map(|includes| includes.iter()) {
            graph.entry(include.file.clone()).or_default().push(include.clone());
        }
        graph
    }

    fn read(&self, document: &Path, settings: &Settings) -> Arc<[Include]> {
        let file = self.workspace.load(document, settings);
        let Some(file) = file.filter(|file| may_include(file.text(), settings)) else {
            return Arc::default();
        };
        let reader = self.workspace.reader(&file, settings);
        reader.parse(&file, |tree, it| Include::all_in(tree, reader.project.as_deref(), it.files))
    }
}

fn key_of(settings: &Settings) -> SettingsKey {
    FxBuildHasher.hash_one((
        settings.dialect,
        &settings.sphinx,
        &settings.names,
        &settings.docutils,
    ))
}

/// Whether `text` has `include::` in any spelling. Most documents are spared a parse by this.
fn may_include(text: &str, settings: &Settings) -> bool {
    let bytes = text.as_bytes();
    // Other languages have their own word for the directive.
    settings.docutils.language_code != "en"
        || memmem::find_iter(bytes, b"::").any(|colons| {
            let before = bytes[..colons].strip_suffix(b" ").unwrap_or(&bytes[..colons]);
            before.last_chunk::<7>().is_some_and(|word| word.eq_ignore_ascii_case(b"include"))
        })
}
