//! The names of a Sphinx project as the formatter sees them.

use std::sync::Arc;

use crate::dialect::SphinxConfig;
use crate::python::extension::{CONF, Effect, Registry};

use super::Sphinx;
use super::catalogue::Extension;
use super::registered::ProjectDirective;

impl Sphinx {
    /// The same project as the formatter reads it.
    ///
    /// What is formatted must not depend on which packages are installed, nor grow as more
    /// directives become known. So it has only the names that the text of `conf.py` leads to in
    /// the catalogue, and the directives that `conf.py` registers are left as they are.
    pub fn for_formatter(&self) -> Self {
        let (all, stated) = (&self.config.registry, &self.config.stated_extensions);
        let mut registry = Registry::default();
        let theme = self.config.theme.iter().filter(|theme| Extension::named(theme).is_some());
        for module in stated.known.iter().chain(theme) {
            match Extension::named(module).filter(|extension| extension.is_formatted()) {
                Some(_) => registry.extensions.push(module.clone()),
                None => registry.open(module, Effect::Anything),
            }
        }
        if stated.has_unknown_part {
            registry.open(CONF, Effect::Extensions);
        }
        // Whether a name exists decides only whether there is a message.
        registry.open(CONF, Effect::Directives);
        registry.open(CONF, Effect::Roles);
        let mut sphinx = Self::new(
            SphinxConfig { registry: Arc::new(registry), ..self.config.clone() },
            &self.vouched,
        );
        let directives = all.directives.iter().map(|it| (&it.extension, &*it.domain, &it.name));
        let types = all.object_types.iter().map(|it| (&it.extension, "std", &it.directive));
        for (_, domain, name) in
            directives.chain(types).filter(|(extension, ..)| *extension == CONF)
        {
            sphinx.project_directives.insert(domain, name, ProjectDirective::default());
        }
        sphinx
    }
}
