//! The output formats, on text that would act on their readers if it were not escaped.

use serde_json::Value;

use crate::support::{Project, RSTLINT, check_cases};

#[test]
fn each_format_gives_its_expected_report() {
    for format in ["full", "concise", "json", "github", "gitlab", "junit"] {
        check_cases("reports", format, RSTLINT, &["--output-format", format]);
    }
}

#[test]
fn no_format_passes_on_a_terminal_escape_or_a_runner_command() {
    let project = Project::new(&[("page.rst", "See `\x1b[2J\u{9b}\u{202e}##[error]`_.\n")]);
    for format in ["full", "concise", "json", "github", "gitlab", "sarif", "junit"] {
        let output = project.rstlint(&["--output-format", format]);
        assert!(output.stdout.contains("unknown-target"), "{format}");
        assert!(!output.stdout.contains("##["), "{format}");
        assert!(
            !output.stdout.contains(['\x1b', '\u{9b}', '\u{202e}']),
            "{format}: {}",
            output.stdout
        );
    }
}

#[test]
fn colours_come_only_on_request_when_piped() {
    let project = Project::new(&[("page.rst", "See nowhere_.\n")]);
    assert!(!project.rstlint(&[]).stdout.contains('\x1b'));
    assert!(project.rstlint(&["--color", "always"]).stdout.contains('\x1b'));
}

#[test]
fn a_sarif_result_has_an_encoded_address_and_a_described_rule() {
    let project = Project::new(&[("é a.rst", "See `{0}`_.\n")]);
    let log: Value =
        serde_json::from_str(&project.rstlint(&["--output-format", "sarif"]).stdout).unwrap();
    let (run, result) = (&log["runs"][0], &log["runs"][0]["results"][0]);
    assert_eq!(
        result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"],
        "%C3%A9%20a.rst"
    );
    assert_eq!(
        result["message"]["text"],
        "no target is named \"{{0}}\", so the link leads nowhere"
    );
    assert_eq!(run["tool"]["driver"]["rules"][0]["id"], result["ruleId"]);
}

#[test]
fn gitlab_fingerprints_differ_between_findings_and_outlast_moved_lines() {
    let fingerprints = |text: &str| {
        let report =
            Project::new(&[("page.rst", text)]).rstlint(&["--output-format", "gitlab"]).stdout;
        let issues: Vec<Value> = serde_json::from_str(&report).unwrap();
        issues.iter().map(|issue| issue["fingerprint"].to_string()).collect::<Vec<_>>()
    };
    let before = fingerprints("See a_ and a_.\n");
    assert_ne!(before[0], before[1]);
    assert_eq!(before, fingerprints("New.\n\nSee a_ and a_.\n"));
}
