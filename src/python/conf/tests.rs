use std::collections::BTreeSet;

use crate::python::extension::{ContentUse, DirectiveClass, ObjectNaming};
use crate::source::Disk;

use super::*;

/// Reads `docs/conf.py` in a repository of these files. The first is `conf.py` or its template.
fn read(files: &[(&str, &str)]) -> Conf {
    let top = tempfile::tempdir().unwrap();
    let (repository, docs) = (top.path().join("repository"), top.path().join("repository/docs"));
    for (name, text) in files {
        let path = docs.join(name.replace("SITE", "../.venv/lib/python3.12/site-packages"));
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let search_path = SearchPath::new(&Disk, &repository, &docs, Vec::new());
    Conf::read(&Disk, &docs.join(files[0].0), search_path, &|name| name == "described")
}

fn conf(text: &str) -> Conf {
    read(&[("conf.py", text)])
}

/// The registry of a project whose one extension is `text`.
fn extension(text: &str) -> Arc<Registry> {
    read(&[("conf.py", "extensions = ['kiln']"), ("kiln.py", text)]).registry
}

/// The known elements of `items`, then `…` if there may be more.
fn items(conf: &Conf) -> String {
    let list = conf.collection("items");
    list.texts().chain(list.has_unknown_part.then_some("…")).collect::<Vec<_>>().join(" ")
}

fn epilog(text: &str) -> (String, bool) {
    let epilog = conf(text).markup("rst_epilog");
    (epilog.known.unwrap_or_default(), epilog.has_unknown_part)
}

fn directives(registry: &Registry) -> Vec<&str> {
    registry.directives.iter().map(|directive| directive.name.as_str()).collect()
}

fn effects(registry: &Registry) -> Vec<Effect> {
    registry.openings.iter().map(|opening| opening.effect.clone()).collect()
}

/// What is read of the class `Card`, which `text` defines.
fn card(text: &str) -> Option<DirectiveClass> {
    let imports =
        "from docutils import nodes\nfrom docutils.parsers.rst import Directive, directives";
    let text = format!("{imports}\n{text}\ndef setup(app): app.add_directive('card', Card)");
    extension(&text).directives[0].class.clone()
}

/// The registry of an extension that connects the function `hook` in `text` to `event`.
fn hook(event: &str, text: &str) -> Arc<Registry> {
    extension(&format!("import re\n{text}\ndef setup(app): app.connect('{event}', hook)"))
}

#[test]
fn a_list_is_followed_as_it_is_built() {
    let text = "base = ['a']\nitems: list = [*base] + ['b']\nitems += ('c',)\n\
        items.append('d' 'e')\nitems.extend('f g'.split())\nitems.remove('f')\nitems.insert(0, f'{x}')";
    assert_eq!(items(&conf(text)), "a b c de g …");
}

#[test]
fn both_branches_count_unless_the_condition_is_known() {
    let text = "if x:\n  items = ['a']\nelse:\n  items = ['b']";
    assert_eq!(items(&conf(text)), "a b");
    assert!(conf(text).collection("items").is_conditional);
    assert_eq!(items(&conf(&format!("x = False\n{text}"))), "b");
}

#[test]
fn loops_comprehensions_and_helpers_are_followed() {
    let text = "def full(name, prefix='x.'):\n  return prefix + name\n\
        items = [full(n) for n in ('a', 'b') if n != 'b']\n\
        for key, value in {'c': 1, 'd': 2}.items():\n  items.append('%s%d' % (key, value))";
    assert_eq!(items(&conf(text)), "x.a c1 d2");
}

#[test]
fn a_counter_in_a_loop_of_unknown_length_is_unknown() {
    let text = "items, n = [], 0\nfor _ in x:\n  items.append(f'h{n}')\n  n += 1";
    assert_eq!(items(&conf(text)), "h0 …");
}

#[test]
fn unseen_code_may_add_to_a_list() {
    for (text, expected) in [
        ("from base import *", "…"),
        ("from base import *\nitems += ['a']", "a …"),
        ("from base import *\nitems = ['a']", "a"),
        ("items = ['a']\nconfigure(items)", "a …"),
        ("items = ['a']\nconfigure(globals())", "a …"),
        ("items = ['a']\nexec(open('more.py').read())", "a …"),
        ("items = ['a']\nexec(text, about)", "a"),
        ("items = ['a']\ndef find():\n  items = suffixes()\nfind()", "a"),
    ] {
        assert_eq!(items(&conf(text)), expected, "{text}");
    }
}

#[test]
fn a_sibling_counts_however_it_is_brought_in() {
    let here = "import os, sys, runpy\nfrom pathlib import Path\nhere = Path(__file__).resolve().parent\n\
        sys.path.insert(0, os.path.join(os.path.dirname(here), 'shared'))\n\
        file = here.parents[0] / 'shared' / 'base.py'\n";
    for way in [
        "from base import *",
        "from base import items",
        "import base\nitems = list(base.items)",
        "exec(file.read_text())",
        "from importlib import util\nspec = util.spec_from_file_location('base', file)\n\
         base = util.module_from_spec(spec)\nspec.loader.exec_module(base)\nitems = base.items",
        "with open(file) as f:\n  exec(compile(f.read(), 'base', 'exec'), globals())",
        "globals().update(runpy.run_path(str(file)))",
    ] {
        let text = format!("{here}{way}\nitems.append('b')");
        let conf =
            read(&[("conf.py", &text), ("../shared/base.py", "items = ['a']  # for Sphinx")]);
        assert_eq!(items(&conf), "a b", "{way}");
    }
}

#[test]
fn a_file_outside_the_repository_is_not_read_into_a_setting() {
    let text = "own = open('links.txt').read()\nother = open('../../secret.txt').read()";
    let conf = read(&[("conf.py", text), ("links.txt", "a"), ("../../secret.txt", "b")]);
    assert_eq!((conf.text("own").as_deref(), conf.text("other")), (Some("a"), None));
}

#[test]
fn the_placeholders_of_a_template_hide_only_their_own_values() {
    let text = "release = 'v@VERSION@'\nflag = @FLAG@\nitems = ['a', '${MORE}']\nproject = 'Kiln'";
    let conf = read(&[("conf.py.in", text)]);
    assert_eq!((conf.text("release"), conf.flag("flag", false)), (None, None));
    assert_eq!((items(&conf).as_str(), conf.text("project").as_deref()), ("a …", Some("Kiln")));
}

#[test]
fn a_computed_value_leaves_the_names_of_an_epilog_known() {
    for value in [
        "f'.. |v| replace:: {v}'",
        "'.. |v| replace:: %(v)s' % d",
        "'.. |v| replace:: {}'.format(v)",
    ] {
        let expected = (".. |v| replace:: computed".to_owned(), false);
        assert_eq!(epilog(&format!("rst_epilog = {value}")), expected);
    }
    assert!(epilog("rst_epilog = f'.. |{name}| replace:: x'").1);
    assert!(epilog("rst_epilog = '.. _a: b\\n' + open('links').read()").1);
    let setup = "def setup(app):\n  app.connect('config-inited', early)";
    assert!(epilog(&format!("def early(app, config):\n  config.rst_epilog = links()\n{setup}")).1);
}

#[test]
fn setup_registers_in_loops_and_through_other_modules() {
    let registry = read(&[
        ("conf.py", "extensions = ['kiln']"),
        ("SITE/kiln/__init__.py", "from .names import add\ndef setup(app):\n  add(app, ['a', 'b'])"),
        (
            "SITE/kiln/names.py",
            "def add(sphinx, names):\n  sphinx.setup_extension('described')\n  for name in names:\n    \
             sphinx.add_directive(f'card-{name}', None)\n    sphinx.add_role(name, None)",
        ),
    ])
    .registry;
    assert_eq!(directives(&registry), ["card-a", "card-b"]);
    assert_eq!((registry.roles.len(), effects(&registry)), (2, vec![]));
    assert_eq!(registry.extensions, ["described", "kiln"]);
}

#[test]
fn what_cannot_be_followed_opens_only_its_kind_of_name() {
    for (body, effect) in [
        ("app.add_role(os.environ['ROLE'], None)", Effect::Roles),
        ("for name in find(): app.add_directive(name, None)", Effect::Directives),
        ("for name in TABLE: app.add_directive(name, None)", Effect::Directives),
        ("app.setup_extension(find())", Effect::Extensions),
        ("absent.register(app)", Effect::Anything),
        ("CodeBlock.option_spec['fold'] = None", Effect::Options),
    ] {
        let imports = "import os, absent\nfrom sphinx.directives.code import CodeBlock\nTABLE = {}";
        let registry = extension(&format!("{imports}\ndef setup(app):\n  {body}"));
        assert_eq!(effects(&registry), [effect], "{body}");
    }
    assert_eq!(effects(&conf("from tools import setup").registry), [Effect::Anything]);
    assert_eq!(effects(&conf("extensions = ['absent', 'described']").registry), [Effect::Anything]);
}

#[test]
fn an_import_may_register_with_docutils() {
    let module =
        "from docutils.parsers.rst import directives\ndirectives.register_directive('card', None)";
    assert_eq!(
        directives(&read(&[("conf.py", "import cards"), ("cards.py", module)]).registry),
        ["card"]
    );
}

#[test]
fn an_early_hook_registers_what_the_settings_name() {
    let text = "def early(app, config):\n  for name in config.cards: app.add_directive(name, None)\n\
        def setup(app):\n  app.add_config_value('cards', ['a'], 'env')\n  app.connect('config-inited', early)";
    assert_eq!(directives(&extension(text)), ["a"]);
    let conf = read(&[("conf.py", "extensions = ['kiln']\ncards = ['b']"), ("kiln.py", text)]);
    assert_eq!(directives(&conf.registry), ["b"]);
}

#[test]
fn a_directive_inherits_from_its_base_classes() {
    let text = "class Base(Directive):\n  has_content = True\n  option_spec = {'open': directives.flag}\n  \
        def run(self):\n    self.state.nested_parse(self.content, 0, nodes.container())\n\
        class Card(Base):\n  required_arguments = 1\n  option_spec = {**Base.option_spec, 'n': int}";
    let class = card(text).unwrap();
    assert_eq!((class.required_arguments, class.has_content), (Some(1), Some(true)));
    assert_eq!((class.base, class.content), (None, Some(ContentUse::Body)));
    let options = [("open", "flag"), ("n", "int")].map(|(a, b)| (a.to_owned(), Some(b.to_owned())));
    assert_eq!(class.options.unwrap().options, options);
    assert_eq!(card("import absent\nclass Card(absent.Base): pass"), None);
    assert_eq!(card("class Card(Directive): required_arguments = count()"), None);
}

#[test]
fn content_is_markup_only_if_it_is_parsed_as_it_stands() {
    for (body, expected) in [
        ("return self.parse_content_to_nodes()", ContentUse::Body),
        ("return [nodes.literal_block(text='\\n'.join(self.content))]", ContentUse::Verbatim),
        (
            "self.content.pop(0); self.state.nested_parse(self.content, 0, node)",
            ContentUse::Unknown,
        ),
        ("self.env.later.append(self.content)", ContentUse::Unknown),
    ] {
        let text =
            format!("class Card(Directive):\n  has_content = True\n  def run(self):\n    {body}");
        assert_eq!(card(&text).unwrap().content, Some(expected), "{body}");
    }
}

#[test]
fn a_directive_has_the_effects_of_the_helpers_that_it_calls() {
    let text = "def mark(document, name):\n  document.note_explicit_target(nodes.target(names=[name]))\n\
        class Card(Directive):\n  def run(self):\n    mark(self.state.document, 'a')\n  \
        def unused(self):\n    self.state.nested_parse(lines(), 0, None)";
    assert_eq!(card(text).unwrap().effects, BTreeSet::from([Effect::Targets, Effect::Labels]));
}

#[test]
fn a_domain_brings_its_directives_roles_and_types() {
    let text = "from sphinx.domains import Domain, ObjType\nclass Kiln(Domain):\n  name = 'kiln'\n  \
        object_types = {'step': ObjType('step', 'step', 'obj')}\n  directives = {'step': None}\n  \
        roles = {name: None for name in ['step', 'obj']}\ndef setup(app): app.add_domain(Kiln)";
    let registry = extension(text);
    assert_eq!((registry.directives[0].domain.as_str(), registry.roles.len()), ("kiln", 2));
    assert_eq!(
        registry.domains[0].object_types,
        [("step".into(), vec!["step".into(), "obj".into()])]
    );
    assert!(!registry.domains[0].has_unknown_part);
}

#[test]
fn parse_node_decides_the_name_of_an_object() {
    for (result, expected) in [
        ("sig.strip()", ObjectNaming::Whole),
        ("sig.split('(')[0]", ObjectNaming::Before('(')),
        ("sig.lower()", ObjectNaming::Computed),
    ] {
        let setup = "def setup(app): app.add_object_type('step', 'st', parse_node=parse)";
        let registry = extension(&format!("def parse(env, sig, node): return {result}\n{setup}"));
        assert_eq!(registry.object_types[0].naming, expected, "{result}");
    }
}

#[test]
fn a_hook_opens_only_what_it_writes_to() {
    for (event, body, expected) in [
        ("doctree-read", "app.env.get_domain('std').labels['a'] = None", vec![Effect::Labels]),
        ("doctree-read", "print(app.env.get_domain('std').labels.get('a'))", vec![]),
        ("doctree-resolved", "app.env.get_domain('std').labels['a'] = None", vec![]),
        ("builder-inited", "open('a.rst', 'w').write('a')", vec![Effect::Files]),
        ("builder-inited", "app.add_js_file('a.js')", vec![]),
    ] {
        let registry = hook(event, &format!("def hook(app, *rest):\n  {body}"));
        assert_eq!(effects(&registry), expected, "{event}: {body}");
    }
}

#[test]
fn a_missing_reference_hook_is_about_the_constants_that_it_tests() {
    for body in [
        "if node['reftarget'] in KNOWN: return text",
        "name = node.get('reftarget')\n  if not name.startswith(('a.', 'b.')): return None\n  return text",
        "if (node['reftype'], node['reftarget']) == ('class', 'a.x'): return text",
        "found = KNOWN.get(node['reftarget'])\n  if found is None: return\n  node['reftarget'] = found",
        "if re.match(r'a\\.\\w', node['reftarget']): return text",
    ] {
        let text = format!("KNOWN = {{'a.x': 'b'}}\ndef hook(app, env, node, text):\n  {body}");
        let resolvers = hook("missing-reference", &text).resolvers.clone();
        let resolves = |target| {
            let concerned = resolvers.iter().filter(|it| it.passes_role("py", "class"));
            concerned.flat_map(|it| it.targets.as_ref().unwrap()).any(|it| it.matches(target))
        };
        assert!(resolves("a.x") && !resolves("c.a.x"), "{body}");
    }
    let text = "def hook(app, env, node, text):\n  if node['reftarget'] != 'a': return text";
    assert!(hook("missing-reference", text).resolvers.iter().any(|it| it.targets.is_none()));
}

#[test]
fn a_source_read_hook_rewrites_the_documents_that_it_tests_for() {
    let rewrites = |body: &str, name| {
        let text = format!("def hook(app, name, source):\n  {body}");
        hook("source-read", &text)
            .source_hooks
            .iter()
            .flat_map(|it| &it.documents)
            .any(|it| it.matches(name))
    };
    let tested = "if name == 'a': source[0] = fill(source[0])";
    assert!(rewrites(tested, "a") && !rewrites(tested, "b"));
    assert!(rewrites("fill(source)", "b") && !rewrites("print(source[0])", "b"));
}

#[test]
fn a_theme_is_set_up_with_the_one_that_it_inherits_from() {
    let registry = read(&[
        ("conf.py", "html_theme = 'own'\nhtml_theme_path = ['_themes']"),
        ("_themes/own/theme.conf", "[theme]\ninherit = glaze\n"),
        ("SITE/clay-1.dist-info/entry_points.txt", "[sphinx.html_themes]\nglaze = clay\n"),
        ("SITE/clay.py", "def setup(app): app.add_directive('margin', None)"),
    ])
    .registry;
    assert_eq!((directives(&registry), effects(&registry)), (vec!["margin"], vec![]));
    assert_eq!(
        effects(&conf("html_theme = 'glaze'").registry),
        [Effect::Directives, Effect::Roles]
    );
}

#[test]
fn circles_end() {
    let conf = read(&[
        ("conf.py", "extensions = ['a']\nfrom a import x as items\nme = []\nme.append(me)"),
        (
            "a.py",
            "from b import *\nfrom b import x\ndef setup(app): app.setup_extension('b'); setup(app)",
        ),
        ("b.py", "from a import *\nfrom a import x\ndef setup(app): app.setup_extension('a')"),
    ]);
    assert_eq!(items(&conf), "…");
}

#[test]
fn deep_nesting_is_refused() {
    for (open, close) in
        [("[", "]"), ("-", ""), ("1+", ""), ("", ".a"), ("", "()"), ("lambda:", "")]
    {
        let (open, close) = (open.repeat(20_000), close.repeat(20_000));
        assert_eq!(items(&conf(&format!("x = {open}a{close}"))), "…");
        assert_eq!(items(&conf(&format!("{open}a{close} = x"))), "…");
    }
}

#[test]
fn endless_work_leaves_everything_unknown() {
    let calls: String =
        (0..60).map(|n| format!("def f{n}():\n  f{0}(); f{0}()\n", n + 1)).collect();
    for text in [
        "items += items\n".repeat(200),
        "s += s\n".repeat(200),
        "s = s.replace('a', s + s)\n".repeat(200),
        format!("{calls}f0()"),
    ] {
        assert_eq!(items(&conf(&format!("items, s = ['a'], 'a'\n{text}"))), "…", "{}", &text[..20]);
    }
}
