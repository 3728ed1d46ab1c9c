//! Quick classifications of blocks and inlines, which decide the checks that are called for them.

use crate::source::Lines;
use crate::syntax::{Block, BlockKind, Inline, InlineKind, Interpreted};

/// The kind of a block, with plain paragraphs set apart from the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockShape {
    /// A paragraph in ASCII whose lines all start with a word, and have no `::` after the first
    /// word or before a line break. Most blocks are, so no default rule should ask for these.
    PlainParagraph,
    /// Any other paragraph.
    OtherParagraph,
    LiteralBlock,
    QuotedLiteralBlock,
    Doctest,
    Heading,
    Transition,
    BulletList,
    EnumeratedList,
    DefinitionList,
    FieldList,
    OptionList,
    PepHeader,
    LineBlock,
    BlockQuote,
    Table,
    /// A footnote or a citation.
    Note,
    Target,
    Substitution,
    DirectiveBlock,
    Comment,
    Broken,
    Notice,
    /// A block with a line that starts with `#`, or with three backticks, tildes or angle brackets,
    /// as in other languages. It has one of the other shapes too.
    Foreign,
}

/// The kinds of inline markup that a check can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InlineShape {
    /// Emphasis or strong emphasis.
    Emphasis,
    InlineTarget,
    Role,
    DefaultRole,
    Link,
    Address,
    RoleOnLink,
}

/// A set of block shapes, as a bit for each.
#[derive(Clone, Copy, Default)]
pub struct ShapeSet(u32);

impl ShapeSet {
    pub fn of(shapes: &[BlockShape]) -> Self {
        Self(shapes.iter().fold(0, |set, &shape| set | 1 << shape as u32))
    }

    pub fn insert(&mut self, shape: BlockShape) {
        self.0 |= 1 << shape as u32;
    }

    /// Whether the two sets have a shape in common.
    pub fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl BlockShape {
    pub const COUNT: usize = Self::Foreign as usize + 1;

    /// The shape of `block`. It is never [`Self::Foreign`].
    pub fn of(block: &Block<'_>) -> Self {
        match block.kind {
            BlockKind::Paragraph(paragraph)
                if paragraph.prose.is_ascii && are_plain(block.lines) =>
            {
                Self::PlainParagraph
            }
            BlockKind::Paragraph(_) => Self::OtherParagraph,
            BlockKind::LiteralBlock(_) => Self::LiteralBlock,
            BlockKind::QuotedLiteralBlock => Self::QuotedLiteralBlock,
            BlockKind::Doctest => Self::Doctest,
            BlockKind::Heading(_) => Self::Heading,
            BlockKind::Transition => Self::Transition,
            BlockKind::BulletList(_) => Self::BulletList,
            BlockKind::EnumeratedList(_) => Self::EnumeratedList,
            BlockKind::DefinitionList(_) => Self::DefinitionList,
            BlockKind::FieldList(_) => Self::FieldList,
            BlockKind::OptionList(_) => Self::OptionList,
            BlockKind::PepHeader(_) => Self::PepHeader,
            BlockKind::LineBlock(_) => Self::LineBlock,
            BlockKind::BlockQuote(_) => Self::BlockQuote,
            BlockKind::Table(_) => Self::Table,
            BlockKind::Footnote(_) | BlockKind::Citation(_) => Self::Note,
            BlockKind::Target(_) => Self::Target,
            BlockKind::Substitution(_) => Self::Substitution,
            BlockKind::Directive(_) => Self::DirectiveBlock,
            BlockKind::Comment(_) => Self::Comment,
            BlockKind::Broken(_) => Self::Broken,
            BlockKind::Notice(_) => Self::Notice,
        }
    }

    /// Whether a block of this shape, with these lines, is a [`BlockShape::Foreign`] as well.
    pub fn is_foreign(self, lines: Lines<'_>) -> bool {
        use BlockShape::*;
        // In the others, each line is indented or starts with a word or a marker.
        matches!(
            self,
            OtherParagraph
                | QuotedLiteralBlock
                | Doctest
                | Heading
                | DefinitionList
                | Table
                | Broken
        ) && lines.iter().any(|line| {
            line.text.starts_with('#')
                || matches!(
                    line.text.as_bytes().first_chunk(),
                    Some(b"```" | b"~~~" | b"<<<" | b">>>")
                )
        })
    }
}

impl InlineShape {
    pub const COUNT: usize = Self::RoleOnLink as usize + 1;

    /// The shape of `inline`, or `None` for the kinds that no rule asks for.
    pub fn of(inline: &Inline<'_>) -> Option<Self> {
        Some(match inline.kind {
            InlineKind::Emphasis(_) | InlineKind::Strong(_) => Self::Emphasis,
            InlineKind::Target(_) => Self::InlineTarget,
            InlineKind::Interpreted(Interpreted { role: None, .. }) => Self::DefaultRole,
            InlineKind::Interpreted(_) => Self::Role,
            InlineKind::Link(_) => Self::Link,
            InlineKind::Address(_) => Self::Address,
            InlineKind::RoleOnLink => Self::RoleOnLink,
            _ => return None,
        })
    }
}

/// Whether the lines meet the conditions of a [`BlockShape::PlainParagraph`].
fn are_plain(lines: Lines<'_>) -> bool {
    let [before @ .., last] = lines else { return false };
    !starts_with_marker(lines[0].text)
        && before.iter().all(|line| starts_with_word(line.text) && !line.text.ends_with("::"))
        && starts_with_word(last.text)
}

/// Whether the first word may be a marker, such as `iv.`, `(ii)` or `note::`.
fn starts_with_marker(line: &str) -> bool {
    line.starts_with(|c: char| c.is_ascii_lowercase() || c == '(')
        && line.bytes().take_while(|&byte| byte != b' ').any(|byte| b".):".contains(&byte))
}

/// Whether the line starts with a word, which may be in quotes, backticks or parentheses.
fn starts_with_word(line: &str) -> bool {
    let Some(&[first, second, third]) = line.as_bytes().first_chunk() else { return false };
    // Without branches, as the processor cannot guess how a line starts.
    (first.is_ascii_alphabetic()
        | (first == b'`')
        | (first == b'"')
        | (first == b'(') & (third != b')'))
        & (second.is_ascii_alphabetic() | (second == b' ') | (second == b'`') & (third != b'`'))
}
