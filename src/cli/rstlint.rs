//! The `rstlint` program.

use std::process::ExitCode;

use clap::{Parser, ValueEnum};

use crate::diagnostic::{Diagnostic, Severity};
use crate::report::OutputFormat;
use crate::settings::Override;

use super::arguments::CommonArguments;
use super::console::{Console, Verdict, counted};
use super::failure::Failure;
use super::fix::FixArguments;
use super::run::Run;

/// Finds mistakes in reStructuredText.
#[derive(Debug, Parser)]
#[command(name = "rstlint", version)]
struct Arguments {
    #[command(flatten)]
    common: CommonArguments,

    /// Run just these rules or groups, or all
    #[arg(long, value_name = "RULE", value_delimiter = ',', help_heading = "Rules")]
    select: Option<Vec<String>>,

    /// Run these rules or groups as well
    #[arg(long, value_name = "RULE", value_delimiter = ',', help_heading = "Rules")]
    extend_select: Vec<String>,

    /// Do not run these rules or groups
    #[arg(long, value_name = "RULE", value_delimiter = ',', help_heading = "Rules")]
    ignore: Vec<String>,

    /// The least severity that makes the exit status 1 [default: info]
    #[arg(long, value_name = "SEVERITY", value_parser = ["info", "warning", "error"], help_heading = "Rules")]
    fail_on: Option<String>,

    #[command(flatten)]
    fixes: FixArguments,

    /// How to print findings
    #[arg(long, value_name = "FORMAT", default_value = "full", help_heading = "Output")]
    output_format: OutputFormat,

    /// Print each file's doctree instead of its findings
    #[arg(long, value_name = "FORMAT", help_heading = "Output")]
    doctree: Option<TreeFormat>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum TreeFormat {
    /// docutils' own notation
    Pseudoxml,
    /// With the position of each node
    Json,
}

pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut console = Console::new(&arguments.common);
    let outcome =
        Run::new(&arguments.common, arguments.overrides(), &mut console).and_then(|run| {
            match arguments.doctree {
                Some(format) => print_doctrees(&run, format, &mut console),
                None if arguments.fixes.diff => arguments.fixes.show(&run, &mut console),
                None => check(&run, &arguments, &mut console),
            }
        });
    console.finish(outcome)
}

impl Arguments {
    fn overrides(&self) -> Vec<Override> {
        let mut overrides = Vec::new();
        if let Some(select) = &self.select {
            let nothing = Vec::<String>::new;
            overrides.push(Override::set("lint.select", select.clone()));
            overrides.extend(
                ["lint.extend-select", "lint.ignore"].map(|key| Override::set(key, nothing())),
            );
        }
        for (key, rules) in
            [("lint.extend-select", &self.extend_select), ("lint.ignore", &self.ignore)]
        {
            overrides.extend((!rules.is_empty()).then(|| Override::extend(key, rules)));
        }
        overrides.extend(
            self.fail_on.as_deref().map(|severity| Override::set("lint.fail-on", severity)),
        );
        overrides
    }
}

fn check(run: &Run, arguments: &Arguments, console: &mut Console) -> Result<Verdict, Failure> {
    let (results, fixed) = arguments.fixes.lint(run, console)?;
    let fails = results.iter().any(|(input, found)| {
        found.iter().any(|diagnostic| diagnostic.severity >= input.settings.lint.fail_on)
    });
    let files = results.len();
    let mut diagnostics: Vec<_> = results.into_iter().flat_map(|(_, found)| found).collect();
    Diagnostic::sort(&mut diagnostics);
    let colors = console.colors;
    console.print(|out| arguments.output_format.write(&diagnostics, colors, out));
    if arguments.output_format.is_for_people() && !(console.has_failed() && diagnostics.is_empty())
    {
        console.note(summary(files, &diagnostics) + &arguments.fixes.summary(fixed, &diagnostics));
    }
    Ok(if fails { Verdict::Findings } else { Verdict::Clean })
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

fn print_doctrees(
    run: &Run,
    format: TreeFormat,
    console: &mut Console,
) -> Result<Verdict, Failure> {
    let trees = run.map(console, |input, workspace| {
        let file = input.read()?.file;
        let tree =
            workspace.reader(&file, &input.settings).read(&file, |_, document| document.view());
        match format {
            TreeFormat::Pseudoxml => Ok(tree.to_string()),
            TreeFormat::Json => serde_json::to_string(&tree)
                .map(|json| json + "\n")
                .map_err(|error| Failure::of_file(&input.path, error)),
        }
    })?;
    console.print(|out| trees.iter().try_for_each(|(_, tree)| out.write_all(tree.as_bytes())));
    Ok(Verdict::Clean)
}
