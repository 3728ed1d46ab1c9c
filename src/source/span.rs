//! Ranges of source positions.

/// A range of positions in the text that a document was parsed from.
///
/// A document and all that it includes share one range of positions, so a span needs no file of its
/// own. [`SourceMap::locate`](super::SourceMap::locate) turns it into a place in a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: u32, end: u32) -> Self {
        Self { start, end }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }
}
