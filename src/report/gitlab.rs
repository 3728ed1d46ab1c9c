//! GitLab's Code Quality report.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde_json::json;

use crate::diagnostic::{Diagnostic, Severity};

use super::portable_path;
use super::printable::write_json;

/// Writes a JSON array with one issue for each diagnostic.
pub fn write(diagnostics: &[Diagnostic], out: &mut dyn Write) -> io::Result<()> {
    let mut repeats = FxHashMap::default();
    let issues = diagnostics.iter().map(|diagnostic| {
        let severity = match diagnostic.severity {
            Severity::Error => "major",
            Severity::Warning => "minor",
            Severity::Info => "info",
        };
        // GitLab matches issues between branches by this, so it leaves out lines, which move.
        let (path, place) = (portable_path(diagnostic.path()), &diagnostic.location);
        let identity = hash([&path, diagnostic.rule(), &place.file.text()[place.range.clone()]]);
        let repeat = repeats.entry(identity).and_modify(|count| *count += 1).or_insert(0);
        json!({
            "type": "issue",
            "check_name": diagnostic.rule(),
            "description": diagnostic.message,
            "categories": ["Style"],
            "severity": severity,
            "fingerprint": format!("{identity:016x}{repeat:x}"),
            "location": { "path": path, "lines": { "begin": diagnostic.start().line, "end": diagnostic.end().line } },
        })
    });
    write_json(&issues.collect::<Vec<_>>(), out)
}

/// FNV-1a, which unlike the standard hashers is the same on every platform and in every release.
fn hash(parts: [&str; 3]) -> u64 {
    let bytes = parts.into_iter().flat_map(|part| part.bytes().chain([0]));
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    })
}
