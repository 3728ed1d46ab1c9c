//! Takes one document through the parser and the transforms.

use std::borrow::Cow;
use std::sync::Arc;

use bumpalo::Bump;

use crate::dialect::Dialect;
use crate::doctree::{self, Document};
use crate::settings::{DialectChoice, DocutilsSettings, NameSettings, Settings};
use crate::source::{Files, SourceFile, chars, ends_line};
use crate::syntax::{self, Context, SyntaxTree};
use crate::transforms;

use super::description::pypi_settings;
use super::{Manual, Workspace};

/// How one document is read.
pub struct Reader<'w> {
    /// They hold unless there is a manual, which has its own.
    settings: Cow<'w, DocutilsSettings>,
    manual: Option<Arc<Manual>>,
    dialect: Dialect,
    files: &'w dyn Files,
}

impl Workspace<'_> {
    pub fn reader<'r>(&'r self, file: &SourceFile, settings: &'r Settings) -> Reader<'r> {
        let manual = self.manual(file.path(), settings);
        let is_description = self.is_description(file.path(), settings);
        let own = match is_description {
            true => Cow::Owned(pypi_settings()),
            false => Cow::Borrowed(&settings.docutils),
        };
        let docutils = |names: &NameSettings| Dialect::docutils(names, &own.language_code);
        let mut dialect = match &manual {
            Some(manual) => manual.dialect.clone(),
            None if is_description => docutils(&NameSettings::default()),
            None => self.dialects.get(&settings.root, || docutils(&settings.names)),
        };
        dialect.has_pep_header = match settings.dialect {
            DialectChoice::Auto => starts_like_pep(file.text()),
            choice => choice == DialectChoice::Pep,
        };
        Reader { settings: own, manual, dialect, files: self.files }
    }
}

impl<'w> Reader<'w> {
    /// Reads as `manual` does, even a file that by itself is read in another way.
    pub(super) fn within(manual: &'w Manual, files: &'w dyn Files) -> Self {
        Self {
            settings: Cow::Borrowed(&manual.settings),
            manual: None,
            dialect: manual.dialect.clone(),
            files,
        }
    }

    /// Makes it take included files from `files`, such as an [`Overlay`](crate::source::Overlay).
    pub fn through(self, files: &'w dyn Files) -> Self {
        Self { files, ..self }
    }

    pub fn manual(&self) -> Option<&Arc<Manual>> {
        self.manual.as_ref()
    }

    pub fn context<'a>(&'a self, arena: &'a Bump) -> Context<'a> {
        let settings = self.manual.as_ref().map_or(&*self.settings, |manual| &manual.settings);
        Context { arena, settings, dialect: &self.dialect, files: self.files }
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

/// Whether the first line is `PEP: …`.
pub fn starts_like_pep(text: &str) -> bool {
    let value = text.strip_prefix("PEP: ").and_then(|rest| rest.split(ends_line).next());
    value.is_some_and(|value| !chars::trim(value).is_empty())
}
