//! The flags that print something about rules or settings, and check nothing.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;
use serde::Serialize;

use crate::diagnostic::{Group, Severity};
use crate::lint::rules::RULES;
use crate::project::Workspace;
use crate::report::{OutputFormat, printable};
use crate::settings::{HouseRule, Override, Selection, Selector, Settings};
use crate::source::Disk;

use super::arguments::CommonArguments;
use super::console::{Console, RunStatus};
use super::failure::Failure;
use super::{init, selection};

/// The flags that print information instead of checking files.
#[derive(Args, Debug)]
#[command(next_help_heading = "Information")]
#[group(multiple = false)]
pub struct QueryArguments {
    /// Print what a rule finds and why, with examples
    #[arg(long, value_name = "RULE")]
    explain: Option<String>,

    /// List all rules, and whether each is on
    #[arg(long)]
    list_rules: bool,

    /// Print the settings that hold for the first path
    #[arg(long)]
    show_settings: bool,

    /// Print a configuration to start from, with the project's doc8 and rstcheck settings
    #[arg(long)]
    init: bool,
}

/// One rule, as `--list-rules` prints it in JSON.
#[derive(Serialize)]
struct RuleListing {
    name: String,
    group: &'static str,
    severity: Severity,
    enabled: bool,
    summary: String,
}

impl QueryArguments {
    /// Whether one of these flags is given.
    pub fn is_asked(&self) -> bool {
        self.explain.is_some() || self.list_rules || self.show_settings || self.init
    }

    /// Prints what the given flag asks for.
    pub fn answer(
        &self,
        common: &CommonArguments,
        overrides: Vec<Override>,
        format: OutputFormat,
        console: &mut Console,
    ) -> Result<RunStatus, Failure> {
        let path = common.stdin_filename.as_ref().or(common.paths.first());
        let path = path.map_or(Path::new("."), |path| path.as_path());
        let settings = || settings_for(path, common, overrides);
        let text = match self.explain.as_deref().map(|name| Selector::named(name, RULES)) {
            Some(Selector::Rule(rule)) => rule.page.to_owned(),
            Some(other) => explain_house_rule(&other, &*settings()?)?,
            None if self.init => init::configuration(path)?,
            None if self.show_settings => show(path, &*settings()?)?,
            None => list(&listings(&*settings()?), format).map_err(Failure::new)?,
        };
        console.print(|out| out.write_all(printable(&text).as_bytes()));
        Ok(RunStatus::Clean)
    }
}

fn settings_for(
    path: &Path,
    common: &CommonArguments,
    overrides: Vec<Override>,
) -> Result<Arc<Settings>, Failure> {
    let settings = common.resolver(overrides)?.for_file(&file_at(path))?;
    selection::verify(&[&settings])?;
    Ok(settings)
}

/// A folder stands for a file in it.
fn file_at(path: &Path) -> PathBuf {
    if path.is_dir() { path.join("index.rst") } else { path.to_owned() }
}

fn explain_house_rule(name: &Selector, settings: &Settings) -> Result<String, Failure> {
    if !matches!(name, Selector::House(_)) {
        let group = name.name();
        return Err(Failure::new(format_args!(
            "`{group}` is no single rule; `rstlint --list-rules` lists them"
        )));
    }
    settings.lint.verify(name, RULES).map_err(Failure::new)?;
    let mut text = "A house rule of this project:\n".to_owned();
    for rule in settings.lint.patterns.iter().filter(|rule| rule.selector() == *name) {
        text += "\n[[lint.patterns]]\n";
        text += &toml::to_string(rule).map_err(Failure::new)?;
    }
    Ok(text)
}

fn show(path: &Path, settings: &Settings) -> Result<String, Failure> {
    let table = toml::to_string(settings).map_err(Failure::new)?;
    let config = Workspace::new(Arc::new(Disk)).config(&file_at(path), settings);
    let project = match config.as_ref().and_then(|config| config.layout.as_ref()) {
        Some(layout) => format!(
            "# The Sphinx project has its pages in {:?}, and {}.\n# The evidence is {}.",
            layout.source,
            layout
                .conf
                .as_ref()
                .map_or("no conf.py".to_owned(), |it| format!("its configuration in {it:?}")),
            layout.evidence,
        ),
        None => "# No Sphinx project was found.".to_owned(),
    };
    Ok(format!("# Paths start from {:?}.\n{project}\n{table}", settings.root))
}

fn listings(settings: &Settings) -> Vec<RuleListing> {
    let (lint, selection) = (&settings.lint, Selection::new(settings, RULES));
    let listing = |selector: Selector, group: Group, enabled, summary| RuleListing {
        name: selector.name().to_owned(),
        group: group.name(),
        severity: lint.severity_of(&selector).unwrap_or(group.severity()),
        enabled,
        summary,
    };
    let mut rules = RULES.to_vec();
    rules.sort_by_key(|rule| (rule.group, rule.name));
    let built_in = rules.into_iter().map(|rule| {
        listing(
            Selector::Rule(rule),
            rule.group,
            selection.contains(rule),
            first_sentence(rule.page),
        )
    });
    let house = lint.patterns.iter().map(|rule| {
        let summary = rule.message.clone().unwrap_or_else(|| format!("Matches {}", rule.pattern.0));
        listing(rule.selector(), HouseRule::GROUP, lint.selects(&rule.selector()), summary)
    });
    built_in.chain(house).collect()
}

/// The first sentence under a page's title.
fn first_sentence(page: &str) -> String {
    let paragraph =
        page.lines().skip(3).take_while(|line| !line.is_empty()).collect::<Vec<_>>().join(" ");
    let ends_sentence =
        |&(stop, _): &(usize, &str)| paragraph[stop + 2..].starts_with(char::is_uppercase);
    let end = paragraph
        .match_indices(". ")
        .find(ends_sentence)
        .map_or(paragraph.len(), |(stop, _)| stop + 1);
    paragraph[..end].to_owned()
}

fn list(listings: &[RuleListing], format: OutputFormat) -> io::Result<String> {
    if format == OutputFormat::Json {
        return Ok(serde_json::to_string_pretty(listings)? + "\n");
    }
    let width = listings.iter().map(|listing| listing.name.len()).max().unwrap_or(0);
    let lines = listings.iter().map(|RuleListing { name, group, enabled, summary, .. }| {
        format!("{name:width$}  {group:10}  {:3}  {summary}\n", if *enabled { "on" } else { "off" })
    });
    Ok(lines.collect())
}
