//! The manual keeps up with the programs.

use std::collections::BTreeSet;
use std::fs;

use regex::Regex;
use serde_json::Value;

use crate::support::{Project, repository};

fn read(path: &str) -> String {
    fs::read_to_string(repository().join(path)).unwrap()
}

#[test]
fn the_reference_lists_every_setting_and_no_other() {
    let Value::Object(top) = serde_json::to_value(rstlint::Settings::default()).unwrap() else {
        panic!()
    };
    let mut settings = BTreeSet::new();
    for (key, value) in &top {
        match value {
            Value::Object(table) => {
                settings.extend(table.keys().map(|inner| (key.as_str(), inner.as_str())))
            }
            _ => _ = settings.insert(("", key)),
        }
    }
    let (page, mut table, mut listed) = (read("docs/settings.rst"), "", BTreeSet::new());
    for found in
        Regex::new(r"(?m)^``(?:\[([a-z]+)\]``$|([a-z-]+)``  )").unwrap().captures_iter(&page)
    {
        match found.get(1) {
            Some(heading) => table = heading.as_str(),
            None => _ = listed.insert((table, found.get(2).unwrap().as_str())),
        }
    }
    assert_eq!(listed, settings);
}

#[test]
fn the_readme_links_to_every_page() {
    let readme = read("README.md");
    for entry in fs::read_dir(repository().join("docs")).unwrap() {
        let link = format!("(docs/{})", entry.unwrap().file_name().display());
        assert!(readme.contains(&link), "{link}");
    }
}

#[test]
fn the_readme_shows_what_its_faulty_page_really_gives() {
    let readme = read("README.md");
    let block = |language: &str| {
        readme.split_once(&format!("```{language}\n")).unwrap().1.split_once("```\n").unwrap().0
    };
    let output = Project::new(&[("page.rst", block("rst"))]).rstlint(&[]);
    assert_eq!(output.stdout + &output.stderr, block("text"));
}
