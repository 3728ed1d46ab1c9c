//! Prints a whole document, or the selected part of one.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use crate::dialect::Dialect;
use crate::project::starts_like_pep;
use crate::settings::Settings;
use crate::source::Span;
use crate::syntax::{Blocks, SyntaxTree};

use super::guard::Guard;
use super::headings::Looks;
use super::includers::{Includers, View};
use super::keep::{Reason, Siblings, extent, needs_final_blank_line};
use super::page::{Page, usual_line_end};
use super::printer::{Frame, Layout, Plan, Printer};
use super::range::Selection;
use super::stretches::Stretches;
use super::{Formatted, Note, code, line_ends};

/// A document with the plan for it, which may have to change as more is learnt.
pub struct Draft<'d> {
    blocks: Blocks<'d>,
    scope: Scope<'d>,
    plan: Plan<'d>,
    layout: Layout,
    notes: Vec<Note>,
}

enum Scope<'d> {
    All,
    Part(Selection<'d>),
    Nothing,
}

impl<'d> Draft<'d> {
    pub fn new(
        tree: &'d SyntaxTree<'d>,
        dialect: &'d Dialect,
        settings: &Settings,
        lines: Option<&RangeInclusive<usize>>,
    ) -> Self {
        let (blocks, text) = (tree.blocks, tree.sources.files()[0].text());
        // A heading's mark can change only together with all the others.
        let levels = settings.format.heading_levels().filter(|_| lines.is_none());
        let mut plan = Plan {
            sources: &tree.sources,
            dialect,
            has_tabs: memchr::memchr3(b'\t', b'\x0b', b'\x0c', text.as_bytes()).is_some(),
            switched_off: Stretches::switched_off(blocks, text),
            sought_by_includers: Stretches::default(),
            read_otherwise_by_includers: Stretches::default(),
            looks: levels.and_then(|levels| Looks::by_level(tree, &levels)).unwrap_or_default(),
            code: FxHashMap::default(),
        };
        let scope = lines.map_or(Scope::All, |lines| {
            Selection::new(&plan, blocks, lines).map_or(Scope::Nothing, Scope::Part)
        });
        let mut notes = Vec::new();
        if !settings.format.commands.is_empty() {
            (plan.code, notes) = code::format_blocks(blocks, scope.span(blocks), &plan, settings);
        }
        Self { blocks, scope, plan, layout: Layout::new(settings), notes }
    }

    /// Takes up what the includers need. Returns whether that changes the plan.
    pub fn defer_to(&mut self, includers: &Includers<'_>) -> bool {
        let markers = includers.markers();
        self.plan.sought_by_includers =
            Stretches::around_markers(self.blocks, self.plan.sources, &markers);
        let View { has_other_headings, other_readings } =
            includers.view(self.blocks, self.plan.sources);
        let has_other_readings = !other_readings.is_empty();
        self.plan.read_otherwise_by_includers =
            Stretches::around(self.blocks, self.plan.sources, other_readings);
        let is_tied = self.plan.looks.changes_any() && has_other_headings;
        if is_tied {
            self.plan.looks = Looks::default();
        }
        is_tied || has_other_readings || !markers.is_empty()
    }

    pub fn print(&mut self) -> Formatted {
        let old = self.plan.text();
        let lines = match &self.scope {
            Scope::All => 0..old.len(),
            Scope::Part(selection) => self.plan.whole_lines(selection.span()),
            Scope::Nothing => return Formatted::new(old.to_owned()),
        };
        let line_end = usual_line_end(old);
        let page = Page::new(line_end, old.len() + old.len() / 8);
        let mut printer = Printer::new(&self.plan, self.layout, page, Frame::File);
        match &self.scope {
            Scope::Part(selection) => print_part(&mut printer, selection),
            _ => print_all(&mut printer, self.blocks),
        }
        if !self.plan.looks.are_complete_with(printer.headings) {
            self.plan.looks = Looks::default();
            return self.print();
        }
        let Printer { page, mut kept, .. } = printer;
        kept.sort();
        kept.dedup();
        let kept = kept.into_iter().map(|(span, reason)| (self.plan.sources.locate(span), reason));
        let mut text = page.into_text();
        // Only its very first line makes a document a PEP.
        let becomes_pep = lines.start == 0 && starts_like_pep(&text) && !starts_like_pep(old);
        if becomes_pep && !self.plan.dialect.has_pep_header {
            text.insert_str(0, line_end);
        }
        let text = line_ends::splice(old, lines, text);
        Formatted { text, notes: Vec::new(), kept: kept.collect() }
    }

    pub fn guard(&self) -> Guard<'_> {
        let sources = self.plan.sources;
        let mut code: Vec<_> = self.plan.code.keys().map(|&it| sources.locate(it).range).collect();
        code.sort_by_key(|range| range.end);
        Guard { file: &sources.files()[0], code, tables: self.layout.tables }
    }

    pub fn finish(self, formatted: Formatted) -> Formatted {
        Formatted { notes: self.notes, ..formatted }
    }
}

impl Scope<'_> {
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
        printer.page.end_line();
    }
}

fn print_part(printer: &mut Printer<'_>, selection: &Selection<'_>) {
    let (plan, span) = (printer.plan, selection.span());
    let siblings = Siblings::new(selection.siblings, |block| {
        let is_outside = !(span.start..span.end).contains(&block.span().start);
        is_outside.then_some(Reason::OutOfRange).or(plan.freezes(block))
    });
    printer
        .indented(selection.margin, |printer| printer.part_of(&siblings, selection.chosen.clone()));
}
