//! `--fix`, `--unsafe-fixes` and `--diff`.

use crate::support::{Project, RSTLINT, run};

const WRONG: &str = "You need:\n- rye\n";
const RIGHT: &str = "You need:\n\n- rye\n";

fn fixed(text: &str) -> String {
    let project = Project::new(&[("page.rst", text)]);
    project.rstlint(&["--fix", "--unsafe-fixes"]);
    project.read("page.rst")
}

#[test]
fn the_closing_line_says_what_was_fixed_and_what_could_be() {
    let project = Project::new(&[("page.rst", &format!("{WRONG}\n## Bread\n"))]);
    let closing = |flags: &[&str]| project.rstlint(flags).stderr;
    assert_eq!(
        closing(&[]),
        "Checked 1 file: 2 warnings. --fix would mend 1. --unsafe-fixes would mend 1 more.\n"
    );
    assert_eq!(
        closing(&["--fix"]),
        "Checked 1 file: 1 warning. Fixed 1 finding. --fix --unsafe-fixes would mend 1.\n"
    );
    assert_eq!(project.read("page.rst"), format!("{RIGHT}\n## Bread\n"));
    assert_eq!(project.rstlint(&["--fix", "--unsafe-fixes"]).status, 0);
    assert_eq!(project.read("page.rst"), format!("{RIGHT}\nBread\n-----\n"));
}

#[test]
fn a_diff_writes_nothing() {
    let project = Project::new(&[("page.rst", WRONG), ("right.rst", RIGHT)]);
    let output = project.rstlint(&["--diff"]);
    assert!(output.stdout.ends_with(" You need:\n+\n - rye\n"), "{}", output.stdout);
    assert_eq!((output.status, project.read("page.rst").as_str()), (1, WRONG));
    assert_eq!(project.rstlint(&["--diff", "right.rst"]).status, 0);
}

#[test]
fn standard_input_is_fixed_to_standard_output_and_findings_move_aside() {
    let project = Project::new(&[]);
    let filter = |text: &str| run(RSTLINT, &project.path(""), &["--fix", "-"], text.as_bytes());
    let output = filter(&format!("{WRONG}\nSee nowhere_.\n"));
    assert_eq!((output.status, output.stdout), (1, format!("{RIGHT}\nSee nowhere_.\n")));
    assert!(output.stderr.contains("unknown-target"));
    assert_eq!(filter(RIGHT).stdout, RIGHT);
}

#[test]
fn new_lines_get_the_line_ends_and_tabs_of_their_neighbours() {
    assert_eq!(
        fixed("\u{feff}Text. \r\n\r\n\t```sh\r\n\tmake\r\n\t```\r\n\r\n\tYou need:\r\n\t- rye"),
        "\u{feff}Text. \r\n\r\n\t.. code-block:: sh\r\n\r\n\t   make\r\n\r\n\tYou need:\r\n\r\n\t- rye"
    );
}

#[test]
fn a_tab_that_the_margin_cuts_through_keeps_its_width() {
    assert_eq!(fixed("1. Flour\n\t2. Salt\n"), "1. Flour\n\n   2. Salt\n");
}

#[test]
fn a_cell_with_room_changes_nothing_else_in_its_table() {
    let table =
        |text| format!("+----+------------------+\n| 面 | {text} |\n+----+------------------+\n");
    assert_eq!(fixed(&table("..note:: Hot.   ")), table(".. note:: Hot.  "));
}

#[test]
fn a_growing_cell_moves_the_cells_that_span_it_without_tearing_them() {
    let old = "\
+-------+-----------+
| Spans | You need: |
| two   | - rye     |
| rows  +-----------+
| here. | ..tip:: A |
+-------+-----------+
| Both columns.     |
+-------------------+
";
    let new = "\
+-------+------------+
| Spans | You need:  |
| two   |            |
| rows  | - rye      |
| here. +------------+
|       | .. tip:: A |
+-------+------------+
| Both columns.      |
+--------------------+
";
    assert_eq!(fixed(old), new);
}

