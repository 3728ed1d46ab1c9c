//! Runs the examples on the pages in `rules/`.
//!
//! A literal block after a paragraph that starts with "Wrong" or "Right" is linted as `index.rst`,
//! or as `mill.py` if it starts with `def`.
//! One after a paragraph that starts with "With" and names a file in double backticks is that file.
//! `<U+00A0>` stands for a character that cannot be shown, and `<EOF>` for the end of the file.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use regex::{Captures, Regex};
use rstlint::{Node, Settings};

use crate::support::{Project, repository};

#[test]
fn rules_and_pages_pair_up() {
    let names = pages().into_iter().map(|(name, _)| name);
    assert_eq!(names.collect::<BTreeSet<_>>(), rule_names());
    for (name, path) in pages() {
        let title = format!("{name}\n{}\n\n", "=".repeat(name.len()));
        assert!(fs::read_to_string(path).unwrap().starts_with(&title), "{name}: wrong title");
    }
}

#[test]
fn each_page_has_a_wrong_example_that_its_rule_finds_and_a_right_one_that_is_clean() {
    let mut faults = Vec::new();
    for (rule, path) in pages() {
        // Its example runs `sh`.
        if rule == "rejected-code" && !cfg!(unix) {
            continue;
        }
        let page =
            rstlint::doctree(&path, &fs::read_to_string(&path).unwrap(), &Settings::default());
        let project = Project::new(&[]);
        let (mut wrong, mut right) = (0, 0);
        for pair in page.children().windows(2).filter(|pair| pair[1].tag() == "literal_block") {
            let (caption, example) = (text(&pair[0]), file_text(&text(&pair[1])));
            if caption.starts_with("With") {
                let name = pair[0].children().iter().find(|node| node.tag() == "literal");
                project.write(&text(name.unwrap()), example);
            } else if caption.starts_with("Wrong") || caption.starts_with("Right") {
                let file = if example.starts_with("def ") { "mill.py" } else { "index.rst" };
                project.write(file, &example);
                let is_right = caption.starts_with("Right");
                let findings = lint(&project, &["--extend-select", &rule, file]);
                let holds =
                    if is_right { findings.is_empty() } else { has(&project, &rule, &findings) };
                if !holds {
                    faults.push(format!("{rule}: {caption}\n{example}gives {findings:?}"));
                }
                *(if is_right { &mut right } else { &mut wrong }) += 1;
            }
        }
        if wrong == 0 || right == 0 {
            faults.push(format!("{rule}: needs a wrong and a right example"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn the_manual_shows_its_example_of_a_rule_as_it_is() {
    let read = |path: &str| fs::read_to_string(repository().join(path)).unwrap();
    let words = |text: String| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let manual = words(read("docs/adding-a-rule.rst"));
    for path in ["src/lint/rules/missing_alt.rs", "rules/missing-alt.rst"] {
        assert!(manual.contains(&words(read(path))), "{path} has changed");
    }
}

#[test]
fn settings_that_the_caller_deserializes_select_rules_by_name() {
    let settings = serde_json::from_str(r#"{"lint": {"select": ["missing-alt"]}}"#).unwrap();
    let diagnostics = rstlint::lint("page.rst", ".. image:: mill.png\n", &settings);
    assert_eq!(Vec::from_iter(diagnostics.iter().map(|found| found.rule())), ["missing-alt"]);
}

/// The names of the built-in rules, as the program lists them.
pub fn rule_names() -> BTreeSet<String> {
    let list = Project::new(&[]).rstlint(&["--isolated", "--list-rules"]).stdout;
    list.lines().map(|line| line.split(' ').next().unwrap().to_owned()).collect()
}

fn pages() -> Vec<(String, PathBuf)> {
    let paths =
        fs::read_dir(repository().join("rules")).unwrap().map(|entry| entry.unwrap().path());
    paths.map(|path| (path.file_stem().unwrap().to_str().unwrap().to_owned(), path)).collect()
}

fn lint(project: &Project, selection: &[&str]) -> Vec<String> {
    project.findings(&[selection, &["--run-commands"]].concat())
}

fn has(project: &Project, rule: &str, findings: &[String]) -> bool {
    match rule {
        // Its findings bear the names of the patterns.
        "house-rule" => lint(project, &["--ignore", rule, "index.rst"]).len() < findings.len(),
        _ => findings.iter().any(|finding| finding.ends_with(&format!("[{rule}]"))),
    }
}

fn text(node: &Node) -> String {
    node.text().map_or_else(|| node.children().iter().map(text).collect(), str::to_owned)
}

fn file_text(example: &str) -> String {
    let text = with_characters(example);
    text.strip_suffix("<EOF>").map_or_else(|| format!("{text}\n"), str::to_owned)
}

pub fn with_characters(example: &str) -> String {
    let character = |code: &Captures| {
        char::from_u32(u32::from_str_radix(&code[1], 16).unwrap()).unwrap().to_string()
    };
    Regex::new("<U\\+([0-9A-F]{4,6})>").unwrap().replace_all(example, character).into_owned()
}
