//! Resolves references to objects, as Sphinx's domains and its `:any:` role do.
//!
//! A reference goes in, with the [`Scope`] of its document. Its [`Resolution`] comes out.

mod python;
mod suggestion;

use crate::dialect::{Name, Namespace, Reason};
use crate::doctree::sphinx_names::ObjectLookup;
use crate::python::domain::last_part;

use super::definition::Definition;
use super::inventory::InventoryQuery;
use super::scope::Scope;
use super::summary::Reference;

pub use suggestion::ObjectSuggestion;

/// A reference to an object, in the scope of its document.
pub struct ObjectReference<'r> {
    scope: &'r Scope<'r>,
    reference: &'r Reference,
    pub lookup: &'r ObjectLookup,
    /// The target, without the marks that change how it is shown or searched.
    pub name: &'r str,
    /// Whether any name that ends in `name` will do, as a leading dot asks.
    is_suffix: bool,
}

/// What a reference to an object comes to.
pub enum Resolution<'r> {
    Described(&'r Definition),
    /// An inventory, a document or Sphinx itself has the name.
    Elsewhere,
    Missing(MissingObject),
}

/// What is known of an object that nothing at hand describes.
#[derive(Clone, Copy)]
pub struct MissingObject {
    /// Why a build may resolve the reference all the same.
    pub reason: Option<Reason>,
    pub existence: Existence,
}

/// Whether there is such an object, so that only its description is missing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Existence {
    Nowhere,
    /// Another project, or code that is not read, may well have it.
    Possible,
    /// The Python code has it, or may make it.
    InCode,
}

impl<'r> ObjectReference<'r> {
    /// `None` unless the reference has the role of an object, or `:any:`.
    pub fn new(scope: &'r Scope<'r>, reference: &'r Reference) -> Option<Self> {
        use Namespace::*;
        let (lookup, target) = (reference.lookup.as_ref()?, reference.target.trim());
        let without_marks = |name: &'r str| name.strip_suffix("()").unwrap_or(name);
        let name = match lookup.role.as_ref().map(|role| role.namespace) {
            // After a title, a tilde is part of the name.
            Some(Python) if reference.has_title => without_marks(target),
            None | Some(Python | C | Cpp | JavaScript | Token) => {
                without_marks(target.trim_start_matches('~'))
            }
            Some(_) => {
                return Some(Self { scope, reference, lookup, name: target, is_suffix: false });
            }
        };
        let is_suffix = name.starts_with('.') || lookup.role.is_none();
        Some(Self {
            scope,
            reference,
            lookup,
            name: name.strip_prefix('.').unwrap_or(name),
            is_suffix,
        })
    }

