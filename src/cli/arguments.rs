//! The flags that both programs have.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ColorChoice};

use crate::lint::rules::RULES;
use crate::settings::{Configuration, DialectChoice, Override, Resolver, SettingsError};

/// The flags that `rstlint` and `rstfmt` share.
#[derive(Args, Debug)]
pub struct CommonArguments {
    /// Files and folders, or - for standard input [default: .]
    pub paths: Vec<PathBuf>,

    /// Use this configuration for every file
    #[arg(long, value_name = "FILE", help_heading = "Settings")]
    config: Option<PathBuf>,

    /// Use no configuration file; conf.py is still read
    #[arg(long, conflicts_with = "config", help_heading = "Settings")]
    isolated: bool,

    /// One setting, in TOML or as a bare word, such as docutils.language-code=de
    #[arg(long = "set", value_name = "KEY=VALUE", help_heading = "Settings")]
    overrides: Vec<Override>,

    /// Which names documents may use [default: auto]
    #[arg(long, help_heading = "Settings")]
    dialect: Option<DialectChoice>,

    /// Run the commands that the configuration names. Use it only where you trust that file
    #[arg(long, help_heading = "Settings")]
    run_commands: bool,

    /// Also leave out what these .gitignore patterns match
    #[arg(long, value_name = "PATTERN", value_delimiter = ',', help_heading = "Files")]
    exclude: Vec<String>,

    /// Leave out excluded files even if they are named
    #[arg(long, help_heading = "Files")]
    force_exclude: bool,

    /// The path that standard input stands for
    #[arg(long, value_name = "PATH", help_heading = "Files")]
    pub stdin_filename: Option<PathBuf>,

    /// How many files to work on at once [default: the number of cores]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,

    /// When to use colours
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,

    /// Print results and errors, and nothing else
    #[arg(short, long)]
    pub quiet: bool,
}

impl CommonArguments {
    /// The resolver of each file's settings. `own` are the program's own flags, which win over all
    /// others.
    pub fn resolver(&self, own: Vec<Override>) -> Result<Resolver, SettingsError> {
        Resolver::new(&self.configuration(), self.overrides(own), RULES)
    }

    /// Which configuration file the flags ask for.
    pub fn configuration(&self) -> Configuration {
        match &self.config {
            Some(path) => Configuration::File(path.clone()),
            None if self.isolated => Configuration::None,
            None => Configuration::Nearest,
        }
    }

    /// The settings that flags change, followed by `own`. Later ones win.
    pub fn overrides(&self, own: Vec<Override>) -> Vec<Override> {
        let mut overrides = self.overrides.clone();
        overrides.extend(self.dialect.map(Override::Dialect));
        overrides
            .extend((!self.exclude.is_empty()).then(|| Override::extend("exclude", &self.exclude)));
        overrides.extend(self.force_exclude.then(|| Override::set("force-exclude", true)));
        overrides.extend(self.run_commands.then_some(Override::RunCommands));
        overrides.extend(own);
        overrides
    }
}
