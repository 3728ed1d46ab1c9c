use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use serde::Serialize;

/// The decoded text of a file.
#[derive(Debug)]
pub struct SourceFile {
    path: PathBuf,
    text: String,
    /// Found on first use, since most files have nothing to report.
    line_starts: OnceLock<Vec<usize>>,
}

/// A place as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Position {
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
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
        Arc::new(Self { path: path.into(), text: text.into(), line_starts: OnceLock::new() })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn text(&self) -> &str {
        &self.text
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

    /// A copy that ends with the line which `offset` is in.
    pub fn start_through(&self, offset: usize) -> Arc<Self> {
        let rest = self.text.as_bytes().get(offset..).unwrap_or_default();
        let end = memchr::memchr(b'\n', rest).map_or(self.text.len(), |end| offset + end + 1);
        Self::new(&self.path, &self.text[..end])
    }

    pub fn position(&self, offset: usize) -> Position {
        let starts = self.line_starts();
        let line = starts.partition_point(|&start| start <= offset);
        Position { line, column: self.text[starts[line - 1]..offset].chars().count() + 1 }
    }
}

impl Location {
    pub fn start(&self) -> Position {
        self.file.position(self.range.start)
    }

    /// The position just after the last character.
    pub fn end(&self) -> Position {
        self.file.position(self.range.end)
    }
}
