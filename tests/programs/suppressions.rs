//! Suppression comments, ours and rstcheck's.

use crate::support::Project;

/// The findings in one page, each as `line rule`.
fn found(text: &str, arguments: &[&str]) -> Vec<String> {
    let findings = Project::new(&[("page.rst", text)]).findings(arguments);
    let brief = |finding: &String| {
        let rule = finding.split(['[', ']']).nth(1).unwrap();
        format!("{} {rule}", finding.split(':').nth(1).unwrap())
    };
    findings.iter().map(brief).collect()
}

#[test]
fn ignore_covers_the_named_rules_in_the_next_block_alone() {
    let text = ".. rstlint: ignore unknown-target\n\n- a_\n- b_ :odd:`x`\n\nc_\n";
    assert_eq!(found(text, &[]), ["4 unknown-role", "6 unknown-target"]);
}

#[test]
fn rules_and_a_reason_may_run_over_lines() {
    let text = ".. rstlint: ignore unknown-target,\n   unknown-role -- both come from\n   elsewhere\n\na_ :odd:`x`\n";
    assert!(found(text, &[]).is_empty());
}

#[test]
fn comments_in_a_row_share_their_block() {
    let text =
        ".. rstlint: ignore unknown-target\n.. rstlint: ignore unknown-role\n\na_ :odd:`x`\n\nb_\n";
    assert_eq!(found(text, &[]), ["6 unknown-target"]);
}

#[test]
fn the_next_block_takes_in_what_no_comment_can_precede() {
    let literal = ".. rstlint: ignore tab-character\n\nCode::\n\n\tindented\n\nA\ttab.\n";
    assert_eq!(found(literal, &["--select", "tab-character"]), ["7 tab-character"]);
    let touching = ".. rstlint: ignore\n\nOne\ntwo\n   three\n";
    assert!(found(touching, &[]).is_empty());
}

#[test]
fn a_comment_in_a_cell_leaves_the_neighbouring_cell_alone() {
    let text = "\
+----+---------------------+----+
| a_ | .. rstlint: ignore  | d_ |
|    |                     |    |
| b_ | c_                  | e_ |
|    | c_                  |    |
+----+---------------------+----+
";
    let findings = Project::new(&[("page.rst", text)]).findings(&[]);
    let places: Vec<_> =
        findings.iter().map(|finding| finding.split(": ").next().unwrap()).collect();
    assert_eq!(places, ["page.rst:2:3", "page.rst:2:30", "page.rst:4:3", "page.rst:4:30"]);
}

#[test]
fn a_stretch_runs_from_off_to_on_across_containers() {
    let text =
        "a_\n\n.. note::\n\n   b_\n\n   .. rstlint: off\n\n   c_\n\nd_\n\n.. rstlint: on\n\ne_\n";
    assert_eq!(found(text, &[]), ["1 unknown-target", "5 unknown-target", "15 unknown-target"]);
}

#[test]
fn on_may_name_some_of_the_rules_that_are_off() {
    let text = ".. rstlint: off\n\na_\n\n.. rstlint: on unknown-target\n\nb_ :odd:`x`\n";
    assert_eq!(found(text, &[]), ["7 unknown-target"]);
}

#[test]
fn ignore_file_holds_wherever_it_stands() {
    assert_eq!(
        found("a_ :odd:`x`\n\n.. rstlint: ignore-file unknown-target\n", &[]),
        ["1 unknown-role"]
    );
    assert!(found("a_ :odd:`x`\n\n.. rstlint: ignore-file\n", &[]).is_empty());
}

#[test]
fn comments_reach_into_included_files_and_never_out_of_them() {
    let page = ".. rstlint: ignore unknown-target\n.. include:: a.inc\n\n.. include:: b.inc\n\n.. include:: c.inc\n\nlast_\n";
    let project = Project::new(&[
        ("page.rst", page),
        ("a.inc", "a_\n"),
        ("b.inc", "first_\n\n.. rstlint: off\n\nb_\n"),
        ("c.inc", ".. rstlint: ignore-file\n\nc_\n"),
    ]);
    assert_eq!(
        project.findings(&[]),
        ["b.inc:1:1: error[unknown-target]", "page.rst:8:1: error[unknown-target]"]
    );
}

