//! The README that `pyproject.toml` names, read as PyPI reads it.

use crate::support::Project;

const RAW: &str = "Loaf\n====\n\n.. raw:: html\n\n   <hr>\n";

#[test]
fn each_way_of_naming_the_description_counts() {
    let ways = [
        "[project]\nreadme = 'about/intro.rst'",
        "[project]\nreadme = { file = 'about/intro.rst', content-type = 'text/x-rst' }",
        "[tool.setuptools.dynamic]\nreadme = { file = ['about/intro.rst'] }",
        "[tool.poetry]\nreadme = 'about/intro.rst'",
    ];
    for way in ways {
        let project = Project::new(&[
            ("pyproject.toml", way),
            ("about/intro.rst", RAW),
            ("about/other.rst", RAW),
        ]);
        assert_eq!(project.findings(&[]), ["about/intro.rst:4:4: error[refused-by-pypi]"], "{way}");
    }
}

#[test]
fn sphinx_s_names_are_errors_even_where_the_manual_includes_the_description() {
    let project = Project::new(&[
        (
            "pyproject.toml",
            "[project]\nreadme = 'README.rst'\n[tool.rstlint.names]\nroles = ['func']",
        ),
        ("README.rst", "Call :func:`bake`.\n"),
        ("docs/conf.py", ""),
        ("docs/index.rst", "Loaf\n====\n\n.. include:: ../README.rst\n"),
    ]);
    assert_eq!(project.findings(&[]), ["README.rst:1:7: error[unknown-role]"]);
}

#[test]
fn a_description_must_show_something() {
    let project = Project::new(&[
        ("pyproject.toml", "[project]\nreadme = 'README.rst'"),
        ("README.rst", ".. To do.\n"),
    ]);
    assert_eq!(project.findings(&[]), ["README.rst:1:1: error[refused-by-pypi]"]);
}
