//! The disk as the server last saw it.
//!
//! Each answer is kept. Asking the disk again tells whether anything has changed that a result
//! could depend on, with no help from the editor.

use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;
use std::{fs, io};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::source::{Disk, Entry, FileKind, Files};

/// Files whose answers stay the same from one [`Self::poll`] to the next.
#[derive(Default)]
pub struct WatchedDisk {
    answers: Mutex<DiskAnswers>,
    revision: AtomicU64,
}

/// What the disk has answered so far, by path.
#[derive(Default)]
struct DiskAnswers {
    stamps: FxHashMap<PathBuf, Stamp>,
    kinds: FxHashMap<PathBuf, Option<FileKind>>,
    listings: FxHashMap<PathBuf, (Stamp, Vec<Entry>)>,
    real_paths: FxHashMap<PathBuf, PathBuf>,
}

/// When a file or a folder was last changed, and its size. `None` if it is missing.
type Stamp = Option<(SystemTime, u64)>;

impl WatchedDisk {
    /// Starts a new revision if the disk would now answer differently, and tells whether it did.
    pub fn poll(&self) -> bool {
        let mut answers = self.answers();
        let has_changed = answers.stamps.iter().any(|(path, known)| stamp(path) != *known)
            || answers.kinds.iter().any(|(path, known)| Disk.kind(path) != *known)
            // Saving a file by way of a temporary one touches its folder, yet leaves the same
            // entries.
            || answers.listings.iter_mut().any(|(folder, (known, entries))| {
                std::mem::replace(known, stamp(folder)) != *known && sorted_list(folder) != *entries
            });
        if has_changed {
            *answers = DiskAnswers::default();
            self.revision.fetch_add(1, Ordering::Relaxed);
        }
        has_changed
    }

    fn answers(&self) -> MutexGuard<'_, DiskAnswers> {
        self.answers.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Files for WatchedDisk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.version(path);
        Disk.read(path)
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        *self.answers().kinds.entry(path.into()).or_insert_with(|| Disk.kind(path))
    }

    fn list(&self, folder: &Path) -> Vec<Entry> {
        let list = || (stamp(folder), sorted_list(folder));
        self.answers().listings.entry(folder.into()).or_insert_with(list).1.clone()
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        self.answers().real_paths.entry(path.into()).or_insert_with(|| Disk.real_path(path)).clone()
    }

    fn version(&self, path: &Path) -> u64 {
        FxBuildHasher
            .hash_one(self.answers().stamps.entry(path.into()).or_insert_with(|| stamp(path)))
    }

    fn revision(&self) -> u64 {
        self.revision.load(Ordering::Relaxed)
    }
}

fn stamp(path: &Path) -> Stamp {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

fn sorted_list(folder: &Path) -> Vec<Entry> {
    let mut entries = Disk.list(folder);
    entries.sort_by(|left, right| left.path.as_os_str().cmp(right.path.as_os_str()));
    entries
}
