//! The domains that Sphinx comes with.

use crate::dialect::ValueType::{Count, Flag, Prose, Text};
use crate::dialect::{
    Action, Arguments, ContentKind, OptionSpec, Referent, Role, Signature, Style,
};

use super::catalogue::{DESCRIPTION, DomainTable, LEAF, MARKER};

pub static TABLES: &[DomainTable] = &[PYTHON, STANDARD, C, CPP, JAVASCRIPT, RST, MATH];

/// A role that refers to an object.
pub const OBJECT: Role = Role::CrossReference(Referent::Object);
const FUNCTION: Role = Role::CrossReference(Referent::Function);

/// The flags that nearly every description has, these flags, and any other options.
macro_rules! flags {
    ($($flag:literal)* $(; $($other:expr),+)?) => {
        &[
            ("no-contents-entry", Flag),
            ("no-index-entry", Flag),
            ("no-typesetting", Flag),
            ("nocontentsentry", Flag),
            $(($flag, Flag),)*
            $($($other,)+)?
        ]
    };
}

/// The description of a Python object with these further flags and options.
macro_rules! python {
    ($($flag:literal)* $(; $($other:expr),+)?) => {
        DESCRIPTION.options(flags![
            "no-index" "noindex" "noindexentry" "single-line-parameter-list"
            "single-line-type-parameter-list" $($flag)*;
            ("annotation", Text), ("canonical", Text), ("module", Text) $($(, $other)+)?
        ])
    };
}

/// The options of a description that takes only the common flags.
pub const INDEXED: &[OptionSpec] = flags!["no-index" "noindex" "noindexentry"];
const TYPE: OptionSpec = ("type", Text);
const MODULE: Signature = MARKER.arguments(Arguments::WORD).content(ContentKind::Sections);
const NAMESPACE: Signature = MARKER.arguments(Arguments::TEXT);
const ALIAS: Signature = DESCRIPTION.options(&[("maxdepth", Count), ("noroot", Flag)]);

pub const PYTHON: DomainTable = DomainTable {
    domain: "py",
    directives: &[
        (&["function", "decorator"], python!["async"]),
        (&["class", "exception"], python!["abstract" "final"]),
        (
            &["method", "decoratormethod"],
            python!["abstract" "abstractmethod" "async" "classmethod" "final" "staticmethod"],
        ),
        (&["attribute", "data"], python![; TYPE, ("value", Text)]),
        (&["classmethod", "staticmethod", "type"], python![]),
        (&["property"], python!["abstract" "abstractmethod" "classmethod"; TYPE]),
        (&["currentmodule"], MARKER.arguments(Arguments::WORD)),
        (
            &["module"],
            MODULE.options(
                flags!["deprecated" "no-index" "noindex"; ("platform", Text), ("synopsis", Text)],
            ),
        ),
    ],
    roles: &[
        (&["class", "mod", "attr", "data", "exc", "const", "obj", "type", "deco"], OBJECT),
        (&["func", "meth"], FUNCTION),
    ],
    ..DomainTable::EMPTY
};

const STANDARD: DomainTable = DomainTable {
    domain: "std",
    directives: &[
        (&["option", "cmdoption", "envvar"], DESCRIPTION.options(INDEXED)),
        (
            &["confval"],
            DESCRIPTION.options(&[
                ("default", Prose),
                ("no-contents-entry", Flag),
                ("no-index", Flag),
                ("no-index-entry", Flag),
                ("no-typesetting", Flag),
                ("type", Prose),
            ]),
        ),
        (
            &["glossary"],
            Signature::new(Action::Glossary)
                .options(&[("sorted", Flag)])
                .content(ContentKind::Glossary),
        ),
        (&["productionlist"], LEAF.arguments(Arguments::TEXT)),
        (&["program"], MARKER.arguments(Arguments::TEXT)),
    ],
    roles: &[
        (&["ref"], Role::CrossReference(Referent::Label)),
        (&["doc"], Role::CrossReference(Referent::Document)),
        (&["term"], Role::CrossReference(Referent::Term)),
        (&["numref"], Role::CrossReference(Referent::NumberedLabel)),
        (&["confval", "envvar", "keyword", "option", "token"], OBJECT),
    ],
    ..DomainTable::EMPTY
};

pub const C: DomainTable = DomainTable {
    domain: "c",
    directives: &[
        (
            &[
                "enum",
                "enumerator",
                "function",
                "macro",
                "member",
                "struct",
                "type",
                "union",
                "var",
            ],
            DESCRIPTION.options(flags!["noindexentry" "single-line-parameter-list"]),
        ),
        (&["alias"], ALIAS),
        (&["namespace", "namespace-push"], NAMESPACE),
        (&["namespace-pop"], MARKER),
    ],
    roles: &[
        (
            &["data", "enum", "enumerator", "macro", "member", "struct", "type", "union", "var"],
            OBJECT,
        ),
        (&["func"], FUNCTION),
        (&["expr", "texpr"], Role::Styled(Style::Literal)),
    ],
    ..DomainTable::EMPTY
};

const CPP_OBJECT: Signature =
    DESCRIPTION.options(flags!["noindexentry" "single-line-parameter-list" "tparam-line-spec"]);

const CPP: DomainTable = DomainTable {
    domain: "cpp",
    directives: &[
        (&["class", "concept", "function", "member", "struct", "type", "union", "var"], CPP_OBJECT),
        (&["enum", "enum-class", "enum-struct", "enumerator"], CPP_OBJECT),
        (&["alias"], ALIAS),
        (&["namespace", "namespace-push"], NAMESPACE),
        (&["namespace-pop"], MARKER),
    ],
    roles: &[
        (&["any", "class", "concept", "member", "struct", "type", "union", "var"], OBJECT),
        (&["enum", "enumerator"], OBJECT),
        (&["func"], FUNCTION),
        (&["expr", "texpr"], Role::Styled(Style::Literal)),
    ],
    ..DomainTable::EMPTY
};

const JAVASCRIPT: DomainTable = DomainTable {
    domain: "js",
    directives: &[
        (
            &["attribute", "class", "data", "function", "method"],
            DESCRIPTION
                .options(flags!["no-index" "noindex" "noindexentry" "single-line-parameter-list"]),
        ),
        (&["module"], MODULE.options(flags!["no-index" "noindex"])),
    ],
    roles: &[(&["attr", "data", "mod"], OBJECT), (&["class", "func", "meth"], FUNCTION)],
    ..DomainTable::EMPTY
};

const RST: DomainTable = DomainTable {
    domain: "rst",
    directives: &[
        (&["directive", "role"], DESCRIPTION.options(INDEXED)),
        (
            &["directive:option"],
            DESCRIPTION.options(flags!["no-index" "noindex" "noindexentry"; TYPE]),
        ),
    ],
    roles: &[(&["dir", "role"], OBJECT)],
    ..DomainTable::EMPTY
};

const MATH: DomainTable = DomainTable {
    domain: "math",
    roles: &[(&["numref"], Role::CrossReference(Referent::Equation))],
    ..DomainTable::EMPTY
};
