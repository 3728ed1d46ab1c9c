//! Finds the blocks that touch some lines.

use std::ops::{Range, RangeInclusive};

use crate::dialect::Action;
use crate::source::{SourceFile, Span};
use crate::syntax::{Block, BlockKind, Blocks, Content, Items};

use super::keep::extent;
use super::printer::FormatContext;

/// Neighbouring blocks, in the innermost container that has all of the lines.
pub struct BlockRange<'a> {
    pub siblings: Blocks<'a>,
    pub chosen: Range<usize>,
    /// The spaces before the container's lines.
    pub margin: usize,
}

impl<'a> BlockRange<'a> {
    /// `lines` count from one. There is no selection if they are all blank.
    pub fn new(
        context: &FormatContext<'_>,
        blocks: Blocks<'a>,
        lines: &RangeInclusive<usize>,
    ) -> Option<Self> {
        let bytes = bytes_of(&context.sources.files()[0], lines);
        let mut selection = Self::among(context, blocks, &bytes)?;
        while let [block] = &selection.siblings[selection.chosen.clone()]
            && context.freezes(block).is_none()
            && let Some(body) = bodies(block, selection.margin)
                .into_iter()
                .find(|body| covers(context, body, &bytes))
        {
            match Self::among(context, body, &bytes) {
                Some(inner) => selection = inner,
                None => break,
            }
        }
        Some(selection)
    }

    /// The blocks that touch `bytes`, if the first of them starts a line.
    fn among(
        context: &FormatContext<'_>,
        siblings: Blocks<'a>,
        bytes: &Range<usize>,
    ) -> Option<Self> {
        let touches = |block: &Block<'_>| {
            !block.lines.is_empty() && {
                let lines = context.whole_lines(block.span());
                lines.start < bytes.end && bytes.start < lines.end
            }
        };
        let first = siblings.iter().position(touches)?;
        let chosen = first..siblings.iter().rposition(touches)? + 1;
        Some(Self { siblings, chosen, margin: context.margin_at(siblings[first].lines[0].start)? })
    }

    pub fn span(&self) -> Span {
        self.siblings[self.chosen.start].span().to(self.siblings[self.chosen.end - 1].span())
    }
}

fn bytes_of(file: &SourceFile, lines: &RangeInclusive<usize>) -> Range<usize> {
    let start_of = |index: usize| *file.line_starts().get(index).unwrap_or(&file.text().len());
    start_of(lines.start().saturating_sub(1))..start_of(*lines.end())
}

/// Whether all text in `bytes` is on the lines of `body`.
fn covers(context: &FormatContext<'_>, body: Blocks<'_>, bytes: &Range<usize>) -> bool {
    extent(body).is_some_and(|span| {
        let lines = context.whole_lines(span);
        let is_blank =
            |range| context.text().get(range).is_none_or(|text: &str| text.trim().is_empty());
        is_blank(bytes.start..lines.start) && is_blank(lines.end..bytes.end)
    })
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
