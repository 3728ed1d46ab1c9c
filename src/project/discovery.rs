//! Finds the Sphinx project that a file belongs to. All paths are absolute.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::dialect::is_in_catalogue;
use crate::memo::{Memo, TrackedFiles};
use crate::python::Conf;
use crate::python::search_path::{SearchPath, active_environments};
use crate::source::{FileKind, Files, absolute_path};

use super::config::ProjectConfig;
use super::repository::{Repositories, is_foreign_folder};
use super::sources::Sources;

const CONF: &str = "conf.py";

/// Where a repository keeps its documentation: `conf.py` is in one of these, or one level down.
const DOCS_FOLDERS: &[&str] =
    &["docs", "doc", "Doc", "Docs", "documentation", "Documentation", "manual", "sphinx", "source"];

/// The usual names of a source folder, the likeliest first.
const SOURCE_FOLDERS: &[&str] = &["source", "src", "sources", "en", "html", "rst", "content"];

/// What marks the top folder of a Python package.
const PACKAGE_MARKS: &[&str] = &["pyproject.toml", "setup.py", "setup.cfg", "PKG-INFO"];

/// A project, or none, for each folder that has been asked about.
type ByFolder = Memo<PathBuf, Option<Arc<ProjectConfig>>>;

/// Searches the folders around a file for its `conf.py`.
pub struct ProjectFinder {
    files: TrackedFiles,
    pub repositories: Repositories,
    /// The project of the files in a folder. Bytes are quicker to hash than a path's components.
    for_folder: Memo<OsString, Option<Arc<ProjectConfig>>>,
    /// The project of the `conf.py` in a folder.
    at_folder: ByFolder,
    /// By source folder: the further projects of a `conf.py` that serves several.
    sharing_conf: ByFolder,
    /// The project in the `docs` of a folder, or in its like.
    in_usual_place: ByFolder,
    /// Whether each folder is the top of a Python package.
    packages: Memo<PathBuf, bool>,
}

impl ProjectFinder {
    pub(super) fn new(files: TrackedFiles) -> Self {
        let repositories = Repositories::new(files.clone());
        let (for_folder, at_folder, sharing_conf, in_usual_place, packages) = Default::default();
        Self { files, repositories, for_folder, at_folder, sharing_conf, in_usual_place, packages }
    }

    /// Whether a file is the README of a package, or of a repository that is no Sphinx project.
    pub(super) fn is_top_readme(&self, path: &Path) -> bool {
        let Some(folder) = path.parent().filter(|_| is_readme(path)) else { return false };
        let is_repository = || self.repositories.root(folder).is_some_and(|root| *root == *folder);
        self.is_package(folder) || (is_repository() && self.project_at(folder).is_none())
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
        let is_docs = |outer: &&Path| DOCS_FOLDERS.iter().any(|name| outer.ends_with(name));
        let around_docs = folder
            .ancestors()
            .find(is_docs)
            .and_then(Path::parent)
            .filter(|outer| outer.parent().is_some());
        let is_home = |outer: &&Path| {
            Some(*outer) == around_docs || self.is_top(outer) || self.project_at(outer).is_some()
        };
        folder.ancestors().filter(is_home).last().unwrap_or(folder).to_owned()
    }

    /// The project of the files in `folder`.
    pub fn project_for(&self, folder: &Path) -> Option<Arc<ProjectConfig>> {
        self.for_folder.get(&self.files, folder.as_os_str(), || {
            let above = folder.ancestors().find_map(|outer| self.project_above(folder, outer));
            above.or_else(|| self.project_nearby(folder))
        })
    }

    /// One `conf.py` may serve several of its subfolders, each with a root document of its own.
    fn project_above(&self, folder: &Path, conf_folder: &Path) -> Option<Arc<ProjectConfig>> {
        let project = self.project_at(conf_folder)?;
        let is_subfolder = |inner: &&Path| inner.parent() == Some(conf_folder);
        let first = &*project.sources.folder;
        let other = folder
            .ancestors()
            .find(is_subfolder)
            .filter(|&own| is_subfolder(&first) && own != first);
        let twin = other.and_then(|own| {
            self.sharing_conf.get(&self.files, own, || {
                let conf = &project.conf;
                let sources = Sources::new(own.to_owned(), conf);
                self.has(&sources, sources.root_document.as_ref()?)
                    .then(|| Arc::new(ProjectConfig::new(conf_folder.join(CONF), conf, sources)))
            })
        });
        twin.or(Some(project))
    }

