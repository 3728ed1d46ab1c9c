//! The names of one Sphinx project: Sphinx's own, and those of its extensions.

mod builtin;
mod bundled;
mod catalogue;
mod design;
mod domains;
mod generators;
mod index;
#[cfg(test)]
mod listing;
mod popular;

use crate::settings::NameSettings;

use super::{Completeness, Namespace, Reason, Referent, Role, Signature, SphinxConfig};
use catalogue::{Extension, Table};
use index::{Index, by_precedence};

#[derive(Debug)]
pub struct Sphinx {
    pub config: SphinxConfig,
    /// Those that `conf.py` lists, and those that they load.
    enabled: Vec<&'static Extension>,
    has_unknown_extension: bool,
    /// Whether an unknown extension or theme may add directives and roles.
    has_unknown_code: bool,
    /// In the order in which they are searched: an extension may replace a name of Sphinx's.
    certain: Vec<&'static Table>,
    /// Of common extensions that the unseen part of the configuration may load.
    presumed: Vec<&'static Table>,
    directives: Index<Signature>,
    roles: Index<Role>,
}

impl Sphinx {
    pub(super) fn new(config: SphinxConfig, names: &NameSettings) -> Self {
        let mut enabled = Vec::new();
        let mut has_unknown_extension = config.extensions.has_unknown_part;
        for module in &config.extensions.known {
            match Extension::named(module) {
                Some(extension) => extension.load_into(&mut enabled),
                None => has_unknown_extension |= !names.extensions.contains(module),
            }
        }
        let theme = config.theme.as_deref().filter(|theme| !popular::PLAIN_THEMES.contains(theme));
        let mut has_unknown_code = has_unknown_extension;
        match theme.map(|theme| (theme, Extension::named(theme))) {
            Some((_, Some(extension))) => extension.load_into(&mut enabled),
            Some((theme, None)) => has_unknown_code |= !lists(&names.extensions, theme),
            None => {}
        }
        let certain =
            enabled.iter().rev().flat_map(|extension| extension.tables).chain(own_tables());
        let tables_of = |extension: &'static Extension| extension.tables;
        let bundled =
            bundled::EXTENSIONS.iter().flat_map(tables_of).filter(|_| has_unknown_extension);
        let common = Extension::all().flat_map(tables_of).filter(|table| table.is_common);
        let presumed = bundled.chain(common.filter(|_| config.extensions.has_unknown_part));
        let (certain, presumed): (Vec<_>, Vec<_>) = (certain.collect(), presumed.collect());
        let tables = || certain.iter().chain(&presumed).copied();
        Self {
            directives: Index::new(tables(), |table| table.directives),
            roles: Index::new(tables(), |table| table.roles),
            certain,
            presumed,
            config,
            enabled,
            has_unknown_extension,
            has_unknown_code,
        }
    }

    /// Whether `conf.py` lists the extension, or one that loads it.
    pub fn is_enabled(&self, module: &str) -> bool {
        self.config.extensions.known.iter().any(|listed| listed == module)
            || self.enabled.iter().any(|extension| extension.modules.contains(&module))
    }

    /// Whether the extension is enabled, or something unseen may load it.
    pub fn may_be_enabled(&self, module: &str) -> bool {
        self.has_unknown_extension || self.is_enabled(module)
    }

    /// Whether an extension is, or may be, enabled that is not in the catalogue.
    pub fn has_unknown_extension(&self) -> bool {
        self.has_unknown_extension
    }

    /// How far the configuration and the extensions leave a namespace open.
    pub fn completeness(&self, namespace: Namespace) -> Completeness {
        use Namespace::*;
        let SphinxConfig { prolog, epilog, directives, roles, .. } = &self.config;
        let has_computed_markup = prolog.has_unknown_part || epilog.has_unknown_part;
        // The catalogue lists all shared namespaces as that of labels.
        let (listed_as, has_unknown_code, is_computed) = match namespace {
            Directive => (Directive, self.has_unknown_code, directives.has_unknown_part),
            Role => (Role, self.has_unknown_code, roles.has_unknown_part || has_computed_markup),
            Target | Footnote | Substitution => (namespace, false, has_computed_markup),
            Label | Equation | Term | Citation => (Label, self.has_unknown_extension, false),
            _ => (namespace, false, false),
        };
        let is_added = self.enabled.iter().any(|extension| extension.adds.contains(&listed_as));
        Completeness::COMPLETE
            .open_if(is_added, Reason::Extension)
            .open_if(has_unknown_code, Reason::UnknownExtension)
            .open_if(is_computed, Reason::ComputedSetting)
    }