#[test]
fn a_simple_table_is_widened_except_in_its_last_column() {
    assert_eq!(
        fixed("=========  ===\n..tip:: A  rye\noat\t   ..tip:: B\n=========  ===\n"),
        "==========  ===\n.. tip:: A  rye\noat         .. tip:: B\n==========  ===\n"
    );
}

#[test]
fn a_csv_cell_keeps_its_own_quotes_and_escapes() {
    let table = |cells| format!(".. csv-table::\n   :quote: '\n\n   {cells}\n");
    assert_eq!(
        fixed(&table("'..tip:: It''s hot', ..tip:: B")),
        table("'.. tip:: It''s hot', .. tip:: B")
    );
}

#[test]
fn an_underline_grows_with_its_title() {
    assert_eq!(
        fixed("A `map<https://example.org>`_\n=============================\n"),
        "A `map <https://example.org>`_\n==============================\n"
    );
}

#[test]
fn every_finding_in_a_big_table_is_fixed() {
    let table = |text: &str| {
        let border = format!("+{}+\n", "-".repeat(text.len() + 2));
        format!("{border}{}", format!("| {text} |\n{border}").repeat(1000))
    };
    assert!(fixed(&table("..tip:: A")) == table(".. tip:: A"));
}

#[test]
fn a_fix_that_would_bring_an_error_is_held_back_even_if_that_rule_is_off() {
    let page = |list| format!("{list}\n..  image: a.png\n    :width: wide\n\n{list}");
    for flags in [&["--fix"][..], &["--fix", "--select", "suspicious"]] {
        let project = Project::new(&[("page.rst", &page(WRONG))]);
        let output = project.rstlint(flags);
        assert_eq!(project.read("page.rst"), page(RIGHT));
        assert!(
            output.stderr.ends_with("Fixed 2 findings. Held back the fix for 1.\n"),
            "{}",
            output.stderr
        );
    }
}

#[test]
fn a_file_that_several_documents_include_is_fixed_once() {
    let includer = ".. include:: part.inc\n";
    let project = Project::new(&[("a.rst", includer), ("b.rst", includer), ("part.inc", WRONG)]);
    let output = project.rstlint(&["--fix"]);
    assert_eq!(output.stderr, "Checked 2 files: no findings. Fixed 1 finding.\n");
    assert_eq!(project.read("part.inc"), RIGHT);
}

#[test]
fn a_fix_is_not_held_back_for_its_like_at_the_same_place_in_another_file() {
    let project = Project::new(&[
        ("conf.py", "project = 'x'\n"),
        ("index.rst", ".. include:: a.inc\n\n.. include:: b.inc\n\n.. toctree::\n\n   other\n"),
        ("other.rst", ".. _elsewhere:\n\nOther\n=====\n"),
        ("a.inc", "See :pep`8`.\n"),
        ("b.inc", "See :ref`elsewhere`.\n"),
    ]);
    assert_eq!(project.rstlint(&["--fix"]).status, 0);
    assert_eq!(project.read("a.inc"), "See :pep:`8`.\n");
    assert_eq!(project.read("b.inc"), "See :ref:`elsewhere`.\n");
}

#[test]
fn an_included_file_outside_the_repository_is_not_written() {
    let project = Project::new(&[
        ("checkout/.git/HEAD", ""),
        ("checkout/page.rst", ".. include:: ../outside.inc\n"),
        ("outside.inc", WRONG),
    ]);
    project.rstlint(&["--fix", "checkout"]);
    assert_eq!(project.read("outside.inc"), WRONG);
}

#[test]
fn a_fix_that_only_pushes_its_finding_along_is_held_back() {
    let text = "-a  1. rye\n    and salt\n";
    assert_eq!(fixed(text), text);
}

#[test]
fn fixes_that_undo_each_other_come_to_rest() {
    let project = Project::new(&[("page.rst", " \n`a \na`\n`-``a``\n `a")]);
    let flags = ["--select", "all", "--unsafe-fixes"];
    project.rstlint(&[&flags[..], &["--fix"]].concat());
    assert_eq!(project.rstlint(&[&flags[..], &["--diff"]].concat()).stdout, "");
}
