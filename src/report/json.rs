//! JSON: an array with an object for each diagnostic.

use std::borrow::Cow;
use std::io::{self, Write};

use serde::Serialize;

use crate::diagnostic::{Diagnostic, Fix, Safety, Severity};
use crate::source::{Position, SourceFile};

use super::printable::write_json;

/// A diagnostic as the JSON format has it. The names and the order of the fields are part of the
/// format.
#[derive(Serialize)]
struct JsonDiagnostic<'a> {
    path: Cow<'a, str>,
    rule: &'a str,
    severity: Severity,
    message: &'a str,
    start: Position,
    end: Position,
    help: Option<&'a str>,
    related: Option<JsonRelated<'a>>,
    fix: Option<JsonFix<'a>>,
}

/// The second place that a diagnostic involves.
#[derive(Serialize)]
struct JsonRelated<'a> {
    path: Cow<'a, str>,
    message: &'a str,
    start: Position,
    end: Position,
}

/// A fix as the JSON format has it.
#[derive(Serialize)]
struct JsonFix<'a> {
    title: &'a str,
    safety: Safety,
    edits: Vec<JsonEdit<'a>>,
}

/// One replacement of a fix, by lines and columns.
#[derive(Serialize)]
struct JsonEdit<'a> {
    start: Position,
    end: Position,
    text: &'a str,
}

/// Writes the array.
pub fn write(diagnostics: &[Diagnostic], out: &mut dyn Write) -> io::Result<()> {
    write_json(&diagnostics.iter().map(json_diagnostic).collect::<Vec<_>>(), out)
}

fn json_diagnostic(diagnostic: &Diagnostic) -> JsonDiagnostic<'_> {
    JsonDiagnostic {
        path: diagnostic.path().to_string_lossy(),
        rule: diagnostic.rule(),
        severity: diagnostic.severity,
        message: &diagnostic.message,
        start: diagnostic.start(),
        end: diagnostic.end(),
        help: diagnostic.help(),
        related: diagnostic.related.as_ref().map(|(place, message)| JsonRelated {
            path: place.file.path().to_string_lossy(),
            message,
            start: place.start(),
            end: place.end(),
        }),
        fix: diagnostic.fix.as_ref().map(|fix| json_fix(fix, &diagnostic.location.file)),
    }
}

fn json_fix<'a>(fix: &'a Fix, file: &SourceFile) -> JsonFix<'a> {
    let edits = fix.edits.iter().map(|edit| JsonEdit {
        start: file.position(edit.range.start),
        end: file.position(edit.range.end),
        text: &edit.text,
    });
    JsonFix { title: &fix.title, safety: fix.safety, edits: edits.collect() }
}
