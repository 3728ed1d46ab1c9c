//! Splits a docstring at the sections of Google's and NumPy's styles, whose headings, names and
//! types are not markup.

use crate::python::autodoc::{SectionReader, SectionSettings};
use crate::syntax::is_adornment;

use super::line::{DocstringLine, shared_indent};

/// A stretch of a docstring: a section, or the text before or after one.
pub struct Section<'l> {
    pub heading: Option<Heading<'l>>,
    pub body: &'l [DocstringLine],
}

/// The heading of a section.
#[derive(Clone, Copy)]
pub struct Heading<'l> {
    pub line: &'l DocstringLine,
    pub style: HeadingStyle<'l>,
    pub kind: SectionKind,
    /// The heading that is meant, if this one is misspelt.
    pub meant: Option<&'static str>,
}

/// How a heading is marked.
#[derive(Clone, Copy)]
pub enum HeadingStyle<'l> {
    /// By a colon, and indented text.
    Google,
    /// By that underline.
    Numpy(&'l DocstringLine),
}

/// What a section of a docstring holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SectionKind {
    /// The names of parameters, each with a description.
    Parameters,
    /// The same for attributes and methods.
    Members,
    /// The same for exceptions and warnings.
    Exceptions,
    /// The same for anything else.
    Entries,
    /// A type and a description; in NumPy's style, several.
    Result,
    /// In NumPy's style, lists of names.
    References,
    /// Ordinary reStructuredText.
    Text,
}

/// The headings whose misspellings are told from those of an author's own.
const COMMON_HEADINGS: [&str; 7] =
    ["Arguments", "Attributes", "Examples", "Parameters", "Raises", "Returns", "Yields"];
/// The headings that napoleon takes and numpydoc does not, each with numpydoc's own.
const NAPOLEON_ALIASES: [(&str, &str); 9] = [
    ("args", "Parameters"),
    ("arguments", "Parameters"),
    ("example", "Examples"),
    ("note", "Notes"),
    ("raise", "Raises"),
    ("return", "Returns"),
    ("warn", "Warns"),
    ("warning", "Warnings"),
    ("yield", "Yields"),
];

/// The stretches of a docstring, in order and without any signature at its start.
pub fn split<'l>(mut lines: &'l [DocstringLine], settings: &SectionSettings) -> Vec<Section<'l>> {
    lines = &lines
        [lines.iter().take_while(|line| line.is_blank() || is_signature(&line.text)).count()..];
    let margin = shared_indent(lines).unwrap_or(0);
    let until_heading = |lines: &'l [DocstringLine]| {
        // The output of a session may look like a heading.
        let mut is_in_session = false;
        let is_heading = |&index: &usize| {
            let line = &lines[index];
            is_in_session = !line.is_blank() && (is_in_session || line.text.starts_with(">>>"));
            !is_in_session && Heading::at(&lines[index..], margin, settings).is_some()
        };
        lines.split_at((0..lines.len()).find(is_heading).unwrap_or(lines.len()))
    };
    let mut sections = Vec::new();
    while !lines.is_empty() {
        let body;
        let heading = Heading::at(lines, margin, settings);
        (body, lines) = match heading.map(|heading| heading.style) {
            Some(HeadingStyle::Google) => split_deeper(&lines[1..], margin),
            Some(HeadingStyle::Numpy(_)) => until_heading(&lines[2..]),
            None => until_heading(lines),
        };
        sections.push(Section { heading, body });
    }
    sections
}

impl<'l> Heading<'l> {
    /// The heading that `lines` start with, if they do.
    fn at(lines: &'l [DocstringLine], margin: usize, settings: &SectionSettings) -> Option<Self> {
        let (line, rest) = lines.split_first().filter(|(line, _)| line.indent == margin)?;
        let next = rest.iter().find(|line| !line.is_blank())?;
        let (name, style) = match line.text.strip_suffix(':') {
            _ if rest[0].text.len() > 1 && is_adornment(&rest[0].text) => {
                (&*line.text, HeadingStyle::Numpy(next))
            }
            Some(name) if next.indent > margin && !name.ends_with(':') => {
                (name, HeadingStyle::Google)
            }
            _ => return None,
        };
        let name = name.to_ascii_lowercase();
        let is_strict =
            settings.reader == SectionReader::Numpydoc && matches!(style, HeadingStyle::Numpy(_));
        let alias = NAPOLEON_ALIASES.iter().find(|alias| is_strict && alias.0 == name);
        let custom = settings.custom.iter().find(|custom| custom.0 == name);
        let known = section_named(custom.map_or(&name, |custom| &custom.1));
        let meant =
            alias.map(|alias| alias.1).or_else(|| known.is_none().then(|| misspelt(&name))?);
        let kind = known.or_else(|| section_named(&meant?.to_ascii_lowercase()))?;
        // The entries of a section of the project's own need not be parameters.
        let kind = if custom.is_some() && kind == SectionKind::Parameters {
            SectionKind::Entries
        } else {
            kind
        };
        Some(Self { line, style, kind, meant })
    }
}

