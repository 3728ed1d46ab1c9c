//! The linter: takes a file and its settings, and returns sorted diagnostics.
//!
//! A file holds texts: a page is one, and a Python file has one for each docstring. Each text goes
//! the same way. It is [`read`] by itself, which runs the rules on its trees, and then
//! [`resolve`]d against the rest of its project. Last, the documents that include the file have
//! their say ([`fragments`]).

mod blocks;
mod builder;
mod cascade;
mod check;
mod checker;
mod comments;
mod companions;
mod dispatch;
mod fix;
mod fixer;
mod fragments;
mod inline;
mod linter;
mod outside;
mod read;
mod resolve;
pub mod rules;
mod shape;
mod suppression;
mod uncertain_text;
mod unchecked;

pub use fix::{FixBuilder, FixLocator};
pub use fixer::{Fixed, fix_with};
pub use linter::{Linter, Progress};
pub use unchecked::Unchecked;
