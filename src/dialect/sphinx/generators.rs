//! The extensions that write documentation from code and data.

use crate::dialect::Namespace::{Document, Label};
use crate::dialect::{Action, Arguments, ContentKind, OptionSpec, Role, Signature};

use super::builtin::CODE_BLOCK;
use super::bundled::{AUTO, AUTODOC, AUTOSUMMARY, INHERITANCE_DIAGRAM};
use super::catalogue::{
    BODY, DomainTable, Extension, GENERATOR, LEAF, SECTIONS, VERBATIM, directives, options, roles,
};
use super::domains::{C, OBJECT, PYTHON};

pub static EXTENSIONS: &[Extension] = &[
    Extension::new(&["autoapi.extension"])
        .loads(&[AUTOSUMMARY, INHERITANCE_DIAGRAM])
        .adds(&[Document, Label])
        .tables(&[directives(&[
            (&["autoapimodule", "autoapiclass", "autoapiexception", "autoapifunction"], AUTO),
            (&["autoapidecorator", "autoapimethod", "autoapiproperty"], AUTO),
            (&["autoapiattribute", "autoapidata"], AUTO),
            (&["autoapi-nested-parse"], SECTIONS),
            (&["autoapisummary"], TEMPLATE.open_options(&[])),
            (&["autoapi-inheritance-diagram"], LEAF.arguments(Arguments::TEXT).open_options(&[])),
        ])]),
    Extension::new(&["autodocsumm"]).loads(&[AUTOSUMMARY]).tables(&[directives(&[(
        &["autoclasssumm", "autoexceptionsumm", "automodulesumm"],
        GENERATOR.arguments(Arguments::WORD).open_options(&[]),
    )])]),
    Extension::new(&["breathe"]).tables(&[BREATHE.common()]),
    Extension::new(&["nbsphinx"]).adds(&[Label]).tables(&[NOTEBOOKS]),
    Extension::new(&["numpydoc", "numpydoc.numpydoc"])
        .loads(&[AUTOSUMMARY])
        .tables(&[DomainTable { domain: "np", ..PYTHON }, DomainTable { domain: "np-c", ..C }]),
    Extension::new(&["sphinx_click", "sphinx_click.ext"]).loads(&[AUTODOC]).tables(&[directives(
        &[(
            &["click"],
            GENERATOR
                .arguments(Arguments::WORD)
                .open_options(options!["commands" "nested" "prog" "show-nested"]),
        )],
    )
    .common()]),
    Extension::new(&["sphinx_gallery.gen_gallery"]).adds(&[Document, Label]).tables(&[
        GALLERY_IMAGE,
        directives(&[(
            &["minigallery"],
            TEMPLATE
                .arguments(Arguments::OPTIONAL_TEXT)
                .open_options(options!["add-heading" "heading-level"]),
        )]),
    ]),
    Extension::new(&["sphinx_gallery.load_style"]).tables(&[GALLERY_IMAGE]),
    Extension::new(&["sphinx_jinja"]).adds(&[Label]).tables(&[directives(&[(
        &["jinja"],
        TEMPLATE
            .arguments(Arguments::OPTIONAL_WORD)
            .open_options(options!["debug" "file" "header_char" "header_update_levels"]),
    )])]),
    Extension::new(&["sphinxarg.ext"]).loads(&[AUTODOC]).tables(&[
        directives(&[(
            &["argparse"],
            TEMPLATE.open_options(options![
                "color" "filename" "func" "index-groups" "manpage" "markdown" "markdownhelp"
                "module" "nodefault" "nodefaultconst" "nodescription" "noepilog" "nosubcommands"
                "passparser" "path" "prog" "ref"
            ]),
        )])
        .common(),
        DomainTable { domain: "commands", ..roles(&[(&["command"], OBJECT)]) },
    ]),
    Extension::new(&["sphinxcontrib.apidoc"]).loads(&[AUTODOC]).adds(&[Document]),
    Extension::new(&["sphinxcontrib.bibtex"]).tables(&[
        BIBLIOGRAPHIES.common(),
        DomainTable { domain: "cite", ..CITATIONS }.common(),
        DomainTable { domain: "footcite", ..roles(&[(CITATION_STYLES, Role::Foreign)]) }.common(),
    ]),
    Extension::new(&["sphinxcontrib.towncrier.ext", "sphinxcontrib.towncrier"])
        .tables(&[directives(&[(&["towncrier-draft-entries"], TEMPLATE)])]),
];

/// A generator whose content is not plain reStructuredText.
pub const TEMPLATE: Signature = GENERATOR.content(ContentKind::Verbatim);

