//! The extensions whose directives the linter knows and the formatter leaves as they are.
//!
//! A file that is formatted must stay so in later releases. So every extension that joins the
//! catalogue goes here.

use crate::dialect::Namespace::{Document, Label, Substitution};
use crate::dialect::{Arguments, Role, Signature};

use super::builtin::VERSION_CHANGE;
use super::bundled::{AUTODOC, AUTOSUMMARY, INHERITANCE_DIAGRAM};
use super::catalogue::{
    BODY, DESCRIPTION, DomainTable, Extension, GENERATOR, LEAF, MARKER, VERBATIM, directives,
    options, roles,
};
use super::generators::TEMPLATE;

pub static EXTENSIONS: &[Extension] = &[
    Extension::new(&["jaraco.packaging.sphinx"])
        .adds(&[Substitution])
        .tables(&[directives(&[(&["sidebar-links"], VERBATIM.open_options(&[]))])]),
    Extension::new(&["hoverxref.extension"]).tables(&[DomainTable {
        domain: "std",
        ..roles(&[(&["hoverxref", "hoverxrefmodal", "hoverxreftooltip"], Role::Foreign)])
    }]),
    Extension::new(&["jaraco.tidelift"])
        .tables(&[directives(&[(&["tidelift-referral-banner"], LEAF)])]),
    Extension::new(&["jupyter_sphinx"]).adds(&[Document]).tables(&[JUPYTER]),
    Extension::new(&["myst_nb"]).loads(&["myst_parser"]).adds(&[Label]).tables(NOTEBOOK_OUTPUT),
    Extension::new(&["reno.sphinxext"]).tables(&[directives(&[(
        &["release-notes"],
        TEMPLATE.open_options(options![
            "branch" "collapse-pre-releases" "earliest-version" "ignore-notes" "notesdir"
            "relnotessubdir" "reporoot" "stop-at-branch-base" "unreleased-version-title" "version"
        ]),
    )])]),
    Extension::new(&["rst.linker"]).adds(&[Document]),
    Extension::new(&["sphinx_argparse_cli"]).adds(&[Label]).tables(&[directives(&[(
        &["sphinx_argparse_cli"],
        TEMPLATE.open_options(options![
            "description" "epilog" "force_refs_lower" "func" "group_sub_title_prefix"
            "group_title_prefix" "hook" "module" "no_default_values" "prog" "title" "usage_first"
            "usage_width"
        ]),
    )])]),
    // A hook reads its options, which may be repeated, so they count as part of the argument.
    Extension::new(&["sphinx_automodapi.automodapi"])
        .loads(&["sphinx_automodapi.automodsumm"])
        .tables(&[directives(&[(&["automodapi"], GENERATOR.arguments(Arguments::TEXT))])]),
    Extension::new(&["sphinx_automodapi.automodsumm"])
        .loads(&[AUTOSUMMARY, INHERITANCE_DIAGRAM])
        .adds(&[Document])
        .tables(&[directives(&[
            (&["automod-diagram"], LEAF.arguments(Arguments::TEXT).open_options(&[])),
            (&["automodsumm"], GENERATOR.arguments(Arguments::WORD).open_options(&[])),
        ])]),
    Extension::new(&["sphinx_codeautolink"]).loads(&[AUTODOC]).tables(&[directives(&[
        (&["autolink-concat", "autolink-skip"], MARKER.arguments(Arguments::OPTIONAL_WORD)),
        (
            &["autolink-examples"],
            LEAF.arguments(Arguments::WORD).open_options(options!["collapse" "type"]),
        ),
        (
            &["autolink-preface"],
            VERBATIM.arguments(Arguments::OPTIONAL_TEXT).open_options(options!["level"]),
        ),
    ])]),
    Extension::new(&["sphinx_collapse"]).tables(&[directives(&[(
        &["collapse"],
        BODY.arguments(Arguments::TEXT).open_options(options!["class_name" "icon" "open"]),
    )])]),
    Extension::new(&["sphinx_contributors"]).tables(&[directives(&[(
        &["contributors"],
        VERBATIM.arguments(Arguments::TEXT).open_options(options![
            "avatars" "avatars_only" "class_name" "contributions" "exclude" "include" "limit"
            "names" "order"
        ]),
    )])]),
    Extension::new(&["sphinx_github_changelog"]).tables(&[directives(&[(
        &["changelog"],
        LEAF.open_options(options!["changelog-url" "github" "pypi"]),
    )])]),
    Extension::new(&["sphinx_mdinclude"]).tables(&[directives(&[(
        &["mdinclude"],
        GENERATOR.arguments(Arguments::WORD).open_options(options!["end-line" "start-line"]),
    )])]),
    Extension::new(&["sphinx_paramlinks"])
        .tables(&[DomainTable { domain: "py", ..roles(&[(&["paramref"], Role::Foreign)]) }]),
    Extension::new(&["sphinx_removed_in"])
        .tables(&[directives(&[(&["removed-in"], VERSION_CHANGE)])]),
    Extension::new(&["sphinx_toolbox.collapse"]).tables(&[directives(&[(
        &["collapse"],
        BODY.arguments(Arguments::TEXT).open_options(options!["class" "name" "open"]),
    )])]),
    Extension::new(&["sphinxcontrib.autoprogram"]).adds(&[Label]).tables(&[directives(&[(
        &["autoprogram"],
        GENERATOR.arguments(Arguments::WORD).open_options(options![
            "groups" "maxdepth" "no_usage_codeblock" "prog" "start_command" "strip_usage"
        ]),
    )])]),
    Extension::new(&["sphinxcontrib.phpdomain"]).tables(&[PHP]),
    // These add no names.
    Extension::new(&[
        "aiohttp_theme",
        "openstackdocstheme",
        "pygments_pytest",
        "sphinx_multiversion",
        "sphinx_selective_exclude.eager_only",
    ]),
];

