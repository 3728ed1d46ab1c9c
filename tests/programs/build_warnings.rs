//! What a Sphinx build warns of, beyond the parser's messages and missing names.

use crate::support::{assert_marked, assert_marked_page};

#[test]
fn a_listing_must_have_the_lines_and_the_object_that_it_asks_for() {
    let files = [
        ("docs/conf.py", ""),
        (
            "docs/mill.py",
            r"class Mill:
    @property
    def speed(self):
        return 1
",
        ),
        (
            "docs/index.rst",
            r"
.. literalinclude:: mill.py
   :lines: 1,3-
   :emphasize-lines: 3

.. literalinclude:: mill.py
   :lines: 2-5 «missing-include-text»

.. literalinclude:: mill.py
   :pyobject: speed «missing-include-text»

.. literalinclude:: mill.py
   :pyobject: Mill.speed
   :emphasize-lines: 3

.. literalinclude:: mill.py
   :start-after: @property
   :emphasize-lines: 3 «missing-include-text»

.. literalinclude:: mill.py
   :start-after: class «invalid-option»
   :start-at: class
",
        ),
    ];
    assert_marked(&files, &[]);
}

#[test]
fn a_circle_of_toctrees_is_reported_where_it_closes() {
    let files = [
        ("docs/conf.py", ""),
        (
            "docs/index.rst",
            r"Home
====

.. toctree::

   self
   a",
        ),
        (
            "docs/a.rst",
            r"A
=

.. toctree::
   :glob:

   [ab]",
        ),
        (
            "docs/b.rst",
            r"B
=

.. toctree::

   a «circular-toctree»",
        ),
    ];
    assert_marked(&files, &[]);
}

#[test]
fn a_listed_page_needs_a_title_of_its_own_or_from_an_include() {
    let files = [
        ("docs/conf.py", ""),
        (
            "docs/index.rst",
            r".. toctree::

   a «untitled-document»
   b",
        ),
        ("docs/a.rst", r"Text."),
        ("docs/b.rst", r".. include:: ../NEWS.rst"),
        (
            "NEWS.rst",
            r"News
====",
        ),
    ];
    assert_marked(&files, &[]);
}

#[test]
fn a_label_after_a_section_in_only_loses_its_title() {
    let page = r"
Mill
====

:ref:`sails` «untitled-label»
:ref:`wheel`

Stones
------

.. only:: html

   Films
   -----

.. _sails:

Sails
-----

.. only:: html

   Plans
   ~~~~~

.. _wheel:

Wheel
-----
";
    assert_marked_page("", page);
}

#[test]
fn lexers_come_from_pygments_sphinx_and_conf_py() {
    let page = r"
.. highlight:: pyhton «unknown-lexer»

.. code:: YAML

   a: 1

.. code-block:: none

   a

.. code-block:: millrc

   a

.. code-block:: sackrc

   a

.. code-block:: ipython3

   a
";
    assert_marked_page(
        r"from sphinx.highlighting import lexers
lexers['sackrc'] = object()
def setup(app):
    app.add_lexer('millrc', object)",
        page,
    );
}

#[test]
fn directives_check_their_arguments_and_options_when_they_run() {
    let page = r"
.. option:: -c, =x «invalid-argument»

.. graphviz:: «invalid-argument»

.. autosummary::
   :caption: Parts «invalid-option»

.. doctest::
   :options: ELLIPSIS «invalid-option»

   >>> 1

.. automodule:: os
   :member-order: source «invalid-option»
   :no-undoc-members:
   :membres: «unknown-option»

.. autofunction:: os.walk
   :members: «unknown-option»
";
    assert_marked_page(
        r"extensions = ['sphinx.ext.autosummary', 'sphinx.ext.doctest', 'sphinx.ext.graphviz']",
        page,
    );
}

#[test]
fn a_prefix_that_is_no_domain_makes_a_role_unknown() {
    let page = r"
:ref:ref:`start` «malformed-role»
:see:ref:`start` «unknown-role»
:std:ref:`start`

.. _start:

Start
=====
";
    assert_marked_page("", page);
}

#[test]
fn doc_may_lead_into_another_project_under_an_unknown_extension() {
    let files = [
        ("docs/conf.py", r"extensions = ['mill_theme']"),
        (
            "docs/index.rst",
            r":doc:`tox:index` :doc:`library/re`
:doc:`gone` «unknown-document»",
        ),
    ];
    assert_marked(&files, &[]);
}

#[test]
fn the_parts_of_a_description_share_their_names_and_know_no_sphinx() {
    let files = [
        (
            "setup.cfg",
            r"[metadata]
long_description = file: README.rst,
  NEWS.rst",
        ),
        ("README.rst", r"See the shop_."),
        (
            "NEWS.rst",
            r".. _shop: https://example.org

.. versionadded:: 2 «unknown-directive»",
        ),
        ("docs/conf.py", ""),
        ("docs/index.rst", r".. include:: ../NEWS.rst"),
    ];
    assert_marked(&files, &[]);
}

#[test]
fn setup_py_names_the_description_only_if_it_leaves_the_text_alone() {
    let files = [
        (
            "a/setup.py",
            r"with open('README.rst') as f:
    text = f.read()
setup(long_description=text + '\n')",
        ),
        (
            "a/README.rst",
            r"Mill

.. raw:: html «refused-by-pypi»

   <hr>",
        ),
        ("b/setup.py", r"setup(long_description=clean(open('README.rst').read()))"),
        (
            "b/README.rst",
            r"Mill

.. raw:: html

   <hr>",
        ),
    ];
    assert_marked(&files, &[]);
}
