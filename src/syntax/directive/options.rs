//! A directive's options.

use rustc_hash::FxHashMap;

use crate::diagnostic::{MessageKind, SystemMessage};
use crate::dialect::{Options, ValueType};
use crate::source::{Lines, Passage, Slice, escape, name};
use crate::syntax::cursor::{Cursor, Titles};
use crate::syntax::marker::{field_len, field_name};
use crate::syntax::parser::Parser;
use crate::syntax::tree::{DirectiveOption, Inline, InlineKind, PlainField, PlainFields};

impl<'a> Parser<'a> {
    /// Parses the option lines of `directive`, and checks each name and value against `allowed`.
    pub(super) fn options(
        &mut self,
        allowed: Options,
        directive: Slice<'a>,
        lines: Lines<'a>,
    ) -> Result<&'a [DirectiveOption<'a>], SystemMessage<'a>> {
        let (arena, allowed) = (self.context.arena, self.context.dialect.options(allowed));
        let PlainFields { fields, stray } = self.plain_fields(lines);
        if let Some(line) = stray {
            return Err(MessageKind::MalformedOptions.at(line.trim().span()));
        }
        let mut options: Vec<DirectiveOption<'a>> = Vec::with_capacity(fields.len());
        let mut seen = FxHashMap::default();
        for &field in fields {
            let (key, span) = (self.option_key(field.name), field.name.span());
            let Some(value_type) = allowed.type_of(key).filter(|_| !key.contains(' ')) else {
                let known =
                    arena.alloc_slice_fill_iter(allowed.listed().iter().map(|option| option.0));
                let directive = directive.text;
                return Err(MessageKind::UnknownOption { directive, option: key, known }.at(span));
            };
            if let Some(first) = seen.insert(key, span) {
                return Err(MessageKind::DuplicateOption { option: key, first }.at(span));
            }
            let Some(value) = value_type.parse(arena, field.value.text) else {
                let expected = arena.alloc_str(&value_type.description());
                return Err(
                    MessageKind::InvalidOption { option: key, expected }.at(field.value_span())
                );
            };
            let prose = (value_type == ValueType::Prose).then(|| self.prose(field.value));
            options.push(DirectiveOption { key, field, value, prose });
        }
        Ok(arena.alloc_slice_copy(&options))
    }

    /// The key that an option's name stands for. docutils reads the name as inline markup and takes
    /// its text, so `:class_:` is `class`.
    fn option_key(&mut self, name: Slice<'a>) -> &'a str {
        use InlineKind::{Emphasis, Interpreted, Link, Literal, Strong};
        let arena = self.context.arena;
        let text = match self.prose(Passage::of_line(arena, name)).inlines {
            [Inline { kind: Emphasis(text) | Strong(text) | Literal(text), .. }] => text,
            [Inline { kind: Link(link), .. }] => link.text,
            [Inline { kind: Interpreted(it), .. }] if it.role.is_none() => it.text,
            _ => name.text,
        };
        name::lowercase(arena, escape::unescape(arena, text))
    }

    /// Splits `lines` into fields, up to the first line that starts none.
    pub(super) fn plain_fields(&self, lines: Lines<'a>) -> PlainFields<'a> {
        let arena = self.context.arena;
        let mut cursor = Cursor::new(arena, lines, Titles::Forbidden);
        let mut fields = Vec::new();
        while let Some(line) = cursor.skip_blank_lines()
            && let Some(marker) = field_len(line.text)
        {
            let start = cursor.index;
            let value = match cursor.take_hanging(marker) {
                [] => Passage::of_line(arena, line.after(marker)),
                lines => Passage::join(arena, lines),
            };
            fields.push(PlainField {
                name: field_name(line, marker),
                value,
                lines: cursor.lines_since(start),
                blank_lines_after: cursor.blank_lines_before(cursor.index),
            });
        }
        PlainFields { fields: arena.alloc_slice_copy(&fields), stray: cursor.peek(0) }
    }
}
