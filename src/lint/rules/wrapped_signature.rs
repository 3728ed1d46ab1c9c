//! Signatures that are wrapped without a backslash, so that each line is one of its own.

use super::prelude::*;

pub static WRAPPED_SIGNATURE: RuleDefinition =
    rule!("wrapped-signature", Suspicious).checks(&[Check::Directive(check)]);

/// The directives, in any domain, that describe something with a list of parameters.
const CALLABLES: [&str; 6] =
    ["class", "classmethod", "decorator", "function", "method", "staticmethod"];

fn check(checker: &mut Checker<'_, '_>, directive: &Directive<'_>) {
    let Some(call) = directive.call().filter(|it| it.signature.action == Action::Description)
    else {
        return;
    };
    let is_callable = call.name.text.rsplit(':').next().is_some_and(|it| CALLABLES.contains(&it));
    let Some(signatures) =
        call.arguments.first().filter(|it| is_callable && it.text.contains('\n'))
    else {
        return;
    };
    let (mut depth, mut open) = (0_isize, Vec::new());
    for line in signatures.lines() {
        depth += line.text.matches('(').count() as isize - line.text.matches(')').count() as isize;
        if depth > 0 && line.text.ends_with(['(', ',']) {
            open.push(line);
        }
    }
    if let Some(first) = open.first() {
        let fix = open
            .iter()
            .fold(FixBuilder::new(Safety::Unsafe, "end the line with a backslash"), |fix, line| {
                fix.insert(line.span().end, " \\")
            });
        let message = "each line is a signature of its own, so this one is shown in pieces";
        checker.report(WRAPPED_SIGNATURE.at(first.trim().span(), message).fix(fix));
    }
}
