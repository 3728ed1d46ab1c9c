//! Prints bodies that may start beside their marker, as those of fields, footnotes and admonitions
//! do.
//!
//! The margin of such a body is the least indentation of the lines after the marker's own. So it
//! can start beside the marker only if one of those lines is at the margin, or if there are none.

use crate::settings::Wrap;
use crate::source::Slice;
use crate::source::chars::is_space;
use crate::syntax::{Block, BlockKind, Blocks};

use super::keep::{KeepReason, Siblings};
use super::printer::Printer;

/// The blocks that follow a marker such as `:field:` or `.. note::`, and where they start.
pub struct MarkerBody<'a> {
    pub siblings: Siblings<'a>,
    /// Whether it starts on the marker's line, and not below it.
    pub is_beside: bool,
}

impl Printer<'_> {
    /// Decides where `body` starts: beside its marker on `marker_line` if it did and still can.
    pub fn marker_body<'a>(&self, marker_line: Slice<'_>, body: Blocks<'a>) -> MarkerBody<'a> {
        let mut siblings = self.siblings(body);
        let Some(first) = siblings.first() else {
            return MarkerBody { siblings, is_beside: false };
        };
        let block = &body[first];
        let was_beside = block.lines[0].start <= marker_line.span().end;
        if was_beside && body.len() == 1 && block.lines.len() == 1 && !is_paragraph(block) {
            // As in `:Author: A. Smith`, which is a list only by accident.
            siblings.keep(first, KeepReason::Fragile);
        }
        MarkerBody { is_beside: was_beside && self.can_start_beside(&siblings, first), siblings }
    }

    /// Prints the body of a field or a footnote, after its marker.
    pub fn after_marker(&mut self, marker_line: Slice<'_>, body: Blocks<'_>) {
        let MarkerBody { siblings, is_beside } = self.marker_body(marker_line, body);
        // A paragraph that is filled moves up to the marker's line.
        let is_refilled = self.layout.wrap != Wrap::Preserve
            && siblings.first().is_some_and(|first| {
                siblings.reason(first).is_none()
                    && body[first].lines.iter().copied().all(is_at_margin)
                    && self.can_start_beside(&siblings, first)
            });
        self.start_body(is_beside || is_refilled);
        self.nested(|printer| printer.all_of(&siblings));
    }

    /// Writes what parts a marker from its body: a space, or else a line end.
    pub fn start_body(&mut self, is_beside: bool) {
        if is_beside { self.out.write(" ") } else { self.out.end_line() }
    }

    fn can_start_beside(&self, siblings: &Siblings<'_>, first: usize) -> bool {
        let (block, later) = (&siblings.blocks[first], &siblings.blocks[first + 1..]);
        // A kept block has the same first line and the same line breaks as before.
        let is_kept = siblings.reason(first).is_some();
        let keeps_lines = is_kept || self.layout.wrap == Wrap::Preserve;
        (is_kept || is_paragraph(block))
            && (keeps_lines && block.lines[1..].iter().copied().any(is_at_margin)
                || marks_margin(later))
    }
}

/// Whether one of `blocks` starts at the margin, or none has any lines.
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