    fn project_nearby(&self, folder: &Path) -> Option<Arc<ProjectConfig>> {
        let root = self.repositories.root(folder);
        let is_around = |outer: &&Path| match &root {
            Some(root) => outer.starts_with(root),
            None => *outer == folder || self.is_top(outer),
        };
        folder.ancestors().filter(is_around).find_map(|outer| self.project_in_usual_place(outer))
    }

    fn project_in_usual_place(&self, top: &Path) -> Option<Arc<ProjectConfig>> {
        self.in_usual_place.get(&self.files, top, || {
            let places = DOCS_FOLDERS.iter().map(|name| top.join(name));
            let mut places =
                places.filter(|place| self.files.kind(place) == Some(FileKind::Folder));
            places.find_map(|place| {
                let below =
                    || self.subfolders(&place).iter().find_map(|inner| self.project_at(inner));
                self.project_at(&place).or_else(below)
            })
        })
    }

    /// The project of the `conf.py` in `folder`, unless that is just a module of the same name.
    fn project_at(&self, folder: &Path) -> Option<Arc<ProjectConfig>> {
        self.at_folder.get(&self.files, folder, || {
            let conf_path = folder.join(CONF);
            self.files.kind(&conf_path).filter(|&kind| kind == FileKind::File)?;
            let conf = self.read_conf(folder);
            let mut sources = Sources::new(folder.to_owned(), &conf);
            sources.folder = self.source_folder(&sources, &conf)?;
            if sources.root_document.as_deref() == Some("index") && !self.has(&sources, "index") {
                // Sphinx falls back on the name that it once preferred.
                sources.root_document = self.has(&sources, "contents").then(|| "contents".into());
            }
            Some(Arc::new(ProjectConfig::new(conf_path, &conf, sources)))
        })
    }

    fn read_conf(&self, folder: &Path) -> Arc<Conf> {
        let root = self.repositories.root(folder);
        let package = || folder.ancestors().find(|outer| self.is_top(outer));
        let top = root.as_deref().or_else(package).unwrap_or(folder);
        let search_path = SearchPath::new(&self.files, top, folder, active_environments());
        Arc::new(Conf::read(&self.files, &folder.join(CONF), search_path, &is_in_catalogue))
    }

    /// Mostly it is the folder of `conf.py`, but `sphinx-build -c` sets the two apart.
    fn source_folder(&self, sources: &Sources, conf: &Conf) -> Option<PathBuf> {
        let (own, root) = (&sources.folder, sources.root_document.as_deref().unwrap_or("index"));
        let has_root = |folder: &PathBuf| sources.file_named(root, folder, &self.files).is_some();
        if has_root(own) {
            return Some(own.clone());
        }
        let is_document = |path: &Path| sources.format_of(path).is_some() && !is_readme(path);
        let has_documents = self.files.list(own).iter().any(|entry| is_document(&entry.path));
        let mut places: Vec<_> = SOURCE_FOLDERS.iter().map(|name| own.join(name)).collect();
        if !has_documents {
            ["extensions", "project", "html_theme"].iter().find_map(|name| conf.get(name))?;
            let parent = own.parent().unwrap_or(own);
            places.push(parent.to_owned());
            places.extend(SOURCE_FOLDERS.iter().map(|name| parent.join(name)));
            places.extend(self.subfolders(own));
        }
        places.into_iter().find(has_root).or_else(|| has_documents.then(|| own.clone()))
    }

    fn has(&self, sources: &Sources, name: &str) -> bool {
        sources.file_named(name, &sources.folder, &self.files).is_some()
    }

    /// Those with the usual names of a source folder come first.
    fn subfolders(&self, folder: &Path) -> Vec<PathBuf> {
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

    /// Whether `folder` stands in for the top of a repository, where there is none.
    fn is_top(&self, folder: &Path) -> bool {
        folder.parent().is_some()
            && (folder == absolute_path(Path::new("")) || self.is_package(folder))
    }

    fn is_package(&self, folder: &Path) -> bool {
        let has = |mark: &&str| self.files.kind(&folder.join(mark)).is_some();
        self.packages.get(&self.files, folder, || PACKAGE_MARKS.iter().any(has))
    }
}

fn is_readme(path: &Path) -> bool {
    path.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("readme"))
}
