//! White space right after an opening mark, or right before a closing one.

use crate::diagnostic::{Rule, Safety};
use crate::lint::checker::Checker;
use crate::lint::inline::{Attempt, char_before};
use crate::lint::repair::Repair;

pub fn check(checker: &mut Checker<'_, '_>, attempt: &Attempt<'_>) {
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
    let message = format!("this {} is not recognised, as there is a space {place}", attempt.noun());
    let finding = attempt.finding(Rule::SpaceInsideMarkup, message);
    if content.trim().is_empty() {
        return checker.report(finding.help("markup cannot hold white space alone"));
    }
    // Where a word touches the mark, the space is just on its wrong side.
    let touches = |neighbour: Option<char>| neighbour.is_some_and(char::is_alphanumeric);
    let (text, range) = (attempt.passage.text, attempt.range());
    let mut repair = Repair::new(Safety::Unsafe, "remove the space");
    if !leading.is_empty() {
        let outside = touches(char_before(text, range.start)).then_some(" ").unwrap_or_default();
        let marks = &text[range.start..opening.end];
        repair =
            repair.replace(attempt.span_at(range.start..leading.end), [outside, marks].concat());
    }
    if !trailing.is_empty() {
        let outside = touches(text[range.end..].chars().next()).then_some(" ").unwrap_or_default();
        let marks = &text[closing.start..range.end];
        repair =
            repair.replace(attempt.span_at(trailing.start..range.end), [marks, outside].concat());
    }
    checker.report(finding.help("the marks must touch the text between them").repair(repair));
}
