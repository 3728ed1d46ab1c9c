//! Images that have no text for those who cannot see them.

use crate::dialect::Action;

use super::prelude::*;

pub static MISSING_ALT: RuleDefinition =
    rule!("missing-alt", Style).checks(&[Check::Block(&[Shape::DirectiveBlock], check)]);

/// An image in a substitution is no block, and has a name for its text.
fn check(checker: &mut Checker<'_, '_>, place: Place<'_>) {
    if let BlockKind::Directive(directive) = place.block().kind
        && let Some(call) = directive.call()
        && matches!(call.signature.action, Action::Image | Action::Figure)
        && call.option("alt").is_none()
    {
        let message = "this image has no alternative text";
        let span = directive.name.span();
        let diagnostic = MISSING_ALT.at(span, message);
        checker.report(diagnostic.help("describe it in an \":alt:\" option"));
    }
}
