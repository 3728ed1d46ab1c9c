//! What can be wrong with a docstring, apart from its reStructuredText.

use std::ops::Range;

/// A mistake, at a range of bytes.
#[derive(Clone, Debug)]
pub struct DocstringMistake {
    pub kind: MistakeKind,
    pub range: Range<usize>,
}

/// The ways in which the sections and the escapes of a docstring go wrong.
#[derive(Clone, Debug)]
pub enum MistakeKind {
    /// A heading that is not known, with the one that is meant.
    MisspeltHeading(&'static str),
    /// A heading in NumPy's style that has no underline.
    MissingUnderline,
    /// An underline that is not as long as its heading, which has that length.
    UnderlineLength(usize),
    /// A heading with no blank line before it.
    GluedHeading,
    /// The colon in `name: type`, before which numpydoc needs a space.
    TightColon,
    /// A sentence where the name of an entry belongs.
    TextAsEntry,
    /// A sentence where the name of an exception belongs.
    TextAsException,
    /// A section that none of the project's extensions reads.
    UnreadSection,
    /// A parameter that the function lacks, with the one that is likeliest meant.
    UnknownParameter(Option<String>),
    /// A backslash and that letter, which Python reads as a control character.
    Escape(char),
}
