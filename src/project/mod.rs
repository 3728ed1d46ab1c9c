//! What lies around a document: its Sphinx project, and the files that include it.

mod includers;
mod memo;
mod parallel;
mod repository;

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use crate::dialect::{Dialect, Partial, SphinxConfig};
use crate::doctree::{self, Document};
use crate::settings::{DialectChoice, DocutilsSettings, Settings};
use crate::source::{Files, SourceFile, absolute_path};
use crate::syntax::{self, Context, SyntaxTree};
use crate::transforms;

pub use includers::{Includer, Manner};
pub use repository::{has_rst_suffix, is_foreign_folder};

use includers::{IncludeGraph, Scope};
use memo::Memo;
use repository::Repositories;

/// The files around the documents of one run. Threads share it, and it learns as it is asked.
pub struct Workspace<'w> {
    files: &'w dyn Files,
    /// The documents of the run, as they were named.
    run: Vec<PathBuf>,
    /// The places in `run`, by absolute path.
    places_in_run: OnceLock<FxHashMap<PathBuf, usize>>,
    threads: usize,
    repositories: Repositories<'w>,
    /// By scope, and by the folder of the settings that they were read with.
    include_graphs: Memo<(Scope, PathBuf), Arc<IncludeGraph>>,
}

/// How one document is read.
pub struct Reader<'w> {
    settings: &'w DocutilsSettings,
    dialect: Dialect,
    files: &'w dyn Files,
}

impl<'w> Workspace<'w> {
    pub fn new(files: &'w dyn Files, run: Vec<PathBuf>) -> Self {
        Self {
            files,
            run,
            places_in_run: OnceLock::new(),
            threads: 1,
            repositories: Repositories::new(files),
            include_graphs: Memo::default(),
        }
    }

    /// Lets it read other documents on that many threads.
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    pub fn files(&self) -> &'w dyn Files {
        self.files
    }

    /// The top folder of the checkout that an absolute `folder` is in.
    pub fn repository_root(&self, folder: &Path) -> Option<Arc<Path>> {
        self.repositories.root(folder)
    }

    /// Another document, if it can be read.
    pub fn load(&self, path: &Path, settings: &Settings) -> Option<Arc<SourceFile>> {
        let text = self.files.read_text(path, settings.docutils.input_encoding).ok()?;
        Some(SourceFile::new(path, text))
    }

    /// How the run names the file at an absolute path, if that is one of its documents.
    fn name_in_run(&self, path: &Path) -> Option<&Path> {
        let places = self
            .places_in_run
            .get_or_init(|| self.run.iter().map(|path| absolute_path(path)).zip(0..).collect());
        Some(&self.run[*places.get(path)?])
    }

    pub fn reader<'r>(&'r self, file: &SourceFile, settings: &'r Settings) -> Reader<'r> {
        let (names, language) = (&settings.names, &settings.docutils.language_code);
        let mut dialect = if settings.dialect == DialectChoice::Sphinx {
            let extensions = Partial { known: Vec::new(), has_unknown_part: true };
            Dialect::sphinx(SphinxConfig { extensions, ..SphinxConfig::default() }, names, language)
        } else {
            Dialect::docutils(names, language)
        };
        dialect.has_pep_header = match settings.dialect {
            DialectChoice::Auto => file.text().starts_with("PEP: "),
            choice => choice == DialectChoice::Pep,
        };
        Reader { settings: &settings.docutils, dialect, files: self.files }
    }
}

impl<'w> Reader<'w> {
    /// Makes it take included files from `files`, such as an [`Overlay`](crate::source::Overlay).
    pub fn through(self, files: &'w dyn Files) -> Self {
        Self { files, ..self }
    }

    pub fn context<'a>(&'a self, arena: &'a Bump) -> Context<'a> {
        Context { arena, settings: self.settings, dialect: &self.dialect, files: self.files }
    }

    /// Parses and transforms `file`, and lends both trees to `inspect`.
    pub fn read<T>(
        &self,
        file: &Arc<SourceFile>,
        inspect: impl for<'a> FnOnce(&'a SyntaxTree<'a>, &Document<'a>) -> T,
    ) -> T {
        crate::source::with_arena(|arena| {
            let context = self.context(arena);
            let syntax = syntax::parse(context, file);
            let mut document = doctree::build(context, &syntax);
            transforms::apply(&mut document);
            inspect(&syntax, &document)
        })
    }
}
