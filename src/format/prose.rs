//! Prints paragraphs, line blocks and block quotes.

use crate::settings::Wrap;
use crate::source::chars::is_space;
use crate::source::{Slice, Span};
use crate::syntax::{
    Attribution, Block, BlockKind, InlineKind, LineBlockLine, LiteralMarker, Marker, Paragraph,
    Prose, Quote, is_adornment,
};

use super::fill::{self, LineWidths, is_enumerated};
use super::keep::{KeepReason, Siblings};
use super::output::display_width;
use super::printer::Printer;

impl Printer<'_> {
    /// Prints a paragraph. It is kept if, once filled, it would parse as something else before
    /// `next`.
    pub fn paragraph(
        &mut self,
        block: &Block<'_>,
        paragraph: &Paragraph<'_>,
        next: Option<&Block<'_>>,
    ) {
        let Paragraph { prose, literal_marker } = paragraph;
        if self.layout.wrap == Wrap::Preserve || prose.inlines.is_empty() {
            return block.lines.iter().for_each(|line| self.out.line(line.text));
        }
        // Other programs read the header of a PEP line by line, whatever the dialect makes of it.
        if block.lines[0].start == 0 && prose.passage.text.starts_with("PEP:") {
            return self.verbatim(block.lines);
        }
        match self.fill(prose, *literal_marker) {
            Err(reason) => self.keep(block, reason),
            Ok(text) if !is_paragraph(&text, next) => self.keep(block, KeepReason::Fragile),
            Ok(text) => self.lines(&text),
        }
    }

    /// Prints text that is not a block of its own, from the current column on.
    pub fn running_text(&mut self, prose: &Prose<'_>) {
        if self.layout.wrap != Wrap::Preserve {
            match self.fill(prose, None) {
                Ok(text) => return self.lines(&text),
                Err(reason) => self.kept.push((prose.passage.span(), reason)),
            }
        }
        self.lines(prose.passage.text);
    }

    /// The text broken into lines from the current column on, or why it has to be kept.
    fn fill(&self, prose: &Prose<'_>, marker: Option<LiteralMarker>) -> Result<String, KeepReason> {
        if prose.inlines.iter().any(|inline| matches!(inline.kind, InlineKind::Unclosed(_))) {
            return Err(KeepReason::SyntaxError);
        }
        let mut words = fill::words(prose, marker, self.context.dialect);
        let mut width = self.layout.width;
        if self.layout.wrap == Wrap::Sentence {
            fill::break_after_sentences(&mut words);
            width = self.layout.line_limit / 2;
        }
        let room = LineWidths {
            first: width.saturating_sub(self.out.column()),
            later: width.saturating_sub(self.out.margin),
        };
        let mut text = fill::fill(&words, room);
        // `A. Smith wrote` is no list only as long as it has a second line.
        if is_enumerated(&text) && !text.contains('\n') {
            text = fill::fill(&words, LineWidths { first: display_width(&text) - 1, ..room });
        }
        // White space of any kind would count as indentation, once no other line shows the margin.
        if text.split('\n').any(|line| line.starts_with(is_space)) {
            return Err(KeepReason::Fragile);
        }
        Ok(text)
    }

    /// Prints each line of `text` at the margin.
    pub fn lines(&mut self, text: &str) {
        text.split('\n').for_each(|line| self.out.line(line));
    }

    /// Prints a line block. The spaces after a bar say how deeply the line is nested, so they stay.
    pub fn line_block(&mut self, lines: &[LineBlockLine<'_>]) {
        for LineBlockLine { lines, indent, .. } in lines {
            self.out.line(lines[0].text);
            let shared = lines[1..].iter().map(|line| line.indent()).min().unwrap_or(0);
            self.indented("| ".len() + indent.unwrap_or(0), |printer| {
                lines[1..].iter().for_each(|line| printer.out.line(line.after_chars(shared).text))
            });
        }
    }

    /// Prints consecutive block quotes, each with its attribution.
    pub fn quotes(&mut self, quotes: &[Quote<'_>]) {
        for (index, quote) in quotes.iter().enumerate() {
            if index > 0 {
                self.out.end_line();
            }
            let start = Slice::span_of(quote.lines);
            self.all_of(&Siblings::new(quote.body, |block| {
                let is_fragile = could_become_attribution(block, start);
                self.context.freezes(block).or(is_fragile.then_some(KeepReason::Fragile))
            }));
            if let Some(Attribution { dash, prose }) = &quote.attribution {
                self.out.end_line();
                self.out.write_all(&[dash.text, " "]);
                self.aligned(|printer| printer.running_text(prose));
            }
        }
    }
}

/// Whether `text` parses as a paragraph when `next` follows it.
fn is_paragraph(text: &str, next: Option<&Block<'_>>) -> bool {
    let mut lines = text.split('\n');
    let (first, second) = (lines.next().unwrap_or_default(), lines.next());
    let is_text = match Marker::of(first) {
        Marker::Text => true,
        Marker::Enumerator if is_enumerated(first) => {
            second.is_some_and(|line| !is_enumerated(line) && !line.starts_with(is_space))
        }
        Marker::Enumerator => true,
        // Options are text as long as nothing describes them.
        Marker::Options(length) => {
            let is_indented = |block: &Block<'_>| block.lines[0].is_indented();
            length == first.len() && (second.is_some() || !next.is_some_and(is_indented))
        }
        _ => false,
    };
    is_text && !second.is_some_and(is_adornment)
}

/// Whether formatting could turn `block` into the attribution of `quote`. A line that starts with a
/// dash becomes one after a blank line, if it is evenly indented.
fn could_become_attribution(block: &Block<'_>, quote: Span) -> bool {
    let has_dash = |line: &Slice<'_>| line.text.starts_with("--") || line.text.starts_with('—');
    let is_paragraph = matches!(block.kind, BlockKind::Paragraph(_));
    let possible_starts = if is_paragraph { &block.lines[..1] } else { block.lines };
    possible_starts.iter().any(|line| line.start > quote.start && has_dash(line))
}
