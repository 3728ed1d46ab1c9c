//! A line break after a hyphen, which is shown as a space.

use super::prelude::*;

pub static DANGLING_HYPHEN: RuleDefinition =
    rule!("dangling-hyphen", Suspicious).checks(&[Check::Text(b'-', check)]);

/// Words that follow a hyphen on purpose, as in "pre- and post-war".
const CONJUNCTIONS: [&str; 16] = [
    "and", "as", "but", "bzw", "en", "nor", "och", "oder", "of", "og", "or", "sowie", "to", "und",
    "versus", "vs",
];

fn check(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, hyphen: usize) {
    let (passage, text) = (prose.passage, prose.passage.text);
    if !text[hyphen..].starts_with("-\n") || !text[..hyphen].ends_with(char::is_lowercase) {
        return;
    }
    let line = ahead(text, hyphen + 2).lines().next().unwrap_or_default();
    let word = line.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    let is_suspended = CONJUNCTIONS.contains(&word) && !line[word.len()..].starts_with('-');
    if word.is_empty() || is_suspended {
        return;
    }
    let message = "the line break after this hyphen is shown as a space";
    let fix = line.split_once(' ').map(|(rest, _)| {
        let moved = hyphen + 2..hyphen + 2 + line.len() - line[rest.len()..].trim_start().len();
        FixBuilder::new(Safety::Unsafe, "move the rest of the word up")
            .replace(passage.span_at(hyphen + 1..hyphen + 1), rest)
            .replace(passage.span_at(moved), "")
    });
    let diagnostic = DANGLING_HYPHEN.at(passage.span_at(hyphen..hyphen + 1), message);
    let diagnostic = diagnostic.help("keep both parts of the word on one line").fix(fix);
    checker.report(diagnostic.hidden_if(is_comparison(line)));
}

/// Whether `text` starts like the "rather than wheel-built" that follows "hand-".
fn is_comparison(text: &str) -> bool {
    ["rather than ", "instead of ", "than ", "not ", "vs. ", "through "]
        .iter()
        .any(|words| text.starts_with(words))
}