#[test]
fn ignore_file_holds_for_an_included_part_that_leaves_it_out() {
    let project = Project::new(&[
        ("page.rst", ".. include:: a.inc\n   :start-after: cut\n"),
        ("a.inc", ".. rstlint: ignore-file unknown-target\n\n.. cut\n\na_\n"),
    ]);
    assert!(project.findings(&[]).is_empty());
}

#[test]
fn a_comment_that_only_one_includer_needs_is_not_unused() {
    let project = Project::new(&[
        ("a.rst", ".. include:: part.rst\n"),
        ("b.rst", ".. _site: https://example.org\n.. include:: part.rst\n"),
        ("part.rst", ".. rstlint: ignore unknown-target\n\nsite_\n"),
    ]);
    assert!(project.findings(&[]).is_empty());
}

#[test]
fn a_comment_shown_as_code_suppresses_nothing() {
    assert_eq!(found("Write::\n\n   .. rstlint: ignore-file\n\na_\n", &[]), ["5 unknown-target"]);
}

#[test]
fn only_rules_that_ran_can_be_suppressed_in_vain() {
    let text = ".. rstlint: ignore unknown-target, unknown-role, line-too-long\n\na_\n";
    let findings = Project::new(&[("page.rst", text)]).findings(&[]);
    assert_eq!(findings, ["page.rst:1:36: warning[unused-suppression]"]);
    assert!(found(".. rstlint: ignore\n\na_\n", &["--select", "unused-suppression"]).is_empty());
}

#[test]
fn comments_that_cover_or_end_nothing_are_unused() {
    assert_eq!(found("Text.\n\n.. rstlint: ignore\n", &[]), ["3 unused-suppression"]);
    assert_eq!(found("Text.\n\n.. rstlint: on\n", &[]), ["3 unused-suppression"]);
}

#[test]
fn a_malformed_comment_is_reported_once_and_suppresses_nothing() {
    for comment in [
        "rstlint:",
        "rstlint:: ignore unknown-target",
        "rstlint: ignor unknown-target",
        "rstlint: ignore unknown-targt",
        "rstlint: ignore unknown-target because",
        "rstlint: ignore ,",
        "rstlint ignore unknown-target",
    ] {
        let text = format!(".. {comment}\n\na_\n");
        assert_eq!(found(&text, &[]), ["1 malformed-suppression", "3 unknown-target"], "{comment}");
    }
    assert_eq!(found(".. rstlint: off\n\n   A quote.\n", &[]), ["3 malformed-suppression"]);
    assert!(found(".. rstlint checks this page.\n", &[]).is_empty());
}

#[test]
fn a_second_colon_is_removed() {
    let project = Project::new(&[("page.rst", ".. rstlint:: ignore\n\na_\n")]);
    assert_eq!(project.rstlint(&["--fix"]).status, 0);
    assert_eq!(project.read("page.rst"), ".. rstlint: ignore\n\na_\n");
}

#[test]
fn rstcheck_comments_ignore_the_names_that_they_list() {
    let text = "\
.. rstcheck: ignore-directives=card, note
.. rstcheck: ignore-roles=key
.. rstcheck: ignore-substitutions=year

.. card:: A

.. note:: a_

:key:`x` |year|

:odd:`x` |day|

.. odd::
";
    assert_eq!(
        found(text, &[]),
        ["11 unknown-role", "11 undefined-substitution", "13 unknown-directive"]
    );
}

#[test]
fn rstcheck_comments_spare_languages_and_single_blocks() {
    let text = "\
.. rstcheck: ignore-languages=json

.. code:: json

   {

.. rstcheck: ignore-next-code-block
.. code:: python

   def

.. code:: python

   def
";
    assert_eq!(found(text, &["--extend-select", "code"]), ["14 invalid-python"]);
}
