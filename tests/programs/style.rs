//! The `style` rules, and house rules.

use crate::support::{Project, RSTLINT, check_cases};

const CONCISE: [&str; 2] = ["--output-format", "concise"];

const HOUSE_RULES: &str = r#"
[[lint.patterns]]
name = "product-name"
match = '(?i)\bgithub\b'
replace = "GitHub"

[[lint.patterns]]
name = "wordy"
match = 'in order to (\w+)'
replace = "to $1"
message = "say it in fewer words"
"#;

fn fixed(text: &str, rules: &str) -> String {
    let project = Project::new(&[("page.rst", text), (".rstlint.toml", HOUSE_RULES)]);
    let output = project.rstlint(&["--fix", "--unsafe-fixes", "--select", rules]);
    assert_eq!(output.status, 0, "{output:?}");
    project.read("page.rst")
}

#[test]
fn each_page_gets_its_expected_notes() {
    check_cases("style", "txt", RSTLINT, &CONCISE);
}

#[test]
fn white_space_is_mended_in_one_run() {
    assert_eq!(
        fixed("Term \t\r\n\ta\tb\r\n  \r\nEnd. ", "style"),
        "Term\n        a       b\n\nEnd.\n"
    );
    assert_eq!(fixed("One\rtwo\r", "carriage-return"), "One\ntwo\n");
    assert_eq!(fixed("- One\r\n  two", "missing-final-newline"), "- One\r\n  two\r\n");
}

#[test]
fn white_space_is_found_in_the_included_part_of_a_file() {
    let project = Project::new(&[
        ("page.rst", "a\tb\n\n.. include:: a.inc\n   :start-after: from\n   :end-before: until\n"),
        ("a.inc", "x \nfrom\n\none\ttwo \nthree until \nlast"),
    ]);
    let expected = [
        "a.inc:4:4: info[tab-character]",
        "a.inc:4:8: info[trailing-space]",
        "page.rst:1:2: info[tab-character]",
    ];
    assert_eq!(project.findings(&["--select", "style"]), expected);
}

#[test]
fn in_sphinx_a_label_is_never_unused_and_an_unused_footnote_is_reported_once() {
    let page = ".. _label:\n\nMill\n====\n\n.. _site: https://example.org\n.. [1] Old.\n";
    let project = Project::new(&[("index.rst", page), ("conf.py", "")]);
    let expected = ["index.rst:6:1: info[unused-target]", "index.rst:7:5: error[uncited-footnote]"];
    assert_eq!(project.findings(&["--extend-select", "style"]), expected);
}

#[test]
fn the_default_role_becomes_a_literal() {
    assert_eq!(fixed("Call `grind` now.\n", "default-role"), "Call ``grind`` now.\n");
}

#[test]
fn house_rules_see_prose_and_neither_code_nor_addresses() {
    let page = "\
Github, *Github* and `Github <https://example.org/Github>`__, but GitHub,
``Github``, :code:`Github`, https://github.com and github.com/mill::

   Github

.. parsed-literal:: Github

.. Github
";
    let project = Project::new(&[("page.rst", page), (".rstlint.toml", HOUSE_RULES)]);
    let expected = [1, 10, 23].map(|column| format!("page.rst:1:{column}: info[product-name]"));
    assert_eq!(project.findings(&[]), expected);
}

#[test]
fn house_rules_match_and_mend_across_line_breaks() {
    assert_eq!(fixed("- Turn it in\n  order to grind.\n", "wordy"), "- Turn it to\n  grind.\n");
}

#[test]
fn a_house_rule_is_controlled_by_its_own_name() {
    let page = "Github\n\nin order to go\n\n.. rstlint: ignore product-name\n\nGithub\n";
    let settings = format!("[lint]\nseverity.wordy = 'error'\n{HOUSE_RULES}");
    let project = Project::new(&[("page.rst", page), (".rstlint.toml", &settings)]);
    let (product, wordy) = ("page.rst:1:1: info[product-name]", "page.rst:3:1: error[wordy]");
    assert_eq!(project.findings(&[]), [product, wordy]);
    assert_eq!(project.findings(&["--select", "wordy"]), [wordy]);
    assert_eq!(project.findings(&["--ignore", "wordy"]), [product]);
    assert!(project.findings(&["--select", "markup"]).is_empty());
    assert!(project.rstlint(&["--explain", "wordy"]).stdout.contains("fewer words"));
}

#[test]
fn a_faulty_house_rule_is_refused_with_its_line() {
    for (table, place) in
        [("name = 'style'\nmatch = 'x'", ":2:8:"), ("name = 'own'\nmatch = '('", ":3:9:")]
    {
        let settings = format!("[[lint.patterns]]\n{table}");
        let output = Project::new(&[("page.rst", ""), (".rstlint.toml", &settings)]).rstlint(&[]);
        assert!(output.status == 2 && output.stderr.contains(place), "{output:?}");
    }
}
