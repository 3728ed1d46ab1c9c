//! The summaries of one project, and the table that is made from them.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::doctree::Document;
use crate::memo::{Memo, Tracked};
use crate::parallel::Threads;
use crate::project::{Reader, SourceFormat, SphinxProject, Workspace};
use crate::source::{Files, SourceFile};
use crate::syntax::SyntaxTree;

use super::autodoc::{self, DocstringVisitor};
use super::documents::Documents;
use super::inventory::Inventories;
use super::python_code::PythonCode;
use super::summary::Summary;
use super::table::NameTable;
use super::vocabulary::Vocabulary;

/// For fewer documents, a thread costs more than it saves.
pub(super) const DOCUMENTS_PER_THREAD: usize = 16;

/// What is known of the documents of one project. Each part is made when it is first asked for.
pub struct ProjectIndex {
    pub project: Arc<SphinxProject>,
    pub workspace: Arc<Workspace>,
    pub code: PythonCode,
    threads: Threads,
    documents: Memo<(), Arc<Documents>>,
    /// By absolute path. `None` for a document that cannot be read.
    summaries: Memo<PathBuf, Option<Arc<Summary>>>,
    table: Memo<(), Arc<NameTable>>,
    inventories: Memo<(), Arc<Inventories>>,
    vocabulary: Memo<(), Option<Arc<Vocabulary>>>,
}

impl ProjectIndex {
    pub(super) fn new(
        project: Arc<SphinxProject>,
        workspace: Arc<Workspace>,
        threads: Threads,
    ) -> Self {
        let (documents, summaries, table, inventories, vocabulary) = Default::default();
        let code = PythonCode::new(Arc::clone(&project), Arc::clone(&workspace));
        Self {
            project,
            workspace,
            code,
            threads,
            documents,
            summaries,
            table,
            inventories,
            vocabulary,
        }
    }

    pub fn documents(&self) -> Arc<Documents> {
        let list = || Documents::list(Arc::clone(&self.project), Arc::clone(&self.workspace));
        self.documents.get(&self.workspace.files, &(), || Arc::new(list()))
    }

    /// The table of names. It reads each document that has no current summary.
    pub fn table(&self) -> Arc<NameTable> {
        let Self { project, workspace, .. } = self;
        self.table.get(&workspace.files, &(), || {
            let (documents, sources) = (self.documents(), &project.config.sources);
            let is_rst = |path: &&PathBuf| sources.format_of(path) == Some(SourceFormat::Rst);
            let paths: Vec<_> = documents.paths.values().filter(is_rst).collect();
            let read = |path: &&PathBuf| workspace.files.track(|| self.summary(path));
            let summaries = self.threads.map(&paths, DOCUMENTS_PER_THREAD, read);
            let summaries = summaries.into_iter().map(Tracked::into_value).collect();
            Arc::new(NameTable::new(summaries, &documents, project, workspace))
        })
    }

    pub fn inventories(&self) -> Arc<Inventories> {
        let load = || Arc::new(Inventories::load(&self.project, &self.workspace));
        self.inventories.get(&self.workspace.files, &(), load)
    }

    /// The words of the repository, if all of them can be known.
    pub(super) fn vocabulary(&self) -> Option<Arc<Vocabulary>> {
        let read = || Vocabulary::read(&self.project, &self.workspace, &self.threads);
        self.vocabulary.get(&self.workspace.files, &(), || read().map(Arc::new))
    }

    /// The inventories, if a reference has needed them.
    pub fn loaded_inventories(&self) -> Option<Arc<Inventories>> {
        self.inventories.peek(&self.workspace.files, &())
    }

    /// The summary of a document that has just been read, with what autodoc adds to it.
    pub fn summarize<'a>(
        &self,
        syntax: &'a SyntaxTree<'a>,
        tree: &Document<'a>,
        visit: &mut DocstringVisitor<'_>,
    ) -> Summary {
        autodoc::summarize(&self.code, syntax, tree, visit)
    }

    /// Stores the summary of a document that was read for another purpose, so that the table need
    /// not parse it again.
    pub fn offer(&self, path: &PathBuf, summary: Tracked<Option<Arc<Summary>>>) {
        self.summaries.offer(&self.workspace.files, path, summary);
    }

    fn summary(&self, path: &Path) -> Option<Arc<Summary>> {
        let (project, files) = (&self.project, &self.workspace.files);
        self.summaries.get(files, path, || {
            let file =
                SourceFile::new(path, files.read_text(path, project.settings.input_encoding).ok()?);
            let reader = Reader::within(project, files);
            Some(reader.read(&file, |syntax, tree| {
                Arc::new(self.summarize(syntax, tree, &mut |_, _, _| {}))
            }))
        })
    }
}
