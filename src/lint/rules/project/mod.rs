//! The rules that need the rest of a Sphinx project.
//!
//! Their checks get a document's [`Scope`](crate::names::Scope) instead of its trees, and return
//! diagnostics at the spans of its summary.

pub(super) mod documents;
pub(super) mod duplicates;
pub(super) mod external;
pub mod leaked_roles;
pub(super) mod objects;
pub(super) mod references;
pub(super) mod toctrees;
mod verdict;
