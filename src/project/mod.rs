//! What lies around a document: its Sphinx project, and the files that include it.

mod checked;
pub mod closest;
mod conf;
mod description;
mod discovery;
mod glob;
mod includers;
mod index;
mod manual;
mod memo;
pub mod parallel;
mod reader;
mod record;
mod recorder;
mod refresh;
mod repository;
mod sources;
mod sphinx;
mod template;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::thread;

use rustc_hash::FxHashMap;

use crate::dialect::Dialect;
use crate::settings::Settings;
use crate::source::{Encoding, FileKind, Files, SourceFile, absolute_path};

pub use checked::{Checked, IncludedPart};
pub use glob::Glob;
pub use includers::{Includer, Includes, Manner};
pub use index::Index;
pub use manual::{Absence, Manual, SUPPLIED_PAGES};
pub use reader::{Reader, starts_like_pep};
pub use record::{Definition, NameKind, Origin, Record, Reference, ToctreeEntry};
pub use repository::{has_rst_suffix, is_foreign_folder};
pub use sources::Standing;
pub use sphinx::Project;

use checked::Checks;
use discovery::Discoveries;
use includers::{DocumentKey, IncludeGraph, Scope};
use memo::Memo;
use repository::Repositories;
use sources::Format;

/// The files around the documents of one run. Threads share it, and it learns as it is asked.
///
/// It forgets nothing by itself: after an edit it needs a refresh, and after any other change to
/// the files a new one is needed.
pub struct Workspace<'w> {
    files: &'w dyn Files,
    /// The documents of the run, as they were named.
    run: Vec<PathBuf>,
    /// The places in `run`, by absolute path.
    places_in_run: OnceLock<FxHashMap<PathBuf, usize>>,
    /// Unless it is given, one for each core. Finding that out takes longer than a short document.
    threads: OnceLock<NonZeroUsize>,
    repositories: Repositories<'w>,
    discoveries: Discoveries,
    listings: Memo<PathBuf, Arc<[String]>>,
    /// By `conf.py`, by source folder, and by the folder of the settings that they are read with.
    manuals: Memo<(Option<PathBuf>, PathBuf, PathBuf), Arc<Manual>>,
    /// Those of plain docutils, by the folder of the settings.
    dialects: Memo<PathBuf, Dialect>,
    /// The description of the package that each folder is in.
    descriptions: Memo<PathBuf, Option<PathBuf>>,
    /// By scope, and by the folder of the settings that they were read with.
    include_graphs: Memo<(Scope, PathBuf), Arc<IncludeGraph>>,
    /// The documents of each of those graphs.
    searched: Memo<(Scope, PathBuf), Arc<[PathBuf]>>,
    includes: Memo<DocumentKey, Arc<Includes>>,
    /// The documents that were checked ahead, without the rules that need their project's index.
    pub drafts: Checks,
    /// The documents that were checked for the sake of a file that they include.
    pub hosts: Checks,
}

impl<'w> Workspace<'w> {
    pub fn new(files: &'w dyn Files, run: Vec<PathBuf>) -> Self {
        Self {
            files,
            run,
            places_in_run: OnceLock::new(),
            threads: NonZeroUsize::MIN.into(),
            repositories: Repositories::new(files),
            discoveries: Discoveries::default(),
            listings: Memo::default(),
            descriptions: Memo::default(),
            manuals: Memo::default(),
            dialects: Memo::default(),
            include_graphs: Memo::default(),
            searched: Memo::default(),
            includes: Memo::default(),
            drafts: Checks::default(),
            hosts: Checks::default(),
        }
    }

    /// Gives it the documents of the run, once it has helped to find them.
    pub fn with_run(self, run: Vec<PathBuf>) -> Self {
        Self { run, places_in_run: OnceLock::new(), ..self }
    }

    /// Lets it read other documents on that many threads, or else on all cores.
    pub fn with_threads(self, threads: Option<NonZeroUsize>) -> Self {
        Self { threads: threads.map_or_else(OnceLock::new, OnceLock::from), ..self }
    }

