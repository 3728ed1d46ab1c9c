//! `rstfmt`: the pages in `tests/cases/format`, and what involves other files or programs.

use std::fs;

use crate::support::{Project, RSTFMT, check_cases};

const STRICT: &[&str] = &["--style", "strict", "part.rst"];

fn formatted(text: &str, arguments: &[&str]) -> String {
    let project = Project::new(&[("page.rst", text)]);
    let output = project.rstfmt(arguments);
    assert_eq!(output.status, 0, "{}", output.stderr);
    project.read("page.rst")
}

/// `part` in the strict style, when another document has the text `main`; and the notes.
fn included(part: &str, main: &str) -> (String, String) {
    let project = Project::new(&[("part.rst", part), ("main.rst", main)]);
    let output = project.rstfmt(STRICT);
    assert_eq!(output.status, 0, "{}", output.stderr);
    (project.read("part.rst"), output.stderr)
}

#[test]
fn each_page_is_formatted_as_expected() {
    check_cases("format", "formatted", RSTFMT, &[]);
}

#[test]
fn line_ends_and_the_byte_order_mark_are_kept() {
    assert_eq!(formatted("\u{feff}*  a\r\n*  b", &[]), "\u{feff}- a\r\n- b\r\n");
    assert_eq!(formatted("*  a\r*  b\r", &[]), "- a\r- b\r");
}

#[test]
fn the_encoding_is_kept() {
    let project = Project::new(&[]);
    project.write("page.rst", b"*  caf\xe9\n");
    assert_eq!(project.rstfmt(&["--set", "docutils.input-encoding=latin-1"]).status, 0);
    assert_eq!(fs::read(project.path("page.rst")).unwrap(), b"- caf\xe9\n");
}

#[test]
fn a_tab_stays_only_while_its_line_does_not_move() {
    assert_eq!(formatted("::\n\n   all:\n   \tcc\n", &[]), "::\n\n   all:\n   \tcc\n");
    assert_eq!(formatted("::\n\n    all:\n    \tcc\n", &[]), "::\n\n   all:\n       cc\n");
}

#[test]
fn check_writes_nothing_and_names_the_file() {
    let project = Project::new(&[("a.rst", "*  a\n"), ("b.rst", "- b\n")]);
    let output = project.rstfmt(&["--check"]);
    assert_eq!((output.status, output.stdout.as_str()), (1, "would reformat a.rst\n"));
    assert_eq!(project.read("a.rst"), "*  a\n");
}

#[test]
fn a_piped_diff_has_the_bytes_of_the_file() {
    let project = Project::new(&[("my page.rst", "\u{feff}a\r\n\r\n*  b")]);
    let output = project.rstfmt(&["--diff", "./my page.rst"]);
    let expected = "--- a/my page.rst\t\n+++ b/my page.rst\t\n@@ -1,3 +1,3 @@\n \u{feff}a\r\n \r\n\
                    -*  b\n\\ No newline at end of file\n+- b\r\n";
    assert_eq!((output.status, output.stdout.as_str()), (1, expected));
}

#[test]
fn a_coloured_diff_does_not_pass_on_escapes() {
    let project = Project::new(&[("page.rst", "*  \x1b[2J\n")]);
    let output = project.rstfmt(&["--diff", "--color", "always"]);
    assert!(output.stdout.ends_with("\x1b[32m+- ?[2J\x1b[0m\n"), "{:?}", output.stdout);
}

#[test]
fn a_file_with_an_overlong_line_is_left_alone() {
    let text = format!("*  a\n\n{}\n", "b".repeat(10_001));
    let project = Project::new(&[("page.rst", &text)]);
    for dialect in ["docutils", "sphinx"] {
        let output = project.rstfmt(&["--check", "--dialect", dialect]);
        assert_eq!(output.status, 0);
        assert!(output.stderr.starts_with("note: page.rst:3: the file was left as it is"));
    }
}

#[test]
fn a_file_that_is_included_by_line_numbers_is_left_alone() {
    let (text, notes) = included("\n\n*  a\n", ".. include:: part.rst\n   :start-line: 2\n");
    assert_eq!(text, "\n\n*  a\n");
    assert!(notes.contains("main.rst"), "{notes}");
}

