//! The content of Sphinx's `glossary`: like a definition list, but terms can share a definition.

use crate::source::{Lines, Slice};
use crate::syntax::cursor::{Cursor, Titles};
use crate::syntax::parser::Parser;
use crate::syntax::tree::{Items, Prose};

impl<'a> Parser<'a> {
    /// Parses the entries of a glossary. The head of each is its terms.
    pub(super) fn glossary(&mut self, lines: Lines<'a>) -> Items<'a, &'a [Prose<'a>]> {
        let mut cursor = Cursor::new(self.context.arena, lines, Titles::Forbidden);
        self.items(&mut cursor, |parser, cursor, _| {
            let mut terms = Vec::new();
            while let Some(line) = cursor.skip_blank_lines().filter(|line| !line.is_indented()) {
                if line.text.starts_with(".. ") {
                    cursor.take_block();
                } else {
                    terms.push(parser.prose_of(cursor.take(1)));
                }
            }
            let definition = if cursor.peek(0).is_some_and(Slice::is_indented) {
                cursor.take_indented()
            } else {
                &[]
            };
            Some((&*parser.context.arena.alloc_slice_copy(&terms), definition))
        })
    }
}
