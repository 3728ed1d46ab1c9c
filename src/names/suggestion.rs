//! Finds the name, among the many of a project, that a missing one is most likely meant for.

use std::cmp::Ordering;

use crate::source::spelling;

/// For how many missing names of one document a suggestion is sought, as each takes a search.
pub const MAX_SEARCHES: usize = 1_000;

/// The first wanted item with a name within a few edits. The items are sorted by name.
pub fn nearest_item<'i, Item>(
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
    // Few typos touch both ends.
    let shares_an_end =
        |other: &str| matches!(ends(other), [start, end] if start == first || end == last);
    spelling::nearest_in_sorted(missing, sorted, &name_of, |it| {
        shares_an_end(name_of(it)) && is_wanted(it)
    })
}

/// The first of some sorted names that is within a few edits.
pub fn nearest<'n>(missing: &str, sorted: &'n [impl AsRef<str>]) -> Option<&'n str> {
    nearest_item(missing, sorted, AsRef::as_ref, |_| true).map(AsRef::as_ref)
}

/// Whether `missing` is a typo for `near` even where it may well name something unseen. Short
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

/// The items that `compare` finds equal to what is sought, among some that are sorted by it.
pub(super) fn equal_range<T>(sorted: &[T], compare: impl Fn(&T) -> Ordering) -> &[T] {
    let rest = &sorted[sorted.partition_point(|item| compare(item).is_lt())..];
    &rest[..rest.partition_point(|item| compare(item).is_eq())]
}
