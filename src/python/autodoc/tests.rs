//! Directives against small packages.

use std::cell::RefCell;
use std::path::PathBuf;

use rustc_hash::FxHashMap;

use crate::python::search_path::SearchPath;
use crate::source::Disk;

use super::*;

/// Files by their paths.
type Sources<'s> = &'s [(&'s str, &'s str)];

/// Runs `work` on a repository of those files. Also returns the names of the modules that it read.
fn with_autodoc<T>(
    sources: Sources<'_>,
    settings: &AutodocSettings,
    work: impl FnOnce(&Autodoc<'_>, PathBuf) -> T,
) -> (T, Vec<String>) {
    let top = tempfile::tempdir().unwrap();
    for (name, text) in sources {
        let path = top.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let search_path = SearchPath::new(&Disk, top.path(), top.path(), Vec::new());
    let modules = RefCell::new(FxHashMap::default());
    let loader = |name: &str| {
        let found = search_path.find(&Disk, name)?;
        let read = || Arc::new(Module::read(name, &found, &Disk));
        Some(Arc::clone(modules.borrow_mut().entry(name.to_owned()).or_insert_with(read)))
    };
    let importer = Importer::new(&loader, &settings.mocked_modules);
    let result = work(&Autodoc { importer: &importer, settings }, top.path().to_owned());
    let mut read: Vec<_> = modules.borrow().keys().cloned().collect();
    read.sort();
    (result, read)
}

/// From words such as `members` and `exclude-members=a,b`.
fn option_values<'w>(words: impl Iterator<Item = &'w str>) -> OptionValues {
    let pairs = words.map(|word| word.split_once('=').unwrap_or((word, "")));
    pairs.map(|(name, value)| (name.to_owned(), value.to_owned())).collect()
}

/// Expands a directive that is written as `class kiln.Kiln members undoc-members`.
fn run(autodoc: &Autodoc<'_>, directive: &str) -> Expansion {
    let (mut words, scope) = (directive.split(' '), PyScope::default());
    let object_type = PyObjectType::of_directive(words.next().unwrap()).unwrap();
    let target = AutodocTarget::new(object_type, words.next().unwrap(), &scope).unwrap();
    autodoc.expand(&target, &option_values(words), &scope)
}

/// The names, with `?` after a possible one, `.*` after an open one and `!` after a missing one.
fn listing(expansion: &Expansion) -> String {
    let described = expansion.descriptions.iter().map(|it| {
        let doubt = if it.likelihood == Likelihood::Possible { "?" } else { "" };
        [it.name.as_str(), doubt, it.unseen_members.map_or("", |_| ".*")].concat()
    });
    let missing = expansion.missing.iter().map(|(name, _)| format!("{name}!"));
    described.chain(missing).collect::<Vec<_>>().join(" ")
}

fn described_with(settings: &AutodocSettings, sources: Sources<'_>, directive: &str) -> String {
    with_autodoc(sources, settings, |autodoc, _| listing(&run(autodoc, directive))).0
}

/// What a directive describes of the module `m`.
fn described(source: &str, directive: &str) -> String {
    described_with(&AutodocSettings::default(), &[("m.py", source)], directive)
}

/// The docstrings that a directive shows of the module `m`, as they are written.
fn shown(source: &str, directive: &str) -> Vec<String> {
    let (expansion, _) =
        with_autodoc(&[("m.py", source)], &AutodocSettings::default(), |it, _| run(it, directive));
    let docstrings = expansion.descriptions.iter().flat_map(|it| &it.docstrings);
    docstrings.map(|it| it.written().unwrap_or("unseen").to_owned()).collect()
}

fn stubs(sources: Sources<'_>, name: &str, options: &str) -> String {
    let options = option_values(options.split_whitespace().chain(["toctree"]));
    let work = |autodoc: &Autodoc<'_>, top: PathBuf| {
        let settings = &AutosummarySettings { template_folders: vec![top], ..Default::default() };
        listing(&Autosummary { autodoc, settings, files: &Disk }.expand(
            name,
            &options,
            &PyScope::default(),
        ))
    };
    with_autodoc(sources, &AutodocSettings::default(), work).0
}

const KILN: &str = "
class Base:
    def cool(self): 'Cools.'
    def fire(self): 'Fires.'
