//! `--fix` and `--diff`.
//!
//! Every text is fixed in memory first. Only then are files written, each once and by one thread.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Safety};
use crate::lint::{self, Begun, Fixed, lint};
use crate::project::{Workspace, is_foreign_folder};
use crate::source::{Disk, Files, Overlay, SourceFile};

use super::console::{Console, RunStatus, counted};
use super::failure::Failure;
use super::input::{Input, Origin, Original};
use super::run::Run;
use super::{diff, write};

#[derive(Args, Debug)]
pub struct FixArguments {
    /// Repair the mistakes that have only one plausible intent
    #[arg(long, help_heading = "Fixes")]
    fix: bool,

    /// With --fix or --diff, also make the repairs that guess at the intent
    #[arg(long, help_heading = "Fixes")]
    unsafe_fixes: bool,

    /// Write nothing; show the repairs, and exit 1 if there are any
    #[arg(long, help_heading = "Fixes")]
    pub diff: bool,
}

/// What is found in each document of a run.
pub type Results<'r> = Vec<(&'r Input, Vec<Diagnostic>)>;

/// A file with its new text.
struct Draft {
    original: Original,
    origin: Origin,
    file: Arc<SourceFile>,
    count: usize,
}

/// By real path, so that a file with two names is fixed once.
type Drafts = BTreeMap<PathBuf, Draft>;

impl FixArguments {
    fn safety(&self) -> Safety {
        if self.unsafe_fixes { Safety::Unsafe } else { Safety::Safe }
    }

    /// What is found, after any fixes that were asked for; and how many those were.
    pub fn lint<'r>(&self, run: &'r Run, console: &mut Console) -> (Results<'r>, usize) {
        prepare(run, console);
        if self.fix {
            return self.apply(run, console);
        }
        (check_all(run, console), 0)
    }

    fn apply<'r>(&self, run: &'r Run, console: &mut Console) -> (Results<'r>, usize) {
        let (results, mut drafts) = draft(run, self.safety(), console);
        let has_changes = drafts.values().any(|draft| draft.count > 0);
        drafts.retain(|_, draft| {
            draft.save(console).map_err(|failure| console.fail(failure)).is_ok()
        });
        let count = drafts.values().map(|draft| draft.count).sum();
        if !has_changes {
            return (results, count);
        }
        // A fix in one file can settle a finding in another.
        let overlay = overlay_of(&drafts);
        let workspace = run.workspace_over(&overlay);
        let results = run
            .map(console, |input, _| Ok(check(input, &current_text(input, &overlay)?, &workspace)));
        (results, count)
    }

    /// Prints the fixes as a diff.
    pub fn show(&self, run: &Run, console: &mut Console) -> RunStatus {
        let (_, mut drafts) = draft(run, self.safety(), console);
        drafts.retain(|_, draft| draft.count > 0);
        let colors = console.colors;
        console.print(|out| {
            drafts.values().try_for_each(|Draft { original, file, .. }| {
                diff::write(original, file.text(), colors, out)
            })
        });
        let findings = counted(drafts.values().map(|draft| draft.count).sum(), "finding");
        console.note(format_args!("Would fix {findings} in {}.", counted(drafts.len(), "file")));
        if drafts.is_empty() { RunStatus::Clean } else { RunStatus::NeedsChanges }
    }

    /// The sentences of the closing line on what was fixed, and on what could be.
    pub fn summary(&self, fixed: usize, left: &[Diagnostic]) -> String {
        let safeties = || left.iter().filter_map(|found| Some(found.fix.as_ref()?.safety));
        let allowed = safeties().filter(|&safety| safety <= self.safety()).count();
        let riskier = safeties().count() - allowed;
        let flags = if self.unsafe_fixes { "--fix --unsafe-fixes" } else { "--fix" };
        let sentences = [
            (fixed, format!(" Fixed {}.", counted(fixed, "finding"))),
            if self.fix {
                (allowed, format!(" Held back the fix for {allowed}."))
            } else {
                (allowed, format!(" {flags} would mend {allowed}."))
            },
            if allowed > 0 && !self.fix {
                (riskier, format!(" --unsafe-fixes would mend {riskier} more."))
            } else {
                (riskier, format!(" --fix --unsafe-fixes would mend {riskier}."))
            },
        ];
        sentences.into_iter().filter(|(count, _)| *count > 0).map(|(_, text)| text).collect()
    }
}

impl Draft {
    fn new(original: Original, origin: Origin, fixed: &Fixed) -> Self {
        Self { original, origin, file: Arc::clone(&fixed.file), count: fixed.count }
    }

    fn save(&self, console: &mut Console) -> Result<(), Failure> {
        match self.origin {
            Origin::File => write::rewrite(&self.original, self.file.text()),
            Origin::StandardInput => {
                let bytes = self.original.encode(self.file.text())?;
                console.print(|out| out.write_all(&bytes));
                console.leave_standard_output();
                Ok(())
            }
        }
    }
}

/// Lets the documents of Sphinx projects be read once, for their findings and for the index.
fn prepare(run: &Run, console: &mut Console) {
    let is_in_project = |input: &Input| input.is_in_project && input.origin == Origin::File;
    if run.inputs.len() > 1 && run.inputs.iter().any(is_in_project) {
        run.map(console, |input, workspace| {
            // A file that cannot be read is reported when its turn comes again.
            if is_in_project(input)
                && let Ok(original) = input.read()
            {
                lint::prepare(&original.file, &input.settings, workspace);
            }
            Ok(())
        });
    }
}

