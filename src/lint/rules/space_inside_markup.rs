//! White space right after an opening mark, or right before a closing one.

use super::prelude::*;

pub static SPACE_INSIDE_MARKUP: RuleDefinition =
    rule!("space-inside-markup", Suspicious).checks(&[Check::Attempt(check)]);

fn check(checker: &mut Checker<'_, '_>, attempt: &MarkupAttempt<'_>) {
    let Some((opening, closing)) = attempt.balanced() else { return };
    let content = attempt.content();
    let leading = opening.end..closing.start - content.trim_start().len();
    let trailing = opening.end + content.trim_end().len()..closing.start;
    let place = match (leading.is_empty(), trailing.is_empty()) {
        (true, true) => return,
        (false, true) => "after its opening mark",
        (true, false) => "before its closing mark",
        (false, false) => "inside its marks",
    };
    let message = format!("this {} has a space {place}, so the marks are printed", attempt.noun());
    let diagnostic = attempt.diagnostic(&SPACE_INSIDE_MARKUP, message);
    checker.report(match content.trim() {
        "" => diagnostic.help("markup cannot hold white space alone"),
        _ if attempt.has_apostrophe() => diagnostic.help("write ' for an apostrophe"),
        _ => diagnostic
            .help("the marks must touch the text between them")
            .fix(fix(attempt, leading, trailing)),
    });
}

fn fix(attempt: &MarkupAttempt<'_>, leading: Range<usize>, trailing: Range<usize>) -> FixBuilder {
    let (text, range) = (attempt.passage.text, attempt.range());
    // Where a word touches the mark, the space is just on its wrong side.
    let gap = |neighbour: Option<char>| {
        if neighbour.is_some_and(char::is_alphanumeric) { " " } else { "" }
    };
    let mut fix = FixBuilder::new(Safety::Unsafe, "remove the space");
    if !leading.is_empty() {
        let opening = [gap(char_before(text, range.start)), &text[range.start..leading.start]];
        fix = fix.replace(attempt.span_at(range.start..leading.end), opening.concat());
    }
    if !trailing.is_empty() {
        let closing = [&text[trailing.end..range.end], gap(char_at(text, range.end))];
        fix = fix.replace(attempt.span_at(trailing.start..range.end), closing.concat());
    }
    fix
}
