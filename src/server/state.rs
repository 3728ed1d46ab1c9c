//! The open documents, and what is known of the files around them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use gen_lsp_types::{
    self as lsp, TextDocumentContentChangeEvent as Change, TextDocumentPositionParams, Uri,
};

use crate::diagnostic::Edit;
use crate::lint::rules::RULES;
use crate::project::{Manual, Workspace};
use crate::settings::{Configuration, Override, Resolver, Settings, SettingsError};
use crate::source::{Disk, Files, Location, SourceFile, absolute_path, limits};

use super::edits;
use super::error::{LspError, LspResult};
use super::files::EditorFiles;
use super::position::PositionEncoding;

pub struct State<'f> {
    pub encoding: PositionEncoding,
    pub buffers: BTreeMap<Uri, Buffer>,
    pub workspace: Workspace<'f>,
    /// The files whose new text the workspace has not taken in yet.
    unsettled: BTreeSet<PathBuf>,
    files: &'f EditorFiles,
    configuration: Configuration,
    overrides: Vec<Override>,
    resolver: Result<Resolver, SettingsError>,
}

pub struct Buffer {
    pub file: Arc<SourceFile>,
    pub version: i32,
}

impl<'f> State<'f> {
    pub fn new(
        files: &'f EditorFiles,
        configuration: Configuration,
        overrides: Vec<Override>,
        encoding: PositionEncoding,
    ) -> Self {
        if let Configuration::File(path) = &configuration {
            files.watch(absolute_path(path));
        }
        Self {
            encoding,
            buffers: BTreeMap::new(),
            workspace: Workspace::new(files, Vec::new()).with_threads(None),
            unsettled: BTreeSet::new(),
            files,
            resolver: Resolver::new(&configuration, overrides.clone(), RULES),
            configuration,
            overrides,
        }
    }

    /// Opens a buffer, or gives it a new text.
    pub fn set_text(&mut self, uri: &Uri, version: i32, text: String) {
        let file = SourceFile::new(path_of(uri), text);
        self.files.lay_over(&file);
        match self.buffers.insert(uri.clone(), Buffer { file: Arc::clone(&file), version }) {
            Some(_) => _ = self.unsettled.insert(file.path().to_owned()),
            None => self.forget_file(file.path()),
        }
    }

    pub fn change(&mut self, uri: &Uri, version: i32, changes: Vec<Change>) {
        let Some(buffer) = self.buffers.get(uri) else { return };
        let mut text = buffer.file.text().to_owned();
        for change in changes {
            text = match change {
                Change::TextDocumentContentChangeWholeDocument(whole) => whole.text,
                Change::TextDocumentContentChangePartial(part) => {
                    let file = SourceFile::new("", text);
                    let edit =
                        Edit { range: self.encoding.bytes(&file, part.range), text: part.text };
                    edits::apply(file.text(), &[edit])
                }
            };
        }
        self.set_text(uri, version, text);
    }

    pub fn close(&mut self, uri: &Uri) {
        if let Some(Buffer { file, .. }) = self.buffers.remove(uri) {
            self.files.lift(file.path());
            self.forget_file(file.path());
        }
    }

    /// Starts afresh if a file or a setting has changed on disk, and tells whether one has.
    pub fn look_at_disk(&mut self) -> bool {
        let has_changed = self.files.has_changed();
        if has_changed {
            self.forget_all();
        }
        has_changed
    }

    fn forget_all(&mut self) {
        self.files.forget_answers();
        let fresh = Self::new(
            self.files,
            self.configuration.clone(),
            self.overrides.clone(),
            self.encoding,
        );
        *self = Self { buffers: std::mem::take(&mut self.buffers), ..fresh };
    }

    /// A buffer has come or gone. If it was never saved, so has a file.
    fn forget_file(&mut self, path: &Path) {
        match Disk.kind(path) {
            Some(_) => _ = self.unsettled.insert(path.to_owned()),
            None => self.forget_all(),
        }
    }

