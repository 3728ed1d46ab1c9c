//! `rstfmt` on documents that a small change of layout would turn into others.

use crate::support::Project;

const STRICT: &[&str] = &["--style", "strict"];

/// `page.rst` after a run, which has to pass the guard and leave nothing for a second one.
fn formatted_among(text: &str, others: &[(&str, &str)], arguments: &[&str]) -> String {
    let project = Project::new(&[&[("page.rst", text)], others].concat());
    for extra in [&["page.rst"][..], &["page.rst", "--diff"]] {
        let output = project.rstfmt(&[arguments, extra].concat());
        assert_eq!(output.status, 0, "{text:?}: {}{}", output.stderr, output.stdout);
    }
    project.read("page.rst")
}

fn formatted(text: &str, arguments: &[&str]) -> String {
    formatted_among(text, &[], arguments)
}

/// `text` in the strict style, when another document has the text `main`.
fn included(text: &str, main: &str) -> String {
    formatted_among(text, &[("main.rst", main)], STRICT)
}

#[track_caller]
fn assert_kept(text: &str, arguments: &[&str]) {
    assert_eq!(formatted(text, arguments), text);
}

#[test]
fn a_form_feed_stays_whether_or_not_the_file_has_tabs() {
    assert_eq!(formatted(">>> a\x0cb\t\n", &[]), ">>> a\x0cb\n");
}

#[test]
fn a_stretch_ends_at_any_kind_of_line_end() {
    let stretch = ".. rstfmt: off\n.. rstfmt: on";
    assert_eq!(
        formatted(&format!("{stretch}\u{2028}\u{2028}*  a"), &[]),
        format!("{stretch}\n\n- a\n")
    );
}

#[test]
fn an_open_substitution_keeps_the_blank_line_that_is_read_with_it() {
    assert_kept(".. |a\n\n", &[]);
    assert_kept(".. |a\n", &[]);
    assert_kept("+-------+\n| .. |a |\n|       |\n+-------+\n", STRICT);
}

#[test]
fn formatting_makes_no_pep_and_unmakes_none() {
    assert_kept("\nPEP: 1\n", &[]);
    assert_eq!(formatted("PEP: \na\n", STRICT), "PEP:\na\n");
}

#[test]
fn a_short_underline_stays_if_mending_it_would_bring_another_warning() {
    assert_kept("Kilns\n====\n\n----\n\nText.\n", &[]);
    assert_kept("Kilns\n====\n\nGas\n---\n\n----\n\nText.\n", &[]);
}

#[test]
fn filling_makes_no_option_of_a_paragraph_before_a_quote() {
    assert_kept("-a\nb\n\n   quote\n", STRICT);
}

#[test]
fn a_block_stays_where_an_includer_reads_it_differently() {
    let main = "- .. include:: page.rst\n";
    assert_eq!(included("A\n~~~\n\n*  b\n\n~~~~~\n\nc\n", main), "A\n~~~\n\n- b\n\n~~~~~\n\nc\n");
}

#[test]
fn a_new_bullet_makes_no_quoted_literal_block() {
    assert_kept("Glazes::\n\n• celadon\n", &[]);
}

#[test]
fn no_line_of_a_simple_table_s_cell_starts_with_a_combining_mark() {
    assert_kept("= ===\na  \u{301}b\n= ===\n", STRICT);
}
