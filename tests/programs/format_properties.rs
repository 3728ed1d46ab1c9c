//! Formatting any document with any options keeps its doctree, and is stable.
//!
//! `FORMAT_SEED` and `FORMAT_CASES` in the environment make for a longer search.

use std::fs;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use rstlint::Settings;

use crate::support::repository;

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "rye", "and", "water", "Flour", "sourdough", "rests.", "Then", "e.g.", "a", "overnight",
    "-", "*", "+", "--", "...", "..", "::", "end::", "1.", "A.", "(i)", "#.", "|", "==", ">>>", "__",
    ":field:", ":a", "b:", "-v", "--all", "/usr", "+--+", "—", "\\", "x\\ y", " ", "\u{a0}", "\t",
    "酵母", "。", "e\u{301}", "स्थापना", "*two words*", "**bold**", "``a  b``", "``a", "b``", "`t`",
    ":sub:`a b`", ":ref:`a title <label>`", ":odd:`a", "b`", "`a link <https://example.org/>`__",
    "`named link`_", "_`named link`", "https://example.org/a", "[#]_", "|salt|", "$Id: 1 $", "PEP", "8",
];

#[rustfmt::skip]
const LEAVES: &[&str] = &[
    "..", ".. a comment\n     goes on", "..\n  below", ".. _label:", "..  _a b:   https://a\n  /b",
    "__  https://example.org/", ".. |salt|  image::  a.png\n     :alt: a\n       b", ">>> 1\n1",
    ".. code:: c\n    :name: x\n\n      a;\n\tb;", ".. odd:: a\n     :b:  c\n\n       d", "*****",
    ".. image:: a\n           b", ".. math:: a\n\n  b", "| a\n   b\n|\n|   c", "Code::\n\n\ta\n\t b",
    "Code::\n\n> a\n> b", "Title\n=====", "~~~~~~~\n Inset\n~~~~~~~", "A\n-", "Short one\n^^^^",
    ".. rstfmt: off", ".. rstfmt: on", "-", ".. contents:: :local:", ".. csv-table::\n\n  a, b",
];

/// Each ends in what comes before a body's first line.
#[rustfmt::skip]
const MARKERS: &[&str] = &[
    "* ", "-   ", "+\n", "1. ", "2.  ", "#. ", "09. ", "(a) ", "i) ", ":name: ", ":Address:   ",
    ":long name:\n", "-a  ", "--all=X, -b   ", "--long\n", "term\n", "term : kind\n", ".. [#] ",
    "..  [cite]\n", ".. note:: ", ".. NOTE::\n", ".. tip::\n\n", ".. tip::\n :class: a\n\n",
    ".. topic:: Title\n\n", ".. epigraph::\n\n", ".. |salt| replace:: ", ".. list-table::\n\n", "\n",
    "-- ", ".. versionadded:: 1.0\n", ".. deprecated:: 2 ", ".. glossary::\n\n", ".. only:: a\n\n",
    ".. py:function:: f(a)\n                 g(b)\n\n", ".. table::\n  :widths: grid\n\n",
];

#[rustfmt::skip]
const SLIPS: &[&str] =
    &["", "\n", "\n\n", " ", "  ", "\t", "\r\n", ":", "`", "*", "-", "=", "|", "+", "\u{a0}", "\u{2028}"];

fn paragraph() -> impl Strategy<Value = String> {
    let word = prop_oneof![2 => select(&WORDS[..10]), 1 => select(WORDS)];
    prop::collection::vec((word, select(&[" ", " ", " ", " ", "\n"][..])), 1..14).prop_map(
        |words| {
            words
                .into_iter()
                .flat_map(|(word, space)| [word, space])
                .collect::<String>()
                .trim()
                .into()
        },
    )
}

fn joined(parts: impl Strategy<Value = String>) -> impl Strategy<Value = String> {
    let gap = select(&["\n\n", "\n\n", "\n\n", "\n\n", "\n\n\n", "\n"][..]);
    prop::collection::vec((parts, gap), 1..4).prop_map(|parts| {
        parts.into_iter().map(|(part, gap)| part + gap).collect::<String>().trim_end().into()
    })
}

/// `body` after `marker`. A body beside its marker is aligned, or else hangs by `indent`.
fn nested(marker: &str, body: &str, indent: usize) -> String {
    let (is_below, is_item) = (marker.ends_with('\n'), !marker.starts_with(['.', ':']));
    let margin = " ".repeat(if is_item && !is_below { marker.len() } else { indent });
    let body = body.replace('\n', &format!("\n{margin}"));
    [marker, if is_below { &margin } else { "" }, &body].concat()
}

fn list(body: impl Strategy<Value = String>) -> impl Strategy<Value = String> {
    let items = prop::collection::vec((body, select(&["\n", "\n\n"][..])), 1..3);
    (select(MARKERS), 1..6usize, items).prop_map(|(marker, indent, items)| {
        let items = items.iter().zip(1..).map(|((body, gap), number)| {
            nested(&marker.replacen("1. ", &format!("{number}. "), 1), body, indent) + gap
        });
        items.collect::<String>().trim_end().into()
    })
}

/// Lines of equal length. A table is only drawn rightly around narrow characters.
fn padded(cell: &str, width: usize, height: usize) -> Vec<String> {
    let lines = cell.lines().chain(std::iter::repeat("")).take(height);
    lines.map(|line| format!("{line:width$}")).collect()
}

