//! `.. rstlint:: off`, which has a colon too many to be a comment.

use crate::diagnostic::{Rule, Safety};
use crate::lint::builder::DiagnosticBuilder;
use crate::lint::checker::Checker;
use crate::lint::fix::FixBuilder;
use crate::source::Span;
use crate::syntax::{Directive, DirectiveStatus};

pub fn check(checker: &mut Checker<'_, '_>, directive: &Directive<'_>) {
    if directive.name.text == "rstlint" && matches!(directive.status, DirectiveStatus::Unknown) {
        let name = directive.name.span();
        let fix = FixBuilder::new(Safety::Safe, "write one colon")
            .replace(Span::new(name.end, directive.block[0].start), ": ");
        let message = "with two colons this is a directive, and suppresses nothing";
        let diagnostic = DiagnosticBuilder::new(Rule::MalformedSuppression, name, message);
        checker.report(diagnostic.fix(fix).explaining(name));
    }
}
