//! Finds the object that a reference which does not resolve is most likely meant for.

use crate::dialect::Namespace;
use crate::names::definition::Definition;
use crate::names::suggestion::is_near_miss;
use crate::python::domain::{PyObjectType, last_part};
use crate::python::standard_library::is_standard_module;

use super::ObjectReference;

/// A better target for a reference.
pub struct ObjectSuggestion<'r> {
    /// All that is to stand in place of the target.
    pub target: String,
    /// `None` for an object of another project.
    pub definition: Option<&'r Definition>,
    /// Whether it is so close that the target is a slip even if it could be meant as it stands.
    pub is_near_miss: bool,
}

impl<'r> ObjectReference<'r> {
    /// The object of this project whose name is nearest.
    pub fn nearest(&self) -> Option<ObjectSuggestion<'r>> {
        match self.namespace() {
            _ if self.reference.external.is_some() => None,
            None | Some(Namespace::Python) => self.nearest_python(),
            Some(Namespace::ProgramOption) => self.nearest_option(),
            Some(namespace @ (Namespace::C | Namespace::JavaScript)) => {
                let sought = self.sought(namespace).key;
                let near = self.scope.nearest(namespace, &sought);
                near.map(|near| self.replacing(&sought, &near.text, Some(near)))
            }
            Some(namespace) => {
                let near = self.scope.nearest(namespace, self.name);
                near.map(|near| self.replacing(self.name, &near.text, Some(near)))
            }
        }
    }

    /// The object of another project whose name is nearest.
    pub fn nearest_foreign(&self) -> Option<ObjectSuggestion<'r>> {
        let near = self.query(self.name, |query| self.scope.inventories().nearest(query))?;
        Some(self.replacing(self.name, &near, None))
    }

    /// The one Python object whose name is the target after that of a module.
    pub fn with_module(&self) -> Option<ObjectSuggestion<'r>> {
        let is_member = |owner: &str| {
            self.python_object(owner).is_some_and(|it| it.object_type != Some(PyObjectType::Module))
        };
        let is_in_module = |found: &&Definition| {
            let owner = found.name.key.strip_suffix(self.name).and_then(|it| it.strip_suffix('.'));
            owner.is_some_and(|owner| !is_member(owner)) && self.has_type_of(found)
        };
        let all: Vec<_> = self.ending_in(self.name).filter(is_in_module).collect();
        let shortest = *all.iter().min_by_key(|found| found.name.key.len())?;
        // A class is also known by the longer name of the module that defines it.
        let is_same = |other: &&Definition| {
            other.name == shortest.name
                || other.span == shortest.span && other.document.name == shortest.document.name
        };
        let is_foreign = self.reference.external.is_some()
            || self.name.split_once('.').is_some_and(|(first, _)| is_standard_module(first));
        if !self.is_python() || is_foreign || !all.iter().all(is_same) {
            return None;
        }
        // Each form keeps the text that is shown.
        let written = &self.reference.target;
        let target = if self.reference.has_title {
            shortest.text.clone()
        } else if self.name.contains('.') && !written.starts_with('~') {
            format!(".{written}")
        } else {
            format!("~{}", written.trim_start_matches('~').replacen(self.name, &shortest.text, 1))
        };
        Some(ObjectSuggestion { target, definition: Some(shortest), is_near_miss: false })
    }

    /// An object that the reference would find if its last part, or else any part, were respelt.
    fn nearest_python(&self) -> Option<ObjectSuggestion<'r>> {
        let (last, candidates) = (last_part(self.name), self.candidates());
        let owner = &self.name[..self.name.len() - last.len()];
        let would_resolve = |found: &Definition| {
            let key = &found.name.key;
            let found_owner = &key[..key.len() - last_part(key).len()];
            match found_owner.strip_suffix(owner).filter(|_| self.is_suffix) {
                Some(before) => before.is_empty() || before.ends_with('.'),
                None => candidates.iter().any(|it| it.strip_suffix(last) == Some(found_owner)),
            }
        };
        let is_wanted = |found: &Definition| would_resolve(found) && self.has_type_of(found);
        if let Some(near) = self.scope.nearest_last_part(last, is_wanted) {
            return Some(self.replacing(last, last_part(&near.text), Some(near)));
        }
        let near = self.scope.nearest(Namespace::Python, self.name)?;
        let suggestion = self.replacing(self.name, &near.text, Some(near));
        (last_part(&near.text) == last).then_some(suggestion)
    }

    /// An option of the same program.
    fn nearest_option(&self) -> Option<ObjectSuggestion<'r>> {
        let name = self.option_names().pop()?;
        let near = self.scope.nearest(Namespace::ProgramOption, &name)?;
        let [(program, option), (near_program, near_option)] =
            [&name, &near.text].map(|name| name.split_once(' ').unwrap_or(("", name)));
        (program == near_program).then(|| self.replacing(option, near_option, Some(near)))
    }

    /// The target with `near` in place of the last `part`.
    fn replacing(
        &self,
        part: &str,
        near: &str,
        definition: Option<&'r Definition>,
    ) -> ObjectSuggestion<'r> {
        let (before, after) = self.reference.target.rsplit_once(part).unwrap_or_default();
        ObjectSuggestion {
            target: [before, near, after].concat(),
            definition,
            is_near_miss: is_near_miss(part, near),
        }
    }
}
