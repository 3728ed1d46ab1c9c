//! Prints a whole document, or the selected part of one.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use crate::dialect::Dialect;
use crate::project::starts_like_pep;
use crate::settings::Settings;
use crate::source::Span;
use crate::syntax::{Blocks, SyntaxTree};

use super::frozen::FrozenSpans;
use super::guard::Guard;
use super::headings::AdornmentMap;
use super::includers::{IncludedView, Includers};
use super::keep::{KeepReason, Siblings, extent, needs_final_blank_line};
use super::output::OutputBuffer;
use super::printer::{FormatContext, LayoutOptions, OutputTarget, Printer};
use super::range::BlockRange;
use super::{FormatNote, Formatted, line_ends};

/// Prints one document. It can print again after learning what the document's includers need.
pub struct DocumentPrinter<'d> {
    blocks: Blocks<'d>,
    range: PrintRange<'d>,
    context: FormatContext<'d>,
    layout: LayoutOptions,
    /// Notes on the code blocks whose command failed.
    notes: Vec<FormatNote>,
}

/// The part of a document to format.
enum PrintRange<'d> {
    All,
    Part(BlockRange<'d>),
    /// The selected lines are all blank.
    Nothing,
}

impl<'d> DocumentPrinter<'d> {
    /// Prepares to print `tree`, or only the blocks that touch `lines`. Runs the commands for code
    /// blocks.
    pub fn new(
        tree: &'d SyntaxTree<'d>,
        dialect: &'d Dialect,
        settings: &Settings,
        lines: Option<&RangeInclusive<usize>>,
    ) -> Self {
        let (blocks, text) = (tree.blocks, tree.sources.own_file().text());
        // Adornments decide heading levels, so they change only if the whole document is printed.
        let levels = settings.format.heading_levels().filter(|_| lines.is_none());
        let adornments = levels.and_then(|levels| AdornmentMap::by_level(tree, &levels));
        let mut context = FormatContext {
            sources: &tree.sources,
            dialect,
            has_tabs: memchr::memchr3(b'\t', b'\x0b', b'\x0c', text.as_bytes()).is_some(),
            frozen: vec![(KeepReason::SwitchedOff, FrozenSpans::switched_off(blocks, text))],
            adornments: adornments.unwrap_or_default(),
            code: FxHashMap::default(),
        };
        let range = lines.map_or(PrintRange::All, |lines| {
            context.select(blocks, lines).map_or(PrintRange::Nothing, PrintRange::Part)
        });
        let span = match &range {
            PrintRange::All => extent(blocks).unwrap_or_default(),
            PrintRange::Part(selection) => selection.span(),
            PrintRange::Nothing => Span::default(),
        };
        let notes = context.format_code(blocks, span, settings);
        Self { blocks, range, context, layout: LayoutOptions::new(settings), notes }
    }

    /// Freezes the blocks and the adornments that `includers` depend on. Returns whether the
    /// document has to be printed again.
    pub fn defer_to(&mut self, includers: &Includers<'_>) -> bool {
        let (blocks, context, markers) = (self.blocks, &mut self.context, includers.markers());
        let IncludedView { has_other_headings, other_readings } =
            includers.view(blocks, context.sources);
        let is_tied = context.adornments.changes_any() && has_other_headings;
        if is_tied {
            context.adornments = AdornmentMap::default();
        }
        let may_differ = is_tied || !other_readings.is_empty() || !markers.is_empty();
        let marked = FrozenSpans::around_markers(blocks, context.sources, &markers);
        let misread = FrozenSpans::around(blocks, context.sources, other_readings);
        context.frozen.push((KeepReason::IncludeMarker, marked));
        context.frozen.push((KeepReason::OtherReading, misread));
        may_differ
    }

    /// The whole text of the file, with the selected part formatted.
    pub fn print(&mut self) -> Formatted {
        let old = self.context.text();
        let lines = match &self.range {
            PrintRange::All => 0..old.len(),
            PrintRange::Part(selection) => self.context.whole_lines(selection.span()),
            PrintRange::Nothing => return Formatted::new(old.to_owned()),
        };
        let line_end = line_ends::usual_line_end(old);
        let out = OutputBuffer::new(line_end, old.len() + old.len() / 8);
        let mut printer = Printer::new(&self.context, self.layout, out, OutputTarget::File);
        match &self.range {
            PrintRange::Part(selection) => print_part(&mut printer, selection),
            _ => print_all(&mut printer, self.blocks),
        }
        if !self.context.adornments.are_complete_with(printer.headings) {
            self.context.adornments = AdornmentMap::default();
            return self.print();
        }
        let Printer { out, mut kept, .. } = printer;
        kept.sort();
        kept.dedup();
        let kept = kept.into_iter().map(|(span, why)| (self.context.sources.locate(span), why));
        let mut text = out.into_text();
        // A `PEP:` that moved up to the first line would change the document's dialect.
        let becomes_pep = lines.start == 0 && starts_like_pep(&text) && !starts_like_pep(old);
        if becomes_pep && !self.context.dialect.has_pep_header {
            text.insert_str(0, line_end);
        }
        let text = line_ends::splice(old, lines, text);
        Formatted { text, notes: Vec::new(), kept: kept.collect() }
    }

    /// The guard for the printed text, which knows what was meant to change.
    pub fn guard(&self) -> Guard<'_> {
        let FormatContext { sources, code, .. } = &self.context;
        let mut code: Vec<_> = code.keys().map(|&span| sources.locate(span).range).collect();
        code.sort_by_key(|range| range.end);
        Guard { file: sources.own_file(), code, tables: self.layout.tables }
    }

    /// Adds the notes on code blocks to `formatted`.
    pub fn finish(self, formatted: Formatted) -> Formatted {
        Formatted { notes: self.notes, ..formatted }
    }
}

fn print_all(printer: &mut Printer<'_>, blocks: Blocks<'_>) {
    printer.blocks(blocks);
    if needs_final_blank_line(blocks) {
        printer.out.end_line();
    }
}

fn print_part(printer: &mut Printer<'_>, selection: &BlockRange<'_>) {
    let (context, span) = (printer.context, selection.span());
    let siblings = Siblings::new(selection.siblings, |block| {
        let is_outside = !(span.start..span.end).contains(&block.span().start);
        is_outside.then_some(KeepReason::OutOfRange).or(context.freezes(block))
    });
    printer
        .indented(selection.margin, |printer| printer.part_of(&siblings, selection.chosen.clone()));
}
