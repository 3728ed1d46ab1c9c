//! Content that a directive takes from another file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::{Level, MessageKind, SystemMessage};
use crate::dialect::Action;
use crate::source::{SourceFile, Span, normalize_path};
use crate::syntax::parser::Parser;
use crate::syntax::tree::{Call, Content, Excerpt};

impl<'a> Parser<'a> {
    /// The content of a `raw` directive, from its block or from a file.
    pub(super) fn raw(&mut self, call: &Call<'a>) -> Result<Content<'a>, SystemMessage<'a>> {
        if !self.context.settings.raw_enabled {
            return Err(MessageKind::Disabled { setting: "raw-enabled" }.at(call.name.span()));
        }
        Ok(match self.file_option(call, Level::Error)? {
            Some(file) => Content::File(self.excerpt(&file, 0..file.text().len())),
            None if call.content_lines.is_empty() => Content::Empty,
            None => Content::Verbatim,
        })
    }

    /// Reads the file that the option `file` names, if it is given. `level` is that of the message
    /// if the file cannot be read.
    pub(super) fn file_option(
        &mut self,
        call: &Call<'a>,
        level: Level,
    ) -> Result<Option<Arc<SourceFile>>, SystemMessage<'a>> {
        let Some(option) = call.option("file").or(call.option("url")) else { return Ok(None) };
        let conflict =
            |reason| Err(MessageKind::ConflictingOptions { reason }.at(option.field.span()));
        self.require_file_insertion(option.field.span())?;
        if !call.content_lines.is_empty() {
            return conflict(
                "content can come from a file or stand in the directive, but not both",
            );
        }
        match (call.text("file"), call.option("url")) {
            (Some(_), Some(_)) => {
                conflict("content can come from a file or from an address, but not both")
            }
            (Some(path), None) => self.read(call, path, option.field.value_span(), level).map(Some),
            (None, _) => Err(MessageKind::RemoteContent(level).at(option.field.value_span())),
        }
    }

    /// Fails with a message at `span` if the settings forbid reading other files.
    pub(super) fn require_file_insertion(&self, span: Span) -> Result<(), SystemMessage<'a>> {
        let refusal = MessageKind::Disabled { setting: "file-insertion-enabled" }.at(span);
        if self.context.settings.file_insertion_enabled { Ok(()) } else { Err(refusal) }
    }

    /// Reads the file that is named at `span`, in the encoding that `call` asks for.
    pub(super) fn read(
        &mut self,
        call: &Call<'a>,
        written: &'a str,
        span: Span,
        level: Level,
    ) -> Result<Arc<SourceFile>, SystemMessage<'a>> {
        self.includes.require_room(span)?;
        let arena = self.context.arena;
        let unreadable = |cause: &str| {
            MessageKind::UnreadableFile { path: written, cause: arena.alloc_str(cause), level }
                .at(span)
        };
        let path = self.resolve(call, written, span);
        let encoding = call.encoding().unwrap_or(self.context.settings.input_encoding);
        let text =
            self.context.files.read_text(&path, encoding).map_err(|error| match error.kind() {
                std::io::ErrorKind::NotFound => unreadable("there is no such file"),
                _ => unreadable(&error.to_string()),
            })?;
        self.includes.count(text.len());
        Ok(SourceFile::new(path, text))
    }

    /// The file that a written path stands for.
    ///
    /// A path is relative to the file that it is written in. In Sphinx, that of an `include` is
    /// relative to the document instead, and an absolute one starts at the source folder, unless it
    /// is for `raw`.
    fn resolve(&self, call: &Call<'a>, written: &str, span: Span) -> PathBuf {
        let (own, root) = (self.sources.file_of(span), self.context.settings.root_prefix.as_ref());
        let (file, root) = match (self.context.dialect.as_sphinx(), call.signature.action) {
            (None, _) | (_, Action::Raw) => (own, root),
            (Some(sphinx), Action::Include) => {
                (self.sources.own_file(), Some(&sphinx.config.source_folder))
            }
            (Some(sphinx), _) => (own, Some(&sphinx.config.source_folder)),
        };
        normalize_path(&match (root, written.strip_prefix('/')) {
            (Some(root), Some(relative)) => root.join(relative),
            _ => file.path().parent().unwrap_or(Path::new("")).join(written),
        })
    }

    /// Copies a range of `file` into the arena.
    pub(super) fn excerpt(&self, file: &SourceFile, range: std::ops::Range<usize>) -> Excerpt<'a> {
        let arena = self.context.arena;
        let path = Path::new(arena.alloc_str(&file.path().to_string_lossy()));
        Excerpt { path, offset: range.start, text: arena.alloc_str(&file.text()[range]) }
    }
}
