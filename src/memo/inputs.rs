//! Records what a computation asks of the files, and tells whether the answers still hold.

use std::cell::RefCell;
use std::hash::{BuildHasher, Hash};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::SystemTime;

use rustc_hash::FxBuildHasher;

use crate::source::{Encoding, Entry, FileKind, Files};

thread_local! {
    /// The inputs so far of the innermost computation that this thread is running.
    static RECORDED: RefCell<Option<Vec<RecordedInput>>> = const { RefCell::new(None) };
}

/// Files whose answers become inputs of the computation that asks.
#[derive(Clone)]
pub struct TrackedFiles(Arc<dyn Files>);

/// A value, with the inputs that it was computed from.
pub struct Tracked<V> {
    value: V,
    inputs: Arc<Inputs>,
}

/// All that one computation depended on.
struct Inputs {
    all: Vec<RecordedInput>,
    /// The last [`Files::revision`] at which they were found unchanged.
    verified_at: AtomicU64,
}

/// One thing that a computation depended on.
enum RecordedInput {
    /// A question about a path, and the hash of its answer.
    File(Question, PathBuf, u64),
    /// The use of another computation's result.
    Computed(Arc<Inputs>),
}

/// What was asked about a path.
#[derive(Clone, Copy)]
enum Question {
    Content,
    Kind,
    Entries,
    RealPath,
}

impl TrackedFiles {
    pub fn new(files: Arc<dyn Files>) -> Self {
        Self(files)
    }

    /// Runs `compute` and records its inputs.
    pub fn track<V>(&self, compute: impl FnOnce() -> V) -> Tracked<V> {
        let verified_at = self.revision().into();
        let outer = RECORDED.replace(Some(Vec::new()));
        let value = compute();
        let all = RECORDED.replace(outer).unwrap_or_default();
        Tracked { value, inputs: Arc::new(Inputs { all, verified_at }) }
    }
}

impl<V> Tracked<V> {
    /// The value. The running computation now depends on its inputs too.
    pub fn value(&self) -> &V {
        record(|| RecordedInput::Computed(Arc::clone(&self.inputs)));
        &self.value
    }

    /// Like [`Self::value`], without a copy.
    pub fn into_value(self) -> V {
        record(|| RecordedInput::Computed(self.inputs));
        self.value
    }

    /// A part of the value, with the inputs of the whole.
    pub fn with_value<Part>(&self, value: Part) -> Tracked<Part> {
        Tracked { value, inputs: Arc::clone(&self.inputs) }
    }

    /// Whether the files still give every answer that the value was computed from.
    pub(super) fn is_current(&self, files: &TrackedFiles) -> bool {
        self.inputs.are_unchanged(&*files.0, files.revision())
    }
}

impl Inputs {
    fn are_unchanged(&self, files: &dyn Files, revision: u64) -> bool {
        if self.verified_at.load(Ordering::Relaxed) == revision {
            return true;
        }
        let are_unchanged = self.all.iter().all(|input| match input {
            RecordedInput::File(question, path, answer) => question.ask(files, path) == *answer,
            RecordedInput::Computed(inputs) => inputs.are_unchanged(files, revision),
        });
        if are_unchanged {
            self.verified_at.store(revision, Ordering::Relaxed);
        }
        are_unchanged
    }
}

impl Question {
    fn ask(self, files: &dyn Files, path: &Path) -> u64 {
        match self {
            Self::Content => FxBuildHasher.hash_one(files.version(path)),
            Self::Kind => FxBuildHasher.hash_one(files.kind(path)),
            Self::Entries => FxBuildHasher.hash_one(files.list(path)),
            Self::RealPath => FxBuildHasher.hash_one(files.real_path(path)),
        }
    }

    /// Records `answer` as an input, and hands it on.
    fn answered<A: Hash>(self, path: &Path, answer: A) -> A {
        record(|| RecordedInput::File(self, path.to_owned(), FxBuildHasher.hash_one(&answer)));
        answer
    }
}

impl Files for TrackedFiles {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.version(path);
        self.0.read(path)
    }

    fn read_text(&self, path: &Path, encoding: Encoding) -> io::Result<String> {
        self.version(path);
        self.0.read_text(path, encoding)
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        Question::Kind.answered(path, self.0.kind(path))
    }

    fn list(&self, folder: &Path) -> Vec<Entry> {
        Question::Entries.answered(folder, self.0.list(folder))
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        Question::RealPath.answered(path, self.0.real_path(path))
    }

    fn modified(&self, path: &Path) -> Option<SystemTime> {
        self.version(path);
        self.0.modified(path)
    }

    fn version(&self, path: &Path) -> u64 {
        Question::Content.answered(path, self.0.version(path))
    }

    fn revision(&self) -> u64 {
        self.0.revision()
    }
}

fn record(input: impl FnOnce() -> RecordedInput) {
    RECORDED.with_borrow_mut(|recorded| recorded.as_mut().map(|inputs| inputs.push(input())));
}
