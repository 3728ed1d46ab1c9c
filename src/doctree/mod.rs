//! docutils' document model, with a span on every node.
//!
//! A syntax tree goes into [`build()`], and a [`Document`] comes out: a [`Tree`] with its names and
//! messages, ready for the transforms. [`view`] has the read-only copy that the library returns.

mod attribute;
mod build;
pub mod clock;
mod document;
mod ids;
mod kind;
mod macros;
mod names;
mod pseudoxml;
pub mod sphinx_names;
mod tree;
pub mod view;

pub use attribute::Attr;
pub use build::build;
pub use document::{Document, Pending};
pub use kind::Kind;
pub use names::{NameBinding, TargetKind};
pub use tree::{Flag, NodeId, Tree};
