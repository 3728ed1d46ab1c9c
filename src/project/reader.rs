//! Takes one text through the parser and the transforms.

use std::borrow::Cow;
use std::sync::Arc;

use bumpalo::Bump;

use crate::dialect::{Dialect, DocstringContext};
use crate::doctree::{self, Document};
use crate::settings::DocutilsSettings;
use crate::source::{Files, SourceFile, with_arena};
use crate::syntax::{self, Context, SyntaxTree};
use crate::transforms;

use super::sphinx_project::SphinxProject;

/// The settings, the dialect and the files that one document is read with.
pub struct Reader<'w> {
    /// The project by whose rules it reads, if any.
    pub project: Option<Arc<SphinxProject>>,
    /// The settings for when there is no project, which has its own.
    pub(super) settings: Cow<'w, DocutilsSettings>,
    pub(super) dialect: Dialect,
    pub(super) files: &'w dyn Files,
}

impl<'w> Reader<'w> {
    /// Reads as a build of `project` does, even a file that by itself is read in another way.
    pub fn within(project: &'w Arc<SphinxProject>, files: &'w dyn Files) -> Self {
        let (settings, dialect) = (Cow::Borrowed(&project.settings), project.dialect.clone());
        Self { project: Some(Arc::clone(project)), settings, dialect, files }
    }

    /// Makes it take included files from `files`, such as an [`Overlay`](crate::source::Overlay).
    pub fn through(self, files: &'w dyn Files) -> Self {
        Self { files, ..self }
    }

    /// Makes it read only those directives that the formatter lays out.
    pub fn for_formatter(self) -> Self {
        Self { dialect: self.dialect.for_formatter(), ..self }
    }

    /// Makes it read a docstring that a page shows.
    pub fn for_docstring(mut self, context: &Arc<DocstringContext>) -> Self {
        self.dialect.docstring = Some(Arc::clone(context));
        self
    }

    /// What the parser needs, with its trees going into `arena`.
    pub fn context<'a>(&'a self, arena: &'a Bump) -> Context<'a> {
        let settings = self.project.as_ref().map_or(&*self.settings, |project| &project.settings);
        Context { arena, settings, dialect: &self.dialect, files: self.files }
    }

    /// Parses `file`, and lends its syntax tree to `inspect`.
    pub fn parse<T>(
        &self,
        file: &Arc<SourceFile>,
        inspect: impl for<'a> FnOnce(&'a SyntaxTree<'a>, Context<'a>) -> T,
    ) -> T {
        with_arena(|arena| inspect(&syntax::parse(self.context(arena), file), self.context(arena)))
    }

    /// Parses and transforms `file`, and lends both trees to `inspect`.
    pub fn read<T>(
        &self,
        file: &Arc<SourceFile>,
        inspect: impl for<'a> FnOnce(&'a SyntaxTree<'a>, &Document<'a>) -> T,
    ) -> T {
        self.parse(file, |syntax, context| {
            let mut document = doctree::build(context, syntax);
            transforms::apply(&mut document);
            inspect(syntax, &document)
        })
    }
}
