//! Block quotes and their attributions.

use std::ops::Range;

use crate::diagnostic::Construct;
use crate::source::{Lines, Slice};

use super::cursor::{self, Cursor};
use super::parser::Parser;
use super::tree::{Attribution, BlockKind, Quote};

impl<'a> Parser<'a> {
    pub fn block_quote(&mut self, cursor: &mut Cursor<'a>) {
        let start = cursor.index;
        let quotes = self.quotes(cursor.take_indented());
        self.end_block(cursor, start, BlockKind::BlockQuote(quotes), Construct::BlockQuote);
    }

    /// Parses indented text as quotes, each of which an attribution may end.
    pub fn quotes(&mut self, mut lines: Lines<'a>) -> &'a [Quote<'a>] {
        let mut quotes = Vec::new();
        while !lines.is_empty() {
            let range = find_attribution(lines).unwrap_or(lines.len()..lines.len());
            let body = self.body(&lines[..range.start]);
            let attribution = self.attribution(&lines[range.clone()]);
            quotes.push(Quote { body, attribution, lines: &lines[..range.end] });
            lines = cursor::trim(&lines[range.end..]);
        }
        self.context.arena.alloc_slice_copy(&quotes)
    }

    fn attribution(&mut self, lines: Lines<'a>) -> Option<Attribution<'a>> {
        let first = *lines.first()?;
        let dash = dash(first)?;
        let marker = first.text.len() - first.text[dash.text.len()..].trim_start_matches(' ').len();
        Some(Attribution {
            dash,
            prose: self.prose_of(cursor::hang(self.context.arena, lines, marker)),
        })
    }
}

/// The first paragraph that starts with a dash, has text before it, and is evenly indented.
fn find_attribution(lines: Lines<'_>) -> Option<Range<usize>> {
    (2..lines.len())
        .filter(|&start| lines[start - 1].is_empty() && dash(lines[start]).is_some())
        .find_map(|start| {
            let rest = lines[start + 1..].split(|line| line.is_empty()).next()?;
            let is_even = rest.iter().all(|line| line.indent() == rest[0].indent());
            is_even.then_some(start..start + 1 + rest.len())
        })
}

/// The `--`, `---` or `—` that opens an attribution.
fn dash(line: Slice<'_>) -> Option<Slice<'_>> {
    let length = match line.text.bytes().take_while(|&byte| byte == b'-').count() {
        hyphens @ (2 | 3) => hyphens,
        _ if line.text.starts_with('—') => '—'.len_utf8(),
        _ => return None,
    };
    (length < line.text.len()).then(|| line.slice(0..length))
}