class Kiln(Base):
    'A kiln.'
    #: How many.
    shelves = 3
    bare = 1
    def __init__(self):
        'Builds one.'
        self.heat = 0  #: In degrees.
    def fire(self): pass
    def _vent(self): 'Vents.'
    def hidden(self): ':meta private:'
    @property
    def door(self): 'The door.'
    @door.setter
    def door(self, value): pass
";

#[test]
fn members_are_those_with_documentation() {
    assert_eq!(
        described(KILN, "class m.Kiln members"),
        "m.Kiln m.Kiln.door m.Kiln.fire m.Kiln.heat m.Kiln.shelves"
    );
}

#[test]
fn options_add_and_leave_out_members() {
    let with = |options: &str| {
        let directive = format!("class m.Kiln exclude-members=door,fire,heat,shelves {options}");
        described(KILN, &directive)
    };
    assert_eq!(with("members undoc-members"), "m.Kiln m.Kiln.bare");
    assert_eq!(with("members private-members"), "m.Kiln m.Kiln._vent m.Kiln.hidden");
    assert_eq!(with("special-members=__init__"), "m.Kiln m.Kiln.__init__");
    assert_eq!(with("inherited-members"), "m.Kiln m.Kiln.cool");
    assert_eq!(with("members=cool,melt"), "m.Kiln m.Kiln.cool m.Kiln.melt!");
}

#[test]
fn default_options_can_be_extended_and_negated() {
    let default_options = option_values(["members=door"].into_iter());
    let settings = AutodocSettings { default_options, ..AutodocSettings::default() };
    let with = |directive| described_with(&settings, &[("m.py", KILN)], directive);
    assert_eq!(with("class m.Kiln members=+heat"), "m.Kiln m.Kiln.door m.Kiln.heat");
    assert_eq!(with("class m.Kiln no-members"), "m.Kiln");
}

#[test]
fn a_hook_may_bring_back_what_is_left_out() {
    let settings = AutodocSettings { has_member_hook: true, ..AutodocSettings::default() };
    let sources = [("m.py", "def _a(): pass\ndef b(): 'B.'")];
    assert_eq!(described_with(&settings, &sources, "module m members"), "m m._a? m.b");
}

#[test]
fn docstrings_come_from_strings_comments_and_bases() {
    assert_eq!(
        shown(KILN, "class m.Kiln members class-doc-from=both"),
        ["A kiln.", "Builds one.", "The door.", "Fires.", "#: In degrees.", "#: How many."]
    );
    let source = "x = 0\n#: One,\r\n#: two.\r\ny = 1\nz: int\n'Zed.'\n";
    assert_eq!(shown(source, "module m members"), ["#: One,\r\n#: two.", "Zed."]);
    assert_eq!(shown("def f(): 'Old.'\nf.__doc__ += 'x'", "function m.f"), ["unseen"]);
}

#[test]
fn a_module_shows_its_own_objects_or_those_in_all() {
    let settings = AutodocSettings::default();
    let with = |init: &str| {
        let sources = [("k/__init__.py", init), ("k/a.py", "def f(): 'F.'\ndef g(): 'G.'")];
        described_with(&settings, &sources, "module k members")
    };
    assert_eq!(with("from .a import f\ndef h(): 'H.'"), "k k.h");
    assert_eq!(with("from .a import *\n__all__ = ['f']\n__all__.append('g')"), "k k.f k.g");
    assert_eq!(with("from .a import f as e\n__all__ = names()"), "k k.e?");
}

#[test]
fn a_reexported_class_keeps_its_canonical_name() {
    let sources = [("k/__init__.py", "from ._a import A"), ("k/_a.py", "class A: pass")];
    let (expansion, _) =
        with_autodoc(&sources, &AutodocSettings::default(), |it, _| run(it, "class k.A"));
    assert_eq!(expansion.descriptions[0].canonical_name.as_deref(), Some("k._a.A"));
}

#[test]
fn only_the_modules_on_the_way_are_read() {
    let init = "from .a import f\nfrom .b import g";
    let sources = [("k/__init__.py", init), ("k/a.py", "def f(): pass"), ("k/b.py", "")];
    let (_, read) =
        with_autodoc(&sources, &AutodocSettings::default(), |it, _| run(it, "function k.f"));
    assert_eq!(read, ["k", "k.a"]);
}

