//! Writes diagnostics for people and for programs.

mod concise;
mod full;
mod json;
mod printable;

use std::io::{self, Write};

pub use printable::printable;

use crate::diagnostic::Diagnostic;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum OutputFormat {
    /// Each finding with its source
    #[default]
    Full,
    /// One line for each finding
    Concise,
    /// An array of objects
    Json,
}

/// Whether output has terminal colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colors {
    On,
    Off,
}

impl OutputFormat {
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
        }
    }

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
