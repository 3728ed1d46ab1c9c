//! The other widely used extensions, and themes.

use crate::dialect::directives::{IMAGE, INCLUDE};
use crate::dialect::{Action, Arguments, Namespace, Referent, Role, Signature, Style};

use super::builtin::{CODE_BLOCK, LITERAL_INCLUDE};
use super::catalogue::{
    BODY, DESCRIPTION, DomainTable, Extension, GENERATOR, LEAF, VERBATIM, directives, options,
    roles,
};
use super::domains::OBJECT;

pub static EXTENSIONS: &[Extension] = &[
    Extension::new(&["IPython.sphinxext.ipython_directive"]).tables(&[directives(&[(
        &["ipython"],
        VERBATIM.arguments(Arguments::words(0, 4)).open_options(options![
            "doctest" "okexcept" "okwarning" "python" "suppress" "verbatim"
        ]),
    )])
    .common()]),
    Extension::new(&["matplotlib.sphinxext.figmpl_directive"]).tables(&[directives(&[(
        &["figure-mpl"],
        LEAF.arguments(Arguments::words(1, 2)).open_options(options![
            "align" "alt" "caption" "class" "height" "scale" "srcset" "width"
        ]),
    )])]),
    Extension::new(&["matplotlib.sphinxext.mathmpl"]).tables(&[DomainTable {
        roles: &[(&["mathmpl"], Role::Math)],
        ..directives(&[(&["mathmpl"], VERBATIM.open_options(options!["fontset" "fontsize"]))])
    }]),
    Extension::new(&["matplotlib.sphinxext.plot_directive"]).tables(&[directives(&[(
        &["plot"],
        VERBATIM.arguments(Arguments::words(0, 2)).open_options(options![
            "align" "alt" "caption" "class" "code-caption" "context" "filename-prefix" "format"
            "height" "include-source" "nofigs" "scale" "show-source-link" "width"
        ]),
    )])
    .common()]),
    Extension::new(&["matplotlib.sphinxext.roles"])
        .tables(&[roles(&[(&["mpltype", "rc"], Role::Foreign)])]),
    Extension::new(&["myst_parser"]).tables(&[DomainTable {
        roles: &[(&["sub-ref"], Role::Foreign)],
        ..directives(&[(
            &["figure-md"],
            VERBATIM
                .arguments(Arguments::OPTIONAL_TEXT)
                .open_options(options!["align" "class" "name" "width"]),
        )])
    }]),
    Extension::new(&["pallets_sphinx_themes"]).tables(&[
        DomainTable { domain: "click", ..directives(&[(&["example", "run"], VERBATIM)]) },
        DomainTable {
            domain: "jinja",
            ..directives(&[(&["filters", "nodes", "tests"], GENERATOR.arguments(Arguments::WORD))])
        },
    ]),
    Extension::new(&["sphinxcontrib_trio"]).tables(&[DomainTable {
        domain: "py",
        ..directives(&[(
            &["classmethod", "decorator", "decoratormethod", "function", "method", "staticmethod"],
            DESCRIPTION.open_options(options![
                "abstractmethod" "async" "async-for" "async-with" "classmethod" "decorator" "for"
                "property" "staticmethod" "with"
            ]),
        )])
    }]),
    Extension::new(&["sphinx_book_theme"]).tables(&[directives(&[(
        &["margin"],
        BODY.arguments(Arguments::OPTIONAL_PROSE).open_options(options!["class" "name" "subtitle"]),
    )])]),
    Extension::new(&["sphinx_issues"]).tables(&[roles(&[(
        &["commit", "issue", "pr", "pypi", "user"],
        Role::Foreign,
    )])
    .common()]),
    Extension::new(&["sphinx_prompt", "sphinx-prompt"]).tables(&[directives(&[(
        &["prompt"],
        VERBATIM
            .arguments(Arguments::words(0, 3))
            .open_options(options!["language" "modifiers" "prompts"]),
    )])]),
    Extension::new(&["sphinx_substitution_extensions"]).tables(&[SUBSTITUTING]),
    Extension::new(&["sphinx_togglebutton"]).tables(&[directives(&[(
        &["toggle"],
        BODY.arguments(Arguments::OPTIONAL_TEXT).open_options(options!["id" "show"]),
    )])]),
    Extension::new(&["sphinxcontrib.httpdomain"]).tables(HTTP),
    Extension::new(&["sphinxcontrib.mermaid"]).tables(&[MERMAID.common()]),
    Extension::new(&["sphinxcontrib.plantuml"]).tables(&[directives(&[(
        &["plantuml", "uml"],
        VERBATIM.arguments(Arguments::OPTIONAL_TEXT).open_options(options![
            "align" "alt" "caption" "height" "html_format" "latex_format" "max-width" "name"
            "scale" "width"
        ]),
    )])]),
    Extension::new(&["sphinxcontrib.programoutput"]).tables(&[directives(&[(
        &["command-output", "program-output"],
        LEAF.arguments(Arguments::TEXT).open_options(options![
            "caption" "class" "cwd" "ellipsis" "extraargs" "language" "name" "nostderr" "prompt"
            "returncode" "shell"
        ]),
    )])]),
    Extension::new(&["sphinxcontrib.spelling"]).tables(&[
        directives(&[(&["spelling"], WORD_LIST)]),
        DomainTable {
            domain: "spelling",
            roles: &[(&["ignore", "word"], Role::Foreign)],
            ..directives(&[(&["word-list"], WORD_LIST)])
        },
    ]),
    Extension::new(&["sphinxcontrib.video"]).tables(&[directives(&[(
        &["video"],
        VERBATIM.arguments(Arguments::words(1, 1)).open_options(options![
            "align" "alt" "autoplay" "caption" "class" "controlslist" "figwidth" "height" "loop"
            "muted" "nocontrols" "playsinline" "poster" "preload" "width"
        ]),
    )])]),
    Extension::new(&["sphinxcontrib.youtube"]).tables(&[directives(&[
        (
            &["peertube"],
            PLAYER.open_options(options![
                "align" "aspect" "height" "instance" "url_parameters" "width"
            ]),
        ),
        (
            &["vimeo", "youtube"],
            PLAYER.open_options(options![
                "align" "aspect" "height" "privacy_mode" "url_parameters" "width"
            ]),
        ),
    ])]),
    Extension::new(&["sphinxemoji.sphinxemoji"]).adds(&[Namespace::Substitution]),
    // These add no names.
    Extension::new(&[
        "IPython.sphinxext.ipython_console_highlighting",
        "alabaster",
        "furo",
        "notfound.extension",
        "pydata_sphinx_theme",
        "python_docs_theme",
        "shibuya",
        "sphinx_autodoc_typehints",
        "sphinx_copybutton",
        "sphinx_favicon",
        "sphinx_last_updated_by_git",
        "sphinx_remove_toctrees",
        "sphinx_reredirects",
        "sphinx_rtd_dark_mode",
        "sphinx_rtd_theme",
        "sphinx_sitemap",
        "sphinx_tippy",
        "sphinxcontrib.cairosvgconverter",
        "sphinxcontrib.googleanalytics",
        "sphinxcontrib.inkscapeconverter",
        "sphinxcontrib.jquery",
        "sphinxcontrib.jsmath",
        "sphinxcontrib.katex",
        "sphinxcontrib.log_cabinet",
        "sphinxcontrib.rsvgconverter",
        "sphinxext.opengraph",
        "sphinxext.rediraffe",
    ]),
];

