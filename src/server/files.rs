//! The disk with the editor's buffers laid over it.
//!
//! Every question that reaches the disk is noted with its answer. Asking them all again tells
//! whether anything has changed that a result could depend on, with no help from the editor.

use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;
use std::{fs, io};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::source::{Disk, Encoding, Entry, FileKind, Files, SourceFile, absolute_path};

#[derive(Default)]
pub struct EditorFiles {
    /// By real path, so that a buffer is also seen through a link.
    buffers: Mutex<FxHashMap<PathBuf, Arc<SourceFile>>>,
    seen: Mutex<Seen>,
}

#[derive(Default)]
struct Seen {
    /// By real path.
    contents: FxHashMap<PathBuf, Option<Stamp>>,
    /// The other paths by which a file has been read, each with its real path.
    links: FxHashMap<PathBuf, PathBuf>,
    kinds: FxHashMap<PathBuf, Option<FileKind>>,
    listings: FxHashMap<PathBuf, Listing>,
}

/// When something was last changed, and its size.
type Stamp = (SystemTime, u64);

struct Listing {
    stamp: Option<Stamp>,
    digest: u64,
}

impl EditorFiles {
    pub fn lay_over(&self, file: &Arc<SourceFile>) {
        let real_path = self.real_path(file.path());
        lock(&self.seen).contents.remove(&real_path);
        lock(&self.buffers).insert(real_path, Arc::clone(file));
    }

    pub fn lift(&self, path: &Path) {
        let real_path = self.real_path(path);
        lock(&self.buffers).retain(|key, file| *key != real_path && file.path() != path);
    }

    /// Makes a change to a file count, although it is read in some other way.
    pub fn watch(&self, path: PathBuf) {
        let stamp = stamp(&path);
        lock(&self.seen).contents.entry(path).or_insert(stamp);
    }

    /// Whether the disk would now answer any question differently.
    pub fn has_changed(&self) -> bool {
        let mut seen = lock(&self.seen);
        seen.contents.iter().any(|(path, known)| stamp(path) != *known)
            || seen.kinds.iter().any(|(path, known)| Disk.kind(path) != *known)
            || seen.listings.iter_mut().any(|(folder, known)| known.has_changed(folder))
    }

    pub fn forget_answers(&self) {
        *lock(&self.seen) = Seen::default();
    }

    /// Every path by which a file is known.
    pub fn paths_of(&self, path: &Path) -> Vec<PathBuf> {
        let (real_path, seen) = (self.real_path(path), lock(&self.seen));
        let links = seen.links.iter().filter(|(_, target)| **target == real_path);
        links.map(|(link, _)| link.clone()).chain([path.to_owned(), real_path.clone()]).collect()
    }

    /// The buffer that stands in for a file, under this name or another.
    pub fn buffer_for(&self, path: &Path) -> Option<Arc<SourceFile>> {
        self.buffer(&self.real_path(path))
    }

    fn buffer(&self, real_path: &Path) -> Option<Arc<SourceFile>> {
        lock(&self.buffers).get(real_path).cloned()
    }

    /// Like [`Self::buffer_for`]. If there is none, the file is watched.
    fn consult(&self, path: &Path) -> Option<Arc<SourceFile>> {
        let real_path = self.real_path(path);
        if real_path != path {
            lock(&self.seen).links.insert(absolute_path(path), real_path.clone());
        }
        let buffer = self.buffer(&real_path);
        if buffer.is_none() {
            self.watch(real_path);
        }
        buffer
    }
}

impl Files for EditorFiles {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.consult(path).map_or_else(|| Disk.read(path), |file| Ok(file.text().into()))
    }

    fn read_text(&self, path: &Path, encoding: Encoding) -> io::Result<String> {
        let buffer = self.consult(path);
        buffer.map_or_else(|| Disk.read_text(path, encoding), |file| Ok(file.text().into()))
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        let kind = Disk.kind(path);
        lock(&self.seen).kinds.entry(path.to_owned()).or_insert(kind);
        kind.or_else(|| self.buffer_for(path).map(|_| FileKind::File))
    }

    fn list(&self, folder: &Path) -> Vec<Entry> {
        let (stamp, mut entries) = (stamp(folder), Disk.list(folder));
        let listing = Listing { stamp, digest: digest(&entries) };
        lock(&self.seen).listings.entry(folder.to_owned()).or_insert(listing);
        for path in lock(&self.buffers).values().map(|file| file.path()) {
            if path.parent() == Some(folder) && Disk.kind(path).is_none() {
                entries.push(Entry { path: path.to_owned(), kind: FileKind::File, is_link: false });
            }
        }
        entries
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        Disk.real_path(path)
    }
}

impl Listing {
    /// Saving a file by way of a temporary one touches its folder, yet leaves the same entries.
    fn has_changed(&mut self, folder: &Path) -> bool {
        let now = stamp(folder);
        std::mem::replace(&mut self.stamp, now) != now && digest(&Disk.list(folder)) != self.digest
    }
}

fn stamp(path: &Path) -> Option<Stamp> {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

/// The same for any order of the entries.
fn digest(entries: &[Entry]) -> u64 {
    let hash = |entry: &Entry| FxBuildHasher.hash_one((&entry.path, entry.kind as u8));
    entries.iter().map(hash).fold(0, u64::wrapping_add)
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
