//! Docstrings, linted at their places in a Python file.

use crate::support::Project;

const SECTIONS: &str = r#"def bake(*args, **kwargs):
    """bake(*args, **kwargs) -> Loaf

    Bake a :class:`Loaf`, as in `the guide`_ and |note| [1]_, see :recipe:`rye`.

    Args:
        *args (:obj:`list` of str): The flours,
            one after another.
        **kwargs: Options::

            bake(*all)

    Returns:
        dict[str, int]: The weights,
        by name.

    Raises
    ------
    BurntError
        If *left too long.

    See Also
    --------
    *knead, rest : Steps.
    """
"#;

#[test]
fn sections_and_names_from_the_page_are_no_mistakes() {
    let project = Project::new(&[("oven.py", SECTIONS)]);
    assert_eq!(project.findings(&["oven.py"]), ["oven.py:20:12: error[unclosed-markup]"]);
}

#[test]
fn each_kind_of_docstring_is_found_and_other_strings_are_not() {
    let python = "'''*a'''\nx = '*b'\n'*c'\nclass K:\n    r'\\*d *e'\n    async def f():\n        '\\u00e9\\t*f'\n        '*g'\n";
    let places: Vec<_> = Project::new(&[("m.py", python)]).findings(&["m.py"]);
    let places: Vec<_> = places.iter().map(|finding| finding.split(": ").next().unwrap()).collect();
    assert_eq!(places, ["m.py:1:4", "m.py:3:2", "m.py:5:11", "m.py:7:18"]);
}

#[test]
fn a_folder_yields_python_files_only_when_the_settings_ask() {
    let project = Project::new(&[("m.py", "'''*a'''\n")]);
    assert!(project.findings(&[]).is_empty());
    assert_eq!(project.findings(&["--set", "lint.docstrings=true"]).len(), 1);
}

#[test]
fn a_fix_keeps_the_docstring_s_indentation_and_line_ends() {
    let before = "def f():\r\n    \"\"\"See [map](https://example.org).\r\n\r\n    Run this::\r\n        make\r\n    \"\"\"\r\n";
    let after = "def f():\r\n    \"\"\"See `map <https://example.org>`_.\r\n\r\n    Run this::\r\n\r\n        make\r\n    \"\"\"\r\n";
    let project = Project::new(&[("m.py", before)]);
    project.rstlint(&["--fix", "--unsafe-fixes", "m.py"]);
    assert_eq!(project.read("m.py"), after);
}

#[test]
fn a_fix_that_would_break_the_string_is_not_made() {
    let python = "def f():\n    'Run this::\\n    make\\nor not.\\n'\n";
    let project = Project::new(&[("m.py", python)]);
    assert_eq!(project.rstlint(&["--fix", "--unsafe-fixes", "m.py"]).status, 1);
    assert_eq!(project.read("m.py"), python);
}

#[test]
fn the_formatter_leaves_python_alone() {
    let python = "if x:\n        y = 1\n";
    let project = Project::new(&[("m.py", python)]);
    assert_eq!(project.rstfmt(&["m.py"]).status, 0);
    assert_eq!(project.read("m.py"), python);
}
