//! Sphinx's directives and roles outside any domain, and its versions of docutils' own.

use crate::dialect::ValueType::{
    Choice, Encoding, Flag, Integer, OptionalChoice, OptionalInteger, PositiveInteger, Prose,
    RequiredText, Text,
};
use crate::dialect::directives::{CLASS, CLASS_DIRECTIVE, NAME};
use crate::dialect::{
    Action, Admonition, Arguments, ContentKind, OptionSpec, Referent, Role, Signature, Style,
};

use super::catalogue::{BODY, DESCRIPTION, DomainTable, LEAF, MARKER};
use super::domains::INDEXED;

pub static TABLE: DomainTable = DomainTable {
    directives: &[
        (&["code-block", "sourcecode"], CODE_BLOCK),
        (&["note"], admonition(Admonition::Note)),
        (&["warning"], admonition(Admonition::Warning)),
        (&["versionadded", "versionchanged", "versionremoved", "deprecated"], VERSION_CHANGE),
        (
            &["version-added", "version-changed", "version-removed", "version-deprecated"],
            VERSION_CHANGE,
        ),
        (&["acks"], BULLETS),
        (&["admonition"], admonition(Admonition::Titled).arguments(Arguments::PROSE)),
        (&["attention"], admonition(Admonition::Attention)),
        (&["caution"], admonition(Admonition::Caution)),
        (&["centered"], LEAF.arguments(Arguments::PROSE)),
        (&["code"], CODE),
        (&["codeauthor", "moduleauthor", "sectionauthor"], MARKER.arguments(Arguments::TEXT)),
        (&["cssclass"], CLASS_DIRECTIVE),
        (&["danger"], admonition(Admonition::Danger)),
        (&["default-domain"], Signature::new(Action::DefaultDomain).arguments(Arguments::WORD)),
        (&["describe", "object"], OBJECT_DESCRIPTION),
        (&["error"], admonition(Admonition::Error)),
        (&["highlight"], HIGHLIGHT),
        (&["hint"], admonition(Admonition::Hint)),
        (&["hlist"], BULLETS.options(&[("columns", Integer)])),
        (&["important"], admonition(Admonition::Important)),
        (&["index"], Signature::new(Action::Index).arguments(Arguments::TEXT).options(&[NAME])),
        (&["literalinclude"], LITERAL_INCLUDE),
        (&["math"], MATH),
        (&["only"], ONLY),
        (&["rubric"], RUBRIC),
        (&["seealso"], admonition(Admonition::Other)),
        (&["tabularcolumns"], MARKER.arguments(Arguments::TEXT)),
        (&["tip"], admonition(Admonition::Tip)),
        (&["toctree"], TOCTREE),
    ],
    roles: &[
        (&["pep"], Role::Numbered("PEP")),
        (&["rfc"], Role::Numbered("RFC")),
        (&["any"], Role::CrossReference(Referent::Any)),
        (&["download"], Role::CrossReference(Referent::Download)),
        (&["eq"], Role::CrossReference(Referent::Equation)),
        (&["file", "kbd", "regexp", "samp"], Role::Styled(Style::Literal)),
        (&["command", "makevar", "program"], Role::Styled(Style::Strong)),
        (&["dfn", "mailheader", "mimetype", "newsgroup"], Role::Styled(Style::Emphasis)),
        (&["abbr", "cve", "guilabel", "index", "manpage", "menuselection"], Role::Foreign),
        (&["cwe"], Role::Numbered("CWE")),
    ],
    ..DomainTable::EMPTY
};

const CAPTION: OptionSpec = ("caption", Prose);
const FORCE: OptionSpec = ("force", Flag);

pub const fn admonition(kind: Admonition) -> Signature {
    BODY.action(Action::Admonition(kind)).options(&[
        CLASS,
        ("collapsible", OptionalChoice(&["open", "closed"])),
        NAME,
    ])
}

/// The description of an object of no particular domain.
pub const OBJECT_DESCRIPTION: Signature = DESCRIPTION.options(INDEXED);

const BULLETS: Signature = BODY.action(Action::Bullets);

const CODE: Signature = Signature::new(Action::Code)
    .arguments(Arguments::OPTIONAL_WORD)
    .options(&[CLASS, FORCE, NAME, ("number-lines", OptionalInteger)])
    .content(ContentKind::Verbatim);

pub const CODE_BLOCK: Signature = CODE.options(&[
    CAPTION,
    CLASS,
    ("dedent", OptionalInteger),
    ("emphasize-lines", RequiredText),
    FORCE,
    ("lineno-start", Integer),
    ("linenos", Flag),
    NAME,
]);

const HIGHLIGHT: Signature =
    MARKER.arguments(Arguments::WORD).options(&[FORCE, ("linenothreshold", PositiveInteger)]);

pub const LITERAL_INCLUDE: Signature =
    Signature::new(Action::LiteralInclude).arguments(Arguments::TEXT).options(&[
        ("append", RequiredText),
        ("caption", Text),
        CLASS,
        ("dedent", OptionalInteger),
        ("diff", RequiredText),
        ("emphasize-lines", RequiredText),
        ("encoding", Encoding),
        ("end-at", RequiredText),
        ("end-before", RequiredText),
        FORCE,
        ("language", RequiredText),
        ("lineno-match", Flag),
        ("lineno-start", Integer),
        ("linenos", Flag),
        ("lines", RequiredText),
        NAME,
        ("prepend", RequiredText),
        ("pyobject", RequiredText),
        ("start-after", RequiredText),
        ("start-at", RequiredText),
        ("tab-width", Integer),
    ]);

const MATH: Signature = Signature::new(Action::Equation)
    .arguments(Arguments::OPTIONAL_TEXT)
    .options(&[CLASS, ("label", Text), NAME, ("no-wrap", Flag), ("nowrap", Flag)])
    .content(ContentKind::Verbatim);

const ONLY: Signature =
    Signature::new(Action::Only).arguments(Arguments::TEXT).content(ContentKind::Sections);

const RUBRIC: Signature = Signature::new(Action::Rubric).arguments(Arguments::PROSE).options(&[
    CLASS,
    ("heading-level", Choice(&["1", "2", "3", "4", "5", "6"])),
    NAME,
]);

const TOCTREE: Signature = Signature::new(Action::Toctree)
    .options(&[
        ("caption", RequiredText),
        CLASS,
        ("glob", Flag),
        ("hidden", Flag),
        ("includehidden", Flag),
        ("maxdepth", Integer),
        NAME,
        ("numbered", OptionalInteger),
        ("reversed", Flag),
        ("titlesonly", Flag),
    ])
    .content(ContentKind::Verbatim);

pub const VERSION_CHANGE: Signature = BODY.arguments(Arguments { optional: 1, ..Arguments::PROSE });
