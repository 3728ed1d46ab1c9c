//! How far the code of a project's extensions leaves each kind of name open.

use crate::dialect::{Completeness, Namespace, Reach, Reason};
use crate::python::extension::Effect;

use super::{Sphinx, is_in_catalogue};

impl Namespace {
    /// How far code with these effects leaves the namespace open.
    pub fn opened_by<'e>(self, effects: impl IntoIterator<Item = &'e Effect>) -> Completeness {
        use Namespace::*;
        let opens = |effect: &Effect| match effect {
            Effect::Directives => self == Directive,
            Effect::Roles => self == Role,
            Effect::Targets => matches!(self, Target | Footnote),
            Effect::Labels => matches!(self, Label | Equation),
            Effect::Terms => self == Term,
            Effect::Citations => self == Citation,
            Effect::Substitutions => self == Substitution,
            Effect::Objects(domain) => self
                .object_domain()
                .is_some_and(|own| domain.as_ref().is_none_or(|domain| domain == own)),
            Effect::Markup => matches!(self, Target | Footnote | Substitution),
            _ => false,
        };
        Completeness::COMPLETE.open_if(effects.into_iter().any(opens), Reason::Hook)
    }
}

impl Sphinx {
    /// Whether an extension may be loaded that is neither in the catalogue nor could be read.
    pub fn has_unknown_extension(&self) -> bool {
        self.has_effect(&Effect::Anything) || self.has_effect(&Effect::Extensions)
    }

    /// Whether `conf.py` or an extension outside the catalogue may have `effect`, whichever
    /// directives the documents use.
    pub fn has_effect(&self, effect: &Effect) -> bool {
        self.openings.iter().any(|opening| opening.effect == *effect)
    }

    /// The namespaces of objects: Sphinx's, and those of the project's own types.
    pub fn object_namespaces(&self) -> impl Iterator<Item = Namespace> + use<> {
        let own = (0..).take(self.config.registry.object_types.len()).map(Namespace::ProjectType);
        Namespace::OBJECTS.into_iter().chain(own)
    }

    /// How far the configuration and the extensions leave a namespace open.
    pub fn completeness(&self, namespace: Namespace) -> Completeness {
        use Namespace::*;
        let config = &self.config;
        let has_computed_markup = config.prolog.has_unknown_part || config.epilog.has_unknown_part;
        // The catalogue lists all shared namespaces as that of labels.
        let (listed_as, is_open_to_extensions, is_computed) = match namespace {
            Directive => (Directive, true, false),
            Role => (Role, true, config.extlinks.has_unknown_part || has_computed_markup),
            Target | Footnote | Substitution => (namespace, false, has_computed_markup),
            Label | Equation | Term | Citation => (Label, true, false),
            _ => (namespace, false, false),
        };
        let by_resolvers = match namespace {
            Label => self.resolver_completeness("std", "ref"),
            Equation => self.resolver_completeness("math", "eq"),
            Term => self.resolver_completeness("std", "term"),
            Citation => self.resolver_completeness("citation", "ref"),
            _ => Completeness::COMPLETE,
        };
        let is_added = self.enabled.iter().any(|extension| extension.adds.contains(&listed_as));
        by_resolvers
            .union(&namespace.opened_by(self.openings.iter().map(|opening| &opening.effect)))
            .open_if(is_added, Reason::Extension)
            .open_if(
                is_open_to_extensions && self.has_unknown_extension(),
                Reason::UnknownExtension,
            )
            .open_if(is_computed, Reason::ComputedSetting)
    }

    /// Which targets of a role, such as `class` in `py`, a `missing-reference` hook may resolve.
    pub fn resolver_completeness(&self, domain: &str, role: &str) -> Completeness {
        let resolvers = self.config.registry.resolvers.iter();
        let concerned = resolvers.filter(|filter| filter.passes_role(domain, role));
        concerned.fold(Completeness::COMPLETE, |all, filter| match &filter.targets {
            Some(targets) => all.open(Reason::Resolver, Reach::Matching(targets[..].into())),
            None => all.open(Reason::GeneralResolver, Reach::All),
        })
    }

    /// Whether a directive or a role of that name may exist although nothing here describes it.
    pub fn may_have(&self, namespace: Namespace, name: &str, default_domain: &str) -> bool {
        let domain = name.split_once(':').map_or(default_domain, |(domain, _)| domain);
        let mut open = self.config.registry.domains.iter().filter(|own| own.has_unknown_part);
        open.any(|own| !is_in_catalogue(&own.extension) && [domain, "std"].contains(&&*own.name))
            || !self.completeness(namespace).is_complete()
    }
}
