//! Runs the examples on the pages in `rules/`.
//!
//! A literal block after a paragraph that starts with "Wrong" or "Right" is linted as `index.rst`.
//! One after a paragraph that starts with "With" and names a file in double backticks is that file.
//! `<U+00A0>` stands for a character that cannot be shown.

use std::fs;

use regex::{Captures, Regex};
use rstlint::{Node, Settings};

use crate::support::{Project, repository};

#[test]
fn each_page_has_a_wrong_example_that_its_rule_finds_and_a_right_one_that_is_clean() {
    let mut faults = Vec::new();
    for entry in fs::read_dir(repository().join("rules")).unwrap() {
        let path = entry.unwrap().path();
        let rule = path.file_stem().unwrap().to_str().unwrap();
        let page =
            rstlint::doctree(&path, &fs::read_to_string(&path).unwrap(), &Settings::default());
        let project = Project::new(&[]);
        let (mut wrong, mut right) = (0, 0);
        for pair in page.children().windows(2).filter(|pair| pair[1].tag() == "literal_block") {
            let (caption, example) = (text(&pair[0]), with_characters(&text(&pair[1])) + "\n");
            if caption.starts_with("With") {
                project.write(
                    &text(pair[0].children().iter().find(|node| node.tag() == "literal").unwrap()),
                    example,
                );
            } else if caption.starts_with("Wrong") || caption.starts_with("Right") {
                project.write("index.rst", &example);
                let findings = project.findings(&["--extend-select", rule, "index.rst"]);
                let is_right = caption.starts_with("Right");
                let is_found =
                    findings.iter().any(|finding| finding.ends_with(&format!("[{rule}]")));
                if if is_right { !findings.is_empty() } else { !is_found } {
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

fn text(node: &Node) -> String {
    node.text().map_or_else(|| node.children().iter().map(text).collect(), str::to_owned)
}

pub fn with_characters(example: &str) -> String {
    let character = |code: &Captures| {
        char::from_u32(u32::from_str_radix(&code[1], 16).unwrap()).unwrap().to_string()
    };
    Regex::new("<U\\+([0-9A-F]{4,6})>").unwrap().replace_all(example, character).into_owned()
}
