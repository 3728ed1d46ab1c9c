//! A file's text, and the lines and columns of offsets in it.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock, Weak};

use serde::Serialize;

/// The number of bytes between two entries of `SourceFile::char_counts`.
const STRIDE: usize = 4096;

/// The decoded text of a file.
#[derive(Debug)]
pub struct SourceFile {
    path: PathBuf,
    text: String,
    /// The offset of each line. It is computed on first use, since most files have nothing to
    /// report.
    line_starts: OnceLock<Vec<usize>>,
    /// How many characters come before each multiple of [`STRIDE`] bytes. Only long lines need it.
    char_counts: OnceLock<Vec<usize>>,
    /// Another file that was found to have the same text.
    same_text: OnceLock<Weak<Self>>,
}

/// A line and a column, as an editor shows them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Position {
    /// The line, counted from 1.
    pub line: usize,
    /// The column in characters, counted from 1.
    pub column: usize,
}

/// A range of bytes in a file's decoded text.
#[derive(Clone, Debug)]
pub struct Location {
    pub file: Arc<SourceFile>,
    pub range: Range<usize>,
}

impl SourceFile {
    pub fn new(path: impl Into<PathBuf>, text: impl Into<String>) -> Arc<Self> {
        let (line_starts, char_counts, same_text) = Default::default();
        Arc::new(Self { path: path.into(), text: text.into(), line_starts, char_counts, same_text })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether `other` has the same text. The first match is remembered, so asking again is cheap.
    pub fn has_text_of(&self, other: &Arc<Self>) -> bool {
        let is_known = self.same_text.get().is_some_and(|it| it.as_ptr() == Arc::as_ptr(other));
        if is_known || std::ptr::eq(self, &**other) {
            return true;
        }
        let is_same = self.text == other.text;
        if is_same {
            self.same_text.get_or_init(|| Arc::downgrade(other));
        }
        is_same
    }

    /// The offset at which each line starts. A line ends in LF, CRLF or CR.
    pub fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            let (bytes, mut starts) = (self.text.as_bytes(), vec![0]);
            for end in super::scan::offsets(&self.text, *b"\n\r") {
                if !bytes[end..].starts_with(b"\r\n") {
                    starts.push(end + 1);
                }
            }
            starts
        })
    }

    /// A copy of the file that is cut off after the line which `offset` is in.
    pub fn start_through(&self, offset: usize) -> Arc<Self> {
        let rest = self.text.as_bytes().get(offset..).unwrap_or_default();
        let end = memchr::memchr(b'\n', rest).map_or(self.text.len(), |end| offset + end + 1);
        Self::new(&self.path, &self.text[..end])
    }

    /// The line and column of a byte offset.
    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_of(offset);
        let start = self.line_starts()[line];
        let before = if offset - start <= STRIDE {
            count_chars(&self.text.as_bytes()[start..offset])
        } else {
            self.chars_before(offset) - self.chars_before(start)
        };
        Position { line: line + 1, column: before + 1 }
    }

    /// The number of the line that `offset` is in, from 0.
    pub(crate) fn line_of(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start <= offset) - 1
    }

    /// The bytes of a range of lines, with their line ends. Lines past the last are empty.
    pub(crate) fn line_bytes(&self, lines: Range<usize>) -> Range<usize> {
        let start_of = |line| self.line_starts().get(line).copied().unwrap_or(self.text.len());
        start_of(lines.start)..start_of(lines.end)
    }

    /// The bytes of a line without its line end. Lines past the last are empty.
    pub(crate) fn line_range(&self, line: usize) -> Range<usize> {
        let Range { start, end } = self.line_bytes(line..line.saturating_add(1));
        start..start + self.text[start..end].trim_end_matches(['\r', '\n']).len()
    }

    /// The bytes of the line that `offset` is in, without its line end.
    pub(crate) fn line_around(&self, offset: usize) -> Range<usize> {
        self.line_range(self.line_of(offset))
    }

    fn chars_before(&self, offset: usize) -> usize {
        let bytes = self.text.as_bytes();
        let counts = self.char_counts.get_or_init(|| {
            let sums = bytes.chunks(STRIDE).scan(0, |sum, chunk| {
                *sum += count_chars(chunk);
                Some(*sum)
            });
            std::iter::once(0).chain(sums).collect()
        });
        counts[offset / STRIDE] + count_chars(&bytes[offset - offset % STRIDE..offset])
    }
}

impl Location {
    /// The position of the first character.
    pub fn start(&self) -> Position {
        self.file.position(self.range.start)
    }

    /// The position just after the last character.
    pub fn end(&self) -> Position {
        self.file.position(self.range.end)
    }
}

/// The number of characters that start in a part of UTF-8.
fn count_chars(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| !matches!(byte, 0x80..=0xbf)).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_far_into_a_long_line_count_characters() {
        let file = SourceFile::new("page.rst", format!("ü\n{}", "a字".repeat(STRIDE)));
        let position = file.position("ü\n".len() + "a字".len() * 3000);
        assert_eq!(position, Position { line: 2, column: 6001 });
    }
}
