//! What most rule files import.

pub(super) use super::rule;
pub use crate::diagnostic::{MessageKind, Rule, Safety};
pub use crate::lint::blocks::BlockCursor;
pub use crate::lint::builder::{DiagnosticBuilder, Prerequisite};
pub use crate::lint::check::{Check, RuleDefinition};
pub use crate::lint::checker::Checker;
pub use crate::lint::fix::FixBuilder;
pub use crate::lint::shape::{BlockShape, InlineShape};
pub use crate::source::{Lines, Passage, Slice, Span};
pub use crate::syntax::{
    Block, BlockKind, Blocks, Directive, Inline, InlineKind, Interpreted, Marker, Prose, SyntaxNode,
};
