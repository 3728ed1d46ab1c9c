//! Evaluates a Python string literal, and records where each character was written.

use std::ops::Range;

use ruff_python_ast::StringLiteralFlags;

use super::line::{DocstringLine, shared_indent};
use super::mistake::{DocstringMistake, MistakeKind};

/// The tab width with which Python's `inspect.cleandoc` reads a docstring.
const TAB_WIDTH: usize = 8;

/// The lines of the value of a literal, whose `content` is a range of `python`. Never empty.
///
/// An [unmeant escape](unmeant_escapes) is kept as it is written, so that it is the only mistake.
pub fn lines(python: &str, content: Range<usize>, flags: StringLiteralFlags) -> Vec<DocstringLine> {
    let Range { start, end } = content;
    let kept = unmeant_escapes(python, start..end);
    let is_raw = |offset| {
        flags.prefix().is_raw() || kept.binary_search_by_key(&offset, |it| it.range.start).is_ok()
    };
    let (mut lines, mut current, mut offset) = (Vec::new(), Vec::new(), start);
    while let Some((value, length)) = next_character(&python[offset..end], is_raw(offset)) {
        match value {
            Some('\n' | '\r') => {
                lines.push(DocstringLine::new(&std::mem::take(&mut current), offset))
            }
            Some('\t') => current
                .extend(std::iter::repeat_n((' ', offset), TAB_WIDTH - current.len() % TAB_WIDTH)),
            Some(c) => current.push((c, offset)),
            None => {}
        }
        offset += length;
    }
    lines.push(DocstringLine::new(&current, end));
    let before = python[..start].rsplit(['\n', '\r']).next().unwrap_or_default();
    lines[0].indent =
        shared_indent(&lines[1..]).unwrap_or(before.len() - before.trim_start().len());
    lines
}

/// The backslashes in `content`, a range of `python`, that are meant to be kept but start escapes.
pub fn unmeant_escapes(python: &str, content: Range<usize>) -> Vec<DocstringMistake> {
    /// The commands of LaTeX that start like a line break or a tab.
    const COMMANDS: [&str; 12] = [
        "nabla", "ne", "not", "nu", "rho", "right", "rm", "tau", "text", "theta", "tilde", "times",
    ];
    let (text, mut found) = (&python[content.clone()], Vec::new());
    if !text.contains('\\') {
        return found;
    }
    let (mut characters, mut is_in_backticks, mut previous) = (text.char_indices(), false, ' ');
    while let Some((offset, c)) = characters.next() {
        is_in_backticks = c != '\n' && is_in_backticks != (c == '`' && previous != '`');
        previous = c;
        let Some((_, letter)) = (c == '\\').then(|| characters.next()).flatten() else { continue };
        let word =
            text[offset + 1..].split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        let is_unmeant = match letter {
            // By themselves, these are marks that Click looks for.
            'a' | 'b' | 'f' | 'v' => is_in_backticks || word.len() > 1,
            'n' | 'r' | 't' => is_in_backticks || COMMANDS.contains(&word),
            _ => false,
        };
        if is_unmeant {
            let start = content.start + offset;
            found.push(DocstringMistake {
                kind: MistakeKind::Escape(letter),
                range: start..start + 2,
            });
        }
    }
    found
}

/// The lines of the `#:` comments in that range of `python`, without their marks.
pub fn comment_lines(python: &str, comments: Range<usize>) -> Vec<DocstringLine> {
    let mut end = comments.start;
    let lines = python[comments].split_inclusive('\n').map(|line| {
        end += line.len();
        let text = line.split_once("#:").map_or("", |(_, text)| text);
        let characters = text.char_indices().map(|(index, c)| (c, end - text.len() + index));
        DocstringLine::new(&characters.collect::<Vec<_>>(), end)
    });
    lines.collect()
}

/// The character that the start of `text` stands for, and how many bytes spell it. An escaped line
/// break stands for none.
fn next_character(text: &str, is_raw: bool) -> Option<(Option<char>, usize)> {
    let first = text.chars().next()?;
    Some(match text.strip_prefix('\\').filter(|_| !is_raw).and_then(escape) {
        Some((value, length)) => (value, 1 + length),
        None if text.starts_with("\r\n") => (Some('\n'), 2),
        None => (Some(first), first.len_utf8()),
    })
}

/// Like [`next_character`], for the text after a backslash. `None` where Python keeps the
/// backslash.
fn escape(text: &str) -> Option<(Option<char>, usize)> {
    let code = |digits: std::ops::Range<usize>, radix| {
        let value = char::from_u32(u32::from_str_radix(text.get(digits.clone())?, radix).ok()?);
        Some((value.or(Some(char::REPLACEMENT_CHARACTER)), digits.end))
    };
    let value = match text.chars().next()? {
        '\r' if text.starts_with("\r\n") => return Some((None, 2)),
        '\n' | '\r' => return Some((None, 1)),
        '0'..='7' => {
            let digits = text.bytes().take(3).take_while(|byte| matches!(byte, b'0'..=b'7'));
            return code(0..digits.count(), 8);
        }
        'x' => return code(1..3, 16),
        'u' => return code(1..5, 16),
        'U' => return code(1..9, 16),
        // Which character has that name does not matter to the markup.
        'N' => return Some((Some('x'), text.find('}')? + 1)),
        c @ ('\\' | '\'' | '"') => c,
        'a' => '\x07',
        'b' => '\x08',
        'f' | 'v' => ' ',
        'n' | 'r' => '\n',
        't' => '\t',
        _ => return None,
    };
    Some((Some(value), 1))
}
