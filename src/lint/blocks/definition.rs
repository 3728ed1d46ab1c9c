//! Lines that are meant to define a target, a note or a substitution, however they are written.

use crate::lint::builder::Prerequisite;
use crate::source::Slice;
use crate::source::name::is_simple_name;

use super::directive::split_dots;

/// The directives that substitutions are defined with.
const VALUES: [&str; 5] = ["replace", "image", "unicode", "date", "raw"];

/// A line that looks meant to define a target, a footnote, a citation or a substitution.
pub struct DefinitionLine<'a> {
    pub kind: ExplicitKind,
    pub name: &'a str,
    /// From the start of the line to the text or the address.
    pub written: Slice<'a>,
    /// What `written` should be.
    pub correct: String,
    /// Whether the line starts with any dots.
    pub has_dots: bool,
    /// The text or the address after `written`.
    pub rest: &'a str,
}

/// Which explicit markup a [`DefinitionLine`] is meant to be. A note is a footnote or a citation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ExplicitKind {
    Target,
    Note,
    Substitution,
}

/// A kind, a name, the marks as they should be, and the rest of the line.
type LineParts<'a> = (ExplicitKind, &'a str, String, &'a str);

impl<'a> DefinitionLine<'a> {
    /// Takes `line` apart, if it looks like a definition.
    pub fn of(line: Slice<'a>) -> Option<Self> {
        let (dots, text) = split_dots(line);
        let (kind, name, marks, rest) =
            note(text.text).or_else(|| target(text.text)).or_else(|| substitution(text.text))?;
        let rest = rest.trim_start();
        let has_dots = !dots.is_empty();
        let opening = if has_dots || name != "_" { format!(".. {marks}") } else { "__".to_owned() };
        Some(Self {
            kind,
            name,
            written: line.slice(0..line.text.len() - rest.len()),
            correct: opening + if rest.is_empty() { "" } else { " " },
            has_dots,
            rest,
        })
    }

    /// What the line would define if it were well-formed.
    pub fn defined(&self) -> Prerequisite {
        match self.kind {
            ExplicitKind::Note => Prerequisite::of_label(self.name),
            ExplicitKind::Target if self.name == "_" => Prerequisite::Anonymous,
            ExplicitKind::Target | ExplicitKind::Substitution => Prerequisite::new(self.name),
        }
    }

    /// What to call it in a message.
    pub fn noun(&self) -> &'static str {
        match self.kind {
            ExplicitKind::Target => "target",
            ExplicitKind::Substitution => "substitution",
            ExplicitKind::Note if self.name.starts_with(char::is_alphabetic) => "citation",
            ExplicitKind::Note => "footnote",
        }
    }
}

/// Whether `text` is one absolute address and nothing else.
pub fn is_address(text: &str) -> bool {
    let scheme = text.split_once("://").map(|(scheme, _)| scheme);
    !text.contains(' ')
        && (text.starts_with("mailto:")
            || scheme.is_some_and(|scheme| scheme.bytes().all(|byte| byte.is_ascii_lowercase())))
}

fn note(text: &str) -> Option<LineParts<'_>> {
    let inner = text.trim_start_matches('_').strip_prefix('[')?.trim_start_matches(['[', ' ']);
    let (label, rest) = inner.split_at(inner.find([']', ' ']).unwrap_or(inner.len()));
    let name = label.strip_prefix('#').unwrap_or(label);
    let is_automatic_or_number = label.starts_with(['#', '*']) || label.parse::<u32>().is_ok();
    let rest = rest.trim_start().strip_prefix(']').or(is_automatic_or_number.then_some(rest))?;
    let rest = rest.trim_start_matches([']', '_', ':', '.']);
    (matches!(label, "#" | "*") || is_simple_name(name))
        .then(|| (ExplicitKind::Note, label, format!("[{label}]"), rest))
}

fn target(text: &str) -> Option<LineParts<'_>> {
    let inner = text.strip_prefix('_')?;
    let address = inner.trim_start_matches(['_', ':', ' ']);
    if is_address(address) {
        return Some((ExplicitKind::Target, "_", "__:".to_owned(), address));
    }
    let inner = inner.trim_start_matches(['_', ' ']);
    let last_word = inner.rsplit(' ').next().unwrap_or(inner);
    let before_address = Some(inner.len() - last_word.len()).filter(|_| is_address(last_word));
    let end = if let Some(quoted) = inner.strip_prefix('`') {
        quoted.find('`')? + "``".len()
    } else {
        [inner.find(':'), before_address].into_iter().flatten().min().unwrap_or(inner.len())
    };
    let name = inner[..end].trim_end_matches([' ', ';']);
    let rest = inner[end..].trim_start_matches([' ', ':']);
    (!name.is_empty())
        .then(|| (ExplicitKind::Target, name.trim_matches('`'), format!("_{name}:"), rest))
}

fn substitution(text: &str) -> Option<LineParts<'_>> {
    VALUES.into_iter().find_map(|value| {
        let starts = text.match_indices(value).map(|(start, _)| start).take(4);
        starts.into_iter().find_map(|start| {
            let (before, after) = (&text[..start], &text[start + value.len()..]);
            let rest = after.trim_start_matches([':', ' ']);
            let rest = if after[..after.len() - rest.len()].ends_with(" :") {
                &after[after.len() - rest.len() - 1..]
            } else {
                rest
            };
            let name = before.trim_matches(['|', ' ', ':']);
            let (has_bar, has_colons) = (before.contains('|'), after.starts_with("::"));
            let is_word = before.ends_with([' ', '|']) && after.starts_with([':', ' ']);
            let is_plain = value == "replace" && has_colons && !name.contains(' ');
            let is_meant =
                is_word && !name.is_empty() && !name.contains('|') && (has_bar || is_plain);
            is_meant
                .then(|| (ExplicitKind::Substitution, name, format!("|{name}| {value}::"), rest))
        })
    })
}
