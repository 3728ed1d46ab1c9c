//! The memory that trees are built in, which each thread reuses from one document to the next.

use std::cell::RefCell;

use bumpalo::Bump;

/// The first size of an arena: enough for nearly any document. Untouched pages cost nothing.
const FIRST_BYTES: usize = 4 << 20;

/// An arena that has grown past this is given back to the system.
const KEPT_BYTES: usize = 16 << 20;

thread_local! {
    static SPARE: RefCell<Vec<Bump>> = const { RefCell::new(Vec::new()) };
}

/// Lends an empty arena to `work`. Arenas are reused, since getting fresh pages from the system
/// costs more than filling them.
pub fn with_arena<T>(work: impl FnOnce(&Bump) -> T) -> T {
    let mut arena =
        SPARE.with_borrow_mut(Vec::pop).unwrap_or_else(|| Bump::with_capacity(FIRST_BYTES));
    let result = work(&arena);
    if arena.allocated_bytes() <= KEPT_BYTES {
        arena.reset();
        SPARE.with_borrow_mut(|spare| spare.push(arena));
    }
    result
}
