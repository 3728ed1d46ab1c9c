//! Finds the Sphinx project that a file belongs to, by each kind of [`Evidence`] in turn.
//!
//! All paths are absolute.

mod build_files;
mod loader;
mod markers;

use std::collections::VecDeque;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::memo::{Memo, TrackedFiles};
use crate::settings::SphinxSettings;
use crate::source::{FileKind, Files, absolute_path, limits};

use super::config::ProjectConfig;
use super::layout::{Evidence, Layout};
use super::repository::{Repositories, is_readme};

use build_files::{BuildFile, Invocation};
use loader::ProjectLoader;

/// Where a repository keeps its documentation: `conf.py` is in one of these, or one level down.
const DOCS_FOLDERS: &[&str] =
    &["docs", "doc", "Doc", "Docs", "documentation", "Documentation", "manual", "sphinx", "source"];

/// A project, or none, for each folder that has been asked about.
type ByFolder = Memo<PathBuf, Option<Arc<ProjectConfig>>>;

/// Searches the folders around a file for its project.
pub struct ProjectFinder {
    files: TrackedFiles,
    pub repositories: Arc<Repositories>,
    loader: ProjectLoader,
    /// The project that each `[sphinx]` table states.
    stated: Memo<SphinxSettings, Option<Arc<ProjectConfig>>>,
    /// The project of the files in a folder. Bytes are quicker to hash than a path's components.
    for_folder: Memo<OsString, Option<Arc<ProjectConfig>>>,
    /// The builds that the build files in a folder run.
    builds: Memo<PathBuf, Arc<[Layout]>>,
    /// The project of another builder whose marker is in a folder.
    marked: ByFolder,
    /// The project in the `docs` of a folder, or in its like.
    in_usual_place: ByFolder,
    /// The project whose root document is in a folder.
    rooted: ByFolder,
    /// The project at the top of a repository, by its root.
    at_top: ByFolder,
}

impl ProjectFinder {
    pub(super) fn new(files: TrackedFiles) -> Self {
        let repositories = Arc::new(Repositories::new(files.clone()));
        let loader = ProjectLoader::new(files.clone(), Arc::clone(&repositories));
        let (stated, for_folder, builds, marked, in_usual_place, rooted, at_top) =
            Default::default();
        Self {
            files,
            repositories,
            loader,
            stated,
            for_folder,
            builds,
            marked,
            in_usual_place,
            rooted,
            at_top,
        }
    }

    /// Whether a file is the README of a repository that is not itself a source folder.
    pub(super) fn is_repository_readme(&self, path: &Path) -> bool {
        let Some(folder) = path.parent().filter(|_| is_readme(path)) else { return false };
        self.repositories.is_root(folder) && self.loader.project_at(folder).is_none()
    }

    /// The folder whose files are as much the user's own as the document is: its repository, or
    /// else the widest of its package, its project, the folder around its `docs` and the working
    /// directory.
    pub fn home(&self, document: &Path) -> PathBuf {
        let document = absolute_path(document);
        let folder = document.parent().unwrap_or(&document);
        if let Some(root) = self.repositories.root(folder) {
            return root.to_path_buf();
        }
        let around_docs = folder
            .ancestors()
            .find(|outer| is_docs_folder(outer))
            .and_then(Path::parent)
            .filter(|outer| outer.parent().is_some());
        let is_home = |outer: &&Path| {
            Some(*outer) == around_docs
                || self.repositories.stands_in_for_root(outer)
                || self.loader.project_at(outer).is_some()
        };
        folder.ancestors().filter(is_home).last().unwrap_or(folder).to_owned()
    }

    /// The project of the files in `folder`.
    pub fn project_for(
        &self,
        folder: &Path,
        settings: &SphinxSettings,
    ) -> Option<Arc<ProjectConfig>> {
        let Some(stated) = self.stated_project(settings) else { return self.search(folder) };
        let has_folder = |project: &Arc<ProjectConfig>| folder.starts_with(&project.sources.folder);
        if has_folder(&stated) {
            return Some(stated);
        }
        self.search(folder).filter(has_folder).or(Some(stated))
    }