    /// The domain whose names need no prefix, until `default-domain` says otherwise.
    pub fn primary_domain(&self) -> &str {
        self.config.primary_domain.as_deref().unwrap_or("py")
    }

    pub fn has_domain(&self, domain: &str) -> bool {
        self.tables().any(|table| table.domain == domain)
    }

    pub(super) fn directive(&self, name: &str, domain: &str) -> Option<&'static Signature> {
        self.directives.find(name, domain)
    }

    /// Whether the directive is known only from an extension that need not be enabled.
    pub fn presumes_directive(&self, name: &str, domain: &str) -> bool {
        let has = |tables: &[&'static Table]| {
            find(tables.iter().copied(), name, domain, Table::directive)
        };
        has(&self.presumed).is_some() && has(&self.certain).is_none()
    }

    /// Whether a directive that Sphinx or docutils may have means something else here.
    pub(super) fn hides_directive(&self, name: &str, domain: &str) -> bool {
        let is_foreign_class = || {
            name == "class"
                && self.has_unknown_extension
                && !domain.is_empty()
                && !self.has_domain(domain)
        };
        lists(&self.config.directives.known, name) || is_foreign_class()
    }

    pub(super) fn role(&self, name: &str, domain: &str) -> Option<Role> {
        if lists(&self.config.roles.known, name) {
            return Some(Role::Foreign);
        }
        let is_external =
            name.strip_prefix("external").is_some_and(|rest| rest.starts_with([':', '+']))
                && self.may_be_enabled("sphinx.ext.intersphinx");
        let external = is_external.then_some(Role::CrossReference(Referent::Object));
        external.or_else(|| self.roles.find(name, domain).copied())
    }

    /// Whether a directive may exist that nothing here describes.
    pub fn may_have_directive(&self, name: &str) -> bool {
        lists(&self.config.directives.known, name)
            || !self.completeness(Namespace::Directive).is_complete()
    }

    pub(super) fn directive_names(&self) -> impl Iterator<Item = String> {
        let listed = self.tables().flat_map(|table| self.spellings(table, table.directives));
        listed.chain(self.config.directives.known.iter().cloned())
    }

    pub(super) fn role_names(&self) -> impl Iterator<Item = String> {
        let listed = self.tables().flat_map(|table| self.spellings(table, table.roles));
        listed.chain(self.config.roles.known.iter().cloned())
    }

    /// Each name of a table with its prefix, and without where it needs none.
    fn spellings<T>(
        &self,
        table: &'static Table,
        entries: catalogue::Entries<T>,
    ) -> impl Iterator<Item = String> {
        let needs_no_prefix = ["", "std", self.primary_domain()].contains(&table.domain);
        entries.iter().flat_map(|entry| entry.0).flat_map(move |name| {
            let full = (!table.domain.is_empty()).then(|| format!("{}:{name}", table.domain));
            needs_no_prefix.then(|| (*name).to_owned()).into_iter().chain(full)
        })
    }

    fn tables(&self) -> impl Iterator<Item = &'static Table> + Clone {
        self.certain.iter().chain(&self.presumed).copied()
    }
}

/// Where in the catalogue a name comes from, whether or not a project has it.
#[derive(Clone, Copy, Debug)]
pub enum Provider {
    Sphinx,
    /// The extension with that module.
    Extension(&'static str),
}

impl Provider {
    pub fn of_directive(name: &str) -> Option<Self> {
        Self::of(name, Table::directive)
    }

    pub fn of_role(name: &str) -> Option<Self> {
        Self::of(name, Table::role)
    }

    fn of<T>(name: &str, get: Getter<T>) -> Option<Self> {
        if find(own_tables(), name, "py", get).is_some() {
            return Some(Self::Sphinx);
        }
        Extension::all()
            .find(|extension| find(extension.tables.iter(), name, "", get).is_some())
            .map(|extension| Self::Extension(extension.modules[0]))
    }
}

fn own_tables() -> impl Iterator<Item = &'static Table> + Clone {
    [&builtin::TABLE].into_iter().chain(domains::TABLES)
}

type Getter<T> = fn(&'static Table, &str) -> Option<T>;

fn find<T>(
    tables: impl Iterator<Item = &'static Table> + Clone,
    name: &str,
    default_domain: &str,
    get: Getter<T>,
) -> Option<T> {
    by_precedence(name, default_domain, |domain, name| {
        tables.clone().filter(|table| table.domain == domain).find_map(|table| get(table, name))
    })
}

fn lists(names: &[String], name: &str) -> bool {
    names.iter().any(|listed| listed.eq_ignore_ascii_case(name))
}
