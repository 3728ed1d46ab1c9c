//! Recognises the markers that open blocks: bullets, field names, options, borders and labels.

use crate::source::Slice;
use crate::source::chars::skip_spaces;
use crate::source::name::simple_name_len;

use super::enumerator::Enumerator;
use super::tree::ProgramOption;

/// The kind of block that a line opens, judged by that line alone.
///
/// A number in a variant is the marker's length in bytes, with the spaces after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marker {
    /// A space.
    Indent,
    Bullet(usize),
    Enumerator,
    /// `:name:`
    Field(usize),
    /// `-a, --all`
    Options(usize),
    /// `>>>`
    Doctest,
    /// `|`
    LineBlock(usize),
    GridTable,
    SimpleTable,
    /// `..`
    Explicit(usize),
    /// `__`
    AnonymousTarget(usize),
    /// A line of one repeated punctuation mark.
    Adornment,
    /// No marker.
    Text,
}

impl Marker {
    /// Classifies a line that has no trailing space.
    #[inline]
    pub fn of(line: &str) -> Self {
        // Most lines that open a block start with a capitalised word.
        if let [b'A'..=b'Z', b'a'..=b'z' | b' ', ..] = line.as_bytes() {
            debug_assert_eq!(Self::of_any(line), Self::Text);
            return Self::Text;
        }
        Self::of_any(line)
    }

    fn of_any(line: &str) -> Self {
        let Some(first) = line.chars().next() else { return Self::Text };
        let options = || options_len(line).map(Self::Options);
        let marker = match first {
            ' ' => Some(Self::Indent),
            '-' | '+' | '*' | '•' | '‣' | '⁃' => skip_spaces(line, first.len_utf8())
                .map(Self::Bullet)
                .or_else(options)
                .or_else(|| is_grid_border(line, b'-').then_some(Self::GridTable)),
            '/' => options(),
            ':' => field_len(line).map(Self::Field),
            '>' => prefixed(line, ">>>").map(|_| Self::Doctest),
            '|' => skip_spaces(line, 1).map(Self::LineBlock),
            '=' => (is_simple_rule(line, b'=') && line.contains(' ')).then_some(Self::SimpleTable),
            '.' => prefixed(line, "..").map(Self::Explicit),
            '_' => prefixed(line, "__").map(Self::AnonymousTarget),
            _ => Enumerator::starts(line).then_some(Self::Enumerator),
        };
        marker.unwrap_or(if is_adornment(line) { Self::Adornment } else { Self::Text })
    }
}

/// Whether `line` is one ASCII punctuation mark, repeated.
#[inline]
pub fn is_adornment(line: &str) -> bool {
    let bytes = line.as_bytes();
    bytes.first().is_some_and(|first| {
        first.is_ascii_punctuation()
            && bytes.last() == Some(first)
            && bytes[1..] == bytes[..bytes.len() - 1]
    })
}

/// Whether `line` is like `+---+---+`, drawn with `mark`.
pub fn is_grid_border(line: &str, mark: u8) -> bool {
    matches!(line.as_bytes(), [b'+', first, middle @ .., last, b'+']
        if *first == mark && *last == mark && !middle.is_empty()
            && middle.iter().all(|&byte| byte == mark || byte == b'+'))
}

/// Whether `line` is like `===  ===`, drawn with `mark`.
pub fn is_simple_rule(line: &str, mark: u8) -> bool {
    line.as_bytes().first() == Some(&mark) && line.bytes().all(|byte| byte == mark || byte == b' ')
}

fn prefixed(line: &str, prefix: &str) -> Option<usize> {
    line.starts_with(prefix).then(|| skip_spaces(line, prefix.len()))?
}

