//! `--fix` and `--diff`.
//!
//! Every text is fixed in memory first. Only then are files written, each once and by one thread.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use crate::diagnostic::{Diagnostic, Safety, counted};
use crate::docstring::is_python;
use crate::lint::{self, Fixed, Linter};
use crate::project::{Workspace, is_foreign_folder};
use crate::source::{Disk, Files, Overlay, SourceFile};

use super::check::{Outcome, Results, check_all};
use super::console::{Console, RunStatus};
use super::failure::Failure;
use super::input::{Input, InputSource, InputText};
use super::run::Run;
use super::{diff, write};

/// The flags that ask for fixes.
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

/// A file with its new text.
struct FixedFile {
    original: InputText,
    source: InputSource,
    file: Arc<SourceFile>,
    count: usize,
}

/// By real path, so that a file with two names is fixed once.
type FixedFiles = BTreeMap<PathBuf, FixedFile>;

impl FixArguments {
    fn safety(&self) -> Safety {
        if self.unsafe_fixes { Safety::Unsafe } else { Safety::Safe }
    }

    /// What is found, after any fixes that were asked for; and how many those were.
    pub fn lint<'r>(&self, run: &'r Run, console: &mut Console) -> (Outcome<'r>, usize) {
        let outcome = check_all(run, console);
        if !self.fix {
            return (outcome, 0);
        }
        let (files, mut count) = (fix_all(run, &outcome.results, self.safety(), console), 0);
        for fixed in files.values() {
            match fixed.save(console) {
                Ok(()) => count += fixed.count,
                Err(failure) => {
                    run.files.remove(fixed.file.path());
                    console.fail(failure);
                }
            }
        }
        // A fix in one file can settle a diagnostic in another.
        (if count == 0 { outcome } else { check_all(run, console) }, count)
    }

    /// Prints the fixes as a diff.
    pub fn show(&self, run: &Run, console: &mut Console) -> RunStatus {
        let mut files = fix_all(run, &check_all(run, console).results, self.safety(), console);
        files.retain(|_, fixed| fixed.count > 0);
        let colors = console.colors;
        console.print(|out| {
            files.values().try_for_each(|FixedFile { original, file, .. }| {
                diff::write(original, file.text(), colors, out)
            })
        });
        let findings = counted(files.values().map(|fixed| fixed.count).sum(), "finding");
        console.note(format_args!("Would fix {findings} in {}.", counted(files.len(), "file")));
        if files.is_empty() { RunStatus::Clean } else { RunStatus::NeedsChanges }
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

impl FixedFile {
    fn new(original: InputText, source: InputSource, fixed: &Fixed) -> Self {
        Self { original, source, file: Arc::clone(&fixed.file), count: fixed.count }
    }

    fn save(&self, console: &mut Console) -> Result<(), Failure> {
        match self.source {
            InputSource::File => write::rewrite(&self.original, self.file.text()),
            InputSource::StandardInput => {
                let bytes = self.original.encode(self.file.text())?;
                console.print(|out| out.write_all(&bytes));
                console.leave_standard_output();
                Ok(())
            }
        }
    }
}

/// Fixes the inputs side by side, then the files that they include one by one. The new texts are
/// laid over the run's files, and none is written.
fn fix_all(run: &Run, results: &Results<'_>, safety: Safety, console: &mut Console) -> FixedFiles {
    // Standard input is written out even if nothing is fixed.
    let is_wanted = |(input, found): &&(&Input, Vec<_>)| {
        input.source == InputSource::StandardInput || found.iter().any(|it| is_fixable(it, safety))
    };
    let wanted: Vec<_> = results.iter().filter(is_wanted).map(|&(input, _)| (input, ())).collect();
    let linter = Linter::new(&run.index);
    let outcomes = run.map_some(&wanted, console, |input, ()| {
        let original = input.read()?;
        let fixed = if input.is_excluded() {
            Fixed { file: Arc::clone(&original.file), count: 0, diagnostics: Vec::new() }
        } else {
            linter.fix(&original.file, &input.settings, safety)
        };
        Ok((FixedFile::new(original, input.source, &fixed), fixed.diagnostics))
    });
    let (mut left, mut files) = (Results::new(), FixedFiles::new());
    for (input, (fixed, diagnostics)) in outcomes {
        if fixed.count > 0 || input.source == InputSource::StandardInput {
            files.entry(Disk.real_path(&input.path)).or_insert(fixed);
        }
        left.push((input, diagnostics));
    }
    // The run's files change only at the end, so the table of names is not made anew for each.
    let so_far = Overlay::new(&*run.files, files.values().map(|it| Arc::clone(&it.file)));
    for ((real_path, _), (path, includer)) in included_files(run, &left, safety) {
        match fix_included(run, path, includer, files.get(&real_path), &so_far, safety) {
            Ok(fixed) if fixed.count == 0 => {}
            Ok(fixed) => {
                so_far.insert(Arc::clone(&fixed.file));
                files.insert(real_path, fixed);
            }
            Err(failure) => console.fail(failure),
        }
    }
    files.values().for_each(|fixed| run.files.insert(Arc::clone(&fixed.file)));
    files
}

fn is_fixable(diagnostic: &Diagnostic, safety: Safety) -> bool {
    diagnostic.fix.as_ref().is_some_and(|fix| fix.safety <= safety)
}

/// The real path of a file that is fixed as part of a document. For a Python file, whose
/// docstrings may be on several pages, also the path of that document.
type PartKey<'r> = (PathBuf, Option<&'r Path>);

