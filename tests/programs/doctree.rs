//! The trees of the inputs in `tests/cases/doctree`, which `scripts/compare_docutils.py` confirms.

use serde_json::{Value, json};

use crate::support::{Project, RSTLINT, check_cases};

#[test]
fn each_input_gives_its_expected_tree() {
    check_cases("doctree", "tree", RSTLINT, &["--doctree", "pseudoxml"]);
}

#[test]
fn a_node_in_json_has_its_position_and_the_path_of_an_included_file() {
    let project =
        Project::new(&[("page.rst", "Text.\n\n.. include:: part.inc\n"), ("part.inc", "é *b*\n")]);
    let tree: Value =
        serde_json::from_str(&project.rstlint(&["--doctree", "json", "page.rst"]).stdout).unwrap();
    let emphasis = &tree["children"][1]["children"][1];
    assert_eq!((&emphasis["type"], &emphasis["path"]), (&json!("emphasis"), &json!("part.inc")));
    assert_eq!(emphasis["start"], json!({"line": 1, "column": 3}));
    assert_eq!(emphasis["end"], json!({"line": 1, "column": 6}));
}
