//! A place where a name is defined or used.

use crate::dialect::Name;
use crate::source::{Location, Span};

/// One place where a name is written.
#[derive(Clone)]
pub struct Mention {
    /// Mostly one. A label is both a target and a shared name, and `|name|_` uses two names.
    pub names: Vec<Name>,
    pub usage: Usage,
    pub form: NameForm,
    /// As written, with single spaces.
    pub text: String,
    /// Of the name alone, without its marks.
    pub span: Span,
    pub location: Location,
}

/// Whether a mention defines its name or refers to it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Usage {
    Definition,
    Reference,
}

/// How the name is written, which decides how another can take its place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NameForm {
    /// Between marks, where any phrase fits.
    Phrase,
    /// `name_`
    Bare,
    Title,
    /// `[1]`
    Number,
    /// `[#name]`
    Footnote,
    /// `[name]`
    Citation,
    /// A path, or no name at all.
    Fixed,
}