#[test]
fn text_that_an_include_looks_for_stays_findable() {
    let main = ".. include:: part.rst\n   :start-after: from  here\n";
    assert_eq!(included("a\nfrom  here\n\nb\nc\n", main).0, "a\nfrom  here\n\nb c\n");
}

#[test]
fn filling_does_not_make_an_earlier_marker() {
    let main = ".. include:: part.rst\n   :start-after: from here\n";
    assert_eq!(
        included("from\nhere\n\nfrom here\n\nb\n", main).0,
        "from\nhere\n\nfrom here\n\nb\n"
    );
}

#[test]
fn headings_keep_their_marks_where_an_include_ties_them() {
    assert_eq!(included("A\n~~~\n", "Top\n===\n\n.. include:: part.rst\n").0, "A\n~\n");
    assert_eq!(included("A\n~~~\n", ".. include:: part.rst\n").0, "A\n=\n");
    assert_eq!(
        included("A\n~\n\n.. include:: main.rst\n", "B\n~\n").0,
        "A\n~\n\n.. include:: main.rst\n"
    );
    assert_eq!(included("A\n~\n\n.. include:: absent\n", "").0, "A\n~\n\n.. include:: absent\n");
}

#[test]
fn headings_keep_their_marks_where_a_prolog_ties_them() {
    let page = "A\n~\n";
    let project = Project::new(&[("conf.py", "rst_prolog = 'B\\n=\\n'"), ("part.rst", page)]);
    assert_eq!((project.rstfmt(STRICT).status, project.read("part.rst").as_str()), (0, page));
}

#[test]
fn a_quote_is_not_drawn_into_the_list_before_it() {
    let text = "*     item\n\n   deeper\n\n quote\n";
    assert_eq!(formatted(text, &[]), text);
}

#[test]
fn filling_makes_no_attribution() {
    let text = "   quote\n\n   —\n   text\n";
    assert_eq!(formatted(text, &["--wrap", "fill"]), text);
}

#[test]
fn a_range_leaves_all_else_byte_for_byte() {
    let text = "*  a  \n\n\n+  b\n\n\n-  c";
    assert_eq!(formatted(text, &["--range", "4"]), "*  a  \n\n\n+ b\n\n\n-  c");
    assert_eq!(formatted(text, &["--range", "2-3"]), text);
    assert_eq!(formatted(text, &["--range", "90-"]), text);
}

#[test]
fn a_range_is_for_one_file() {
    let project = Project::new(&[("a.rst", ""), ("b.rst", "")]);
    assert_eq!(project.rstfmt(&["--range", "1-2"]).status, 2);
    assert_eq!(project.rstfmt(&["--range", "2-1", "a.rst"]).status, 2);
}

#[test]
fn kept_blocks_are_listed_with_their_reasons() {
    let project = Project::new(&[("page.rst", "Text.\n\n.. odd::\n")]);
    let notes = project.rstfmt(&["--list-kept"]).stderr;
    assert!(notes.starts_with("page.rst:3: kept: the directive is unknown\n"), "{notes}");
}

#[test]
fn a_bad_option_is_refused() {
    for option in ["indent=1", "bullet=x", "headings=fancy", "headings=['=', '=']", "wrap=no"] {
        let output = Project::new(&[]).rstfmt(&["--set", &format!("format.{option}")]);
        assert_eq!(output.status, 2, "{option}");
    }
}

#[cfg(unix)]
#[test]
fn code_goes_through_its_command_only_when_that_is_allowed() {
    let settings = "[format.commands]\nloud = ['tr', 'a-z', 'A-Z']\nbad = ['false']\n";
    let page = ".. code:: loud\n\n   fire\n\n.. code:: bad\n\n   fire\n";
    let project = Project::new(&[(".rstlint.toml", settings), ("page.rst", page)]);
    assert_eq!(project.rstfmt(&["--check"]).status, 0);
    let output = project.rstfmt(&["--run-commands"]);
    assert_eq!((output.status, project.read("page.rst")), (0, page.replacen("fire", "FIRE", 1)));
    assert!(output.stderr.starts_with("note: page.rst:5: the code was left"), "{}", output.stderr);
}
