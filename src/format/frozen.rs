//! The parts of a document that have to stay exactly as they are.

use std::ops::Range;

use crate::source::{SourceMap, Span, chars};
use crate::syntax::{self, Block, BlockKind, Blocks, SyntaxNode};

use super::keep::{extent, with_lines};

/// Spans in the order of their starts and of their ends.
#[derive(Default)]
pub struct FrozenSpans(Vec<Span>);

/// A comment `.. rstfmt: off` or `.. rstfmt: on`.
struct SwitchComment<'a> {
    state: SwitchState,
    span: Span,
    siblings: Blocks<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum SwitchState {
    Off,
    On,
}

impl FrozenSpans {
    /// From each `off` to the next `on`, or else to the end.
    pub fn switched_off(blocks: Blocks<'_>, text: &str) -> Self {
        if memchr::memmem::find(text.as_bytes(), b"rstfmt:").is_none() {
            return Self::default();
        }
        let (mut switches, mut spans) = (switches(blocks).into_iter(), Vec::new());
        while let Some(off) = switches.find(|switch| switch.state == SwitchState::Off) {
            spans.push(match switches.find(|switch| switch.state == SwitchState::On) {
                Some(on) if std::ptr::eq(on.siblings, off.siblings) => off.span.to(on.span),
                // It crosses the borders of containers, whose markers then have to stay too.
                Some(on) => outermost(blocks, off.span).to(outermost(blocks, on.span)),
                None => Span::new(outermost(blocks, off.span).start, u32::MAX),
            });
        }
        // A stretch that was widened may have swallowed others.
        spans.sort_by_key(|span| (span.start, u32::MAX - span.end));
        spans.dedup_by(|later, earlier| later.end <= earlier.end);
        Self(spans)
    }

    /// The blocks that hold one of `markers`, or could come to by a change of white space.
    pub fn around_markers(blocks: Blocks<'_>, sources: &SourceMap, markers: &[String]) -> Self {
        let text = sources.files()[0].text();
        let found = markers.iter().flat_map(|marker| occurrences(text, marker));
        Self::around(blocks, sources, found.collect())
    }

    /// The blocks that have any of the bytes that were `found`.
    pub fn around(blocks: Blocks<'_>, sources: &SourceMap, mut found: Vec<Range<usize>>) -> Self {
        if found.is_empty() {
            return Self::default();
        }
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

    pub fn hold(&self, block: &Block<'_>) -> bool {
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
                Some(SwitchComment { state: state_of(block)?, span: block.span(), siblings })
            }));
        }
    });
    switches.retain(|switch| (own.start..own.end).contains(&switch.span.start));
    switches.sort_by_key(|switch| switch.span);
    switches
}

fn state_of(block: &Block<'_>) -> Option<SwitchState> {
    let BlockKind::Comment([first, ..]) = block.kind else { return None };
    match chars::words(first.text.strip_prefix("rstfmt:")?).next()? {
        "off" => Some(SwitchState::Off),
        "on" => Some(SwitchState::On),
        _ => None,
    }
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