/// Fixes the documents of the run side by side, then the files that they include one by one.
fn draft<'r>(run: &'r Run, safety: Safety, console: &mut Console) -> (Results<'r>, Drafts) {
    let outcomes = run.map(console, |input, workspace| {
        let original = input.read()?;
        let fixed = if input.is_excluded() {
            Fixed { file: Arc::clone(&original.file), count: 0, diagnostics: Vec::new() }
        } else {
            lint::fix(&original.file, &input.settings, workspace, safety)
        };
        let is_wanted = fixed.count > 0 || input.origin == Origin::StandardInput;
        Ok((is_wanted.then(|| Draft::new(original, input.origin, &fixed)), fixed.diagnostics))
    });
    let (mut results, mut drafts) = (Results::new(), Drafts::new());
    for (input, (draft, diagnostics)) in outcomes {
        if let Some(draft) = draft {
            drafts.entry(Disk.real_path(&input.path)).or_insert(draft);
        }
        results.push((input, diagnostics));
    }
    let mut so_far = overlay_of(&drafts);
    for (real_path, (path, includer)) in included_files(run, &results, safety) {
        match fix_included(run, path, includer, &so_far, safety) {
            Ok(draft) if draft.count == 0 => {}
            Ok(draft) => {
                so_far.insert(Arc::clone(&draft.file));
                drafts.insert(real_path, draft);
            }
            Err(failure) => console.fail(failure),
        }
    }
    (results, drafts)
}

/// The files that have fixes and are only included, by real path: each with its first includer.
fn included_files<'r>(
    run: &Run,
    results: &'r Results<'_>,
    safety: Safety,
) -> BTreeMap<PathBuf, (&'r Path, &'r Input)> {
    let mut files = BTreeMap::new();
    // Standard input is a filter, which touches no file.
    for (input, diagnostics) in results.iter().filter(|(input, _)| input.origin == Origin::File) {
        let fixable = diagnostics
            .iter()
            .filter(|found| found.fix.as_ref().is_some_and(|fix| fix.safety <= safety));
        let mut paths: Vec<_> =
            fixable.map(Diagnostic::path).filter(|&path| path != input.path).collect();
        paths.dedup();
        for path in paths {
            let real_path = Disk.real_path(path);
            if is_within_reach(&real_path, input, run.workspace())
                && !input.settings.matches(&input.settings.exclude, path)
            {
                files.entry(real_path).or_insert((path, *input));
            }
        }
    }
    if !files.is_empty() {
        run.inputs.iter().for_each(|input| _ = files.remove(&Disk.real_path(&input.path)));
    }
    files
}

/// Whether a file belongs to the repository of `includer`. Without a repository, the working
/// directory stands in if it holds `includer`, and else the folder of `includer`.
fn is_within_reach(real_path: &Path, includer: &Input, workspace: &Workspace<'_>) -> bool {
    let (document, here) = (Disk.real_path(&includer.path), Disk.real_path(Path::new(".")));
    let folder = document.parent().unwrap_or(&document);
    let root = workspace.repository_root(folder);
    let top = root.as_deref().unwrap_or(if folder.starts_with(&here) { &here } else { folder });
    real_path.strip_prefix(top).is_ok_and(|inner| !inner.ancestors().any(is_foreign_folder))
}

fn fix_included(
    run: &Run,
    path: &Path,
    includer: &Input,
    so_far: &Overlay<'_>,
    safety: Safety,
) -> Result<Draft, Failure> {
    let settings = Arc::clone(&includer.settings);
    let (path, origin) = (path.to_owned(), Origin::File);
    let original = Input { path, origin, settings, metadata: None, ..*includer }.read()?;
    let document = current_text(includer, so_far)?;
    let fixed = lint::fix_with(&original.file, &includer.settings, safety, &|file, settings| {
        let overlay = Overlay::new(so_far, [Arc::clone(file)]);
        lint(&document, settings, &run.workspace().for_trial(&overlay))
    });
    Ok(Draft::new(original, Origin::File, &fixed))
}

fn overlay_of(drafts: &Drafts) -> Overlay<'static> {
    Overlay::new(&Disk, drafts.values().map(|draft| Arc::clone(&draft.file)))
}

fn current_text(input: &Input, drafts: &Overlay<'_>) -> Result<Arc<SourceFile>, Failure> {
    match drafts.text(&input.path) {
        Some(text) => Ok(SourceFile::new(&input.path, text)),
        None => Ok(input.read()?.file),
    }
}

fn check_all<'r>(run: &'r Run, console: &mut Console) -> Results<'r> {
    let begun = run.map(console, |input, workspace| {
        let file = input.read()?.file;
        Ok(if input.is_excluded() {
            Begun::Done(Vec::new())
        } else {
            lint::begin(&file, &input.settings, workspace)
        })
    });
    let (mut results, mut waiting) = (Vec::new(), FxHashMap::default());
    for (input, state) in begun {
        match state {
            Begun::Done(diagnostics) => results.push((input, diagnostics)),
            Begun::Waiting(own) => _ = waiting.insert(&input.path, own),
        }
    }
    if !waiting.is_empty() {
        let finished = run.map(console, |input, workspace| {
            Ok(waiting.get(&input.path).map(|own| lint::finish(own, &input.settings, workspace)))
        });
        results.extend(finished.into_iter().filter_map(|(input, found)| Some((input, found?))));
    }
    results
}

fn check(input: &Input, file: &Arc<SourceFile>, workspace: &Workspace<'_>) -> Vec<Diagnostic> {
    if input.is_excluded() { Vec::new() } else { lint(file, &input.settings, workspace) }
}
