//! Images that have no text for those who cannot see them.

use super::prelude::*;

pub static MISSING_ALT: RuleDefinition =
    rule!("missing-alt", Style).checks(&[Check::Block(&[BlockShape::DirectiveBlock], check)]);

/// Images in substitutions are no blocks, and are spared: their name is their text.
fn check(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    if let BlockKind::Directive(directive) = cursor.block().kind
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
