//! The parts of a document that have to stay exactly as they are.

use std::ops::Range;

use crate::source::{SourceMap, Span, chars};
use crate::syntax::{self, Block, BlockKind, Blocks, SyntaxNode};

use super::keep::{extent, with_lines};

/// Spans whose blocks stay byte for byte as they are. Both their starts and their ends ascend.
#[derive(Default)]
pub struct FrozenSpans(Vec<Span>);

/// A comment `.. rstfmt: off` or `.. rstfmt: on`.
struct SwitchComment<'a> {
    /// Whether it says `on`.
    is_on: bool,
    span: Span,
    /// The blocks of the container that it is in.
    siblings: Blocks<'a>,
}

impl FrozenSpans {
    /// The spans from each `.. rstfmt: off` to the next `.. rstfmt: on`, or else to the end.
    pub fn switched_off(blocks: Blocks<'_>, text: &str) -> Self {
        if memchr::memmem::find(text.as_bytes(), b"rstfmt:").is_none() {
            return Self::default();
        }
        let (mut switches, mut spans) = (switches(blocks).into_iter(), Vec::new());
        while let Some(off) = switches.find(|switch| !switch.is_on) {
            spans.push(match switches.find(|switch| switch.is_on) {
                Some(on) if std::ptr::eq(on.siblings, off.siblings) => off.span.to(on.span),
                // The comments are in different containers, so the top-level blocks freeze whole.
                Some(on) => outermost(blocks, off.span).to(outermost(blocks, on.span)),
                None => Span::new(outermost(blocks, off.span).start, u32::MAX),
            });
        }
        // A span that was widened may now contain others.
        spans.sort_by_key(|span| (span.start, u32::MAX - span.end));
        spans.dedup_by(|later, earlier| later.end <= earlier.end);
        debug_assert!(spans.is_sorted_by_key(|span| span.end), "`contains` searches by the ends");
        Self(spans)
    }

    /// The top-level blocks that hold one of `markers`, or could after a change of white space. A
    /// marker is the `:start-after:` or `:end-before:` text of an include.
    pub fn around_markers(blocks: Blocks<'_>, sources: &SourceMap, markers: &[String]) -> Self {
        let text = sources.own_file().text();
        let found = markers.iter().flat_map(|marker| occurrences(text, marker));
        Self::around(blocks, sources, found.collect())
    }

    /// The top-level blocks that overlap any of the byte ranges in `found`.
    pub fn around(blocks: Blocks<'_>, sources: &SourceMap, mut found: Vec<Range<usize>>) -> Self {
        found.sort_by_key(|range| range.start);
        let mut found = found.into_iter().peekable();
        let spans = with_lines(blocks).map(Block::span);
        let holding = spans.filter(|&span| {
            let block = sources.locate(span).range;
            while found.next_if(|bytes| bytes.end <= block.start).is_some() {}
            found.peek().is_some_and(|bytes| bytes.start < block.end)
        });
        Self(holding.collect())
    }

    /// Whether `block` starts in one of the spans.
    pub fn contains(&self, block: &Block<'_>) -> bool {
        if self.0.is_empty() {
            return false;
        }
        let start = block.span().start;
        let next = self.0.partition_point(|span| span.end <= start);
        self.0.get(next).is_some_and(|span| span.start <= start)
    }
}

/// The switches in the document's own text, in order.
fn switches(blocks: Blocks<'_>) -> Vec<SwitchComment<'_>> {
    let own = extent(blocks).unwrap_or_default();
    let mut switches = Vec::new();
    syntax::walk(blocks, &mut |node| {
        if let SyntaxNode::Siblings(siblings) = node {
            switches.extend(siblings.iter().filter_map(|block| {
                let BlockKind::Comment([first, ..]) = block.kind else { return None };
                let word = chars::words(first.text.strip_prefix("rstfmt:")?).next()?;
                let switch = SwitchComment { is_on: word == "on", span: block.span(), siblings };
                matches!(word, "off" | "on").then_some(switch)
            }));
        }
    });
    switches.retain(|switch| (own.start..own.end).contains(&switch.span.start));
    switches.sort_by_key(|switch| switch.span);
    switches
}

/// The span of the top-level block that `inner` is in.
fn outermost(blocks: Blocks<'_>, inner: Span) -> Span {
    let before = &blocks[..blocks.partition_point(|block| block.span().start <= inner.start)];
    with_lines(before).next_back().map_or(inner, Block::span)
}

/// Where the words of `marker` are in `text`, with any white space between them.
fn occurrences<'t>(text: &'t str, marker: &'t str) -> impl Iterator<Item = Range<usize>> {
    let starts = chars::words(marker).take(1).flat_map(|first| text.match_indices(first));
    starts.filter_map(|(start, _)| {
        let rest = chars::words(marker)
            .try_fold(&text[start..], |rest, word| chars::trim_start(rest).strip_prefix(word))?;
        Some(start..text.len() - rest.len())
    })
}
