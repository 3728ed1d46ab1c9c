//! Slips in blocks: each is found once, and mended, in every container.

use std::fs;

use regex::Regex;

use crate::support::{Project, RSTLINT, check_cases, repository};

struct Slip {
    rule: String,
    wrong: String,
    right: Option<String>,
}

/// Naming these rules also shows their findings that are a matter of style.
const WITH_STYLE: [&str; 2] = [
    "--extend-select",
    "list-as-definition,list-as-text,list-outside-item,target-without-underscore",
];

type Container = fn(&str) -> String;

const CONTAINERS: [Container; 7] = [
    str::to_owned,
    |text| format!("- Intro.\n\n{}", prefixed("  ", text)),
    |text| format!(".. note:: Intro.\n\n{}", prefixed("\t", text)),
    grid_cell,
    |text| format!("===  ===\nrye  Intro.\n\n{}\n===  ===", prefixed("     ", text)),
    |text| format!(".. csv-table::\n\n   rye, \"Say \"\"hi\"\".\n\n{}\"", prefixed("   ", text)),
    |text| grid_cell(&format!("Intro.\n\n{}", grid_cell(text))),
];

fn prefixed(prefix: &str, text: &str) -> String {
    let lines = text.lines().map(|line| format!("{prefix}{line}").trim_end().to_owned());
    lines.collect::<Vec<_>>().join("\n")
}

/// The text in the middle one of three cells, with a paragraph beside it.
fn grid_cell(text: &str) -> String {
    let width = text.lines().map(str::len).max().unwrap();
    let border = format!("+-----+-{}-+---+\n", "-".repeat(width));
    let rows = text.lines().map(|line| format!("|     | {line:width$} |   |\n"));
    format!(
        "{border}{}{}",
        rows.collect::<String>().replacen("     ", " rye ", 1),
        border.trim_end()
    )
}

fn slips() -> Vec<Slip> {
    let text = fs::read_to_string(repository().join("tests/cases/blocks/slips.txt")).unwrap();
    let slip = |case: &str| {
        let (rule, texts) = case.trim_end().split_once('\n').unwrap();
        let (wrong, right) =
            texts.split_once("\n%>\n").map_or((texts, None), |(wrong, right)| (wrong, Some(right)));
        Slip { rule: rule.to_owned(), wrong: wrong.to_owned(), right: right.map(str::to_owned) }
    };
    text.split("\n%% ").skip(1).map(slip).collect()
}

/// A Sphinx project with a page for each slip in each container, and their names.
fn planted(slips: &[Slip], text_of: fn(&Slip) -> &str) -> (Project, Vec<(String, &Slip)>) {
    let (project, mut pages) =
        (Project::new(&[("conf.py", ""), ("index.rst", "Home\n====\n")]), Vec::new());
    for slip in slips {
        for container in CONTAINERS {
            let number = format!("{:04}", pages.len());
            let text = container(&text_of(slip).replace('@', &number));
            project.write(
                &format!("{number}.rst"),
                format!(":orphan:\n\nPage\n====\n\n{text}\n\nThe end.\n"),
            );
            pages.push((format!("{number}.rst"), slip));
        }
    }
    (project, pages)
}

#[test]
fn each_slip_gets_one_finding_in_every_container() {
    let slips = slips();
    let (project, pages) = planted(&slips, |slip| &slip.wrong);
    let (findings, mut faults) = (project.findings(&WITH_STYLE), String::new());
    for (name, slip) in pages {
        let own: Vec<_> = findings.iter().filter(|finding| finding.starts_with(&name)).collect();
        if !matches!(own[..], [only] if only.ends_with(&format!("[{}]", slip.rule))) {
            faults += &format!("{}gives {own:?}, not {}\n\n", project.read(&name), slip.rule);
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn each_slip_is_mended_in_every_container() {
    let slips: Vec<_> = slips().into_iter().filter(|slip| slip.right.is_some()).collect();
    let (fixed, pages) = planted(&slips, |slip| &slip.wrong);
    let (intended, _) = planted(&slips, |slip| slip.right.as_ref().unwrap());
    assert_eq!(intended.findings(&[]), [""; 0]);
    fixed.rstlint(&[WITH_STYLE, ["--fix", "--unsafe-fixes"]].concat());
    let layout = Regex::new(r#" (colwidth|source)="[^"]*""#).unwrap();
    let trees = |project: &Project| {
        layout.replace_all(&project.rstlint(&["--doctree", "pseudoxml"]).stdout, "").into_owned()
    };
    let (found, wanted) = (trees(&fixed), trees(&intended));
    let pairs = found.split("<document").zip(wanted.split("<document")).skip(1).zip(pages);
    let faults: String = pairs
        .map(|((found, wanted), (name, _))| {
            (found == wanted, fixed.read(&name), intended.read(&name))
        })
        .filter(|(is_same, text, _)| !is_same || text.contains(" \n"))
        .map(|(_, text, right)| format!("{text}is not\n{right}\n"))
        .collect();
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn slips_are_no_mistakes_in_verbatim_text() {
    let heads = ["Example::", ".. code-block:: text", ".. Kept for later.", ".. raw:: html"];
    let copies = |slip: &Slip| {
        heads
            .map(|head| format!("{head}\n\n{}\n\nText.\n\n", prefixed("   ", &slip.wrong)))
            .concat()
    };
    let project = Project::new(&[("page.rst", &slips().iter().map(copies).collect::<String>())]);
    assert_eq!(project.findings(&["--dialect", "sphinx"]), [""; 0]);
}

#[test]
fn pages_get_their_causes_and_no_echoes() {
    check_cases("blocks", "out", RSTLINT, &["--output-format", "concise"]);
}
