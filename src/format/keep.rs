//! Decides which blocks are *kept*: they may be indented as a whole, but their layout stays.

use std::fmt;

use crate::diagnostic::MessageKind;
use crate::source::{Slice, Span};
use crate::syntax::{Block, BlockKind, Blocks, Quote};

/// Why a block is kept. It displays as the reason that `--list-kept` prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum KeepReason {
    SyntaxError,
    UnknownDirective,
    /// It follows `.. rstfmt: off`.
    SwitchedOff,
    /// It has the text at which another file starts or ends an include.
    IncludeMarker,
    /// A file that includes it parses it differently.
    OtherReading,
    /// It is a table whose drawn column widths reach the output.
    ColumnWidths,
    /// In any other layout it would be read as something else, or lose text.
    Fragile,
    /// It is outside the lines that were selected for formatting.
    OutOfRange,
}

/// The blocks of one container, and which of them are kept.
pub struct Siblings<'a> {
    pub blocks: Blocks<'a>,
    /// The reason for each block. Empty while none is kept, which spares most containers an
    /// allocation.
    reasons: Vec<Option<KeepReason>>,
}

impl<'a> Siblings<'a> {
    /// Keeps the blocks for which `imposed` has a reason, those around a syntax error, and those
    /// whose layout depends on one that is kept.
    pub fn new(blocks: Blocks<'a>, imposed: impl Fn(&Block<'a>) -> Option<KeepReason>) -> Self {
        let mut siblings = Self { blocks, reasons: Vec::new() };
        for (index, block) in blocks.iter().enumerate() {
            if let Some(reason) = imposed(block).filter(|_| !block.lines.is_empty()) {
                siblings.keep(index, reason);
            }
        }
        (0..blocks.len()).for_each(|index| siblings.keep_around_error(index));
        (1..blocks.len()).for_each(|index| siblings.keep_list_with_quote(index));
        siblings
    }

    /// Why the block at `index` is kept, if it is.
    pub fn reason(&self, index: usize) -> Option<KeepReason> {
        *self.reasons.get(index)?
    }

    /// Keeps the block at `index`. The first reason given stays.
    pub fn keep(&mut self, index: usize, reason: KeepReason) {
        self.reasons.resize(self.blocks.len(), None);
        self.reasons[index].get_or_insert(reason);
    }

    /// The index of the first block that has lines. A block for a parser's message has none.
    pub fn first(&self) -> Option<usize> {
        self.blocks.iter().position(|block| !block.lines.is_empty())
    }

    /// The index of the last block before `index` that has lines.
    pub fn before(&self, index: usize) -> Option<usize> {
        self.blocks[..index].iter().rposition(|block| !block.lines.is_empty())
    }

    /// The index of the first block after `index` that has lines.
    pub fn after(&self, index: usize) -> Option<usize> {
        (index + 1..self.blocks.len()).find(|&next| !self.blocks[next].lines.is_empty())
    }

    /// Keeps the blocks on both sides of a syntax error at `index`. Adding a missing blank line
    /// would hide the mistake, and might settle it the wrong way.
    fn keep_around_error(&mut self, index: usize) {
        let block = &self.blocks[index];
        let kept = match block.kind {
            BlockKind::Broken(_) => [Some(index), None],
            BlockKind::Notice(message) => match message.kind {
                MessageKind::AdornmentAsText => {
                    let Some(next) = self.after(index) else { return };
                    return self.keep(next, KeepReason::Fragile);
                }
                MessageKind::ShortUnderline => [None, self.after(index)],
                MessageKind::MissingLiteralBlock => {
                    let could_be_quoted =
                        |&next: &usize| may_change_first_character(&self.blocks[next]);
                    [self.before(index), self.after(index).filter(could_be_quoted)]
                }
                _ => [self.before(index), self.after(index)],
            },
            _ if self.reasons.is_empty() || block.blank_lines_before > 0 => return,
            _ => {
                let follows_error = self.before(index).is_some_and(|previous| {
                    self.reason(previous) == Some(KeepReason::SyntaxError)
                        && !(is_explicit(&self.blocks[previous]) && is_explicit(block))
                });
                [follows_error.then_some(index), None]
            }
        };
        kept.into_iter().flatten().for_each(|index| self.keep(index, KeepReason::SyntaxError));
    }

    /// Keeps a list and the quote after it together, if one is kept or the quote starts with a
    /// deeper quote. The quote stays out of the list only while it is indented less than the list's
    /// text.
    fn keep_list_with_quote(&mut self, quote: usize) {
        if let BlockKind::BlockQuote([Quote { lines: [first, ..], .. }, ..]) =
            self.blocks[quote].kind
            && let Some(list) = self.before(quote)
            && let BlockKind::BulletList(_) | BlockKind::EnumeratedList(_) = self.blocks[list].kind
            && let Some(reason) = (self.reason(list).or(self.reason(quote)))
                .or(first.is_indented().then_some(KeepReason::Fragile))
        {
            self.keep(list, reason);
            self.keep(quote, reason);
        }
    }
}

