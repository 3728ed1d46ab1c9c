//! Takes sorted diagnostics, and writes them in one of the output formats, for people or for
//! programs.

mod concise;
mod full;
mod github;
mod gitlab;
mod json;
mod junit;
mod printable;
mod sarif;
pub mod statistics;

use std::io::{self, Write};
use std::path::{MAIN_SEPARATOR, Path};

pub use printable::printable;

use crate::diagnostic::Diagnostic;

/// A value of `--output-format`. The comments on the variants are its help text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum OutputFormat {
    /// Each finding with its source
    #[default]
    Full,
    /// One line for each finding
    Concise,
    /// An array of objects
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// GitLab's Code Quality report
    Gitlab,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// JUnit XML
    Junit,
}

/// Whether output has terminal colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colors {
    On,
    Off,
}

impl OutputFormat {
    /// Writes `diagnostics`, which are sorted by path, in this format.
    pub fn write(
        self,
        diagnostics: &[Diagnostic],
        colors: Colors,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match self {
            Self::Full => full::write(diagnostics, colors, out),
            Self::Concise => concise::write(diagnostics, colors, out),
            Self::Json => json::write(diagnostics, out),
            Self::Github => github::write(diagnostics, out),
            Self::Gitlab => gitlab::write(diagnostics, out),
            Self::Sarif => sarif::write(diagnostics, out),
            Self::Junit => junit::write(diagnostics, out),
        }
    }

    /// Whether the format is read in a terminal, and so gets a closing line.
    pub fn is_for_people(self) -> bool {
        matches!(self, Self::Full | Self::Concise)
    }
}

impl Colors {
    /// `style`, or none if colours are off.
    pub fn style(self, style: anstyle::Style) -> anstyle::Style {
        if self == Self::On { style } else { anstyle::Style::new() }
    }
}

/// A path as a repository names it: with forward slashes on every system.
pub fn portable_path(path: &Path) -> String {
    path.to_string_lossy().replace(MAIN_SEPARATOR, "/")
}
