//! References to objects that are described by hand, and objects that are described twice.

use crate::support::Project;

pub const NONE: [&str; 0] = [];

/// A repository with that `docs/conf.py` and `docs/index.rst`, and `files`.
pub fn manual(conf: &str, index: &str, files: &[(&str, &str)]) -> Project {
    let project =
        Project::new(&[(".git/HEAD", ""), ("docs/conf.py", conf), ("docs/index.rst", index)]);
    files.iter().for_each(|(name, text)| project.write(name, text));
    project
}

/// Each finding as `severity[rule] name`, with the first name that its message quotes.
pub fn names(project: &Project) -> Vec<String> {
    let output = project.rstlint(&["--output-format", "concise"]);
    assert!(output.status < 2, "{}", output.stderr);
    let name = |line: &str| {
        let head = line.split(' ').nth(1).unwrap().trim_end_matches(':');
        format!("{head} {}", line.split('"').nth(1).unwrap_or_default())
    };
    output.stdout.lines().map(name).collect()
}

/// The targets of the findings in a page of a nitpicky project.
fn missing(conf: &str, page: &str) -> Vec<String> {
    let found = names(&manual(&format!("nitpicky = True\n{conf}"), page, &[]));
    found.iter().map(|it| it.split_once(' ').unwrap().1.to_owned()).collect()
}

const KILN: &str = "\
.. module:: kiln

.. class:: Kiln(size)

   .. method:: fire(pot)

      Unlike :meth:`cool`, it takes a while.

   .. method:: Kiln.cool()

.. function:: unload()
              unload(shelf)

";

const INTERSPHINX: &str = "extensions = ['sphinx.ext.intersphinx']\n\
    intersphinx_mapping = {'clay': ('https://example.org/clay/', None)}";

#[test]
fn a_name_is_sought_in_the_current_module_and_class() {
    let text = ":class:`Kiln`, :meth:`~kiln.Kiln.fire`, :func:`unload()`, :meth:`fire`\n\n\
        .. currentmodule:: None\n\n:mod:`kiln`, :meth:`Kiln.cool`\n";
    assert_eq!(missing("", &[KILN, text].concat()), ["fire", "Kiln.cool"]);
}

#[test]
fn a_leading_dot_finds_the_end_of_a_name_of_the_right_type() {
    let text = ":meth:`.fire`, :meth:`~.Kiln.cool`, :class:`.fire`, :meth:`.ool`\n";
    assert_eq!(missing("", &[KILN, text].concat()), ["fire", "ool"]);
}

#[test]
fn a_dead_reference_is_an_error_only_where_the_build_warns() {
    let page = ":func:`glaze` and :option:`--glaze`\n";
    let found = |conf| names(&manual(conf, page, &[]));
    assert_eq!(found(""), ["warning[unknown-object] glaze", "error[unknown-object] --glaze"]);
    assert_eq!(found("nitpicky = True")[0], "error[unknown-object] glaze");
}

#[test]
fn what_may_exist_is_reported_only_on_request() {
    let page = ":func:`os.getcwd`, :func:`len`, :envvar:`PATH`, :c:func:`malloc`, :class:`int`\n";
    let project = manual("", page, &[]);
    assert_eq!(names(&project), NONE);
    assert_eq!(project.findings(&["--extend-select", "undocumented-object"]).len(), 4);
    project.write("docs/conf.py", "nitpicky = True");
    assert_eq!(names(&project)[0], "error[undocumented-object] os.getcwd");
    assert_eq!(project.findings(&["--ignore", "undocumented-object"]), NONE);
}

#[test]
fn a_bang_and_the_lists_of_exceptions_silence_a_reference() {
    let conf = "nitpick_ignore = [('py:func', 'b'), ('envvar', 'C')]\n\
        nitpick_ignore_regex = [('py:.*', r'd\\d')]";
    let page = ":func:`!a`, :func:`~b`, :class:`b`, :envvar:`C`, :meth:`d1`, :meth:`d12`\n";
    assert_eq!(missing(conf, page), ["b", "d12"]);
}

