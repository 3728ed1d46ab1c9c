//! What is right for the reader gets no warning by default, and no fix makes a page worse.

use crate::support::{Project, assert_marked, assert_marked_page};

const HARMLESS: [(&str, &str); 4] = [
    ("list-as-definition", "- Flour\n    - rye\n"),
    ("list-as-text", "1. The miller opens the\nsluice.\n"),
    ("list-outside-item", "* Flours:\n\n * rye\n"),
    ("target-without-underscore", ".. spelling-off:\n"),
];

fn findings(text: &str, arguments: &[&str]) -> Vec<String> {
    Project::new(&[("page.rst", text)]).findings(arguments)
}

/// The text after `--fix` with `flags`, as a page of Sphinx.
fn fixed(text: &str, flags: &[&str]) -> String {
    let project = Project::new(&[("page.rst", text)]);
    project.rstlint(&[&["--dialect", "sphinx", "--fix"], flags].concat());
    project.read("page.rst")
}

#[test]
fn what_reads_as_it_was_meant_is_shown_only_with_style_or_by_name() {
    for (rule, text) in HARMLESS {
        assert_eq!(findings(text, &[]), [""; 0]);
        for selector in [rule, "style"] {
            let found = findings(text, &["--extend-select", selector]);
            assert!(found.iter().any(|it| it.ends_with(&format!("info[{rule}]"))), "{found:?}");
        }
    }
}

#[test]
fn a_comment_that_suppresses_a_hidden_finding_is_not_unused() {
    let hidden = ("unbalanced-markup", "Press ``Alt+``` now.\n");
    for (rule, text) in HARMLESS.into_iter().chain([hidden]) {
        for selector in [rule, "all"] {
            assert_eq!(findings(&format!(".. rstlint: off {selector}\n\n{text}"), &[]), [""; 0]);
        }
    }
}

#[test]
fn a_comment_for_an_extension_s_name_is_not_unused_once_that_is_known() {
    let text = ".. rstlint: ignore unknown-directive\n\n.. note:: Known.\n";
    assert_eq!(findings(text, &["--dialect", "sphinx"]), [""; 0]);
    assert_eq!(findings(text, &[]).len(), 1);
}

#[test]
fn a_wrapped_sentence_may_start_a_line_like_a_block() {
    let page = r"
The flour rests for a day
- longer in summer - before it is sold.

It is sorted if the page has the
:sorted: option.

The stones are hand-
rather than machine-cut.

You need:
- a sack «swallowed-block»
";
    assert_marked_page("", page);
}

#[test]
fn marks_that_are_meant_to_show_get_no_warning() {
    let page = r"
*Each hook passes *args on to the next.*

Load the *lower bin, then the *upper* one. «runaway-markup»

* _`The guide`: https://example.org/guide

.. option:: --stdin
            -
";
    assert_marked_page("", page);
}

#[test]
fn a_licence_that_no_build_reads_keeps_its_layout() {
    let files = [
        ("docs/conf.py", ""),
        ("docs/index.rst", ""),
        (
            "licenses/MILL.rst",
            r"  Anyone may copy
this.",
        ),
        (
            "notes/mill.rst",
            r"  Anyone may copy
this. «missing-blank-line»",
        ),
    ];
    assert_marked(&files, &[]);
}

#[test]
fn a_doubtful_place_gets_no_safe_fix() {
    for text in [
        "#. Grind.\n#. Sift.\nThen sweep the floor.\n",
        "#. Shown on the door\nmsgid \"Open\"\n",
        "1. Grind:\n- slowly\n- at night\n",
        "# for parts\n* for chapters\n= for sections\n",
        "Use ``mode``(as before).\n",
        ".. only: comment\n\n   Kept.\n",
    ] {
        assert_eq!(fixed(text, &[]), text);
    }
}

#[test]
fn a_fix_that_would_be_wrong_is_not_offered() {
    for text in [
        "Read `the guide`<https://example.org>`_ first.\n",
        "It`s a `mill`s job.\n",
        "Set it to 'slow` now.\n",
        "See `this`<https://example.org> now.\n",
        "See `it <Sack.__len__>` now.\n",
        ".. code:: python\n\nPlease read `the guide` first.\n",
        "See `LOCK`_.\n\n.. _LOOK:\n\nText.\n",
        "$ mill status\nready\n    {\n        \"open\": true\n    }\n",
    ] {
        assert_eq!(fixed(text, &["--unsafe-fixes"]), text);
    }
}

#[test]
fn a_fix_keeps_what_stands_beside_the_mistake() {
    for (wrong, right) in [
        (".. note:::ref:`a` is slow.\n", ".. note:: :ref:`a` is slow.\n"),
        (".. rst::directive:option:: wide\n", ".. rst:directive:option:: wide\n"),
        ("See :ref::ref:`a`.\n", "See :ref:`a`.\n"),
        ("From 1..``top`` on.\n", "From 1..\\ ``top`` on.\n"),
        ("1. Grind:\n- slowly\n", "1. Grind:\n\n   - slowly\n"),
        ("* One.\n\n  More.\n\n * Two.\n", "* One.\n\n  More.\n\n* Two.\n"),
    ] {
        assert_eq!(fixed(wrong, &["--unsafe-fixes"]), right);
    }
}
