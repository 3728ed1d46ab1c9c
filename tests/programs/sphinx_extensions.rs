//! What is read from the code of `conf.py` and of extensions, and unknown directives.

use crate::support::Project;

const NONE: [&str; 0] = [];

const IMPORTS: &str = "from docutils import nodes\n\
    from docutils.parsers.rst import Directive, directives\n";

/// A repository whose one extension, in `docs/_ext`, is `code`, and whose data names two grains.
fn with_extension(code: &str, page: &str) -> Project {
    Project::new(&[
        (".git/HEAD", ""),
        (
            "docs/conf.py",
            "import sys\nsys.path.append('_ext')\nextensions = ['kitchen']\nfills = {'HEAT': 1}",
        ),
        ("docs/_ext/kitchen.py", &format!("{IMPORTS}{code}")),
        ("docs/index.rst", page),
        ("grains.csv", "rye,spelt"),
    ])
}

/// An extension with the directive `recipe`, whose class has `body`.
fn recipe(body: &str) -> String {
    format!("class Recipe(Directive):\n{body}\ndef setup(app): app.add_directive('recipe', Recipe)")
}

/// An extension that connects a function to `event`.
fn hook(event: &str, parameters: &str, body: &str) -> String {
    format!("def hook({parameters}):\n  {body}\ndef setup(app): app.connect('{event}', hook)")
}

/// A repository whose extension is not at hand.
fn without_extension(page: &str) -> Project {
    Project::new(&[("docs/conf.py", "extensions = ['kitchen']"), ("docs/index.rst", page)])
}

/// The findings, with those in `index.rst` as `line:column: severity[rule]`.
fn findings(project: &Project) -> Vec<String> {
    project.findings(&[]).iter().map(|line| line.replace("docs/index.rst:", "")).collect()
}

#[test]
fn a_name_that_no_extension_registers_is_an_error() {
    let code = "def setup(app):\n  for name in ['dish', 'pan']: app.add_role(name, None)\n  \
        app.add_crossref_type('dial', 'knob')";
    let page = ":dish:`a` :pan:`b` :knob:`c` :stove:`d`\n\n.. dial:: c\n.. menu::\n";
    assert_eq!(
        findings(&with_extension(code, page)),
        ["1:31: error[unknown-role]", "4:4: error[unknown-directive]"]
    );
}

#[test]
fn a_computed_name_leaves_only_its_own_kind_open() {
    let code = "def setup(app): app.add_role(choose(), None)";
    let project = with_extension(code, ":stove:`a`\n\n.. menu::\n");
    assert_eq!(findings(&project), ["3:4: error[unknown-directive]"]);
}

#[test]
fn an_installed_extension_is_read() {
    let project = without_extension(":dish:`a` :stove:`b`\n");
    project.write(".git/HEAD", "");
    assert_eq!(findings(&project), NONE);
    let code = "def setup(app): app.add_role('dish', None)";
    project.write(".venv/lib/python3.12/site-packages/kitchen/__init__.py", code);
    assert_eq!(findings(&project), ["1:12: error[unknown-role]"]);
}

#[test]
fn a_directive_is_held_to_its_arguments_options_and_content() {
    let code = recipe(
        "  required_arguments = 1\n  has_content = True\n  option_spec = {'serves': int}\n  \
        def run(self): self.state.nested_parse(self.content, 0, nodes.container())",
    );
    for (page, expected) in [
        (".. recipe::\n", "1:4: error[missing-argument]"),
        (".. recipe:: rye\n   :heat: 2\n", "2:5: error[unknown-option]"),
        (".. recipe:: rye\n   :serves: two\n", "2:13: error[invalid-option]"),
        (".. recipe:: rye\n   :serves: 2\n\n   salt_\n", "4:4: error[unknown-target]"),
    ] {
        assert_eq!(findings(&with_extension(&code, page)), [expected], "{page}");
    }
}

#[test]
fn content_that_a_directive_shows_as_code_is_not_checked() {
    let code = recipe("  has_content = True\n  def run(self): return [nodes.literal_block()]");
    let page = ".. recipe::\n\n   Add the salt_ and stir the pot well.\n";
    assert_eq!(findings(&with_extension(&code, page)), NONE);
}

