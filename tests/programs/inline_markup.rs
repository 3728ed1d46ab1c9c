//! Each slip in inline markup gets one finding of the right rule, and is repaired as it was meant.
//!
//! The cases are in `tests/cases/inline`, in a file for each rule. A case is a block of lines: the
//! text, with `«` where the finding starts, then `=>` and the text after all fixes, if they change
//! it. `<U+00A0>` stands for a character that cannot be shown, and `<blank>` for an empty line.

use std::fs;

use crate::rule_pages::with_characters;
use crate::support::{Project, repository};

/// What follows each case, for it to refer to.
const DEFINITIONS: &str = "

.. [1] A note.
.. _shop: https://example.org/shop
.. |salt| replace:: sea salt
";

struct Case {
    file: String,
    /// As `Project::findings` gives it, without the severity.
    finding: Option<String>,
    text: String,
    repaired: String,
}

impl Case {
    fn new(rule: &str, number: usize, block: &str) -> Self {
        let block = with_characters(block).replace("<blank>", "");
        let (marked, repaired) = block.split_once("\n=> ").unwrap_or((&block, &block));
        let file = format!("{rule}-{number}.rst");
        let finding = marked.split_once('«').map(|(before, _)| {
            let line = before.matches('\n').count() + 1;
            let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
            format!("{file}:{line}:{column}: [{rule}]")
        });
        let document = |text: &str| text.replace('«', "") + DEFINITIONS;
        Self { file, finding, text: document(marked), repaired: document(repaired) }
    }
}

fn cases() -> (Vec<Case>, Project) {
    let mut cases = Vec::new();
    for entry in fs::read_dir(repository().join("tests/cases/inline")).unwrap() {
        let path = entry.unwrap().path();
        let rule = path.file_stem().unwrap().to_str().unwrap();
        let text = fs::read_to_string(&path).unwrap();
        let blocks = text.trim_end().split("\n\n").enumerate();
        cases.extend(blocks.map(|(number, block)| Case::new(rule, number, block)));
    }
    let project = Project::new(&[]);
    cases.iter().for_each(|case| project.write(&case.file, &case.text));
    (cases, project)
}

#[test]
fn each_slip_gets_one_finding_where_it_starts_and_sound_text_gets_none() {
    let (cases, project) = cases();
    let findings = project.findings(&["--dialect", "sphinx", "--ignore", "uncited-footnote"]);
    let mut faults = String::new();
    for case in cases {
        let own = findings.iter().filter(|finding| finding.starts_with(&case.file));
        let own: Vec<_> =
            own.map(|own| own.replace(" error[", " [").replace(" warning[", " [")).collect();
        if own != case.finding.as_slice() {
            let text = case.text.replace(DEFINITIONS, "");
            faults += &format!("{text}\nexpected {:?}\nfound {own:?}\n\n", case.finding);
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn fixes_give_the_text_that_was_meant() {
    let (cases, project) = cases();
    project.rstlint(&["--dialect", "sphinx", "--fix", "--unsafe-fixes"]);
    let mut faults = String::new();
    for case in cases {
        let found = project.read(&case.file);
        if found != case.repaired {
            faults += &format!("{}\nbecame\n{found}\n\n", case.text).replace(DEFINITIONS, "");
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn markup_may_touch_words_under_character_level_inline_markup() {
    let project = Project::new(&[("page.rst", "Knead the``dough``s and call:code:`rest`.\n")]);
    let setting = "docutils.character-level-inline-markup=true";
    assert_eq!(project.findings(&["--set", setting]), [""; 0]);
}

#[test]
fn a_slip_that_the_parser_rejects_is_an_error_and_a_silent_one_a_warning() {
    let project = Project::new(&[("page.rst", "Two ``roll``s.\n\nKnead the``dough``.\n")]);
    let expected = ["page.rst:1:5: error[glued-markup]", "page.rst:3:10: warning[glued-markup]"];
    assert_eq!(project.findings(&[]), expected);
}
