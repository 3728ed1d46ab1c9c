//! What comes of formatting a document.

use std::fmt;
use std::path::Path;

use crate::source::{Location, Position};

use super::keep::KeepReason;

pub struct Formatted {
    pub text: String,
    /// What the user should know although nothing went wrong.
    pub notes: Vec<FormatNote>,
    pub(super) kept: Vec<(Location, KeepReason)>,
}

/// It displays as `path:line: message`.
pub struct FormatNote {
    place: Location,
    message: String,
}

/// The formatted text would not mean what the original does. This is always a bug in the formatter.
#[derive(Clone, Debug)]
pub struct FormatError {
    place: Location,
}

impl Formatted {
    pub fn new(text: String) -> Self {
        Self { text, notes: Vec::new(), kept: Vec::new() }
    }

    /// The blocks that only moved as a whole, in order. Code and comments always do, and are not
    /// among them.
    pub fn kept(&self) -> impl Iterator<Item = FormatNote> {
        self.kept
            .iter()
            .map(|(place, reason)| FormatNote::new(place.clone(), format!("kept: {reason}")))
    }
}

impl FormatNote {
    pub(super) fn new(place: Location, message: String) -> Self {
        Self { place, message }
    }
}

impl fmt::Display for FormatNote {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { place, message } = self;
        write!(f, "{}:{}: {message}", place.file.path().display(), place.start().line)
    }
}

impl FormatError {
    pub(super) fn new(place: Location) -> Self {
        Self { place }
    }

    /// The file in which the meaning would change: the document, or one that includes it.
    pub fn path(&self) -> &Path {
        self.place.file.path()
    }

    /// The start of what would change, in the original text.
    pub fn start(&self) -> Position {
        self.place.start()
    }
}

impl fmt::Display for FormatError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (path, Position { line, column }) = (self.path().display(), self.start());
        write!(
            f,
            "formatting would change the document at {path}:{line}:{column}; this is a bug in \
             rstfmt, so please report it"
        )
    }
}

impl std::error::Error for FormatError {}
