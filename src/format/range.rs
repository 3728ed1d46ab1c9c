//! Finds the blocks that touch some lines.

use std::ops::{Range, RangeInclusive};

use crate::dialect::Action;
use crate::source::Span;
use crate::syntax::{Block, BlockKind, Blocks, Content, Items};

use super::keep::extent;
use super::printer::FormatContext;

/// The blocks that touch some lines, in the innermost container that has all of those lines.
pub struct BlockRange<'a> {
    /// All blocks of the container.
    pub siblings: Blocks<'a>,
    /// The indices of the selected blocks; never empty.
    pub chosen: Range<usize>,
    /// The spaces before the container's lines.
    pub margin: usize,
}

impl FormatContext<'_> {
    /// The blocks that touch `lines`, which count from one. `None` if those are all blank.
    pub fn select<'a>(
        &self,
        blocks: Blocks<'a>,
        lines: &RangeInclusive<usize>,
    ) -> Option<BlockRange<'a>> {
        let bytes =
            self.sources.own_file().line_bytes(lines.start().saturating_sub(1)..*lines.end());
        let mut selection = self.touching(blocks, &bytes)?;
        while let [block] = &selection.siblings[selection.chosen.clone()]
            && self.freezes(block).is_none()
            && let bodies = bodies(block, selection.margin)
            && let Some(body) = bodies.into_iter().find(|body| self.covers(body, &bytes))
            && let Some(inner) = self.touching(body, &bytes)
        {
            selection = inner;
        }
        Some(selection)
    }

    /// The blocks that touch `bytes`, if the first of them starts a line.
    fn touching<'a>(&self, siblings: Blocks<'a>, bytes: &Range<usize>) -> Option<BlockRange<'a>> {
        let touches = |block: &Block<'_>| {
            !block.lines.is_empty() && {
                let lines = self.whole_lines(block.span());
                lines.start < bytes.end && bytes.start < lines.end
            }
        };
        let first = siblings.iter().position(touches)?;
        let chosen = first..siblings.iter().rposition(touches)? + 1;
        let margin = self.margin_at(siblings[first].lines[0].start)?;
        Some(BlockRange { siblings, chosen, margin })
    }

    /// Whether all text in `bytes` is on the lines of `body`.
    fn covers(&self, body: Blocks<'_>, bytes: &Range<usize>) -> bool {
        let Some(lines) = extent(body).map(|span| self.whole_lines(span)) else { return false };
        let is_blank = |range| self.text().get(range).is_none_or(|it: &str| it.trim().is_empty());
        is_blank(bytes.start..lines.start) && is_blank(lines.end..bytes.end)
    }
}

impl BlockRange<'_> {
    pub fn span(&self) -> Span {
        self.siblings[self.chosen.start].span().to(self.siblings[self.chosen.end - 1].span())
    }
}

/// The bodies in `block` whose blocks are printed the same without what is around them.
fn bodies<'a>(block: &Block<'a>, margin: usize) -> Vec<Blocks<'a>> {
    fn of_items<'a, Head>(items: Items<'a, Head>) -> Vec<Blocks<'a>> {
        items.iter().map(|item| item.body).collect()
    }
    match block.kind {
        BlockKind::BulletList(items) => of_items(items),
        BlockKind::EnumeratedList(items) => of_items(items),
        BlockKind::DefinitionList(items) => of_items(items),
        BlockKind::FieldList(items) if margin > 0 => of_items(items),
        BlockKind::OptionList(items) => of_items(items),
        BlockKind::Footnote(note) | BlockKind::Citation(note) => vec![note.body],
        BlockKind::Directive(directive) if let Some(call) = directive.call() => {
            let is_after_options = (call.options.last().zip(call.content_lines.first()))
                .is_none_or(|(option, line)| option.field.span().end < line.start);
            match (call.content, call.signature.action) {
                (_, Action::Table | Action::Class) => Vec::new(),
                (Content::Body(blocks), _) if is_after_options => vec![blocks],
                (Content::Glossary(entries), _) => of_items(entries),
                _ => Vec::new(),
            }
        }
        _ => Vec::new(),
    }
}
