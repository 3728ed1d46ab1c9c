//! Reads many documents at once while others wait for the result.
//!
//! The run's thread pool cannot do this. A worker that waits for its subtasks takes on other files
//! meanwhile, and one of those may ask for the very result that the worker is making.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::source::limits;

/// For fewer items, a thread costs more than it saves.
const ITEMS_PER_THREAD: usize = 16;

/// The result of `job` for each item, in order.
pub fn map<T: Sync, R: Send>(items: &[T], threads: usize, job: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let work = || -> Vec<(usize, R)> {
        let claims = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        claims.map_while(|place| Some((place, job(items.get(place)?)))).collect()
    };
    let mut results = thread::scope(|scope| {
        let spawn =
            |_| thread::Builder::new().stack_size(limits::STACK_SIZE).spawn_scoped(scope, work);
        let others: Vec<_> =
            (1..threads.min(items.len() / ITEMS_PER_THREAD)).flat_map(spawn).collect();
        let mut results = work();
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| resume_unwind(panic)));
        }
        results
    });
    results.sort_unstable_by_key(|&(place, _)| place);
    results.into_iter().map(|(_, result)| result).collect()
}
