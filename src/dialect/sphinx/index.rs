//! Finds a directive or a role by its name, in the order in which Sphinx searches its domains.

use rustc_hash::FxHashMap;

use super::catalogue::{DomainTable, NameGroups};

/// What each name of the catalogue means, by its domain and itself.
#[derive(Debug)]
pub struct CatalogueNames<T: 'static>(FxHashMap<[&'static str; 2], &'static T>);

/// What each name that a project registers means, by its domain and then itself.
#[derive(Debug)]
pub struct RegisteredNames<T>(FxHashMap<String, FxHashMap<String, T>>);

/// The function that looks a name up in one table.
pub type TableLookup<T> = fn(&'static DomainTable, &str) -> Option<T>;

impl<T> CatalogueNames<T> {
    /// Of two tables that have a name, the first wins.
    pub fn new(
        tables: impl Iterator<Item = &'static DomainTable>,
        entries: impl Fn(&DomainTable) -> NameGroups<T>,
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

    pub fn get(&self, domain: &str, name: &str) -> Option<&'static T> {
        let index: &FxHashMap<[&str; 2], _> = &self.0;
        index.get(&[domain, name]).copied()
    }
}

impl<T> Default for RegisteredNames<T> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

impl<T> RegisteredNames<T> {
    /// Adds a name in lower case. It replaces any that is there.
    pub fn insert(&mut self, domain: &str, name: &str, meaning: T) {
        self.0.entry(domain.to_lowercase()).or_default().insert(name.to_lowercase(), meaning);
    }

    pub fn get(&self, domain: &str, name: &str) -> Option<&T> {
        self.0.get(domain)?.get(name)
    }

    /// Each domain and name, sorted.
    pub fn names(&self) -> Vec<[&str; 2]> {
        let domains = self.0.iter();
        let mut all: Vec<_> = domains
            .flat_map(|(domain, names)| names.keys().map(|name| [&**domain, &**name]))
            .collect();
        all.sort_unstable();
        all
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

/// Like [`by_precedence`], in tables that have no index.
pub fn find<T>(
    tables: impl Iterator<Item = &'static DomainTable> + Clone,
    name: &str,
    default_domain: &str,
    get: TableLookup<T>,
) -> Option<T> {
    by_precedence(name, default_domain, |domain, name| {
        tables.clone().filter(|table| table.domain == domain).find_map(|table| get(table, name))
    })
}
