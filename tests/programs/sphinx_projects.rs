//! Finding Sphinx projects, and names across their files.

use crate::support::{Project, RSTLINT, run, with_slashes};

const NONE: [&str; 0] = [];

/// A `conf.py` that maps a project whose inventory is not at hand.
const INTERSPHINX: &str = "extensions = ['sphinx.ext.intersphinx']
intersphinx_mapping = {'mill': ('https://mill.invalid/', None)}";

/// A repository whose `docs/` has that `conf.py`, a root document that lists all, and `files`.
/// Those need no titles.
fn manual(conf: &str, files: &[(&str, &str)]) -> Project {
    let index = "Home\n====\n\n.. toctree::\n   :glob:\n\n   **\n";
    let project = Project::new(&[
        (".git/HEAD", ""),
        (".rstlint.toml", "[lint]\nignore = ['untitled-document']"),
        ("docs/conf.py", conf),
        ("docs/index.rst", index),
        ("docs/oven.rst", ".. _oven-setup:\n\nThe oven\n========\n"),
    ]);
    files.iter().for_each(|(name, text)| project.write(name, text));
    project
}

#[test]
fn a_changelog_is_read_as_sphinx_but_the_package_readme_is_not() {
    let text = "See :ref:`oven-setup`.\n";
    let project = manual("", &[("pyproject.toml", ""), ("README.rst", text), ("news/1.rst", text)]);
    assert_eq!(project.findings(&[]), ["README.rst:1:6: error[unknown-role]"]);
}

#[test]
fn suppressed_warnings_of_docutils_are_no_errors_in_docstrings_either() {
    let project = manual("suppress_warnings = ['docutils']", &[("docs/oven.py", "'An *open.'")]);
    let expected = "docs/oven.py:1:5: warning[unclosed-markup]";
    assert_eq!(project.findings(&["docs/oven.py"]), [expected]);
}

#[test]
fn a_label_that_ends_in_a_colon_is_looked_up() {
    let project = manual("", &[("docs/a.rst", "A\n=\n\nSee :ref:`mill:`.\n")]);
    assert_eq!(project.findings(&[]), ["docs/a.rst:4:11: error[unknown-label]"]);
}

#[test]
fn a_target_that_the_epilog_defines_too_is_one_mistake() {
    let page = "A\n=\n\nSee home_.\n\n.. _home: oven.html\n";
    let project = manual("rst_epilog = '.. _home: a.html'", &[("docs/a.rst", page)]);
    assert_eq!(project.findings(&[]), ["docs/a.rst:6:1: error[duplicate-target]"]);
}

#[test]
fn an_equation_in_the_epilog_is_defined_by_every_document() {
    let project = manual("rst_epilog = '''\n.. math:: a\n   :label: one\n'''", &[]);
    let findings = project.findings(&[]);
    assert!(matches!(&findings[..], [one] if one.ends_with("[duplicate-label]")), "{findings:?}");
}

#[test]
fn angle_brackets_without_a_title_are_part_of_a_toctree_entry() {
    let project = manual("", &[("docs/a.rst", "A\n=\n\n.. toctree::\n\n   <oven>\n   oven\n")]);
    assert_eq!(project.findings(&[]), ["docs/a.rst:6:4: error[unknown-document]"]);
}

#[test]
fn a_module_named_conf_makes_no_project() {
    let files = [("tool/conf.py", "debug = True"), ("tool/data/a.rst", ":doc:`a`\n")];
    assert_eq!(Project::new(&files).findings(&[]), ["tool/data/a.rst:1:2: error[unknown-role]"]);
}

#[test]
fn the_source_folder_may_lie_apart_from_conf_py() {
    for (conf, top) in [("docs", "docs/source"), ("docs/config", "docs")] {
        let project = Project::new(&[
            (&format!("{conf}/conf.py"), "project = 'Bakery'"),
            (&format!("{top}/index.rst"), ":doc:`/index` and :doc:`/nowhere`\n"),
        ]);
        let expected = format!("{top}/index.rst:1:25: error[unknown-document]");
        assert_eq!(project.findings(&[]), [expected]);
    }
}

