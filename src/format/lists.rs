//! Prints lists of every kind.

use crate::settings::Wrap;
use crate::source::Slice;
use crate::syntax::{
    Block, BlockKind, Blocks, Enumerator, Item, Items, ProgramOption, Prose, Sequence,
};

use super::keep::{KeepReason, Siblings, with_lines};

use super::output::display_width;
use super::printer::{ListMarkers, Printer};

/// Options that are wider than this do not push the descriptions of the others to the right.
const WIDEST_ALIGNED_OPTIONS: usize = 28;

impl Printer<'_> {
    /// The bullet for the list at `index`: the preferred one, unless that would join it with a
    /// neighbouring list. `last` is the bullet of a list printed just before.
    pub fn bullet_for(&self, siblings: &Siblings<'_>, index: usize, last: Option<char>) -> char {
        let kept = |neighbour: Option<usize>| {
            let neighbour = neighbour.filter(|&index| siblings.reason(index).is_some())?;
            let BlockKind::BulletList(items) = siblings.blocks[neighbour].kind else { return None };
            items[0].head.text.chars().next()
        };
        let taken = [last.or(kept(siblings.before(index))), kept(siblings.after(index))];
        let choices = [self.layout.bullet, '-', '*'];
        choices.into_iter().find(|&bullet| !taken.contains(&Some(bullet))).unwrap_or('+')
    }

    /// Prints a bullet list with `bullet` before each item.
    pub fn bullet_list(&mut self, items: Items<'_, Slice<'_>>, bullet: char) -> ListMarkers {
        let marker = &bullet.to_string();
        self.items(items, |_| false, |printer, index| printer.item(marker, &items[index]));
        ListMarkers { bullet: Some(bullet), width: marker.len() + 1 }
    }

    /// Prints an enumerated list. `next` is the block after it, which must not become a further
    /// item.
    pub fn enumerated_list(
        &mut self,
        items: Items<'_, Enumerator<'_>>,
        next: Option<&Block<'_>>,
    ) -> ListMarkers {
        let markers = enumerators(items, next);
        // A line is an item only if the one right under it starts with the next number and text.
        let needs_blank = |index: usize| {
            let Enumerator { sequence, ordinal, .. } = items[index - 1].head;
            !starts_beside(&items[index]) || sequence.label(ordinal.saturating_add(1)).is_none()
        };
        self.items(items, needs_blank, |printer, index| {
            printer.item(&markers[index], &items[index])
        });
        ListMarkers { bullet: None, width: markers.last().map_or(0, String::len) + 1 }
    }

    fn item<Head>(&mut self, marker: &str, item: &Item<'_, Head>) {
        self.out.write(marker);
        self.start_body(starts_beside(item));
        self.indented(marker.len() + 1, |printer| printer.blocks(item.body));
    }

    pub fn definition_list(&mut self, items: Items<'_, Prose<'_>>) {
        let print = |printer: &mut Self, index: usize| {
            printer.out.line(items[index].lines[0].text);
            printer.nested(|printer| printer.blocks(items[index].body));
        };
        self.items(items, |_| false, print);
    }

    pub fn field_list(&mut self, items: Items<'_, Prose<'_>>) {
        self.items(items, |_| false, |printer, index| printer.field(&items[index]));
    }

    fn field(&mut self, field: &Item<'_, Prose<'_>>) {
        // Among a document's own fields, `J. Doe` is text on one line and a list on two.
        if let [Block { kind: BlockKind::EnumeratedList([_]), .. }] = field.body
            && self.out.margin == 0
            && field.lines.len() > 1
        {
            self.kept.push((field.span(), KeepReason::Fragile));
            return self.verbatim(field.lines);
        }
        self.out.write_all(&[":", field.head.passage.text, ":"]);
        let mut layout = self.layout;
        if layout.wrap != Wrap::Preserve && self.has_meaningful_lines(field) {
            layout.wrap = Wrap::Preserve;
        }
        self.with_layout(layout, |printer| printer.after_marker(field.lines[0], field.body));
    }

    /// Whether the line breaks of a top-level field matter. An address keeps its lines, and a
    /// keyword of version control such as `$Revision: 1 $` is found only within one line.
    fn has_meaningful_lines(&self, field: &Item<'_, Prose<'_>>) -> bool {
        let name = field.head.passage.text.trim_matches(['*', '`']).to_lowercase();
        self.out.margin == 0
            && (self.context.dialect.language.field(&name) == Some("address")
                || field.lines.iter().any(|line| line.text.contains('$')))
    }

    /// Prints an option list. The descriptions that start beside their options are aligned.
    pub fn option_list(&mut self, items: Items<'_, &[ProgramOption<'_>]>) {
        let bodies: Vec<_> =
            items.iter().map(|item| self.marker_body(item.lines[0], item.body)).collect();
        let beside = items.iter().zip(&bodies).filter(|(_, body)| body.is_beside);
        let widths = beside.map(|(item, _)| display_width(options(item)));
        let widest = widths.filter(|&width| width <= WIDEST_ALIGNED_OPTIONS).max();
        let column = widest.map_or(self.layout.indent, |width| width + 2);
        let print = |printer: &mut Self, index: usize| {
            let body = &bodies[index];
            printer.out.write(options(&items[index]));
            let indent = if body.is_beside {
                printer.out.write("  ");
                printer.out.pad_to(printer.out.margin + column);
                column
            } else {
                printer.out.end_line();
                printer.layout.indent
            };
            printer.indented(indent, |printer| printer.all_of(&body.siblings));
        };
        self.items(items, |_| false, print);
    }

    /// Prints the items with or without blank lines between them, as most of them were. There is
    /// always one after an item of several blocks, and before an index that `needs_blank` accepts.
    fn items<Head>(
        &mut self,
        items: Items<'_, Head>,
        needs_blank: impl Fn(usize) -> bool,
        mut print: impl FnMut(&mut Self, usize),
    ) {
        let is_forced =
            |index: usize| has_several_blocks(items[index - 1].body) || needs_blank(index);
        let (mut optional, mut apart) = (0, 0);
        for index in (1..items.len()).filter(|&index| !is_forced(index)) {
            optional += 1;
            apart += usize::from(items[index].blank_lines_before > 0);
        }
        for index in 0..items.len() {
            if index > 0 && (2 * apart >= optional || is_forced(index)) {
                self.out.end_line();
            }
            print(self, index);
        }
    }
}

