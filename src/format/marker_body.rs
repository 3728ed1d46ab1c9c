//! Bodies that may start beside their marker, as those of fields, footnotes and admonitions do.
//!
//! The margin of such a body is the least indentation of the lines after the marker's own. So it can
//! start beside the marker only if one of those lines is at the margin, or if there are none.

use crate::settings::Wrap;
use crate::source::Slice;
use crate::source::chars::is_space;
use crate::syntax::{Block, BlockKind, Blocks};

use super::keep::{KeepReason, Siblings};
use super::printer::Printer;

/// A body, and where it is to start.
pub struct MarkerBody<'a> {
    pub siblings: Siblings<'a>,
    pub start: BodyStart,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BodyStart {
    Beside,
    Below,
}

impl Printer<'_> {
    /// Starts `body` where it did, if it can. `marker_line` is the line that has its marker.
    pub fn marker_body<'a>(&self, marker_line: Slice<'_>, body: Blocks<'a>) -> MarkerBody<'a> {
        let mut siblings = self.siblings(body);
        let Some(first) = siblings.first() else {
            return MarkerBody { siblings, start: BodyStart::Below };
        };
        let block = &body[first];
        let was_beside = block.lines[0].start <= marker_line.span().end;
        if was_beside && body.len() == 1 && block.lines.len() == 1 && !is_paragraph(block) {
            // As in `:Author: A. Smith`, which is a list only by accident.
            siblings.keep(first, KeepReason::Fragile);
        }
        let fits = was_beside && self.can_start_beside(&siblings, first);
        MarkerBody { siblings, start: if fits { BodyStart::Beside } else { BodyStart::Below } }
    }

    /// Prints the body of a field or a footnote, after its marker.
    pub fn after_marker(&mut self, marker_line: Slice<'_>, body: Blocks<'_>) {
        let MarkerBody { siblings, start } = self.marker_body(marker_line, body);
        // Where lines of prose are broken anew, so is the line of the marker.
        let is_refilled = self.layout.wrap != Wrap::Preserve
            && siblings.first().is_some_and(|first| {
                siblings.reason(first).is_none()
                    && body[first].lines.iter().copied().all(is_at_margin)
                    && self.can_start_beside(&siblings, first)
            });
        if start == BodyStart::Beside || is_refilled {
            self.out.write(" ");
        } else {
            self.out.end_line();
        }
        self.indented(self.layout.indent, |printer| printer.all_of(&siblings));
    }

    fn can_start_beside(&self, siblings: &Siblings<'_>, first: usize) -> bool {
        let (block, later) = (&siblings.blocks[first], &siblings.blocks[first + 1..]);
        // It starts where it did, and has the lines that it had.
        let is_kept = siblings.reason(first).is_some();
        let keeps_lines = is_kept || self.layout.wrap == Wrap::Preserve;
        (is_kept || is_paragraph(block))
            && (keeps_lines && block.lines[1..].iter().copied().any(is_at_margin)
                || marks_margin(later))
    }
}

/// Whether `blocks` have a line at their margin, or no lines at all.
pub fn marks_margin(blocks: Blocks<'_>) -> bool {
    let mut first_lines = blocks.iter().filter_map(|block| block.lines.first()).peekable();
    first_lines.peek().is_none() || first_lines.copied().any(is_at_margin)
}

fn is_at_margin(line: Slice<'_>) -> bool {
    line.text.starts_with(|c| !is_space(c))
}

fn is_paragraph(block: &Block<'_>) -> bool {
    matches!(block.kind, BlockKind::Paragraph(_))
}
