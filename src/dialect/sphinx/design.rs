//! The extensions for layout: sphinx-design, and the two for tabs.

use crate::dialect::{Action, Arguments, ContentKind, Role, Signature};

use super::catalogue::{BODY, DomainTable, Extension, LEAF, VERBATIM, directives, options};

pub static EXTENSIONS: &[Extension] = &[
    Extension::new(&["sphinx_design"]).tables(&[DESIGN.common(), DESIGN_EXTRAS]),
    Extension::new(&["sphinx_inline_tabs"]).tables(&[directives(&[(
        &["tab"],
        BODY.arguments(Arguments::PROSE).open_options(options!["new-set"]),
    )])
    .common()]),
    Extension::new(&["sphinx_tabs.tabs"]).tables(&[directives(&[
        (&["tabs"], BODY),
        (&["tab", "group-tab"], BODY.arguments(Arguments::OPTIONAL_TEXT).action(Action::Tab)),
        (
            &["code-tab"],
            VERBATIM.arguments(Arguments { optional: 1, ..Arguments::TEXT }).open_options(options![
                "caption" "class" "dedent" "emphasize-lines" "force" "lineno-start" "linenos" "name"
            ]),
        ),
    ])
    .common()]),
];

const TITLED: Signature = BODY.arguments(Arguments::OPTIONAL_PROSE);

macro_rules! card {
    ($($option:literal)*) => {
        TITLED.action(Action::Card).open_options(options![
            "class-body" "class-card" "class-footer" "class-header" "class-img-bottom"
            "class-img-top" "class-title" "footer" "header" "img-alt" "img-background" "img-bottom"
            "img-top" "link" "link-alt" "link-new-tab" "link-type" "margin" "shadow" "text-align"
            "width" $($option)*
        ])
    };
}

/// Each kind of badge, plain and in each colour, filled and outlined.
macro_rules! badges {
    ($($colour:literal)*) => {
        &[
            "bdg", "bdg-link", "bdg-ref",
            $(
                concat!("bdg-", $colour), concat!("bdg-", $colour, "-line"),
                concat!("bdg-link-", $colour), concat!("bdg-link-", $colour, "-line"),
                concat!("bdg-ref-", $colour), concat!("bdg-ref-", $colour, "-line"),
            )*
        ]
    };
}

const DESIGN: DomainTable = DomainTable {
    roles: &[
        (
            badges![
                "black" "danger" "dark" "info" "light" "muted" "primary" "secondary" "success"
                "warning" "white"
            ],
            Role::Foreign,
        ),
        (&["fa", "fa-brands", "fa-regular", "fa-solid", "fab", "far", "fas"], Role::Foreign),
        (&["material-outlined", "material-regular", "material-round"], Role::Foreign),
        (&["material-sharp", "material-twotone", "octicon"], Role::Foreign),
    ],
    ..directives(&[
        (
            &["article-info"],
            LEAF.open_options(options![
                "author" "avatar" "avatar-alt" "avatar-link" "avatar-outline" "class-avatar"
                "class-container" "date" "read-time"
            ]),
        ),
        (
            &["button-link", "button-ref"],
            LEAF.arguments(Arguments::TEXT).content(ContentKind::Preformatted).open_options(
                options![
                    "align" "class" "click-parent" "color" "expand" "new-tab" "outline" "ref-type"
                    "shadow" "tooltip"
                ],
            ),
        ),
        (&["card"], card![]),
        (&["card-carousel"], BODY.arguments(Arguments::WORD).open_options(options!["class"])),
        (&["div"], BODY.arguments(Arguments::OPTIONAL_TEXT).open_options(options!["name" "style"])),
        (
            &["dropdown"],
            TITLED.open_options(options![
                "animate" "chevron" "class-body" "class-container" "class-title" "color" "icon"
                "margin" "name" "open"
            ]),
        ),
        (
            &["grid"],
            BODY.arguments(Arguments::OPTIONAL_TEXT).open_options(options![
                "class-container" "class-row" "gutter" "margin" "outline" "padding" "reverse"
            ]),
        ),
        (
            &["grid-item"],
            BODY.open_options(options![
                "child-align" "child-direction" "class" "columns" "margin" "outline" "padding"
            ]),
        ),
        (&["grid-item-card"], card!["class-item" "columns" "padding"]),
        (
            &["tab-item"],
            BODY.arguments(Arguments::PROSE).open_options(options![
                "class-container" "class-content" "class-label" "name" "selected" "sync"
            ]),
        ),
        (&["tab-set"], BODY.open_options(options!["class" "orientation" "sync-group"])),
    ])
};

/// Those that are rare, or that a project may well have named a directive of its own after.
const DESIGN_EXTRAS: DomainTable = directives(&[
    (&["accordion"], BODY.open_options(options!["class" "flush"])),
    (
        &["aside"],
        TITLED.open_options(options![
            "align" "class" "class-body" "class-title" "margin" "name" "width"
        ]),
    ),
    (&["card-footer", "card-header"], BODY.open_options(options!["class"])),
    (&["step"], TITLED.open_options(options!["class" "class-content" "class-title"])),
    (&["steps"], BODY.open_options(options!["class" "color" "start"])),
    (
        &["tab-set-code"],
        BODY.open_options(options!["class-item" "class-set" "no-sync" "orientation" "sync-group"]),
    ),
]);
