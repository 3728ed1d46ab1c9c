//! Applies fixes, round after round. A fix that brings a new error is held back.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::{Diagnostic, Edit, Group, Rule, Safety, Severity};
use crate::settings::{LintSettings, Selection, Selector, Settings};
use crate::source::SourceFile;

use super::rules::RULES;

/// How often the fixing of one file may lint it. Fixes that do not touch each other share a round,
/// so real documents need a handful.
const TRIALS: RangeInclusive<usize> = 12..=200;

/// Within that range, the trials of a file add up to this many bytes.
const TRIED_BYTES: usize = 8 << 20;

/// A file after all the fixes that could be made.
pub struct Fixed {
    pub file: Arc<SourceFile>,
    /// How many fixes were made.
    pub count: usize,
    /// What is still found.
    pub diagnostics: Vec<Diagnostic>,
}

/// Fixes a file's own text, up to that safety. `lint` judges each version of it.
pub fn fix_with(
    file: &Arc<SourceFile>,
    settings: &Settings,
    safety: Safety,
    lint: Lint<'_>,
) -> Fixed {
    let diagnostics = lint(file, settings);
    let mut version = Version { file: Arc::clone(file), diagnostics, unselected: Vec::new() };
    let mut count = 0;
    if !version.fixables(safety).is_empty() {
        let for_errors = settings_for_errors(settings, file);
        let trials = (TRIED_BYTES / file.text().len().max(1)).clamp(*TRIALS.start(), *TRIALS.end());
        let mut fixer = Fixer { settings, for_errors, lint, trials };
        version.unselected = fixer.unselected_errors(file);
        let mut history = vec![(Arc::clone(file), 0)];
        while let Some((next, applied)) = fixer.round(&version, safety) {
            if let Some((file, count)) = end_of_circle(&history, &next.file) {
                return Fixed { diagnostics: lint(&file, settings), file, count };
            }
            (version, count) = (next, count + applied);
            history.push((Arc::clone(&version.file), count));
        }
    }
    Fixed { file: version.file, count, diagnostics: version.diagnostics }
}

/// A version of a file, and the number of fixes that led to it.
type Step = (Arc<SourceFile>, usize);

/// Where to stop if fixes undo each other, so that `next` has been seen before: at the shortest
/// text of the circle, which a second run will choose too.
fn end_of_circle(history: &[Step], next: &SourceFile) -> Option<Step> {
    let start = history.iter().position(|(file, _)| file.text() == next.text())?;
    history[start..].iter().min_by_key(|(file, _)| (file.text().len(), file.text())).cloned()
}

/// A function that lints one version of the file.
type Lint<'f> = &'f dyn Fn(&Arc<SourceFile>, &Settings) -> Vec<Diagnostic>;

/// Tries out batches of fixes on one file.
struct Fixer<'f> {
    settings: &'f Settings,
    /// Settings that select the errors which `settings` leave out.
    for_errors: Option<Settings>,
    lint: Lint<'f>,
    /// How many more versions may be linted.
    trials: usize,
}

/// A text, and what is found in it.
struct Version {
    file: Arc<SourceFile>,
    diagnostics: Vec<Diagnostic>,
    /// The errors of rules that are off. A fix must not bring those either.
    unselected: Vec<Diagnostic>,
}

/// A diagnostic with the edits of its fix.
#[derive(Clone, Copy)]
struct Fixable<'v> {
    /// Its place in [`Version::diagnostics`].
    index: usize,
    diagnostic: &'v Diagnostic,
    edits: &'v [Edit],
}

