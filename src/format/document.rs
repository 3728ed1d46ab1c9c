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
use super::includers::{Includers, View};
use super::keep::{KeepReason, Siblings, extent, needs_final_blank_line};
use super::output::{OutputBuffer, usual_line_end};
use super::printer::{FormatContext, LayoutOptions, OutputTarget, Printer};
use super::range::BlockRange;
use super::{FormatNote, Formatted, code, line_ends};

/// A document with the plan for it, which may have to change as more is learnt.
pub struct DocumentPrinter<'d> {
    blocks: Blocks<'d>,
    range: PrintRange<'d>,
    context: FormatContext<'d>,
    layout: LayoutOptions,
    notes: Vec<FormatNote>,
}

enum PrintRange<'d> {
    All,
    Part(BlockRange<'d>),
    Nothing,
}

impl<'d> DocumentPrinter<'d> {
    pub fn new(
        tree: &'d SyntaxTree<'d>,
        dialect: &'d Dialect,
        settings: &Settings,
        lines: Option<&RangeInclusive<usize>>,
    ) -> Self {
        let (blocks, text) = (tree.blocks, tree.sources.files()[0].text());
        // A heading's mark can change only together with all the others.
        let levels = settings.format.heading_levels().filter(|_| lines.is_none());
        let mut context = FormatContext {
            sources: &tree.sources,
            dialect,
            has_tabs: memchr::memchr3(b'\t', b'\x0b', b'\x0c', text.as_bytes()).is_some(),
            switched_off: FrozenSpans::switched_off(blocks, text),
            sought_by_includers: FrozenSpans::default(),
            read_otherwise_by_includers: FrozenSpans::default(),
            adornments: levels
                .and_then(|levels| AdornmentMap::by_level(tree, &levels))
                .unwrap_or_default(),
            code: FxHashMap::default(),
        };
        let range = lines.map_or(PrintRange::All, |lines| {
            BlockRange::new(&context, blocks, lines).map_or(PrintRange::Nothing, PrintRange::Part)
        });
        let mut notes = Vec::new();
        if !settings.format.commands.is_empty() {
            (context.code, notes) =
                code::format_blocks(blocks, range.span(blocks), &context, settings);
        }
        Self { blocks, range, context, layout: LayoutOptions::new(settings), notes }
    }

    /// Takes up what the includers need. Returns whether that changes the plan.
    pub fn defer_to(&mut self, includers: &Includers<'_>) -> bool {
        let markers = includers.markers();
        self.context.sought_by_includers =
            FrozenSpans::around_markers(self.blocks, self.context.sources, &markers);
        let View { has_other_headings, other_readings } =
            includers.view(self.blocks, self.context.sources);
        let has_other_readings = !other_readings.is_empty();
        self.context.read_otherwise_by_includers =
            FrozenSpans::around(self.blocks, self.context.sources, other_readings);
        let is_tied = self.context.adornments.changes_any() && has_other_headings;
        if is_tied {
            self.context.adornments = AdornmentMap::default();
        }
        is_tied || has_other_readings || !markers.is_empty()
    }

    pub fn print(&mut self) -> Formatted {
        let old = self.context.text();
        let lines = match &self.range {
            PrintRange::All => 0..old.len(),
            PrintRange::Part(selection) => self.context.whole_lines(selection.span()),
            PrintRange::Nothing => return Formatted::new(old.to_owned()),
        };
        let line_end = usual_line_end(old);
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
        let kept =
            kept.into_iter().map(|(span, reason)| (self.context.sources.locate(span), reason));
        let mut text = out.into_text();
        // Only its very first line makes a document a PEP.
        let becomes_pep = lines.start == 0 && starts_like_pep(&text) && !starts_like_pep(old);
        if becomes_pep && !self.context.dialect.has_pep_header {
            text.insert_str(0, line_end);
        }
        let text = line_ends::splice(old, lines, text);
        Formatted { text, notes: Vec::new(), kept: kept.collect() }
    }

    pub fn guard(&self) -> Guard<'_> {
        let sources = self.context.sources;
        let mut code: Vec<_> =
            self.context.code.keys().map(|&it| sources.locate(it).range).collect();
        code.sort_by_key(|range| range.end);
        Guard { file: &sources.files()[0], code, tables: self.layout.tables }
    }

    pub fn finish(self, formatted: Formatted) -> Formatted {
        Formatted { notes: self.notes, ..formatted }
    }
}

impl PrintRange<'_> {
    fn span(&self, blocks: Blocks<'_>) -> Span {
        match self {
            Self::All => extent(blocks).unwrap_or_default(),
            Self::Part(selection) => selection.span(),
            Self::Nothing => Span::default(),
        }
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
