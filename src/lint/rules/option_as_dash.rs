//! Options such as `--all` in plain text, whose two hyphens smart quotes make one dash.

use crate::settings::SmartQuotes;

use super::prelude::*;

pub static OPTION_AS_DASH: RuleDefinition = rule!("option-as-dash", Suspicious).checks(&[
    Check::Text(b'-', check_text),
    Check::Inline(&[InlineShape::Emphasis], check_emphasis),
]);

/// Words that follow a dash in a sentence, and that no option is named.
const FUNCTION_WORDS: &[&str] = &[
    "a",
    "although",
    "an",
    "and",
    "as",
    "at",
    "because",
    "but",
    "by",
    "e",
    "either",
    "especially",
    "even",
    "for",
    "i",
    "if",
    "in",
    "including",
    "is",
    "it",
    "just",
    "like",
    "not",
    "of",
    "or",
    "perhaps",
    "see",
    "so",
    "such",
    "that",
    "the",
    "there",
    "they",
    "this",
    "though",
    "to",
    "unless",
    "we",
    "when",
    "where",
    "which",
    "while",
    "with",
    "you",
];

fn check_text(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, hyphen: usize) {
    let Some(range) = option_at(checker, prose, hyphen) else { return };
    let passage = prose.passage;
    // A value or a quotation mark would be cut off from the literal.
    let is_whole =
        !ahead(passage.text, range.end).starts_with(['=', '[', '/', '"', '\'', '*', '<']);
    let fix = FixBuilder::making_literal(passage.span_at(range.clone()), "``");
    checker.report(diagnostic(passage, range).fix(is_whole.then_some(fix)));
}

fn check_emphasis(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, inline: &Inline<'_>) {
    if let InlineKind::Emphasis(_) | InlineKind::Strong(_) = inline.kind
        && let Some(offset) = prose.written(inline).as_bytes().windows(2).position(|it| it == b"--")
        && let Some(range) = option_at(checker, prose, inline.range().start + offset)
    {
        checker.report(diagnostic(prose.passage, range));
    }
}

/// The option that starts at `hyphen`, if it is shown with a dash.
fn option_at(checker: &Checker<'_, '_>, prose: &Prose<'_>, hyphen: usize) -> Option<Range<usize>> {
    let text = prose.passage.text;
    let rest = ahead(text, hyphen).strip_prefix("--")?;
    if !rest.starts_with(|c: char| c.is_ascii_lowercase()) {
        return None;
    }
    let end = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_');
    let (name, after) = rest.split_at(end.unwrap_or(rest.len()));
    let starts_word = char_before(text, hyphen).is_none_or(|c| " \n(\"'*".contains(c));
    // The second dash of a pair clings to the word before it.
    let next_dash = after.split_whitespace().find(|word| word.contains("--"));
    let is_aside =
        next_dash.is_some_and(|it| it.len() > 2 && it.trim_end_matches(',').ends_with("--"));
    let is_option = starts_word
        && name.ends_with(|c: char| c.is_ascii_alphanumeric())
        && !is_aside
        && !FUNCTION_WORDS.contains(&name);
    (is_option && makes_dashes(checker) && !checker.names.is_preformatted(prose))
        .then(|| hyphen..hyphen + "--".len() + name.len())
}

fn makes_dashes(checker: &Checker<'_, '_>) -> bool {
    let Some(config) = checker.workspace.config(checker.path(), checker.settings) else {
        return checker.document.context.settings.smart_quotes != SmartQuotes::Off;
    };
    let action = config.conf.text("smartquotes_action");
    config.conf.flag("smartquotes", true) == Some(true)
        && action.is_none_or(|action| action.contains(['d', 'D', 'i']))
        && !matches!(config.language.as_deref(), Some("ja" | "zh_CN" | "zh_TW"))
}

fn diagnostic(passage: Passage<'_>, option: Range<usize>) -> DiagnosticBuilder {
    let name = &passage.text[option.start + "--".len()..option.end];
    let message = format!("this option is shown as \"–{name}\", with one long dash");
    OPTION_AS_DASH.at(passage.span_at(option), message).help("put it in double backticks")
}
