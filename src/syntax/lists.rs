//! Bullet, enumerated, definition, field and option lists, and the header of a PEP.

use crate::diagnostic::Construct;
use crate::source::chars::{is_space, skip_spaces};
use crate::source::{Lines, Slice};

use super::cursor::Cursor;
use super::enumerator::{Enumerator, Sequence};
use super::marker::{Marker, field_name, header_field_len, program_options};
use super::parser::Parser;
use super::tree::{BlockKind, Item, Items};

impl<'a> Parser<'a> {
    pub fn bullet_list(&mut self, cursor: &mut Cursor<'a>) {
        let start = cursor.index;
        let bullet = cursor.rest()[0].text.chars().next();
        let items = self.items(cursor, |_, cursor, line| match Marker::of(line.text) {
            Marker::Bullet(marker) if line.text.chars().next() == bullet => {
                Some((line.slice(0..marker).trim_end(), cursor.take_aligned(marker)))
            }
            _ => None,
        });
        self.end_block(cursor, start, BlockKind::BulletList(items), Construct::BulletList);
    }

    /// Parses an enumerated list, or text if the first line only looks like an item.
    pub fn enumerated_list(&mut self, cursor: &mut Cursor<'a>) {
        let start = cursor.index;
        let mut previous: Option<Enumerator<'a>> = None;
        let items = self.items(cursor, |_, cursor, line| {
            let enumerator = Enumerator::parse(line, previous.map(|previous| previous.sequence))?;
            // Text right under it makes the line a paragraph that merely starts like an item.
            let is_item = cursor.peek(1).is_none_or(|next| {
                next.is_empty() || next.text.starts_with(is_space) || enumerator.precedes(next.text)
            });
            if !is_item || previous.is_some_and(|previous| !continues(previous, enumerator)) {
                return None;
            }
            previous = Some(enumerator);
            Some((
                enumerator,
                cursor.take_aligned(skip_spaces(line.text, enumerator.whole.text.len())?),
            ))
        });
        if items.is_empty() {
            return self.text(cursor);
        }
        self.end_block(cursor, start, BlockKind::EnumeratedList(items), Construct::EnumeratedList);
    }

    pub fn definition_list(&mut self, cursor: &mut Cursor<'a>) {
        let start = cursor.index;
        let items = self.items(cursor, |parser, cursor, line| {
            let is_term = cursor.index == start || Marker::of(line.text) == Marker::Text;
            (is_term && cursor.peek(1)?.is_indented())
                .then(|| (parser.prose_of(cursor.take(1)), cursor.take_indented()))
        });
        self.end_block(cursor, start, BlockKind::DefinitionList(items), Construct::DefinitionList);
    }

    pub fn field_list(&mut self, cursor: &mut Cursor<'a>) {
        let start = cursor.index;
        let items = self.items(cursor, |parser, cursor, line| match Marker::of(line.text) {
            Marker::Field(marker) => {
                Some((parser.prose_of(&[field_name(line, marker)]), cursor.take_hanging(marker)))
            }
            _ => None,
        });
        self.end_block(cursor, start, BlockKind::FieldList(items), Construct::FieldList);
    }

    /// Parses an option list, or text if the first option has no description.
    pub fn option_list(&mut self, cursor: &mut Cursor<'a>) {
        let start = cursor.index;
        let items = self.items(cursor, |parser, cursor, line| {
            let Marker::Options(marker) = Marker::of(line.text) else { return None };
            let options: Vec<_> = program_options(line).collect();
            let description = cursor.take_hanging(marker);
            (!description.is_empty())
                .then(|| (&*parser.context.arena.alloc_slice_copy(&options), description))
        });
        if items.is_empty() {
            return self.text(cursor);
        }
        self.end_block(cursor, start, BlockKind::OptionList(items), Construct::OptionList);
    }

    /// Parses the header of a PEP, if the document starts with one.
    pub fn pep_header(&mut self, cursor: &mut Cursor<'a>) {
        cursor.skip_blank_lines();
        let start = cursor.index;
        let items = self.items(cursor, |_, cursor, line| {
            let belongs = cursor.index == start || cursor.touching_line().is_some();
            let marker = header_field_len(line.text)
                .filter(|_| belongs && Marker::of(line.text) == Marker::Text)?;
            Some((line.slice(0..line.text.find(':')?), cursor.take_hanging_paragraph(marker)))
        });
        if !items.is_empty() {
            self.end_block(cursor, start, BlockKind::PepHeader(items), Construct::PepHeader);
        }
    }

    /// Reads items for as long as `read` finds the head and the body of one at the given line.
    pub fn items<Head: Copy>(
        &mut self,
        cursor: &mut Cursor<'a>,
        mut read: impl FnMut(&mut Self, &mut Cursor<'a>, Slice<'a>) -> Option<(Head, Lines<'a>)>,
    ) -> Items<'a, Head> {
        let mut items = bumpalo::collections::Vec::with_capacity_in(4, self.context.arena);
        while let Some(line) = cursor.skip_blank_lines() {
            let start = cursor.index;
            let Some((head, body)) = read(self, cursor, line) else {
                cursor.index = start;
                break;
            };
            let blank_lines_before =
                if items.is_empty() { 0 } else { cursor.blank_lines_before(start) };
            items.push(Item {
                head,
                body: self.body(body),
                lines: cursor.lines_since(start),
                blank_lines_before,
            });
        }
        items.into_bump_slice()
    }
}

/// Whether `next` carries on the list that `previous` is in. After a `#`, only `#` does.
fn continues(previous: Enumerator<'_>, next: Enumerator<'_>) -> bool {
    let is_in_order =
        next.sequence == previous.sequence && previous.ordinal.checked_add(1) == Some(next.ordinal);
    next.enclosure == previous.enclosure && (next.sequence == Sequence::Automatic || is_in_order)
}