#[test]
fn the_default_role_is_judged_where_the_build_warns_or_as_a_near_miss() {
    let page = [KILN, "`Kiln`, `shelf` and `kiln.unlaod`\n"].concat();
    assert_eq!(missing("default_role = 'py:obj'", &page), ["shelf", "kiln.unlaod"]);
    let lenient = manual("default_role = 'py:obj'", &page, &[]);
    assert_eq!(names(&lenient), ["warning[unknown-object] kiln.unlaod"]);
}

#[test]
fn any_finds_objects_labels_terms_and_documents() {
    let text = ".. _Door:\n\n.. glossary::\n\n   cone\n      A gauge.\n\n.. option:: --slow\n\n\
        :any:`fire`, :any:`door`, :any:`Cone`, :any:`index`, :any:`--slow`, :any:`glaze`\n";
    assert_eq!(names(&manual("", &[KILN, text].concat(), &[])), ["error[unknown-object] glaze"]);
}

#[test]
fn without_an_inventory_only_the_names_of_this_project_are_judged() {
    let text = ".. currentmodule:: None\n\n:class:`clay.Lump`, :mod:`slip`, :func:`len`, \
        :obj:`clay`, :func:`kiln.glaze`, :meth:`Kiln.glaze`, :func:`glaze`\n\n\
        .. currentmodule:: os\n\n:func:`getcwd`\n";
    assert_eq!(missing(INTERSPHINX, &[KILN, text].concat()), ["kiln.glaze", "Kiln.glaze", "glaze"]);
}

#[test]
fn the_fix_respells_a_name_or_adds_its_module() {
    let text = ".. currentmodule:: None\n\n:class:`Kiln`, :meth:`Kiln.fire`, \
        :func:`it <unload>`, :meth:`~kiln.Kiln.coll`, :func:`klin.unload`\n";
    let project = manual("", &[KILN, text].concat(), &[]);
    project.rstlint(&["--fix", "--unsafe-fixes"]);
    let fixed = ":class:`~kiln.Kiln`, :meth:`.Kiln.fire`, :func:`it <kiln.unload>`, \
        :meth:`~kiln.Kiln.cool`, :func:`kiln.unload`";
    assert_eq!(project.read("docs/index.rst").lines().last(), Some(fixed));
}

#[test]
fn an_object_is_described_once() {
    let other = ":orphan:\n\n.. function:: kiln.unload()\n\n.. class:: kiln.Kiln\n   :no-index:\n\n\
        .. envvar:: HEAT\n.. envvar:: HEAT\n.. option:: -v\n.. option:: -v\n";
    let expected = ["error[duplicate-object] kiln.unload", "error[duplicate-object] HEAT"];
    assert_eq!(names(&manual("", KILN, &[("docs/more.rst", other)])), expected);
}

#[test]
fn an_option_belongs_to_its_program() {
    let page = ".. program:: kiln fire\n\n.. option:: -c N, --cone=N\n\n\
        :option:`-c`, :option:`--cone=6`\n\n.. program:: None\n\n\
        :option:`kiln fire --cone`, :option:`--cone`, :option:`kiln cool -c`\n";
    assert_eq!(missing("", page), ["--cone", "kiln cool -c"]);
}

#[test]
fn tokens_keywords_settings_and_variables_are_looked_up() {
    let page = ".. _with:\n\nWith\n====\n\n.. productionlist:: plan\n   step: `ramp` | `soak`\n\n\
        .. confval:: top_heat\n.. envvar:: KILN_HOME\n\n\
        :token:`~plan:step`, :token:`step`, :keyword:`with`, :keyword:`until`, \
        :confval:`top_heat`, :confval:`low_heat`, :envvar:`KILN_HOME`, :envvar:`OVEN`\n";
    assert_eq!(missing("", page), ["step", "until", "low_heat", "OVEN"]);
}