#[test]
fn an_extension_s_directive_may_stand_in_a_substitution_or_after_a_label() {
    let code = recipe("  def run(self): return [make()]");
    let page = "|a| :ref:`rye`\n\n.. |a| recipe::\n\n.. _rye:\n\n.. recipe::\n";
    assert_eq!(findings(&with_extension(&code, page)), NONE);
}

#[test]
fn a_directive_that_makes_targets_opens_them_only_where_it_is_used() {
    let code = recipe(
        "  def run(self): self.state.document.note_explicit_target(nodes.target(names=['rye']))",
    );
    assert_eq!(findings(&with_extension(&code, "rye_ :ref:`a <rye>`\n\n.. recipe::\n")), NONE);
    assert_eq!(findings(&with_extension(&code, "rye_\n")), ["1:1: error[unknown-target]"]);
}

#[test]
fn a_domain_s_names_need_no_prefix_where_it_is_the_default() {
    let code = "from sphinx.domains import Domain\nclass Kitchen(Domain):\n  name = 'kitchen'\n  \
        roles = {'dish': None}\ndef setup(app): app.add_domain(Kitchen)";
    let page = ":kitchen:dish:`a` :dish:`b`\n\n.. default-domain:: kitchen\n\n:dish:`c`\n";
    assert_eq!(findings(&with_extension(code, page)), ["1:20: error[unknown-role]"]);
}

#[test]
fn a_hook_opens_only_the_namespace_that_it_writes_to() {
    let code = hook("doctree-read", "app, tree", "app.env.get_domain('std').labels[name()] = None");
    let project = with_extension(&code, ":ref:`rye` :term:`crumb`\n");
    assert_eq!(findings(&project), ["1:19: error[unknown-term]"]);
}

#[test]
fn a_missing_reference_hook_excuses_the_names_that_it_tests_for() {
    let body = "if node['reftarget'].startswith('mill:'): return text";
    let code = hook("missing-reference", "app, env, node, text", body);
    let project = with_extension(&code, ":ref:`mill:rye` :doc:`mill:rye` :ref:`rye`\n");
    assert_eq!(findings(&project), ["1:39: error[unknown-label]"]);
}

#[test]
fn any_other_missing_reference_hook_turns_errors_into_warnings() {
    let body = "return look_up(node, ['spelt'])";
    let code = hook("missing-reference", "app, env, node, text", body);
    let project = with_extension(&code, ":ref:`spelt` :ref:`rye` :doc:`rye`\n");
    assert_eq!(
        findings(&project),
        ["1:20: warning[unknown-label]", "1:31: warning[unknown-document]"]
    );
}

#[test]
fn a_placeholder_excuses_only_the_lines_around_it() {
    let body = "for key, value in app.config.fills.items():\n    \
        source[0] = source[0].replace(f'|{key}|', value)";
    let code = hook("source-read", "app, name, source", body);
    let page = "Oven at |HEAT|\n==========\n\nBake at |HEAT|.\n\nCool to |COLD|.\n";
    assert_eq!(findings(&with_extension(&code, page)), ["6:9: error[undefined-substitution]"]);
}

#[test]
fn a_page_that_jinja_shapes_is_not_judged_and_may_define_labels() {
    let body = "if name == 'menu': source[0] = app.builder.templates.render_string(source[0], {})";
    let index = ":ref:`dish-rye` :term:`crumb`\n\n.. toctree::\n\n   menu\n";
    let project = with_extension(&hook("source-read", "app, name, source", body), index);
    let menu =
        "- a\n  {% for it in all %}\n\n  .. _dish-{{ it }}:\n\n  {{ it }}_\n  {% endfor %}\n";
    project.write("docs/menu.rst", menu);
    assert_eq!(findings(&project), ["1:24: error[unknown-term]"]);
}

#[test]
fn an_extension_that_is_not_at_hand_may_render_jinja() {
    assert_eq!(findings(&without_extension("{% if a %}\nb_\n{% endif %}\n")), NONE);
}

#[test]
fn the_settings_of_an_imported_sibling_count() {
    let project = Project::new(&[
        ("docs/conf.py", "from house import *"),
        ("docs/house.py", "extlinks = {'dish': ('https://a.org/%s', None)}"),
        ("docs/index.rst", ":dish:`a` :stove:`b`\n"),
    ]);
    assert_eq!(findings(&project), ["1:12: error[unknown-role]"]);
}

