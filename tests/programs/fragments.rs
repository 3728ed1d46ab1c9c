//! Files that others include.

use crate::support::{Project, RSTLINT, run, with_slashes};

const NONE: [&str; 0] = [];
const HOST: &str = ".. include:: parts/salt.rst\n\n.. |salt| replace:: sea salt\n";

fn repository(files: &[(&str, &str)]) -> Project {
    Project::new(&[&[(".git/HEAD", "")], files].concat())
}

#[test]
fn a_fragment_gets_its_findings_once_whatever_is_named() {
    let project = repository(&[("main.rst", HOST), ("parts/salt.rst", "|salt| and |pepper|\n")]);
    for named in [".", "main.rst", "parts/salt.rst"] {
        assert_eq!(
            project.findings(&[named]),
            ["parts/salt.rst:1:12: error[undefined-substitution]"]
        );
    }
}

#[test]
fn a_fragment_is_judged_in_the_outermost_document() {
    let inner = [("parts/salt.rst", ".. include:: fine.rst\n"), ("parts/fine.rst", "|salt|\n")];
    let project = repository(&[("main.rst", HOST), inner[0], inner[1]]);
    assert_eq!(project.findings(&[]), NONE);
}

#[test]
fn the_part_of_a_file_that_is_not_included_is_judged_by_itself() {
    let host = ".. |salt| replace:: salt\n.. include:: a.rst\n   :start-after: cut\n";
    let project = repository(&[("main.rst", host), ("a.rst", "|salt|\n\n.. cut\n\n|salt|\n")]);
    assert_eq!(project.findings(&[]), ["a.rst:1:1: error[undefined-substitution]"]);
}

#[test]
fn standard_input_stands_in_for_the_saved_fragment() {
    let project = repository(&[("main.rst", HOST), ("parts/salt.rst", "|pepper|\n")]);
    let arguments = ["--output-format", "concise", "--stdin-filename", "parts/salt.rst"];
    let output = run(RSTLINT, &project.path(""), &arguments, b"|salt|\n|thyme|\n");
    assert_eq!(output.stdout.lines().count(), 1, "{output:?}");
    assert!(with_slashes(&output.stdout).starts_with("parts/salt.rst:2:1: error"), "{output:?}");
}

#[test]
fn the_paths_in_a_fragment_start_at_the_sphinx_page() {
    let project = repository(&[
        ("docs/conf.py", ""),
        ("docs/index.rst", ".. include:: ../NEWS.rst\n"),
        ("docs/loaf.png", ""),
        ("NEWS.rst", ".. image:: loaf.png\n\n:doc:`index`, :doc:`nowhere`\n"),
    ]);
    for named in [".", "NEWS.rst"] {
        assert_eq!(project.findings(&[named]), ["NEWS.rst:3:21: error[unknown-document]"]);
    }
}

#[test]
fn a_fragment_that_sphinx_also_builds_must_stand_alone() {
    let project =
        repository(&[("conf.py", ""), ("index.rst", HOST), ("parts/salt.rst", "|salt|\n")]);
    assert_eq!(project.findings(&[]), ["parts/salt.rst:1:1: error[undefined-substitution]"]);
    project.write("conf.py", "exclude_patterns = ['parts']");
    assert_eq!(project.findings(&[]), NONE);
}

#[test]
fn a_file_outside_the_repository_is_never_quoted() {
    let project = Project::new(&[
        ("private.txt", "The hunter2_ word.\n\n.. _hunter3: https://example.org\n"),
        ("inner/.git/HEAD", ""),
        ("inner/a.rst", "Text.\n\n.. include:: ../private.txt\n"),
    ]);
    assert_eq!(project.findings(&["inner"]), ["inner/a.rst:3:14: error[unknown-target]"]);
    assert!(!project.rstlint(&["inner"]).stdout.contains("hunter"));
}

#[cfg(unix)]
#[test]
fn a_link_out_of_the_repository_is_not_followed() {
    let project = Project::new(&[("private.txt", "hunter2_\n"), ("inner/.git/HEAD", "")]);
    std::os::unix::fs::symlink("../private.txt", project.path("inner/a.rst")).unwrap();
    assert_eq!(project.findings(&["inner"]), NONE);
    project.write("inner/b.rst", ".. include:: a.rst\n");
    assert!(!project.rstlint(&["inner"]).stdout.contains("hunter"));
}
