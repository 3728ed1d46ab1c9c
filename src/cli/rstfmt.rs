//! The `rstfmt` program.

use std::process::ExitCode;

use clap::Parser;

use crate::format::format;

use super::arguments::CommonArguments;
use super::console::{Console, Verdict, counted};
use super::failure::Failure;
use super::input::Origin;
use super::run::Run;
use super::{diff, write};

const EXAMPLES: &str = "\
Examples:
  rstfmt                        Format the working directory
  rstfmt --check                List the files that would change
  rstfmt --diff README.rst      Show what would change
  rstfmt - < page.rst           Format standard input, as an editor would

The exit status is 0 if all went well, 1 if --check or --diff found a change,
and 2 if the job could not be done.";

/// Rewrites reStructuredText in a canonical style.
#[derive(Debug, Parser)]
#[command(name = "rstfmt", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(flatten)]
    common: CommonArguments,

    /// Write nothing; list the files that would change, and exit 1 if there are any
    #[arg(long)]
    check: bool,

    /// Write nothing; show what would change, and exit 1 if anything would
    #[arg(long)]
    diff: bool,
}

pub fn main() -> ExitCode {
    let arguments: Arguments = super::completions::parse();
    let mut console = Console::new(&arguments.common);
    let outcome = Run::new(&arguments.common, Vec::new(), &mut console)
        .and_then(|run| reformat(&run, &arguments, &mut console));
    console.finish(outcome)
}

/// What became of one file.
struct Outcome {
    has_changed: bool,
    /// For standard output.
    output: Vec<u8>,
}

fn reformat(run: &Run, arguments: &Arguments, console: &mut Console) -> Result<Verdict, Failure> {
    let colors = console.colors;
    let outcomes = run.map(console, |input, workspace| {
        let original = input.read()?;
        let old = original.file.text();
        let new = if input.is_excluded() {
            old.to_owned()
        } else {
            format(&original.file, &input.settings, workspace)
        };
        let (has_changed, mut output) = (new != old, Vec::new());
        if arguments.diff {
            diff::write(&input.path, old, &new, colors, &mut output).map_err(Failure::new)?;
        } else if arguments.check {
            output.extend(
                has_changed
                    .then(|| format!("would reformat {}\n", input.path.display()))
                    .unwrap_or_default()
                    .bytes(),
            );
        } else if input.origin == Origin::StandardInput {
            output = original.encode(&new)?;
        } else if has_changed {
            write::rewrite(&original, &new)?;
        }
        Ok(Outcome { has_changed, output })
    })?;
    console
        .print(|out| outcomes.iter().try_for_each(|(_, outcome)| out.write_all(&outcome.output)));
    let changed = outcomes.iter().filter(|(_, outcome)| outcome.has_changed).count();
    let is_dry_run = arguments.check || arguments.diff;
    let verb = if is_dry_run { "would be reformatted" } else { "reformatted" };
    console.note(format_args!(
        "{} {verb}, {} unchanged.",
        counted(changed, "file"),
        outcomes.len() - changed
    ));
    Ok(if is_dry_run && changed > 0 { Verdict::Findings } else { Verdict::Clean })
}
