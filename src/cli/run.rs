//! Works through the files of a run on all cores.

use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rustc_hash::FxHashSet;

use crate::names::{Index, ProjectIndex};
use crate::parallel::Threads;
use crate::project::Workspace;
use crate::settings::Override;
use crate::source::{Disk, Overlay, SourceFile};

use super::arguments::CommonArguments;
use super::console::Console;
use super::discover::discover;
use super::failure::Failure;
use super::input::Input;
use super::progress;

/// The inputs that a command line stands for, and what is known of the files around them.
pub struct Run {
    pub inputs: Vec<Input>,
    /// The disk, with the fixed texts laid over it.
    pub files: Arc<Overlay<&'static Disk>>,
    /// It is never freed, as that would only delay the end of the program.
    pub index: ManuallyDrop<Index>,
}

impl Run {
    /// Finds the inputs. A path that cannot be searched is a failure, but stops no other.
    pub fn new(
        arguments: &CommonArguments,
        overrides: Vec<Override>,
        console: &mut Console,
    ) -> Result<Self, Failure> {
        let (files, threads) = (Arc::new(Overlay::new(&Disk, [])), Threads::new(arguments.threads));
        let (workspace, resolver) = (Workspace::new(files.clone()), arguments.resolver(overrides)?);
        let (inputs, failures) = discover(arguments, &Arc::new(resolver), &workspace, &threads);
        failures.into_iter().for_each(|failure| console.fail(failure));
        let paths = inputs.iter().map(|input| input.path.clone()).collect();
        Ok(Self { inputs, files, index: ManuallyDrop::new(Index::new(workspace, threads, paths)) })
    }

    /// The Sphinx projects of the inputs, each once.
    pub fn projects(&self) -> Vec<Arc<ProjectIndex>> {
        let (mut folders, mut seen) = (FxHashSet::default(), FxHashSet::default());
        // The files of one folder have one project, but a README may have none.
        let mut projects = Vec::new();
        for Input { path, settings, .. } in &self.inputs {
            if !folders.contains(&path.parent())
                && let Some(index) = self.index.project(path, settings)
            {
                folders.insert(path.parent());
                projects.extend(seen.insert(index.project.id).then_some(index));
            }
        }
        projects
    }

    /// The text of an input, with the fixes so far.
    pub fn text_of(&self, input: &Input) -> Result<Arc<SourceFile>, Failure> {
        match self.files.get(&input.path) {
            Some(fixed) => Ok(SourceFile::new(&input.path, fixed.text())),
            None => Ok(input.read()?.file),
        }
    }

    /// The result of `job` for each input, in order. One that fails stops no other.
    pub fn map<T: Send>(
        &self,
        console: &mut Console,
        job: impl Fn(&Input) -> Result<T, Failure> + Sync,
    ) -> Vec<(&Input, T)> {
        let all: Vec<_> = self.inputs.iter().map(|input| (input, ())).collect();
        self.map_some(&all, console, |input, ()| job(input))
    }

    /// Like [`Self::map`], for some of the inputs, each with a value of its own.
    pub fn map_some<'r, V: Sync, T: Send>(
        &self,
        items: &[(&'r Input, V)],
        console: &mut Console,
        job: impl Fn(&Input, &V) -> Result<T, Failure> + Sync,
    ) -> Vec<(&'r Input, T)> {
        let work = |done: &AtomicUsize| {
            self.index.threads.map(items, 1, |(input, value)| {
                let outcome = catch_unwind(AssertUnwindSafe(|| job(input, value)));
                done.fetch_add(1, Ordering::Relaxed);
                let bug = "this file brought out a bug in rstlint; please report it";
                Ok((*input, outcome.map_err(|_| Failure::of_file(&input.path, bug))??))
            })
        };
        let outcomes = if console.is_quiet {
            work(&AtomicUsize::new(0))
        } else {
            progress::show(items.len(), work)
        };
        outcomes
            .into_iter()
            .filter_map(|it| it.map_err(|failure| console.fail(failure)).ok())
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
        let done = run.map(&mut console, |input| {
            assert!(!input.path.ends_with("b.rst"));
            Ok(input.path.display().to_string())
        });
        assert!(done.iter().map(|(_, name)| name).eq(["a.rst", "c.rst"]));
        let [failure] = &console.failures[..] else { panic!("{:?}", console.failures) };
        assert!(failure.to_string().starts_with("b.rst: this file brought out a bug in rstlint"));
    }
}
