//! Markup inside markup, which reStructuredText shows as it was typed.

use crate::dialect::punctuation::{may_follow_markup, may_precede_markup};

use super::prelude::*;

pub static NESTED_MARKUP: RuleDefinition = rule!("nested-markup", Suspicious).checks(&[
    Check::Attempt(check_attempt),
    Check::Inline(&[InlineShape::Emphasis, InlineShape::Link, InlineShape::Role], check),
]);

const HELP: &str = "inline markup cannot be nested; keep one of the two";

/// Reports markup inside other markup that has the same kind of mark.
fn check_attempt(checker: &mut Checker<'_, '_>, attempt: &MarkupAttempt<'_>) {
    let message = match (&attempt.marks, attempt.balanced()) {
        (Delimiters::Around(_, nested, _), _) => {
            let message = "this markup has more markup inside it, which is not rendered";
            let diagnostic = attempt.diagnostic(&NESTED_MARKUP, message).help(HELP);
            return checker.report(diagnostic.related(attempt.span_at(nested.clone()), "inside"));
        }
        (_, Some((opening, _))) => match (opening.as_str(), attempt.underscores()) {
            ("***", _) => "text cannot be both bold and italic; a star is shown at each end",
            ("``", 1..) => "a literal cannot be a link, so its marks are printed",
            ("*" | "**", 1..) => "emphasis cannot be a link, so its marks are printed",
            _ => return,
        },
        _ => return,
    };
    checker.report(attempt.diagnostic(&NESTED_MARKUP, message).help(HELP));
}

/// Reports backticks in emphasis, and stars in a link.
fn check(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, inline: &Inline<'_>) {
    let (content, marks, outer) = match inline.kind {
        InlineKind::Emphasis(content) => (content, ["``", "`"], "emphasis"),
        InlineKind::Strong(content) => (content, ["``", "`"], "bold text"),
        InlineKind::Link(link) => (link.text, ["**", "*"], "link"),
        InlineKind::Interpreted(Interpreted { role: Some(role), text, .. })
            if matches!(role.text, "doc" | "ref" | "term") =>
        {
            (text.split('<').next().unwrap_or_default(), ["**", "*"], "role")
        }
        _ => return,
    };
    if !content.as_bytes().contains(&marks[1].as_bytes()[0])
        || !marks.iter().any(|mark| has_pair(content, mark))
    {
        return;
    }
    let range = inline.range();
    let message = format!("the markup inside this {outer} is not rendered, but shown as it is");
    let mut diagnostic = NESTED_MARKUP.on(prose.passage, range.clone(), message).help(HELP);
    let is_wrapper =
        content.starts_with(['`', ':']) && content.trim_end_matches('_').ends_with('`');
    if is_wrapper && matches!(inline.kind, InlineKind::Emphasis(_) | InlineKind::Strong(_)) {
        let stars = (range.len() - content.len()) / 2;
        diagnostic = diagnostic.fix(
            FixBuilder::new(Safety::Unsafe, "remove the stars")
                .replace(prose.passage.span_at(range.start..range.start + stars), "")
                .replace(prose.passage.span_at(range.end - stars..range.end), ""),
        );
    }
    checker.report(diagnostic);
}

/// Whether the first two of `mark` in marked text would make markup on their own.
fn has_pair(text: &str, mark: &str) -> bool {
    let mut parts = text.splitn(3, mark);
    let (Some(before), Some(content), Some(after)) = (parts.next(), parts.next(), parts.next())
    else {
        return false;
    };
    before.chars().next_back().is_none_or(may_precede_markup)
        && content.contains(char::is_alphanumeric)
        && content.trim().len() == content.len()
        && after.trim_start_matches('_').chars().next().is_none_or(may_follow_markup)
}