/// The blocks that have lines, which leaves out those for the parser's messages.
pub fn with_lines<'a>(blocks: Blocks<'a>) -> impl DoubleEndedIterator<Item = &'a Block<'a>> {
    blocks.iter().filter(|block| !block.lines.is_empty())
}

/// The first line of the first of `blocks` that has any.
pub fn first_line(blocks: Blocks<'_>) -> Option<Slice<'_>> {
    with_lines(blocks).next().map(|block| block.lines[0])
}

/// The span from the first of `blocks` to the last, unless none has lines.
pub fn extent(blocks: Blocks<'_>) -> Option<Span> {
    Some(with_lines(blocks).next()?.span().to(with_lines(blocks).next_back()?.span()))
}

/// Whether `blocks` end in a substitution whose name is not closed. docutils makes a comment of the
/// last line in which it has sought the bar, even if that is a blank one after the block.
pub fn ends_in_unclosed_substitution(blocks: Blocks<'_>) -> bool {
    matches!(blocks, [.., Block { kind: BlockKind::Notice(message), .. }]
        if matches!(message.kind, MessageKind::MalformedSubstitution))
}

/// Whether `blocks` end in the empty comment that docutils makes of a blank line after an unclosed
/// substitution name. Dropping that line would drop the comment.
pub fn needs_final_blank_line(blocks: Blocks<'_>) -> bool {
    ends_in_unclosed_substitution(blocks)
        && matches!(blocks, [.., Block { kind: BlockKind::Comment([]), .. }, _])
}

/// Whether formatting may change the first character of a block. A quoted literal block before it
/// would take it in if that became its own.
fn may_change_first_character(block: &Block<'_>) -> bool {
    matches!(block.kind, BlockKind::Heading(_) | BlockKind::BulletList(_))
}

/// Whether a block starts with `..` or `__`. Two of these need no blank line between them.
pub fn is_explicit(block: &Block<'_>) -> bool {
    matches!(
        block.kind,
        BlockKind::Footnote(_)
            | BlockKind::Citation(_)
            | BlockKind::Target(_)
            | BlockKind::Substitution(_)
            | BlockKind::Directive(_)
            | BlockKind::Comment(_)
    )
}

impl KeepReason {
    /// Whether the block stays byte for byte, with its trailing spaces and blank lines.
    pub fn is_frozen(self) -> bool {
        matches!(self, Self::SwitchedOff | Self::IncludeMarker | Self::OtherReading)
    }
}

impl fmt::Display for KeepReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::SyntaxError => "it has a syntax error, or touches one",
            Self::UnknownDirective => "the directive is unknown",
            Self::SwitchedOff => "formatting is switched off",
            Self::IncludeMarker => "another file looks for text in it",
            Self::OtherReading => "a file that includes it reads it differently",
            Self::ColumnWidths => "the widths of its columns have a meaning",
            Self::Fragile => "in another layout it would be read differently",
            Self::OutOfRange => "it is outside the range",
        })
    }
}
