//! What lies around a document: its Sphinx project, and the files that include it.

use std::path::PathBuf;
use std::sync::Arc;

use bumpalo::Bump;

use crate::dialect::Dialect;
use crate::doctree::{self, Document};
use crate::settings::{DialectChoice, DocutilsSettings, Settings};
use crate::source::{Files, SourceFile};
use crate::syntax::{self, Context, SyntaxTree};
use crate::transforms;

/// The files around the documents of one run. Threads share it, and it learns as it is asked.
pub struct Workspace<'w> {
    files: &'w dyn Files,
    /// The documents of the run.
    pub run: Vec<PathBuf>,
}

/// How one document is read.
pub struct Reader<'w> {
    settings: &'w DocutilsSettings,
    dialect: Dialect,
    files: &'w dyn Files,
}

impl<'w> Workspace<'w> {
    pub fn new(files: &'w dyn Files, run: Vec<PathBuf>) -> Self {
        Self { files, run }
    }

    pub fn reader<'r>(&'r self, file: &SourceFile, settings: &'r Settings) -> Reader<'r> {
        let mut dialect = Dialect::docutils(&settings.docutils.language_code);
        dialect.has_pep_header = match settings.dialect {
            DialectChoice::Auto => file.text().starts_with("PEP: "),
            choice => choice == DialectChoice::Pep,
        };
        Reader { settings: &settings.docutils, dialect, files: self.files }
    }
}

impl Reader<'_> {
    pub fn context<'a>(&'a self, arena: &'a Bump) -> Context<'a> {
        Context { arena, settings: self.settings, dialect: &self.dialect, files: self.files }
    }

    /// Parses and transforms `file`, and lends both trees to `inspect`.
    pub fn read<T>(
        &self,
        file: &Arc<SourceFile>,
        inspect: impl for<'a> FnOnce(&'a SyntaxTree<'a>, &Document<'a>) -> T,
    ) -> T {
        let arena = Bump::new();
        let context = self.context(&arena);
        let syntax = syntax::parse(context, file);
        let mut document = doctree::build(context, &syntax);
        transforms::apply(&mut document);
        inspect(&syntax, &document)
    }
}