#[test]
fn c_javascript_and_rst_objects_are_found_by_name_and_cpp_stays_open() {
    let page = ".. c:function:: int kiln_fire(int cone)\n.. js:function:: kiln.load(pot)\n\
        .. rst:directive:: .. shelf:: name\n\n   .. rst:directive:option:: height: cm\n\n\
        .. rst:role:: cone\n\n\
        :c:func:`kiln_fire()`, :c:func:`kiln_cool`, :js:func:`~kiln.load`, :js:func:`stack`, \
        :rst:dir:`shelf:height`, :rst:dir:`rack`, :rst:role:`cone`, :cpp:class:`Kiln`\n";
    assert_eq!(missing("", page), ["kiln_cool", "stack", "rack"]);
}

#[test]
fn a_projects_own_types_are_judged_without_the_inventories() {
    let conf = format!(
        "{INTERSPHINX}\ndef parse(env, text, node):\n    return compute(text)\n\
         def setup(app):\n    app.add_crossref_type('dial', 'dial')\n    \
         app.add_object_type('signal', 'sig', parse_node=parse)\n"
    );
    let page = ".. dial:: RAMP\n.. signal:: opened(door)\n\n\
        :dial:`RAMP`, :dial:`SOAK`, :sig:`opened`, :sig:`closed`\n";
    assert_eq!(missing(&conf, page), ["SOAK", "closed"]);
}

#[test]
fn a_description_in_another_format_or_an_unknown_directive_leaves_its_name_open() {
    let conf = "nitpicky = True\nextensions = ['myst_parser']";
    let files = [("docs/api.md", "```{py:function} kiln.fire()\n```\n")];
    let project = manual(conf, ":func:`kiln.fire`, :func:`glaze`\n", &files);
    assert_eq!(names(&project), ["error[unknown-object] glaze"]);
    assert_eq!(missing("extensions = ['far']", ".. task:: glaze(pot)\n\n:func:`glaze`\n"), NONE);
}

#[test]
fn a_line_break_in_a_dotted_name_is_a_malformed_role() {
    let project = manual("", &[KILN, ":meth:`Kiln\n.fire`\n"].concat(), &[]);
    assert_eq!(project.findings(&[]), ["docs/index.rst:14:8: warning[malformed-role]"]);
}

#[test]
fn release_notes_and_constants_get_only_near_misses_unless_the_build_warns() {
    let news = [("docs/whats-new/1.rst", ":orphan:\n\n:func:`kiln.glaze`, :func:`kiln.unlaod`\n")];
    let project = manual("", &[KILN, ":const:`DEBUG`\n"].concat(), &news);
    assert_eq!(names(&project), ["warning[unknown-object] kiln.unlaod"]);
    project.write("docs/conf.py", "nitpicky = True");
    assert_eq!(names(&project).len(), 3);
}

#[test]
fn the_closing_line_tells_of_cpp_and_of_code_that_is_not_at_hand() {
    let page =
        ".. autoclass:: clay.Lump\n   :members:\n\n:meth:`clay.Lump.wedge`, :cpp:class:`Kiln`\n";
    let output = manual("extensions = ['sphinx.ext.autodoc']", page, &[]).rstlint(&[]);
    for gap in ["1 reference into code that is not at hand", "1 reference to C++"] {
        assert!(output.stderr.contains(gap), "{}", output.stderr);
    }
}

#[test]
fn any_leads_to_a_page_by_a_path_that_starts_with_dots() {
    let start = ":orphan:\n\nSee :any:`../index` and :any:`../outdex`.\n";
    let project = manual("", "Home\n====\n", &[("docs/guide/start.rst", start)]);
    assert_eq!(project.findings(&[]), ["docs/guide/start.rst:3:31: error[unknown-object]"]);
}

#[test]
fn no_object_of_another_kind_is_suggested_and_no_module_before_a_standard_one() {
    let page = ".. module:: kiln.asyncio\n\n.. class:: FireLog\n\n.. function:: sleep()\n\n\
                :meth:`fire_log`\n\n.. currentmodule:: None\n\n:func:`asyncio.sleep`\n";
    let project = manual("nitpicky = True", page, &[]);
    assert_eq!(
        names(&project),
        ["error[unknown-object] fire_log", "error[undocumented-object] asyncio.sleep"]
    );
    project.rstlint(&["--fix", "--unsafe-fixes"]);
    assert_eq!(project.read("docs/index.rst"), page);
}
