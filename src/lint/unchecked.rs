//! Counts the names that a run could neither find nor report, by the reason for that.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::dialect::Reason;
use crate::source::{SourceMap, Span, absolute_path};

/// What kind of name was not checked, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unchecked {
    Reference(Reason),
    /// The name of a directive or a role.
    Markup,
}

/// The unchecked names so far. Threads share it.
///
/// They are kept by file and offset, since a fragment is resolved once for each includer.
#[derive(Default)]
pub struct UncheckedNames(Mutex<FxHashMap<PathBuf, FxHashMap<usize, Unchecked>>>);

impl UncheckedNames {
    /// Notes names by their spans in `sources`.
    pub(super) fn add(
        &self,
        sources: &SourceMap,
        names: impl IntoIterator<Item = (Span, Unchecked)>,
    ) {
        for (span, unchecked) in names {
            let location = sources.locate(span);
            let path = absolute_path(location.file.path());
            let mut files = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            files.entry(path).or_default().insert(location.range.start, unchecked);
        }
    }

    /// How many there are of each kind.
    pub fn counts(&self) -> BTreeMap<Unchecked, usize> {
        let (files, mut counts) =
            (self.0.lock().unwrap_or_else(PoisonError::into_inner), BTreeMap::new());
        for unchecked in files.values().flat_map(FxHashMap::values) {
            *counts.entry(*unchecked).or_default() += 1;
        }
        counts
    }
}
