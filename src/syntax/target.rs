//! Hyperlink targets.

use std::ops::Range;

use bumpalo::Bump;

use crate::source::chars::is_space;
use crate::source::escape::{self, MARK};
use crate::source::{Passage, Slice, name};

use super::cursor::{self, Cursor};
use super::parser::Parser;
use super::tree::{BlockKind, Destination, Target};

impl<'a> Parser<'a> {
    /// Parses `.. _name: destination` or `.. __: destination`, unless it is malformed.
    pub fn named_target(
        &mut self,
        cursor: &mut Cursor<'a>,
        marker: usize,
    ) -> Option<BlockKind<'a>> {
        let arena = self.context.arena;
        let text =
            Passage::join(arena, cursor.take_with(Slice::is_indented)).after(marker + "_".len());
        let (name, end) = split_name(escape::mark(arena, text.text))?;
        let name = (!name.is_empty()).then(|| text.slice(name));
        Some(self.target(name, text.after(end).trim_start()))
    }

    /// Parses `__ destination`.
    pub fn anonymous_target(&mut self, cursor: &mut Cursor<'a>, marker: usize) {
        let start = cursor.index;
        let lines = cursor::hang(self.context.arena, cursor.take_with(Slice::is_indented), marker);
        let written = Passage::join(self.context.arena, lines).trim_start();
        self.push(cursor, start, self.target(None, written));
        self.end_explicit_markup(cursor);
    }

    fn target(&self, name: Option<Passage<'a>>, written: Passage<'a>) -> BlockKind<'a> {
        let destination = destination(self.context.arena, written.text);
        BlockKind::Target(self.alloc(Target { name, destination, written }))
    }
}

/// The range of the name, which is empty for an anonymous target, and the end of its colon.
fn split_name(marked: &str) -> Option<(Range<usize>, usize)> {
    let ends_cleanly = |text: &str| text.ends_with(|c| c != MARK && !is_space(c));
    marked.match_indices(':').find_map(|(colon, _)| {
        let before = &marked[..colon];
        // One space may come before the colon, even if it is the next line's indentation.
        let written = before.strip_suffix("\n ").or(before.strip_suffix(' ')).unwrap_or(before);
        let ends_in_colon = written.strip_suffix(':').is_some_and(|rest| !rest.ends_with(MARK));
        let is_followed = matches!(marked.as_bytes().get(colon + 1), None | Some(b' ' | b'\n'));
        if !is_followed || ends_in_colon || !ends_cleanly(written) {
            return None;
        }
        let name = if let Some(quoted) = written.strip_prefix('`') {
            let inner = quoted
                .strip_suffix('`')
                .filter(|inner| ends_cleanly(inner) && !inner.starts_with([' ', '`']))?;
            1..1 + inner.len()
        } else if let Some(rest) = written.strip_prefix('_') {
            rest.is_empty().then_some(0..0)?
        } else {
            0..written.len()
        };
        Some((name, colon + 1))
    })
}

/// Parses the text after a target's name, as an address or as the name of another target.
pub fn destination<'a>(arena: &'a Bump, written: &'a str) -> Destination<'a> {
    let marked = escape::mark(arena, written);
    let alias = marked.strip_suffix('_').and_then(|_| {
        let reference = name::collapse_space(arena, marked).strip_suffix('_')?;
        let phrase = reference.strip_prefix('`').and_then(|rest| rest.strip_suffix('`'));
        match phrase {
            Some(phrase) => (!phrase.starts_with(' ')
                && phrase.ends_with(|c| c != ' ' && c != MARK))
            .then_some(phrase),
            None => name::is_simple_name(reference).then_some(reference),
        }
    });
    match alias {
        Some(alias) => Destination::Alias(escape::resolve(arena, alias)),
        None => Destination::Address(escape::address(arena, marked)),
    }
}

/// The target in `title <target>`.
pub fn titled_target(line: Slice<'_>) -> Option<Slice<'_>> {
    let inner = line.text.strip_suffix('>')?;
    let open = inner.rfind('<').filter(|&open| open > 0)?;
    Some(line.slice(open + 1..inner.len()))
}
