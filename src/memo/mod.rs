//! Results that are computed once, and again only when the files that they came from change.
//!
//! A computation reads files through [`TrackedFiles`], which records each answer as an input. A
//! [`Memo`] keeps the result with its inputs, and checks them before it gives the result out
//! again. So nothing has to be told of a change.

mod inputs;

use std::borrow::Borrow;
use std::hash::Hash;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

pub use inputs::{Tracked, TrackedFiles};

/// The results of one computation, by key. Threads share it.
///
/// A result may depend on its key, on [`TrackedFiles`] and on other memos, but on nothing else
/// that changes.
pub struct Memo<K, V>(Mutex<FxHashMap<K, MemoCell<V>>>);

/// Where one result is kept. It is empty until the result is computed.
type MemoCell<V> = Arc<OnceLock<Tracked<V>>>;

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    /// The current result for `key`. Other threads that ask for it wait while it is computed, and
    /// `compute` may ask for other keys.
    pub fn get<Q>(&self, files: &TrackedFiles, key: &Q, compute: impl FnOnce() -> V) -> V
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ToOwned<Owned = K> + ?Sized,
    {
        self.current_cell(files, key).get_or_init(|| files.track(compute)).value().clone()
    }

    /// Stores a result that came about elsewhere, unless there is a current one.
    pub fn offer(&self, files: &TrackedFiles, key: &K, result: Tracked<V>)
    where
        K: Clone,
    {
        _ = self.current_cell(files, key).set(result);
    }

    /// The current result for `key`, if it has been computed.
    pub fn peek(&self, files: &TrackedFiles, key: &K) -> Option<V> {
        let cell = Arc::clone(self.cells().get(key)?);
        Some(cell.get().filter(|result| result.is_current(files))?.value().clone())
    }

    /// A cell that is empty or holds a current result.
    fn current_cell<Q>(&self, files: &TrackedFiles, key: &Q) -> MemoCell<V>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ToOwned<Owned = K> + ?Sized,
    {
        let known = self.cells().get(key).cloned();
        let is_stale = |cell: &MemoCell<V>| cell.get().is_some_and(|it| !it.is_current(files));
        match known {
            Some(cell) if !is_stale(&cell) => cell,
            stale => {
                let mut cells = self.cells();
                let cell = cells.entry(key.to_owned()).or_default();
                // Another thread may have replaced it meanwhile.
                if stale.is_some_and(|stale| Arc::ptr_eq(&stale, cell)) {
                    *cell = MemoCell::default();
                }
                Arc::clone(cell)
            }
        }
    }

    fn cells(&self) -> MutexGuard<'_, FxHashMap<K, MemoCell<V>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::path::Path;

    use super::*;
    use crate::source::{Disk, Files, Overlay, SourceFile};

    #[test]
    fn a_result_is_computed_again_only_if_a_file_behind_it_changes() {
        let overlay = Arc::new(Overlay::new(&Disk, []));
        let files = TrackedFiles::new(overlay.clone());
        let (inner, outer, runs) = (Memo::default(), Memo::default(), Cell::new(0));
        let read = || files.read(Path::new("no/such.rst")).ok();
        let compute = || (runs.update(|runs| runs + 1), inner.get(&files, &(), read)).1;
        let after_writing = |path, text| {
            overlay.insert(SourceFile::new(path, text));
            (outer.get(&files, &(), compute), runs.get())
        };
        assert_eq!(after_writing("no/other.rst", "a"), (None, 1));
        assert_eq!(after_writing("no/other.rst", "b"), (None, 1));
        assert_eq!(after_writing("no/such.rst", "c"), (Some("c".into()), 2));
        assert_eq!(after_writing("no/such.rst", "d"), (Some("d".into()), 3));
    }
}
