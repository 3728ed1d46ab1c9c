//! Which members of a module or a class autodoc describes.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::python::domain::{PyObjectType, is_class_name, join};
use crate::python::importer::{Ancestry, ClassObject, PyObject, is_special};
use crate::python::module::{BoundValue, Execution, Function, Module, Symbol, is_plain_decorator};
use crate::source::limits;

use super::{Autodoc, AutodocOptions, AutodocTarget, Likelihood, ShownDocstring, Subject};

/// The members of one object.
#[derive(Default)]
pub(super) struct Members {
    pub chosen: Vec<Subject>,
    /// The names that the options list and that are certainly not there.
    pub missing: Vec<String>,
    /// Whether there may be more than the source shows.
    pub is_open: bool,
}

/// The names that may be described, each with how likely autodoc is to consider it.
#[derive(Default)]
pub(super) struct MemberNames {
    pub names: Vec<(String, Likelihood)>,
    /// Whether there may be more than the source shows.
    pub is_open: bool,
}

impl Autodoc<'_> {
    /// The members of `owner` that the options choose.
    pub(super) fn members(&self, owner: &Subject, options: &AutodocOptions) -> Members {
        if !owner.has_members() {
            return Members::default();
        }
        let MemberNames { names, mut is_open } = if options.wants_all_members() {
            self.member_names(owner, options)
        } else {
            self.listed_names(owner, options)
        };
        let mut members = Members::default();
        for (name, likelihood) in names {
            if !self.importer.step() {
                is_open = true;
                break;
            }
            match self.member(owner, &name, likelihood) {
                Some(member) => members.chosen.extend(self.choose(member, options)),
                None if options.members.names().contains(&name) && !options.wants_all_members() => {
                    members.missing.push(name);
                }
                None => {}
            }
        }
        Members { is_open, ..members }
    }

    /// The names that the options list. A default that could not be read may add any other.
    fn listed_names(&self, owner: &Subject, options: &AutodocOptions) -> MemberNames {
        let listed: BTreeSet<&String> = options.named_members().collect();
        let mut all = MemberNames::default();
        if self.settings.has_unknown_defaults {
            all = self.member_names(owner, options);
            all.names.retain(|(name, _)| !listed.contains(name));
            all.names.iter_mut().for_each(|(_, likelihood)| *likelihood = Likelihood::Possible);
        }
        all.names.extend(listed.into_iter().map(|name| (name.clone(), Likelihood::Certain)));
        all
    }

    /// All names that `:members:` without a list would consider.
    pub(super) fn member_names(&self, owner: &Subject, options: &AutodocOptions) -> MemberNames {
        let is_too_deep = owner.target.path.matches('.').count() >= limits::NESTED_CLASSES;
        match &owner.object {
            PyObject::Module(module) => self.module_names(module, options),
            PyObject::Class(class) if !is_too_deep => self.class_names(class, options),
            PyObject::External(_) | PyObject::Unknown
                if owner.object_type.is_none() && !is_class_name(owner.name()) =>
            {
                MemberNames::default()
            }
            PyObject::Class(_) | PyObject::External(_) | PyObject::Unknown => {
                MemberNames { names: Vec::new(), is_open: true }
            }
            _ => MemberNames::default(),
        }
    }

    fn module_names(&self, module: &Arc<Module>, options: &AutodocOptions) -> MemberNames {
        let exports = module.exports.as_ref().filter(|_| !options.ignores_module_all);
        let listed: BTreeSet<&String> = exports.iter().flat_map(|it| &it.names).collect();
        let mut names: Vec<_> =
            listed.iter().map(|&it| (it.clone(), Likelihood::Certain)).collect();
        if exports.is_some_and(|exports| !exports.is_partial) {
            return MemberNames { names, is_open: false };
        }
        // Only a package is taken to show imports as its own, so other imports are not followed.
        let may_show_imports = exports.is_some()
            || options.has_imported_members
            || module.adopts_imports
            || module.symbols.is_dynamic;
        let (all, is_open) = if may_show_imports || module.is_package {
            self.importer.names_in(module)
        } else {
            let own = module.symbols.by_name.iter().filter(|(_, symbol)| !is_plain_import(symbol));
            (own.map(|(name, _)| name.to_string()).collect(), false)
        };
        for name in all.into_iter().filter(|name| !listed.contains(name)) {
            let likelihood = match self.is_defined_in(module, &name) {
                _ if exports.is_some() => Some(Likelihood::Possible),
                _ if options.has_imported_members => Some(Likelihood::Certain),
                None if may_show_imports => Some(Likelihood::Possible),
                likelihood => likelihood,
            };
            names.extend(likelihood.map(|likelihood| (name, likelihood)));
        }
        MemberNames { names, is_open }
    }

    /// How likely the `__module__` of a name's value is to be `module`.
    pub(super) fn is_defined_in(&self, module: &Arc<Module>, name: &str) -> Option<Likelihood> {
        let symbol = module.symbols.get(name);
        if symbol.is_some_and(|symbol| symbol.docstring.is_some()) {
            return Some(Likelihood::Certain);
        }
        let (home, may_be_moved) =
            match self.importer.attribute(&PyObject::Module(Arc::clone(module)), name)? {
                PyObject::Class(class) => {
                    if class.declared_module.is_some() {
                        return (class.module_name() == module.name).then_some(Likelihood::Certain);
                    }
                    let may_be_moved =
                        class.symbols.binds("__module__") || !class.decorators.is_empty();
                    (class.module, may_be_moved)
                }
                PyObject::Function(home, function) => (home, !function.decorators.is_empty()),
                PyObject::Module(_) | PyObject::External(_) => return None,
                PyObject::Unknown if symbol.is_none_or(is_plain_import) => {
                    return Some(Likelihood::Possible);
                }
                _ => return Some(Likelihood::Certain),
            };
        if home.name == module.name {
            return Some(Likelihood::Certain);
        }
        let is_below = home.name.strip_prefix(&module.name).is_some_and(|it| it.starts_with('.'));
        (is_below && (may_be_moved || home.adopts_imports)).then_some(Likelihood::Possible)
    }

    fn class_names(&self, class: &ClassObject, options: &AutodocOptions) -> MemberNames {
        let ancestry = self.importer.ancestry(class);
        let (owners, left_out) = match &options.inherited_members {
            Some(left_out) => (&ancestry.classes[..], &left_out[..]),
            None => (&ancestry.classes[..1], &[][..]),
        };
        let is_left_out = |name: &str| left_out.iter().any(|it| it == name);
        let (mut names, mut seen, mut likelihood) =
            (Vec::new(), BTreeSet::new(), Likelihood::Certain);
        for owner in owners {
            // Versions of Sphinx differ on the bases of a class that is left out.
            if owner != class && is_left_out(owner.name()) {
                likelihood = Likelihood::Possible;
            }
            for (name, symbol) in &owner.symbols.by_name {
                // The comments of a class that claims another module are not found.
                let is_found = owner.declared_module.is_none() || symbol.docstring.is_none();
                let likelihood = if is_found { likelihood } else { Likelihood::Possible };
                // Some versions of Sphinx take an annotated attribute of instances for a member.
                let is_sure = ancestry.symbols(name).any(|(_, symbol)| is_member(symbol));
                let likelihood = if is_sure { likelihood } else { Likelihood::Possible };
                // A variable that is declared here, and has its value from a base, is inherited.
                let is_inherited = symbol.bindings.is_empty()
                    && ancestry.symbols(name).any(|(_, symbol)| !symbol.bindings.is_empty())
                    || is_sure && !is_member(symbol);
                if (!is_inherited || options.inherited_members.is_some()) && seen.insert(name) {
                    names.push((name.to_string(), likelihood));
                }
            }
        }
        // A class without `__slots__` passes for the owner of its base's.
        let slots = ancestry.classes.iter().find_map(|owner| owner.slots.as_ref());
        let slots = slots.into_iter().flatten().filter(|name| seen.insert(name));
        names.extend(slots.map(|name| (name.to_string(), Likelihood::Likely)));
        let implicit = options.special_members.names().iter().filter(|it| !class.symbols.binds(it));
        names.extend(implicit.map(|name| (name.clone(), Likelihood::Possible)));
        let has_unseen_base = (ancestry.external.iter())
            .any(|base| !is_left_out(base.rsplit('.').next().unwrap_or_default()));
        let is_open = options.inherited_members.is_some() && has_unseen_base
            || ancestry.classes.iter().any(|owner| self.importer.is_dynamic(owner));
        MemberNames { names, is_open }
    }

    /// The attribute `name` of `owner`, unless it is certainly not there.
    pub(super) fn member(
        &self,
        owner: &Subject,
        name: &str,
        likelihood: Likelihood,
    ) -> Option<Subject> {
        let object = self.importer.attribute(&owner.object, name)?;
        let object_type = self.object_type(&object, Some(&owner.object));
        let symbol = match &owner.object {
            PyObject::Module(module) => module.symbols.get(name),
            PyObject::Class(class) => class.symbols.get(name),
            _ => None,
        };
        let bound = match symbol.map_or(&[][..], |symbol| symbol.bindings_at(u32::MAX)) {
            [only] if only.execution != Execution::Always => Likelihood::Likely,
            [] | [_] => Likelihood::Certain,
            _ => Likelihood::Likely,
        };
        let target = AutodocTarget {
            object_type: object_type.unwrap_or(PyObjectType::Attribute),
            module: owner.target.module.clone(),
            path: join(&[&owner.target.path, name]),
        };
        let likelihood = likelihood.min(owner.likelihood).min(bound);
        Some(Subject { target, object, object_type, owner: Some(owner.object.clone()), likelihood })
    }

    /// What autodoc takes an attribute of `owner` for, if the source tells.
    pub(super) fn object_type(
        &self,
        object: &PyObject,
        owner: Option<&PyObject>,
    ) -> Option<PyObjectType> {
        let is_in_class = matches!(owner, Some(PyObject::Class(_)));
        Some(match object {
            PyObject::Module(_) if !is_in_class => PyObjectType::Module,
            PyObject::Class(_) => PyObjectType::Class,
            PyObject::Function(_, function) if is_in_class && is_property(function) => {
                PyObjectType::Property
            }
            PyObject::Function(..) if is_in_class => PyObjectType::Method,
            PyObject::Function(..) => PyObjectType::Function,
            PyObject::External(_) | PyObject::Unknown => return None,
            _ if is_in_class => PyObjectType::Attribute,
            PyObject::TypeAlias => PyObjectType::TypeAlias,
            _ => PyObjectType::Data,
        })
    }

    /// The member, if the options let it through.
    fn choose(&self, member: Subject, options: &AutodocOptions) -> Option<Subject> {
        let is_unsure = self.settings.has_member_hook || self.settings.has_unknown_defaults;
        let chosen = match self.passes(&member, options) {
            Some(likelihood) if is_unsure => likelihood.min(Likelihood::Likely),
            None if is_unsure => Likelihood::Possible,
            likelihood => likelihood?,
        };
        let is_module = member.object_type == Some(PyObjectType::Module);
        (!is_module).then(|| Subject { likelihood: member.likelihood.min(chosen), ..member })
    }

    fn passes(&self, member: &Subject, options: &AutodocOptions) -> Option<Likelihood> {
        let (name, comment) = (member.name(), self.attribute_docstring(member));
        let docstring = comment.clone().or_else(|| self.object_docstring(member));
        let text = docstring.as_ref().and_then(ShownDocstring::written).unwrap_or_default();
        let is_private = text.contains(":meta private:")
            || name.starts_with('_') && !text.contains(":meta public:");
        let is_wanted = match name {
            _ if options.excluded_members.iter().any(|excluded| excluded == name) => false,
            _ if !options.wants_all_members() => true,
            _ if is_special(name) => options.special_members.contains(name),
            _ => !is_private || options.private_members.contains(name),
        };
        if !is_wanted {
            let is_added = self.settings.adds_special_members && is_special(name);
            return (is_added && docstring.is_some()).then_some(Likelihood::Possible);
        }
        let documented = match docstring {
            _ if options.has_undocumented_members => Likelihood::Certain,
            Some(ShownDocstring::Written(..)) if !text.trim().is_empty() => Likelihood::Certain,
            Some(_) => Likelihood::Possible,
            None => self.has_implicit_docstring(member)?,
        };
        // Of a module's other attributes, only functions, classes and type aliases are described.
        let describable = match (&member.owner, &member.object) {
            (Some(PyObject::Class(_)), _) => Likelihood::Certain,
            _ if comment.is_some() => Likelihood::Certain,
            (Some(PyObject::Module(module)), PyObject::Variable) => {
                (!module.symbols.binds(name)).then_some(Likelihood::Likely)?
            }
            (_, PyObject::Function(module, function)) => self.stays_function(module, function),
            (_, PyObject::External(_) | PyObject::Unknown) => Likelihood::Possible,
            _ => Likelihood::Certain,
        };
        Some(documented.min(describable))
    }

    /// How likely a member without a docstring in the source is to have one when it runs.
    fn has_implicit_docstring(&self, member: &Subject) -> Option<Likelihood> {
        let inherits = !self.settings.ignores_inherited_docstrings;
        match (&member.object, &member.owner) {
            (PyObject::Class(class), _) => {
                let Ancestry { classes, external } = &*self.importer.ancestry(class);
                let is_inherited = inherits && classes.iter().any(|it| it.docstring.is_some());
                (is_inherited || !external.is_empty() || !class.decorators.is_empty())
                    .then_some(Likelihood::Likely)
            }
            (PyObject::Function(_, function), _) if function.has_unknown_decorator() => {
                Some(Likelihood::Possible)
            }
            (object, Some(PyObject::Class(class))) => {
                let Ancestry { classes, external } = &*self.importer.ancestry(class);
                let name = member.name();
                let is_inherited = matches!(object, PyObject::Function(..))
                    && (!external.is_empty() || is_special(name))
                    || classes[1..]
                        .iter()
                        .any(|base| base.symbols.get(name).is_some_and(is_member));
                let is_field = external.iter().any(|base| base.ends_with(".NamedTuple"));
                (inherits && is_inherited || is_field).then_some(Likelihood::Possible)
            }
            (PyObject::TypeAlias, _) => Some(Likelihood::Possible),
            _ => None,
        }
    }

    /// How likely a function's decorators are to give back a function.
    fn stays_function(&self, module: &Arc<Module>, function: &Function) -> Likelihood {
        let each = function.decorators.iter().map(|name| match name {
            _ if is_plain_decorator(name) => Likelihood::Certain,
            _ => match self.importer.decorator(module, name.as_deref()) {
                PyObject::Function(..) => Likelihood::Likely,
                _ => Likelihood::Possible,
            },
        });
        each.min().unwrap_or(Likelihood::Certain)
    }
}

/// Whether a class's symbol is more than an undocumented attribute of its instances.
fn is_member(symbol: &Symbol) -> bool {
    !symbol.bindings.is_empty() || symbol.is_annotated || symbol.docstring.is_some()
}

fn is_plain_import(symbol: &Symbol) -> bool {
    let mut values = symbol.bindings.iter().map(|binding| &binding.value);
    !symbol.bindings.is_empty()
        && values.all(|value| matches!(value, BoundValue::Module(_) | BoundValue::Import { .. }))
}

fn is_property(function: &Function) -> bool {
    let mut names = function.decorators.iter().flatten();
    names.any(|name| name.to_ascii_lowercase().ends_with("property"))
}
