//! The grammar of suppression comments.
//!
//! ```text
//! comment = "rstlint:" verb [rule {"," rule} [","]] ["--" reason]
//! verb    = "ignore" | "ignore-file" | "off" | "on"
//! ```
//!
//! A line break counts as a space. Documents store these comments, so the grammar may only grow.

use crate::lint::builder::DiagnosticBuilder;
use crate::lint::comments::addressed_to;
use crate::lint::rules::{MALFORMED_SUPPRESSION, RULES};
use crate::settings::Selector;
use crate::source::{Slice, Span, spelling};
use crate::syntax::Block;

/// A comment such as `.. rstlint: ignore unknown-target`.
pub struct SuppressionComment {
    pub verb: Verb,
    /// Each with the span of its name. Where none is named, `all` with the span of the verb.
    pub rules: Vec<(Selector, Span)>,
}

/// What a comment does: cover the next block or the file, or turn rules off or on again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verb {
    Ignore,
    IgnoreFile,
    Off,
    On,
}

const VERBS: [(&str, Verb); 4] = [
    ("ignore", Verb::Ignore),
    ("ignore-file", Verb::IgnoreFile),
    ("off", Verb::Off),
    ("on", Verb::On),
];

/// Reads a comment's lines, which start with `rstlint:`.
pub fn parse(lines: &[Slice<'_>]) -> Result<SuppressionComment, Box<DiagnosticBuilder>> {
    let marker = lines[0].slice(0.."rstlint:".len());
    let rest = std::iter::once(lines[0].after(marker.text.len())).chain(lines[1..].iter().copied());
    if let Some(swallowed) =
        lines.iter().skip_while(|line| !line.is_empty()).find(|line| !line.is_empty())
    {
        let help = "put an empty comment, a line with just \"..\", before the indented text";
        return Err(malformed(swallowed.trim(), "this text is part of the comment above", help));
    }
    let mut tokens = rest.flat_map(tokens).take_while(|token| token.text != "--");
    let word = tokens.next().unwrap_or(marker);
    let verb = verb(word)?;
    let mut rules = Vec::new();
    while let Some(name) = tokens.next() {
        rules.push((Selector::named(name.text, RULES), name.span()));
        let separator = tokens.next().filter(|separator| separator.text != ",");
        if let Some(stray) = (name.text == ",").then_some(name).or(separator) {
            let help = "put one comma between two rules, and \" -- \" before a reason";
            return Err(malformed(stray, format!("\"{}\" is out of place", stray.text), help));
        }
    }
    if rules.is_empty() {
        rules.push((Selector::All, word.span()));
    }
    Ok(SuppressionComment { verb, rules })
}

/// A comment that would be a suppression but for its colon.
pub fn without_colon(block: &Block<'_>) -> Option<DiagnosticBuilder> {
    let mut words = tokens(addressed_to("rstlint ", block)?[0]);
    let (program, word) = (words.next()?, words.find(|word| word.text != ":")?);
    // "rstlint on Windows …" may be a remark.
    let is_meant = verb(word).ok()? != Verb::On || words.next().is_none();
    let help = format!("write \".. rstlint: {}\"", word.text);
    is_meant.then(|| *malformed(program, "a colon must follow \"rstlint\"", &help))
}

fn verb(word: Slice<'_>) -> Result<Verb, Box<DiagnosticBuilder>> {
    let known = VERBS.iter().find(|(name, _)| *name == word.text);
    known.map(|&(_, verb)| verb).ok_or_else(|| {
        let help = match spelling::nearest(word.text, VERBS.map(|(name, _)| name)) {
            Some(nearest) => format!("did you mean \"{nearest}\"?"),
            None => "write \"ignore\", \"ignore-file\", \"off\" or \"on\"".to_owned(),
        };
        malformed(word, "this comment gives rstlint no instruction that it knows", &help)
    })
}

/// The words and the commas of a line.
fn tokens(line: Slice<'_>) -> impl Iterator<Item = Slice<'_>> {
    let mut rest = line;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let end = rest.text.find([' ', ',']).map_or(rest.text.len(), |end| end.max(1));
        let token = rest.slice(0..end);
        rest = rest.after(end);
        (!token.is_empty()).then_some(token)
    })
}

fn malformed(place: Slice<'_>, message: impl Into<String>, help: &str) -> Box<DiagnosticBuilder> {
    Box::new(MALFORMED_SUPPRESSION.at(place.span(), message).help(help))
}
