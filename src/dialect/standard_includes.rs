//! The files that `.. include:: <name>` names.

const DEFINITIONS: &str = include_str!("data/standard_includes.tsv");

/// reStructuredText that defines what the standard include of that name does.
pub fn standard_include(name: &str) -> Option<String> {
    let definitions = super::section(DEFINITIONS, name)?.map(|[kind, name, value]| match kind {
        "character" => format!(".. |{name}| unicode:: x{}\n", value.replace(' ', " x")),
        "role" => format!(".. role:: {name}\n   :class: {value}\n"),
        _ => format!(".. default-role:: {name}\n"),
    });
    // Each opens with a comment, which keeps a target before the include from moving past it.
    Some(std::iter::once(format!(".. {name}\n")).chain(definitions).collect())
}