/// The themes that come with Sphinx or with an extension above, and so load nothing themselves.
pub const PLAIN_THEMES: &[&str] = &[
    "agogo",
    "basic",
    "bizstyle",
    "classic",
    "click",
    "default",
    "epub",
    "flask",
    "haiku",
    "jinja",
    "nature",
    "pocoo",
    "pyramid",
    "scrolls",
    "sphinxdoc",
    "traditional",
    "werkzeug",
];

const PLAYER: Signature = VERBATIM.arguments(Arguments::WORD);
const WORD_LIST: Signature = VERBATIM.action(Action::Marker);

const ROUTE: Signature = DESCRIPTION.open_options(options![
    "addtoc" "deprecated" "noindex" "synopsis"
]);
const METHODS: &[&str] = &["any", "delete", "get", "head", "options", "patch", "post", "put"];
const RARE_METHODS: &[&str] = &["connect", "copy", "trace"];

const HTTP: &[DomainTable] = &[
    DomainTable {
        domain: "http",
        roles: &[(METHODS, OBJECT), (&["header", "method", "statuscode"], OBJECT)],
        ..directives(&[(METHODS, ROUTE)])
    }
    .common(),
    DomainTable {
        domain: "http",
        roles: &[(RARE_METHODS, OBJECT)],
        ..directives(&[(RARE_METHODS, ROUTE)])
    },
    DomainTable {
        domain: "websocket",
        roles: &[(&["connection"], OBJECT)],
        ..directives(&[(
            &["connection"],
            ROUTE.open_options(options!["addtoc" "deprecated" "no-index" "noindex" "synopsis"]),
        )])
    },
];

const MERMAID: DomainTable = directives(&[
    (
        &["autoclasstree"],
        LEAF.arguments(Arguments::words(1, 100)).open_options(options![
            "align" "alt" "caption" "config" "full" "name" "namespace" "strict" "title" "zoom"
        ]),
    ),
    (
        &["mermaid"],
        VERBATIM
            .arguments(Arguments::OPTIONAL_WORD)
            .open_options(options!["align" "alt" "caption" "config" "name" "title" "zoom"]),
    ),
]);

/// Sphinx's own directives, with further options that ask for substitutions.
const SUBSTITUTING: DomainTable = DomainTable {
    roles: &[
        (&["substitution-code"], Role::Styled(Style::Literal)),
        (&["substitution-download"], Role::CrossReference(Referent::Object)),
    ],
    ..directives(&[
        (&["code-block"], CODE_BLOCK.open_options(CODE_BLOCK.options.listed())),
        (&["image"], IMAGE.open_options(IMAGE.options.listed())),
        (&["include"], INCLUDE.open_options(INCLUDE.options.listed())),
        (&["literalinclude"], LITERAL_INCLUDE.open_options(LITERAL_INCLUDE.options.listed())),
    ])
};