    /// How many threads are to share that many jobs.
    pub fn threads_for(&self, jobs: usize) -> usize {
        let cores = || thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        if jobs < 2 { 1 } else { self.threads.get_or_init(cores).get().min(jobs) }
    }

    pub fn files(&self) -> &'w dyn Files {
        self.files
    }

    /// The result of `job` for each of some other documents, in order.
    fn read_each<T: Sync, R: Send>(&self, documents: &[T], job: impl Fn(&T) -> R + Sync) -> Vec<R> {
        /// For fewer, a thread costs more than it saves.
        const DOCUMENTS_PER_THREAD: usize = 16;
        parallel::map(documents, self.threads_for(documents.len() / DOCUMENTS_PER_THREAD), job)
    }

    /// The top folder of the checkout that an absolute `folder` is in.
    pub fn repository_root(&self, folder: &Path) -> Option<Arc<Path>> {
        self.repositories.root(folder)
    }

    /// The Sphinx project by whose rules a file is read, with its documents and names.
    pub fn manual(&self, path: &Path, settings: &Settings) -> Option<Arc<Manual>> {
        let project = self.project(path, settings)?;
        let key =
            (project.conf_path.clone(), project.sources.folder.clone(), settings.root.clone());
        Some(self.manuals.get(&key, || Arc::new(Manual::new(project, settings))))
    }

    /// The names of the files in the folder of `path`, sorted.
    pub fn neighbours(&self, path: &Path) -> Arc<[String]> {
        let folder = path.parent().unwrap_or(path);
        self.listings.get(folder, || {
            let entries =
                self.files.list(folder).into_iter().filter(|entry| entry.kind == FileKind::File);
            let names =
                entries.filter_map(|entry| Some(entry.path.file_name()?.to_str()?.to_owned()));
            let mut names: Vec<_> = names.collect();
            names.sort();
            names.into()
        })
    }

    /// Whether there is a file whose path is `stem` with any suffix after it.
    pub fn has_any_format(&self, stem: &Path) -> bool {
        let start = format!("{}.", stem.file_name().unwrap_or_default().display());
        let names = self.neighbours(stem);
        names
            .get(names.partition_point(|name| *name < start))
            .is_some_and(|name| name.starts_with(&start))
    }

    /// Another document, if it can be read.
    pub fn load(&self, path: &Path, settings: &Settings) -> Option<Arc<SourceFile>> {
        let text = self.files.read_text(path, self.encoding(path, settings)).ok()?;
        Some(SourceFile::new(path, text))
    }

    pub fn encoding(&self, path: &Path, settings: &Settings) -> Encoding {
        let docutils = &settings.docutils;
        self.project(path, settings)
            .map_or(docutils.input_encoding, |project| project.encoding_under(docutils))
    }

    /// Whether a file is reStructuredText: by its suffix, or since its project builds it as such.
    pub fn is_document(&self, path: &Path, settings: &Settings) -> bool {
        has_rst_suffix(path)
            || self.project(path, settings).is_some_and(|project| {
                project.sources.format_of(path) == Some(Format::Rst)
                    && project.sources.standing(&absolute_path(path)) == Standing::Built
            })
    }

    /// The name under which to show `path`: that of the run, or else one of the kind of `model`.
    pub fn spelling(&self, path: &Path, model: &Path) -> PathBuf {
        let (path, here) = (absolute_path(path), absolute_path(Path::new("")));
        let relative = here.ancestors().enumerate().find_map(|(steps, outer)| {
            let rest = path.strip_prefix(outer).ok()?;
            Some(std::iter::repeat_n(Path::new(".."), steps).chain([rest]).collect())
        });
        let named = self.name_in_run(&path).map(Path::to_owned);
        named.or(relative.filter(|_| model.is_relative())).unwrap_or(path)
    }

    /// How the run names the file at an absolute path, if that is one of its documents.
    fn name_in_run(&self, path: &Path) -> Option<&Path> {
        let places = self
            .places_in_run
            .get_or_init(|| self.run.iter().map(|path| absolute_path(path)).zip(0..).collect());
        Some(&self.run[*places.get(path)?])
    }
}
