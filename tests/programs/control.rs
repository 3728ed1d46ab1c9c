//! Choosing rules and severities, and asking the programs about themselves.

use serde_json::{Value, json};

use crate::support::{Project, repository};

const PAGE: &str = "See nowhere_ and `this`.\n";
const ERROR: &str = "page.rst:1:5: error[unknown-target]";
const NOTE: &str = "page.rst:1:18: info[default-role]";

fn project(configuration: &str) -> Project {
    Project::new(&[("page.rst", PAGE), (".rstlint.toml", configuration)])
}

#[test]
fn the_more_specific_selector_wins_and_ignoring_wins_a_tie() {
    let found = |lint: &str| project(&format!("[lint]\n{lint}")).findings(&[]);
    assert_eq!(found(""), [ERROR]);
    assert_eq!(found("extend-select = ['style']"), [ERROR, NOTE]);
    assert_eq!(found("select = ['all']\nignore = ['markup']"), [NOTE]);
    assert_eq!(found("select = ['default-role']\nignore = ['style']"), [NOTE]);
    assert!(found("select = ['style']\nignore = ['style']").is_empty());
}

#[test]
fn a_flag_wins_over_the_file_however_specific_that_is() {
    let ignoring = project("lint.ignore = ['default-role', 'unknown-target']");
    assert_eq!(ignoring.findings(&["--extend-select", "default-role"]), [NOTE]);
    assert_eq!(ignoring.findings(&["--extend-select", "style"]), [NOTE]);
    assert_eq!(ignoring.findings(&["--select", "markup"]), [ERROR]);
    let selecting = project("lint.extend-select = ['default-role']");
    assert_eq!(selecting.findings(&["--ignore", "style"]), [ERROR]);
    assert_eq!(selecting.findings(&["--select", "default-role", "--ignore", "all"]), [NOTE]);
}

#[test]
fn severities_decide_what_fails_the_run() {
    let project = project(
        "[lint]\nfail-on = 'error'\nseverity = { markup = 'info', unknown-target = 'warning' }",
    );
    assert_eq!(project.findings(&[]), ["page.rst:1:5: warning[unknown-target]"]);
    assert_eq!(project.rstlint(&[]).status, 0);
    assert_eq!(project.rstlint(&["--fail-on", "warning"]).status, 1);
}

#[test]
fn per_file_ignores_go_by_the_file_that_a_finding_is_in() {
    let project = project("lint.per-file-ignores = { 'page.rst' = ['markup'], 'a.inc' = ['all'] }");
    project.write("page.rst", "own_\n\n.. include:: a.inc\n.. include:: b.inc\n");
    project.write("a.inc", "a_\n");
    project.write("b.inc", "b_\n");
    assert_eq!(project.findings(&[]), ["b.inc:1:1: error[unknown-target]"]);
}

#[test]
fn an_unknown_rule_is_refused_with_its_line_and_the_nearest_name() {
    let hint = "unknown rule `default-rol`; did you mean `default-role`?";
    let in_file = project("[lint]\n\nignore = ['default-rol']").rstlint(&[]);
    assert_eq!(in_file.status, 2);
    assert!(in_file.stderr.contains(&format!(".rstlint.toml:3:11: {hint}")), "{}", in_file.stderr);
    for flags in [["--select", "default-rol"], ["--set", "lint.ignore=['default-rol']"]] {
        let output = project("").rstlint(&flags);
        assert!(output.status == 2 && output.stderr.contains(hint), "{output:?}");
    }
}

#[test]
fn pyproject_is_read_unless_our_own_file_is_beside_it() {
    let pyproject = "[project]\nname = 'mill'\n\n[tool.rstlint.lint]\nselect = ['default-role']\n";
    let project = Project::new(&[("page.rst", PAGE), ("pyproject.toml", pyproject)]);
    assert_eq!(project.findings(&[]), [NOTE]);
    project.write(".rstlint.toml", "");
    assert_eq!(project.findings(&[]), [ERROR]);
}

#[test]
fn statistics_count_each_rule_with_the_most_frequent_first() {
    let project = project("lint.extend-select = ['trailing-space']");
    project.write("other.rst", "a_ \n");
    let output = project.rstlint(&["--statistics"]);
    assert_eq!(
        output.stdout,
        "2  error    unknown-target\n1  info     trailing-space (1 fixable)\n"
    );
    assert_eq!(output.status, 1);
    let json = project.rstlint(&["--statistics", "--output-format", "json"]).stdout;
    let first = json!({"rule": "unknown-target", "severity": "error", "count": 2, "fixable": 0});
    assert_eq!(serde_json::from_str::<Value>(&json).unwrap()[0], first);
}

#[test]
fn the_list_of_rules_tells_which_are_on() {
    let list = project("lint.extend-select = ['default-role']").rstlint(&["--list-rules"]).stdout;
    let row = |rule: &str| {
        let line = list.lines().find(|line| line.starts_with(rule)).unwrap();
        line.split_whitespace().skip(1).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(row("default-role "), "style on Text in single backticks names no role.");
    assert_eq!(row("trailing-space "), "style off A line ends in spaces or tabs.");
}

#[test]
fn explain_prints_the_page_even_where_the_configuration_is_broken() {
    let page = std::fs::read_to_string(repository().join("rules/unknown-target.rst")).unwrap();
    assert_eq!(project("broken").rstlint(&["--explain", "unknown-target"]).stdout, page);
    let misspelt = project("").rstlint(&["--explain", "unknown-targt"]);
    assert!(misspelt.status == 2 && misspelt.stderr.contains("`unknown-target`?"));
}

#[test]
fn shown_settings_have_the_flags_in_them_and_can_be_read_back() {
    let project = project("line-width = 60\n[[lint.patterns]]\nname = 'own'\nmatch = 'x'");
    let shown = project.rstlint(&["--show-settings", "--extend-select", "default-role"]).stdout;
    assert!(shown.contains("line-width = 60\n"), "{shown}");
    project.write(".rstlint.toml", &shown);
    assert_eq!(project.findings(&[]), [ERROR, NOTE]);
    assert_eq!(project.rstlint(&["--show-settings"]).stdout, shown);
}

#[test]
fn both_programs_print_completions_and_examples() {
    let project = project("");
    for shell in ["bash", "zsh", "fish"] {
        assert!(project.rstlint(&["--completions", shell]).stdout.contains("extend-select"));
        assert!(project.rstfmt(&["--completions", shell]).stdout.contains("rstfmt"));
    }
    assert!(project.rstlint(&["--help"]).stdout.contains("Examples:\n  rstlint"));
    assert!(project.rstfmt(&["--help"]).stdout.contains("Examples:\n  rstfmt"));
}
