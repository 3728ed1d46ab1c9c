//! The results of formatting a document: its text, notes, or an error.

use std::fmt;
use std::path::Path;

use crate::source::{Location, Position};

use super::keep::KeepReason;

/// The formatted text of a document, and notes on what was left as it is.
pub struct Formatted {
    pub text: String,
    /// Why the file, or a code block with a command, was not formatted.
    pub notes: Vec<FormatNote>,
    /// The blocks whose layout was not changed, each with the reason.
    pub(super) kept: Vec<(Location, KeepReason)>,
}

/// A message about a place in the document. It displays as `path:line: message`.
pub struct FormatNote {
    place: Location,
    message: String,
}

/// The formatted text would not mean what the original does. This is always a bug in the formatter.
#[derive(Clone, Debug)]
pub struct FormatError {
    pub(super) place: Location,
}

impl Formatted {
    /// A result with this text and no notes.
    pub fn new(text: String) -> Self {
        Self { text, notes: Vec::new(), kept: Vec::new() }
    }

    /// A note for each block whose layout was kept, in source order. Code and comments always keep
    /// theirs, and are not listed.
    pub fn kept(&self) -> impl Iterator<Item = FormatNote> {
        self.kept.iter().map(|(place, why)| FormatNote::new(place.clone(), format!("kept: {why}")))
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
