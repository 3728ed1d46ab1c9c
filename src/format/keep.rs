//! Decides which blocks only move as a whole.

use std::fmt;

use crate::diagnostic::MessageKind;
use crate::source::Span;
use crate::syntax::{Block, BlockKind, Blocks, Quote};

/// Why a block is left as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum KeepReason {
    SyntaxError,
    UnknownDirective,
    SwitchedOff,
    IncludeMarker,
    OtherReading,
    ColumnWidths,
    /// In any other layout it would be read as something else, or lose text.
    Fragile,
    OutOfRange,
}

/// The blocks of one container, and which of them are kept.
pub struct Siblings<'a> {
    pub blocks: Blocks<'a>,
    /// Empty as long as none is kept, which spares most containers an allocation.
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

    pub fn reason(&self, index: usize) -> Option<KeepReason> {
        *self.reasons.get(index)?
    }

    pub fn keep(&mut self, index: usize, reason: KeepReason) {
        self.reasons.resize(self.blocks.len(), None);
        self.reasons[index].get_or_insert(reason);
    }

    /// The first block that has lines, which a notice has not.
    pub fn first(&self) -> Option<usize> {
        self.blocks.iter().position(|block| !block.lines.is_empty())
    }

    pub fn before(&self, index: usize) -> Option<usize> {
        self.blocks[..index].iter().rposition(|block| !block.lines.is_empty())
    }

    pub fn after(&self, index: usize) -> Option<usize> {
        (index + 1..self.blocks.len()).find(|&next| !self.blocks[next].lines.is_empty())
    }

    /// A blank line in the place of a missing one would hide the mistake, and perhaps settle it the
    /// wrong way. So the blocks on both sides stay as they are.
    fn keep_around_error(&mut self, index: usize) {
        let block = &self.blocks[index];
        let kept = match block.kind {
            BlockKind::Broken(_) => [Some(index), None],
            BlockKind::Notice(message) => match message.kind {
                MessageKind::AdornmentAsText => {
                    return self
                        .after(index)
                        .into_iter()
                        .for_each(|next| self.keep(next, KeepReason::Fragile));
                }
                MessageKind::ShortUnderline => [None, self.after(index)],
                MessageKind::MissingLiteralBlock => {
                    let could_be_quoted = |&next: &usize| may_get_new_mark(&self.blocks[next]);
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

    /// A quote stays out of the list before it only while it is indented less than the list's text.
    /// That leaves no room to choose for one that starts with a deeper quote.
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

/// The blocks that are no notices.
pub fn with_lines<'a>(blocks: Blocks<'a>) -> impl DoubleEndedIterator<Item = &'a Block<'a>> {
    blocks.iter().filter(|block| !block.lines.is_empty())
}

/// From the first of `blocks` to the last.
pub fn extent(blocks: Blocks<'_>) -> Option<Span> {
    Some(with_lines(blocks).next()?.span().to(with_lines(blocks).next_back()?.span()))
}

/// Whether `blocks` end in a substitution whose name is not closed. docutils makes a comment of the
/// last line in which it has sought the bar, even if that is a blank one after the block.
pub fn ends_in_open_name(blocks: Blocks<'_>) -> bool {
    matches!(blocks, [.., Block { kind: BlockKind::Notice(message), .. }]
        if matches!(message.kind, MessageKind::MalformedSubstitution))
}

pub fn needs_final_blank_line(blocks: Blocks<'_>) -> bool {
    ends_in_open_name(blocks)
        && matches!(blocks, [.., Block { kind: BlockKind::Comment([]), .. }, _])
}

/// Whether a block may come to start with ASCII punctuation, as a quoted literal block does.
fn may_get_new_mark(block: &Block<'_>) -> bool {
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
    /// Whether even white space that means nothing has to stay.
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
