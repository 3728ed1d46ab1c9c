//! A line of a docstring's value.

use std::ops::Range;

use crate::source::chars;

use super::mistake::{DocstringMistake, MistakeKind};

/// One line of a docstring's value, with the place of each byte in the Python file.
#[derive(Clone, Debug)]
pub struct DocstringLine {
    /// The text, without white space at either end.
    pub text: String,
    /// The indentation in columns. A docstring's first line gets the one that the others share.
    pub indent: usize,
    /// For each byte of `text`, and for its end, the offset in the Python file.
    pub offsets: Vec<usize>,
}

impl DocstringLine {
    /// Makes a line from its characters, each with its offset in the file, and the offset of their
    /// end.
    pub fn new(characters: &[(char, usize)], end: usize) -> Self {
        let is_text = |&(c, _): &(char, usize)| !chars::is_space(c);
        let last = characters.iter().rposition(is_text).map_or(0, |last| last + 1);
        let indent = characters[..last].iter().position(is_text).unwrap_or(0);
        let kept = &characters[indent..last];
        let offsets =
            kept.iter().flat_map(|&(c, offset)| std::iter::repeat_n(offset, c.len_utf8()));
        let end = characters.get(last).map_or(end, |&(_, offset)| offset);
        Self {
            text: kept.iter().map(|&(c, _)| c).collect(),
            indent,
            offsets: offsets.chain([end]).collect(),
        }
    }

    pub fn is_blank(&self) -> bool {
        self.text.is_empty()
    }

    /// A mistake at a range of its text.
    pub fn mistake(&self, kind: MistakeKind, range: Range<usize>) -> DocstringMistake {
        DocstringMistake { kind, range: self.offsets[range.start]..self.offsets[range.end] }
    }

    /// A mistake that is all of it.
    pub fn as_mistake(&self, kind: MistakeKind) -> DocstringMistake {
        self.mistake(kind, 0..self.text.len())
    }

    /// The text after the first `offset` bytes, as a line with the given `indent`.
    pub fn rest(&self, offset: usize, indent: usize) -> Self {
        let text = chars::trim_start(&self.text[offset..]);
        Self {
            text: text.to_owned(),
            indent,
            offsets: self.offsets[self.text.len() - text.len()..].to_vec(),
        }
    }
}

/// The indentation that all of `lines` have, unless they are all blank.
pub fn shared_indent(lines: &[DocstringLine]) -> Option<usize> {
    lines.iter().filter(|line| !line.is_blank()).map(|line| line.indent).min()
}
