//! JUnit XML: a suite for each file with diagnostics, and a failed case for each diagnostic.

use std::io::{self, Write};

use crate::diagnostic::Diagnostic;
use crate::source::Position;

use super::portable_path;
use super::printable::printable;

/// Writes the XML document.
pub fn write(diagnostics: &[Diagnostic], out: &mut dyn Write) -> io::Result<()> {
    let (count, tests) = (diagnostics.len(), diagnostics.len().max(1));
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<testsuites name="rstlint" tests="{tests}" failures="{count}" errors="0">"#)?;
    if diagnostics.is_empty() {
        // Some readers take a report without any case for a broken one.
        writeln!(out, r#"  <testsuite name="rstlint" tests="1" failures="0" errors="0">"#)?;
        writeln!(out, r#"    <testcase name="no findings" classname="rstlint"/>"#)?;
        writeln!(out, "  </testsuite>")?;
    }
    for of_one_file in diagnostics.chunk_by(|left, right| left.path() == right.path()) {
        let (path, count) = (escape(&portable_path(of_one_file[0].path())), of_one_file.len());
        writeln!(
            out,
            r#"  <testsuite name="{path}" tests="{count}" failures="{count}" errors="0">"#
        )?;
        for diagnostic in of_one_file {
            let (rule, message, severity) =
                (escape(diagnostic.rule()), escape(&diagnostic.message), diagnostic.severity);
            let Position { line, column } = diagnostic.start();
            writeln!(out, r#"    <testcase name="{rule} at {line}:{column}" classname="{path}">"#)?;
            writeln!(
                out,
                r#"      <failure type="{severity}" message="{message}">{path}:{line}:{column}: {message}</failure>"#
            )?;
            writeln!(out, "    </testcase>")?;
        }
        writeln!(out, "  </testsuite>")?;
    }
    writeln!(out, "</testsuites>")
}

/// Escapes `text` for XML. Control characters and non-characters, which XML forbids, are replaced.
fn escape(text: &str) -> String {
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\n', "&#10;")];
    let text = printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    entities.into_iter().fold(text, |text, (c, entity)| text.replace(c, entity))
}
