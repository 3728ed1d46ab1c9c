//! Works on many documents at once.
//!
//! A pool that steals work would not do. A worker that waits for its subtasks takes on other files
//! meanwhile, and one of those may ask for the very result that the worker is making.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::source::limits;

/// The result of `job` for each item, in order. The calling thread is one of the `threads`, and
/// makes up for any that cannot be started.
pub fn map<T: Sync, R: Send>(items: &[T], threads: usize, job: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let work = || -> Vec<(usize, R)> {
        let claims = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        claims.map_while(|place| Some((place, job(items.get(place)?)))).collect()
    };
    let mut results = thread::scope(|scope| {
        let spawn =
            |_| thread::Builder::new().stack_size(limits::STACK_SIZE).spawn_scoped(scope, work);
        let others: Vec<_> = (1..threads).flat_map(spawn).collect();
        let mut results = with_room(work);
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| resume_unwind(panic)));
        }
        results
    });
    results.sort_by_key(|&(place, _)| place);
    results.into_iter().map(|(_, result)| result).collect()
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