    fn stated_project(&self, settings: &SphinxSettings) -> Option<Arc<ProjectConfig>> {
        let folder = settings.conf.as_ref().or(settings.source.as_ref())?;
        self.stated.get(&self.files, settings, || {
            let conf = match self.files.kind(folder)? {
                FileKind::File => Some(folder.clone()),
                FileKind::Folder => self.loader.conf_in(folder),
            };
            let source =
                settings.source.clone().or_else(|| self.loader.source_folder(conf.as_ref()?))?;
            let found = || {
                let project = self.search(&source).filter(|it| it.sources.folder == source)?;
                project.layout.as_ref()?.conf.clone()
            };
            let conf = conf.or_else(found);
            Some(self.loader.load(&Layout { source, conf, evidence: Evidence::Settings }))
        })
    }

    fn search(&self, folder: &Path) -> Option<Arc<ProjectConfig>> {
        self.for_folder.get(&self.files, folder.as_os_str(), || {
            let is_own = |layout: &Layout| folder.starts_with(&layout.source);
            (folder.ancestors().find_map(|outer| self.project_above(folder, outer)))
                .or_else(|| self.built_project(folder, is_own))
                .or_else(|| self.marked_project(folder))
                // Changelogs use Sphinx's roles too, and a build may copy pages from anywhere.
                .or_else(|| self.project_nearby(folder))
                .or_else(|| self.outermost_rooted_project(folder))
                .or_else(|| self.built_project(folder, |_| true))
                .or_else(|| self.project_at_top(folder))
        })
    }

    /// One `conf.py` may serve several of its subfolders, each with a root document of its own.
    fn project_above(&self, folder: &Path, conf_folder: &Path) -> Option<Arc<ProjectConfig>> {
        let project = self.loader.project_at(conf_folder)?;
        let is_subfolder = |inner: &&Path| inner.parent() == Some(conf_folder);
        let (sources, layout) = (&project.sources, project.layout.as_ref()?);
        let other = folder.ancestors().find(is_subfolder).filter(|&own| {
            is_subfolder(&&*layout.source)
                && own != layout.source
                && sources.has_root_in(own, &self.files)
        });
        let twin =
            other.map(|own| self.loader.load(&Layout { source: own.into(), ..layout.clone() }));
        twin.or(Some(project))
    }

    /// The first wanted project that a build file around `folder` names.
    fn built_project(
        &self,
        folder: &Path,
        is_wanted: impl Fn(&Layout) -> bool,
    ) -> Option<Arc<ProjectConfig>> {
        let has_build_files =
            |outer: &&Path| is_docs_folder(outer) || self.repositories.is_top(outer);
        self.surroundings(folder).filter(has_build_files).find_map(|outer| {
            let builds = self.builds.get(&self.files, outer, || self.builds_in(outer));
            Some(self.loader.load(builds.iter().find(|layout| is_wanted(layout))?))
        })
    }

    fn builds_in(&self, folder: &Path) -> Arc<[Layout]> {
        let layout = |file: &BuildFile, Invocation { conf_folder, source }| {
            let conf = self.loader.conf_in(&conf_folder)?;
            let source = source.or_else(|| self.loader.source_folder(&conf))?;
            Some(Layout {
                source,
                conf: Some(conf),
                evidence: Evidence::BuildFile(file.path.clone()),
            })
        };
        let build_files = BuildFile::all_in(&self.files, folder);
        let layouts = build_files.iter().flat_map(|file| {
            file.invocations(&self.files)
                .into_iter()
                .filter_map(|invocation| layout(file, invocation))
        });
        layouts.collect()
    }

    fn marked_project(&self, folder: &Path) -> Option<Arc<ProjectConfig>> {
        let mut marked = self.surroundings(folder).filter_map(|outer| {
            let load = || Some(self.loader.load(&markers::marked_layout(&self.files, outer)?));
            self.marked.get(&self.files, outer, load)
        });
        marked.find(|project| folder.starts_with(&project.sources.folder))
    }