#[test]
fn the_file_that_the_prolog_is_read_from_does_not_clash_with_itself() {
    let conf = "rst_prolog = open('names.rst').read()\nexclude_patterns = ['names.rst']";
    let project = Project::new(&[
        ("docs/conf.py", conf),
        ("docs/names.rst", ".. |salt| replace:: salt\n"),
        ("docs/index.rst", "|salt| |sugar|\n"),
    ]);
    assert_eq!(findings(&project), ["1:8: error[undefined-substitution]"]);
}

#[test]
fn an_extension_that_changes_any_setting_counts_as_unread() {
    let body = "for name in names(): setattr(config, name, app.config.extlinks)";
    let project =
        with_extension(&hook("config-inited", "app, config", body), ":stove:`a` |salt|\n");
    assert_eq!(findings(&project), ["1:12: error[undefined-substitution]"]);
}

#[test]
fn text_that_a_directive_makes_opens_labels_as_far_as_it_may_define_them() {
    for (text, expected) in
        [(".. _{}:", &[][..]), (".. note:: {}", &["1:7: warning[unknown-label]"])]
    {
        let code =
            recipe(&format!("  def run(self): self.parse_text_to_nodes('{text}'.format(dish))"));
        assert_eq!(findings(&with_extension(&code, ":ref:`rye`\n\n.. recipe::\n")), expected);
    }
}

#[test]
fn the_pages_that_a_hook_writes_may_have_labels() {
    let code = hook("builder-inited", "app", "open(name(), 'w').write(f'.. _{label()}:')");
    assert_eq!(findings(&with_extension(&code, ":ref:`rye`\n")), NONE);
}

#[test]
fn code_makes_no_label_of_a_word_that_the_repository_lacks() {
    let code = hook("builder-inited", "app", "open(name(), 'w').write(f'.. _{label()}:')");
    let project = with_extension(&code, ":ref:`rye-spelt` :ref:`rye-barley`\n");
    assert_eq!(findings(&project), ["1:24: warning[unknown-label]"]);
    project.write(".gitmodules", "[submodule \"mill\"]\n\tpath = mill\n");
    assert_eq!(findings(&project), NONE);
}

#[test]
fn text_that_a_directive_copies_has_only_the_labels_that_stand_in_it() {
    let code = recipe("  def run(self): self.parse_text_to_nodes(open(self.arguments[0]).read())");
    let project = with_extension(&code, ":ref:`loaf` :ref:`rye`\n\n.. recipe::\n");
    project.write("bake.sh", "# .. _loaf:\n");
    assert_eq!(findings(&project), ["1:19: warning[unknown-label]"]);
}

#[test]
fn a_builder_may_write_a_file_to_include() {
    let code = "class Oven:\n  def init(self): open(name(), 'w').write(text())\n\
        def setup(app): app.add_builder(Oven)";
    let project = with_extension(code, ".. include:: heats.rst\n");
    assert_eq!(findings(&project), ["1:14: warning[missing-file]"]);
}

#[test]
fn prose_in_an_unknown_directive_gets_warnings() {
    let page =
        ".. log::\n   :by: *me\n\n   .. entry::\n\n      The oven is ``hot in the morning.\n";
    assert_eq!(findings(&without_extension(page)), ["6:19: warning[unclosed-markup]"]);
}

#[test]
fn code_in_an_unknown_directive_gets_no_finding() {
    for code in ["def bake(*loaves):\n       return loaves_", "$ ls *.log", "SELECT `a FROM b_;"] {
        assert_eq!(findings(&without_extension(&format!(".. shell::\n\n   {code}\n"))), NONE);
    }
}

#[test]
fn the_formatter_leaves_an_extension_s_directive_as_it_is() {
    let code =
        recipe("  has_content = True\n  def run(self): return self.parse_content_to_nodes()");
    let page = ".. recipe::\n\n     *   Add the salt and stir the pot well.\n";
    let project = with_extension(&code, page);
    assert_eq!(project.rstfmt(&[]).status, 0);
    let unread = without_extension(page);
    unread.rstfmt(&[]);
    assert_eq!(project.read("docs/index.rst"), unread.read("docs/index.rst"));
    assert!(project.read("docs/index.rst").contains("*   Add"));
}
