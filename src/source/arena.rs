//! Memory for trees, kept from one document to the next.

use std::cell::RefCell;

use bumpalo::Bump;

/// Enough for nearly any document, so that all use the same pages. Untouched ones cost nothing.
const FIRST_BYTES: usize = 4 << 20;

/// An arena that has grown past this is given back to the system.
const KEPT_BYTES: usize = 16 << 20;

thread_local! {
    static SPARE: RefCell<Vec<Bump>> = const { RefCell::new(Vec::new()) };
}

/// Lends an empty arena to `work`. Fresh pages cost more than filling them does.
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