impl Fixer<'_> {
    /// The next version and the number of fixes in it, if any can be made.
    fn round(&mut self, version: &Version, safety: Safety) -> Option<(Version, usize)> {
        let mut waiting = version.fixables(safety);
        let mut suspects = Vec::new();
        while !waiting.is_empty() {
            let batch = apart(&waiting);
            let blamed = match self.attempt(version, &batch)? {
                Ok(next) => return Some((next, batch.len())),
                Err(blamed) => blamed,
            };
            let is_blamed = |fixable: &mut Fixable<'_>| blamed.contains(&fixable.index);
            let removed: Vec<_> = waiting.extract_if(.., is_blamed).collect();
            // Among several, the blame is a guess, so each gets a trial of its own.
            suspects.extend(removed.into_iter().filter(|_| batch.len() > 1));
        }
        let mut attempts = suspects.iter().map_while(|&suspect| self.attempt(version, &[suspect]));
        attempts.find_map(Result::ok).map(|next| (next, 1))
    }

    /// The version with `batch` applied, or the fixes that seem to do harm. `None` past the limit.
    fn attempt(
        &mut self,
        version: &Version,
        batch: &[Fixable<'_>],
    ) -> Option<Result<Version, FxHashSet<usize>>> {
        self.trials = self.trials.checked_sub(1)?;
        let patch = Patch::new(version.file.text(), batch.iter().flat_map(|fixable| fixable.edits));
        let file = SourceFile::new(version.file.path(), &patch.text);
        let diagnostics = (self.lint)(&file, self.settings);
        let next = Version { unselected: self.unselected_errors(&file), diagnostics, file };

        let starts: Vec<_> = batch.iter().map(|fix| patch.moved(fix.extent().start)).collect();
        let nearest = |offset| starts.partition_point(|&start| start <= offset).saturating_sub(1);
        let brought = version.new_errors(&next, batch, &patch);
        let mut blamed: FxHashSet<_> =
            brought.map(|error| batch[nearest(error.location.range.start)].index).collect();
        // A fix that leaves its own diagnostic would be made for ever.
        let left: FxHashSet<_> = next
            .own_diagnostics()
            .map(|(_, found)| (rule_and_message(found), found.location.range.start))
            .collect();
        let is_left = |found: &Diagnostic| {
            let start = found.location.range.start;
            let places = [patch.moved(start), patch.pushed(start)];
            places.into_iter().any(|place| left.contains(&(rule_and_message(found), place)))
        };
        blamed.extend(batch.iter().filter(|fix| is_left(fix.diagnostic)).map(|fix| fix.index));
        Some(if blamed.is_empty() { Ok(next) } else { Err(blamed) })
    }

    fn unselected_errors(&self, file: &Arc<SourceFile>) -> Vec<Diagnostic> {
        self.for_errors.as_ref().map(|settings| (self.lint)(file, settings)).unwrap_or_default()
    }
}

impl Version {
    /// Those that are in its own file and not in an included one, each with its index.
    fn own_diagnostics(&self) -> impl Iterator<Item = (usize, &Diagnostic)> {
        self.diagnostics.iter().enumerate().filter(|(_, diagnostic)| {
            diagnostic.path() == self.file.path()
                && diagnostic.location.file.has_text_of(&self.file)
        })
    }

