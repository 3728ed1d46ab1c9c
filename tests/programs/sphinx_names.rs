//! The directives, roles and substitutions of Sphinx and its extensions, and misspelt names.

use crate::support::Project;

const UNKNOWN_EXTENSION: &str = "extensions = ['our_own']";

/// The findings in `index.rst`, each as `line:column: severity[rule]`.
fn findings(conf: &str, page: &str) -> Vec<String> {
    findings_in(&Project::new(&[("conf.py", conf), ("index.rst", page)]))
}

fn findings_in(project: &Project) -> Vec<String> {
    project.findings(&["index.rst"]).iter().map(|line| line.replace("index.rst:", "")).collect()
}

#[track_caller]
fn assert_clean(conf: &str, page: &str) {
    assert_eq!(findings(conf, page), [""; 0]);
}

fn fixed(page: &str, arguments: &[&str]) -> String {
    let project = Project::new(&[("index.rst", page)]);
    project.rstlint(&[&["--fix", "index.rst"], arguments].concat());
    project.read("index.rst")
}

#[test]
fn the_default_domain_decides_which_names_need_no_prefix() {
    assert_clean("", ".. class:: Oven(heat)\n   :final:\n\n:class:`Oven` and :c:macro:`HOT`.\n");
    assert_clean("primary_domain = 'c'", ".. macro:: HOT\n\n:macro:`HOT`\n");
    assert_eq!(
        findings("", ".. default-domain:: js\n\n.. exception:: Burnt\n\n:exc:`Burnt`\n"),
        ["3:4: error[unknown-directive]", "5:2: error[unknown-role]"]
    );
}

#[test]
fn an_include_changes_the_default_domain_and_starts_its_paths_at_the_document() {
    let project = Project::new(&[
        ("conf.py", ""),
        ("index.rst", ".. include:: /parts/a.txt\n\n.. struct:: Tin\n"),
        ("parts/a.txt", ".. include:: parts/b.txt\n"),
        ("parts/b.txt", ".. default-domain:: cpp\n"),
    ]);
    assert_eq!(findings_in(&project), [""; 0]);
}

#[test]
fn titles_are_allowed_only_where_sphinx_allows_them() {
    let content = "\n\n   Crust\n   -----\n\n   Text.\n";
    assert_clean("", &format!("Top\n===\n\n.. only:: html{content}"));
    assert_clean("", &format!("Top\n===\n\n.. function:: bake(){content}"));
    let found = findings("", &format!("Top\n===\n\n.. seealso::{content}"));
    assert!(matches!(&found[..], [only] if only.ends_with("error[misplaced-title]")), "{found:?}");
}

#[test]
fn a_known_extension_has_to_be_enabled() {
    let page = ".. dropdown:: More\n\n   See missing_.\n";
    assert_eq!(findings("extensions = ['sphinx_design']", page), ["3:8: error[unknown-target]"]);
    let project = Project::new(&[("conf.py", ""), ("index.rst", page)]);
    assert_eq!(findings_in(&project), ["1:4: error[unknown-directive]"]);
    assert!(project.rstlint(&[]).stdout.contains("add \"sphinx_design\" to the extensions"));
}

#[test]
fn a_theme_may_add_names() {
    let page = ".. margin::\n\n   Aside.\n";
    assert_clean("html_theme = 'sphinx_book_theme'", page);
    assert_clean("html_theme = 'our_own'", page);
    assert_eq!(findings("html_theme = 'furo'", page), ["1:4: error[unknown-directive]"]);
}

#[test]
fn beside_an_unknown_extension_only_near_misses_are_reported() {
    let page = ".. recipe:: *bread\n\n   `broken\n\n:gh:`1` :doi:`2` :cs:class:`A` :fnuc:`b`\n\n\
        .. warnign:: Hot.\n";
    assert_eq!(
        findings(UNKNOWN_EXTENSION, page),
        ["5:33: warning[unknown-role]", "7:4: warning[unknown-directive]"]
    );
}

