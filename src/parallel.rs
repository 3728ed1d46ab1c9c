//! Works on many documents at once.
//!
//! A pool that steals work would not do. A worker that waits for its subtasks takes on other files
//! meanwhile, and one of those may ask for the very result that the worker is making.

use std::num::NonZeroUsize;
use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{OnceLock, mpsc};
use std::thread::{self, Scope, ScopedJoinHandle};

use crate::source::limits;

/// How many threads a run may use. Counting the cores takes longer than a short document does, so
/// it is put off until there is work for two.
#[derive(Clone)]
pub struct Threads(OnceLock<NonZeroUsize>);

impl Threads {
    /// That many, or else one for each core.
    pub fn new(count: Option<NonZeroUsize>) -> Self {
        Self(count.map_or_else(OnceLock::new, OnceLock::from))
    }

    /// The result of `job` for each item, in order. A thread is started only for `per_thread`
    /// items or more.
    pub fn map<T: Sync, R: Send>(
        &self,
        items: &[T],
        per_thread: usize,
        job: impl Fn(&T) -> R + Sync,
    ) -> Vec<R> {
        let cores = || thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        let useful = items.len() / per_thread;
        map(items, if useful < 2 { 1 } else { self.0.get_or_init(cores).get().min(useful) }, job)
    }
}

/// The calling thread is one of the `threads`, and makes up for any that cannot be started.
fn map<T: Sync, R: Send>(items: &[T], threads: usize, job: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let work = || -> Vec<(usize, R)> {
        let claims = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        claims.map_while(|place| Some((place, job(items.get(place)?)))).collect()
    };
    let mut results = thread::scope(|scope| {
        let others = start(scope, threads.saturating_sub(1), &work);
        let mut results = with_room(work);
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| resume_unwind(panic)));
        }
        results
    });
    results.sort_by_key(|&(place, _)| place);
    results.into_iter().map(|(_, result)| result).collect()
}

/// Starts up to `count` threads, and waits until they run. Linux may queue a new thread behind the
/// one that made it, for milliseconds; but one that wakes up is moved to an idle core.
fn start<'s, R: Send + 's>(
    scope: &'s Scope<'s, '_>,
    count: usize,
    work: &'s (impl Fn() -> R + Sync),
) -> Vec<ScopedJoinHandle<'s, R>> {
    let (starting, all_started) = mpsc::channel::<()>();
    let spawn = |starting| {
        thread::Builder::new().stack_size(limits::STACK_SIZE).spawn_scoped(scope, move || {
            drop(starting);
            work()
        })
    };
    let threads = std::iter::repeat_n(starting, count).flat_map(spawn).collect();
    // Nothing is sent, so this ends with the last sender.
    _ = all_started.recv();
    threads
}

/// The first thread of a Unix program has 8 MiB of stack, which is enough.
#[cfg(unix)]
fn with_room<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(not(unix))]
fn with_room<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(limits::STACK_SIZE / 2, limits::STACK_SIZE, work)
}