/// The marker of each item. In a list that starts with two numbers, each later `#` becomes a
/// number, unless that could join the list with the `next` block. One number before `#`s only sets
/// the start.
fn enumerators(items: Items<'_, Enumerator<'_>>, next: Option<&Block<'_>>) -> Vec<String> {
    let first = items[0].head;
    let counts = items.get(1).is_some_and(|second| second.head.sequence != Sequence::Automatic)
        && !next.is_some_and(|next| matches!(next.kind, BlockKind::EnumeratedList(_)));
    let counted = |offset: usize| first.sequence.label(first.ordinal.checked_add(offset as u128)?);
    let markers = items.iter().enumerate().map(|(offset, item)| {
        let Enumerator { sequence, ordinal, enclosure, .. } = item.head;
        let counts = counts && counted(items.len()).is_some();
        let label = if counts { counted(offset) } else { sequence.label(ordinal) };
        [enclosure.prefix(), label.as_deref().unwrap_or(item.head.label()), enclosure.suffix()]
            .concat()
    });
    markers.collect()
}

/// The options of an item, as written.
fn options<'a>(item: &Item<'a, &[ProgramOption<'a>]>) -> &'a str {
    let line = item.lines[0];
    &line.text[..item.head.last().map_or(0, |last| last.whole.span().end - line.start) as usize]
}

/// Whether the body of an item is to start beside its marker. A quote cannot, and a list or a
/// directive does only if it did, since a row of markers is hard to read.
fn starts_beside<Head>(item: &Item<'_, Head>) -> bool {
    with_lines(item.body).next().is_some_and(|first| {
        matches!(first.kind, BlockKind::Paragraph(_))
            || first.lines[0].start < item.lines[0].span().end
    })
}

fn has_several_blocks(body: Blocks<'_>) -> bool {
    with_lines(body).nth(1).is_some()
}