#[test]
fn a_presumed_directive_may_have_another_signature_but_no_option_twice() {
    let conf = "extensions = choose()";
    assert_clean(conf, ".. mermaid:: more words than it takes\n");
    let page = ".. autoclass:: Oven\n   :members:\n   :members:\n";
    assert_eq!(findings(conf, page), ["3:5: error[duplicate-option]"]);
}

#[test]
fn only_a_near_miss_of_an_extension_s_option_is_reported() {
    let page = ".. automodule:: oven\n   :membres:\n   :brand-new:\n";
    let conf = "extensions = ['sphinx.ext.napoleon', 'mill_theme']";
    assert_eq!(findings(conf, page), ["2:5: warning[unknown-option]"]);
}

#[test]
fn the_names_that_unknown_content_seems_to_define_count() {
    let page = "rye_ |salt| [1]_ `link`__ :ref:`loaf` :term:`crumb`\n\n.. [Mill] A book.\n\n\
        .. recipe::\n   :name: loaf\n\n   .. _rye:\n   .. |salt| replace:: salt\n   \
        .. [1] See [Mill]_.\n   __ https://example.org\n\n   .. glossary::\n\n      crumb\n         \
        The inside.\n";
    assert_clean(UNKNOWN_EXTENSION, page);
}

#[test]
fn an_extension_s_directive_may_make_a_table_or_part_of_a_line() {
    let conf = "extensions = ['our_own', 'sphinxcontrib.programoutput']";
    assert_clean(conf, ".. table:: Prices\n\n   .. spreadsheet:: prices.ods\n");
    assert_clean(conf, "|now|\n\n.. |now| program-output:: date\n");
}

#[test]
fn a_misspelt_directive_is_not_echoed_by_the_links_into_it() {
    let project =
        Project::new(&[("index.rst", "rye_\n\n.. ntoe::\n\n   .. _rye: https://a.org\n")]);
    assert_eq!(findings_in(&project), ["3:4: error[unknown-directive]"]);
}

#[test]
fn autodoc_may_define_a_target_of_its_own_document() {
    let page = "elsewhere_ and kneadign_.\n\n.. _kneading: https://a.org\n\n.. automodule:: oven\n";
    let conf = "extensions = ['sphinx.ext.autodoc']";
    assert_eq!(findings(conf, page), ["1:16: warning[unknown-target]"]);
}

#[test]
fn the_prolog_and_the_epilog_define_names_and_get_no_findings() {
    let conf = "rst_prolog = '.. role:: dish\\n\\n*open nowhere_'\n\
        rst_epilog = '.. |mill| replace:: :ref:`nothing`\\n.. _shop: https://a.org'";
    assert_clean(conf, ":dish:`Soup` from |mill|, |release| and shop_.\n");
    assert_eq!(
        findings(conf, ".. |mill| replace:: ours\n"),
        ["1:1: error[duplicate-substitution]"]
    );
}

#[test]
fn file_wide_fields_stay_ahead_of_the_prolog() {
    let project = Project::new(&[
        ("conf.py", "rst_prolog = 'A draft.'"),
        ("index.rst", "Top\n===\n"),
        ("lone.rst", ":orphan:\n\nLone\n====\n"),
    ]);
    assert_eq!(project.findings(&[]), [""; 0]);
}

#[test]
fn a_computed_epilog_may_define_any_substitution() {
    assert_clean("rst_epilog = open('links.txt').read()", "|anything| and anywhere_.\n");
    assert_eq!(findings("", "|anything|\n"), ["1:1: error[undefined-substitution]"]);
}

#[test]
fn a_reference_in_a_substitution_counts_once_that_is_used() {
    let definition = ".. |see| replace:: :ref:`nothing`\n";
    assert_clean("", definition);
    assert_eq!(findings("", &format!("{definition}\n|see|\n")), ["1:26: error[unknown-label]"]);
}

#[test]
fn a_label_reaches_its_title_past_directives_that_show_nothing() {
    let page = ".. _top:\n\n.. highlight:: c\n.. index:: oven\n   :name: entry\n\nTop\n===\n\n\
        :ref:`top` :ref:`entry`\n";
    assert_clean("", page);
}

