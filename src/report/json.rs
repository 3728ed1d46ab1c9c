//! An array with an object for each diagnostic.

use std::borrow::Cow;
use std::io::{self, Write};

use serde::Serialize;

use crate::diagnostic::{Diagnostic, Fix, Safety, Severity};
use crate::source::{Position, SourceFile};

use super::printable::write_json;

#[derive(Serialize)]
struct Entry<'a> {
    path: Cow<'a, str>,
    rule: &'a str,
    severity: Severity,
    message: &'a str,
    start: Position,
    end: Position,
    help: Option<&'a str>,
    related: Option<Related<'a>>,
    fix: Option<FixEntry<'a>>,
}

#[derive(Serialize)]
struct Related<'a> {
    path: Cow<'a, str>,
    message: &'a str,
    start: Position,
    end: Position,
}

#[derive(Serialize)]
struct FixEntry<'a> {
    title: &'a str,
    safety: Safety,
    edits: Vec<EditEntry<'a>>,
}

#[derive(Serialize)]
struct EditEntry<'a> {
    start: Position,
    end: Position,
    text: &'a str,
}

pub fn write(diagnostics: &[Diagnostic], out: &mut dyn Write) -> io::Result<()> {
    write_json(&diagnostics.iter().map(entry).collect::<Vec<_>>(), out)
}

fn entry(diagnostic: &Diagnostic) -> Entry<'_> {
    Entry {
        path: diagnostic.path().to_string_lossy(),
        rule: diagnostic.rule(),
        severity: diagnostic.severity,
        message: &diagnostic.message,
        start: diagnostic.start(),
        end: diagnostic.end(),
        help: diagnostic.help(),
        related: diagnostic.related.as_ref().map(|(place, message)| Related {
            path: place.file.path().to_string_lossy(),
            message,
            start: place.start(),
            end: place.end(),
        }),
        fix: diagnostic.fix.as_ref().map(|fix| fix_entry(fix, &diagnostic.location.file)),
    }
}

fn fix_entry<'a>(fix: &'a Fix, file: &SourceFile) -> FixEntry<'a> {
    let edits = fix.edits.iter().map(|edit| EditEntry {
        start: file.position(edit.range.start),
        end: file.position(edit.range.end),
        text: &edit.text,
    });
    FixEntry { title: &fix.title, safety: fix.safety, edits: edits.collect() }
}
