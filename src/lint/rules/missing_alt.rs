//! Images that have no text for those who cannot see them.

use crate::diagnostic::Rule;
use crate::dialect::Action;
use crate::lint::blocks::Place;
use crate::lint::builder::DiagnosticBuilder;
use crate::lint::checker::Checker;
use crate::syntax::BlockKind;

/// An image in a substitution is no block, and has a name for its text.
pub fn check(checker: &mut Checker<'_, '_>, place: Place<'_>) {
    if let BlockKind::Directive(directive) = place.block().kind
        && let Some(call) = directive.call()
        && matches!(call.signature.action, Action::Image | Action::Figure)
        && call.option("alt").is_none()
    {
        let message = "this image has no alternative text";
        let span = directive.name.span();
        let diagnostic = DiagnosticBuilder::new(Rule::MissingAlt, span, message);
        checker.report(diagnostic.help("describe it in an \":alt:\" option"));
    }
}
