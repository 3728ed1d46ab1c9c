//! What holds for any text: documents are pieced together from bits of markup, by a fixed seed.

use std::fs;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rstlint::{Node, Position, Settings};

use crate::support::repository;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", "\n", "\n\n", "\n\n", "\r\n", " ", "  ", "   ", "\t", "\u{a0}", "\u{2028}", "\x0c", "\0",
    "word", "é", "字", "e\u{301}", "*", "**", "`", "``", "_", "__", "|", "\\", ":", "::", "<", ">",
    "[", "]", "[1]_", "[#]_", "a@b.c", "http://a", "\"", ",", "- ", "1. ", "#) ", "-a  ", ":f: ",
    "| ", ">>> ", "-- ", "====", "----", "== ==", "+---+", "+===+", ".. ", ".. _a: ", "a_",
    ".. [1] ", ".. |a| replace:: ", "|a|", ".. note:: ", ".. csv-table::", ".. list-table::",
    ".. figure:: a", ".. contents::", ".. class:: a", ".. code:: python", ".. role:: a", ":name: a",
    ":ref:", ".. toctree::", ".. glossary::", ".. py:function:: f",
];

fn pieced_together() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(PIECES), 0..60).prop_map(|pieces| pieces.concat())
}

/// One of the project's own inputs, with a few pieces put in place of some of its text.
fn damaged() -> impl Strategy<Value = String> {
    let mut paths: Vec<_> = fs::read_dir(repository().join("tests/cases/doctree"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.retain(|path| path.extension().is_some_and(|suffix| suffix == "rst"));
    paths.sort();
    let pages: Vec<_> = paths.iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    let slips = prop::collection::vec(
        (any::<prop::sample::Index>(), 0..4usize, prop::sample::select(PIECES)),
        1..5,
    );
    (prop::sample::select(pages), slips).prop_map(|(mut page, slips)| {
        for (place, length, piece) in slips {
            let start = page.floor_char_boundary(place.index(page.len()));
            page.replace_range(start..page.ceil_char_boundary(start + length), piece);
        }
        page
    })
}

fn settings() -> impl Strategy<Value = Settings> {
    let docutils =
        "[docutils]\ncharacter-level-inline-markup = true\nsmart-quotes = true\nvalidate = true";
    let choices = ["dialect = 'docutils'", "dialect = 'sphinx'", "dialect = 'pep'", docutils];
    prop::sample::select(
        choices
            .map(|text| Settings::from_toml(&format!("lint.select = ['all']\n{text}")).unwrap())
            .to_vec(),
    )
}

fn lines_of(text: &str) -> Vec<Vec<char>> {
    text.replace("\r\n", "\n").split(['\n', '\r']).map(|line| line.chars().collect()).collect()
}

fn is_inside(lines: &[Vec<char>], start: Position, end: Position) -> bool {
    start <= end
        && [start, end].iter().all(|place| {
            lines.get(place.line - 1).is_some_and(|line| place.column <= line.len() + 1)
        })
}

fn check_positions(node: &Node, lines: &[Vec<char>]) {
    assert!(node.path().is_some() || is_inside(lines, node.start(), node.end()), "{node:?}");
    if let (None, "strong" | "emphasis", [_]) = (node.path(), node.tag(), node.children()) {
        let first = lines[node.start().line - 1][node.start().column - 1];
        assert!("*:`".contains(first), "{node:?} starts at {first:?}");
    }
    node.children().iter().for_each(|child| check_positions(child, lines));
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn every_node_and_finding_lies_inside_the_source(text in prop_oneof![pieced_together(), damaged()], settings in settings()) {
        let folder = tempfile::tempdir().unwrap();
        let (path, lines) = (folder.path().join("page.rst"), lines_of(&text));
        check_positions(&rstlint::doctree(&path, &text, &settings), &lines);
        for finding in rstlint::lint(&path, &text, &settings) {
            prop_assert!(is_inside(&lines, finding.start(), finding.end()), "{finding:?}");
        }
    }
}
