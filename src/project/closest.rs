//! Guesses which of a project's many names a missing one stands for.

use crate::source::spelling;

/// For how many missing names in a row the nearest is sought, as each takes a search.
pub const GUESSES: usize = 1_000;

/// The first of the items with a name within a few edits. They are sorted by name.
pub fn item<'i, Item>(
    missing: &str,
    sorted: &'i [Item],
    name_of: impl Fn(&Item) -> &str,
    is_wanted: impl Fn(&Item) -> bool,
) -> Option<&'i Item> {
    let ends = |name: &str| {
        [name.bytes().next(), name.bytes().next_back()]
            .map(|end| end.map(|byte| byte.to_ascii_lowercase()))
    };
    let [first, last] = ends(missing);
    // Few slips touch both ends.
    let shares_an_end =
        |other: &str| matches!(ends(other), [start, end] if start == first || end == last);
    spelling::nearest_in_sorted(missing, sorted, &name_of, |it| {
        shares_an_end(name_of(it)) && is_wanted(it)
    })
}

/// The first of some sorted names that is within a few edits.
pub fn name<'n>(missing: &str, sorted: &'n [impl AsRef<str>]) -> Option<&'n str> {
    item(missing, sorted, AsRef::as_ref, |_| true).map(AsRef::as_ref)
}

/// The names of documents, in the orders that a guess needs.
pub struct DocumentNames {
    by_folder: Vec<String>,
    by_stem: Vec<String>,
}

impl DocumentNames {
    pub fn new(sorted: impl Iterator<Item = String>) -> Self {
        let mut by_folder: Vec<_> = sorted.collect();
        let mut by_stem = by_folder.clone();
        by_folder.sort_by(|left, right| folder(left).cmp(folder(right)));
        by_stem.sort_by(|left, right| stem(left).cmp(stem(right)));
        Self { by_folder, by_stem }
    }

    /// One in the same folder that is spelt alike, or else one that is so named in another folder.
    pub fn nearest(&self, missing: &str) -> Option<&str> {
        let neighbours = sharing(folder, missing, &self.by_folder);
        let neighbour = item(stem(missing), neighbours, |name| stem(name), |_| true);
        neighbour.map(String::as_str).or_else(|| match sharing(stem, missing, &self.by_stem) {
            [only] => Some(only),
            namesakes => name(missing, namesakes),
        })
    }
}

/// The names that have the same `part` as `name`, among some that are sorted by it.
fn sharing<'n>(part: fn(&str) -> &str, name: &str, sorted: &'n [String]) -> &'n [String] {
    let rest = &sorted[sorted.partition_point(|other| part(other) < part(name))..];
    &rest[..rest.partition_point(|other| part(other) == part(name))]
}

fn folder(name: &str) -> &str {
    name.rsplit_once('/').map_or("", |(folder, _)| folder)
}

fn stem(name: &str) -> &str {
    name.rsplit_once('/').map_or(name, |(_, stem)| stem)
}

/// Whether `missing` is a slip for `near` even where it may well name something unseen. Short
/// names, plurals and those that differ in a number are too often alike by chance.
pub fn is_near_miss(missing: &str, near: &str) -> bool {
    let gist = |name: &str| name.trim_end_matches('s').replace(|c: char| c.is_ascii_digit(), "");
    let tolerance = match missing.chars().count() {
        0..=4 => return false,
        5..=11 => 1,
        _ => 2,
    };
    gist(missing) != gist(near) && strsim::osa_distance(missing, near) <= tolerance
}
