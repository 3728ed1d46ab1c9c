//! One line for each diagnostic: `path:line:column: severity[rule] message`.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

use crate::diagnostic::{Diagnostic, Severity};
use crate::source::Position;

use super::Colors;
use super::printable::printable_line;

/// Writes one line for each diagnostic.
pub fn write(diagnostics: &[Diagnostic], colors: Colors, out: &mut dyn Write) -> io::Result<()> {
    let bold = colors.style(Style::new().bold());
    for diagnostic in diagnostics {
        let color = match diagnostic.severity {
            Severity::Error => AnsiColor::Red,
            Severity::Warning => AnsiColor::Yellow,
            Severity::Info => AnsiColor::Green,
        };
        let color = colors.style(color.on_default().bold());
        let (path, Position { line, column }) =
            (diagnostic.path().to_string_lossy(), diagnostic.start());
        let (severity, rule, message) =
            (diagnostic.severity, diagnostic.rule(), printable_line(&diagnostic.message));
        writeln!(
            out,
            "{bold}{}{bold:#}:{line}:{column}: {color}{severity}[{rule}]{color:#} {message}",
            printable_line(&path)
        )?;
    }
    Ok(())
}