#[test]
fn sphinx_s_own_directives_are_checked_as_it_checks_them() {
    for (page, expected) in [
        (".. code-block::\n   :emphasize-lines: 1-2\n\n   a\n", "2:22: error[invalid-option]"),
        (".. code-block::\n   :emphasize-lines: one\n\n   a\n", "2:22: error[invalid-option]"),
        (".. code-block::\n   :dedent: 2\n\n   a\n", "2:13: error[invalid-option]"),
        (".. only:: html and\n\n   Text.\n", "1:11: error[invalid-argument]"),
        (".. index::\n   single: a\n   pair: b\n", "3:4: error[invalid-argument]"),
        (".. hlist::\n\n   Text.\n", "3:4: error[invalid-content]"),
        (".. glossary::\n\n   a\n      A.\n   b\n      B.\n", "5:4: error[invalid-content]"),
        (":pep:`eight`\n", "1:7: error[invalid-role-text]"),
    ] {
        assert_eq!(findings("", page), [expected], "{page}");
    }
    assert_clean("", ".. only:: not (html or latex)\n\n   :pep:`Style <8#names>`\n");
    assert_clean("", ".. code-block::\n   :emphasize-lines: -1, 2-\n\n   a\n   b\n");
}

#[test]
fn what_only_a_newer_docutils_objects_to_is_a_warning() {
    let page = "Text.\n\n----\n";
    assert_eq!(findings("", page), ["3:1: error[misplaced-transition]"]);
    let page = format!("{page}\n.. _shop: https://a.org\n");
    assert_eq!(findings("", &page), ["3:1: warning[misplaced-transition]"]);
}

#[test]
fn sphinx_reads_a_line_of_any_length() {
    assert_clean("", &"word ".repeat(3000).replace(' ', "s"));
}

#[test]
fn the_separators_of_a_card_and_the_title_of_a_tab_are_no_mistakes() {
    let conf = "extensions = ['sphinx_design', 'sphinx_tabs.tabs']";
    assert_clean(conf, ".. card::\n\n   Head\n   ^^^^\n   Middle\n   +++\n   Foot\n");
    assert_clean(conf, ".. tabs::\n\n   .. tab:: C\n      .. code:: c\n\n         int *p;\n");
}

#[test]
fn the_settings_teach_a_project_s_own_names() {
    let project = Project::new(&[
        ("conf.py", UNKNOWN_EXTENSION),
        (
            ".rstlint.toml",
            "[names]\ndirectives = { recipe = 'body', sql = 'verbatim' }\nroles = ['dish']\n\
            substitutions = ['shop']\nextensions = ['our_own']",
        ),
        ("index.rst", ".. recipe::\n\n   a_\n\n.. sql::\n\n   b_\n\n:dish:`|` |shop| :other:`c`\n"),
    ]);
    assert_eq!(findings_in(&project), ["3:4: error[unknown-target]", "9:19: error[unknown-role]"]);
}

#[test]
fn a_plain_slip_in_a_built_in_name_is_repaired_safely() {
    let page = ".. warnign:: Hot.\n\n:strnog:`Hot`.\n\n.. contents::\n   :detph: 2\n";
    assert_eq!(
        fixed(page, &[]),
        ".. warning:: Hot.\n\n:strong:`Hot`.\n\n.. contents::\n   :depth: 2\n"
    );
}

#[test]
fn a_misspelt_link_or_substitution_is_repaired_only_on_request() {
    let definitions = "\n\n.. _Rye Bread: https://a.org/rye bread\n.. |salt| replace:: salt\n";
    let page = format!("`rye braed`_, ryebread_, `this <rye bred_>`__, |slat|{definitions}");
    assert_eq!(fixed(&page, &[]), page);
    assert_eq!(
        fixed(&page, &["--unsafe-fixes"]),
        format!("`Rye Bread`_, `Rye Bread`_, `this <Rye Bread_>`__, |salt|{definitions}")
    );
}
