//! The directives and roles of one Sphinx project. Its configuration goes in, and what each name
//! means comes out: from the catalogue, or from the code of the project's extensions.

mod builtin;
mod bundled;
mod catalogue;
mod design;
mod domains;
mod formatter;
mod generators;
mod index;
#[cfg(test)]
mod listing;
mod objects;
mod openings;
mod popular;
mod registered;
mod unformatted;

use std::sync::Arc;

pub(super) use registered::with_open_options;

use crate::python::extension::{Effect, ObjectTypeKind, Opening, Registry};

use super::{Arguments, Role, Signature, SphinxConfig, split_external};
use catalogue::{DomainTable, Extension, MARKER, NameGroups};
use index::{CatalogueNames, RegisteredNames, TableLookup, by_precedence, find};
use objects::ObjectMarkup;
use registered::ProjectDirective;

/// What the names of directives and roles mean in one Sphinx project.
#[derive(Debug)]
pub struct Sphinx {
    pub config: SphinxConfig,
    pub objects: ObjectMarkup,
    /// The extensions of the catalogue that are loaded.
    enabled: Vec<&'static Extension>,
    /// What the other extensions may do, less those that the settings vouch for.
    openings: Vec<Opening>,
    /// The extensions that the settings say add nothing unknown.
    vouched: Vec<String>,
    /// In the order in which they are searched: an extension may replace a name of Sphinx's.
    certain: Vec<&'static DomainTable>,
    /// The tables of common extensions that the unseen part of the configuration may load.
    presumed: Vec<&'static DomainTable>,
    directives: CatalogueNames<Signature>,
    roles: CatalogueNames<Role>,
    /// These come before the catalogue's.
    project_directives: RegisteredNames<ProjectDirective>,
    project_roles: RegisteredNames<Role>,
}

