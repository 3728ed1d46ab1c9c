//! Blocks that start with `..`: footnotes, citations, substitution definitions and comments.
//! Targets and directives have modules of their own.

use crate::diagnostic::{Construct, MessageKind};
use crate::source::chars::{is_space, skip_spaces};
use crate::source::name::simple_name_len;
use crate::source::{Passage, Slice, escape};

use super::cursor::{self, Cursor, Titles};
use super::marker::{LabelKind, Marker, note_label};
use super::parser::Parser;
use super::tree::{BlockKind, Content, Footnote, Substitution, SubstitutionValue};

impl<'a> Parser<'a> {
    /// Parses a block that starts with `..`. `marker` is the length of that with its spaces.
    pub fn explicit_markup(&mut self, cursor: &mut Cursor<'a>, marker: usize) {
        let start = cursor.index;
        let rest = cursor.rest()[0].after(marker);
        let opens = |mark: char| {
            rest.text
                .strip_prefix(mark)
                .is_some_and(|name| !name.is_empty() && !name.starts_with(' '))
        };
        let parsed = if let Some(note) = self.note(cursor, marker) {
            Ok(note)
        } else if opens('_') {
            self.named_target(cursor, marker).ok_or(MessageKind::MalformedTarget)
        } else if opens('|') {
            self.substitution(cursor, marker).ok_or(MessageKind::MalformedSubstitution)
        } else if let Some((name, head)) = directive_head(rest, &["::", " ::"]) {
            let block = cursor::hang(self.context.arena, cursor.take_block(), marker + head);
            Ok(BlockKind::Directive(self.directive(name, block, cursor.titles)))
        } else {
            Ok(comment(cursor, marker))
        };
        match parsed {
            Ok(kind) => {
                self.push(cursor, start, kind);
                match (kind, &cursor.lines_since(start)[line_breaks_in_name(kind)..]) {
                    _ if is_inclusion(kind) => {}
                    // Without a directive, docutils looks for the end after the name's last line.
                    (BlockKind::Substitution(definition), [first, second, ..])
                        if has_bare_text(definition, *first) =>
                    {
                        let missing = MessageKind::MissingBlankLine(Construct::ExplicitMarkup);
                        if !second.is_empty() && !cursor.peek(0).is_some_and(starts_explicit_markup)
                        {
                            self.notice(missing, *second);
                        }
                    }
                    _ => self.end_explicit_markup(cursor),
                }
            }
            Err(malformed) => {
                // docutils makes a comment of what is left, from the last line that it looked at.
                cursor.index -= 1;
                let line = cursor.rest()[0];
                let kind = comment(cursor, line.text.len() - line.after_chars(marker).text.len());
                self.push(cursor, start, kind);
                self.notice(malformed, rest);
                self.end_explicit_markup(cursor);
            }
        }
    }

    /// Reports a missing blank line after explicit markup, unless more explicit markup follows.
    pub fn end_explicit_markup(&mut self, cursor: &Cursor<'a>) {
        if !cursor.peek(0).is_some_and(starts_explicit_markup) {
            self.expect_blank_line(cursor, Construct::ExplicitMarkup);
        }
    }

    /// Parses a footnote or a citation, if the line starts one.
    fn note(&mut self, cursor: &mut Cursor<'a>, marker: usize) -> Option<BlockKind<'a>> {
        let rest = cursor.rest()[0].after(marker);
        let (kind, label) = note_label(rest.text)?;
        let text = skip_spaces(rest.text, label.len() + "[]".len())?;
        let body = self.body(cursor.take_hanging(marker + text));
        let note = self.alloc(Footnote { label: rest.slice(1..1 + label.len()), body });
        Some(match kind {
            LabelKind::Footnote => BlockKind::Footnote(note),
            LabelKind::Citation => BlockKind::Citation(note),
        })
    }

    /// Parses a substitution definition, unless its name is never closed.
    fn substitution(&mut self, cursor: &mut Cursor<'a>, marker: usize) -> Option<BlockKind<'a>> {
        let arena = self.context.arena;
        let mut lines = cursor.take_block().to_vec();
        lines[0] = lines[0].after(marker + "|".len());
        let (last, bar) = lines.iter().enumerate().find_map(|(index, line)| {
            Some((index, closing_bar(escape::mark(arena, line.text))?))
        })?;
        let mut name = lines[..=last].to_vec();
        name[last] = lines[last].slice(0..bar);
        lines[last] = lines[last].after(bar + "|".len());
        let first = last + usize::from(lines[last].is_empty());
        if let Some(line) = lines.get_mut(first) {
            *line = line.trim_start();
        }
        let lines = cursor::trim_end(arena.alloc_slice_copy(&lines[first..]));
        let value = match lines.first() {
            Some(line) if line.is_empty() => SubstitutionValue::Missing(self.body(lines)),
            Some(&line) if let Some((name, head)) = directive_head(line, &["::"]) => {
                let block = cursor::hang(arena, lines, head);
                SubstitutionValue::Directive(self.directive(name, block, Titles::Forbidden))
            }
            _ => SubstitutionValue::Missing(&[]),
        };
        Some(BlockKind::Substitution(
            self.alloc(Substitution { name: Passage::join(arena, &name), value }),
        ))
    }
}

/// The name in `name::`, and where the text after it starts.
fn directive_head<'a>(text: Slice<'a>, endings: &[&str]) -> Option<(Slice<'a>, usize)> {
    let name = Some(simple_name_len(text.text)).filter(|&length| length > 0)?;
    let ending = endings.iter().find(|ending| text.text[name..].starts_with(**ending))?;
    Some((text.slice(0..name), skip_spaces(text.text, name + ending.len())?))
}

/// The offset of the `|` that ends a substitution's name.
fn closing_bar(marked: &str) -> Option<usize> {
    marked.match_indices('|').map(|(bar, _)| bar).find(|&bar| {
        let closes = marked[..bar].ends_with(|c| c != escape::MARK && !is_space(c));
        closes && skip_spaces(marked, bar + 1).is_some()
    })
}

fn comment<'a>(cursor: &mut Cursor<'a>, marker: usize) -> BlockKind<'a> {
    if cursor.rest()[0].text.len() == marker && cursor.peek(1).is_none_or(Slice::is_empty) {
        // An empty comment takes no indented text: it is there to end the block before it.
        cursor.take(1);
        return BlockKind::Comment(&[]);
    }
    BlockKind::Comment(cursor.take_hanging(marker))
}

/// Whether the block is a parsed `include`, which needs no blank line after it.
fn is_inclusion(kind: BlockKind<'_>) -> bool {
    matches!(kind, BlockKind::Directive(directive)
        if directive.call().is_some_and(|call| matches!(call.content, Content::Included(_))))
}

fn starts_explicit_markup(line: Slice<'_>) -> bool {
    matches!(Marker::of(line.text), Marker::Explicit(_) | Marker::AnonymousTarget(_))
}

fn line_breaks_in_name(kind: BlockKind<'_>) -> usize {
    match kind {
        BlockKind::Substitution(definition) => definition.name.text.matches('\n').count(),
        _ => 0,
    }
}

/// Whether plain text, not a directive, follows the name on the line where that ends.
fn has_bare_text(definition: &Substitution<'_>, line: Slice<'_>) -> bool {
    let after_bar = definition.name.span().end + 1;
    matches!(definition.value, SubstitutionValue::Missing([])) && after_bar < line.span().end
}
