//! Prints directives.

use crate::dialect::Action;
use crate::settings::{Tables, Wrap};
use crate::source::{Lines, Slice};
use crate::syntax::{
    Block, BlockKind, Call, Content, Directive, DirectiveStatus, Item, Items, PlainField, Prose,
};

use super::keep::{KeepReason, first_line};
use super::marker_body::{MarkerBody, marks_margin};
use super::printer::{LayoutOptions, Printer};

/// The lines of a directive after its `::`, as they were written.
#[derive(Clone, Copy)]
struct DirectiveLines<'a> {
    /// The rest of the marker's line.
    first: Slice<'a>,
    /// The indented lines, without the indentation that they share.
    later: Lines<'a>,
    /// How many columns `first` starts to the right of the margin of `later`. `None` if it starts
    /// to the left.
    overhang: Option<usize>,
}

impl Printer<'_> {
    /// Prints a directive after `prefix`, which is `.. ` or the start of a substitution definition.
    pub fn directive(&mut self, prefix: &str, block: &Block<'_>, directive: &Directive<'_>) {
        self.out.write_all(&[prefix, &directive.name.text.to_ascii_lowercase(), "::"]);
        let written = DirectiveLines::new(block, directive);
        let reason = match directive.status {
            DirectiveStatus::Known(call) => return self.call(written, call),
            DirectiveStatus::Malformed(..) => KeepReason::SyntaxError,
            DirectiveStatus::Unknown => KeepReason::UnknownDirective,
        };
        self.kept.push((block.span(), reason));
        self.shifted(written);
    }

    /// Prints the lines unchanged but for their common indentation.
    fn shifted(&mut self, DirectiveLines { first, later, overhang }: DirectiveLines<'_>) {
        self.out.write(" ");
        let is_one_paragraph = !first.is_empty() && !later.iter().any(|line| line.is_empty());
        let print = |printer: &mut Self| {
            printer.out.line(first.text);
            printer.verbatim(later);
        };
        if is_one_paragraph && overhang == Some(0) {
            self.aligned(print);
        } else {
            self.nested(print);
        }
    }

    /// Prints the arguments, options and content of a known directive.
    fn call(&mut self, written: DirectiveLines<'_>, call: &Call<'_>) {
        let has_no_head = call.signature.arguments.allowed() == 0 && call.options.is_empty();
        let content = call.content_lines.first().map_or(u32::MAX, |line| line.start);
        let follows_marker = content <= written.later.first().unwrap_or(&written.first).start;
        match call.content {
            Content::Body(blocks) if has_no_head && follows_marker => {
                let MarkerBody { siblings, is_beside } = self.marker_body(written.first, blocks);
                self.start_body(is_beside);
                if !is_beside && content == written.first.start {
                    self.out.end_line();
                }
                self.nested(|printer| printer.all_of(&siblings));
            }
            Content::Quotes(_) | Content::Glossary(_) => self.head_and_content(written, call),
            _ if has_no_head && follows_marker => self.shifted(written),
            _ => self.head_and_content(written, call),
        }
    }

    fn head_and_content(&mut self, written: DirectiveLines<'_>, call: &Call<'_>) {
        let is_all_arguments = call.options.is_empty() && call.content_lines.is_empty();
        if let Some(text) = self.fillable_argument(written.first, call) {
            self.out.write_all(&[" ", call.arguments[0].text]);
            self.start_body(text.passage.span().start < written.first.span().end);
            self.nested(|printer| printer.running_text(&text));
        } else if call.arguments.is_empty() {
            self.out.end_line();
        } else if is_all_arguments {
            self.shifted(written);
        } else {
            self.arguments(written, call);
        }
        self.nested(|printer| {
            call.options.iter().for_each(|option| printer.option(&option.field));
            if !call.content_lines.is_empty() {
                printer.out.end_line();
                printer.content(call);
            }
        });
    }

    /// Prints the arguments with their line breaks. Lines that were aligned under the first stay
    /// so.
    fn arguments(&mut self, written: DirectiveLines<'_>, call: &Call<'_>) {
        let DirectiveLines { first, later, overhang } = written;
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

    /// The explanation after the version in a directive such as `versionchanged`, if it is to be
    /// filled.
    fn fillable_argument<'a>(&self, first: Slice<'_>, call: &Call<'a>) -> Option<Prose<'a>> {
        let [version, _] = call.arguments else { return None };
        let keeps_margin = match call.content {
            Content::Empty => true,
            Content::Body(blocks) => marks_margin(blocks),
            _ => false,
        };
        let is_filling = self.layout.wrap != Wrap::Preserve;
        call.title.filter(|_| is_filling && keeps_margin && version.span().start == first.start)
    }

    /// Prints an option with its line breaks. Lines that were aligned under the first stay so.
    fn option(&mut self, PlainField { name, value, lines, .. }: &PlainField<'_>) {
        self.out.write_all(&[":", name.text, ": "]);
        let is_below = value.span().start > lines[0].span().end;
        let mut columns = value.lines().zip(*lines).map(|(text, line)| text.start - line.start);
        if is_below {
            self.out.end_line();
        } else if columns.next() == columns.next() {
            return self.aligned(|printer| printer.lines(value.text));
        }
        self.nested(|printer| printer.lines(value.text));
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
            let definition = first_line(entry.body).map_or(u32::MAX, |line| line.start);
            let terms = entry.lines.partition_point(|line| line.span().end < definition);
            self.verbatim(&entry.lines[..terms]);
            self.nested(|printer| printer.blocks(entry.body));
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
        let overhang = columns.next().and_then(|first| first.checked_sub(columns.next()?));
        Self { first, later, overhang }
    }
}

/// Whether a directive makes a table's columns keep, in the output, the widths they are drawn with.
pub fn has_given_widths(call: &Call<'_>) -> bool {
    const CLASS: &str = "colwidths-given";
    match call.signature.action {
        Action::Table if call.option("widths").is_some() => call.text("widths") == Some("grid"),
        Action::Table => call.classes("class").contains(&CLASS),
        Action::Class => call.arguments.iter().any(|classes| classes.text.contains(CLASS)),
        _ => false,
    }
}

/// Whether a glossary entry has a term, and a definition that starts at its margin. Sphinx takes
/// the margin of a definition from its first line.
fn is_plain_entry(entry: &Item<'_, &[Prose<'_>]>) -> bool {
    !entry.head.is_empty() && first_line(entry.body).is_none_or(|line| !line.is_indented())
}
