//! Line blocks.

use crate::diagnostic::Construct;
use crate::source::Lines;

use super::cursor::Cursor;
use super::parser::Parser;
use super::{BlockKind, LineBlockLine, Marker};

impl<'a> Parser<'a> {
    pub fn line_block(&mut self, cursor: &mut Cursor<'a>) {
        let start = cursor.index;
        let mut verse = Vec::new();
        while let Some(line) = cursor.peek(0)
            && let Marker::LineBlock(marker) = Marker::of(line.text)
        {
            let first = cursor.index;
            let text = cursor.take_hanging_paragraph(marker);
            let prose = self.prose_of(if text.is_empty() {
                self.alloc([line.after(marker)])
            } else {
                text
            });
            verse.push(LineBlockLine {
                indent: marker.checked_sub("| ".len()),
                prose,
                lines: cursor.lines_since(first),
            });
        }
        self.push(cursor, start, BlockKind::LineBlock(self.context.arena.alloc_slice_copy(&verse)));
        self.expect_blank_line(cursor, Construct::LineBlock);
    }

    /// Lines without bars, as the `line-block` directive holds them.
    pub fn bare_lines(&mut self, lines: Lines<'a>) -> &'a [LineBlockLine<'a>] {
        self.context.arena.alloc_slice_fill_iter(lines.iter().map(|line| LineBlockLine {
            indent: (!line.is_empty()).then(|| line.indent()),
            prose: self.prose_of(&[line.trim()]),
            lines: std::slice::from_ref(line),
        }))
    }
}
