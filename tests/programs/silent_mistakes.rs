//! What builds with no message but reads wrong, each beside a look-alike that is right.

use crate::support::{assert_marked, assert_marked_page};

#[test]
fn code_is_told_from_a_quotation() {
    let page = r"
Start it:

   $ mill start --coarse «code-as-quotation»

In a script:
   mill.grind(sack) «code-as-quotation»

The files are:

   mill/ «code-as-quotation»
   stones.py

The miller says:

   Never leave the stones (or the sails) to run empty.

The yield is:

   y = 3 x / 4
";
    assert_marked_page("", page);
}

#[test]
fn one_space_or_a_deep_field_is_stray_indentation() {
    let page = r"
Weigh the grain.

 Then pour it into the hopper. «stray-indentation»

The sign says:

 Mind the step on your way out.

.. note::
   :class: wide

    The sieve is worn out. «stray-indentation»

The sieve is gone.

   .. deprecated:: 2.1 «stray-indentation»

   Use the bolter.

.. function:: grind(grain, speed)

   :param grain: What goes in.

    :param speed: How fast. «stray-indentation»
";
    assert_marked_page("", page);
}

#[test]
fn a_wrapped_sentence_is_told_from_a_term() {
    let page = r"
- Leave the dough under a damp cloth until it has risen to
    twice its size. «text-as-definition»
- ``sieve`` An object that implements the
  ``Mesh`` interface.
- Add ``rye``, ``spelt``, ``wheat``, ``oats``, ``barley``,
   ``millet`` and salt. «text-as-definition»
- Rye
    a grain that makes dark bread
- Open the sluice until the wheel starts to turn.
    .. note:: It is stiff. «text-as-definition»
";
    assert_marked_page("", page);
}

#[test]
fn a_directive_in_a_literal_block_is_no_slip_in_a_sample_of_markup() {
    let page = r"
For example::

   .. code-block:: sh «directive-in-literal-block»

      mill start

An example::

   .. code-block:: sh
";
    assert_marked_page("", page);
}

#[test]
fn a_third_colon_is_found_unless_it_is_in_a_literal() {
    let page = r"
Run this::: «extra-colon»

   mill start

Names start with ``mill::``::

   mill::start();
";
    assert_marked_page("", page);
}

#[test]
fn a_field_needs_its_colon_and_its_space() {
    let page = r"
.. function:: grind(grain)

   :param grain what goes in «malformed-field»

   :returns:the flour «malformed-field»

   :param: grain what goes in «malformed-field»

   :type:`Sack` is a role.

.. function:: sift(flour) «unindented-content»

:param flour: What goes in.

.. type:: Sack
";
    assert_marked_page("", page);
}

#[test]
fn a_mistyped_prompt_is_told_from_output() {
    let page = r"
>>> sack = fill()
>> grind(sack) «malformed-prompt»
>> half way there <<

>>>sift(sack) «malformed-prompt»
";
    assert_marked_page("", page);
}

#[test]
fn a_version_may_be_a_word_but_not_the_start_of_the_text() {
    let page = r"
.. deprecated:: Use the bolter. «missing-version»

.. versionadded::
   The bolter. «missing-version»

.. versionadded:: next
   The bolter.

.. versionchanged:: Mill 2.0
";
    assert_marked_page("", page);
}

#[test]
fn substitutions_are_not_expanded_in_addresses_or_code() {
    let page = r"
Get `it <https://example.org/|release|.zip>`__ «unexpanded-substitution»
or https://example.org/mill-|release|.zip, «unexpanded-substitution»
and run ``pip install mill==|release|``. «unexpanded-substitution»
It is |release|, which ``|release|`` stands for.

.. code:: sh

   unzip mill-|release|.zip «unexpanded-substitution»

.. code:: sh

   mill log |sort| head

.. parsed-literal::

   unzip mill-|release|.zip
";
    assert_marked_page("", page);
}

#[test]
fn a_backslash_before_a_letter_is_lost_unless_it_parts_markup() {
    let page = r"
See C:\Mill\logs «lost-backslash»
and :file:`Mill\logs` «lost-backslash»
or C:\\Mill, ``C:\Mill``, two ``Sack``\s, \*this\* and \https://example.org.
";
    assert_marked_page("", page);
}

