//! docutils' own directives.

use super::ValueType::{
    Character, Choice, Classes, Count, Delimiter, Encoding, FigureWidth, Flag, Integer, Length,
    LengthOrPercentage, OptionalInteger, Path, Percentage, Prose, RequiredText, Text, Uri, Widths,
};
use super::{Action, Admonition, Arguments, ContentKind, OptionSpec, Signature};

/// docutils' directive of that English name.
pub(super) fn named(name: &str) -> Option<&'static Signature> {
    let index = DIRECTIVES.binary_search_by_key(&name, |(name, _)| name).ok()?;
    Some(&DIRECTIVES[index].1)
}

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    DIRECTIVES.iter().map(|&(name, _)| name)
}

/// docutils' directives under their English names, sorted.
static DIRECTIVES: &[(&str, Signature)] = &[
    ("admonition", admonition(Admonition::Titled).arguments(Arguments::PROSE)),
    ("attention", admonition(Admonition::Attention)),
    ("caution", admonition(Admonition::Caution)),
    ("class", CLASS_DIRECTIVE),
    ("code", CODE),
    ("code-block", CODE),
    ("compound", body(Action::Compound).options(COMMON)),
    ("container", body(Action::Container).arguments(Arguments::OPTIONAL_TEXT).options(&[NAME])),
    ("contents", CONTENTS),
    ("csv-table", CSV_TABLE),
    ("danger", admonition(Admonition::Danger)),
    ("date", Signature::new(Action::Date).content(ContentKind::Verbatim)),
    ("default-role", Signature::new(Action::DefaultRole).arguments(Arguments::OPTIONAL_WORD)),
    ("epigraph", quote("epigraph")),
    ("error", admonition(Admonition::Error)),
    ("figure", FIGURE),
    ("footer", body(Action::Footer)),
    ("header", body(Action::Header)),
    ("highlights", quote("highlights")),
    ("hint", admonition(Admonition::Hint)),
    ("image", IMAGE),
    ("important", admonition(Admonition::Important)),
    ("include", INCLUDE),
    ("line-block", Signature::new(Action::LineBlock).options(COMMON).content(ContentKind::Lines)),
    ("list-table", LIST_TABLE),
    ("math", Signature::new(Action::Math).options(COMMON).content(ContentKind::Verbatim)),
    ("meta", Signature::new(Action::Meta).content(ContentKind::PlainFields)),
    ("note", admonition(Admonition::Note)),
    (
        "parsed-literal",
        Signature::new(Action::ParsedLiteral).options(COMMON).content(ContentKind::Preformatted),
    ),
    ("pull-quote", quote("pull-quote")),
    ("raw", RAW),
    ("replace", body(Action::Replace)),
    ("restructuredtext-test-directive", TEST),
    ("role", ROLE),
    ("rst-class", CLASS_DIRECTIVE),
    ("rubric", Signature::new(Action::Rubric).arguments(Arguments::PROSE).options(COMMON)),
    ("section-numbering", SECTNUM),
    ("sectnum", SECTNUM),
    ("sidebar", SIDEBAR),
    ("sourcecode", CODE),
    ("table", TABLE),
    ("target-notes", Signature::new(Action::TargetNotes).options(&[CLASS])),
    ("tip", admonition(Admonition::Tip)),
    ("title", Signature::new(Action::Title).arguments(Arguments::TEXT)),
    ("topic", body(Action::Topic).arguments(Arguments::PROSE).options(COMMON)),
    ("unicode", UNICODE),
    ("warning", admonition(Admonition::Warning)),
];

pub(super) const CLASS: OptionSpec = ("class", Classes);
pub(super) const NAME: OptionSpec = ("name", Text);
const COMMON: &[OptionSpec] = &[CLASS, NAME];
const ALIGN: OptionSpec = ("align", Choice(&["left", "center", "right"]));
const WIDTH: OptionSpec = ("width", LengthOrPercentage);
const ALT: OptionSpec = ("alt", Text);
const HEIGHT: OptionSpec = ("height", Length);
const SCALE: OptionSpec = ("scale", Percentage);
const TARGET: OptionSpec = ("target", RequiredText);
const LOADING: OptionSpec = ("loading", Choice(&["embed", "link", "lazy"]));

const fn body(action: Action) -> Signature {
    Signature::new(action).content(ContentKind::Body)
}

const fn admonition(kind: Admonition) -> Signature {
    body(Action::Admonition(kind)).options(COMMON)
}

const fn quote(class: &'static str) -> Signature {
    Signature::new(Action::BlockQuote(class)).content(ContentKind::Quote)
}

