//! What both programs share: finding files, settings, and exit statuses.

use std::fs;

use crate::support::{Project, RSTLINT, repository, run, with_slashes};

const BROKEN: &str = "See nowhere_.\n";

fn paths(findings: &[String]) -> Vec<&str> {
    findings.iter().map(|finding| finding.split(':').next().unwrap()).collect()
}

#[test]
fn the_exit_status_tells_clean_from_faulty() {
    let project = Project::new(&[("good.rst", "Text.\n"), ("bad.rst", BROKEN)]);
    assert_eq!(project.rstlint(&["good.rst"]).status, 0);
    assert_eq!(project.rstlint(&["bad.rst"]).status, 1);
}

#[test]
fn a_folder_is_walked_in_order_without_what_is_ignored_or_excluded() {
    let names = [
        "b.rst",
        "a/x.REST",
        "notes.txt",
        "out/x.rst",
        "vendor/x.rst",
        ".tox/x.rst",
        ".github/x.rst",
    ];
    let project = Project::new(&names.map(|name| (name, BROKEN)));
    project.write(".gitignore", "out/\n");
    project.write(".rstlint.toml", "exclude = ['vendor/']\n");
    assert_eq!(paths(&project.findings(&[])), [".github/x.rst", "a/x.REST", "b.rst"]);
    assert_eq!(paths(&project.findings(&["--exclude", "a,.github"])), ["b.rst"]);
}

#[test]
fn a_named_file_is_taken_unless_exclusion_is_forced() {
    let project =
        Project::new(&[("vendor/x.txt", BROKEN), (".rstlint.toml", "exclude = ['vendor/']\n")]);
    assert_eq!(project.findings(&["vendor/x.txt"]).len(), 1);
    assert!(project.findings(&["--force-exclude", "vendor/x.txt"]).is_empty());
}

#[test]
fn standard_input_is_placed_by_its_file_name() {
    let project = Project::new(&[("docs/names.inc", ".. |a| replace:: b\n")]);
    let arguments = ["--output-format", "concise", "--stdin-filename", "docs/new.rst", "-"];
    let output =
        run(RSTLINT, &project.path(""), &arguments, b".. include:: names.inc\n\n|a| |z|\n");
    assert!(
        with_slashes(&output.stdout).starts_with("docs/new.rst:3:5: error[undefined-substitution]"),
        "{output:?}"
    );
    assert_eq!(output.stdout.lines().count(), 1);
}

#[test]
fn a_missing_file_fails_the_run_but_stops_no_other() {
    let project = Project::new(&[("bad.rst", "*  See nowhere_.\n")]);
    let (linted, formatted) =
        (project.rstlint(&["gone.rst", "bad.rst"]), project.rstfmt(&["gone.rst", "bad.rst"]));
    assert_eq!((linted.status, formatted.status), (2, 2));
    assert!(linted.stderr.contains("gone.rst") && formatted.stderr.contains("gone.rst"));
    assert!(linted.stdout.contains("unknown-target"));
}

#[test]
fn a_bad_setting_is_shown_with_its_line_and_the_nearest_spelling() {
    let cases = [
        ("[docutils]\nlanguage-cod = 'de'\n", "did you mean `language-code`?"),
        ("[lint]\nignore = ['unknown-traget']\n", "did you mean `unknown-target`?"),
        ("\ndialect = 'sphynx'\n", "did you mean `sphinx`?"),
    ];
    for (text, hint) in cases {
        let project = Project::new(&[
            ("a/.rstlint.toml", text),
            ("a/page.rst", "Text.\n"),
            ("b/page.rst", BROKEN),
        ]);
        let output = project.rstlint(&[]);
        assert_eq!(output.status, 2);
        assert!(
            output.stderr.contains(".rstlint.toml:2:") && output.stderr.contains(hint),
            "{output:?}"
        );
        assert!(
            output.stderr.contains(text.lines().nth(1).unwrap())
                && output.stdout.contains("page.rst:1:5")
        );
    }
}

#[test]
fn the_nearest_configuration_holds_unless_a_flag_says_otherwise() {
    let quiet = "[lint]\nignore = ['unknown-target']\n";
    let project = Project::new(&[
        (".rstlint.toml", quiet),
        ("a/.rstlint.toml", ""),
        ("a/x.rst", BROKEN),
        ("x.rst", BROKEN),
    ]);
    assert_eq!(paths(&project.findings(&[])), ["a/x.rst"]);
    assert_eq!(paths(&project.findings(&["--isolated"])), ["a/x.rst", "x.rst"]);
    assert!(project.findings(&["--config", ".rstlint.toml"]).is_empty());
    assert_eq!(project.findings(&["--set", "lint.ignore=[]"]).len(), 2);
}

#[test]
fn output_is_the_same_for_any_number_of_threads() {
    let project = Project::new(&[]);
    (0..40).for_each(|number| project.write(&format!("{number}.rst"), BROKEN.repeat(number)));
    let (one, many) = (project.rstlint(&["--threads", "1"]), project.rstlint(&["--threads", "7"]));
    assert_eq!(one.status, 1);
    assert_eq!(one.stdout, many.stdout);
}

#[test]
fn the_example_configuration_is_valid_with_every_setting_switched_on() {
    let example = fs::read_to_string(repository().join(".rstlint.toml.example")).unwrap();
    rstlint::Settings::from_toml(&example).unwrap();
    // Prose is behind `# `, and a setting behind a bare `#`.
    let switched_on = example
        .lines()
        .map(|line| line.strip_prefix('#').filter(|rest| !rest.starts_with(' ')).unwrap_or(line));
    let switched_on = switched_on.collect::<Vec<_>>().join("\n");
    assert_ne!(switched_on, example.trim_end());
    rstlint::Settings::from_toml(&switched_on).unwrap();
}
