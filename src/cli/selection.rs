//! The flags that choose rules.

use std::sync::Arc;

use clap::Args;

use crate::lint::rules::{REJECTED_CODE, RULES};
use crate::settings::{Override, RuleFlags, Selector, Settings};

use super::console::Console;
use super::failure::Failure;
use super::input::Input;

/// The flags that choose the rules.
#[derive(Args, Debug)]
#[command(next_help_heading = "Rules")]
pub struct SelectionArguments {
    /// Run just these rules or groups, or all
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    select: Option<Vec<String>>,

    /// Run these rules or groups as well
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    extend_select: Vec<String>,

    /// Do not run these rules or groups
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    ignore: Vec<String>,

    /// The least severity that makes the exit status 1 [default: info]
    #[arg(long, value_name = "SEVERITY", value_parser = ["info", "warning", "error"])]
    fail_on: Option<String>,
}

impl SelectionArguments {
    /// These flags, as changes to the settings.
    pub fn overrides(&self) -> Vec<Override> {
        let flags = RuleFlags {
            select: self.select.as_deref().map(selectors),
            extend_select: selectors(&self.extend_select),
            ignore: selectors(&self.ignore),
        };
        let fail_on =
            self.fail_on.as_deref().map(|severity| Override::set("lint.fail-on", severity));
        fail_on.into_iter().chain([Override::Rules(flags)]).collect()
    }
}

fn selectors(names: &[String]) -> Vec<Selector> {
    let names = names.iter().map(|name| name.trim()).filter(|name| !name.is_empty());
    names.map(|name| Selector::named(name, RULES)).collect()
}

/// Each configuration of a run, once.
pub fn configurations(inputs: &[Input]) -> Vec<&Settings> {
    let mut all: Vec<_> = inputs.iter().map(|input| &input.settings).collect();
    all.sort_by_key(|settings| (&settings.root, Arc::as_ptr(settings)));
    all.dedup_by_key(|settings| Arc::as_ptr(settings));
    all.into_iter().map(Arc::as_ref).collect()
}

/// Refuses a name from the command line unless it is a rule in one of the configurations.
pub fn verify(configurations: &[&Settings]) -> Result<(), Failure> {
    let Some((first, others)) = configurations.split_first() else { return Ok(()) };
    let is_known_elsewhere =
        |name: &&Selector| others.iter().any(|other| other.lint.verify(name, RULES).is_ok());
    let mut names = first.lint.selectors().filter(|name| !is_known_elsewhere(name));
    names.try_for_each(|name| first.lint.verify(name, RULES)).map_err(Failure::new)
}

/// Says so if configured commands stay idle, lest their silence be taken for approval.
pub fn note_idle_commands(configurations: &[&Settings], console: &Console) {
    let is_idle = |Settings { lint, runner, .. }: &&Settings| {
        runner.is_none()
            && !lint.commands.is_empty()
            && lint.selects(&Selector::Rule(&REJECTED_CODE))
    };
    if configurations.iter().any(is_idle) {
        console.note("note: the commands in lint.commands run only with --run-commands");
    }
}