pub(super) const CLASS_DIRECTIVE: Signature = body(Action::Class).arguments(Arguments::TEXT);

const CODE: Signature = Signature::new(Action::Code)
    .arguments(Arguments::OPTIONAL_WORD)
    .options(&[CLASS, NAME, ("number-lines", OptionalInteger)])
    .content(ContentKind::Verbatim);

const CONTENTS: Signature =
    Signature::new(Action::Contents).arguments(Arguments::OPTIONAL_PROSE).options(&[
        ("backlinks", Choice(&["top", "entry", "none"])),
        CLASS,
        ("depth", Count),
        ("local", Flag),
    ]);

const CSV_TABLE: Signature = Signature::new(Action::CsvTable)
    .arguments(Arguments::OPTIONAL_PROSE)
    .options(&[
        ALIGN,
        CLASS,
        ("delim", Delimiter),
        ("encoding", Encoding),
        ("escape", Character),
        ("file", Path),
        ("header", Text),
        ("header-rows", Count),
        ("keepspace", Flag),
        NAME,
        ("quote", Character),
        ("stub-columns", Count),
        ("url", Uri),
        WIDTH,
        ("widths", Widths(&["auto"])),
    ])
    .content(ContentKind::Csv);

const FIGURE: Signature = body(Action::Figure).arguments(Arguments::TEXT).options(&[
    ALIGN,
    ALT,
    CLASS,
    ("figclass", Classes),
    ("figname", Text),
    ("figwidth", FigureWidth),
    HEIGHT,
    LOADING,
    NAME,
    SCALE,
    TARGET,
    WIDTH,
]);

pub(super) const IMAGE: Signature =
    Signature::new(Action::Image).arguments(Arguments::TEXT).options(&[
        ("align", Choice(&["top", "middle", "bottom", "left", "center", "right"])),
        ALT,
        CLASS,
        HEIGHT,
        LOADING,
        NAME,
        SCALE,
        TARGET,
        WIDTH,
    ]);

pub(super) const INCLUDE: Signature =
    Signature::new(Action::Include).arguments(Arguments::TEXT).options(&[
        CLASS,
        ("code", Text),
        ("encoding", Encoding),
        ("end-before", Text),
        ("end-line", Integer),
        ("literal", Flag),
        NAME,
        ("number-lines", OptionalInteger),
        ("parser", Text),
        ("start-after", Text),
        ("start-line", Integer),
        ("tab-width", Integer),
    ]);

const LIST_TABLE: Signature =
    body(Action::ListTable).arguments(Arguments::OPTIONAL_PROSE).options(&[
        ALIGN,
        CLASS,
        ("header-rows", Count),
        NAME,
        ("stub-columns", Count),
        WIDTH,
        ("widths", Widths(&["auto"])),
    ]);

const RAW: Signature = Signature::new(Action::Raw)
    .arguments(Arguments::TEXT)
    .options(&[CLASS, ("encoding", Encoding), ("file", Path), ("url", Uri)])
    .content(ContentKind::Verbatim);

/// Which of the options apply depends on the base role.
const ROLE: Signature = Signature::new(Action::Role).arguments(Arguments::TEXT).options(&[
    CLASS,
    ("format", Text),
    ("language", Text),
]);

const SECTNUM: Signature = Signature::new(Action::SectionNumbers).options(&[
    ("depth", Integer),
    ("prefix", RequiredText),
    ("start", Integer),
    ("suffix", RequiredText),
]);

const SIDEBAR: Signature = body(Action::Sidebar).arguments(Arguments::OPTIONAL_PROSE).options(&[
    CLASS,
    NAME,
    ("subtitle", Prose),
]);

const TABLE: Signature = body(Action::Table).arguments(Arguments::OPTIONAL_PROSE).options(&[
    ALIGN,
    CLASS,
    NAME,
    WIDTH,
    ("widths", Widths(&["auto", "grid"])),
]);

const TEST: Signature = Signature::new(Action::Test)
    .arguments(Arguments::OPTIONAL_TEXT)
    .options(&[("option", RequiredText)])
    .content(ContentKind::Verbatim);

const UNICODE: Signature = Signature::new(Action::Unicode).arguments(Arguments::TEXT).options(&[
    ("ltrim", Flag),
    ("rtrim", Flag),
    ("trim", Flag),
]);

#[cfg(test)]
mod tests {
    #[test]
    fn the_table_is_sorted() {
        assert!(super::DIRECTIVES.is_sorted_by_key(|(name, _)| name));
    }
}
