//! Line blocks.

use crate::diagnostic::Construct;
use crate::source::Lines;

use super::cursor::Cursor;
use super::marker::Marker;
use super::parser::Parser;
use super::tree::{BlockKind, LineBlockLine};

impl<'a> Parser<'a> {
    pub fn line_block(&mut self, cursor: &mut Cursor<'a>) {
        let start = cursor.index;
        let mut lines = Vec::new();
        while let Some(line) = cursor.peek(0)
            && let Marker::LineBlock(marker) = Marker::of(line.text)
        {
            let first = cursor.index;
            let text = cursor.take_hanging_paragraph(marker);
            let text = if text.is_empty() { &[line.after(marker)] } else { text };
            let prose = self.prose_of(text);
            lines.push(LineBlockLine {
                indent: marker.checked_sub("| ".len()),
                prose,
                lines: cursor.lines_since(first),
            });
        }
        let lines = self.context.arena.alloc_slice_copy(&lines);
        self.end_block(cursor, start, BlockKind::LineBlock(lines), Construct::LineBlock);
    }

    /// Parses the content of a `line-block` directive, whose lines have no bars.
    pub fn bare_lines(&mut self, lines: Lines<'a>) -> &'a [LineBlockLine<'a>] {
        self.context.arena.alloc_slice_fill_iter(lines.iter().map(|line| LineBlockLine {
            indent: (!line.is_empty()).then(|| line.indent()),
            prose: self.prose_of(&[line.trim()]),
            lines: std::slice::from_ref(line),
        }))
    }
}
