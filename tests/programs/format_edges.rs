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
    assert_kept("\nPEP: 1\r\ra\r", &[]);
    assert_eq!(formatted("PEP: \na\n", STRICT), "PEP:\na\n");
}

#[test]
fn a_short_underline_is_mended_though_its_warning_hid_another() {
    let page = |underline| format!("Kilns\n{underline}\n\n----\n");
    assert_eq!(formatted(&page("===="), &["--set", "docutils.validate=true"]), page("====="));
}

#[test]
fn the_colon_of_a_target_keeps_its_one_space_on_a_line_of_its_own() {
    let page = |indent| format!("See home_.\n\n.. _home\n : https://example.org/\n{indent}index\n");
    assert_eq!(formatted(&page(" "), STRICT), page("   "));
}

#[test]
fn a_message_that_formatting_mends_does_not_move_the_limit_on_tables_of_contents() {
    // Only where the page is included do the directives fail, and lack a blank line.
    let page = |gap| {
        let includes = format!(".. include:: page.rst\n   :start-after: mark\n{gap}text\n\n");
        let (contents, sections) = (".. contents::\n\n".repeat(100), "\n\nA\n=".repeat(60));
        format!("mark\n\n{}{contents}End.{sections}\n", includes.repeat(4))
    };
    assert_eq!(formatted(&page(""), &[]), page("\n"));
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

#[test]
fn no_other_white_space_is_taken_for_indentation() {
    assert_kept("   \u{a0}a\n   b\n", STRICT);
    assert_kept(":a:\n   *b\n   \u{a0}c\n", STRICT);
    let signatures = |indent| format!(".. function:: a\n{indent}\u{a0}          b\n\n{indent}c\n");
    assert_eq!(formatted(&signatures("    "), &["--dialect", "sphinx"]), signatures("   "));
}

#[test]
fn a_line_of_spaces_in_a_stretch_keeps_its_line_end() {
    assert_kept(".. rstfmt: off\n \n\r\ra\n", &[]);
}

#[test]
fn blank_lines_stay_within_what_an_includer_reads_as_one_block() {
    let text = "a\nhere\n= =\n\n\nb\n";
    assert_eq!(included(text, ".. include:: page.rst\n   :start-after: here\n"), text);
}

#[test]
fn an_include_that_fails_is_not_made_to_succeed() {
    let main = ".. include:: page.rst\n   :start-after: from here\n";
    assert_eq!(included("from\nhere\n\n*  a\n", main), "from\nhere\n\n- a\n");
    assert_kept("\n\na\n\n.. include:: page.rst\n :end-before: here\n", &[]);
}

#[test]
fn an_indented_line_after_an_escaped_line_break_stays_indented() {
    assert_kept(".. deprecated:: 1 a\\\n    b\n   c\n", &["--dialect", "sphinx", "--wrap", "fill"]);
}

#[test]
fn filling_takes_a_line_break_within_markup_like_a_space() {
    let filled = formatted("one two\n:a-`b\nc:`d`\n", &["--wrap", "fill", "--line-width", "12"]);
    assert_eq!(filled, "one\ntwo :a-`b c:`d`\n");
}

#[test]
fn no_line_is_pushed_past_the_limit() {
    assert_kept(&format!(" {}\n", "a".repeat(9_999)), &[]);
}

#[test]
fn the_last_line_of_a_range_keeps_its_line_end() {
    assert_eq!(formatted("\r\r\r*  a\n\nb", &["--range", "4"]), "\r\r\r- a\n\nb");
}

#[test]
fn a_list_is_not_joined_with_one_that_only_an_includer_sees() {
    assert_eq!(included("~~~~\n-\n*\n", "- .. include:: page.rst\n"), "~~~~\n-\n*\n");
}

#[test]
fn initials_in_a_document_s_own_field_keep_their_number_of_lines() {
    assert_kept(":Author:\n J.\n    Doe\n", &[]);
    assert_kept(":Author:\n   J. Doe and\n      others\n", STRICT);
    assert_kept(&format!(":Author:\n   J. Doe{}\n", " and others".repeat(9)), STRICT);
}

#[test]
fn a_quote_stays_out_of_a_list_that_only_an_includer_sees() {
    let text = "cut* item\n\n quote\n";
    assert_eq!(included(text, ".. include:: page.rst\n   :start-after: cut\n"), text);
}
