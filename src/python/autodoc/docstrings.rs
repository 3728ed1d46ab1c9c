//! Which docstrings an object has, and which of them its description shows.

use std::sync::Arc;

use crate::python::domain::{PyObjectType, is_class_name, last_part};
use crate::python::importer::{ClassObject, PyObject};
use crate::python::module::{DocstringSource, Module};
use crate::python::standard_library::is_standard_module;

use super::{Autodoc, AutodocOptions, ClassContent, ShownDocstring, Subject};

impl ShownDocstring {
    fn new(module: &Arc<Module>, docstring: Option<&DocstringSource>) -> Option<Self> {
        Some(match docstring? {
            DocstringSource::Computed => Self::Unseen,
            written => Self::Written(Arc::clone(module), written.clone()),
        })
    }

    /// The text as it is written in the file.
    pub(super) fn written(&self) -> Option<&str> {
        match self {
            Self::Written(module, docstring) => docstring.written(module.file.text()),
            Self::Unseen | Self::NotAtHand => None,
        }
    }
}

impl Autodoc<'_> {
    /// The docstrings in the subject's description. That of a class may have two.
    pub(super) fn shown_docstrings(
        &self,
        subject: &Subject,
        options: &AutodocOptions,
    ) -> Vec<ShownDocstring> {
        // The comment on an alias of a class is sought in the module that the directive names.
        let may_be_class_alias = subject.is_class_alias()
            || matches!(&subject.object, PyObject::External(name) if is_class_name(last_part(name)));
        let is_within_reach = |comment: &ShownDocstring| match comment {
            ShownDocstring::Written(module, _) if module.name == subject.target.module => true,
            _ => !may_be_class_alias,
        };
        if let Some(comment) = self.attribute_docstring(subject).filter(is_within_reach) {
            return vec![comment];
        }
        match (&subject.object, subject.object_type) {
            _ if subject.is_class_alias() => Vec::new(),
            (PyObject::Class(class), Some(PyObjectType::Class)) => {
                let own = own_docstring(&subject.object);
                let constructor = || {
                    let mut names = ["__init__", "__new__"].into_iter();
                    names.find_map(|name| self.method_docstring(class, name))
                };
                match options.class_content {
                    ClassContent::Class => Vec::from_iter(own),
                    ClassContent::Constructor => Vec::from_iter(constructor().or(own)),
                    ClassContent::Both => own.into_iter().chain(constructor()).collect(),
                }
            }
            (PyObject::Class(_), _) => Vec::new(),
            // The docstring of a variable's value is at most that of its type.
            (PyObject::Unknown, None | Some(PyObjectType::Attribute | PyObjectType::Data)) => {
                Vec::new()
            }
            _ => Vec::from_iter(self.object_docstring(subject)),
        }
    }

    /// The `#:` comment or the string that documents the assignment of the subject.
    pub(super) fn attribute_docstring(&self, subject: &Subject) -> Option<ShownDocstring> {
        match subject.owner.as_ref()? {
            PyObject::Module(module) => {
                ShownDocstring::new(module, module.symbols.get(subject.name())?.docstring.as_ref())
            }
            PyObject::Class(class) => {
                let is_attribute =
                    matches!(subject.object_type, None | Some(PyObjectType::Attribute));
                let ancestry = self.importer.ancestry(class);
                let mut symbols = ancestry.symbols(subject.name());
                symbols.find_map(|(owner, symbol)| {
                    let docstring = symbol.docstring.as_ref();
                    ShownDocstring::new(
                        &owner.module,
                        docstring.filter(|_| is_attribute || owner == class),
                    )
                })
            }
            _ => None,
        }
    }

    /// The subject's `__doc__`, which a method may inherit.
    pub(super) fn object_docstring(&self, subject: &Subject) -> Option<ShownDocstring> {
        match (&subject.object, &subject.owner) {
            (PyObject::Function(..), Some(PyObject::Class(class))) => {
                self.method_docstring(class, subject.name())
            }
            (object, _) => own_docstring(object),
        }
    }

    fn method_docstring(&self, class: &ClassObject, name: &str) -> Option<ShownDocstring> {
        let ancestry = self.importer.ancestry(class);
        let mut methods =
            ancestry.classes.iter().filter_map(|it| self.importer.own_value(it, name));
        if self.settings.ignores_inherited_docstrings {
            own_docstring(&methods.next()?)
        } else {
            methods.find_map(|method| own_docstring(&method))
        }
    }
}

fn own_docstring(object: &PyObject) -> Option<ShownDocstring> {
    match object {
        PyObject::Module(module) => ShownDocstring::new(module, module.docstring.as_ref()),
        PyObject::Class(class) => ShownDocstring::new(&class.module, class.docstring.as_ref()),
        PyObject::Function(module, function) => {
            ShownDocstring::new(module, function.docstring.as_ref())
        }
        PyObject::TypeAlias | PyObject::Variable => None,
        PyObject::External(name) if !name.split('.').take(1).any(is_standard_module) => {
            Some(ShownDocstring::NotAtHand)
        }
        PyObject::External(_) | PyObject::Unknown => Some(ShownDocstring::Unseen),
    }
}
