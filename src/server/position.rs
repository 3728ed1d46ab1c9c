//! Converts between byte offsets and the protocol's positions.

use std::ops::Range;

use gen_lsp_types::{self as lsp, Position, TextEdit};

use crate::diagnostic::Edit;
use crate::source::SourceFile;

/// The code units in which the client counts columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PositionEncoding {
    Utf8,
    Utf16,
    Utf32,
}

impl PositionEncoding {
    /// The protocol's position for a byte offset.
    pub fn position(self, file: &SourceFile, offset: usize) -> Position {
        let line = file.line_of(offset);
        let before = &file.text()[file.line_starts()[line]..offset];
        let column =
            if before.is_ascii() { before.len() } else { before.chars().map(self.length()).sum() };
        Position::new(line as u32, column as u32)
    }

    /// The protocol's range for a range of bytes.
    pub fn range(self, file: &SourceFile, bytes: &Range<usize>) -> lsp::Range {
        lsp::Range::new(self.position(file, bytes.start), self.position(file, bytes.end))
    }

    /// `edits` in the protocol's form.
    pub fn text_edits(self, file: &SourceFile, edits: &[Edit]) -> Vec<TextEdit> {
        let convert = |edit: &Edit| TextEdit::new(self.range(file, &edit.range), edit.text.clone());
        edits.iter().map(convert).collect()
    }

    /// The byte offset of `position`. One past the end of its line gives that end, and one within a
    /// character gives the character's start.
    pub fn offset(self, file: &SourceFile, position: Position) -> usize {
        let line = file.line_range(position.line as usize);
        let mut column = 0;
        let found = file.text()[line.clone()].char_indices().find(|&(_, c)| {
            column += self.length()(c);
            column > position.character as usize
        });
        found.map_or(line.end, |(offset, _)| line.start + offset)
    }

    /// The bytes of `range`, whose ends may be in either order.
    pub fn bytes(self, file: &SourceFile, range: lsp::Range) -> Range<usize> {
        let (start, end) = (self.offset(file, range.start), self.offset(file, range.end));
        start.min(end)..start.max(end)
    }

    fn length(self) -> fn(char) -> usize {
        match self {
            Self::Utf8 => char::len_utf8,
            Self::Utf16 => char::len_utf16,
            Self::Utf32 => |_| 1,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_position_that_is_no_place_goes_to_the_nearest_before_it() {
        let file = SourceFile::new("page.rst", "a😀b\r\nc");
        assert_eq!(PositionEncoding::Utf16.offset(&file, Position::new(0, 2)), 1);
        assert_eq!(PositionEncoding::Utf8.offset(&file, Position::new(0, 3)), 1);
        assert_eq!(PositionEncoding::Utf16.offset(&file, Position::new(0, 99)), 6);
        assert_eq!(PositionEncoding::Utf16.offset(&file, Position::new(u32::MAX, 0)), 9);
    }
}
