//! The objects that autodoc and autosummary describe, and the docstrings that they show.

use crate::objects::{NONE, manual, names};
use crate::support::Project;

const CONF: &str = "nitpicky = True\nextensions = ['sphinx.ext.autosummary']\n";
const MEMBERS: &str = ".. automodule:: kiln\n   :members:\n\n";

/// A project whose package `kiln` has that `__init__.py`. `conf` adds to [`CONF`].
fn package(conf: &str, index: &str, code: &str) -> Project {
    manual(&[CONF, conf].concat(), index, &[("src/kiln/__init__.py", code)])
}

#[test]
fn reexported_and_inherited_members_are_described() {
    let page = ".. automodule:: kiln\n   :members:\n   :inherited-members:\n\n\
        :meth:`Gas.cool`, :class:`kiln._models.Gas`, :meth:`Gas.vent`, :meth:`Gas.melt`\n";
    let project = package("", page, "from ._models import Gas\n__all__ = ['Gas']");
    let models = "class Base:\n def cool(s): 'Cools.'\nclass Gas(Base):\n 'Gas.'\n def vent(s): 0";
    project.write("src/kiln/_models.py", models);
    let expected = ["error[undocumented-object] Gas.vent", "error[unknown-object] Gas.melt"];
    assert_eq!(names(&project), expected);
}

#[test]
fn what_is_dynamic_opens_only_its_own_members() {
    let code = "@wrap('melt')\nclass Gas: 'Gas.'\nclass Wood: 'Wood.'";
    let page = [MEMBERS, ":meth:`Gas.melt`, :meth:`Wood.melt`, :meth:`Gas.sinter`\n"].concat();
    let expected = ["error[unknown-object] Wood.melt", "warning[unknown-object] Gas.sinter"];
    assert_eq!(names(&package("", &page, code)), expected);
}

#[test]
fn what_is_bound_only_for_type_checkers_yields_to_what_runs() {
    let code = "if TYPE_CHECKING:\n class Gas:\n  'Gas.'\nelse:\n class Gas:\n  'Gas.'\n  \
        def vent(s): 'Vents.'";
    assert_eq!(names(&package("", &[MEMBERS, ":meth:`Gas.vent`\n"].concat(), code)), NONE);
}

#[test]
fn the_default_flags_of_old_releases_of_autodoc_count_for_nothing() {
    let page = ".. automodule:: kiln\n\n.. autofunction:: fire\n";
    let project = package("autodoc_default_flags = ['members']", page, "def fire(): 'Fires.'");
    assert_eq!(names(&project), NONE);
}

#[test]
fn a_package_that_is_not_at_hand_leaves_its_members_and_labels_open() {
    let page = ".. autoclass:: clay.Lump\n   :members:\n\n:meth:`clay.Lump.wedge`, :ref:`drying`\n";
    assert_eq!(names(&package("", page, "")), NONE);
}

#[test]
fn a_directive_whose_object_is_not_there_is_reported() {
    let page = ".. autofunction:: kiln.fier\n.. automodule:: kiln._built\n\
        .. autosummary::\n\n   kiln.fire\n   ~kiln.Gas\n\n:func:`kiln._built.fast`\n";
    let project = package("", page, "def fire(): pass");
    let expected = [
        "error[unknown-object] kiln.fier",
        "warning[unknown-object] kiln._built",
        "error[unknown-object] kiln.Gas",
    ];
    assert_eq!(names(&project), expected);
    assert!(project.rstlint(&[]).stdout.contains("did you mean \"kiln.fire\"?"));
}

#[test]
fn an_object_that_autodoc_describes_again_is_a_duplicate() {
    let project = package("", &[MEMBERS, ".. autofunction:: fire\n"].concat(), "def fire(): 'F.'");
    assert_eq!(names(&project), ["error[duplicate-object] kiln.fire"]);
}

#[test]
fn autosummary_describes_its_entries_only_with_a_toctree() {
    let page = ".. currentmodule:: kiln\n.. autosummary::\n   :toctree: api\n\n   fire\n\n\
        .. autosummary::\n\n   cool\n\n:func:`fire`, :func:`cool`\n";
    let project = package("", page, "def fire(): pass\ndef cool(): pass");
    assert_eq!(names(&project), ["error[undocumented-object] cool"]);
}