#[test]
fn projects_in_one_repository_keep_their_names_apart() {
    let (own, other) = (".. _rye:\n\nRye\n===\n\n:ref:`rye`\n", ":ref:`rye`\n");
    let expected = ["b/index.rst:1:7: error[unknown-label]"];
    let apart =
        [("a/conf.py", ""), ("a/index.rst", own), ("b/conf.py", ""), ("b/index.rst", other)];
    assert_eq!(Project::new(&apart).findings(&[]), expected);
    let sharing = [("conf.py", "project = 'x'"), ("a/index.rst", own), ("b/index.rst", other)];
    assert_eq!(Project::new(&sharing).findings(&[]), expected);
}

#[test]
fn an_unreadable_conf_py_makes_everything_unknown() {
    let page = ":ref:`kiln`, :doc:`kiln`, :fancy:`x`\n\n.. fancy::\n\n.. image:: kiln.png\n";
    assert_eq!(manual("def (", &[("docs/a.rst", page)]).findings(&[]), NONE);
}

#[test]
fn conf_py_gives_the_suffix_and_the_encoding() {
    let conf = "source_suffix = ['.rst', '.txt']\nsource_encoding = 'latin-1'\n\
        exclude_patterns = ['requirements.txt']";
    let project = manual(conf, &[("docs/requirements.txt", "`\n*a\n")]);
    project.write("docs/a.txt", b"Cr\xe8me :ref:`kiln`\n");
    assert_eq!(project.findings(&[]), ["docs/a.txt:1:13: error[unknown-label]"]);
}

#[test]
fn a_missing_label_comes_with_the_nearest_one_and_its_place() {
    let output = manual("", &[("docs/a.rst", ":ref:`oven-setpu`\n")]).rstlint(&["docs/a.rst"]);
    assert!(output.stdout.contains("did you mean \"oven-setup\"?"), "{}", output.stdout);
    assert!(with_slashes(&output.stdout).contains("─ docs/oven.rst:1:5"), "{}", output.stdout);
}

#[test]
fn where_labels_may_be_unseen_only_a_near_miss_is_reported() {
    let page = ("docs/a.rst", ":ref:`kiln`\n:ref:`oven-setpu`\n:ref:`oven-setup2`\n");
    let expected = ["docs/a.rst:2:7: warning[unknown-label]"];
    for conf in [INTERSPHINX, "extensions = ['our_own']"] {
        assert_eq!(manual(conf, &[page]).findings(&[]), expected);
    }
    let autodoc = "extensions = ['sphinx.ext.autodoc']";
    let api = ("docs/api.rst", ".. automodule:: bakery\n");
    assert_eq!(manual(autodoc, &[page, api]).findings(&[]), expected);
    assert_eq!(manual(autodoc, &[page]).findings(&[]).len(), 3);
}

#[test]
fn titles_are_labels_with_autosectionlabel() {
    let conf = "extensions = ['sphinx.ext.autosectionlabel']\n";
    let page = ("docs/pan.rst", "The oven\n========\n\n:ref:`oven:The oven`\n");
    assert_eq!(
        manual(conf, &[page]).findings(&[]),
        ["docs/pan.rst:1:1: error[duplicate-label]", "docs/pan.rst:4:7: error[unknown-label]"]
    );
    let prefixed = format!("{conf}autosectionlabel_prefix_document = True");
    assert_eq!(manual(&prefixed, &[page]).findings(&[]), NONE);
}

#[test]
fn a_word_in_markdown_is_no_label_but_one_in_a_file_that_it_includes_is() {
    let files = [
        ("docs/a.rst", ":ref:`kiln` :ref:`glaze`\n"),
        ("docs/b.md", "# The kiln\n\n```{include} ../NOTES.md\n```\n"),
        ("NOTES.md", "(glaze)=\n## Glaze\n"),
    ];
    let project = manual("extensions = ['myst_parser']", &files);
    assert_eq!(project.findings(&[]), ["docs/a.rst:1:7: error[unknown-label]"]);
}