impl<'l> Section<'l> {
    /// The parts that are reStructuredText, each to be parsed on its own.
    pub fn markup(&self) -> Vec<Vec<DocstringLine>> {
        use HeadingStyle::*;
        use SectionKind::*;
        let body = &self.body[self.body.iter().take_while(|line| line.is_blank()).count()..];
        let Some(Heading { style, kind, .. }) = self.heading else { return vec![body.to_vec()] };
        match (style, kind, body.split_first()) {
            (Google, Result, Some((head, more))) if let Some(colon) = colon(&head.text) => {
                vec![description(head, colon, more)]
            }
            (_, Text, _) | (Google, Result | References, _) => vec![body.to_vec()],
            (Numpy(_), References, _) => Vec::new(),
            (Numpy(_), ..) => self.entries().map(|(_, more)| more.to_vec()).collect(),
            (Google, ..) => {
                let text_of = |(head, more): (&DocstringLine, &[DocstringLine])| {
                    colon(&head.text)
                        .map_or_else(|| more.to_vec(), |at| description(head, at, more))
                };
                self.entries().map(text_of).collect()
            }
        }
    }

    /// Each least indented line, with the lines under it.
    pub fn entries(&self) -> impl Iterator<Item = (&'l DocstringLine, &'l [DocstringLine])> {
        let mut lines = self.body;
        std::iter::from_fn(move || {
            let (head, rest) =
                lines[lines.iter().position(|line| !line.is_blank())?..].split_first()?;
            let more;
            (more, lines) = split_deeper(rest, head.indent);
            Some((head, more))
        })
    }

    /// The names of its entries if it is of that kind, each with its line and its offset there.
    pub fn names(&self, kind: SectionKind) -> Vec<(&'l DocstringLine, usize, &'l str)> {
        let is_wanted = self.heading.is_some_and(|heading| heading.kind == kind);
        let mut names = Vec::new();
        for (head, _) in self.entries().filter(|_| is_wanted) {
            let mut offset = 0;
            for name in head.text.split([':', '(']).next().unwrap_or_default().split(',') {
                names.push((head, offset + name.len() - name.trim_start().len(), name.trim()));
                offset += name.len() + 1;
            }
        }
        names
    }
}

/// The common heading that the lower-case `name` is a misspelling of.
fn misspelt(name: &str) -> Option<&'static str> {
    COMMON_HEADINGS.into_iter().find(|known| {
        let tolerance = if known.len() > 8 { 2 } else { 1 };
        name.len().abs_diff(known.len()) <= tolerance
            && name.starts_with(known.as_bytes()[0].to_ascii_lowercase() as char)
            && strsim::osa_distance(name, &known.to_ascii_lowercase()) <= tolerance
    })
}

/// Whether `text` is like `name(*args) -> result`, which Sphinx takes off the start of a docstring.
fn is_signature(text: &str) -> bool {
    text.split_once('(').is_some_and(|(name, rest)| {
        let is_name =
            !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '.'));
        is_name && (rest.ends_with(')') || rest.contains(") ->"))
    })
}

/// The kind of the section with that lower-case heading, or of that style of napoleon's.
fn section_named(name: &str) -> Option<SectionKind> {
    Some(match name {
        "args" | "arguments" | "other parameters" | "parameters" => SectionKind::Parameters,
        "attributes" | "methods" => SectionKind::Members,
        "raise" | "raises" | "warn" | "warns" => SectionKind::Exceptions,
        "keyword args" | "keyword arguments" | "params_style" | "receive" | "receives" => {
            SectionKind::Entries
        }
        "return" | "returns" | "returns_style" | "yield" | "yields" => SectionKind::Result,
        "see also" => SectionKind::References,
        "attention" | "caution" | "danger" | "error" | "example" | "examples" | "hint"
        | "important" | "note" | "notes" | "references" | "tip" | "todo" | "warning"
        | "warnings" => SectionKind::Text,
        _ => return None,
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
pub fn colon(text: &str) -> Option<usize> {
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