    fn project_nearby(&self, folder: &Path) -> Option<Arc<ProjectConfig>> {
        let is_in_repository = self.repositories.root(folder).is_some();
        let is_around =
            |outer: &&Path| is_in_repository || *outer == folder || self.repositories.is_top(outer);
        self.surroundings(folder)
            .filter(is_around)
            .find_map(|outer| self.project_in_usual_place(outer))
    }

    fn project_in_usual_place(&self, top: &Path) -> Option<Arc<ProjectConfig>> {
        self.in_usual_place.get(&self.files, top, || {
            let places = DOCS_FOLDERS.iter().map(|name| top.join(name));
            let mut places =
                places.filter(|place| self.files.kind(place) == Some(FileKind::Folder));
            places.find_map(|place| {
                let project_at = |folder: &PathBuf| self.loader.project_at(folder);
                project_at(&place)
                    .or_else(|| self.loader.subfolders(&place).iter().find_map(project_at))
            })
        })
    }

    fn outermost_rooted_project(&self, folder: &Path) -> Option<Arc<ProjectConfig>> {
        let surroundings: Vec<_> = self.surroundings(folder).collect();
        surroundings.into_iter().rev().find_map(|source| self.rooted_project(source))
    }

    fn rooted_project(&self, source: &Path) -> Option<Arc<ProjectConfig>> {
        self.rooted.get(&self.files, source, || {
            let root = markers::toctree_root(&self.files, source)?;
            let (conf, evidence) = self.distant_conf(source).unzip();
            let evidence = evidence.unwrap_or(Evidence::Toctree(root));
            Some(self.loader.load(&Layout { source: source.to_owned(), conf, evidence }))
        })
    }

    /// A project with a `conf.py`, whose pages are in any folder at the top of the repository.
    fn project_at_top(&self, folder: &Path) -> Option<Arc<ProjectConfig>> {
        let root = self.repositories.root(folder)?;
        self.at_top.get(&self.files, &*root, || {
            let subfolders = self.loader.subfolders(&root);
            let mut projects = subfolders.iter().filter_map(|source| self.rooted_project(source));
            projects.find(|project| project.conf_path().is_some())
        })
    }

    /// A `conf.py` elsewhere in the repository that serves the pages in `source`.
    fn distant_conf(&self, source: &Path) -> Option<(PathBuf, Evidence)> {
        let serves = |folder: &Path| {
            let conf = self.loader.conf_in(folder).filter(|it| self.loader.is_for_sphinx(it))?;
            if let Some(project) = self.loader.project_at(folder) {
                return (project.sources.folder == source).then_some((conf, Evidence::Conf));
            }
            let mut build_files =
                self.surroundings(folder).flat_map(|outer| BuildFile::all_in(&self.files, outer));
            Some((conf, Evidence::BuildFile(build_files.find(|file| file.mentions(source))?.path)))
        };
        // The search passes over `_build`, where some keep their tools.
        let mut folders = VecDeque::from([source.join("_build"), self.repositories.top(source)]);
        for _ in 0..limits::CONF_SEARCH {
            let folder = folders.pop_front()?;
            if let Some(found) = serves(&folder) {
                return Some(found);
            }
            if folders.len() < limits::CONF_SEARCH {
                folders.extend(self.loader.subfolders(&folder));
            }
        }
        None
    }

    /// `folder` and those above it, as far as the top of any repository that it is in.
    fn surroundings<'p>(&self, folder: &'p Path) -> impl Iterator<Item = &'p Path> + use<'p> {
        let root = self.repositories.root(folder);
        folder
            .ancestors()
            .take_while(move |outer| root.as_ref().is_none_or(|it| outer.starts_with(it)))
    }
}

fn is_docs_folder(folder: &Path) -> bool {
    DOCS_FOLDERS.iter().any(|name| folder.ends_with(name))
}
