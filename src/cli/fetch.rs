//! `--fetch-inventories`: fills the user's cache for the projects of a run, before it is checked.

use std::num::NonZeroUsize;

use rustc_hash::FxHashSet;

use crate::names::inventory::{Fetched, Fetcher, MappedProject, mapped_projects};
use crate::parallel::Threads;

use super::console::Console;
use super::failure::Failure;
use super::run::Run;

/// How many downloads run at once. They wait for servers, not for cores.
const CONNECTIONS: Option<NonZeroUsize> = NonZeroUsize::new(8);

/// Downloads each inventory anew. One that cannot be had gets a note, and does not fail the run.
pub fn fetch_inventories(run: &Run, console: &Console) -> Result<(), Failure> {
    let fetcher = Fetcher::new().map_err(Failure::new)?;
    let (projects, mut seen) = (run.projects(), FxHashSet::default());
    let mut mapped: Vec<_> = projects.iter().flat_map(|it| mapped_projects(&it.project)).collect();
    mapped.retain(|project| seen.insert(project.locations.clone()));
    let outcomes = Threads::new(CONNECTIONS).map(&mapped, 1, |project| fetcher.fetch(project));
    let mut stored = 0;
    for (MappedProject { name, .. }, outcome) in mapped.iter().zip(outcomes) {
        match outcome {
            Fetched::Stored => stored += 1,
            Fetched::Needless => {}
            Fetched::Failed(causes) => console.note(format_args!(
                "note: cannot fetch the inventory \"{name}\" from {}",
                causes.join(", nor from ")
            )),
        }
    }
    let noun = if stored == 1 { "inventory" } else { "inventories" };
    console.note(format_args!("Fetched {stored} {noun}."));
    Ok(())
}
