//! Judges a file together with those that it will be joined to: a news fragment with its
//! changelog, or a part of a package's description with the other parts.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::diagnostic::{Diagnostic, Property};
use crate::settings::Settings;
use crate::source::SourceFile;

use super::linter::Linter;

impl Linter<'_> {
    /// Drops the diagnostics on names that the companions of `fragment` define.
    pub(super) fn merge_with_companions(
        &self,
        fragment: &Arc<SourceFile>,
        diagnostics: &mut Vec<Diagnostic>,
        settings: &Settings,
    ) {
        let needs_definition = |it: &Diagnostic| {
            it.rule.has(Property::NeedsDefinition) && Arc::ptr_eq(&it.location.file, fragment)
        };
        if !diagnostics.iter().any(needs_definition) {
            return;
        }
        let workspace = &self.index.workspace;
        let paths = workspace.companions_of(fragment.path());
        let others: Vec<_> =
            paths.iter().filter_map(|path| workspace.load(path, settings)).collect();
        let Some(first) = others.first() else { return };
        // The fragment comes first, so that it keeps its offsets.
        let texts: Vec<_> = [fragment].into_iter().chain(&others).map(|it| it.text()).collect();
        let both = SourceFile::new(first.path(), texts.join("\n\n"));
        // A linter of its own keeps this text out of the counts of the run.
        let linter = Linter::through(self.index, self.files);
        let found = linter.resolve_text(&linter.read_text(&both, None, settings), settings);
        let found = found.iter().filter(|it| Arc::ptr_eq(&it.location.file, &both));
        let left: FxHashSet<_> = found.map(|it| it.location.range.start).collect();
        diagnostics.retain(|it| !needs_definition(it) || left.contains(&it.location.range.start));
    }
}
