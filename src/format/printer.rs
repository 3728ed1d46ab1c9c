//! The printer's state, and the loop over a container's blocks.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::dialect::Dialect;
use crate::settings::{Settings, Tables, Wrap};
use crate::source::{Lines, SourceMap, Span, ends_line};
use crate::syntax::{Block, BlockKind, Blocks};

use super::frozen::FrozenSpans;
use super::headings::AdornmentMap;
use super::keep::{KeepReason, Siblings, is_explicit};
use super::output::OutputBuffer;

/// The facts and decisions about a whole document that are fixed before printing starts.
pub struct FormatContext<'p> {
    pub sources: &'p SourceMap,
    pub dialect: &'p Dialect,
    /// Whether the file has tabs, vertical tabs or form feeds, all of which the parser reads as
    /// spaces.
    pub has_tabs: bool,
    /// The blocks that stay byte for byte as they are. The first reason that applies is reported.
    pub frozen: Vec<(KeepReason, FrozenSpans)>,
    /// The new adornment of each heading.
    pub adornments: AdornmentMap,
    /// The new text of code blocks, by the span of their content.
    pub code: FxHashMap<Span, String>,
}

/// The settings that decide the layout. Some containers change them for their content.
#[derive(Clone, Copy)]
pub struct LayoutOptions {
    pub wrap: Wrap,
    /// The width to fill prose and to fit tables to.
    pub width: usize,
    /// The longest line that docutils reads.
    pub line_limit: usize,
    /// The spaces for one level of indentation.
    pub indent: usize,
    /// The preferred bullet.
    pub bullet: char,
    pub tables: Tables,
}

/// Where a printer's text goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OutputTarget {
    /// The file, so a line that does not move can be copied from it.
    File,
    /// A table cell, whose column in the file is not known yet.
    Cell,
}

/// Prints blocks to a buffer. Each construct adds its methods in a file of its own.
pub struct Printer<'p> {
    pub context: &'p FormatContext<'p>,
    pub layout: LayoutOptions,
    pub out: OutputBuffer,
    pub target: OutputTarget,
    /// The blocks that were left as they are.
    pub kept: Vec<(Span, KeepReason)>,
    /// How many headings have been printed.
    pub headings: usize,
    /// How many tables this printer has tried to redraw.
    pub fitted_tables: usize,
}

/// The markers of the list just printed. The next block must not be read as continuing that list.
#[derive(Clone, Copy)]
pub struct ListMarkers {
    /// The bullet, or `None` for an enumerated list.
    pub bullet: Option<char>,
    /// The indentation of the last item's text.
    pub width: usize,
}

impl LayoutOptions {
    pub fn new(settings: &Settings) -> Self {
        let (format, line_limit) = (&settings.format, settings.docutils.line_length_limit);
        Self {
            wrap: format.wrap(),
            width: format.line_width.unwrap_or(settings.line_width).min(line_limit),
            line_limit,
            indent: format.indent(),
            bullet: format.bullet(),
            tables: format.tables(),
        }
    }
}

impl FormatContext<'_> {
    /// Why `block` has to stay byte for byte as it is. `None` if it may be formatted.
    pub fn freezes(&self, block: &Block<'_>) -> Option<KeepReason> {
        self.frozen.iter().find(|(_, spans)| spans.contains(block)).map(|&(reason, _)| reason)
    }

    /// The original text of the file.
    pub fn text(&self) -> &str {
        self.sources.own_file().text()
    }

    /// The bytes of the file's lines that `span` is on, without the last line's end.
    pub fn whole_lines(&self, span: Span) -> Range<usize> {
        let (text, range) = (self.text(), self.sources.locate(span).range);
        let start = text[..range.start].trim_end_matches(|c| !ends_line(c)).len();
        start..text[range.end..].find(ends_line).map_or(text.len(), |length| range.end + length)
    }

    /// How many spaces are before `position` on its line of the file, if nothing else is.
    pub fn margin_at(&self, position: u32) -> Option<usize> {
        let before = &self.text()[..self.sources.locate(Span::new(position, position)).range.start];
        let text = before.trim_end_matches(' ');
        (text.is_empty() || text.ends_with(ends_line)).then_some(before.len() - text.len())
    }
}

impl<'p> Printer<'p> {
    pub fn new(
        context: &'p FormatContext<'p>,
        layout: LayoutOptions,
        out: OutputBuffer,
        target: OutputTarget,
    ) -> Self {
        Self { context, layout, out, target, kept: Vec::new(), headings: 0, fitted_tables: 0 }
    }

