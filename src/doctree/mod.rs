//! docutils' document model, with a span on every node, and how a syntax tree becomes one.

mod attribute;
mod build;
pub mod clock;
mod document;
mod kind;
mod names;
pub mod page;
mod pseudoxml;
mod tree;
pub mod view;

pub use attribute::Attr;
pub use build::build;
pub use build::directives::parts::contents_topic;
pub use document::{Document, Pending};
pub use kind::Kind;
pub use names::{NameBinding, TargetKind};
pub use tree::{Flag, NodeId, Tree};
