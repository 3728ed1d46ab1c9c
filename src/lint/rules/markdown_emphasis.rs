//! Emphasis between underscores, as in Markdown.

use super::prelude::*;

pub static MARKDOWN_EMPHASIS: RuleDefinition =
    rule!("markdown-emphasis", Suspicious).checks(&[Check::Text(b'_', check)]);

fn check(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, opening: usize) {
    let (passage, text) = (prose.passage, prose.passage.text);
    let rest = ahead(text, opening + 1);
    let after = rest.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let word = &rest[..rest.len() - after.len()];
    let is_word = text[..opening].ends_with([' ', '\n'])
        && word.len() > 1
        && word.chars().skip(1).all(char::is_lowercase)
        && after
            .strip_prefix('_')
            .is_some_and(|it| it.is_empty() || it.starts_with([' ', '\n', ',', '.', ';', ':']));
    if is_word {
        let range = opening..opening + word.len() + "__".len();
        let fix = FixBuilder::writing(Safety::Unsafe, &format!("*{word}*"))
            .replace(passage.span_at(range.clone()), format!("*{word}*"));
        let message = "this is Markdown emphasis, so its underscores are printed";
        let diagnostic = MARKDOWN_EMPHASIS.on(passage, range, message);
        checker.report(diagnostic.help("use stars, or double backticks if this is code").fix(fix));
    }
}