    /// The fixes to its own file, in the order of their first edits.
    fn fixables(&self, safety: Safety) -> Vec<Fixable<'_>> {
        let mut fixables: Vec<_> = self
            .own_diagnostics()
            .filter_map(|(index, diagnostic)| {
                let fix = diagnostic.fix.as_ref().filter(|fix| fix.safety <= safety)?;
                Some(Fixable { index, diagnostic, edits: &fix.edits })
            })
            .collect();
        fixables.sort_by_key(|fixable| fixable.extent().start);
        fixables
    }

    /// The errors, each with its index. Those of unselected rules are numbered last.
    fn errors(&self) -> impl Iterator<Item = (usize, &Diagnostic)> {
        let all = self.diagnostics.iter().chain(&self.unselected).enumerate();
        all.filter(|(_, found)| {
            found.severity == Severity::Error || found.rule.group == Group::Markup
        })
    }

    /// The errors of `next` that are neither where an old one has moved to, nor worded like one.
    fn new_errors<'n>(
        &self,
        next: &'n Self,
        batch: &[Fixable<'_>],
        patch: &Patch,
    ) -> impl Iterator<Item = &'n Diagnostic> + use<'n> {
        let fixed: FxHashSet<_> = batch.iter().map(|fixable| fixable.index).collect();
        let (mut counts, mut places) = (FxHashMap::<_, usize>::default(), FxHashSet::default());
        for (_, error) in self.errors().filter(|(index, _)| !fixed.contains(index)) {
            *counts.entry(rule_and_message(error)).or_default() += 1;
            places.insert((error.rule, patch.moved(error.location.range.start)));
        }
        let mut errors: Vec<_> = next.errors().map(|(_, error)| error).collect();
        errors.sort_by_key(|error| !places.contains(&(error.rule, error.location.range.start)));
        errors.retain(|error| match counts.get_mut(&rule_and_message(error)) {
            Some(count @ 1..) => {
                *count -= 1;
                false
            }
            _ => true,
        });
        errors.into_iter()
    }
}

impl Fixable<'_> {
    /// From its first edit to its last. What lies between may depend on both, as a table does.
    fn extent(self) -> Range<usize> {
        self.edits[0].range.start..self.edits[self.edits.len() - 1].range.end
    }
}

/// A text with edits made to it.
struct Patch {
    text: String,
    /// What each edit replaced, and where its own text is.
    moves: Vec<(Range<usize>, Range<usize>)>,
}

impl Patch {
    fn new<'e>(old: &str, edits: impl Iterator<Item = &'e Edit>) -> Self {
        let (mut text, mut moves, mut done) = (String::with_capacity(old.len()), Vec::new(), 0);
        for edit in edits {
            text.extend([&old[done..edit.range.start], &edit.text]);
            moves.push((edit.range.clone(), text.len() - edit.text.len()..text.len()));
            done = edit.range.end;
        }
        text += &old[done..];
        Self { text, moves }
    }

    /// Where an old offset is now. One within an edit goes to its start.
    fn moved(&self, offset: usize) -> usize {
        match self.moves[..self.moves.partition_point(|(old, _)| old.start <= offset)].last() {
            Some((old, new)) if offset <= old.start || offset < old.end => new.start,
            Some((old, new)) => new.end + (offset - old.end),
            None => offset,
        }
    }

    /// Like [`Self::moved`], but after any text that was inserted right there.
    fn pushed(&self, offset: usize) -> usize {
        match self.moves.binary_search_by_key(&(offset, offset), |(old, _)| (old.start, old.end)) {
            Ok(insertion) => self.moves[insertion].1.end,
            Err(_) => self.moved(offset),
        }
    }
}

/// As many of the sorted `fixables` as do not touch each other.
fn apart<'v>(fixables: &[Fixable<'v>]) -> Vec<Fixable<'v>> {
    let mut batch = fixables.to_vec();
    batch.dedup_by(|later, earlier| later.extent().start <= earlier.extent().end);
    batch
}

fn rule_and_message(diagnostic: &Diagnostic) -> (&'static Rule, &str) {
    (diagnostic.rule, &diagnostic.message)
}

/// Settings that select just the `markup` rules that are off for `file`, if there are any.
fn settings_for_errors(settings: &Settings, file: &SourceFile) -> Option<Settings> {
    let (selection, ignored) = (Selection::new(settings, RULES), settings.ignored_in(file.path()));
    let is_off = |rule| {
        !selection.contains(rule)
            || ignored.iter().any(|ignored| ignored.includes(&Selector::Rule(rule)))
    };
    let off = RULES.iter().filter(|&&rule| rule.group == Group::Markup && is_off(rule));
    let select: Vec<_> = off.map(|&rule| Selector::Rule(rule)).collect();
    (!select.is_empty()).then(|| {
        let mut settings = settings.clone();
        settings.lint = LintSettings { select, ..LintSettings::default() };
        settings
    })
}
