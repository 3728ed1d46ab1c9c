//! `--statistics`: the number of diagnostics of each rule.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::Serialize;

use crate::diagnostic::{Diagnostic, Safety, Severity};

use super::OutputFormat;
use super::printable::write_json;

/// The number of diagnostics of one rule.
#[derive(Serialize)]
struct RuleCount<'a> {
    rule: &'a str,
    /// The highest severity among them.
    severity: Severity,
    count: usize,
    /// How many of them have a safe fix.
    fixable: usize,
}

/// Writes the counts as JSON if that is the `format`, and as a table otherwise.
pub fn write(
    diagnostics: &[Diagnostic],
    format: OutputFormat,
    out: &mut dyn Write,
) -> io::Result<()> {
    let rule_counts = rule_counts(diagnostics);
    if format == OutputFormat::Json {
        return write_json(&rule_counts, out);
    }
    let width = rule_counts.first().map_or(0, |most| most.count.to_string().len());
    for RuleCount { rule, severity, count, fixable } in rule_counts {
        let fixable = if fixable > 0 { format!(" ({fixable} fixable)") } else { String::new() };
        writeln!(out, "{count:width$}  {severity:7}  {rule}{fixable}")?;
    }
    Ok(())
}

/// The counts, highest first, and equal ones by the name of the rule.
fn rule_counts(diagnostics: &[Diagnostic]) -> Vec<RuleCount<'_>> {
    let mut by_rule = BTreeMap::new();
    for diagnostic in diagnostics {
        let (rule, severity) = (diagnostic.rule(), diagnostic.severity);
        let counted =
            by_rule.entry(rule).or_insert(RuleCount { rule, severity, count: 0, fixable: 0 });
        counted.severity = counted.severity.max(severity);
        counted.count += 1;
        counted.fixable +=
            usize::from(diagnostic.fix.as_ref().is_some_and(|fix| fix.safety == Safety::Safe));
    }
    let mut rule_counts: Vec<_> = by_rule.into_values().collect();
    rule_counts.sort_by_key(|counted| Reverse(counted.count));
    rule_counts
}
