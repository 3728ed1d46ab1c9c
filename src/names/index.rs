//! What has been learnt by reading documents, for all projects of a run or of an editor.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::memo::Memo;
use crate::parallel::Threads;
use crate::project::{ProjectId, Workspace};
use crate::settings::Settings;
use crate::source::Files;

use super::includers::IncludeIndex;
use super::project_index::ProjectIndex;

/// The names and the includes of the documents in a workspace. Threads share it.
pub struct Index {
    pub workspace: Arc<Workspace>,
    pub includers: IncludeIndex,
    pub threads: Threads,
    projects: Memo<ProjectId, Option<Arc<ProjectIndex>>>,
}

impl Index {
    /// `run` has the documents that were named. They are searched for includes wherever they are.
    pub fn new(workspace: Workspace, threads: Threads, run: Vec<PathBuf>) -> Self {
        let workspace = Arc::new(workspace);
        let includers = IncludeIndex::new(Arc::clone(&workspace), threads.clone(), run);
        Self { workspace, includers, threads, projects: Memo::default() }
    }

    /// An index of `files` that works on the calling thread alone.
    pub fn over(files: Arc<dyn Files>) -> Self {
        Self::new(Workspace::new(files), Threads::new(Some(NonZeroUsize::MIN)), Vec::new())
    }

    /// The index of a file's project. One that was not found, but only presumed, has none.
    pub fn project(&self, path: &Path, settings: &Settings) -> Option<Arc<ProjectIndex>> {
        let project = || self.workspace.project(path, settings);
        let id = project().filter(|project| project.config.layout.is_some())?.id;
        // Asking again makes the project an input.
        self.projects.get(&self.workspace.files, &id, || {
            Some(Arc::new(ProjectIndex::new(
                project()?,
                self.workspace.clone(),
                self.threads.clone(),
            )))
        })
    }
}
