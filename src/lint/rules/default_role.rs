//! Text in single backticks that names no role.

use super::prelude::*;

pub static DEFAULT_ROLE: RuleDefinition =
    rule!("default-role", Style, Contextual).checks(&[Check::Prose(check)]);

fn check(checker: &mut Checker<'_, '_>, prose: &Prose<'_>) {
    for inline in prose.inlines {
        if let InlineKind::Interpreted(Interpreted { role: None, .. }) = inline.kind {
            let span = prose.span_of(inline);
            let fix = FixBuilder::making_literal(span, "`");
            let diagnostic = DEFAULT_ROLE
                .at(span, "text in single backticks looks different from one project to the next")
                .help("use double backticks for code, or name a role");
            checker.report(diagnostic.fix(fix));
        }
    }
}
