//! The shape of the catalogue, and the short forms in which its entries are written.

use crate::dialect::{Action, Arguments, ContentKind, Namespace, Role, Signature};

use super::{bundled, design, generators, popular, unformatted};

/// Directives or roles: each entry has the names that share a meaning, and that meaning.
pub type NameGroups<T> = &'static [(&'static [&'static str], T)];

/// The directives and roles of one domain, or those outside any.
#[derive(Debug)]
pub struct DomainTable {
    /// Empty for names that have no prefix.
    pub domain: &'static str,
    pub directives: NameGroups<Signature>,
    pub roles: NameGroups<Role>,
    /// Whether its names are so widely used that they are presumed where `conf.py` does not say.
    pub is_common: bool,
}

/// What the catalogue says of an extension or a theme.
#[derive(Debug)]
pub struct Extension {
    /// The names under which `conf.py` may list it.
    pub modules: &'static [&'static str],
    pub tables: &'static [DomainTable],
    /// The extensions that it enables in turn.
    pub loads: &'static [&'static str],
    /// The namespaces in which it defines names that no document states.
    pub adds: &'static [Namespace],
}

impl DomainTable {
    pub const EMPTY: Self = Self { domain: "", directives: &[], roles: &[], is_common: false };

    /// Marks its names as widely used.
    pub const fn common(self) -> Self {
        Self { is_common: true, ..self }
    }

    pub fn directive(&'static self, name: &str) -> Option<&'static Signature> {
        self.directives.iter().find(|entry| entry.0.contains(&name)).map(|entry| &entry.1)
    }

    pub fn role(&'static self, name: &str) -> Option<Role> {
        self.roles.iter().find(|entry| entry.0.contains(&name)).map(|entry| entry.1)
    }
}

impl Extension {
    pub const fn new(modules: &'static [&'static str]) -> Self {
        Self { modules, tables: &[], loads: &[], adds: &[] }
    }

    pub const fn tables(self, tables: &'static [DomainTable]) -> Self {
        Self { tables, ..self }
    }

    pub const fn loads(self, loads: &'static [&'static str]) -> Self {
        Self { loads, ..self }
    }

    pub const fn adds(self, adds: &'static [Namespace]) -> Self {
        Self { adds, ..self }
    }

    /// Every extension of the catalogue.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        [bundled::EXTENSIONS, design::EXTENSIONS, generators::EXTENSIONS, popular::EXTENSIONS]
            .into_iter()
            .flatten()
            .chain(unformatted::EXTENSIONS)
    }

    /// Whether the formatter lays out its directives.
    pub fn is_formatted(&self) -> bool {
        !unformatted::EXTENSIONS.iter().any(|other| std::ptr::eq(other, self))
    }

    /// The extension that `conf.py` lists as `module`.
    pub fn named(module: &str) -> Option<&'static Self> {
        Self::all().find(|extension| extension.modules.contains(&module))
    }

    /// Adds it to `enabled`, after those that it loads.
    pub fn load_into(&'static self, enabled: &mut Vec<&'static Self>) {
        if !enabled.iter().any(|&other| std::ptr::eq(other, self)) {
            for other in self.loads.iter().filter_map(|module| Self::named(module)) {
                other.load_into(enabled);
            }
            enabled.push(self);
        }
    }
}

/// A table of directives outside any domain.
pub const fn directives(directives: NameGroups<Signature>) -> DomainTable {
    DomainTable { directives, ..DomainTable::EMPTY }
}

/// A table of roles outside any domain.
pub const fn roles(roles: NameGroups<Role>) -> DomainTable {
    DomainTable { roles, ..DomainTable::EMPTY }
}

/// An element without content.
pub const LEAF: Signature = Signature::new(Action::Element);
/// An element whose content is body elements.
pub const BODY: Signature = LEAF.content(ContentKind::Body);
/// An element whose content may have titles too.
pub const SECTIONS: Signature = LEAF.content(ContentKind::Sections);
/// An element whose content is not parsed.
pub const VERBATIM: Signature = LEAF.content(ContentKind::Verbatim);
/// A directive that shows nothing.
pub const MARKER: Signature = Signature::new(Action::Marker);
/// A directive that brings in reStructuredText from elsewhere.
pub const GENERATOR: Signature = Signature::new(Action::Generator);
/// The description of an object, whose signatures are the lines of its argument.
pub const DESCRIPTION: Signature =
    Signature::new(Action::Description).arguments(Arguments::TEXT).content(ContentKind::Sections);

/// Options whose values are any text, then after a semicolon those of another type.
macro_rules! options {
    ($($name:literal)* $(; $($typed:expr),+)?) => {
        &[$(($name, $crate::dialect::ValueType::Text),)* $($($typed,)+)?]
    };
}

pub(super) use options;
