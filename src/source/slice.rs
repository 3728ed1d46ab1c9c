//! Parts of source lines, of which the parser's views of nested blocks are made.

use std::ops::Range;

use super::Span;
use super::chars::{self, is_space};

/// The lines of a block as its container sees them: without the container's indentation or
/// borders, and without trailing space. A blank line is empty.
pub type Lines<'a> = &'a [Slice<'a>];

/// Part of one line of source text, with its position.
#[derive(Clone, Copy, Debug)]
pub struct Slice<'a> {
    pub text: &'a str,
    /// The position of the first byte.
    pub start: u32,
}

impl<'a> Slice<'a> {
    pub fn span(self) -> Span {
        Span::new(self.start, self.start + self.text.len() as u32)
    }

    pub fn is_empty(self) -> bool {
        self.text.is_empty()
    }

    /// Whether it starts with a space.
    pub fn is_indented(self) -> bool {
        self.text.as_bytes().first() == Some(&b' ')
    }

    /// The part at a range of byte offsets.
    pub fn slice(self, range: Range<usize>) -> Self {
        Self { start: self.start + range.start as u32, text: &self.text[range] }
    }

    /// What follows the first `offset` bytes.
    pub fn after(self, offset: usize) -> Self {
        self.slice(offset..self.text.len())
    }

    /// What follows the first `count` characters. It is empty if there are no more.
    #[inline]
    pub fn after_chars(self, count: usize) -> Self {
        let bytes = count.min(self.text.len());
        let word = self.text.as_bytes().first_chunk().map(|&start| u64::from_ne_bytes(start));
        // Indentation is short, and the first eight bytes are tested in one step.
        let is_short_ascii =
            bytes <= 8 && word.is_some_and(|word| word & u64::from_ne_bytes([0x80; 8]) == 0);
        if is_short_ascii || self.text.as_bytes()[..bytes].is_ascii() {
            return self.after(bytes);
        }
        let offset = self.text.char_indices().nth(count).map(|(offset, _)| offset);
        self.after(offset.unwrap_or(self.text.len()))
    }

    /// The number of white-space characters at the start.
    #[inline]
    pub fn indent(self) -> usize {
        let spaces = leading_spaces(self.text.as_bytes());
        if self.text.as_bytes().get(spaces).is_none_or(u8::is_ascii_graphic) {
            return spaces;
        }
        spaces + self.text[spaces..].chars().take_while(|&c| is_space(c)).count()
    }

    pub fn trim_start(self) -> Self {
        self.after(self.text.len() - chars::trim_start(self.text).len())
    }

    pub fn trim_end(self) -> Self {
        Self { text: chars::trim_end(self.text), ..self }
    }

    pub fn trim(self) -> Self {
        self.trim_start().trim_end()
    }

    /// The indentation that all of `lines` have, apart from blank ones.
    pub fn shared_indent(lines: &[Self]) -> usize {
        lines.iter().filter(|line| !line.is_empty()).map(|line| line.indent()).min().unwrap_or(0)
    }

    /// The span from the first character of `lines` that is no white space to their last.
    pub fn span_of(lines: &[Self]) -> Span {
        match (lines.first(), lines.last()) {
            (Some(first), Some(last)) => first.trim_start().span().to(last.span()),
            _ => Span::default(),
        }
    }
}

/// The number of spaces at the start. It tests eight bytes at a time, since the end of a loop over
/// single bytes is a branch that the processor mispredicts.
#[inline]
fn leading_spaces(bytes: &[u8]) -> usize {
    let (words, rest) = bytes.as_chunks();
    for (index, word) in words.iter().enumerate() {
        let others = u64::from_le_bytes(*word) ^ u64::from_le_bytes([b' '; 8]);
        if others != 0 {
            return 8 * index + others.trailing_zeros() as usize / 8;
        }
    }
    8 * words.len() + rest.iter().take_while(|&&byte| byte == b' ').count()
}
