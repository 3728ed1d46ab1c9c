//! Helpers for the rules on blocks. They take blocks and lines, and tell what surrounds a block and
//! which construct a line was meant to be.

mod code_or_prose;
pub mod definition;
pub mod directive;
pub mod grid_table;
pub mod simple_table;

use crate::diagnostic::{MessageKind, Safety, SystemMessage};
use crate::source::{Slice, Span};
use crate::syntax::{Block, BlockKind, Blocks, Marker};

use super::builder::DiagnosticBuilder;
use super::fix::FixBuilder;

pub use code_or_prose::{is_code_line, reads_as_code, reads_as_sentence};

/// How far a directive's content is indented.
pub const INDENT: usize = 3;

/// A block together with its siblings.
#[derive(Clone, Copy)]
pub struct BlockCursor<'a> {
    pub blocks: Blocks<'a>,
    pub index: usize,
}

impl<'a> BlockCursor<'a> {
    /// The block that it points at.
    pub fn block(self) -> &'a Block<'a> {
        &self.blocks[self.index]
    }

    /// The block, and those after it.
    pub fn tail(self) -> Blocks<'a> {
        &self.blocks[self.index..]
    }

    /// The sibling just before the block.
    pub fn previous(self) -> Option<&'a Block<'a>> {
        self.blocks[..self.index].last()
    }

    /// Whether the block before this one ends without a blank line.
    pub fn follows_unended_block(self) -> bool {
        let before = self.previous().and_then(notice);
        before.is_some_and(|message| matches!(message.kind, MessageKind::MissingBlankLine(_)))
    }
}

impl DiagnosticBuilder {
    /// Makes it explain the system messages about the end of the first of `blocks`.
    pub fn explaining_end_of(self, blocks: Blocks<'_>) -> Self {
        let count = blocks.iter().skip(1).map_while(notice).count();
        self.explaining_notices(blocks.get(1..=count).unwrap_or_default())
    }

    /// Makes it explain each system message that stands among `blocks`.
    pub fn explaining_notices(self, blocks: Blocks<'_>) -> Self {
        let notices = blocks.iter().filter_map(notice);
        notices.fold(self, |diagnostic, message| diagnostic.explaining(first_char(message.span)))
    }

    /// Makes it explain all in `blocks[..count]`, and the system messages about their end.
    pub fn explaining_blocks(self, blocks: Blocks<'_>, count: usize) -> Self {
        let last = blocks[..count].iter().rposition(|block| !block.lines.is_empty()).unwrap_or(0);
        self.explaining(blocks[0].span().to(blocks[last].span())).explaining_end_of(&blocks[last..])
    }
}

/// The system message that `block` stands for, if it is one.
pub fn notice<'a>(block: &Block<'a>) -> Option<&'a SystemMessage<'a>> {
    if let BlockKind::Notice(message) = block.kind { Some(message) } else { None }
}

/// The blocks after the first, from the next one that has lines.
pub fn following(blocks: Blocks<'_>) -> Blocks<'_> {
    &blocks[1 + blocks[1..].iter().map_while(notice).count()..]
}

/// How many of `blocks` come before the next blank line between two of them.
pub fn touching(blocks: Blocks<'_>) -> usize {
    1 + blocks[1..].iter().take_while(|block| block.blank_lines_before == 0).count()
}

/// How many of `blocks` start at or before `position`.
pub fn reaching(blocks: Blocks<'_>, position: u32) -> usize {
    let has_started =
        |block: &&Block<'_>| block.lines.first().is_none_or(|line| line.start <= position);
    blocks.iter().take_while(has_started).count()
}

/// The lines of `blocks`, with one blank line for each gap between them.
pub fn lines_of<'a>(blocks: Blocks<'a>) -> impl Iterator<Item = Slice<'a>> {
    blocks.iter().enumerate().flat_map(|(index, block)| {
        let first = block.lines.first().filter(|_| index > 0 && block.blank_lines_before > 0);
        first.map(|line| line.slice(0..0)).into_iter().chain(block.lines.iter().copied())
    })
}

/// The lines before the first blank one.
pub fn until_blank<'l, 'a>(lines: &'l [Slice<'a>]) -> &'l [Slice<'a>] {
    lines.split(|line| line.is_empty()).next().unwrap_or(lines)
}

/// Whether the block starts as plain text, without a marker.
pub fn is_text(block: &Block<'_>) -> bool {
    matches!(block.kind, BlockKind::Paragraph(_) | BlockKind::DefinitionList(_))
}

/// The fix that puts a blank line before `line`.
pub fn blank_line_fix(safety: Safety, line: Slice<'_>) -> FixBuilder {
    FixBuilder::new(safety, "put a blank line before it").blank_line_before(line)
}

/// The span of just the first position of `span`.
pub fn first_char(span: Span) -> Span {
    Span::new(span.start, span.start + 1)
}

/// The length of the bullet or enumerator that `line` starts with, and of the spaces after it.
pub fn item_marker(line: Slice<'_>) -> Option<usize> {
    matches!(Marker::of(line.text), Marker::Bullet(_) | Marker::Enumerator).then(|| {
        let marker = line.text.find(' ').unwrap_or(line.text.len());
        line.text[..marker].chars().count() + line.after(marker).indent()
    })
}

/// The name of the field of a Python object, such as `param`, that `text` starts with after a colon.
pub fn info_field(text: &str) -> Option<&'static str> {
    const NAMES: [&str; 13] = [
        "arg", "cvar", "ivar", "keyword", "param", "raise", "raises", "return", "returns", "rtype",
        "type", "vartype", "yields",
    ];
    let word = text.strip_prefix(':')?.split([' ', ':']).next()?;
    NAMES.into_iter().find(|name| *name == word)
}

/// Whether `name` is that of one of Sphinx's notes on a version.
pub fn is_version_directive(name: &str) -> bool {
    let rest = name.strip_prefix("version").map_or(name, |rest| rest.trim_start_matches('-'));
    rest == "deprecated" || rest != name && ["added", "changed", "removed"].contains(&rest)
}
