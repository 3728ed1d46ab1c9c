//! The open documents, and what is known of the files around them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use gen_lsp_types::{
    self as lsp, TextDocumentContentChangeEvent as Change, TextDocumentPositionParams, Uri,
};

use crate::diagnostic::{Diagnostic, Edit};
use crate::lint::Linter;
use crate::lint::rules::RULES;
use crate::names::{Index, ProjectIndex};
use crate::parallel::Threads;
use crate::project::Workspace;
use crate::settings::{Configuration, Override, Resolver, Settings, SettingsError};
use crate::source::{Files, Location, Overlay, SourceFile, absolute_path, limits};

use super::disk::WatchedDisk;
use super::error::{LspError, LspResult};
use super::position::PositionEncoding;

/// The editor's buffers, and the index of the files with those buffers laid over them.
pub struct State {
    pub encoding: PositionEncoding,
    pub buffers: BTreeMap<Uri, Buffer>,
    pub index: Index,
    /// The buffers whose latest text is not in `files` yet.
    unsettled: BTreeSet<Uri>,
    disk: Arc<WatchedDisk>,
    files: Arc<Overlay<Arc<WatchedDisk>>>,
    configuration: Configuration,
    overrides: Vec<Override>,
    resolver: Result<Resolver, SettingsError>,
}

/// The text of an open document, and the editor's number for it.
pub struct Buffer {
    pub file: Arc<SourceFile>,
    pub version: i32,
}

impl State {
    pub fn new(
        configuration: Configuration,
        overrides: Vec<Override>,
        encoding: PositionEncoding,
    ) -> Self {
        let disk = Arc::new(WatchedDisk::default());
        let files = Arc::new(Overlay::new(Arc::clone(&disk), []));
        let index = Index::new(Workspace::new(files.clone()), Threads::new(None), Vec::new());
        let (buffers, unsettled) = Default::default();
        let resolver = read_settings(&configuration, &overrides, &disk);
        Self {
            encoding,
            buffers,
            index,
            unsettled,
            disk,
            files,
            configuration,
            overrides,
            resolver,
        }
    }

    /// Opens a buffer, or gives it a new text.
    pub fn set_text(&mut self, uri: &Uri, version: i32, text: String) {
        let file = SourceFile::new(path_of(uri), text);
        match self.buffers.insert(uri.clone(), Buffer { file: Arc::clone(&file), version }) {
            Some(_) => _ = self.unsettled.insert(uri.clone()),
            None => self.files.insert(file),
        }
    }

    /// Applies the editor's changes to a buffer.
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
                    Edit::apply(file.text(), &[edit])
                }
            };
        }
        self.set_text(uri, version, text);
    }

    /// Drops a buffer, so that the file on disk counts again.
    pub fn close(&mut self, uri: &Uri) {
        if let Some(Buffer { file, .. }) = self.buffers.remove(uri) {
            self.files.remove(file.path());
        }
    }

    /// Takes in any change to a file or a setting on disk, and tells whether there was one.
    pub fn poll_disk(&mut self) -> bool {
        let has_changed = self.disk.poll();
        if has_changed {
            self.resolver = read_settings(&self.configuration, &self.overrides, &self.disk);
        }
        has_changed
    }

    /// Lets the index see the latest text of each buffer.
    pub fn settle(&mut self) {
        let edited = std::mem::take(&mut self.unsettled).into_iter();
        edited
            .filter_map(|uri| self.buffers.get(&uri))
            .for_each(|it| self.files.insert(it.file.clone()));
    }

    /// Like [`Self::settle`], but leaves one buffer for later. A document is linted by its own
    /// text and the index of the others, so an edit need not wait for a new table of names.
    pub fn settle_except(&mut self, uri: &Uri) {
        let own = self.unsettled.take(uri);
        self.settle();
        self.unsettled.extend(own);
    }

    /// Lints `file`, whose text may be newer than the one that the index sees.
    pub fn lint(&self, file: &Arc<SourceFile>, settings: &Settings) -> Vec<Diagnostic> {
        let files = Overlay::new(&self.index.workspace.files, [Arc::clone(file)]);
        Linter::through(&self.index, &files).lint(file, settings)
    }

    /// The text of a document, open or not.
    pub fn file(&self, uri: &Uri) -> LspResult<Arc<SourceFile>> {
        let path = path_of(uri);
        let open = self.buffers.get(uri).map(|buffer| Arc::clone(&buffer.file));
        match open.or_else(|| self.index.workspace.load(&path, &self.settings_or_default(&path))) {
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
        watch_settings(&self.configuration, path, &self.disk);
        let settings = self.resolve(path).map_err(LspError::new)?;
        let lint = &settings.lint;
        lint.selectors().try_for_each(|name| lint.verify(name, RULES)).map_err(LspError::new)?;
        Ok(Some(settings).filter(|settings| !settings.matches(&settings.exclude, path)))
    }

    /// The settings for navigation, which should work even while the configuration has an error.
    pub fn settings_or_default(&self, path: &Path) -> Arc<Settings> {
        self.resolve(path).unwrap_or_default()
    }

    /// The index of a file's Sphinx project, if it has one.
    pub fn project(&self, path: &Path) -> Option<Arc<ProjectIndex>> {
        self.index.project(path, &self.settings_or_default(path))
    }

    fn resolve(&self, path: &Path) -> Result<Arc<Settings>, SettingsError> {
        self.resolver.as_ref().map_err(Clone::clone)?.for_file(path)
    }

    /// The name by which the editor knows a file, or would.
    pub fn uri(&self, path: &Path) -> Option<Uri> {
        let path = absolute_path(path);
        let open = |path: &Path| self.buffers.iter().find(|(_, buffer)| buffer.file.path() == path);
        match open(&path).or_else(|| open(self.files.get(&path)?.path())) {
            Some((uri, _)) => Some(uri.clone()),
            None => Uri::from_file_path(path).ok(),
        }
    }

    /// A location in the protocol's form.
    pub fn locate(&self, Location { file, range }: &Location) -> Option<lsp::Location> {
        Some(lsp::Location::new(self.uri(file.path())?, self.encoding.range(file, range)))
    }
}

fn read_settings(
    configuration: &Configuration,
    overrides: &[Override],
    disk: &WatchedDisk,
) -> Result<Resolver, SettingsError> {
    if let Configuration::File(path) = configuration {
        watch_settings(configuration, path, disk);
    }
    Resolver::new(configuration, overrides.to_vec(), RULES)
}

/// Makes `disk` notice a change to the files that configure `document`.
fn watch_settings(configuration: &Configuration, document: &Path, disk: &WatchedDisk) {
    configuration.files_for(document).iter().for_each(|path| _ = disk.version(path));
}

/// A buffer that is no file, such as `untitled:1`, is read as if it lay in the working directory.
fn path_of(uri: &Uri) -> PathBuf {
    let path = (uri.scheme() == "file").then(|| uri.to_file_path().ok()).flatten();
    absolute_path(&path.unwrap_or_else(|| format!("<{uri}>").replace(['/', '\\'], " ").into()))
}
