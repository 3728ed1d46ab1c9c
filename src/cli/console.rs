//! Standard output, standard error, and the exit status.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use anstyle::AnsiColor;
use clap::ColorChoice;

use crate::report::{Colors, printable};

use super::arguments::CommonArguments;
use super::failure::Failure;

/// The program's two output streams, and the failures to print at the end of the run.
pub struct Console {
    /// Whether results are coloured.
    pub colors: Colors,
    error_colors: Colors,
    pub is_quiet: bool,
    /// Whether results go to standard error, because standard output holds a document.
    is_diverted: bool,
    pub(super) failures: Vec<Failure>,
}

/// The result of a run that was carried out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunStatus {
    /// Exit status 0.
    Clean,
    /// Exit status 1: there are diagnostics, or files that would change.
    NeedsChanges,
}

impl Console {
    pub fn new(arguments: &CommonArguments) -> Self {
        let colors = |automatic: anstream::ColorChoice| match arguments.color {
            ColorChoice::Always => Colors::On,
            ColorChoice::Auto if automatic != anstream::ColorChoice::Never => Colors::On,
            ColorChoice::Auto | ColorChoice::Never => Colors::Off,
        };
        Self {
            colors: colors(anstream::AutoStream::choice(&io::stdout())),
            error_colors: colors(anstream::AutoStream::choice(&io::stderr())),
            is_quiet: arguments.quiet,
            is_diverted: false,
            failures: Vec::new(),
        }
    }

    /// Writes results to standard output. A reader that has gone, as `head` does, is no failure.
    pub fn print(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) {
        let stream: &mut dyn Write =
            if self.is_diverted { &mut io::stderr().lock() } else { &mut io::stdout().lock() };
        let mut out = BufWriter::with_capacity(1 << 16, stream);
        match write(&mut out).and_then(|()| out.flush()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                self.fail(Failure::new(format_args!("standard output: {error}")))
            }
            _ => {}
        }
    }

    /// Sends all further results to standard error.
    pub fn leave_standard_output(&mut self) {
        (self.is_diverted, self.colors) = (true, self.error_colors);
    }

    /// Tells the user something on standard error, unless they asked for quiet.
    pub fn note(&self, message: impl Display) {
        if !self.is_quiet {
            _ = writeln!(io::stderr(), "{}", printable(&message.to_string()));
        }
    }

    /// Records a failure. It is printed at the end of the run, where it cannot scroll away.
    pub fn fail(&mut self, failure: Failure) {
        self.failures.push(failure);
    }

    /// Whether a failure has been reported, so that the run must exit with 2.
    pub fn has_failed(&self) -> bool {
        !self.failures.is_empty()
    }

    /// Prints each failure once, and gives the exit status.
    pub fn finish(mut self, outcome: Result<RunStatus, Failure>) -> ExitCode {
        let status = outcome.map_err(|failure| self.fail(failure));
        self.failures.sort();
        self.failures.dedup();
        let red = self.error_colors.style(AnsiColor::Red.on_default().bold());
        for failure in &self.failures {
            _ = writeln!(io::stderr(), "{red}error{red:#}: {}", printable(&failure.to_string()));
        }
        match status {
            Ok(RunStatus::Clean) if !self.has_failed() => ExitCode::SUCCESS,
            Ok(RunStatus::NeedsChanges) if !self.has_failed() => ExitCode::from(1),
            _ => ExitCode::from(2),
        }
    }
}