/// The files that have fixes and are only included, each with its first includer. The Python files
/// that have fixes, each with every page that shows them.
fn included_files<'r>(
    run: &Run,
    results: &'r Results<'_>,
    safety: Safety,
) -> BTreeMap<PartKey<'r>, (&'r Path, &'r Input)> {
    let mut files = BTreeMap::new();
    // Standard input is a filter, which touches no file.
    for (input, diagnostics) in
        results.iter().filter(|(input, _)| input.source == InputSource::File)
    {
        let fixable = diagnostics.iter().filter(|found| is_fixable(found, safety));
        let mut paths: Vec<_> =
            fixable.map(Diagnostic::path).filter(|&path| path != input.path).collect();
        paths.dedup();
        for path in paths {
            let real_path = Disk.real_path(path);
            if is_within_reach(&real_path, input, &run.index.workspace)
                && !input.settings.matches(&input.settings.exclude, path)
            {
                let page = is_python(path).then_some(&*input.path);
                files.entry((real_path, page)).or_insert((path, *input));
            }
        }
    }
    if !files.is_empty() {
        run.inputs.iter().for_each(|input| _ = files.remove(&(Disk.real_path(&input.path), None)));
    }
    files
}

/// Whether a file belongs to the repository of `includer`. Without a repository, the working
/// directory stands in if it holds `includer`, and else the folder of `includer`.
fn is_within_reach(real_path: &Path, includer: &Input, workspace: &Workspace) -> bool {
    let (document, here) = (Disk.real_path(&includer.path), Disk.real_path(Path::new(".")));
    let folder = document.parent().unwrap_or(&document);
    let root = workspace.finder.repositories.root(folder);
    let top = root.as_deref().unwrap_or(if folder.starts_with(&here) { &here } else { folder });
    real_path.strip_prefix(top).is_ok_and(|inner| !inner.ancestors().any(is_foreign_folder))
}

/// Fixes the file at `path` as a part of `includer`, on top of any `earlier` fixes.
fn fix_included(
    run: &Run,
    path: &Path,
    includer: &Input,
    earlier: Option<&FixedFile>,
    so_far: &dyn Files,
    safety: Safety,
) -> Result<FixedFile, Failure> {
    let (settings, source) = (Arc::clone(&includer.settings), InputSource::File);
    let original = Input { path: path.to_owned(), source, settings, metadata: None }.read()?;
    let text = so_far.read_text(&includer.path, includer.settings.docutils.input_encoding);
    let text = text.map_err(|error| Failure::of_file(&includer.path, error))?;
    let document = SourceFile::new(&includer.path, text);
    let (start, count) = earlier.map_or((&original.file, 0), |it| (&it.file, it.count));
    let fixed = lint::fix_with(start, &includer.settings, safety, &|file, settings| {
        let overlay = Overlay::new(so_far, [Arc::clone(file)]);
        Linter::through(&run.index, &overlay).lint(&document, settings)
    });
    Ok(FixedFile { original, source, file: fixed.file, count: count + fixed.count })
}