const CELL: Signature = VERBATIM.arguments(Arguments::OPTIONAL_TEXT);

const JUPYTER: DomainTable = DomainTable {
    roles: &[
        (
            &["jupyter-download-nb", "jupyter-download-notebook", "jupyter-download-script"],
            Role::Foreign,
        ),
        (
            &["jupyter-download:nb", "jupyter-download:notebook", "jupyter-download:script"],
            Role::Foreign,
        ),
    ],
    ..directives(&[
        (
            &["jupyter-execute"],
            CELL.open_options(options![
                "code-below" "emphasize-lines" "hide-code" "hide-output" "lineno-start" "linenos"
                "raises" "stderr"
            ]),
        ),
        (
            &["jupyter-input"],
            CELL.open_options(options!["emphasize-lines" "lineno-start" "linenos"]),
        ),
        (
            &["jupyter-kernel"],
            LEAF.arguments(Arguments::OPTIONAL_WORD).open_options(options!["id"]),
        ),
        (&["jupyter-output"], CELL),
        (&["thebe-button"], LEAF.arguments(Arguments::OPTIONAL_TEXT)),
    ])
};

const OUTPUT: Signature = LEAF.arguments(Arguments::TEXT).open_options(options!["doc"]);
const OUTPUT_FIGURE: Signature = BODY.arguments(Arguments::TEXT).open_options(options![
    "align" "alt" "class" "figclass" "figwidth" "height" "name" "scale" "width"
]);

const NOTEBOOK_OUTPUT: &[DomainTable] = &[
    DomainTable {
        roles: &[(&["eval", "glue", "nb-download"], Role::Foreign)],
        ..directives(&[
            (&["code-cell", "raw-cell"], CELL),
            (&["eval"], LEAF.arguments(Arguments::WORD)),
            (&["glue"], OUTPUT),
            (&["nb-exec-table"], VERBATIM),
        ])
    },
    DomainTable {
        domain: "eval",
        ..directives(&[(&["figure"], OUTPUT_FIGURE.arguments(Arguments::WORD))])
    },
    DomainTable {
        domain: "glue",
        roles: &[(&["any", "md", "text"], Role::Foreign)],
        ..directives(&[
            (&["any"], OUTPUT),
            (&["figure"], OUTPUT_FIGURE),
            (&["math"], OUTPUT.open_options(options!["class" "label" "name" "nowrap"])),
            (&["md"], OUTPUT.open_options(options!["format"])),
        ])
    },
];

const PHP_OBJECT: Signature =
    DESCRIPTION.open_options(options!["module" "nocontentsentry" "noindex" "noindexentry"]);
const PHP_SCOPE: Signature = MARKER.arguments(Arguments::WORD);

const PHP: DomainTable = DomainTable {
    domain: "php",
    roles: &[
        (&["attr", "case", "class", "const", "enum", "exc", "func", "global"], Role::Foreign),
        (&["interface", "meth", "ns", "obj", "trait"], Role::Foreign),
    ],
    ..directives(&[
        (&["attr", "case", "class", "const", "enum", "exception", "function"], PHP_OBJECT),
        (&["global", "interface", "method", "staticmethod", "trait"], PHP_OBJECT),
        (&["currentmodule", "currentnamespace"], PHP_SCOPE),
        (&["namespace"], PHP_SCOPE.open_options(options!["deprecated" "noindex" "synopsis"])),
    ])
};
