//! The rules on suppression comments, and the check for `.. rstlint:: off`, which is a directive.
//!
//! `lint::suppression` makes their other diagnostics.

use crate::syntax::DirectiveStatus;

use super::prelude::*;

pub static MALFORMED_SUPPRESSION: RuleDefinition =
    rule!("malformed-suppression", Suspicious).checks(&[Check::Directive(check)]);
pub static UNUSED_SUPPRESSION: RuleDefinition = rule!("unused-suppression", Suspicious, Contextual);

fn check(checker: &mut Checker<'_, '_>, directive: &Directive<'_>) {
    if directive.name.text == "rstlint" && matches!(directive.status, DirectiveStatus::Unknown) {
        let name = directive.name.span();
        let fix = FixBuilder::new(Safety::Safe, "write one colon")
            .replace(Span::new(name.end, directive.block[0].start), ": ");
        let message = "with two colons this is a directive, and suppresses nothing";
        let diagnostic = MALFORMED_SUPPRESSION.at(name, message);
        checker.report(diagnostic.fix(fix).explaining(name));
    }
}
