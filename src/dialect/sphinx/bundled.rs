//! The extensions that Sphinx comes with.

use crate::dialect::ValueType::{Choice, Flag, Integer, RequiredText};
use crate::dialect::directives::CLASS;
use crate::dialect::{
    Action, Admonition, Arguments, ContentKind, Namespace, OptionSpec, Signature,
};

use super::builtin::admonition;
use super::catalogue::{
    DomainTable, Extension, GENERATOR, LEAF, SECTIONS, VERBATIM, directives, options,
};
use super::domains::OBJECT;

pub const AUTODOC: &str = "sphinx.ext.autodoc";
pub const AUTOSUMMARY: &str = "sphinx.ext.autosummary";
const GRAPHVIZ: &str = "sphinx.ext.graphviz";
pub const INHERITANCE_DIAGRAM: &str = "sphinx.ext.inheritance_diagram";

pub static EXTENSIONS: &[Extension] = &[
    Extension::new(&[AUTODOC]).tables(&[directives(&[
        (&["automodule", "autoclass", "autoexception", "autofunction", "autodecorator"], AUTO),
        (&["automethod", "autoattribute", "autoproperty", "autodata", "autotype"], AUTO),
    ])]),
    Extension::new(&[AUTOSUMMARY]).loads(&[AUTODOC]).tables(&[DomainTable {
        roles: &[(&["autolink"], OBJECT)],
        ..directives(&[(&["autosummary"], SUMMARY)])
    }]),
    Extension::new(&["sphinx.ext.doctest"]).tables(&[directives(&[
        (
            &["doctest", "testoutput"],
            TEST.options(options!["options"; HIDE, KEEP, VERSION, SKIP, TRIM]),
        ),
        (&["testcode"], TEST.options(&[HIDE, KEEP, VERSION, SKIP, TRIM])),
        (&["testsetup", "testcleanup"], TEST.options(&[SKIP])),
    ])]),
    Extension::new(&[GRAPHVIZ]).tables(&[directives(&[
        (&["graph", "digraph"], GRAPH.arguments(Arguments::WORD)),
        (&["graphviz"], GRAPH.arguments(Arguments::OPTIONAL_WORD).action(Action::Graphviz)),
    ])]),
    Extension::new(&["sphinx.ext.ifconfig"])
        .tables(&[directives(&[(&["ifconfig"], SECTIONS.arguments(Arguments::TEXT))])]),
    Extension::new(&[INHERITANCE_DIAGRAM])
        .loads(&[GRAPHVIZ])
        .tables(&[directives(&[(&["inheritance-diagram"], INHERITANCE)])]),
    Extension::new(&["sphinx.ext.todo"]).tables(&[directives(&[
        (&["todo"], admonition(Admonition::Other)),
        (&["todolist"], LEAF),
    ])]),
    Extension::new(&["sphinx.ext.apidoc"]).loads(&[AUTODOC]).adds(&[Namespace::Document]),
    Extension::new(&["sphinx.ext.napoleon"]).loads(&[AUTODOC]),
    Extension::new(&[
        "sphinx.ext.autosectionlabel",
        "sphinx.ext.coverage",
        "sphinx.ext.duration",
        "sphinx.ext.extlinks",
        "sphinx.ext.githubpages",
        "sphinx.ext.imgconverter",
        "sphinx.ext.imgmath",
        "sphinx.ext.intersphinx",
        "sphinx.ext.linkcode",
        "sphinx.ext.mathjax",
        "sphinx.ext.viewcode",
    ]),
];

/// autodoc takes any option at first, and each kind of object then picks those that it knows.
pub const AUTO: Signature =
    GENERATOR.arguments(Arguments::TEXT).content(ContentKind::Sections).open_options(options![
        "annotation" "class-doc-from" "deprecated" "exclude-members" "ignore-module-all"
        "imported-members" "inherited-members" "member-order" "members" "no-index" "no-index-entry"
        "no-value" "noindex" "platform" "private-members" "show-inheritance" "special-members"
        "synopsis" "undoc-members"
    ]);

const SUMMARY: Signature =
    Signature::new(Action::Autosummary).content(ContentKind::Verbatim).options(options![
        "signatures" "template" "toctree";
        ("caption", RequiredText), CLASS, ("nosignatures", Flag), ("recursive", Flag)
    ]);

const TEST: Signature = VERBATIM.arguments(Arguments::OPTIONAL_TEXT);
const HIDE: OptionSpec = ("hide", Flag);
const KEEP: OptionSpec = ("no-trim-doctest-flags", Flag);
const SKIP: OptionSpec = ("skipif", RequiredText);
const TRIM: OptionSpec = ("trim-doctest-flags", Flag);
const VERSION: OptionSpec = ("pyversion", RequiredText);

const GRAPH: Signature = VERBATIM.options(options![
    "alt" "caption" "graphviz_dot" "layout" "name";
    ("align", Choice(&["left", "center", "right"])), CLASS
]);

const INHERITANCE: Signature = LEAF.arguments(Arguments::TEXT).options(options![
    "caption";
    ("include-subclasses", Flag), ("parts", Integer), ("private-bases", Flag),
    ("top-classes", RequiredText)
]);
