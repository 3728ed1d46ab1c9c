//! Guesses which of a project's many names a missing one stands for.

use crate::source::spelling;

/// For how many missing names in a row the nearest is sought, as each takes a search.
pub const GUESSES: usize = 200;

/// A name within a few edits. Few slips touch both ends, so most are passed over cheaply.
pub fn name<'n>(missing: &str, known: impl IntoIterator<Item = &'n str>) -> Option<&'n str> {
    let ends = |name: &str| {
        [name.bytes().next(), name.bytes().next_back()]
            .map(|end| end.map(|byte| byte.to_ascii_lowercase()))
    };
    let [first, last] = ends(missing);
    let shares_an_end =
        |other: &&str| matches!(ends(other), [start, end] if start == first || end == last);
    spelling::nearest(missing, known.into_iter().filter(shares_an_end))
}

/// A document whose name is spelt alike, or else the only one that is so named in another folder.
pub fn document<'n>(
    missing: &str,
    known: impl Iterator<Item = &'n String> + Clone,
) -> Option<&'n str> {
    let known = known.map(String::as_str);
    let (folder, stem) = missing.rsplit_once('/').unwrap_or(("", missing));
    let split = |other: &'n str| other.rsplit_once('/').unwrap_or(("", other));
    let neighbours = known.clone().filter(|other| split(other).0 == folder);
    let namesakes = known.clone().filter(|other| split(other).1 == stem);
    let neighbour = name(stem, neighbours.clone().map(|other| split(other).1))
        .and_then(|near| neighbours.clone().find(|other| split(other).1 == near));
    let only_namesake = || namesakes.clone().next().filter(|_| namesakes.clone().count() == 1);
    neighbour.or_else(only_namesake).or_else(|| name(missing, namesakes.clone()))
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