/// What the name of a directive leads to.
#[derive(Clone, Copy)]
enum DirectiveEntry<'s> {
    Catalogue(&'static Signature),
    Project(&'s ProjectDirective),
}

/// Whether the catalogue describes an extension or a theme, so that it need not be installed.
pub fn is_in_catalogue(name: &str) -> bool {
    Extension::named(name).is_some() || popular::PLAIN_THEMES.contains(&name)
}

impl Sphinx {
    pub(super) fn new(config: SphinxConfig, vouched: &[String]) -> Self {
        let registry = Arc::clone(&config.registry);
        let mut enabled = Vec::new();
        for extension in registry.extensions.iter().filter_map(|module| Extension::named(module)) {
            extension.load_into(&mut enabled);
        }
        let is_vouched_for = |opening: &&Opening| lists(vouched, &opening.extension);
        let openings: Vec<_> =
            registry.openings.iter().filter(|it| !is_vouched_for(it)).cloned().collect();
        let has = |effect| openings.iter().any(|opening| opening.effect == effect);
        let tables_of = |extension: &'static Extension| extension.tables;
        let certain: Vec<_> =
            enabled.iter().rev().copied().flat_map(tables_of).chain(own_tables()).collect();
        let mut presumed = Vec::new();
        if has(Effect::Extensions) || has(Effect::Anything) {
            presumed.extend(bundled::EXTENSIONS.iter().flat_map(tables_of));
        }
        if has(Effect::Extensions) {
            presumed.extend(Extension::all().flat_map(tables_of).filter(|table| table.is_common));
        }
        let tables = || certain.iter().chain(&presumed).copied();
        let mut sphinx = Self {
            directives: CatalogueNames::new(tables(), |table| table.directives),
            roles: CatalogueNames::new(tables(), |table| table.roles),
            project_directives: RegisteredNames::default(),
            project_roles: RegisteredNames::default(),
            objects: ObjectMarkup::new(&registry),
            certain,
            presumed,
            config,
            enabled,
            openings,
            vouched: vouched.to_vec(),
        };
        sphinx.register(&registry);
        sphinx
    }

    /// Adds the names in the project's code. For an extension of the catalogue, those are the
    /// ones that another version of it has.
    fn register(&mut self, registry: &Registry) {
        const TARGET: Signature = MARKER.arguments(Arguments::TEXT);
        for it in &registry.directives {
            if !is_in_catalogue(&it.extension)
                || self.directives.get(&it.domain, &it.name).is_none()
            {
                let directive =
                    it.class.as_ref().map_or_else(ProjectDirective::unread, ProjectDirective::new);
                self.project_directives.insert(&it.domain, &it.name, directive);
            }
        }
        for it in &registry.roles {
            if !is_in_catalogue(&it.extension) || self.roles.get(&it.domain, &it.name).is_none() {
                self.project_roles.insert(&it.domain, &it.name, Role::Foreign);
            }
        }
        for it in &registry.object_types {
            let signature = match it.kind {
                ObjectTypeKind::Description => &builtin::OBJECT_DESCRIPTION,
                ObjectTypeKind::CrossReference => &TARGET,
            };
            let directive =
                ProjectDirective { signature: Some(signature), ..ProjectDirective::default() };
            self.project_directives.insert("std", &it.directive, directive);
            self.project_roles.insert("std", &it.role, domains::OBJECT);
        }
        for name in &self.config.extlinks.known {
            self.project_roles.insert("", name, Role::Foreign);
        }
    }

    /// Whether the extension is loaded: by `conf.py`, or by another extension.
    pub fn is_enabled(&self, module: &str) -> bool {
        self.config.registry.extensions.iter().any(|loaded| loaded == module)
            || self.enabled.iter().any(|extension| extension.modules.contains(&module))
    }

    /// Whether the extension is enabled, or something unseen may load it.
    pub fn may_be_enabled(&self, module: &str) -> bool {
        self.has_unknown_extension() || self.is_enabled(module)
    }

    /// The domain whose names need no prefix, until `default-domain` says otherwise.
    pub fn primary_domain(&self) -> &str {
        self.config.primary_domain.as_deref().unwrap_or("py")
    }

    /// Whether Sphinx or an extension has a domain of that name.
    pub fn has_domain(&self, domain: &str) -> bool {
        self.tables().any(|table| table.domain == domain)
            || self.config.registry.domains.iter().any(|own| own.name == domain)
    }

    /// The signature of a directive. `None` if Sphinx has no such directive, and `Some(None)` if
    /// it has one of which it is not known how it is read.
    pub(super) fn directive(&self, name: &str, domain: &str) -> Option<Option<&'static Signature>> {
        // An unknown domain may have a `class` of its own, which would hide that of docutils.
        let is_foreign_class = name == "class"
            && self.has_unknown_extension()
            && !domain.is_empty()
            && !self.has_domain(domain);
        match self.directive_entry(name, domain) {
            Some(DirectiveEntry::Catalogue(signature)) => Some(Some(signature)),
            Some(DirectiveEntry::Project(directive)) => Some(directive.signature),
            None => is_foreign_class.then_some(None),
        }
    }

    /// The directive of that lower-case name, if it comes from the project's code.
    pub fn project_directive(&self, name: &str, domain: &str) -> Option<&ProjectDirective> {
        match self.directive_entry(name, domain)? {
            DirectiveEntry::Project(directive) => Some(directive),
            DirectiveEntry::Catalogue(_) => None,
        }
    }

    fn directive_entry(&self, name: &str, domain: &str) -> Option<DirectiveEntry<'_>> {
        by_precedence(name, domain, |domain, name| {
            let own = self.project_directives.get(domain, name).map(DirectiveEntry::Project);
            own.or_else(|| {
                self.in_catalogue(&self.directives, domain, name).map(DirectiveEntry::Catalogue)
            })
        })
    }

    /// The role of that lower-case name, where `domain` is the default one.
    pub(super) fn role(&self, name: &str, domain: &str) -> Option<Role> {
        let find = |name| {
            by_precedence(name, domain, |domain, name| {
                let own = self.project_roles.get(domain, name);
                own.or_else(|| self.in_catalogue(&self.roles, domain, name)).copied()
            })
        };
        match split_external(name).filter(|_| self.may_be_enabled("sphinx.ext.intersphinx")) {
            Some((_, role)) => find(role).or(Some(Role::Foreign)),
            None => find(name),
        }
    }

    /// A domain that derives from one of Sphinx's has its names too.
    fn in_catalogue<T>(
        &self,
        index: &CatalogueNames<T>,
        domain: &str,
        name: &str,
    ) -> Option<&'static T> {
        index.get(domain, name).or_else(|| {
            let own = self.config.registry.domains.iter().find(|own| own.name == domain)?;
            index.get(own.base?, name)
        })
    }

    /// Whether the directive is known only from an extension that need not be enabled.
    pub fn presumes_directive(&self, name: &str, domain: &str) -> bool {
        let has = |tables: &[&'static DomainTable]| {
            find(tables.iter().copied(), name, domain, DomainTable::directive).is_some()
        };
        has(&self.presumed) && !has(&self.certain) && self.project_directive(name, domain).is_none()
    }

    pub(super) fn directive_names(&self) -> Vec<String> {
        self.spellings(|table| table.directives, &self.project_directives)
    }

    pub(super) fn role_names(&self) -> Vec<String> {
        self.spellings(|table| table.roles, &self.project_roles)
    }

    /// Each name with the prefix of its domain, and without where it needs none.
    fn spellings<T: 'static, U>(
        &self,
        entries: fn(&DomainTable) -> NameGroups<T>,
        own: &RegisteredNames<U>,
    ) -> Vec<String> {
        let listed = self.tables().flat_map(|table| {
            entries(table).iter().flat_map(|entry| entry.0).map(|name| [table.domain, name])
        });
        let spellings =
            own.names().into_iter().chain(listed.collect::<Vec<_>>()).flat_map(|[domain, name]| {
                let needs_no_prefix = ["", "std", self.primary_domain()].contains(&domain);
                let full = (!domain.is_empty()).then(|| format!("{domain}:{name}"));
                needs_no_prefix.then(|| name.to_owned()).into_iter().chain(full)
            });
        spellings.collect()
    }

    fn tables(&self) -> impl Iterator<Item = &'static DomainTable> + Clone {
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
        Self::of(name, DomainTable::directive)
    }

    pub fn of_role(name: &str) -> Option<Self> {
        Self::of(name, DomainTable::role)
    }

    fn of<T>(name: &str, get: TableLookup<T>) -> Option<Self> {
        if find(own_tables(), name, "py", get).is_some() {
            return Some(Self::Sphinx);
        }
        Extension::all()
            .find(|extension| find(extension.tables.iter(), name, "", get).is_some())
            .map(|extension| Self::Extension(extension.modules[0]))
    }
}

/// The tables of Sphinx itself.
fn own_tables() -> impl Iterator<Item = &'static DomainTable> + Clone {
    [&builtin::TABLE].into_iter().chain(domains::TABLES)
}

fn lists(names: &[String], name: &str) -> bool {
    names.iter().any(|listed| listed.eq_ignore_ascii_case(name))
}