    /// Looks in the project, then in the inventories, and last in the code.
    pub fn resolve(&self) -> Resolution<'r> {
        use Namespace::*;
        let is_local = self.reference.external.is_none();
        let namespaces = if is_local { self.namespaces() } else { Vec::new() };
        if let Some(found) = namespaces.iter().find_map(|&namespace| self.find(namespace)) {
            return Resolution::Described(found);
        }
        if is_local && (self.is_standard_type() || self.is_document()) || self.is_in_inventory() {
            return Resolution::Elsewhere;
        }
        let in_python = namespaces.contains(&Namespace::Python).then(|| self.missing_python());
        let others = namespaces.iter().filter(|&&namespace| namespace != Namespace::Python);
        let reasons = (others.map(|&namespace| self.scope.reason(&self.sought(namespace))))
            .chain([in_python.and_then(|missing| missing.reason)])
            .chain([self.reason_by_extensions(), self.reason_by_inventories()]);
        let existence = match self.namespace() {
            _ if let Some(missing) = in_python => missing.existence,
            // The others exist only by being described.
            Some(EnvironmentVariable | C | Cpp | JavaScript | RstDirective | RstRole)
                if is_local =>
            {
                Existence::Possible
            }
            _ => Existence::Nowhere,
        };
        let reason = Reason::strongest(reasons.flatten());
        Resolution::Missing(MissingObject { reason, existence })
    }

    /// Whether it is sought among Python objects.
    fn is_python(&self) -> bool {
        matches!(self.namespace(), None | Some(Namespace::Python))
    }

    /// `None` for `:any:`.
    fn namespace(&self) -> Option<Namespace> {
        self.lookup.role.as_ref().map(|role| role.namespace)
    }

    /// The namespaces that are searched.
    fn namespaces(&self) -> Vec<Namespace> {
        use Namespace::*;
        match self.namespace() {
            Some(namespace) => vec![namespace],
            None => self
                .scope
                .project
                .sphinx()
                .object_namespaces()
                .chain([Label, Term, Equation])
                .collect(),
        }
    }

    fn find(&self, namespace: Namespace) -> Option<&'r Definition> {
        match namespace {
            Namespace::Python => self.find_python(),
            Namespace::ProgramOption => {
                let mut names = self.option_names().into_iter();
                names.find_map(|name| self.scope.definition(&namespace.name(&name)))
            }
            Namespace::C | Namespace::JavaScript => self.scope.definition(&self.sought(namespace)),
            _ => self.scope.definition(&namespace.name(self.name)),
        }
    }

    /// The part of the name that any text which describes the object has to contain.
    fn sought(&self, namespace: Namespace) -> Name {
        use Namespace::*;
        namespace.name(match namespace {
            Python => last_part(self.name),
            C | Cpp | JavaScript => self.name.rsplit(['.', ':', ' ']).next().unwrap_or_default(),
            ProgramOption => {
                let words = || self.name.split([' ', '=', '[']);
                words()
                    .find(|word| word.starts_with('-'))
                    .or(words().next_back())
                    .unwrap_or_default()
            }
            _ => self.name,
        })
    }

    /// The names that `:option:` tries: in the current program with and without a value, and then
    /// with its first words as the program.
    fn option_names(&self) -> Vec<String> {
        let in_program =
            |program: &str, option: &str| format!("{program} {option}").trim().to_owned();
        let stems =
            ["=", "[=", " "].into_iter().filter_map(|end| Some(self.name.split_once(end)?.0));
        let current = [self.name].into_iter().chain(stems).filter(|option| !option.contains(' '));
        let named = self.name.rsplit_once(' ');
        (current.map(|option| in_program(&self.lookup.context.program, option)))
            .chain(named.map(|(program, option)| in_program(&program.replace(' ', "-"), option)))
            .collect()
    }

    fn is_document(&self) -> bool {
        let name = || self.scope.summary.document.resolve(self.reference.target.trim());
        self.lookup.role.is_none() && self.scope.documents().has_page(&name())
    }

    /// Runs `ask` with the query for `target`, in the types that the role leads to.
    fn query<T>(&self, target: &str, ask: impl FnOnce(&InventoryQuery<'_>) -> T) -> T {
        let types: Vec<&str> = match &self.lookup.role {
            Some(role) => role.types.iter().map(String::as_str).collect(),
            None => vec!["*"],
        };
        ask(&InventoryQuery { types: &types, target, external: self.reference.external.as_ref() })
    }

    /// Intersphinx tries the name as it is written, and with all of the current scope before it.
    fn is_in_inventory(&self) -> bool {
        let inventories = self.scope.inventories();
        let has = |target: &str| self.query(target, |query| inventories.contains(query));
        let (inventory, name) = match self.name.split_once(':') {
            Some((inventory, name)) => (&self.name[..=inventory.len()], name),
            None => ("", self.name),
        };
        let context = &self.lookup.context;
        let qualified = match self.namespace() {
            None | Some(Namespace::Python) => context.python.candidates(name).pop(),
            Some(Namespace::ProgramOption) => {
                let full = format!("{} {name}", context.program);
                let split = full.trim().rsplit_once(' ');
                split.map(|(program, option)| format!("{}.{option}", program.replace(' ', "-")))
            }
            _ => None,
        };
        has(self.name) || qualified.is_some_and(|name| has(&format!("{inventory}{name}")))
    }

    fn reason_by_inventories(&self) -> Option<Reason> {
        let inventories = self.scope.inventories();
        let reason =
            self.query(self.name, |query| inventories.completeness(query).reason(self.name))?;
        let may_be_foreign = match self.namespace() {
            _ if self.reference.external.is_some() || self.name.contains(':') => true,
            Some(Namespace::Python) => self.may_be_foreign(),
            // A bare word may be any project's label.
            None => !self.name.contains('.') || self.may_be_foreign(),
            // Only a project of which this one is a plugin could share the type.
            Some(namespace @ Namespace::ProjectType(_)) => {
                self.scope.table().definitions.within(namespace).is_empty()
            }
            Some(Namespace::ProgramOption) => !self.is_of_own_program(),
            Some(_) => true,
        };
        may_be_foreign.then_some(reason)
    }

    /// Whether the project describes other options of the program that the target names.
    fn is_of_own_program(&self) -> bool {
        self.name.rsplit_once(' ').is_some_and(|(program, _)| {
            let prefix = format!("{} ", program.replace(' ', "-"));
            self.scope.table().definitions.has_prefix(Namespace::ProgramOption, &prefix)
        })
    }

    fn reason_by_extensions(&self) -> Option<Reason> {
        let sphinx = self.scope.project.sphinx();
        let (domain, role) =
            self.lookup.role.as_ref().map_or(("", "any"), |it| (it.domain, &it.name));
        // Only a hook can make sense of a target such as `@Task`.
        let is_abbreviated = self.name.starts_with(|c: char| c.is_ascii_punctuation() && c != '_');
        let completeness = (sphinx.resolver_completeness(domain, role))
            .open_if(self.scope.config.nitpick.has_unknown_part, Reason::ComputedIgnoreList)
            .open_if(domain == "cpp", Reason::Cpp)
            .open_if(is_abbreviated && sphinx.has_unknown_extension(), Reason::UnknownExtension)
            .open_if(
                role == "any" && !sphinx.config.registry.domains.is_empty(),
                Reason::Extension,
            );
        completeness.reason(self.name)
    }
}
