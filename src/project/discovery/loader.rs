//! Makes a project of a layout, and finds the pages that go with a `conf.py`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::dialect::is_in_catalogue;
use crate::memo::{Memo, TrackedFiles};
use crate::project::config::ProjectConfig;
use crate::project::layout::{Evidence, Layout};
use crate::project::repository::{Repositories, is_foreign_folder, is_readme};
use crate::project::sources::Sources;
use crate::python::Conf;
use crate::python::search_path::{SearchPath, active_environments};
use crate::source::{FileKind, Files};

/// `conf.py`, and the templates that a build makes it from.
const CONF_NAMES: &[&str] = &["conf.py", "conf.py.in", "conf.py.cmake"];

/// The usual names of a source folder, the likeliest first.
const SOURCE_FOLDERS: &[&str] = &["source", "src", "sources", "en", "html", "rst", "content"];

/// Reads each `conf.py` once, however many projects it serves.
pub struct ProjectLoader {
    files: TrackedFiles,
    repositories: Arc<Repositories>,
    confs: Memo<PathBuf, Arc<Conf>>,
    projects: Memo<Layout, Arc<ProjectConfig>>,
    /// The project of the `conf.py` in a folder.
    at_folder: Memo<PathBuf, Option<Arc<ProjectConfig>>>,
}

impl ProjectLoader {
    pub fn new(files: TrackedFiles, repositories: Arc<Repositories>) -> Self {
        let (confs, projects, at_folder) = Default::default();
        Self { files, repositories, confs, projects, at_folder }
    }

    pub fn load(&self, layout: &Layout) -> Arc<ProjectConfig> {
        self.projects.get(&self.files, layout, || {
            let conf = layout.conf.as_ref().map(|path| self.conf(path));
            let conf = conf.unwrap_or_else(|| Arc::new(Conf::unknown()));
            Arc::new(ProjectConfig::new(layout.clone(), conf, &self.files, &self.repositories))
        })
    }

    /// The `conf.py` in `folder`, or its template.
    pub fn conf_in(&self, folder: &Path) -> Option<PathBuf> {
        let mut paths = CONF_NAMES.iter().map(|name| folder.join(name));
        paths.find(|path| self.files.kind(path) == Some(FileKind::File))
    }

    /// The project of the `conf.py` in `folder`, unless it has no pages at a usual place.
    pub fn project_at(&self, folder: &Path) -> Option<Arc<ProjectConfig>> {
        self.at_folder.get(&self.files, folder, || {
            let conf = self.conf_in(folder)?;
            let source = self.source_folder(&conf)?;
            Some(self.load(&Layout { source, conf: Some(conf), evidence: Evidence::Conf }))
        })
    }

    /// Mostly it is the folder of `conf.py`, but `sphinx-build -c` sets the two apart.
    pub fn source_folder(&self, conf_path: &Path) -> Option<PathBuf> {
        let own = conf_path.parent()?;
        let sources = Sources::new(own.to_owned(), &self.conf(conf_path));
        let has_root = |folder: &PathBuf| sources.has_root_in(folder, &self.files);
        if has_root(&sources.folder) {
            return Some(sources.folder);
        }
        let is_document = |path: &Path| sources.format_of(path).is_some() && !is_readme(path);
        let has_documents = self.files.list(own).iter().any(|entry| is_document(&entry.path));
        let mut places: Vec<_> = SOURCE_FOLDERS.iter().map(|name| own.join(name)).collect();
        if !has_documents {
            self.is_for_sphinx(conf_path).then_some(())?;
            let parent = own.parent().unwrap_or(own);
            places.push(parent.to_owned());
            places.extend(SOURCE_FOLDERS.iter().map(|name| parent.join(name)));
            places.extend(self.subfolders(own));
        }
        places.into_iter().find(has_root).or_else(|| has_documents.then(|| own.to_owned()))
    }

    /// Whether a `conf.py` is more than a module of the same name.
    pub fn is_for_sphinx(&self, conf_path: &Path) -> bool {
        let conf = self.conf(conf_path);
        ["extensions", "project", "html_theme"].iter().any(|name| conf.get(name).is_some())
    }

    /// Those with the usual names of a source folder come first.
    pub fn subfolders(&self, folder: &Path) -> Vec<PathBuf> {
        let entries = self.files.list(folder).into_iter();
        let folders =
            entries.filter(|entry| entry.kind == FileKind::Folder).map(|entry| entry.path);
        let mut folders: Vec<_> = folders.filter(|path| !is_foreign_folder(path)).collect();
        folders.sort_by_cached_key(|path| {
            let rank = SOURCE_FOLDERS.iter().position(|name| path.ends_with(name));
            (rank.unwrap_or(usize::MAX), path.clone())
        });
        folders
    }

    fn conf(&self, path: &Path) -> Arc<Conf> {
        self.confs.get(&self.files, path, || {
            let folder = path.parent().unwrap_or(path);
            let top = self.repositories.top(folder);
            let search_path = SearchPath::new(&self.files, &top, folder, active_environments());
            Arc::new(Conf::read(&self.files, path, search_path, &is_in_catalogue))
        })
    }
}
