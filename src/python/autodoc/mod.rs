//! An `auto*` directive goes in. The objects that autodoc would describe for it come out, each with
//! the docstrings that it would show.

mod docstrings;
mod members;
mod options;
mod settings;
mod stubs;
mod target;
mod template;

use std::sync::Arc;

use super::domain::{PyObjectType, PyScope, join};
use super::importer::{Importer, PyObject};
use super::module::{DocstringSource, Module};

use options::{AutodocOptions, ClassContent};

pub use options::OptionValues;
pub use settings::{AutodocSettings, AutosummarySettings, SectionReader, SectionSettings};
pub use stubs::Autosummary;
pub use target::AutodocTarget;

/// How sure it is that the build does something.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Likelihood {
    /// It cannot be ruled out.
    Possible,
    /// It happens unless code that was not followed prevents it.
    Likely,
    Certain,
}

/// An object that autodoc describes.
pub struct ObjectDescription {
    /// The full dotted name.
    pub name: String,
    /// `None` if only running the code would tell.
    pub object_type: Option<PyObjectType>,
    /// Where a class is defined, if that is under another name. References may use either.
    pub canonical_name: Option<String>,
    pub likelihood: Likelihood,
    /// Whether references can lead to it.
    pub is_indexed: bool,
    /// How likely it is that members of it are described that the source does not show.
    pub unseen_members: Option<Likelihood>,
    /// The scope in which its docstrings are read.
    pub scope: PyScope,
    pub docstrings: Vec<ShownDocstring>,
    /// Whether a hook or a decorator may change the text of those.
    pub may_be_rewritten: bool,
}

/// A docstring that a page shows.
#[derive(Clone)]
pub enum ShownDocstring {
    /// It is written in that module, and is not [`DocstringSource::Computed`].
    Written(Arc<Module>, DocstringSource),
    /// Code makes it, or it is the standard library's.
    Unseen,
    /// It is in another package that is not at hand.
    NotAtHand,
}

/// What one directive comes to.
#[derive(Default)]
pub struct Expansion {
    pub descriptions: Vec<ObjectDescription>,
    /// The full names that the directive asks for and that are not in the code, each with how
    /// likely the build is to miss it too.
    pub missing: Vec<(String, Likelihood)>,
}

/// Works out what directives describe.
pub struct Autodoc<'a> {
    pub importer: &'a Importer<'a>,
    pub settings: &'a AutodocSettings,
}

/// An object on its way to being described.
#[derive(Clone)]
struct Subject {
    target: AutodocTarget,
    object: PyObject,
    object_type: Option<PyObjectType>,
    /// The module or class that it is an attribute of.
    owner: Option<PyObject>,
    likelihood: Likelihood,
}

