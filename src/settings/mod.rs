//! Reads configuration files and flags, and gives the [`Settings`] that hold for each file.
//!
//! The list of rules is handed in by the caller, since `lint` sits above this module.

mod adornment;
mod docutils;
mod error;
mod format;
mod house_rule;
mod lint;
mod load;
mod names;
mod overrides;
mod paths;
mod resolver;
mod selection;
mod sphinx;

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::diagnostic::RuleList;
use crate::external::CommandRunner;

pub use adornment::Adornment;
pub use docutils::{Backlinks, DocutilsSettings, SmartQuotes};
pub use error::SettingsError;
pub use format::{FormatSettings, Tables, Wrap};
pub use house_rule::HouseRule;
pub use lint::LintSettings;
pub use names::{DirectiveShape, NameSettings};
pub use overrides::Override;
pub use paths::PathPatterns;
pub use resolver::{Configuration, Resolver};
pub use selection::{RuleFlags, Selection, Selector};
pub use sphinx::SphinxSettings;

/// All that a configuration file can say.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Settings {
    pub(crate) line_width: usize,
    pub(crate) dialect: DialectChoice,
    pub(crate) exclude: PathPatterns,
    /// Whether `exclude` also holds for files that are named.
    pub(crate) force_exclude: bool,
    pub(crate) lint: LintSettings,
    pub(crate) format: FormatSettings,
    pub(crate) names: NameSettings,
    pub(crate) docutils: DocutilsSettings,
    pub(crate) sphinx: SphinxSettings,
    /// The absolute path of the folder that patterns start from.
    #[serde(skip)]
    pub(crate) root: PathBuf,
    /// What runs the configured commands, under `--run-commands`.
    ///
    /// It has no key, so that no configuration can ask for it.
    #[serde(skip)]
    pub(crate) runner: Option<CommandRunner>,
}

/// Which names a document may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum DialectChoice {
    Auto,
    Docutils,
    Sphinx,
    Pep,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            line_width: 79,
            dialect: DialectChoice::Auto,
            exclude: PathPatterns::default(),
            force_exclude: false,
            lint: LintSettings::default(),
            format: FormatSettings::default(),
            names: NameSettings::default(),
            docutils: DocutilsSettings::default(),
            sphinx: SphinxSettings::default(),
            root: PathBuf::new(),
            runner: None,
        }
    }
}

impl Settings {
    /// Reads the text of a `.rstlint.toml` in the working directory, which may name `rules`.
    pub(crate) fn parse(text: &str, rules: RuleList) -> Result<Self, SettingsError> {
        load::from_text(text, Path::new(load::FILE_NAME), &[], rules)
    }

    /// Whether `patterns` match a file or a folder, or a folder that it is in.
    pub(crate) fn matches(&self, patterns: &PathPatterns, path: &Path) -> bool {
        !patterns.is_empty() && patterns.matches(&self.root, path)
    }
}
