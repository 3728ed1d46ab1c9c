//! The `rstlint` program.

use std::process::ExitCode;

use clap::{Parser, ValueEnum};

use crate::diagnostic::{Diagnostic, Severity, counted};
use crate::report::{OutputFormat, statistics};
use crate::server;

use super::arguments::CommonArguments;
use super::check::Outcome;
use super::console::{Console, RunStatus};
use super::failure::Failure;
use super::fetch::fetch_inventories;
use super::fix::FixArguments;
use super::queries::QueryArguments;
use super::run::Run;
use super::selection::{self, SelectionArguments};
use super::{completions, unchecked};

const EXAMPLES: &str = "\
Examples:
  rstlint                              Check the working directory
  rstlint --fix docs/                  Repair what is safe to repair
  rstlint --extend-select style,code   Check taste and code blocks too
  rstlint --explain unknown-target     Read about a rule
  rstlint --init > .rstlint.toml       Start a configuration

The exit status is 0 if all is clean, 1 if there are findings, and 2 if the
job could not be done.";

/// Finds mistakes in reStructuredText.
#[derive(Debug, Parser)]
#[command(name = "rstlint", version, after_help = EXAMPLES)]
struct RstlintArguments {
    #[command(flatten)]
    common: CommonArguments,

    #[command(flatten)]
    selection: SelectionArguments,

    #[command(flatten)]
    fixes: FixArguments,

    /// How to print findings
    #[arg(long, value_name = "FORMAT", default_value = "full", help_heading = "Output")]
    output_format: OutputFormat,

    /// Print how many findings each rule has, instead of the findings
    #[arg(long, conflicts_with = "doctree", help_heading = "Output")]
    statistics: bool,

    /// Print each file's doctree instead of its findings
    #[arg(long, value_name = "FORMAT", help_heading = "Output")]
    doctree: Option<TreeFormat>,

    #[command(flatten)]
    queries: QueryArguments,

    /// First download the inventories that intersphinx_mapping names, for this run and later ones
    #[arg(long, conflicts_with = "server")]
    fetch_inventories: bool,

    /// Serve an editor, by the Language Server Protocol on standard input and output
    #[arg(long, conflicts_with = "paths")]
    server: bool,
}

/// How `--doctree` prints the tree.
#[derive(Clone, Copy, Debug, ValueEnum)]
enum TreeFormat {
    /// docutils' own notation
    Pseudoxml,
    /// With the position of each node
    Json,
}

/// Runs `rstlint` with the arguments of the process.
pub fn main() -> ExitCode {
    let arguments: RstlintArguments = completions::parse();
    if arguments.server {
        let overrides = arguments.common.overrides(arguments.selection.overrides());
        return server::serve(arguments.common.configuration(), overrides);
    }
    let mut console = Console::new(&arguments.common);
    let outcome = execute(&arguments, &mut console);
    console.finish(outcome)
}

fn execute(arguments: &RstlintArguments, console: &mut Console) -> Result<RunStatus, Failure> {
    let (common, overrides) = (&arguments.common, arguments.selection.overrides());
    if arguments.queries.is_asked() {
        return arguments.queries.answer(common, overrides, arguments.output_format, console);
    }
    let run = Run::new(common, overrides, console)?;
    let configurations = selection::configurations(&run.inputs);
    selection::verify(&configurations)?;
    selection::note_idle_commands(&configurations, console);
    if arguments.fetch_inventories {
        fetch_inventories(&run, console)?;
    }
    Ok(match arguments.doctree {
        Some(format) => print_doctrees(&run, format, console),
        None if arguments.fixes.diff => arguments.fixes.show(&run, console),
        None => check(&run, arguments, console),
    })
}

fn check(run: &Run, arguments: &RstlintArguments, console: &mut Console) -> RunStatus {
    let (Outcome { results, unchecked }, fixed) = arguments.fixes.lint(run, console);
    let fails = results.iter().any(|(input, found)| {
        found.iter().any(|diagnostic| diagnostic.severity >= input.settings.lint.fail_on)
    });
    let files = results.len();
    let mut diagnostics: Vec<_> = results.into_iter().flat_map(|(_, found)| found).collect();
    Diagnostic::sort(&mut diagnostics);
    let colors = console.colors;
    if arguments.statistics {
        console.print(|out| statistics::write(&diagnostics, arguments.output_format, out));
    } else {
        console.print(|out| arguments.output_format.write(&diagnostics, colors, out));
    }
    if arguments.output_format.is_for_people() && !(console.has_failed() && diagnostics.is_empty())
    {
        console.note(summary(files, &diagnostics) + &arguments.fixes.summary(fixed, &diagnostics));
        unchecked::report(run, &unchecked, console);
    }
    // Freeing them would only delay the end of the program.
    std::mem::forget(diagnostics);
    if fails { RunStatus::NeedsChanges } else { RunStatus::Clean }
}

fn summary(files: usize, diagnostics: &[Diagnostic]) -> String {
    let nouns =
        [(Severity::Error, "error"), (Severity::Warning, "warning"), (Severity::Info, "note")];
    let counts = nouns.map(|(severity, noun)| {
        (diagnostics.iter().filter(|diagnostic| diagnostic.severity == severity).count(), noun)
    });
    let parts: Vec<_> = counts
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|&(count, noun)| counted(count, noun))
        .collect();
    format!(
        "Checked {}: {}.",
        counted(files, "file"),
        if parts.is_empty() { "no findings".to_owned() } else { parts.join(", ") }
    )
}

fn print_doctrees(run: &Run, format: TreeFormat, console: &mut Console) -> RunStatus {
    let trees = run.map(console, |input| {
        let file = input.read()?.file;
        let tree = run
            .index
            .workspace
            .reader(&file, &input.settings)
            .read(&file, |_, document| document.view());
        match format {
            TreeFormat::Pseudoxml => Ok(tree.to_string()),
            TreeFormat::Json => serde_json::to_string(&tree)
                .map(|json| json + "\n")
                .map_err(|error| Failure::of_file(&input.path, error)),
        }
    });
    console.print(|out| trees.iter().try_for_each(|(_, tree)| out.write_all(tree.as_bytes())));
    RunStatus::Clean
}
