//! Text to a lossless tree.
//!
//! Parsing cannot fail: a mistake becomes a node that holds a [`SystemMessage`]. The tree knows nothing of
//! numbering or links, and its headings are flat.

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
mod supplied;
mod table;
mod target;
mod title;
mod tree;
mod walk;

use std::sync::Arc;

use bumpalo::Bump;

pub use directive::tree::*;
pub use enumerator::{Enclosure, Enumerator, Sequence};
pub use inline::address::is_email;
pub use inline::note_label;
pub use inline::tree::*;
pub use marker::{Marker, is_adornment};
pub use supplied::PrologOrEpilog;
pub use target::destination;
pub use tree::*;
pub use walk::{SyntaxNode, walk};

#[cfg(doc)]
use crate::diagnostic::SystemMessage;
use crate::dialect::Dialect;
use crate::settings::DocutilsSettings;
use crate::source::{Files, SourceFile, SourceMap};

/// All that decides how a text is read, and the arena that its trees live in.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub arena: &'a Bump,
    pub settings: &'a DocutilsSettings,
    pub dialect: &'a Dialect,
    pub files: &'a dyn Files,
}

#[derive(Debug)]
pub struct SyntaxTree<'a> {
    pub blocks: Blocks<'a>,
    pub prolog: PrologOrEpilog<'a>,
    pub epilog: PrologOrEpilog<'a>,
    pub sources: SourceMap,
    /// Whether any block is a comment, which spares most documents the search for instructions.
    pub has_comments: bool,
    /// Whether any directive asks for another file to be included.
    pub has_includes: bool,
}

pub fn parse<'a>(context: Context<'a>, file: &'a Arc<SourceFile>) -> SyntaxTree<'a> {
    parser::Parser::new(context).document(file)
}
