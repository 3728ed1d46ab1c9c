//! Workflow commands, which GitHub Actions shows as annotations.

use std::io::{self, Write};

use crate::diagnostic::{Diagnostic, Severity};
use crate::source::Position;

use super::portable_path;
use super::printable::printable;

/// Writes one workflow command for each diagnostic.
pub fn write(diagnostics: &[Diagnostic], out: &mut dyn Write) -> io::Result<()> {
    for diagnostic in diagnostics {
        let command = match diagnostic.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Info => "notice",
        };
        let (Position { line, column }, end) = (diagnostic.start(), diagnostic.end());
        let path = portable_path(diagnostic.path());
        let (title, file) =
            (property(&format!("rstlint ({})", diagnostic.rule())), property(&path));
        write!(out, "::{command} title={title},file={file},line={line},endLine={}", end.line)?;
        // GitHub drops an annotation that has columns and more than one line.
        if line == end.line {
            write!(out, ",col={column},endColumn={}", end.column)?;
        }
        // The log shows the message alone, so it repeats the place.
        let help = diagnostic.help().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
        let message = format!("{path}:{line}:{column}: {}{help}", diagnostic.message);
        writeln!(out, "::{}", data(&message))?;
    }
    Ok(())
}

/// Escapes the message of a workflow command.
fn data(text: &str) -> String {
    printable(text).replace('%', "%25").replace('\n', "%0A")
}

/// Escapes the value of a property of a workflow command.
fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