impl Autodoc<'_> {
    /// What the directive for `target` describes when it stands in `scope`.
    pub fn expand(
        &self,
        target: &AutodocTarget,
        options: &OptionValues,
        scope: &PyScope,
    ) -> Expansion {
        let mut expansion = Expansion::default();
        match self.subject(target) {
            Some(subject) => self.describe(&subject, &self.options(options), scope, &mut expansion),
            None if self.importer.find(&target.module).is_some() => {
                expansion.missing.push((target.full_name(), Likelihood::Certain));
            }
            None => expansion.missing.push((target.full_name(), self.absence(&target.module))),
        }
        expansion
    }

    /// How likely the build is to miss a name that may be that of a module. It may generate or
    /// compile a submodule of a package.
    fn absence(&self, name: &str) -> Likelihood {
        let (module, path) = self.importer.split(name);
        let first = path.split('.').next().unwrap_or_default();
        let may_be_submodule = self.importer.load(module).is_some_and(|it| it.is_package)
            && !first.starts_with(char::is_uppercase)
            && self.importer.find(&join(&[module, first])).is_none();
        if may_be_submodule { Likelihood::Likely } else { Likelihood::Certain }
    }

    fn options(&self, written: &OptionValues) -> AutodocOptions {
        AutodocOptions::new(written, &self.settings.default_options, self.settings.class_content)
    }

    fn subject(&self, target: &AutodocTarget) -> Option<Subject> {
        let mut object = self.importer.find(&target.module)?;
        let mut owner = None;
        for name in target.path.split_terminator('.') {
            let attribute = self.importer.attribute(&object, name)?;
            owner = Some(std::mem::replace(&mut object, attribute));
        }
        let (target, object_type) = (target.clone(), Some(target.object_type));
        Some(Subject { target, object, object_type, owner, likelihood: Likelihood::Certain })
    }

    fn describe(
        &self,
        subject: &Subject,
        options: &AutodocOptions,
        scope: &PyScope,
        expansion: &mut Expansion,
    ) {
        // An alias of a class is described as an attribute, so it opens no scope of its own.
        let object_type = if subject.is_class_alias() {
            PyObjectType::Attribute
        } else {
            subject.target.object_type
        };
        let (name, scope) = AutodocTarget { object_type, ..subject.target.clone() }.describe(scope);
        let canonical_name = match &subject.object {
            PyObject::Class(class) if subject.has_members() => {
                Some(join(&[class.module_name(), &class.qualified_name])).filter(|it| *it != name)
            }
            _ => None,
        };
        let members = self.members(subject, options);
        let missing = members.missing.iter().map(|member| join(&[&name, member]));
        expansion.missing.extend(missing.map(|name| (name, Likelihood::Certain)));
        let is_decorated = subject.has_unknown_decorator();
        // A decorator may make anything of a function.
        let is_type_known = !subject.is_class_alias() && (!is_decorated || subject.is_class());
        expansion.descriptions.push(ObjectDescription {
            name,
            object_type: subject.object_type.filter(|_| is_type_known),
            canonical_name,
            likelihood: subject.likelihood,
            is_indexed: !options.is_unindexed,
            unseen_members: members.is_open.then(|| self.unseen_members(subject, options)),
            scope: scope.clone(),
            docstrings: self.shown_docstrings(subject, options),
            may_be_rewritten: is_decorated || self.settings.has_docstring_hook,
        });
        // A class that is described as a member has all its own members described.
        let options = AutodocOptions { members: options::MemberList::All, ..options.clone() };
        for member in &members.chosen {
            self.describe(member, &options, &scope, expansion);
        }
    }

    /// Source that is not at hand is likely to have members. Reflection only may add some.
    fn unseen_members(&self, subject: &Subject, options: &AutodocOptions) -> Likelihood {
        let has_source = match &subject.object {
            PyObject::Module(module) => {
                module.docstring != Some(DocstringSource::Computed)
                    && module.star_imports.is_empty()
            }
            PyObject::Class(class) => {
                options.inherited_members.is_none()
                    || self.importer.ancestry(class).external.is_empty()
            }
            _ => subject.likelihood == Likelihood::Possible,
        };
        if has_source { Likelihood::Possible } else { Likelihood::Likely }
    }
}

impl Subject {
    /// The last part of its name.
    fn name(&self) -> &str {
        self.target.path.rsplit('.').next().unwrap_or_default()
    }

    /// Whether it is a class under another name than its own, which is described as an alias.
    fn is_class_alias(&self) -> bool {
        matches!(&self.object, PyObject::Class(class) if class.name() != self.name())
    }

    fn is_class(&self) -> bool {
        matches!(self.object, PyObject::Class(_))
    }

    fn has_unknown_decorator(&self) -> bool {
        match &self.object {
            PyObject::Function(_, function) => function.has_unknown_decorator(),
            PyObject::Class(class) => class.has_unknown_decorator(),
            _ => false,
        }
    }

    fn has_members(&self) -> bool {
        matches!(self.object_type, None | Some(PyObjectType::Module | PyObjectType::Class))
            && !self.is_class_alias()
    }
}

#[cfg(test)]
mod tests;
