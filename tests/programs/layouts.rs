//! Each layout in which a project is found, and the files around it that say how it is built.

use crate::support::Project;

const CONF: &str = "project = 'Kiln'\nrst_epilog = '.. |top| replace:: cone 10'\n";
const INDEX: &str =
    "Kiln\n====\n\n.. toctree::\n\n   firing\n\nFire to |top|, as in :doc:`/glazing`.\n";
const FIRING: &str = ".. _cooling:\n\nFiring\n======\n\n.. seealso:: :ref:`cooling`\n";
const NONE: [&str; 0] = [];

/// A repository with two pages in `book/pages`, of which one links to a missing third.
fn repository(files: &[(&str, &str)]) -> Project {
    let pages = [("book/pages/index.rst", INDEX), ("book/pages/firing.rst", FIRING)];
    Project::new(&[&[(".git/HEAD", "")], &pages[..], files].concat())
}

fn assert_found(project: &Project, severity: &str, evidence: &str) {
    let missing = format!("book/pages/index.rst:8:28: {severity}[unknown-document]");
    assert_eq!(project.findings(&[]), [missing]);
    let shown = project.rstlint(&["--show-settings", "book/pages"]).stdout;
    assert!(shown.lines().any(|it| it.starts_with('#') && it.contains(evidence)), "{shown}");
}

#[test]
fn the_settings_say_where_the_project_is() {
    let settings = "[sphinx]\nsource = 'book/pages'\nconf = 'tools/site'\n";
    let project = repository(&[(".rstlint.toml", settings), ("tools/site/conf.py", CONF)]);
    assert_found(&project, "error", "the [sphinx] settings");
}

#[test]
fn a_source_folder_that_is_not_there_is_an_error() {
    let output = repository(&[(".rstlint.toml", "sphinx.source = 'pages'")]).rstlint(&[]);
    assert!(output.status == 2 && output.stderr.contains("`sphinx.source`"), "{output:?}");
}

#[test]
fn a_template_stands_for_conf_and_for_a_page() {
    let conf = format!("{CONF}release = '@VERSION@'\nnitpicky = @STRICT@\n");
    let project = repository(&[("book/pages/conf.py.in", &conf)]);
    assert_found(&project, "error", "conf.py.in");
    project.write("book/pages/glazing.rst.in", "");
    assert_eq!(project.findings(&[]), NONE);
}

#[test]
fn each_kind_of_build_file_names_the_two_folders() {
    for (name, text) in [
        (
            "Makefile",
            "OPTS ?= -c tools/site\nhtml:\n\t$(SPHINXBUILD) $(OPTS) $(O) \\\n\tbook/pages out",
        ),
        ("tox.ini", "commands = python -m sphinx -b html -c {toxinidir}/tools/site book/pages out"),
        ("noxfile.py", "run(\n  'sphinx-build',\n  '-c', 'tools/site',\n  'book/pages', 'out')"),
        (
            ".github/workflows/site.yml",
            "run: |\n  cd book && sphinx-build -c ../tools/site pages out",
        ),
    ] {
        let project = repository(&[(name, text), ("tools/site/conf.py", CONF)]);
        assert_found(&project, "error", name.rsplit('/').next().unwrap());
    }
}

#[test]
fn a_variable_that_refers_to_itself_ends() {
    let makefile = "A = $(A) $(A)\nhtml:\n\tsphinx-build $(A)\n";
    assert_found(&repository(&[("Makefile", makefile)]), "warning", "toctree");
}

#[test]
fn a_distant_conf_serves_the_pages_that_its_build_file_mentions() {
    let project = repository(&[("tools/site/conf.py.in", CONF)]);
    assert_found(&project, "warning", "toctree");
    project
        .write("tools/site/CMakeLists.txt", "# Sphinx\nset(arguments -b html ${TOP}/book/pages)");
    assert_found(&project, "error", "CMakeLists.txt");
}

#[test]
fn read_the_docs_names_the_project_of_a_changelog() {
    let project = repository(&[
        ("book/pages/conf.py", CONF),
        (".readthedocs.yaml", "sphinx:\n  configuration: book/pages/conf.py\n"),
        ("CHANGES.rst", "Up to |top|, see :ref:`cooling`.\n"),
    ]);
    assert_eq!(project.findings(&["CHANGES.rst"]), NONE);
}

