//! The `rstfmt` program.

use std::ops::RangeInclusive;
use std::process::ExitCode;

use clap::Parser;

use crate::diagnostic::counted;
use crate::format::{Formatted, format, preview};
use crate::names::Index;
use crate::report::{Colors, printable};
use crate::settings::Override;

use super::arguments::CommonArguments;
use super::console::{Console, RunStatus};
use super::failure::Failure;
use super::input::{Input, InputSource, InputText};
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
struct RstfmtArguments {
    #[command(flatten)]
    common: CommonArguments,

    /// Write nothing; list the files that would change, and exit 1 if there are any
    #[arg(long)]
    check: bool,

    /// Write nothing; show what would change, and exit 1 if anything would
    #[arg(long)]
    diff: bool,

    /// Format only the blocks that touch these lines of one file, such as 12-40, 12- or 12
    #[arg(long, value_name = "FIRST-LAST", value_parser = parse_range)]
    range: Option<RangeInclusive<usize>>,

    /// List the blocks that are left as they are, with the reason for each
    #[arg(long)]
    list_kept: bool,

    /// The defaults for all other options [default: standard]
    #[arg(long, value_parser = ["standard", "strict"], help_heading = "Style")]
    style: Option<String>,

    /// The width to fill prose and to fit tables to [default: 79]
    #[arg(long, value_name = "N", help_heading = "Style")]
    line_width: Option<u32>,

    /// Where lines of prose break [default: as the style says]
    #[arg(long, value_parser = ["preserve", "fill", "sentence"], help_heading = "Style")]
    wrap: Option<String>,
}

/// What became of one file.
struct FileOutcome {
    has_changed: bool,
    /// For standard output.
    output: Vec<u8>,
    /// For standard error.
    notes: Vec<String>,
}

/// Runs `rstfmt` with the arguments of the process.
pub fn main() -> ExitCode {
    let arguments: RstfmtArguments = super::completions::parse();
    let mut console = Console::new(&arguments.common);
    let outcome = Run::new(&arguments.common, arguments.overrides(), &mut console)
        .and_then(|run| arguments.reformat_all(&run, &mut console));
    console.finish(outcome)
}

impl RstfmtArguments {
    fn overrides(&self) -> Vec<Override> {
        let overrides = [
            self.style.as_deref().map(|style| Override::set("format.style", style)),
            self.wrap.as_deref().map(|wrap| Override::set("format.wrap", wrap)),
            self.line_width.map(|width| Override::set("format.line-width", width)),
        ];
        overrides.into_iter().flatten().collect()
    }

    fn reformat_all(&self, run: &Run, console: &mut Console) -> Result<RunStatus, Failure> {
        if self.range.is_some() && run.inputs.len() > 1 {
            let files = counted(run.inputs.len(), "file");
            return Err(Failure::new(format_args!("--range is for one file, not {files}")));
        }
        let colors = console.colors;
        let outcomes = run.map(console, |input| self.reformat(input, &run.index, colors));
        let outcomes: Vec<_> = outcomes.into_iter().map(|(_, outcome)| outcome).collect();
        console.print(|out| outcomes.iter().try_for_each(|outcome| out.write_all(&outcome.output)));
        outcomes.iter().flat_map(|outcome| &outcome.notes).for_each(|note| console.note(note));
        let changed = outcomes.iter().filter(|outcome| outcome.has_changed).count();
        let is_dry_run = self.check || self.diff;
        let verb = if is_dry_run { "would be reformatted" } else { "reformatted" };
        let (files, unchanged) = (counted(changed, "file"), outcomes.len() - changed);
        console.note(format_args!("{files} {verb}, {unchanged} unchanged."));
        Ok(if is_dry_run && changed > 0 { RunStatus::NeedsChanges } else { RunStatus::Clean })
    }

    fn reformat(
        &self,
        input: &Input,
        index: &Index,
        colors: Colors,
    ) -> Result<FileOutcome, Failure> {
        let original = input.read()?;
        let old = original.file.text();
        let formatted = if input.is_excluded() {
            Formatted::new(old.to_owned())
        } else if self.check && !self.diff {
            preview(&original.file, self.range.as_ref(), &input.settings, index)
        } else {
            format(&original.file, self.range.as_ref(), &input.settings, index)
                .map_err(|error| Failure::of_file(&input.path, error))?
        };
        let mut notes: Vec<_> =
            formatted.notes.iter().map(|note| format!("note: {note}")).collect();
        if self.list_kept {
            notes.extend(formatted.kept().map(|kept| kept.to_string()));
        }
        let output = self.deliver(input, &original, &formatted.text, colors)?;
        Ok(FileOutcome { has_changed: formatted.text != old, output, notes })
    }

    /// Puts the new text where it is wanted, and returns what is for standard output.
    fn deliver(
        &self,
        input: &Input,
        original: &InputText,
        text: &str,
        colors: Colors,
    ) -> Result<Vec<u8>, Failure> {
        let (has_changed, mut output) = (text != original.file.text(), Vec::new());
        if self.diff {
            diff::write(original, text, colors, &mut output).map_err(Failure::new)?;
        } else if self.check {
            if has_changed {
                output =
                    format!("would reformat {}\n", printable(&input.path.to_string_lossy())).into();
            }
        } else if input.source == InputSource::StandardInput {
            output = original.encode(text)?;
        } else if has_changed {
            write::rewrite(original, text)?;
        }
        Ok(output)
    }
}

fn parse_range(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let last = if last.is_empty() { Ok(usize::MAX) } else { last.parse() };
    match (first.parse(), last) {
        (Ok(first @ 1..), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected a first and a last line, counted from 1, such as 12-40"),
    }
}
