//! Finds a directive or a role among those of many tables.

use rustc_hash::FxHashMap;

use super::catalogue::{Entries, Table};

/// What each name means, by its domain and itself.
#[derive(Debug)]
pub struct Index<T: 'static>(FxHashMap<[&'static str; 2], &'static T>);

impl<T> Index<T> {
    /// Of two tables that have a name, the first wins.
    pub fn new(
        tables: impl Iterator<Item = &'static Table>,
        entries: impl Fn(&Table) -> Entries<T>,
    ) -> Self {
        /// Room for the names of Sphinx itself.
        const CAPACITY: usize = 200;
        let mut index = FxHashMap::with_capacity_and_hasher(CAPACITY, Default::default());
        for table in tables {
            for (names, meaning) in entries(table) {
                names
                    .iter()
                    .for_each(|name| _ = index.entry([table.domain, name]).or_insert(meaning));
            }
        }
        Self(index)
    }

    pub fn find(&self, name: &str, default_domain: &str) -> Option<&'static T> {
        by_precedence(name, default_domain, |domain, name| self.0.get(&[domain, name]).copied())
    }
}

/// Looks in the name's own domain or else the default one, then in `std`, then outside domains.
pub fn by_precedence<'n, T>(
    name: &'n str,
    default_domain: &'n str,
    within: impl Fn(&'n str, &'n str) -> Option<T>,
) -> Option<T> {
    let (domain, short) = name.split_once(':').unwrap_or((default_domain, name));
    let in_domain = if domain.is_empty() { None } else { within(domain, short) };
    in_domain.or_else(|| within("std", short)).or_else(|| within("", name))
}
