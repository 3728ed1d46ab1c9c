//! Works through the files of a run on all cores.

use std::mem::ManuallyDrop;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::project::{Workspace, parallel};
use crate::settings::Override;
use crate::source::{Disk, Files};

use super::arguments::CommonArguments;
use super::console::Console;
use super::discover::discover;
use super::failure::Failure;
use super::input::Input;
use super::progress;

pub struct Run {
    pub inputs: Vec<Input>,
    /// Freeing all that it has learnt would only delay the end of the program.
    workspace: ManuallyDrop<Workspace<'static>>,
    threads: Option<NonZeroUsize>,
}

impl Run {
    pub fn new(
        arguments: &CommonArguments,
        overrides: Vec<Override>,
        console: &mut Console,
    ) -> Result<Self, Failure> {
        let threads = arguments.threads;
        let workspace = Workspace::new(&Disk, Vec::new()).with_threads(threads);
        let (inputs, failures) =
            discover(arguments, &Arc::new(arguments.resolver(overrides)?), &workspace);
        failures.into_iter().for_each(|failure| console.fail(failure));
        let paths = inputs.iter().map(|input| input.path.clone()).collect();
        let workspace = ManuallyDrop::new(workspace.with_run(paths));
        Ok(Self { inputs, workspace, threads })
    }

    pub fn workspace(&self) -> &Workspace<'static> {
        &self.workspace
    }

    /// A new workspace for the same run, which reads `files` instead of the disk.
    pub fn workspace_over<'f>(&self, files: &'f dyn Files) -> Workspace<'f> {
        let paths = self.inputs.iter().map(|input| input.path.clone()).collect();
        Workspace::new(files, paths).with_threads(self.threads)
    }

    /// The result of `job` for each input, in order. One that fails stops no other.
    pub fn map<T: Send>(
        &self,
        console: &mut Console,
        job: impl Fn(&Input, &Workspace<'_>) -> Result<T, Failure> + Sync,
    ) -> Vec<(&Input, T)> {
        let guarded = |input: &Input| {
            catch_unwind(AssertUnwindSafe(|| job(input, &self.workspace))).unwrap_or_else(|_| {
                Err(Failure::of_file(
                    &input.path,
                    "this file brought out a bug in rstlint; please report it",
                ))
            })
        };
        let work = |done: &AtomicUsize| -> Vec<_> {
            parallel::map(&self.inputs, self.workspace.threads_for(self.inputs.len()), |input| {
                let outcome = guarded(input);
                done.fetch_add(1, Ordering::Relaxed);
                outcome
            })
        };
        let outcomes = if console.is_quiet {
            work(&AtomicUsize::new(0))
        } else {
            progress::show(self.inputs.len(), work)
        };
        let results = outcomes
            .into_iter()
            .map(|outcome| outcome.map_err(|failure| console.fail(failure)).ok());
        self.inputs
            .iter()
            .zip(results)
            .filter_map(|(input, result)| Some((input, result?)))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use clap::{Args, Command, FromArgMatches};

    use super::*;

    #[test]
    fn a_panic_on_one_file_names_it_and_stops_no_other() {
        let command = CommonArguments::augment_args(Command::new("rstlint"));
        let matches =
            command.get_matches_from(["rstlint", "--isolated", "a.rst", "b.rst", "c.rst"]);
        let arguments = CommonArguments::from_arg_matches(&matches).unwrap();
        let mut console = Console::new(&arguments);
        let run = Run::new(&arguments, Vec::new(), &mut console).unwrap();
        let done = run.map(&mut console, |input, _| {
            assert!(!input.path.ends_with("b.rst"));
            Ok(input.path.display().to_string())
        });
        assert!(done.iter().map(|(_, name)| name).eq(["a.rst", "c.rst"]));
        let [failure] = &console.failures[..] else { panic!("{:?}", console.failures) };
        assert!(failure.to_string().starts_with("b.rst: this file brought out a bug in rstlint"));
    }
}