#[test]
fn a_name_is_missing_only_where_nothing_is_dynamic() {
    assert_eq!(described("def f(): pass\ndel f", "function m.f"), "m.f!");
    assert_eq!(described("class A: pass", "method m.A.f"), "m.A.f!");
    for source in ["def __getattr__(n): pass", "globals().update(x)", "from far import *", "def ("]
    {
        assert_eq!(described(source, "function m.f"), "m.f", "{source}");
    }
    let classes =
        ["class A(far.B): pass", "@wrap\nclass A: pass", "class A: pass\nsetattr(A, n, 1)"];
    for source in classes {
        assert_eq!(described(source, "method m.A.f"), "m.A.f", "{source}");
    }
}

#[test]
fn what_is_not_at_hand_has_unseen_members() {
    assert_eq!(described("", "class far.B members"), "far.B.*");
    let source = "import far\nclass A(far.B): pass";
    assert_eq!(described(source, "class m.A members"), "m.A");
    assert_eq!(described(source, "class m.A inherited-members"), "m.A.*");
    let settings = AutodocSettings { mocked_modules: vec!["m".into()], ..Default::default() };
    assert_eq!(described_with(&settings, &[("m.py", "")], "function m.f"), "m.f");
}

#[test]
fn a_class_can_take_the_name_of_its_base() {
    let source = "class A:\n def f(self): 'F.'\nclass A(A): pass";
    assert_eq!(described(source, "class m.A inherited-members"), "m.A m.A.f");
}

#[test]
fn a_shared_base_comes_after_all_its_subclasses() {
    let source = "class A:\n def f(s): 'A'\nclass B(A): pass\nclass C(A):\n def f(s): 'C'\n\
        class D(B, C): pass";
    assert_eq!(shown(source, "method m.D.f"), ["C"]);
}

#[test]
fn circles_end() {
    let sources = [
        ("a.py", "from b import *\nfrom b import x, B\nclass A(B): pass"),
        ("b.py", "from a import *\nfrom a import x, A\nclass B(A): pass"),
    ];
    let with = |directive| described_with(&AutodocSettings::default(), &sources, directive);
    assert_eq!(with("function a.x"), "a.x");
    assert_eq!(with("function a.y"), "a.y!");
    assert_eq!(with("class a.A inherited-members"), "a.A.*");
    assert!(described("class A: 'A.'\nA.A = A", "class m.A members").ends_with(".A.*"));
}

#[test]
fn a_long_chain_of_aliases_is_unknown() {
    let chain: String = (0..5000).map(|index| format!("a{} = a{index}\n", index + 1)).collect();
    assert_eq!(shown(&format!("def a0(): 'A.'\n{chain}"), "function m.a5000"), ["unseen"]);
}

#[test]
fn stubs_follow_the_default_templates() {
    assert_eq!(stubs(&[("m.py", KILN)], "m.Kiln", ""), "m.Kiln m.Kiln.__init__");
    let sources = [("k/__init__.py", ""), ("k/a.py", "def f(): pass"), ("k/_b.py", "")];
    assert_eq!(stubs(&sources, "k", "recursive"), "k k.a");
    assert_eq!(stubs(&sources, "k.a.f", ""), "k.a.f");
}

#[test]
fn stubs_follow_the_templates_of_the_project() {
    let with = |template| stubs(&[("m.py", KILN), ("t.rst", template)], "m.Base", "template=t.rst");
    assert_eq!(with(".. autoclass:: {{ objname }}\n   :members: cool"), "m.Base m.Base.cool");
    let listed = ".. autoclass:: {{ objname }}\n\n   .. autosummary::\n      :toctree:\n\
        {% for item in methods %}\n      ~{{ name }}.{{ item }}\n{%- endfor %}";
    assert_eq!(with(listed), "m.Base m.Base.fire m.Base.cool");
    assert_eq!(with("{% extends 'other.rst' %}"), "m.Base?.*");
}

#[test]
fn a_package_may_add_to_its_modules_and_a_distribution_to_a_namespace() {
    let sources = [("k/__init__.py", "from . import a\na.f = 1"), ("k/a.py", ""), ("n/a.py", "")];
    let with = |directive| described_with(&AutodocSettings::default(), &sources, directive);
    assert_eq!(
        [with("data k.a.f"), with("data k.a.g"), with("data n.b.f")],
        ["k.a.f", "k.a.g!", "n.b.f"]
    );
}
