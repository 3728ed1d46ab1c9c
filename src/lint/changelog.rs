//! Judges a news fragment as part of the changelog that towncrier will paste it into.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::diagnostic::{Diagnostic, Property};
use crate::settings::Settings;
use crate::source::SourceFile;

use super::linter::Linter;

impl Linter<'_> {
    /// Drops the diagnostics on names that a fragment's changelog defines.
    pub(super) fn merge_with_changelog(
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
        let changelog = workspace.changelog_of(fragment.path());
        let Some(changelog) = changelog.and_then(|path| workspace.load(&path, settings)) else {
            return;
        };
        // The fragment comes first, so that it keeps its offsets.
        let both = [fragment.text(), changelog.text()].join("\n\n");
        let both = SourceFile::new(changelog.path(), both);
        // A linter of its own keeps this text out of the counts of the run.
        let linter = Linter::through(self.index, self.files);
        let found = linter.resolve_text(&linter.read_text(&both, None, settings), settings);
        let found = found.iter().filter(|it| Arc::ptr_eq(&it.location.file, &both));
        let left: FxHashSet<_> = found.map(|it| it.location.range.start).collect();
        diagnostics.retain(|it| !needs_definition(it) || left.contains(&it.location.range.start));
    }
}