#[test]
fn a_shown_docstring_is_checked_at_its_place_and_a_hidden_one_is_not() {
    let code = "class Gas:\n    '''Has :meth:`light`, :ref:`gone`\n    and :cone:`6`.'''\n    \
        def light(self):\n        'Is ``open.'\ndef _hidden():\n    ':ref:`gone`'\n";
    let expected = [
        "src/kiln/__init__.py:2:33: error[unknown-label]",
        "src/kiln/__init__.py:3:10: error[unknown-role]",
        "src/kiln/__init__.py:5:13: error[unclosed-markup]",
    ];
    let project = package("", MEMBERS, code);
    assert_eq!(project.findings(&[]), expected);
    assert_eq!(project.findings(&["docs", "src/kiln/__init__.py"]), expected);
}

#[test]
fn a_docstring_shares_names_and_the_default_role_with_its_page() {
    let code = "'''\n.. _steps:\n\nSteps\n-----\n\n.. autofunction:: _vent\n\n\
        :cone:`6`, |top|, `x + y`, [Leach]_\n'''\ndef _vent(): pass";
    let head = ".. role:: cone\n.. default-role:: math\n.. [Leach] A book.\n\n";
    let page = [head, MEMBERS, ":ref:`steps`, :func:`_vent`\n"].concat();
    assert_eq!(names(&package("default_role = 'any'", &page, code)), NONE);
}

#[test]
fn a_docstring_that_shows_itself_ends() {
    assert_eq!(names(&package("", MEMBERS, "'''.. automodule:: kiln'''")), NONE);
}

#[test]
fn napoleon_describes_the_attributes_of_a_section() {
    let code = "class Gas:\n  '''Gas.\n\n  Attributes:\n    heat (int): Degrees.\n  '''";
    let page = [MEMBERS, ":attr:`Gas.heat`\n"].concat();
    assert_eq!(names(&package("extensions += ['sphinx.ext.napoleon']", &page, code)), NONE);
    assert_eq!(names(&package("", &page, code)), ["error[unknown-object] Gas.heat"]);
}

#[test]
fn a_hook_that_rewrites_docstrings_leaves_only_warnings_on_names() {
    let conf = "def setup(app):\n    app.connect('autodoc-process-docstring', convert)\n\
        def convert(app, what, name, obj, options, lines):\n    lines.reverse()";
    let project = package(conf, MEMBERS, "'''Is ``open.\n\n:func:`glaze`'''");
    assert_eq!(names(&project), ["warning[unknown-object] glaze"]);
}

#[test]
fn a_python_file_is_fixed_only_when_it_is_named() {
    let code = "'''Call :func:fire` now.'''\ndef fire(): ':func:`kiln.fier`'\ndef _cool(): ':func:`_col`'\n";
    let project = package("", MEMBERS, code);
    project.write("docs/more.rst", ":orphan:\n\n.. autofunction:: kiln._cool\n");
    project.rstlint(&["--fix", "--unsafe-fixes"]);
    assert_eq!(project.read("src/kiln/__init__.py"), code);
    project.rstlint(&["--fix", "--unsafe-fixes", "docs", "src/kiln/__init__.py"]);
    let fixed = code.replace(":fire", ":`fire").replace("fier", "fire").replace("_col`", "_cool`");
    assert_eq!(project.read("src/kiln/__init__.py"), fixed);
}

#[test]
fn installed_and_excluded_code_only_lends_its_names() {
    let (page, code) = ([MEMBERS, ":func:`fire`\n"].concat(), "def fire(): '``open'");
    let installed = [(".venv/lib/python3.12/site-packages/kiln.py", code)];
    assert_eq!(names(&manual(CONF, &page, &installed)), NONE);
    let excluded = [("kiln.py", code), (".rstlint.toml", "exclude = ['kiln.py']")];
    assert_eq!(names(&manual(CONF, &page, &excluded)), NONE);
}
