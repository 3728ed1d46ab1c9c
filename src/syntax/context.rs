//! The inputs of the parser other than the text.

use bumpalo::Bump;

use crate::dialect::Dialect;
use crate::settings::DocutilsSettings;
use crate::source::Files;

/// The settings, dialect and files that decide how a text is read, and the arena that its trees
/// live in.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub arena: &'a Bump,
    pub settings: &'a DocutilsSettings,
    pub dialect: &'a Dialect,
    pub files: &'a dyn Files,
}
