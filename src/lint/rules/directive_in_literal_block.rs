//! Directives that stand in a literal block, and so are printed instead of being carried out.

use crate::lint::blocks::directive::DirectiveLine;

use super::prelude::*;

pub static DIRECTIVE_IN_LITERAL_BLOCK: RuleDefinition =
    rule!("directive-in-literal-block", Suspicious)
        .checks(&[Check::Block(&[BlockShape::LiteralBlock], check)]);

/// The words with which a paragraph announces a sample of markup.
const MARKUP_WORDS: &[&str] = &[
    "directive",
    "directives",
    "docstring",
    "docstrings",
    "markup",
    "rest",
    "restructuredtext",
    "rst",
    "sphinx",
    "syntax",
    "template",
];
/// The words with which a style guide heads its samples.
const LABELS: [&str; 8] = ["bad", "correct", "good", "incorrect", "no", "right", "wrong", "yes"];

fn check(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let (BlockKind::LiteralBlock(lines), Some(lead_in)) = (cursor.block().kind, cursor.previous())
    else {
        return;
    };
    let Some(head) = lines.iter().find_map(|&line| directive_at(checker, line)) else { return };
    let is_first = head.written.start == lines[0].start;
    if checker.names.shows_markup() || announces_sample(lead_in, &head, is_first) {
        return;
    }
    let message = "this directive is inside a literal block, so it is printed as it is written";
    let diagnostic = DIRECTIVE_IN_LITERAL_BLOCK.at(head.written.trim_end().span(), message);
    checker.report(diagnostic.help(match is_first {
        true => "end the paragraph above with one colon, and move the directive to its margin",
        false => "move it to the margin of the paragraph above",
    }));
}

/// Whether a paragraph says that the block after it, which has the directive `head`, is markup.
fn announces_sample(lead_in: &Block<'_>, head: &DirectiveLine<'_>, is_first: bool) -> bool {
    let is_gap = |c: char| !c.is_alphanumeric() && c != '-';
    let words = || lead_in.lines.iter().flat_map(|it| it.text.split(is_gap)).map(str::to_lowercase);
    // "For example::" before a code block is the commonest form of this slip.
    let is_usual_slip = head.signature.is_some_and(|it| it.action == Action::Code)
        && words().zip(words().skip(1)).any(|(word, next)| word == "for" && next == "example");
    let is_telling = |word: String| {
        MARKUP_WORDS.contains(&&*word)
            || word == head.name && word != "code"
            || word == "example" && is_first && !is_usual_slip
    };
    words().next().is_some_and(|first| LABELS.contains(&&*first)) || words().any(is_telling)
}

/// The well-formed directive that `line` opens, if it is one that pages show things with.
fn directive_at<'a>(checker: &Checker<'_, '_>, line: Slice<'a>) -> Option<DirectiveLine<'a>> {
    let head = line
        .text
        .starts_with(".. ")
        .then(|| DirectiveLine::of(line, checker.document.context.dialect))??;
    let is_common = is_version_directive(&head.name)
        || matches!(
            head.signature?.action,
            Action::Admonition(_)
                | Action::Code
                | Action::Figure
                | Action::Image
                | Action::LiteralInclude
                | Action::Math
        );
    (is_common && head.colons == "::").then_some(head)
}
