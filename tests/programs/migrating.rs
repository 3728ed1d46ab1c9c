//! Moving over from doc8, rstcheck and sphinx-lint.

use std::fs;

use toml::{Table, toml};

use crate::rule_pages::rule_names;
use crate::support::{Project, repository};

/// What `--init` prints, once it is known to be a configuration that works.
fn init(files: &[(&str, &str)]) -> String {
    let project = Project::new(files);
    let output = project.rstlint(&["--init"]);
    assert_eq!(output.status, 0, "{output:?}");
    project.write(".rstlint.toml", &output.stdout);
    assert_eq!(project.rstlint(&["--show-settings"]).status, 0, "{}", output.stdout);
    output.stdout
}

#[test]
fn a_project_without_other_tools_gets_the_defaults() {
    let printed = init(&[("setup.cfg", "[flake8]\nignore = E1\n")]);
    let defaults = toml! { line-width = 79  [lint] select = ["markup", "suspicious"] };
    assert_eq!(printed.parse::<Table>().unwrap(), defaults);
}

#[test]
fn doc8_settings_are_carried_over_from_each_of_its_files() {
    let ini = "\
[other]
ignore = D001

[doc8]
# A remark.
max-line-length = 100
ignore: D002, D004
ignore-path = ./build,
    *.egg-info
ignore-path-errors = docs/old.rst;D000;D001
file-encoding = utf-8
";
    let pyproject = r#"
[tool.doc8]
max_line_length = 100
ignore = ["D002", "D004"]
ignore-path = ["./build", "*.egg-info"]
ignore-path-errors = ["docs/old.rst;D000;D001"]
file-encoding = "utf-8"
"#;
    let expected = toml! {
        line-width = 100
        exclude = ["/build", "/*.egg-info"]
        [docutils]
        input-encoding = "utf-8"
        [lint]
        extend-select = ["line-too-long", "tab-character", "missing-final-newline"]
        per-file-ignores = { "/docs/old.rst" = ["markup", "line-too-long"] }
    };
    let inis = ["doc8.ini", ".config/doc8.ini", "tox.ini", "pep8.ini", "setup.cfg"]
        .map(|name| (name, ini));
    for file in inis.into_iter().chain([("pyproject.toml", pyproject)]) {
        let printed = init(&[file]);
        assert_eq!(printed.parse::<Table>().unwrap(), expected, "{}", file.0);
        assert!(!printed.contains("Not carried over"), "{printed}");
    }
}

#[test]
fn rstcheck_settings_are_carried_over_from_each_of_its_files() {
    let ini = "[rstcheck]\nignore_directives=\n  card,\n  sql\nignore_roles=issue\nignore_substitutions=year\nignore_languages=json,cpp\nreport_level=WARNING\n";
    let pyproject = "[tool.rstcheck]\nignore_directives = ['card', 'sql']\nignore_roles = ['issue']\nignore_substitutions = ['year']\nignore_languages = ['json', 'cpp']\n";
    let expected = toml! {
        [lint]
        extend-select = ["code"]
        ignore = ["invalid-json"]
        [names]
        directives = { card = "verbatim", sql = "verbatim" }
        roles = ["issue"]
        substitutions = ["year"]
    };
    for file in [(".rstcheck.cfg", ini), ("setup.cfg", ini), ("pyproject.toml", pyproject)] {
        let printed = init(&[file]);
        assert_eq!(printed.parse::<Table>().unwrap(), expected, "{}", file.0);
        assert!(printed.contains("# bash = [\"bash\", \"-n\"]") && !printed.contains("cpp"));
    }
}

#[test]
fn what_cannot_be_carried_over_is_named() {
    let printed = init(&[
        ("tox.ini", "[doc8]\nverbose = 1\nignore = X999\nfile-encoding = runes\n"),
        (
            "setup.cfg",
            "[doc8]\nsphinx = 0\n[rstcheck]\nignore_messages = (a|\n  b)\nignore_directives = toctree\n",
        ),
        ("docs/conf.py", ""),
        ("docs/.rstcheck.cfg", "[rstcheck]\n"),
    ]);
    let notes = printed.split_once("# Not carried over:").unwrap().1.split("\n\n").next().unwrap();
    for name in
        ["verbose", "X999", "runes", "in setup.cfg", "ignore_messages", "toctree", ".rstcheck.cfg"]
    {
        assert!(notes.contains(name), "{name} is not in {printed}");
    }
}

#[test]
fn every_rule_that_the_manual_maps_a_check_to_exists() {
    let page = fs::read_to_string(repository().join("docs/migrating.rst")).unwrap();
    let tables: Vec<_> = page.split("\n\n").filter(|block| block.contains("Our rules")).collect();
    assert_eq!(tables.len(), 3);
    let rules = rule_names();
    let named = tables.iter().flat_map(|table| table.split("``").skip(1).step_by(2));
    let unknown: Vec<_> = named.filter(|&name| name != "markup" && !rules.contains(name)).collect();
    assert!(unknown.is_empty(), "{unknown:?}");
}