#[test]
fn a_heading_in_markdown_is_a_label_under_autosectionlabel() {
    let files = [("docs/a.rst", ":ref:`the gas kiln`\n"), ("docs/b.md", "# The `gas` kiln\n")];
    let conf = "extensions = ['myst_parser', 'sphinx.ext.autosectionlabel']";
    assert_eq!(manual(conf, &files).findings(&[]), NONE);
}

#[test]
fn markdown_and_notebooks_are_documents_with_labels() {
    let files = [
        ("docs/a.rst", ":doc:`b`, :doc:`c`, :ref:`kiln`,\n:ref:`stove`\n"),
        ("docs/b.md", "(kiln)=\n# Kiln\n"),
        ("docs/c.ipynb", "{}"),
    ];
    let project = manual("source_suffix = ['.rst', '.md', '.ipynb']", &files);
    assert_eq!(project.findings(&[]), ["docs/a.rst:2:7: error[unknown-label]"]);
}

#[test]
fn what_the_build_makes_is_not_missed() {
    let page = ":doc:`made/a`, :doc:`api/bakery.knead`,\n:doc:`lost`\n\n.. image:: made/a.png\n\n\
        .. include:: made/names.inc\n\n|salt|\n\n.. autosummary::\n   :toctree: api\n\n   bakery.knead\n";
    let files = [("docs/a.rst", page), (".gitignore", "docs/made/\n")];
    let project = manual("extensions = ['sphinx.ext.autosummary']", &files);
    assert_eq!(project.findings(&[]), ["docs/a.rst:2:7: error[unknown-document]"]);
}

#[test]
fn a_slip_in_a_toctree_is_not_reported_again_at_the_page() {
    let project =
        manual("", &[("docs/index.rst", ".. toctree::\n\n   ovn\n   self\n   genindex\n")]);
    assert_eq!(project.findings(&[]), ["docs/index.rst:3:4: error[unknown-document]"]);
}

#[test]
fn an_excluded_document_defines_nothing_and_has_no_errors() {
    let files = [("docs/a.rst", ":doc:`old/b`\n:ref:`b`\n"), ("docs/old/b.rst", ".. _b:\n\nc_\n")];
    assert_eq!(
        manual("exclude_patterns = ['old']", &files).findings(&[]),
        [
            "docs/a.rst:1:7: error[unknown-document]",
            "docs/a.rst:2:7: error[unknown-label]",
            "docs/old/b.rst:3:1: warning[unknown-target]"
        ]
    );
}

#[test]
fn suppressed_warnings_are_not_reported() {
    let page = [("docs/a.rst", ":ref:`kiln`\n:term:`kiln`\n\n.. image:: kiln.png\n")];
    let project = manual("suppress_warnings = ['ref.ref', 'image']", &page);
    assert_eq!(project.findings(&[]), ["docs/a.rst:2:8: error[unknown-term]"]);
}

#[test]
fn templates_are_neither_checked_nor_formatted() {
    let files =
        [("docs/layouts/a.rst", "a_\n"), ("news/template.rst", "{% if a %}\na_\n{% endif %}\n")];
    let project = manual("templates_path = ['layouts']", &files);
    assert_eq!(project.findings(&[]), NONE);
    assert_eq!(project.findings(&["docs/layouts/a.rst"]), NONE);
    let template = "{% if a %}\n\n\n\n*   a\n";
    project.write("news/template.rst", template);
    assert_eq!(project.rstfmt(&[]).status, 0);
    assert_eq!(project.read("news/template.rst"), template);
}

