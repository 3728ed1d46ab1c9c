//! What the roles and directives of Sphinx's domains do with the names of objects.

use crate::python::domain::{PyObjectType, PyScope};

use super::Namespace;

/// A role that refers to objects, such as `py:class`.
#[derive(Debug)]
pub struct ObjectRole {
    pub domain: &'static str,
    /// Without the domain.
    pub name: String,
    pub namespace: Namespace,
    /// The types of object that it leads to, as inventories write them: `py:class`, or `py:*`.
    pub types: Vec<String>,
    /// What a message calls its target.
    pub noun: String,
    /// Whether a build warns of a missing target even without `nitpicky`.
    pub always_warns: bool,
}

/// What a directive means for the names of objects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ObjectDirective {
    /// It describes a Python object in each line of its argument.
    Python(PyObjectType),
    /// It describes other objects.
    Description(Namespace, Naming),
    /// It describes a command, which is also the program of the options after it.
    Command(Namespace, Naming),
    Autodoc(PyObjectType),
    Autosummary,
    /// It brings in text that cannot be seen, and is known to define names in these namespaces.
    Generator(&'static [Namespace]),
    CurrentModule,
    Program,
}

/// How the names of objects follow from the argument of their description.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    /// Each line is a name.
    Whole,
    /// Each line has a name before the first such character.
    Before(char),
    /// An extension's code works the name out, so any part of a line may be it.
    Computed,
    /// `-o FILE, --output=FILE`
    Options,
    /// The lines of a `productionlist`.
    Productions,
    /// A declaration in C. Its name counts without any that it is nested in.
    Declaration,
    /// `owner.name(parameters)`. Only the last part of the name counts.
    LastPart,
    /// `name` or `.. name:: argument`
    Directive,
    /// `name` or `name: value`, in the description of a directive.
    DirectiveOption,
    /// `name` or `:name:`
    Role,
}

/// The current module, class and program, from which a reference starts to look.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct ReferenceContext {
    pub python: PyScope,
    /// With hyphens for spaces. Empty if there is none.
    pub program: String,
}

/// What a docstring takes over from the place where a page shows it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DocstringContext {
    pub references: ReferenceContext,
    pub default_domain: String,
    /// Empty if there is none.
    pub default_role: String,
}

impl ObjectRole {
    /// Whether a search by the end of a name stops at a Python object of that type.
    pub fn admits(&self, object_type: PyObjectType) -> bool {
        self.types.iter().any(|it| it == "py:*" || it == object_type.in_inventory())
    }
}
