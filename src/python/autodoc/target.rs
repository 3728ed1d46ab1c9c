//! The object that the argument of an `auto*` directive names.

use crate::python::domain::{PyObjectType, PyScope, join, signature_name};

/// A module to import, and the attributes to follow from there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AutodocTarget {
    pub object_type: PyObjectType,
    /// What autodoc takes for the module, though the last parts may be classes.
    pub module: String,
    /// A dotted name within the module. It is empty for the module itself.
    pub path: String,
}

impl AutodocTarget {
    /// `None` if the argument is no signature, or if neither it nor `scope` names a module.
    pub fn new(object_type: PyObjectType, argument: &str, scope: &PyScope) -> Option<Self> {
        let explicit = argument.split_once("::").filter(|(module, _)| !module.contains('('));
        let name = signature_name(explicit.map_or(argument, |(_, rest)| rest))?;
        let (owner, last) = name.rsplit_once('.').unwrap_or(("", name));
        let (module, path) = match (object_type, explicit) {
            (PyObjectType::Module, _) => (name, String::new()),
            (_, Some((module, _))) => (module, name.to_owned()),
            (PyObjectType::Method | PyObjectType::Property | PyObjectType::Attribute, None) => {
                let owner = [owner, &scope.class].into_iter().find(|it| !it.is_empty())?;
                let (module, class) = owner.rsplit_once('.').unwrap_or(("", owner));
                (module, join(&[class, last]))
            }
            (_, None) => (owner, last.to_owned()),
        };
        let module = [module, &scope.module].into_iter().find(|it| !it.is_empty())?;
        Some(Self { object_type, module: module.to_owned(), path })
    }

    /// The absolute name by which it is imported.
    pub fn full_name(&self) -> String {
        join(&[&self.module, &self.path])
    }

    /// The full name that its description gets in `scope`, and the scope of that one's content.
    pub fn describe(&self, scope: &PyScope) -> (String, PyScope) {
        let name = if self.path.is_empty() { &self.module } else { &self.path };
        scope.describe(self.object_type, name, Some(&self.module))
    }
}
