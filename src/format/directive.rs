//! Directives.

use crate::dialect::Action;
use crate::settings::{Tables, Wrap};
use crate::source::{Lines, Slice};
use crate::syntax::{
    Block, BlockKind, Call, Content, Directive, DirectiveStatus, Item, Items, PlainField, Prose,
};

use super::keep::KeepReason;
use super::marker_body::{BodyStart, MarkerBody, marks_margin};
use super::printer::{LayoutOptions, Printer};

/// A directive's block, with what is needed to keep its lines aligned.
#[derive(Clone, Copy)]
struct DirectiveLines<'a> {
    /// The rest of the marker's line.
    first: Slice<'a>,
    /// The indented lines, without the indentation that they share.
    later: Lines<'a>,
    /// How far `first` stands to the right of the margin of `later`, unless it is to the left.
    overhang: Option<usize>,
}

impl Printer<'_> {
    /// Prints a directive from its name on.
    pub fn directive(&mut self, block: &Block<'_>, directive: &Directive<'_>) {
        self.out.write(&directive.name.text.to_ascii_lowercase());
        self.out.write("::");
        let written = DirectiveLines::new(block, directive);
        let reason = match directive.status {
            DirectiveStatus::Known(call) => return self.call(written, call),
            DirectiveStatus::Malformed(..) => KeepReason::SyntaxError,
            DirectiveStatus::Unknown => KeepReason::UnknownDirective,
        };
        self.kept.push((block.span(), reason));
        self.as_a_whole(written);
    }

    fn as_a_whole(&mut self, DirectiveLines { first, later, overhang }: DirectiveLines<'_>) {
        self.out.write(" ");
        let is_one_paragraph = !first.is_empty() && !later.iter().any(|line| line.is_empty());
        let print = |printer: &mut Self| {
            printer.out.line(first.text);
            printer.verbatim(later);
        };
        if is_one_paragraph && overhang == Some(0) {
            self.aligned(print);
        } else {
            self.indented(self.layout.indent, print);
        }
    }

    fn call(&mut self, written: DirectiveLines<'_>, call: &Call<'_>) {
        let has_no_head = call.signature.arguments.allowed() == 0 && call.options.is_empty();
        let content = call.content_lines.first().map_or(u32::MAX, |line| line.start);
        let follows_marker = content <= written.later.first().unwrap_or(&written.first).start;
        match call.content {
            Content::Body(blocks) if has_no_head && follows_marker => {
                let MarkerBody { siblings, start } = self.marker_body(written.first, blocks);
                if start == BodyStart::Beside {
                    self.out.write(" ");
                } else if content == written.first.start {
                    self.out.end_line();
                    self.out.end_line();
                } else {
                    self.out.end_line();
                }
                self.indented(self.layout.indent, |printer| printer.all_of(&siblings));
            }
            Content::Quotes(_) | Content::Glossary(_) => self.head_and_content(written, call),
            _ if has_no_head && follows_marker => self.as_a_whole(written),
            _ => self.head_and_content(written, call),
        }
    }

    fn head_and_content(&mut self, written: DirectiveLines<'_>, call: &Call<'_>) {
        let is_all_arguments = call.options.is_empty() && call.content_lines.is_empty();
        if let Some(text) = self.fillable_argument(written, call) {
            self.arguments_with_text(written, call, text);
        } else if call.arguments.is_empty() {
            self.out.end_line();
        } else if is_all_arguments {
            self.as_a_whole(written);
        } else {
            self.arguments(written, call);
        }
        self.indented(self.layout.indent, |printer| {
            call.options.iter().for_each(|option| printer.option(&option.field));
            if !call.content_lines.is_empty() {
                printer.out.end_line();
                printer.content(call);
            }
        });
    }

    /// Arguments keep their lines. Those that were aligned under the first stay so.
    fn arguments(
        &mut self,
        DirectiveLines { first, later, overhang }: DirectiveLines<'_>,
        call: &Call<'_>,
    ) {
        let end = call.arguments.last().map_or(0, |last| last.span().end);
        let later = &later[..later.partition_point(|line| line.start < end)];
        self.out.write(" ");
        let new = self.out.column().saturating_sub(self.out.margin + self.layout.indent);
        // Spaces in a title may be those of a literal.
        let old = overhang.filter(|&old| {
            old > 0
                && new > 0
                && !first.is_empty()
                && call.title.is_none()
                && later.iter().all(|line| line.text.bytes().take(old).all(|byte| byte == b' '))
        });
        self.out.line(first.text);
        self.indented(self.layout.indent + old.map_or(0, |_| new), |printer| {
            later.iter().for_each(|line| printer.out.line(line.after_chars(old.unwrap_or(0)).text))
        });
    }

    /// The explanation after the version in a directive such as `versionchanged`.
    fn fillable_argument<'a>(
        &self,
        written: DirectiveLines<'_>,
        call: &Call<'a>,
    ) -> Option<Prose<'a>> {
        let [version, _] = call.arguments else { return None };
        let keeps_margin = match call.content {
            Content::Empty => true,
            Content::Body(blocks) => marks_margin(blocks),
            _ => false,
        };
        let is_fillable = self.layout.wrap != Wrap::Preserve
            && keeps_margin
            && version.span().start == written.first.start;
        call.title.filter(|_| is_fillable)
    }

    fn arguments_with_text(
        &mut self,
        written: DirectiveLines<'_>,
        call: &Call<'_>,
        text: Prose<'_>,
    ) {
        self.out.write(" ");
        self.out.write(call.arguments[0].text);
        if text.passage.span().start < written.first.span().end {
            self.out.write(" ");
        } else {
            self.out.end_line();
        }
        self.indented(self.layout.indent, |printer| printer.running_text(&text));
    }

    /// A value keeps its lines. If they were aligned under the first, they stay so.
    fn option(&mut self, PlainField { name, value, lines, .. }: &PlainField<'_>) {
        [":", name.text, ": "].into_iter().for_each(|part| self.out.write(part));
        let is_below = value.span().start > lines[0].span().end;
        let mut columns = value.lines().zip(*lines).map(|(text, line)| text.start - line.start);
        if is_below {
            self.out.end_line();
        } else if columns.next() == columns.next() {
            return self.aligned(|printer| printer.lines(value.text));
        }
        self.indented(self.layout.indent, |printer| printer.lines(value.text));
    }

    fn content(&mut self, call: &Call<'_>) {
        match call.content {
            Content::Body(blocks)
                if self.layout.tables == Tables::Fit && has_given_widths(call) =>
            {
                let tables =
                    blocks.iter().filter(|block| matches!(block.kind, BlockKind::Table(_)));
                self.kept.extend(tables.map(|table| (table.span(), KeepReason::ColumnWidths)));
                let layout = LayoutOptions { tables: Tables::Preserve, ..self.layout };
                self.with_layout(layout, |printer| printer.blocks(blocks));
            }
            Content::Body(blocks) => self.blocks(blocks),
            Content::Quotes(quotes) => self.quotes(quotes),
            Content::Glossary(entries) if entries.iter().all(is_plain_entry) => {
                self.glossary(entries)
            }
            _ => match self.context.code.get(&Slice::span_of(call.content_lines)) {
                Some(code) => self.lines(code),
                None => self.verbatim(call.content_lines),
            },
        }
    }

    fn glossary(&mut self, entries: Items<'_, &[Prose<'_>]>) {
        for entry in entries {
            if entry.blank_lines_before > 0 {
                self.out.end_line();
            }
            let first = entry.body.iter().find_map(|block| block.lines.first());
            let definition = first.map_or(u32::MAX, |line| line.start);
            let terms = entry.lines.partition_point(|line| line.span().end < definition);
            self.verbatim(&entry.lines[..terms]);
            self.indented(self.layout.indent, |printer| printer.blocks(entry.body));
        }
    }
}

