//! How many findings each rule has, instead of the findings.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::Serialize;

use crate::diagnostic::{Diagnostic, Safety, Severity};

use super::OutputFormat;

#[derive(Serialize)]
struct Tally<'a> {
    rule: &'a str,
    /// The greatest among its findings.
    severity: Severity,
    count: usize,
    /// How many have a safe fix.
    fixable: usize,
}

pub fn write(
    diagnostics: &[Diagnostic],
    format: OutputFormat,
    out: &mut dyn Write,
) -> io::Result<()> {
    let tallies = tallies(diagnostics);
    if format == OutputFormat::Json {
        serde_json::to_writer_pretty(&mut *out, &tallies)?;
        return writeln!(out);
    }
    let width = tallies.first().map_or(0, |most| most.count.to_string().len());
    for Tally { rule, severity, count, fixable } in tallies {
        let fixable = if fixable > 0 { format!(" ({fixable} fixable)") } else { String::new() };
        writeln!(out, "{count:width$}  {severity:7}  {rule}{fixable}")?;
    }
    Ok(())
}

/// The most frequent first, and equals by name.
fn tallies(diagnostics: &[Diagnostic]) -> Vec<Tally<'_>> {
    let mut by_rule = BTreeMap::new();
    for diagnostic in diagnostics {
        let (rule, severity) = (diagnostic.rule(), diagnostic.severity);
        let tally = by_rule.entry(rule).or_insert(Tally { rule, severity, count: 0, fixable: 0 });
        tally.severity = tally.severity.max(severity);
        tally.count += 1;
        tally.fixable +=
            usize::from(diagnostic.fix.as_ref().is_some_and(|fix| fix.safety == Safety::Safe));
    }
    let mut tallies: Vec<_> = by_rule.into_values().collect();
    tallies.sort_by_key(|tally| Reverse(tally.count));
    tallies
}