#[test]
fn dollar_signs_may_hold_a_formula_under_an_unknown_extension() {
    let page = r"For all $x \in V$.";
    assert_marked_page(r"extensions = ['mill_math']", page);
}

#[test]
fn an_option_in_prose_becomes_a_dash() {
    let page = r"
Pass --coarse «option-as-dash»
or **--fine**, «option-as-dash»
not ``--raw`` -- most sacks --though not all-- are full.

.. parsed-literal::

   mill --coarse
";
    assert_marked_page("", page);
}

#[test]
fn an_option_stays_whole_without_smart_quotes() {
    let page = r"Pass --coarse.";
    assert_marked_page(r"smartquotes = False", page);
}

#[test]
fn an_address_that_cannot_work_is_found() {
    let page = r"
See `https://example.org <the shop>`__, «malformed-address»
`one <http:/example.org>`__, «malformed-address»
https://example.org/Mill_(grain) «malformed-address»
(or https://example.org/Mill),
two_, three_, four_ and https://example.net/2019/https://example.org/.

.. _two: https://http://example.org «malformed-address»
.. _three: https://example.org/chart
   if it is still there «malformed-address»
.. _four: https://example.org/
   chart.html
";
    assert_marked_page("", page);
}

#[test]
fn a_relative_link_must_lead_into_the_site_or_the_repository() {
    let files = [
        (
            "README.rst",
            r"`a <stones/old.ini>`__ «dead-link»
`b <stones/new.ini>`__ `c <../../issues>`__",
        ),
        ("stones/new.ini", ""),
        ("docs/conf.py", ""),
        ("docs/plan.py", ""),
        (
            "docs/index.rst",
            r"`a <index.rst>`__ «dead-link»
`b <ref:start>`__ «dead-link»
`c <gone.html>`__ «dead-link»
`d <plan.py>`__ «dead-link»
`e <index.html#top>`__ `f <_static/a.txt>`__ `g <api/index.html>`__ `h <../1.0/>`__",
        ),
    ];
    assert_marked(&files, &[]);
}

#[test]
fn code_in_single_backticks_is_a_slip_where_literals_are_the_habit() {
    let files = [
        ("docs/conf.py", ""),
        (
            "docs/index.rst",
            r"Set `top_speed` «single-backticks»
as in `The Miller's Book`.",
        ),
        (
            "docs/keys.rst",
            r":orphan:

``a`` ``b`` ``c`` ``d`` ``e`` ``f`` ``g`` ``h`` ``i`` ``j`` ``k`` ``l`` ``m`` ``n``",
        ),
    ];
    assert_marked(&files, &[]);
}

#[test]
fn code_in_single_backticks_is_no_slip_where_that_is_the_habit() {
    let page = r"Set `top_speed` and `low_speed`, but not ``x``.";
    assert_marked_page("", page);
}

#[test]
fn a_reference_without_a_role_is_found() {
    let page = r"
See `the start <start>` «missing-role»
and `~mill.Stone`, «missing-role»
but read `Milling <second edition>` first.

.. _start:

Start
=====
";
    assert_marked_page("", page);
}

#[test]
fn a_block_between_automatic_numbers_starts_them_again() {
    let page = r"
#. Open the sluice.

.. code:: sh «list-outside-item»

   mill open

#. Pour the grain.

Or:

1. Open the sluice.

.. code:: sh

   mill open

2. Pour the grain.
";
    assert_marked_page("", page);
}

#[test]
fn a_directive_right_under_an_attribution_is_swallowed() {
    let page = r"
They say:

   First come, first ground.

   -- A miller
   .. note:: So it was. «swallowed-block»
";
    assert_marked_page("", page);
}

#[test]
fn a_would_be_label_is_reported_only_if_some_page_needs_it() {
    let files = [
        ("docs/conf.py", r"extensions = ['mill_theme']"),
        ("docs/index.rst", r"See :ref:`stones` and :ref:`sails`."),
        (
            "docs/parts.rst",
            r":orphan:

.. spelling-off:

.. banner::

Parts
=====

.. stones: «target-without-underscore»

Stones
------

.. sails:: «malformed-definition»

Sails
-----",
        ),
    ];
    assert_marked(&files, &[]);
}
