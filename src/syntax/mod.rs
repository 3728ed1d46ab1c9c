//! The parser: text to a lossless syntax tree.
//!
//! A file and a [`Context`] go into [`parse`], and a [`SyntaxTree`] comes out. Parsing cannot fail:
//! a mistake becomes a node that holds a [`SystemMessage`](crate::diagnostic::SystemMessage). The
//! tree knows nothing of numbering or links, and its headings are flat.
//!
//! The types of the tree are in `tree`, and the parser's state is in `parser`. Most other files add
//! the methods for one construct to the parser.

mod context;
mod cursor;
mod directive;
mod enumerator;
mod explicit;
mod inline;
mod line_block;
mod lists;
mod marker;
mod paragraph;
mod parser;
mod quote;
mod table;
mod target;
mod title;
mod tree;
mod walk;

pub use context::Context;
pub use directive::CsvDialect;
pub use enumerator::{Enclosure, Enumerator, Sequence};
pub use inline::address::is_email;
pub use marker::{Marker, is_adornment, note_label};
pub use parser::parse;
pub use target::{destination, titled_target};
pub use tree::*;
pub use walk::{SyntaxNode, walk, walk_blocks, walk_directives};
