//! Workflow commands, which GitHub Actions shows as annotations.

use std::io::{self, Write};

use crate::diagnostic::{Diagnostic, Severity};

use super::portable_path;
use super::printable::printable;

pub fn write(diagnostics: &[Diagnostic], out: &mut dyn Write) -> io::Result<()> {
    for diagnostic in diagnostics {
        let command = match diagnostic.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Info => "notice",
        };
        let (path, start, end) = (portable_path(diagnostic), diagnostic.start(), diagnostic.end());
        let title = property(&format!("rstlint ({})", diagnostic.rule()));
        write!(
            out,
            "::{command} title={title},file={},line={},endLine={}",
            property(&path),
            start.line,
            end.line
        )?;
        // GitHub drops an annotation that has columns and more than one line.
        if start.line == end.line {
            write!(out, ",col={},endColumn={}", start.column, end.column)?;
        }
        // The log shows the message alone, so it repeats the place.
        let help = diagnostic.help().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
        writeln!(
            out,
            "::{}",
            data(&format!("{path}:{}:{}: {}{help}", start.line, start.column, diagnostic.message))
        )?;
    }
    Ok(())
}

fn data(text: &str) -> String {
    printable(text).replace('%', "%25").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