#[test]
fn a_role_from_an_earlier_page_is_only_a_warning() {
    let files = [
        ("docs/a.rst", ":red:`a`\n"),
        ("docs/b.rst", ".. role:: red\n"),
        ("docs/c.rst", ":red:`a`\n"),
    ];
    assert_eq!(
        manual("", &files).findings(&[]),
        ["docs/a.rst:1:2: error[unknown-role]", "docs/c.rst:1:2: warning[unknown-role]"]
    );
}

#[test]
fn shown_files_and_their_markers_must_be_there() {
    let page = ".. image:: /loaf.*\n.. image:: roll.*\n\n:download:`rye.csv`\n\n\
        .. literalinclude:: ../knead.py\n   :start-after: # two\n   :end-before: # one\n";
    let files = [("docs/a.rst", page), ("docs/loaf.svg", ""), ("knead.py", "# one\n# two\nx\ny\n")];
    assert_eq!(
        manual("", &files).findings(&[]),
        [
            "docs/a.rst:2:12: error[missing-file]",
            "docs/a.rst:4:12: error[missing-file]",
            "docs/a.rst:8:17: error[missing-include-text]"
        ]
    );
}

#[test]
fn standard_input_stands_in_for_the_saved_page() {
    let (project, name) = (manual("", &[]), "docs/oven.rst");
    let arguments = ["--output-format", "concise", "--stdin-filename", name];
    let output = run(RSTLINT, &project.path(""), &arguments, b":ref:`oven-setup`\n");
    let stdout = with_slashes(&output.stdout);
    assert!(stdout.starts_with("docs/oven.rst:1:7: error[unknown-label]"), "{output:?}");
}

#[test]
fn a_page_gets_the_same_findings_alone_and_on_any_number_of_threads() {
    let project = manual("", &[]);
    for number in 10..80 {
        let page = format!(".. _p{number}:\n\nPage\n====\n\n:ref:`p{}`\n", number + 1);
        project.write(&format!("docs/p{number}.rst"), page);
    }
    for arguments in
        [&["--threads", "1"][..], &["--threads", "8"], &["--threads", "8", "docs/p79.rst"]]
    {
        assert_eq!(project.findings(arguments), ["docs/p79.rst:6:7: error[unknown-label]"]);
    }
}

#[cfg(unix)]
#[test]
fn linked_folders_are_entered_but_not_in_circles() {
    let files =
        [("docs/a.rst", ":ref:`rye`, :doc:`more/b`\n"), ("extra/b.rst", ".. _rye:\n\nRye\n===\n")];
    let project = manual("", &files);
    std::os::unix::fs::symlink("../extra", project.path("docs/more")).unwrap();
    std::os::unix::fs::symlink("../docs", project.path("extra/back")).unwrap();
    assert_eq!(project.findings(&[]), NONE);
}

#[test]
fn the_labels_of_the_generated_pages_are_known_and_taken() {
    let page = [("docs/a.rst", ":ref:`genindex`\n\n.. _search:\n\nSearch\n======\n")];
    assert_eq!(manual("", &page).findings(&[]), ["docs/a.rst:3:5: error[duplicate-label]"]);
}

#[test]
fn documents_of_other_projects_are_not_looked_for() {
    let page = [("docs/a.rst", ":doc:`mill:flour`, :external+mill:doc:`flour`,\n:doc:`flour`\n")];
    let project = manual(INTERSPHINX, &page);
    assert_eq!(project.findings(&[]), ["docs/a.rst:2:7: error[unknown-document]"]);
}

#[test]
fn the_epilog_gives_its_names_to_each_page_and_is_not_at_fault() {
    let conf =
        "rst_epilog = f'''\n.. |mill| replace:: {name()} :ref:`kiln`\n.. _shop: {url}\n*a\n'''";
    let page = [("docs/a.rst", "|mill|, shop_,\n|mull|\n")];
    assert_eq!(
        manual(conf, &page).findings(&[]),
        ["docs/a.rst:2:1: error[undefined-substitution]"]
    );
}