    /// Decides which of a container's `blocks` are kept.
    pub fn siblings<'a>(&self, blocks: Blocks<'a>) -> Siblings<'a> {
        Siblings::new(blocks, |block| self.context.freezes(block))
    }

    /// Prints all blocks of a container.
    pub fn blocks(&mut self, blocks: Blocks<'_>) {
        self.all_of(&self.siblings(blocks));
    }

    /// Prints all blocks of a container, for which it has been decided which are kept.
    pub fn all_of(&mut self, siblings: &Siblings<'_>) {
        self.part_of(siblings, 0..siblings.blocks.len());
    }

    /// Prints some of a container's blocks. The first goes on the current line, which is ended.
    pub fn part_of(&mut self, siblings: &Siblings<'_>, mut part: Range<usize>) {
        let (mut previous, mut markers) = (None, None);
        while let Some(index) = part.find(|&index| !siblings.blocks[index].lines.is_empty()) {
            let count = previous.map_or(0, |previous| blank_lines(siblings, previous, index));
            (0..count).for_each(|_| self.out.end_line());
            let mut last = index;
            markers = match siblings.reason(index) {
                None => self.block(siblings, index, markers),
                Some(reason) => {
                    last = self.keep_run(siblings, index..part.end, reason);
                    None
                }
            };
            (previous, part.start) = (Some(last), last + 1);
        }
        if !self.out.is_at_line_start() {
            self.out.end_line();
        }
    }

    /// Prints one block. `previous` and the result are the markers of the block before and of this
    /// one, if they are lists.
    fn block(
        &mut self,
        siblings: &Siblings<'_>,
        index: usize,
        previous: Option<ListMarkers>,
    ) -> Option<ListMarkers> {
        let block = &siblings.blocks[index];
        let next = || siblings.after(index).map(|next| &siblings.blocks[next]);
        match block.kind {
            BlockKind::BulletList(items) => {
                let bullet = self.bullet_for(siblings, index, previous.and_then(|it| it.bullet));
                return Some(self.bullet_list(items, bullet));
            }
            BlockKind::EnumeratedList(items) => return Some(self.enumerated_list(items, next())),
            BlockKind::BlockQuote(quotes) => {
                let deepest = previous.map_or(usize::MAX, |list| list.width - 1);
                self.indented(self.layout.indent.min(deepest), |printer| printer.quotes(quotes));
            }
            BlockKind::Paragraph(paragraph) => self.paragraph(block, paragraph, next()),
            BlockKind::LiteralBlock(lines) => self.nested(|printer| printer.verbatim(lines)),
            BlockKind::Heading(heading) => self.heading(heading),
            BlockKind::Transition => self.out.line("----"),
            BlockKind::DefinitionList(items) => self.definition_list(items),
            BlockKind::FieldList(items) => self.field_list(items),
            BlockKind::OptionList(items) => self.option_list(items),
            BlockKind::LineBlock(lines) => self.line_block(lines),
            BlockKind::Table(table) => self.table(siblings, index, table),
            BlockKind::Footnote(note) | BlockKind::Citation(note) => self.note(block, note),
            BlockKind::Target(target) => self.target(block, target),
            BlockKind::Substitution(substitution) => self.substitution(block, substitution),
            BlockKind::Directive(directive) => self.directive(".. ", block, directive),
            BlockKind::Comment(_) => self.comment(block),
            BlockKind::QuotedLiteralBlock
            | BlockKind::Doctest
            | BlockKind::PepHeader(_)
            | BlockKind::Broken(_)
            | BlockKind::Notice(_) => self.verbatim(block.lines),
        }
        None
    }

    /// Prints the first block of `part` as it is, or a whole run of frozen blocks if that does not
    /// have to move. Returns the index of the last block printed.
    fn keep_run(&mut self, siblings: &Siblings<'_>, part: Range<usize>, why: KeepReason) -> usize {
        let (first, blocks) = (part.start, siblings.blocks);
        if !why.is_frozen() || !self.stays_in_place(blocks[first].lines[0].start) {
            self.keep(&blocks[first], why);
            return first;
        }
        let with_lines = part.filter(|&index| !blocks[index].lines.is_empty());
        let mut last = first;
        for index in with_lines.take_while(|&index| siblings.reason(index) == Some(why)) {
            self.kept.push((blocks[index].span(), why));
            last = index;
        }
        let lines = self.context.whole_lines(blocks[first].span().to(blocks[last].span()));
        self.out.copy(&self.context.text()[lines]);
        last
    }

    /// Prints `block` with its layout unchanged, and records the reason.
    pub fn keep(&mut self, block: &Block<'_>, reason: KeepReason) {
        self.kept.push((block.span(), reason));
        self.verbatim(block.lines);
    }

    /// Prints lines as they are. Tabs stay only where a line does not move, as their widths would
    /// change with it.
    pub fn verbatim(&mut self, lines: Lines<'_>) {
        for line in lines {
            if self.context.has_tabs && !line.is_empty() && self.stays_in_place(line.start) {
                self.out.line(&self.context.text()[self.context.sources.locate(line.span()).range]);
            } else {
                self.out.line(line.text);
            }
        }
    }

    /// Whether the text at `position` is about to be printed in the column where it was.
    fn stays_in_place(&self, position: u32) -> bool {
        self.target == OutputTarget::File
            && self.out.is_at_line_start()
            && self.context.margin_at(position) == Some(self.out.margin)
    }

    /// Prints with the margin `spaces` further right.
    pub fn indented(&mut self, spaces: usize, print: impl FnOnce(&mut Self)) {
        self.out.margin += spaces;
        print(self);
        self.out.margin -= spaces;
    }

    /// Prints with the margin one level of indentation further right.
    pub fn nested(&mut self, print: impl FnOnce(&mut Self)) {
        self.indented(self.layout.indent, print);
    }

    /// Prints with the margin at the current column.
    pub fn aligned(&mut self, print: impl FnOnce(&mut Self)) {
        self.indented(self.out.column().saturating_sub(self.out.margin), print);
    }

    /// Prints with other layout options.
    pub fn with_layout(&mut self, layout: LayoutOptions, print: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.layout, layout);
        print(self);
        self.layout = outer;
    }
}

/// The number of blank lines between two neighbours.
fn blank_lines(siblings: &Siblings<'_>, previous: usize, next: usize) -> usize {
    let written = siblings.blocks[next].blank_lines_before;
    match (siblings.reason(previous), siblings.reason(next)) {
        (Some(one), Some(other)) if one.is_frozen() && other.is_frozen() => written,
        (Some(_), Some(_)) => written.min(1),
        _ if [previous, next].iter().all(|&it| is_explicit(&siblings.blocks[it])) => written.min(1),
        _ => 1,
    }
}
