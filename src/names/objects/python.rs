//! Looks up a Python object among the descriptions, and if it is not there, in the code.

use crate::dialect::{Certainty, Namespace, Reason};
use crate::names::definition::Definition;
use crate::python::builtins::{is_builtin, is_standard_type};
use crate::python::domain::{PyObjectType, is_class_name, join, last_part};
use crate::python::importer::{PyObject, is_special};
use crate::python::search_path::Provenance;
use crate::python::standard_library::is_standard_module;

use super::{Existence, MissingObject, ObjectReference};

/// What the code says of a name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum InCode {
    /// It starts in no module that is at hand.
    NotAtHand,
    Absent,
    /// It is there, or code may put it there.
    Present,
}

impl<'r> ObjectReference<'r> {
    /// The description that the reference leads to.
    pub(super) fn find_python(&self) -> Option<&'r Definition> {
        if self.is_suffix {
            return self.ending_in(self.name).find(|found| self.has_type_of(found));
        }
        self.candidates().iter().find_map(|name| self.python_object(name))
    }

    /// Whether Sphinx lets the reference pass as one to a builtin class or a type of `typing`.
    pub(super) fn is_standard_type(&self) -> bool {
        let is_for_types = self.lookup.role.as_ref().is_some_and(|role| {
            role.namespace == Namespace::Python && matches!(&*role.name, "class" | "exc" | "obj")
        });
        is_for_types && is_standard_type(self.name)
    }

    /// What the code and the unseen parts of the project say of a name that nothing describes.
    pub(super) fn missing_python(&self) -> MissingObject {
        let names = self.possible_names();
        let in_code =
            names.iter().map(|name| self.in_code(name)).max().unwrap_or(InCode::NotAtHand);
        // A search by the end of a name could find an object in any module.
        let is_refuted = match in_code {
            InCode::Absent => !self.is_suffix || self.in_code(self.name) == InCode::Absent,
            InCode::NotAtHand => !self.is_suffix && self.with_module().is_some(),
            InCode::Present => false,
        };
        let sought = self.sought(Namespace::Python);
        let by_text = self.scope.reason(&sought).map(|reason| {
            let is_mere_chance = Certainty::under(Some(reason)) == Certainty::Unknown && is_refuted;
            if is_mere_chance { Reason::UnseenProse } else { reason }
        });
        // Such a search could also stop at any member of a class that is not seen.
        let anywhere = (self.is_suffix && !self.name.contains('.') && !is_class_name(self.name))
            .then_some(".");
        let members =
            names.iter().filter_map(|name| self.member_of_described(name)).chain(anywhere);
        let by_members: Vec<_> =
            members.flat_map(|it| self.scope.table().unseen_members.reasons(it)).collect();
        let is_dynamic = by_members.contains(&Reason::DynamicCode);
        let is_slip = || {
            self.scope.suggest(|| self.nearest()).is_some_and(|near| near.is_near_miss)
                && self.scope.has_strange_word(&sought)
        };
        let by_members =
            by_members.into_iter().map(|reason| match self.scope.narrow(reason, &sought) {
                Reason::UnreadSource if is_slip() => Reason::UnseenProse,
                reason => reason,
            });
        MissingObject {
            reason: Reason::strongest(by_members.chain(by_text)),
            existence: match in_code {
                InCode::Present if !is_dynamic || !self.scope.has_strange_word(&sought) => {
                    Existence::InCode
                }
                _ if self.may_be_foreign() && !self.has_inventory() => Existence::Possible,
                _ => Existence::Nowhere,
            },
        }
    }

    /// Whether another project could own the name. None could if it starts with a package or a
    /// class of this one, or is a bare word that means nothing in Python or to the mapping.
    pub(super) fn may_be_foreign(&self) -> bool {
        let module = &self.lookup.context.python.module;
        let first = first_part(self.name);
        let is_module_role = self.lookup.role.as_ref().is_some_and(|role| role.name == "mod");
        if !module.is_empty() && !self.is_own_package(first_part(module)) {
            true
        } else if self.name.contains('.') || is_module_role {
            !self.is_own_package(first) && !self.is_own_class(first)
        } else {
            let is_in_address =
                |address: &str| address.split(['/', '.']).any(|it| is_alike(it, first));
            self.is_taken(first)
                || self.scope.inventories().unavailable().any(|it| is_in_address(&it.address))
                || self.provenance(first) == Some(Provenance::Installed)
        }
    }

    /// The full names that the reference is tried as.
    pub(super) fn candidates(&self) -> Vec<String> {
        match &self.lookup.role {
            Some(role) if role.name == "mod" => vec![self.name.to_owned()],
            _ => self.lookup.context.python.candidates(self.name),
        }
    }

    /// The descriptions whose names are `name`, or end in a dot and `name`.
    pub(super) fn ending_in(
        &self,
        name: &'r str,
    ) -> impl Iterator<Item = &'r Definition> + use<'r> {
        self.scope.with_last_part(last_part(name)).filter(move |found| {
            let before = found.name.key.strip_suffix(name);
            before.is_some_and(|before| before.is_empty() || before.ends_with('.'))
        })
    }

    /// Whether the reference's role can lead to an object of that type.
    pub(super) fn has_type_of(&self, found: &Definition) -> bool {
        self.lookup.role.as_ref().is_none_or(|role| found.is_for(role))
    }

    /// The description with that full name.
    pub(super) fn python_object(&self, name: &str) -> Option<&'r Definition> {
        self.scope.definition(&Namespace::Python.name(name))
    }

    /// The candidates, and after a leading dot, the name below each object that its start finds.
    fn possible_names(&self) -> Vec<String> {
        let mut names = self.candidates();
        if let Some((first, rest)) = self.name.split_once('.').filter(|_| self.is_suffix) {
            names.extend(self.ending_in(first).map(|owner| join(&[&owner.name.key, rest])));
        }
        names
    }

    /// The start of `name`, through the dot after the innermost object that is described.
    fn member_of_described<'n>(&self, name: &'n str) -> Option<&'n str> {
        let mut dots = name.rmatch_indices('.').map(|(dot, _)| dot);
        dots.find(|&dot| self.python_object(&name[..dot]).is_some()).map(|dot| &name[..=dot])
    }

    fn in_code(&self, name: &str) -> InCode {
        self.scope.code().with_importer(|importer| match importer.load(first_part(name)) {
            None => InCode::NotAtHand,
            Some(_) => importer.find(name).map_or(InCode::Absent, |_| InCode::Present),
        })
    }

    fn provenance(&self, package: &str) -> Option<Provenance> {
        self.scope.code().with_importer(|importer| match importer.find(package)? {
            // Other distributions may share a namespace package.
            PyObject::Module(module) if !module.is_namespace => Some(module.provenance),
            _ => None,
        })
    }

    /// Whether an inventory that is at hand describes the package that the name starts with.
    fn has_inventory(&self) -> bool {
        let (types, target) = (&["py:module"][..], first_part(self.name));
        let query = super::InventoryQuery { types, target, external: None };
        self.name.contains('.') && self.scope.inventories().contains(&query)
    }

    /// Whether a word is Python's own, or the name of a project whose inventory is not at hand.
    fn is_taken(&self, word: &str) -> bool {
        is_builtin(word)
            || is_standard_module(word)
            || is_special(word)
            || self.scope.inventories().unavailable().any(|it| is_alike(&it.name, word))
    }

    fn is_own_package(&self, word: &str) -> bool {
        let is_described = || {
            self.python_object(word).is_some_and(|it| it.object_type.is_some())
                || self.scope.table().definitions.has_prefix(Namespace::Python, &format!("{word}."))
        };
        !self.is_taken(word)
            && (is_described() || self.provenance(word) == Some(Provenance::Repository))
    }

    fn is_own_class(&self, word: &str) -> bool {
        let is_class = |found: &Definition| found.object_type == Some(PyObjectType::Class);
        !self.is_taken(word)
            && word.starts_with(char::is_uppercase)
            && self.scope.with_last_part(word).any(is_class)
    }
}

fn first_part(name: &str) -> &str {
    name.split_once('.').map_or(name, |(first, _)| first)
}

/// Whether the name of a project could be that of a module.
fn is_alike(project: &str, module: &str) -> bool {
    project.replace('-', "_").eq_ignore_ascii_case(module)
}