const GALLERY_IMAGE: DomainTable = directives(&[(
    &["image-sg"],
    LEAF.arguments(Arguments::words(1, 3)).open_options(options!["alt" "class" "srcset"]),
)]);

const BIBLIOGRAPHIES: DomainTable = DomainTable {
    roles: &[(&["cite", "footcite"], Role::Foreign)],
    ..directives(&[
        (
            &["bibliography"],
            VERBATIM.arguments(Arguments::OPTIONAL_TEXT).open_options(options![
                "all" "cited" "enumtype" "filter" "keyprefix" "labelprefix" "list" "notcited"
                "start" "style"
            ]),
        ),
        (&["footbibliography"], LEAF),
    ])
};

const CITATION_STYLES: &[&str] = &["ct", "cts", "p", "ps", "t", "ts"];

const CITATIONS: DomainTable = roles(&[
    (CITATION_STYLES, Role::Foreign),
    (&["alp", "alps", "author", "authorpar", "authorpars", "authors"], Role::Foreign),
    (&["cauthor", "cauthors", "empty", "label", "labelpar", "year", "yearpar"], Role::Foreign),
]);

const fn doxygen(arguments: Arguments, options: &'static [OptionSpec]) -> Signature {
    GENERATOR.arguments(arguments).open_options(options)
}

const ITEM: &[OptionSpec] = options!["no-link" "outline" "path" "project"];
const ONE_OR_TWO: Arguments = Arguments::words(1, 1);

const BREATHE: DomainTable = directives(&[
    (&["doxygenconcept", "doxygendefine", "doxygenenum"], doxygen(ONE_OR_TWO, ITEM)),
    (&["doxygenenumvalue", "doxygentypedef", "doxygenunion"], doxygen(ONE_OR_TWO, ITEM)),
    (&["doxygenvariable"], doxygen(ONE_OR_TWO, ITEM)),
    (&["doxygenfunction"], doxygen(Arguments::TEXT, ITEM)),
    (
        &["doxygenclass", "doxygeninterface", "doxygenstruct"],
        doxygen(
            Arguments::TEXT,
            options![
                "allow-dot-graphs" "membergroups" "members" "members-only" "no-link" "outline"
                "path" "private-members" "project" "protected-members" "show" "undoc-members"
            ],
        ),
    ),
    (
        &["doxygengroup"],
        doxygen(
            ONE_OR_TWO,
            options![
                "content-only" "desc-only" "inner" "members" "no-link" "no-title" "outline" "path"
                "private-members" "project" "protected-members" "sort" "undoc-members"
            ],
        ),
    ),
    (
        &["doxygennamespace"],
        doxygen(
            ONE_OR_TWO,
            options![
                "content-only" "desc-only" "members" "no-link" "outline" "path" "private-members"
                "project" "protected-members" "sort" "undoc-members"
            ],
        ),
    ),
    (&["doxygenpage"], doxygen(ONE_OR_TWO, options!["content-only" "no-title" "path" "project"])),
    (
        &["doxygenfile"],
        doxygen(
            Arguments::words(0, 3),
            options!["allow-dot-graphs" "no-link" "outline" "path" "project" "sections"],
        ),
    ),
    (
        &["doxygenindex"],
        doxygen(
            Arguments::words(0, 2),
            options!["allow-dot-graphs" "no-link" "outline" "path" "project"],
        ),
    ),
    (
        &["autodoxygenfile"],
        doxygen(
            Arguments::WORD,
            options!["allow-dot-graphs" "no-link" "outline" "project" "sections"],
        ),
    ),
    (
        &["autodoxygenindex"],
        doxygen(Arguments::NONE, options!["allow-dot-graphs" "no-link" "outline" "project"]),
    ),
]);

const GALLERY: Signature = VERBATIM.action(Action::Toctree);

const NOTEBOOKS: DomainTable = directives(&[
    (&["code"], CODE_BLOCK),
    (
        &["nbgallery"],
        GALLERY.open_options(options![
            "caption" "class" "glob" "hidden" "includehidden" "maxdepth" "name" "numbered"
            "reversed" "titlesonly"
        ]),
    ),
    (&["nblinkgallery"], VERBATIM.open_options(options!["caption" "glob" "name" "reversed"])),
    (&["nbinfo", "nbwarning"], BODY),
    (
        &["nbinput"],
        VERBATIM.arguments(Arguments::OPTIONAL_WORD).open_options(options![
            "empty-lines-after" "empty-lines-before" "execution-count" "no-output"
        ]),
    ),
    (
        &["nboutput"],
        VERBATIM.open_options(options!["class" "execution-count" "fancy" "more-to-come"]),
    ),
]);
