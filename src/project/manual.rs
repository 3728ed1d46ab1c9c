//! A Sphinx project as it is read under one set of settings, and all that is learnt of it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::dialect::{Dialect, Sphinx, Unseen};
use crate::settings::{DocutilsSettings, Settings};
use crate::source::{FileKind, SourceFile};

use super::closest::DocumentNames;
use super::glob::Glob;
use super::memo::Memo;
use super::{Index, Project, Reader, Record, Workspace};

/// The pages that every build has, and that a toctree may list.
pub const SUPPLIED_PAGES: &[&str] = &["genindex", "modindex", "search"];

pub struct Manual {
    pub project: Arc<Project>,
    pub(super) settings: DocutilsSettings,
    pub(super) dialect: Dialect,
    documents: OnceLock<BTreeMap<String, PathBuf>>,
    names: OnceLock<DocumentNames>,
    /// By absolute path. `None` for a document that cannot be read.
    records: Memo<PathBuf, Option<Arc<Record>>>,
    index: OnceLock<Index>,
}

/// How sure it is that a build will miss what is not found here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Absence {
    /// Something unseen may well supply it.
    Unknowable,
    /// Something unseen could, but nothing suggests that it does.
    Likely,
    Certain,
}

impl Manual {
    pub(super) fn new(project: Arc<Project>, settings: &Settings) -> Self {
        let (mut docutils, defaults) = (settings.docutils.clone(), DocutilsSettings::default());
        docutils.input_encoding = project.encoding_under(&docutils);
        if let Some(language) = &project.language
            && docutils.language_code == defaults.language_code
        {
            docutils.language_code.clone_from(language);
        }
        Self {
            dialect: Dialect::sphinx(
                project.config.clone(),
                &settings.names,
                &docutils.language_code,
            ),
            project,
            settings: docutils,
            documents: OnceLock::new(),
            names: OnceLock::new(),
            records: Memo::default(),
            index: OnceLock::new(),
        }
    }

    /// The same manual without its index, and with just the records that still hold.
    pub(super) fn keeping(&self, holds: impl Fn(&Record) -> bool) -> Self {
        let renew = |_: &_, record: &Option<Arc<Record>>| {
            record.clone().filter(|record| holds(record)).map(Some)
        };
        Self {
            project: Arc::clone(&self.project),
            settings: self.settings.clone(),
            dialect: self.dialect.clone(),
            documents: self.documents.clone(),
            names: OnceLock::new(),
            records: self.records.filter_map(renew),
            index: OnceLock::new(),
        }
    }

    pub fn sphinx(&self) -> &Sphinx {
        self.dialect.as_sphinx().expect("a manual is read as Sphinx")
    }

    /// The absolute path of each document, by name. No document is read for this.
    pub fn documents(&self, workspace: &Workspace<'_>) -> &BTreeMap<String, PathBuf> {
        self.documents.get_or_init(|| {
            let sources = &self.project.sources;
            let paths = sources.documents(workspace.files).into_iter();
            paths.filter_map(|path| Some((sources.name_of(&path)?, path))).collect()
        })
    }

    /// The names of the documents that a pattern matches.
    pub fn matching(
        &self,
        pattern: &Glob,
        workspace: &Workspace<'_>,
    ) -> impl Iterator<Item = &str> {
        let start = pattern.start();
        let names = self.documents(workspace).range(start.clone()..).map(|(name, _)| &**name);
        names.take_while(move |name| name.starts_with(&start)).filter(|name| pattern.matches(name))
    }

    /// The document that a `missing` name is most likely meant for.
    pub fn nearest_document(&self, missing: &str, workspace: &Workspace<'_>) -> Option<&str> {
        let names = || DocumentNames::new(self.documents(workspace).keys().cloned());
        self.names.get_or_init(names).nearest(missing)
    }

    pub fn has_document(&self, name: &str, workspace: &Workspace<'_>) -> bool {
        // The list leaves out folders such as `_build`, which Sphinx does enter.
        self.documents(workspace).contains_key(name)
            || self
                .file_named(name, workspace)
                .is_some_and(|path| self.project.sources.standing(&path).may_be_built())
    }

    /// Whether a toctree may list `name`.
    pub fn has_page(&self, name: &str, workspace: &Workspace<'_>) -> bool {
        SUPPLIED_PAGES.contains(&name) || self.has_document(name, workspace)
    }

    /// The file that would be the document `name`, even if it is excluded.
    pub fn file_named(&self, name: &str, workspace: &Workspace<'_>) -> Option<PathBuf> {
        self.project.sources.file_named(name, &self.project.sources.folder, workspace.files)
    }

    /// The first call reads every document that has no record yet.
    pub fn index(&self, workspace: &Workspace<'_>) -> &Index {
        self.index.get_or_init(|| Index::new(self, workspace))
    }

    /// Spares the index the parse of a document.
    pub fn keep(&self, record: &Arc<Record>) {
        self.records.get(&record.document.path, || Some(Arc::clone(record)));
    }

    pub(super) fn record(&self, path: &Path, workspace: &Workspace<'_>) -> Option<Arc<Record>> {
        self.records.get(path, || {
            let text = workspace.files.read_text(path, self.settings.input_encoding).ok()?;
            let reader = Reader::within(self, workspace.files);
            Some(reader.read(&SourceFile::new(path, text), |syntax, tree| {
                Arc::new(Record::new(self, syntax, tree))
            }))
        })
    }

    /// What it amounts to that there is no file at an absolute path.
    pub fn absence(&self, path: &Path, workspace: &Workspace<'_>) -> Absence {
        let (project, sphinx, repositories) =
            (&self.project, self.sphinx(), &workspace.repositories);
        let top = &project.sources.folder;
        let is_ignored = repositories.ignores(path, FileKind::File)
            && !repositories.ignores(top, FileKind::Folder);
        if is_ignored {
            Absence::Unknowable
        } else if project.conf_path.is_none() {
            Absence::Certain
        } else if sphinx.adds(Unseen::Documents) || project.config.extensions.has_unknown_part {
            Absence::Unknowable
        } else if project.may_write_files
            // Without a repository, no `.gitignore` tells what an unknown extension makes.
            || (sphinx.has_unknown_extension() && repositories.root(top).is_none())
        {
            Absence::Likely
        } else {
            Absence::Certain
        }
    }

    /// A project's own extension often writes a file to be included, and removes it again.
    pub fn absence_of_included(&self, path: &Path, workspace: &Workspace<'_>) -> Absence {
        let may_be_written =
            self.project.conf_path.is_some() && self.sphinx().has_unknown_extension();
        self.absence(path, workspace).min(if may_be_written {
            Absence::Likely
        } else {
            Absence::Certain
        })
    }

    pub fn absence_of_document(&self, name: &str, workspace: &Workspace<'_>) -> Absence {
        let top = &self.project.sources.folder;
        // An unknown extension may read a format of its own.
        if self.sphinx().has_unknown_extension() && workspace.has_any_format(&top.join(name)) {
            return Absence::Unknowable;
        }
        let paths = self.project.sources.paths_for(name, top);
        paths.map(|path| self.absence(&path, workspace)).min().unwrap_or(Absence::Certain)
    }
}