/// The length of the field marker, `:name: `, that `line` starts with.
pub fn field_len(line: &str) -> Option<usize> {
    let bytes = line.as_bytes();
    if bytes.first() != Some(&b':') || matches!(bytes.get(1), Some(b':' | b' ')) {
        return None;
    }
    let mut index = 1;
    loop {
        match (bytes.get(index)?, bytes.get(index + 1)) {
            (b'\\', _) => index += 2,
            (b':', Some(b'`')) => return None,
            (b':', Some(b' ') | None) if bytes[index - 1] == b' ' => return None,
            (b':', Some(b' ') | None) => return skip_spaces(line, index + 1),
            _ => index += 1,
        }
    }
}

/// The name in a field marker of that length.
pub fn field_name(line: Slice<'_>, marker: usize) -> Slice<'_> {
    line.slice(1..line.text[..marker].trim_end_matches(' ').len() - 1)
}

/// The length of `Name: ` in a PEP's header.
pub fn header_field_len(line: &str) -> Option<usize> {
    let name = line.bytes().take_while(|&byte| byte.is_ascii_graphic() && byte != b':').count();
    (name > 0 && line[name..].starts_with(':')).then(|| skip_spaces(line, name + 1))?
}

/// The options, parted by commas, that `line` starts with.
pub fn program_options(line: Slice<'_>) -> impl Iterator<Item = ProgramOption<'_>> {
    std::iter::successors(program_option(line), move |previous| {
        let rest = line.after((previous.whole.span().end - line.start) as usize);
        rest.text.starts_with(", ").then(|| program_option(rest.after(2)))?
    })
}

/// The length of the options that `line` starts with, with the two or more spaces after them.
fn options_len(line: &str) -> Option<usize> {
    let end = program_options(Slice { text: line, start: 0 }).last()?.whole.span().end as usize;
    skip_spaces(line, end).filter(|&text| text == line.len() || text >= end + 2)
}

fn program_option(line: Slice<'_>) -> Option<ProgramOption<'_>> {
    let bytes = line.text.as_bytes();
    let word_end = |start: usize| {
        start
            + bytes[start..]
                .iter()
                .take_while(|&&byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte))
                .count()
    };
    let (name_end, delimiters): (_, &[&str]) = match bytes {
        [b'-' | b'+', letter, ..] if letter.is_ascii_alphanumeric() => (2, &[" ", ""]),
        [b'-', b'-', first, ..] | [b'/', first, ..] if first.is_ascii_alphanumeric() => {
            (word_end(1), &[" ", "="])
        }
        _ => return None,
    };
    let argument = delimiters.iter().find_map(|delimiter| {
        let start = name_end + delimiter.len();
        let end = match line.text[name_end..].strip_prefix(delimiter)?.as_bytes() {
            [first, ..] if first.is_ascii_alphabetic() => word_end(start),
            [b'<', rest @ ..] => {
                let close = memchr::memchr2(b'<', b'>', rest)
                    .filter(|&close| close > 0 && rest[close] == b'>')?;
                start + close + 2
            }
            _ => return None,
        };
        Some(start..end)
    });
    let argument = argument.unwrap_or(name_end..name_end);
    Some(ProgramOption {
        whole: line.slice(0..argument.end),
        name: line.slice(0..name_end),
        delimiter: &line.text[name_end..argument.start],
        argument: line.slice(argument),
    })
}

/// What a label in brackets belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LabelKind {
    Footnote,
    Citation,
}

/// The label in the brackets that `text` starts with.
pub fn note_label(text: &str) -> Option<(LabelKind, &str)> {
    let rest = text.strip_prefix('[')?;
    let length = match rest.as_bytes().first()? {
        b'*' => 1,
        b'#' => 1 + simple_name_len(&rest[1..]),
        _ => simple_name_len(rest),
    };
    let label = Some(&rest[..length]).filter(|_| length > 0 && rest[length..].starts_with(']'))?;
    let is_footnote =
        label.starts_with(['*', '#']) || label.bytes().all(|byte| byte.is_ascii_digit());
    Some((if is_footnote { LabelKind::Footnote } else { LabelKind::Citation }, label))
}
