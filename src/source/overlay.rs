//! New texts laid over other files: fixes that are not written yet, or an editor's buffers.

use std::hash::BuildHasher;
use std::io;
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard};
use std::time::SystemTime;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Encoding, Entry, FileKind, Files, SourceFile, SourceMap};

/// The files of `Base`, with new texts for some.
pub struct Overlay<Base> {
    base: Base,
    texts: RwLock<Texts>,
    changes: AtomicU64,
}

/// By real path, so that a new text is also seen through a link.
type Texts = FxHashMap<PathBuf, Arc<SourceFile>>;

impl<Base: Deref<Target: Files>> Overlay<Base> {
    pub fn new(base: Base, files: impl IntoIterator<Item = Arc<SourceFile>>) -> Self {
        let texts = files.into_iter().map(|file| (base.real_path(file.path()), file)).collect();
        Self { base, texts: RwLock::new(texts), changes: AtomicU64::new(0) }
    }

    /// The included files as a parse saw them, although another thread may be rewriting them.
    pub fn as_read(base: Base, sources: &SourceMap) -> Self {
        Self::new(base, sources.files()[1..].iter().cloned())
    }

    /// Gives the file at the path of `file` that text.
    pub fn insert(&self, file: Arc<SourceFile>) {
        self.change(|texts| _ = texts.insert(self.base.real_path(file.path()), file));
    }

    /// Lets the base show through again at `path`.
    pub fn remove(&self, path: &Path) {
        let real_path = self.base.real_path(path);
        self.change(|texts| texts.retain(|key, file| *key != real_path && file.path() != path));
    }

    /// The new text of a file, which may have been given under another of its paths.
    pub fn get(&self, path: &Path) -> Option<Arc<SourceFile>> {
        let texts = Some(self.texts()).filter(|texts| !texts.is_empty())?;
        texts.get(&self.base.real_path(path)).cloned()
    }

    fn texts(&self) -> RwLockReadGuard<'_, Texts> {
        self.texts.read().unwrap_or_else(PoisonError::into_inner)
    }

    fn change(&self, change: impl FnOnce(&mut Texts)) {
        change(&mut self.texts.write().unwrap_or_else(PoisonError::into_inner));
        self.changes.fetch_add(1, Ordering::Relaxed);
    }
}

impl<Base: Deref<Target: Files> + Send + Sync> Files for Overlay<Base> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.get(path).map_or_else(|| self.base.read(path), |file| Ok(file.text().into()))
    }

    fn read_text(&self, path: &Path, encoding: Encoding) -> io::Result<String> {
        let file = self.get(path);
        file.map_or_else(|| self.base.read_text(path, encoding), |file| Ok(file.text().into()))
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        self.base.kind(path).or_else(|| self.get(path).map(|_| FileKind::File))
    }

    fn list(&self, folder: &Path) -> Vec<Entry> {
        let mut entries = self.base.list(folder);
        for path in self.texts().values().map(|file| file.path()) {
            if path.parent() == Some(folder) && self.base.kind(path).is_none() {
                entries.push(Entry { path: path.to_owned(), kind: FileKind::File, is_link: false });
            }
        }
        entries
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        self.base.real_path(path)
    }

    fn modified(&self, path: &Path) -> Option<SystemTime> {
        self.base.modified(path)
    }

    fn version(&self, path: &Path) -> u64 {
        let file = self.get(path);
        file.map_or_else(
            || self.base.version(path),
            |file| FxBuildHasher.hash_one(Some(file.text())),
        )
    }

    fn revision(&self) -> u64 {
        self.base.revision() + self.changes.load(Ordering::Relaxed)
    }
}
