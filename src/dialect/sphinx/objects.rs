//! The roles and directives of objects: Sphinx's own as data, and those of a project's own types.

use std::sync::Arc;

use crate::dialect::Namespace::{self, *};
use crate::dialect::ObjectDirective::{self, Autodoc, Description, Generator};
use crate::dialect::{Naming, ObjectRole};
use crate::python::domain::PyObjectType;
use crate::python::extension::{ObjectNaming, Registry};

use super::index::{RegisteredNames, by_precedence};

/// A domain, some of its roles, their namespace, their noun, and the types that they lead to.
type RoleRow = (&'static str, &'static str, Namespace, &'static str, &'static str);

const ROLES: &[RoleRow] = &[
    ("py", "mod", Python, "module", "module"),
    ("py", "class", Python, "class", "class exception type data attribute property"),
    ("py", "exc", Python, "exception", "class exception"),
    ("py", "func", Python, "function", "function"),
    ("py", "meth", Python, "method", "method classmethod staticmethod property"),
    ("py", "attr", Python, "attribute", "attribute property method classmethod staticmethod"),
    ("py", "data", Python, "variable", "data"),
    ("py", "type", Python, "type", "type"),
    ("py", "obj const deco", Python, "object", "*"),
    ("std", "option", ProgramOption, "option", "cmdoption"),
    ("std", "envvar", EnvironmentVariable, "environment variable", "envvar"),
    ("std", "confval", ConfigValue, "setting", "confval"),
    ("std", "token", Token, "token", "token"),
    ("std", "keyword", Label, "keyword", "label"),
    ("c", "data enum enumerator func macro member struct type union var", C, "C object", "*"),
    ("cpp", "any class concept enum enumerator func", Cpp, "C++ object", "*"),
    ("cpp", "member struct type union var", Cpp, "C++ object", "*"),
    ("js", "attr class data func meth mod", JavaScript, "JavaScript object", "*"),
    ("rst", "dir", RstDirective, "directive", "directive directive:option"),
    ("rst", "role", RstRole, "role", "role"),
];

/// The roles whose missing targets a build warns of even without `nitpicky`.
const WARNING_ROLES: &[&str] = &["confval", "keyword", "option"];

/// A domain, some of its directives, and what they mean.
const DIRECTIVES: &[(&str, &str, ObjectDirective)] = &[
    ("py", "currentmodule", ObjectDirective::CurrentModule),
    ("std", "program", ObjectDirective::Program),
    ("std", "option cmdoption", Description(ProgramOption, Naming::Options)),
    ("std", "envvar", Description(EnvironmentVariable, Naming::Whole)),
    ("std", "confval", Description(ConfigValue, Naming::Whole)),
    ("std", "productionlist", Description(Token, Naming::Productions)),
    ("c", "enum enumerator function macro member", Description(C, Naming::Declaration)),
    ("c", "namespace namespace-push struct type union var", Description(C, Naming::Declaration)),
    ("cpp", "class concept enum enum-class enum-struct", Description(Cpp, Naming::Computed)),
    ("cpp", "enumerator function member struct type union var", Description(Cpp, Naming::Computed)),
    ("js", "attribute class data function method", Description(JavaScript, Naming::LastPart)),
    ("js", "module", Description(JavaScript, Naming::LastPart)),
    ("rst", "directive", Description(RstDirective, Naming::Directive)),
    ("rst", "directive:option", Description(RstDirective, Naming::DirectiveOption)),
    ("rst", "role", Description(RstRole, Naming::Role)),
    ("", "autosummary", ObjectDirective::Autosummary),
    ("", "argparse click", Generator(&[Label, ProgramOption, EnvironmentVariable])),
    ("jinja", "filters nodes tests", Generator(&[Python])),
    ("", "towncrier-draft-entries", Generator(&[])),
];

/// The roles and directives of one project that have to do with objects.
#[derive(Debug, Default)]
pub struct ObjectMarkup {
    roles: RegisteredNames<Arc<ObjectRole>>,
    directives: RegisteredNames<ObjectDirective>,
}

impl ObjectMarkup {
    pub(super) fn new(registry: &Registry) -> Self {
        let mut markup = Self::default();
        for &(domain, names, namespace, noun, types) in ROLES {
            for name in names.split(' ') {
                let role = ObjectRole {
                    domain,
                    name: name.to_owned(),
                    namespace,
                    types: types.split(' ').map(|it| format!("{domain}:{it}")).collect(),
                    noun: noun.to_owned(),
                    always_warns: WARNING_ROLES.contains(&name),
                };
                markup.roles.insert(domain, name, Arc::new(role));
            }
        }
        for &(domain, names, meaning) in DIRECTIVES {
            names.split(' ').for_each(|name| markup.directives.insert(domain, name, meaning));
        }
        for &(name, object_type) in PyObjectType::DIRECTIVES {
            markup.directives.insert("py", name, ObjectDirective::Python(object_type));
            markup.directives.insert("", &format!("auto{name}"), Autodoc(object_type));
        }
        markup.add_project_types(registry);
        markup
    }

    /// Types that share a role share a namespace.
    fn add_project_types(&mut self, registry: &Registry) {
        let all = &registry.object_types;
        for own in all {
            let with_role = (0..).zip(all).filter(|(_, other)| other.role == own.role);
            let namespace = ProjectType(with_role.clone().next().map_or(0, |(index, _)| index));
            let naming = match own.naming {
                ObjectNaming::Whole => Naming::Whole,
                ObjectNaming::Before(end) => Naming::Before(end),
                ObjectNaming::Computed => Naming::Computed,
            };
            let meaning = if own.sets_program { ObjectDirective::Command } else { Description };
            self.directives.insert("std", &own.directive, meaning(namespace, naming));
            let role = ObjectRole {
                domain: "std",
                name: own.role.clone(),
                namespace,
                types: with_role.map(|(_, it)| format!("std:{}", it.directive)).collect(),
                noun: own.directive.clone(),
                always_warns: false,
            };
            self.roles.insert("std", &own.role, Arc::new(role));
        }
    }

    /// The role of that lower-case name, where `default_domain` needs no prefix.
    pub fn role(&self, name: &str, default_domain: &str) -> Option<&Arc<ObjectRole>> {
        by_precedence(name, default_domain, |domain, name| self.roles.get(domain, name))
    }

    /// What the directive of that lower-case name means.
    pub fn directive(&self, name: &str, default_domain: &str) -> Option<ObjectDirective> {
        by_precedence(name, default_domain, |domain, name| self.directives.get(domain, name))
            .copied()
    }
}