    /// Brings the workspace up to date with the buffers.
    pub fn settle(&mut self) {
        for path in std::mem::take(&mut self.unsettled) {
            if path.ends_with("conf.py") {
                self.forget_all();
            } else {
                self.workspace.refresh(&self.files.paths_of(&path));
            }
        }
    }

    /// Like [`Self::settle`], but leaves one buffer for later. A document is linted by its own
    /// text, and by what the project's index says of the others, so an edit need not wait for that.
    pub fn settle_around(&mut self, uri: &Uri) {
        let own = self.unsettled.take(&path_of(uri));
        self.settle();
        self.unsettled.extend(own);
    }

    /// The text of a document, open or not.
    pub fn file(&self, uri: &Uri) -> LspResult<Arc<SourceFile>> {
        let path = path_of(uri);
        let open = self.buffers.get(uri).map(|buffer| Arc::clone(&buffer.file));
        match open.or_else(|| self.workspace.load(&path, &self.settings_or_default(&path))) {
            Some(file) if file.text().len() as u64 <= limits::FILE_SIZE => Ok(file),
            Some(_) => {
                let megabytes = limits::FILE_SIZE >> 20;
                Err(LspError::new(format!("this file is larger than the limit of {megabytes} MiB")))
            }
            None => Err(LspError::new(format!("{uri} is not open, and cannot be read"))),
        }
    }

    /// The empty range at the cursor.
    pub fn cursor(&self, place: &TextDocumentPositionParams) -> LspResult<Location> {
        let file = self.file(&place.text_document.uri)?;
        let offset = self.encoding.offset(&file, place.position);
        Ok(Location { file, range: offset..offset })
    }

    /// The settings to lint and format a file by, or `None` if they exclude it.
    pub fn settings(&self, path: &Path) -> LspResult<Option<Arc<Settings>>> {
        self.configuration.files_for(path).into_iter().for_each(|path| self.files.watch(path));
        let settings = self.resolve(path).map_err(LspError::new)?;
        let lint = &settings.lint;
        lint.selectors().try_for_each(|name| lint.verify(name, RULES)).map_err(LspError::new)?;
        Ok(Some(settings).filter(|settings| !settings.matches(&settings.exclude, path)))
    }

    /// For finding one's way around, which should work while the settings are being mended.
    pub fn settings_or_default(&self, path: &Path) -> Arc<Settings> {
        self.resolve(path).unwrap_or_default()
    }

    /// The Sphinx project of a file, if it has names that reach across its pages.
    pub fn manual(&self, path: &Path) -> Option<Arc<Manual>> {
        let manual = self.workspace.manual(path, &self.settings_or_default(path));
        manual.filter(|manual| manual.project.conf_path.is_some())
    }

    fn resolve(&self, path: &Path) -> Result<Arc<Settings>, SettingsError> {
        self.resolver.as_ref().map_err(Clone::clone)?.for_file(path)
    }

    /// The name by which the editor knows a file, or would.
    pub fn uri(&self, path: &Path) -> Option<Uri> {
        let path = absolute_path(path);
        let open = |path: &Path| self.buffers.iter().find(|(_, buffer)| buffer.file.path() == path);
        match open(&path).or_else(|| open(self.files.buffer_for(&path)?.path())) {
            Some((uri, _)) => Some(uri.clone()),
            None => Uri::from_file_path(path).ok(),
        }
    }

    pub fn locate(&self, Location { file, range }: &Location) -> Option<lsp::Location> {
        Some(lsp::Location::new(self.uri(file.path())?, self.encoding.range(file, range)))
    }
}

/// A buffer that is no file, such as `untitled:1`, is read as if it lay in the working directory.
fn path_of(uri: &Uri) -> PathBuf {
    let path = (uri.scheme() == "file").then(|| uri.to_file_path().ok()).flatten();
    absolute_path(&path.unwrap_or_else(|| format!("<{uri}>").replace(['/', '\\'], " ").into()))
}
