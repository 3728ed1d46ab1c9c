//! Splits a docstring at the sections of Google's and NumPy's styles, whose headings, names and
//! types are not markup.

use crate::syntax::is_adornment;

use super::line::{DocstringLine, shared_indent};

/// What a section of a docstring holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SectionKind {
    /// Names, each with a description.
    Entries,
    /// A type and a description; in NumPy's style, several.
    Result,
    /// In NumPy's style, lists of names.
    References,
    /// Ordinary reStructuredText.
    Text,
}

/// The parts of a docstring that are reStructuredText, each to be parsed on its own.
pub fn markup_parts(mut lines: &[DocstringLine]) -> Vec<Vec<DocstringLine>> {
    lines = &lines
        [lines.iter().take_while(|line| line.is_blank() || is_signature(&line.text)).count()..];
    let margin = shared_indent(lines).unwrap_or(0);
    let mut parts = Vec::new();
    loop {
        let (text, rest) = lines.split_at(until_heading(lines, margin));
        parts.push(text.to_vec());
        lines = if let Some(kind) = google_heading(rest, margin) {
            let (body, after) = split_deeper(&rest[1..], margin);
            google_section(kind, body, &mut parts);
            after
        } else if let Some(kind) = numpy_heading(rest, margin) {
            let (body, after) = rest[2..].split_at(until_heading(&rest[2..], margin));
            numpy_section(kind, body, &mut parts);
            after
        } else {
            return parts;
        };
    }
}

/// The names of the entries in the sections `Attributes` and `Methods`.
pub fn member_names(lines: &[DocstringLine]) -> Vec<String> {
    let mut names = Vec::new();
    for (index, heading) in lines.iter().enumerate() {
        let title = heading.text.trim_end_matches(':');
        if !["attributes", "methods"].iter().any(|name| title.eq_ignore_ascii_case(name)) {
            continue;
        }
        let (section, margin) = (&lines[index..], heading.indent);
        let body = match numpy_heading(section, margin) {
            Some(_) => &section[2..2 + until_heading(&section[2..], margin)],
            None => split_deeper(&section[1..], margin).0,
        };
        let heads = entries(body).filter_map(|(head, _)| head.text.split([':', '(']).next());
        names.extend(heads.flat_map(|head| head.split(',')).map(|name| name.trim().to_owned()));
    }
    names
}

/// Whether `text` is like `name(*args) -> result`, which Sphinx takes off the start of a docstring.
fn is_signature(text: &str) -> bool {
    text.split_once('(').is_some_and(|(name, rest)| {
        let is_name =
            !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '.'));
        is_name && (rest.ends_with(')') || rest.contains(") ->"))
    })
}

/// The number of lines before the first section heading.
fn until_heading(lines: &[DocstringLine], margin: usize) -> usize {
    let is_heading = |&index: &usize| {
        google_heading(&lines[index..], margin).or(numpy_heading(&lines[index..], margin)).is_some()
    };
    (0..lines.len()).find(is_heading).unwrap_or(lines.len())
}

/// The kind of section, if `lines` start with a heading like `Args:` and indented text.
fn google_heading(lines: &[DocstringLine], margin: usize) -> Option<SectionKind> {
    let (heading, rest) = lines.split_first().filter(|(heading, _)| heading.indent == margin)?;
    let kind = section_named(heading.text.strip_suffix(':')?)?;
    (rest.iter().find(|line| !line.is_blank())?.indent > margin).then_some(kind)
}

/// The kind of section, if `lines` start with an underlined heading like `Parameters`.
fn numpy_heading(lines: &[DocstringLine], margin: usize) -> Option<SectionKind> {
    let [heading, underline, ..] = lines else { return None };
    (heading.indent == margin && underline.text.len() > 1 && is_adornment(&underline.text))
        .then(|| section_named(&heading.text))?
}

fn section_named(name: &str) -> Option<SectionKind> {
    Some(match name.to_ascii_lowercase().as_str() {
        "args" | "arguments" | "attributes" | "keyword args" | "keyword arguments" | "methods"
        | "other parameters" | "parameters" | "raise" | "raises" | "receive" | "receives"
        | "warn" | "warns" => SectionKind::Entries,
        "return" | "returns" | "yield" | "yields" => SectionKind::Result,
        "see also" => SectionKind::References,
        "attention" | "caution" | "danger" | "error" | "example" | "examples" | "hint"
        | "important" | "note" | "notes" | "references" | "tip" | "todo" | "warning"
        | "warnings" => SectionKind::Text,
        _ => return None,
    })
}

fn google_section(kind: SectionKind, body: &[DocstringLine], parts: &mut Vec<Vec<DocstringLine>>) {
    let body = &body[body.iter().take_while(|line| line.is_blank()).count()..];
    match (kind, body.split_first()) {
        (SectionKind::Entries, _) => {
            parts.extend(entries(body).map(|(head, more)| match colon(&head.text) {
                Some(colon) => description(head, colon, more),
                None => more.to_vec(),
            }))
        }
        (SectionKind::Result, Some((head, more))) if let Some(colon) = colon(&head.text) => {
            parts.push(description(head, colon, more))
        }
        _ => parts.push(body.to_vec()),
    }
}

fn numpy_section(kind: SectionKind, body: &[DocstringLine], parts: &mut Vec<Vec<DocstringLine>>) {
    match kind {
        SectionKind::Entries | SectionKind::Result => {
            parts.extend(entries(body).map(|(_, description)| description.to_vec()))
        }
        SectionKind::References => {}
        SectionKind::Text => parts.push(body.to_vec()),
    }
}

/// Each least indented line, with the lines under it.
fn entries(
    mut lines: &[DocstringLine],
) -> impl Iterator<Item = (&DocstringLine, &[DocstringLine])> {
    std::iter::from_fn(move || {
        let (head, rest) =
            lines[lines.iter().position(|line| !line.is_blank())?..].split_first()?;
        let more;
        (more, lines) = split_deeper(rest, head.indent);
        Some((head, more))
    })
}

/// The first lines that are blank or indented past `margin`, and the rest.
fn split_deeper(lines: &[DocstringLine], margin: usize) -> (&[DocstringLine], &[DocstringLine]) {
    lines.split_at(lines.iter().take_while(|line| line.is_blank() || line.indent > margin).count())
}

/// The text after the colon of `head`, and the lines that go on with it.
fn description(head: &DocstringLine, colon: usize, more: &[DocstringLine]) -> Vec<DocstringLine> {
    let hanging = shared_indent(more).unwrap_or(head.indent + 4);
    // After `::`, the lines under it are a literal block.
    let indent = if head.text.ends_with("::") { head.indent } else { hanging };
    [&[head.rest(colon + 1, indent)], more].concat()
}

/// The colon that ends an entry's name and type: one before a space, outside backticks.
fn colon(text: &str) -> Option<usize> {
    let mut is_quoted = false;
    let bytes = text.as_bytes();
    (0..bytes.len()).find(|&index| {
        let previous = index.checked_sub(1).map(|previous| bytes[previous]);
        is_quoted ^= bytes[index] == b'`' && previous != Some(b'`');
        !is_quoted
            && bytes[index] == b':'
            && previous != Some(b':')
            && matches!(bytes.get(index + 1), None | Some(b' '))
    })
}
