//! The sections and the escapes of docstrings.

use crate::support::{Project, assert_marked};

#[test]
fn napoleon_needs_known_headings_apart_from_the_text() {
    let files = [
        ("docs/conf.py", r"extensions = ['sphinx.ext.napoleon']"),
        ("docs/index.rst", ""),
        (
            "mill.py",
            r#"def grind(grain):
    """Grind it.
    Args: «malformed-section»
        grain: What goes in.
    Retruns: «malformed-section»
        The flour.
    Raises:
        An error if the stones are dry. «malformed-section»

    Example::

        grind(rye)

    Recipes
    ----------
    There are many.

    >>> grind(rye)
    Attributes:
        units: kg
    """"#,
        ),
    ];
    assert_marked(&files, &["mill.py"]);
}

#[test]
fn numpydoc_needs_its_own_spelling_underlines_and_colons() {
    let files = [
        ("docs/conf.py", r"extensions = ['numpydoc']"),
        ("docs/index.rst", ""),
        (
            "mill.py",
            r#"def grind(grain, speed):
    """Grind it.

    Parameters
    ------------ «malformed-section»
    grain: str «malformed-section»
        What goes in.
    speed : dict, default {1: 2}
    How fast the stones turn. «malformed-section»

    Example «malformed-section»
    -------
    >>> grind(rye)
    """"#,
        ),
    ];
    assert_marked(&files, &["mill.py"]);
}

#[test]
fn a_custom_section_is_no_markup_but_its_descriptions_are() {
    let files = [
        (
            "docs/conf.py",
            r"extensions = ['sphinx.ext.napoleon']
napoleon_custom_sections = [('Hooks', 'params_style')]",
        ),
        ("docs/index.rst", ""),
        (
            "mill.py",
            r#"def grind():
    """Grind it.

    Hooks:
        *before: Called first.
        after: Gets the ``log. «unclosed-markup»
    """"#,
        ),
    ];
    assert_marked(&files, &["mill.py"]);
}

#[test]
fn a_parameter_must_be_in_a_signature_that_is_fixed() {
    let files = [
        ("docs/conf.py", r"extensions = ['sphinx.ext.napoleon']"),
        ("docs/index.rst", ""),
        (
            "mill.py",
            r#"def grind(grain):
    """:param str corn: What goes in.""" «unknown-parameter»

def sift(**options):
    """:param mesh: How fine."""

@wraps(grind)
def crush():
    """:param grain: What goes in."""

class Mill:
    """A mill.

    Args:
        stones: How many.
        sails: How many. «unknown-parameter»
    """
    def __init__(self, stones): ..."#,
        ),
    ];
    assert_marked(&files, &["mill.py"]);
}

#[test]
fn an_escape_is_found_only_where_a_backslash_is_meant() {
    let files = [
        ("docs/conf.py", r"extensions = ['sphinx.ext.napoleon']"),
        ("docs/index.rst", ""),
        (
            "mill.py",
            r#"def a():
    """It is :math:`\theta`.""" «escape-in-docstring»

def b():
    r"""It is :math:`\theta`."""

def c():
    """One line.\nAnother.

    \b
    Kept.
    """"#,
        ),
    ];
    assert_marked(&files, &["mill.py"]);
}

#[test]
fn doc_comments_are_checked() {
    let files = [
        ("docs/conf.py", r"extensions = ['sphinx.ext.napoleon']"),
        ("docs/index.rst", ""),
        (
            "mill.py",
            r"#: The ``speed. «unclosed-markup»
SPEED = 1
# The ``size.
SIZE = 2",
        ),
    ];
    assert_marked(&files, &["mill.py"]);
}

#[test]
fn the_sections_of_a_shown_docstring_are_checked_with_its_page() {
    let files = [
        ("docs/conf.py", r"extensions = ['sphinx.ext.napoleon']"),
        ("docs/index.rst", r".. autofunction:: mill.grind"),
        (
            "mill.py",
            r#"def grind():
    """Grind it.
    Returns: «malformed-section»
        Flour.
    """"#,
        ),
    ];
    assert_marked(&files, &[]);
}

#[test]
fn a_glued_heading_is_mended_in_the_python_file() {
    let source =
        |gap| format!("def f():\n    \"\"\"Do.\n{gap}    Returns:\n        One.\n    \"\"\"\n");
    let project = Project::new(&[("mill.py", &source(""))]);
    project.rstlint(&["--fix", "mill.py"]);
    assert_eq!(project.read("mill.py"), source("\n"));
}
