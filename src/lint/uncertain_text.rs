//! Weighs the diagnostics in text that a build may not parse as it stands.

use crate::diagnostic::Severity;
use crate::project::SphinxProject;
use crate::source::{SourceMap, Span};

use super::builder::DiagnosticBuilder;

/// Makes warnings of the errors in the content of unknown directives.
pub fn lower_in_guessed_content(diagnostics: &mut [DiagnosticBuilder], directives: &[Span]) {
    let mut outermost = directives.to_vec();
    outermost.sort_unstable();
    outermost.dedup_by(|inner, outer| inner.end <= outer.end);
    for diagnostic in diagnostics {
        let start = diagnostic.span.start;
        let next = outermost.get(outermost.partition_point(|directive| directive.end <= start));
        if next.is_some_and(|directive| directive.start <= start) {
            diagnostic.severity = diagnostic.severity.min(Severity::Warning);
        }
    }
}

/// Drops the diagnostics that may be gone once a hook has filled in the page's placeholders.
pub fn drop_near_placeholders(
    diagnostics: &mut Vec<DiagnosticBuilder>,
    sources: &SourceMap,
    project: &SphinxProject,
) {
    let page = &sources.files()[0];
    let Some(placeholders) = project.placeholders(page) else { return };
    if placeholders.shape(page.text()) {
        diagnostics.clear();
    }
    diagnostics.retain(|diagnostic| {
        let place = sources.locate(diagnostic.span);
        !placeholders.are_near(place.file.text(), place.range.start)
    });
}