impl<'a> DirectiveLines<'a> {
    fn new(block: &Block<'a>, directive: &Directive<'a>) -> Self {
        let (first, later) = (directive.block[0], &directive.block[1..]);
        let whole = &block.lines[block.lines.len().saturating_sub(directive.block.len())..];
        let mut columns = (directive.block.iter().zip(whole))
            .filter(|(_, line)| !line.is_empty())
            .map(|(part, line)| part.start.saturating_sub(line.start) as usize);
        let overhang = columns.next().zip(columns.next());
        Self {
            first,
            later,
            overhang: overhang.and_then(|(first, later)| first.checked_sub(later)),
        }
    }
}

/// Whether a directive makes the widths of a table's columns, as they are drawn, count.
pub fn has_given_widths(call: &Call<'_>) -> bool {
    const CLASS: &str = "colwidths-given";
    match call.signature.action {
        Action::Table if call.option("widths").is_some() => call.text("widths") == Some("grid"),
        Action::Table => call.classes("class").contains(&CLASS),
        Action::Class => call.arguments.iter().any(|classes| classes.text.contains(CLASS)),
        _ => false,
    }
}

/// Sphinx takes the margin of a definition from its first line, so that has to be at the margin.
fn is_plain_entry(entry: &Item<'_, &[Prose<'_>]>) -> bool {
    let first = entry.body.iter().find_map(|block| block.lines.first());
    !entry.head.is_empty() && first.is_none_or(|line| !line.is_indented())
}
