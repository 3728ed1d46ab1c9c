//! SARIF 2.1.0, which code scanning services read.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;

use serde_json::{Value, json};

use crate::diagnostic::{Diagnostic, Severity};
use crate::source::{Location, SourceFile};

use super::printable::write_json;

/// Writes a log with one run, which describes the rules that have results.
pub fn write(diagnostics: &[Diagnostic], out: &mut dyn Write) -> io::Result<()> {
    let pages: BTreeMap<_, _> =
        diagnostics.iter().map(|diagnostic| (diagnostic.rule(), diagnostic.rule.page)).collect();
    let rules = pages.into_iter().map(|(name, page)| {
        let summary = page.split("\n\n").nth(1).unwrap_or(name).replace('\n', " ");
        json!({ "id": name, "fullDescription": { "text": summary }, "help": { "text": page } })
    });
    let driver = json!({ "name": "rstlint", "version": env!("CARGO_PKG_VERSION"), "rules": rules.collect::<Vec<_>>() });
    let log = json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": driver },
            "columnKind": "unicodeCodePoints",
            "results": diagnostics.iter().map(result).collect::<Vec<_>>(),
        }],
    });
    write_json(&log, out)
}

fn result(diagnostic: &Diagnostic) -> Value {
    let level = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info => "note",
    };
    let file = &diagnostic.location.file;
    let related = diagnostic.related.iter().map(
        |(place, label)| json!({ "physicalLocation": physical(place), "message": message(label) }),
    );
    let fixes = diagnostic.fix.iter().map(|fix| {
        let replacements = fix.edits.iter().map(|edit| json!({ "deletedRegion": region(file, &edit.range), "insertedContent": { "text": edit.text } }));
        let change = json!({ "artifactLocation": { "uri": uri(file.path()) }, "replacements": replacements.collect::<Vec<_>>() });
        json!({ "description": message(&fix.title), "artifactChanges": [change] })
    });
    json!({
        "ruleId": diagnostic.rule(),
        "level": level,
        "message": message(&diagnostic.message),
        "locations": [{ "physicalLocation": physical(&diagnostic.location) }],
        "relatedLocations": related.collect::<Vec<_>>(),
        "fixes": fixes.collect::<Vec<_>>(),
    })
}

/// A message object. Braces and brackets are escaped, as SARIF reads them as placeholders and
/// links.
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}").replace('[', "\\[").replace(']', "\\]") })
}

fn physical(place: &Location) -> Value {
    json!({ "artifactLocation": { "uri": uri(place.file.path()) }, "region": region(&place.file, &place.range) })
}

fn region(file: &SourceFile, range: &Range<usize>) -> Value {
    let (start, end) = (file.position(range.start), file.position(range.end));
    json!({ "startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column })
}

/// A relative reference for a relative path, else a `file` address.
fn uri(path: &Path) -> String {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte);
    let encode =
        |byte| if is_plain(byte) { char::from(byte).into() } else { format!("%{byte:02X}") };
    let encoded: String = super::portable_path(path).bytes().map(encode).collect();
    if path.is_absolute() {
        format!("file:///{}", encoded.trim_start_matches('/'))
    } else {
        encoded
    }
}
