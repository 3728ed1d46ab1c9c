//! Directives that stand in a literal block, and so are printed instead of being carried out.

use crate::lint::blocks::directive::DirectiveLine;

use super::prelude::*;

pub static DIRECTIVE_IN_LITERAL_BLOCK: RuleDefinition =
    rule!("directive-in-literal-block", Suspicious).checks(&[Check::Document(check)]);

/// A page with more such blocks than this, or more mentions of the language, shows markup on purpose.
const MOST_SLIPS: usize = 2;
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

fn check(checker: &mut Checker<'_, '_>) {
    let mut found = Vec::new();
    let text = checker.syntax.sources.own_file().text();
    if memchr::memmem::find(text.as_bytes(), b" .. ").is_none() {
        return;
    }
    syntax::walk(checker.syntax.blocks, &mut |node| {
        let SyntaxNode::Siblings(blocks) = node else { return };
        for pair in blocks.windows(2) {
            if let BlockKind::LiteralBlock(lines) = pair[1].kind {
                let head = lines.iter().find_map(|&line| directive_at(checker, line));
                found.extend(head.map(|head| (&pair[0], lines, head)));
            }
        }
    });
    let is_about_markup =
        || checker.names.shows_markup() || text.matches("reStructuredText").count() > MOST_SLIPS;
    if found.len() > MOST_SLIPS || !found.is_empty() && is_about_markup() {
        return;
    }
    for (lead_in, lines, head) in found {
        let says = |words: &[&str]| {
            let all = lead_in
                .lines
                .iter()
                .flat_map(|it| it.text.split(|c: char| !c.is_alphanumeric() && c != '-'));
            all.map(str::to_lowercase).any(|word| words.contains(&&*word))
        };
        let is_first = head.written.start == lines[0].start;
        // "For example::" before a code block is the commonest form of this slip.
        let is_listing = head.signature.is_some_and(|it| it.action == Action::Code);
        let is_labelled = lead_in.lines.first().is_some_and(|line| {
            let first = line.text.split([' ', ',', ':']).next().unwrap_or_default();
            LABELS.iter().any(|label| first.eq_ignore_ascii_case(label))
        });
        if is_labelled
            || says(MARKUP_WORDS)
            || says(&[&head.name]) && head.name != "code"
            || !is_listing && is_first && says(&["example"])
        {
            continue;
        }
        let message = "this directive is inside a literal block, so it is printed as it is written";
        let diagnostic = DIRECTIVE_IN_LITERAL_BLOCK.at(head.written.trim_end().span(), message);
        checker.report(diagnostic.help(match is_first {
            true => "end the paragraph above with one colon, and move the directive to its margin",
            false => "move it to the margin of the paragraph above",
        }));
    }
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
