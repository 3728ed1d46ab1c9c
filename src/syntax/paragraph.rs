//! Paragraphs, the literal blocks that they announce, and doctest blocks.

use crate::diagnostic::{Construct, MessageKind};
use crate::source::escape::is_escaped;
use crate::source::{Passage, Slice};

use super::cursor::Cursor;
use super::marker::is_adornment;
use super::parser::Parser;
use super::tree::{BlockKind, LiteralMarker, Paragraph};

impl<'a> Parser<'a> {
    /// Parses a block that starts with plain text. The next line makes it a definition list, a
    /// heading or a paragraph.
    pub fn text(&mut self, cursor: &mut Cursor<'a>) {
        match cursor.peek(1) {
            Some(next) if next.is_indented() => self.definition_list(cursor),
            Some(next) if is_adornment(next.text) => self.underlined_title(cursor),
            _ => self.paragraph(cursor),
        }
    }

    /// Parses a paragraph, and the literal block that it announces with `::`.
    pub fn paragraph(&mut self, cursor: &mut Cursor<'a>) {
        let start = cursor.index;
        let lines = cursor.take_with(|line| !line.is_empty() && !line.is_indented());
        let (shown, literal_marker) = split_literal_marker(self.join(lines));
        let paragraph = Paragraph { prose: self.prose(shown), literal_marker };
        self.push(cursor, start, BlockKind::Paragraph(self.alloc(paragraph)));
        if let Some(line) = cursor.touching_line() {
            self.notice(MessageKind::UnexpectedIndentation, line);
        }
        if literal_marker.is_some() {
            let last = lines[lines.len() - 1];
            self.literal_block(cursor, last.after(last.text.len() - "::".len()));
        }
    }

    fn literal_block(&mut self, cursor: &mut Cursor<'a>, marker: Slice<'a>) {
        let first = cursor.skip_blank_lines().and_then(|line| line.text.chars().next());
        let start = cursor.index;
        match first {
            Some(' ') => {
                let lines = cursor.take_indented();
                self.end_block(
                    cursor,
                    start,
                    BlockKind::LiteralBlock(lines),
                    Construct::LiteralBlock,
                );
            }
            Some(quote) if quote.is_ascii_punctuation() => {
                cursor.take_with(|line| line.text.starts_with(quote));
                self.push(cursor, start, BlockKind::QuotedLiteralBlock);
                match cursor.touching_line() {
                    Some(line) if line.is_indented() => {
                        self.notice(MessageKind::UnexpectedIndentation, line)
                    }
                    Some(line) => self.notice(MessageKind::InconsistentQuoting, line),
                    None => {}
                }
            }
            _ => self.notice(MessageKind::MissingLiteralBlock, marker),
        }
    }

    pub fn doctest(&mut self, cursor: &mut Cursor<'a>) {
        let start = cursor.index;
        cursor.take_with(|line| !line.is_empty());
        self.push(cursor, start, BlockKind::Doctest);
    }
}

/// The text of a paragraph as it is shown, and the `::` that it ends in, if any.
fn split_literal_marker(text: Passage<'_>) -> (Passage<'_>, Option<LiteralMarker>) {
    let Some(before) = text.text.strip_suffix("::") else { return (text, None) };
    if is_escaped(text.text, before.len()) {
        (text, None)
    } else if before.is_empty() || before.ends_with([' ', '\n']) {
        (text.slice(0..before.len()).trim_end(), Some(LiteralMarker::Detached))
    } else {
        (text.slice(0..before.len() + 1), Some(LiteralMarker::Attached))
    }
}
