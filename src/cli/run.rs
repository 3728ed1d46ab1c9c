//! Works through the files of a run on all cores.

use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::project::Workspace;
use crate::settings::Override;
use crate::source::{Disk, Files, limits};

use super::arguments::CommonArguments;
use super::console::Console;
use super::discover::discover;
use super::failure::Failure;
use super::input::Input;
use super::progress;

pub struct Run {
    pub inputs: Vec<Input>,
    workspace: Workspace<'static>,
    threads: usize,
    pool: ThreadPool,
}

impl Run {
    pub fn new(
        arguments: &CommonArguments,
        overrides: Vec<Override>,
        console: &mut Console,
    ) -> Result<Self, Failure> {
        let workspace = Workspace::new(&Disk, Vec::new());
        let (inputs, failures) =
            discover(arguments, &Arc::new(arguments.resolver(overrides)?), &workspace);
        failures.into_iter().for_each(|failure| console.fail(failure));
        let threads = arguments
            .threads
            .or_else(|| std::thread::available_parallelism().ok())
            .map_or(1, NonZeroUsize::get);
        let paths = inputs.iter().map(|input| input.path.clone()).collect();
        let workspace = workspace.with_run(paths).with_threads(threads);
        let pool = ThreadPoolBuilder::new()
            .num_threads(threads.min(inputs.len().max(1)))
            .stack_size(limits::STACK_SIZE)
            .build()
            .map_err(|error| Failure::new(format_args!("cannot start threads: {error}")))?;
        Ok(Self { inputs, workspace, threads, pool })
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
            let outcomes = self.inputs.par_iter().with_max_len(1).map(guarded);
            self.pool.install(|| {
                outcomes.inspect(|_| _ = done.fetch_add(1, Ordering::Relaxed)).collect()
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
