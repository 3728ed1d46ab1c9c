//! What the rules share: the types of the trees, and the helpers in `lint::blocks` and
//! `lint::inline`.

pub use std::ops::Range;

pub(super) use super::rule;
pub use crate::diagnostic::{MessageKind, Rule, Safety};
pub use crate::dialect::Action;
pub use crate::lint::blocks::*;
pub use crate::lint::builder::{DiagnosticBuilder, Prerequisite};
pub use crate::lint::check::{Check, RuleDefinition};
pub use crate::lint::checker::Checker;
pub use crate::lint::fix::FixBuilder;
pub use crate::lint::inline::*;
pub use crate::lint::shape::{BlockShape, InlineShape};
pub use crate::source::width::columns;
pub use crate::source::{Lines, Passage, Slice, Span};
pub(super) use crate::syntax;
pub use crate::syntax::{
    Block, BlockKind, Blocks, Directive, Inline, InlineKind, Interpreted, Marker, Prose, SyntaxNode,
};
