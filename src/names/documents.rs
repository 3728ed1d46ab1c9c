//! The documents of a project, by name. Listing them reads none.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::project::{BuildStatus, Glob, SphinxProject, Workspace};
use crate::source::Files;

use super::suggestion::{self, equal_range};

/// The pages that every build makes, and that a toctree may list.
pub const BUILT_IN_PAGES: &[&str] = &["genindex", "modindex", "search"];

/// The files that a project builds or may build.
pub struct Documents {
    /// The absolute path of each, by name.
    pub paths: BTreeMap<String, PathBuf>,
    /// The links to documents and to folders of them, by the real path that each leads to.
    links: BTreeMap<PathBuf, PathBuf>,
    /// The names sorted by folder, and sorted by their last part. Only suggestions need these.
    sorted: OnceLock<[Vec<String>; 2]>,
    project: Arc<SphinxProject>,
    workspace: Arc<Workspace>,
}

impl Documents {
    pub(super) fn list(project: Arc<SphinxProject>, workspace: Arc<Workspace>) -> Self {
        let sources = &project.config.sources;
        let (paths, links) = sources.documents(&workspace.files);
        let links =
            links.into_iter().map(|link| (workspace.files.real_path(&link), link)).collect();
        let paths =
            paths.into_iter().filter_map(|path| Some((sources.name_of(&path)?, path))).collect();
        Self { paths, links, sorted: OnceLock::new(), project, workspace }
    }

    /// Whether a build has, or may have, a document of that name.
    pub fn contains(&self, name: &str) -> bool {
        let is_built = |path: PathBuf| self.project.config.sources.status(&path).may_be_built();
        // The list leaves out folders such as `_build`, which Sphinx does enter.
        self.paths.contains_key(name) || self.file_named(name).is_some_and(is_built)
    }

    /// Whether there is a file at an absolute path, which the build is certain to read.
    pub fn is_built(&self, path: &Path) -> bool {
        self.project.config.sources.status(path) == BuildStatus::Built
            && self.workspace.files.kind(path).is_some()
    }

    /// Whether a toctree may list `name`.
    pub fn has_page(&self, name: &str) -> bool {
        BUILT_IN_PAGES.contains(&name) || self.contains(name)
    }

    /// The file that would be the document `name`, even if it is excluded.
    pub fn file_named(&self, name: &str) -> Option<PathBuf> {
        let sources = &self.project.config.sources;
        sources.file_named(name, &sources.folder, &self.workspace.files)
    }

    /// The path through a link under which a build reads the file at `path`.
    pub fn linked_path(&self, path: &Path) -> Option<PathBuf> {
        let real_path = (!self.links.is_empty()).then(|| self.workspace.files.real_path(path))?;
        let mut linked = real_path.ancestors().filter_map(|target| {
            let inner = real_path.strip_prefix(target).ok()?;
            Some(self.links.get(target)?.iter().chain(inner).collect::<PathBuf>())
        });
        linked.find(|path| self.project.config.sources.status(path).may_be_built())
    }

    /// The names that a pattern matches.
    pub fn matching(&self, pattern: &Glob) -> impl Iterator<Item = &str> {
        let start = pattern.start();
        let names = self.paths.range(start.clone()..).map(|(name, _)| &**name);
        names.take_while(move |name| name.starts_with(&start)).filter(|name| pattern.matches(name))
    }

    /// A document in the same folder that is spelt alike, or else one so named in another folder.
    pub fn nearest(&self, missing: &str) -> Option<&str> {
        let [by_folder, by_stem] = self.sorted.get_or_init(|| {
            [folder, stem].map(|part| {
                let mut names: Vec<_> = self.paths.keys().cloned().collect();
                names.sort_by(|left, right| part(left).cmp(part(right)));
                names
            })
        });
        let neighbours = equal_range(by_folder, |name| folder(name).cmp(folder(missing)));
        let neighbour =
            suggestion::nearest_item(stem(missing), neighbours, |it| stem(it), |_| true);
        neighbour.map(String::as_str).or_else(|| {
            match equal_range(by_stem, |name| stem(name).cmp(stem(missing))) {
                [only] => Some(only),
                namesakes => suggestion::nearest(missing, namesakes),
            }
        })
    }
}

fn folder(name: &str) -> &str {
    name.rsplit_once('/').map_or("", |(folder, _)| folder)
}

/// The last part of a document's name.
pub(super) fn stem(name: &str) -> &str {
    name.rsplit_once('/').map_or(name, |(_, stem)| stem)
}
