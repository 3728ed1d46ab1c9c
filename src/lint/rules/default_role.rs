//! Text in single backticks that names no role.

use crate::diagnostic::{Rule, Safety};
use crate::lint::builder::DiagnosticBuilder;
use crate::lint::checker::Checker;
use crate::lint::fix::FixBuilder;
use crate::syntax::{InlineKind, Interpreted, Prose};

pub fn check(checker: &mut Checker<'_, '_>, prose: &Prose<'_>) {
    for inline in prose.inlines {
        if let InlineKind::Interpreted(Interpreted { role: None, .. }) = inline.kind {
            let span = prose.span_of(inline);
            let fix = FixBuilder::new(Safety::Unsafe, "make it a literal")
                .insert(span.start, "`")
                .insert(span.end, "`");
            let diagnostic =
                DiagnosticBuilder::new(Rule::DefaultRole, span, "this text has the default role")
                    .help("use double backticks for code, or name a role");
            checker.report(diagnostic.fix(fix));
        }
    }
}