#[test]
fn the_markers_of_other_builders_make_a_project() {
    let page = "Kiln\n====\n\n.. shelf::\n\n:ref:`cooling` and :cone:`4`, but ``open\n";
    for (marker, path, severity) in [
        (("snooty.toml", ""), "source/kiln.txt", "warning"),
        (("guides.xml", "<guides\n  input=\"book\">"), "book/kiln.rst", "warning"),
        (("docs/docsite/links.yml", ""), "docs/docsite/rst/kiln.rst", "error"),
    ] {
        let findings = Project::new(&[(".git/HEAD", ""), marker, (path, page)]).findings(&[]);
        assert_eq!(findings, [format!("{path}:6:35: {severity}[unclosed-markup]")]);
    }
}

#[test]
fn without_a_conf_a_directive_may_have_further_options() {
    let page = ".. code-block:: c\n   :copyable: true\n   :captoin: Kiln\n\n   fire();\n";
    let project = Project::new(&[("snooty.toml", ""), ("source/kiln.txt", page)]);
    assert_eq!(project.findings(&[]), ["source/kiln.txt:3:5: warning[unknown-option]"]);
}

#[test]
fn the_toctree_may_stand_beside_the_root_document() {
    let project = Project::new(&[
        ("index.rst", ":doc:`firing` :doc:`glazing`\n"),
        ("sidebar.rst", ".. toctree::\n\n   firing\n"),
        ("firing.rst", FIRING),
    ]);
    assert_eq!(project.findings(&[]), ["index.rst:1:21: warning[unknown-document]"]);
}

#[test]
fn an_example_of_a_toctree_makes_no_project() {
    let index = ":doc:`a`::\n\n   .. toctree::\n\n      a\n";
    let project = Project::new(&[("index.rst", index), ("a.rst", "")]);
    assert_eq!(project.findings(&[]), ["index.rst:1:2: error[unknown-role]"]);
}

#[cfg(unix)]
#[test]
fn a_page_behind_a_link_is_judged_under_the_name_of_the_link() {
    let project = Project::new(&[
        (".git/HEAD", ""),
        ("docs/conf.py", CONF),
        ("docs/index.rst", ".. toctree::\n\n   plans/door\n"),
        ("proposals/door.rst", "Door\n====\n\n:doc:`../index` :doc:`window`\n"),
    ]);
    std::os::unix::fs::symlink("../proposals", project.path("docs/plans")).unwrap();
    for arguments in [&[][..], &["proposals/door.rst"]] {
        assert_eq!(
            project.findings(arguments),
            ["proposals/door.rst:4:23: error[unknown-document]"]
        );
    }
}

#[test]
fn a_readme_that_only_a_page_shows_is_judged_in_that_page() {
    let project = Project::new(&[
        (".git/HEAD", ""),
        ("docs/conf.py", CONF),
        ("docs/index.rst", ".. include:: ../README.rst\n"),
        ("README.rst", ".. seealso:: :doc:`index` :ref:`gone`\n"),
    ]);
    assert_eq!(project.findings(&["README.rst"]), ["README.rst:1:33: error[unknown-label]"]);
}

#[test]
fn docutils_conf_changes_how_pages_are_parsed() {
    let project = Project::new(&[("conf.py", CONF), ("index.rst", "The ``fire``ing step.\n")]);
    assert_ne!(project.findings(&[]), NONE);
    let conf = "[restructuredtext parser]\ncharacter-level-inline-markup: yes\n\
                [general]\ncharacter_level_inline_markup = no\n";
    project.write("docutils.conf", conf);
    assert_eq!(project.findings(&[]), NONE);
}

#[test]
fn a_pinned_sphinx_takes_what_a_later_one_has_dropped() {
    let project = Project::new(&[("conf.py", CONF), ("index.rst", ".. index:: module: kiln\n")]);
    project.write("requirements.txt", "sphinx<7\n");
    assert_eq!(project.findings(&[]), NONE);
    project.write("requirements.txt", "sphinx>=7\n");
    assert_eq!(project.findings(&[]), ["index.rst:1:12: error[invalid-argument]"]);
}

#[test]
fn a_news_fragment_may_use_what_its_changelog_defines() {
    let settings = "[tool.towncrier]\ndirectory = 'news'\ntemplate = 'news/layout.rst'\n";
    let project = Project::new(&[
        ("towncrier.toml", settings),
        ("NEWS.rst", ".. _chart: https://example.org/\n\nSee the chart_.\n"),
        ("news/1.feature.rst", "The chart_ has a legend_.\n"),
        ("news/layout.rst", "Release {{ version }}\n====\n"),
    ]);
    assert_eq!(project.findings(&[]), ["news/1.feature.rst:1:18: error[unknown-target]"]);
}