/// A table whose first row has two cells, and whose second has one over both columns.
fn table(cell: impl Strategy<Value = String>) -> impl Strategy<Value = String> {
    let cell = cell.prop_map(|cell| cell.replace(|c: char| !c.is_ascii() || c == '\t', "x"));
    (prop::collection::vec(cell, 3), 0..4).prop_map(|(cells, form)| {
        let width = cells.iter().flat_map(|cell| cell.lines()).map(str::len).max().unwrap_or(0) + 1;
        let height = cells.iter().map(|cell| cell.lines().count()).max().unwrap_or(0);
        let [left, right] = [0, 1].map(|index| padded(&cells[index], width, height));
        let (dashes, equals) = ("-".repeat(width), "=".repeat(width));
        let mut lines = Vec::new();
        if form < 2 {
            let rule = if form == 0 { &dashes } else { &equals };
            lines.push(format!("+{dashes}+{dashes}+"));
            lines.extend(left.iter().zip(&right).map(|(left, right)| format!("|{left}|{right}|")));
            lines.push(format!("+{rule}+{rule}+"));
            let wide = padded(&cells[2], 2 * width + 1, height);
            lines.extend(wide.iter().map(|line| format!("|{line}|")));
            lines.push(format!("+{dashes}-{dashes}+"));
        } else {
            let left = padded(cells[0].lines().next().unwrap_or(""), width, height);
            lines.push(format!("{equals} {equals}"));
            lines.extend(left.iter().zip(&right).map(|(left, right)| format!("{left} {right}")));
            lines.extend((form == 2).then(|| format!("{equals} {equals}")));
            lines.push(cells[2].lines().next().unwrap_or("").into());
            lines.push(format!("{equals}={equals}"));
        }
        lines.join("\n")
    })
}

fn generated() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![2 => paragraph(), 1 => select(LEAVES).prop_map(str::to_owned)];
    joined(leaf.prop_recursive(
        4,
        24,
        3,
        |block| prop_oneof![5 => list(joined(block.clone())), 1 => table(joined(block))],
    ))
}

/// The inputs of the other tests.
fn written() -> impl Strategy<Value = String> {
    let folders = ["doctree", "format"].map(|name| repository().join("tests/cases").join(name));
    let entries = folders.iter().flat_map(|folder| fs::read_dir(folder).unwrap());
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|suffix| suffix == "rst"));
    paths.sort();
    select(paths.iter().map(|path| fs::read_to_string(path).unwrap()).collect::<Vec<_>>())
}

fn damaged(pages: impl Strategy<Value = String>) -> impl Strategy<Value = String> {
    let slips = prop::collection::vec((any::<Index>(), 0..3usize, select(SLIPS)), 1..5);
    (pages, slips).prop_map(|(mut page, slips)| {
        for (place, length, slip) in slips {
            let start = page.floor_char_boundary(place.index(page.len() + 1));
            page.replace_range(start..page.ceil_char_boundary(start + length), slip);
        }
        page
    })
}

fn configuration() -> impl Strategy<Value = String> {
    let choices = (
        select(&["docutils", "sphinx", "pep"][..]),
        10..90usize,
        select(&["preserve", "fill", "fill", "sentence"][..]),
        2..6usize,
        select(&["-", "*", "+"][..]),
        select(&["preserve", "by-level", "python"][..]),
        select(&["preserve", "fit", "fit"][..]),
    );
    choices.prop_map(|(dialect, width, wrap, indent, bullet, headings, tables)| {
        format!(
            "dialect = '{dialect}'\nline-width = {width}\n[format]\nwrap = '{wrap}'\n\
             indent = {indent}\nbullet = '{bullet}'\nheadings = '{headings}'\ntables = '{tables}'"
        )
    })
}

fn from_environment<T: std::str::FromStr>(name: &str) -> Option<T> {
    std::env::var(name).ok()?.parse().ok()
}

fn check(documents: impl Strategy<Value = String>) {
    let mut runner = TestRunner::new(Config {
        cases: from_environment("FORMAT_CASES").unwrap_or(300),
        rng_seed: RngSeed::Fixed(from_environment("FORMAT_SEED").unwrap_or(1)),
        failure_persistence: None,
        ..Config::default()
    });
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("page.rst");
    let outcome = runner.run(&(documents, configuration()), |(text, configuration)| {
        let settings = Settings::from_toml(&configuration).unwrap();
        let once = rstlint::format(&path, &text, &settings)?;
        prop_assert_eq!(&once, &rstlint::format(&path, &once, &settings)?);
        prop_assert_eq!(letters(&text), letters(&once), "{}", once);
        Ok(())
    });
    outcome.unwrap_or_else(|error| panic!("{error}"));
}

/// What even a part that the doctree drops must keep. Counting a list adds some, so `i` is left out.
fn letters(text: &str) -> Vec<char> {
    let mut letters: Vec<_> = text.to_lowercase().chars().collect();
    letters.retain(|&c| c.is_alphabetic() && c != 'i');
    letters.sort_unstable();
    letters
}

#[test]
fn generated_documents_keep_their_meaning_and_are_stable() {
    check(generated());
}

#[test]
fn damaged_documents_keep_their_meaning_and_are_stable() {
    check(prop_oneof![damaged(generated()), damaged(written())]);
}
