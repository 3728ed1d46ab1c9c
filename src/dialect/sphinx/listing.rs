//! Keeps `tests/cases/sphinx/catalogue.tsv` equal to the catalogue, for
//! `scripts/compare_sphinx.py`.

use std::collections::BTreeMap;
use std::fs;

use crate::dialect::{ContentKind, Role, Signature, ValueType, directives};

use super::catalogue::{DomainTable, Extension};
use super::own_tables;

/// The rest of each line, by "directive" or "role" and the full name.
type Listing = BTreeMap<(&'static str, String), String>;

#[test]
fn the_stored_listing_is_that_of_the_catalogue() {
    let mut listing = section("sphinx", &of_sphinx());
    for extension in Extension::all() {
        let lines = of_tables(extension.tables.iter());
        for module in extension.modules {
            listing += &section(module, &lines);
        }
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/sphinx/catalogue.tsv");
    if std::env::var_os("UPDATE_EXPECTED").is_some() {
        fs::write(path, &listing).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == listing, "run again with UPDATE_EXPECTED=1");
}

#[test]
fn each_extension_that_another_loads_is_in_the_catalogue() {
    for module in Extension::all().flat_map(|extension| extension.loads) {
        assert!(Extension::named(module).is_some(), "{module}");
    }
}

/// Sphinx's own names, and those of docutils that it leaves as they are.
fn of_sphinx() -> Listing {
    let of_docutils = directives::names()
        .map(|name| (("directive", name.to_owned()), describe(directives::named(name).unwrap())));
    let roles = Role::names().map(|name| (("role", name.to_owned()), String::new()));
    of_docutils.chain(roles).chain(of_tables(own_tables())).collect()
}

fn of_tables(tables: impl Iterator<Item = &'static DomainTable>) -> Listing {
    let mut lines = Listing::new();
    for table in tables {
        let full = |name| format!("{}:{name}", table.domain).trim_start_matches(':').to_owned();
        for (names, signature) in table.directives {
            lines.extend(names.iter().map(|name| (("directive", full(name)), describe(signature))));
        }
        let roles = table.roles.iter().flat_map(|entry| entry.0);
        lines.extend(roles.map(|name| (("role", full(name)), String::new())));
    }
    lines
}

/// The required and the optional arguments, with `+` if the last takes the rest; whether there is
/// content; and the options, with `!` after a flag.
fn describe(Signature { arguments, options, content, .. }: &Signature) -> String {
    let rest = if arguments.last_takes_rest { "+" } else { "" };
    let content = if *content == ContentKind::None { "empty" } else { "content" };
    let mut options: Vec<_> = (options.listed().iter())
        .map(|&(name, value)| [name, if value == ValueType::Flag { "!" } else { "" }].concat())
        .collect();
    options.sort();
    format!("{},{}{rest}\t{content}\t{}", arguments.required, arguments.optional, options.join(" "))
}

fn section(module: &str, lines: &Listing) -> String {
    let lines = lines.iter().map(|((kind, name), rest)| format!("{kind}\t{name}\t{rest}"));
    lines.fold(format!("[{module}]\n"), |text, line| text + line.trim_end() + "\n")
}
