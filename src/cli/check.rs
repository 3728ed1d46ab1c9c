//! Lints all inputs of a run: reads each by itself, then resolves those that need the others.

use std::collections::BTreeMap;

use crate::diagnostic::Diagnostic;
use crate::lint::{Linter, Progress, Unchecked};

use super::console::Console;
use super::input::{Input, InputSource};
use super::run::Run;

/// The diagnostics of each input that could be read, in the order of the inputs.
pub type Results<'r> = Vec<(&'r Input, Vec<Diagnostic>)>;

/// What one pass over the inputs has found, and how many names it could not check.
pub struct Outcome<'r> {
    pub results: Results<'r>,
    pub unchecked: BTreeMap<Unchecked, usize>,
}

/// Lints each input as it is after the fixes so far.
pub fn check_all<'r>(run: &'r Run, console: &mut Console) -> Outcome<'r> {
    let linter = Linter::new(&run.index);
    let read = run.map(console, |input| {
        let (file, settings) = (run.text_of(input)?, &input.settings);
        Ok(match input.source {
            _ if input.is_excluded() => Progress::Resolved(Vec::new()),
            InputSource::File => linter.read(&file, settings),
            InputSource::StandardInput => Progress::Resolved(linter.lint(&file, settings)),
        })
    });
    let (mut results, mut unresolved) = (Vec::new(), Vec::new());
    for (input, progress) in read {
        match progress {
            Progress::Resolved(diagnostics) => results.push((input, diagnostics)),
            Progress::Unresolved(checked) => unresolved.push((input, checked)),
        }
    }
    results.extend(
        run.map_some(&unresolved, console, |input, it| Ok(linter.resolve(it, &input.settings))),
    );
    results.sort_by_key(|(input, _)| input.path.as_os_str());
    let unchecked = linter.unchecked.counts();
    // Freeing them would only delay the end of the program.
    std::mem::forget((unresolved, linter));
    Outcome { results, unchecked }
}
