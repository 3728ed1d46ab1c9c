//! A place where a name is defined or used.

use std::path::PathBuf;

use crate::project::NameKind;
use crate::source::{Location, Span};

#[derive(Clone)]
pub struct Mention {
    /// Mostly one. A label is both a target and a shared name, and `|name|_` uses two names.
    pub names: Vec<Name>,
    pub part: Part,
    pub form: Form,
    /// As written, with single spaces.
    pub text: String,
    /// Of the name alone, without its marks.
    pub span: Span,
    pub location: Location,
}

/// What the mentions of one thing have in common.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Name {
    /// A target, a title, a footnote or a citation within one document, normalised.
    Target(String),
    Substitution(String),
    /// What has no name, and is paired by its order.
    Nth(Series, usize),
    /// A name across a Sphinx project, by its key.
    Shared(NameKind, String),
    File(PathBuf),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Series {
    /// `` `text`__ ``
    Links,
    /// `[#]_`
    Numbers,
    /// `[*]_`
    Symbols,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Part {
    Definition,
    Use,
}

/// How the name is written, which decides how another can take its place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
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
