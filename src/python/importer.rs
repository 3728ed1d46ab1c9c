//! Finds the object behind a dotted name as an import would, reading only the modules on the way.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::source::limits;

use super::module::{Binding, BoundValue, Class, Execution, Function, Module, Symbol};

/// The offset at which all statements of a module have run.
const END: u32 = u32::MAX;

/// Base classes that add no public name to a class.
const EMPTY_BASES: &[&str] = &[
    "abc.ABC",
    "builtins.object",
    "typing.Generic",
    "typing.Protocol",
    "typing_extensions.Generic",
    "typing_extensions.Protocol",
];

/// Gives the module of an absolute name, or `None` if it is not on the search path.
pub type ModuleLoader<'l> = dyn Fn(&str) -> Option<Arc<Module>> + 'l;

/// What a name stands for.
#[derive(Clone)]
pub enum PyObject {
    Module(Arc<Module>),
    Class(ClassObject),
    /// A function, with the module that defines it.
    Function(Arc<Module>, Arc<Function>),
    /// The value of a `type` statement.
    TypeAlias,
    /// A literal, or a variable that is only declared.
    Variable,
    /// Something in a module that is not at hand, by its absolute name.
    External(String),
    /// Something that only running the code would tell. It may not even be there.
    Unknown,
}

/// A class, with the module that defines it.
#[derive(Clone)]
pub struct ClassObject {
    pub module: Arc<Module>,
    index: usize,
}

/// A class and all that it inherits from.
#[derive(Default)]
pub struct Ancestry {
    /// The classes whose source is at hand, in method resolution order.
    pub classes: Vec<ClassObject>,
    /// The absolute names of the other bases. A base that code computes has an empty name.
    pub external: BTreeSet<String>,
}

/// Looks up names for one task on one thread. Past its limits, every answer is `Unknown`.
pub struct Importer<'l> {
    loader: &'l ModuleLoader<'l>,
    /// The modules, with their submodules, that the build replaces by mocks.
    mocked: &'l [String],
    /// The names being looked up, each with its module: meeting one again is a circular import.
    pending: RefCell<Vec<(*const Module, String)>>,
    depth: Cell<usize>,
    steps: Cell<usize>,
    /// By the name of the module and the index of the class.
    ancestries: RefCell<FxHashMap<(String, usize), Rc<Ancestry>>>,
}

impl Deref for ClassObject {
    type Target = Class;

    fn deref(&self) -> &Class {
        &self.module.classes[self.index]
    }
}

impl ClassObject {
    /// As in `__module__`.
    pub fn module_name(&self) -> &str {
        self.declared_module.as_ref().unwrap_or(&self.module.name)
    }
}

impl PartialEq for ClassObject {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && self.module.name == other.module.name
    }
}

impl<'l> Importer<'l> {
    pub fn new(loader: &'l ModuleLoader<'l>, mocked: &'l [String]) -> Self {
        let (pending, depth, steps, ancestries) = Default::default();
        Self { loader, mocked, pending, depth, steps, ancestries }
    }

    /// The object with an absolute dotted name, or `None` if it is certainly not there.
    pub fn find(&self, name: &str) -> Option<PyObject> {
        let (module, path) = self.split(name);
        self.follow(self.import(module), path)
    }

    /// The longest start of `name` that is a module, or else its first part, and the rest.
    pub fn split<'n>(&self, name: &'n str) -> (&'n str, &'n str) {
        let ends = name.match_indices('.').map(|(dot, _)| dot).chain([name.len()]);
        let end = ends.take_while(|&end| self.load(&name[..end]).is_some()).last();
        let end = end.or(name.find('.')).unwrap_or(name.len());
        (&name[..end], name.get(end + 1..).unwrap_or_default())
    }

    /// The object at a dotted `path` below `owner`, or `None` if it is certainly not there.
    pub fn follow(&self, owner: PyObject, path: &str) -> Option<PyObject> {
        path.split_terminator('.').try_fold(owner, |owner, name| self.attribute(&owner, name))
    }

    /// `getattr(owner, name)`, which here also finds declared variables and submodules.
    pub fn attribute(&self, owner: &PyObject, name: &str) -> Option<PyObject> {
        let found = match owner {
            PyObject::Module(module) => self.module_attribute(module, name),
            PyObject::Class(class) => self.class_attribute(class, name),
            PyObject::External(owner) => Some(PyObject::External(format!("{owner}.{name}"))),
            _ => Some(PyObject::Unknown),
        };
        found.or_else(|| {
            (is_special(name) || self.may_be_patched(owner, name)).then_some(PyObject::Unknown)
        })
    }

    /// Whether the module of `owner`, or a package above that, sets an attribute of that name.
    fn may_be_patched(&self, owner: &PyObject, name: &str) -> bool {
        let (PyObject::Module(module) | PyObject::Class(ClassObject { module, .. })) = owner else {
            return false;
        };
        let ends = module.name.match_indices('.').map(|(dot, _)| dot).chain([module.name.len()]);
        ends.filter_map(|end| self.load(&module.name[..end]))
            .any(|it| it.patched_names.contains(name))
    }

    /// The module of an absolute name, if it is at hand and no mock.
    pub fn load(&self, name: &str) -> Option<Arc<Module>> {
        let is_below = |mock: &String| {
            name.strip_prefix(mock).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        if self.mocked.iter().any(is_below) { None } else { (self.loader)(name) }
    }

    /// Counts one step of work. Returns whether the limit still allows it.
    pub fn step(&self) -> bool {
        self.steps.set(self.steps.get() + 1);
        self.steps.get() <= limits::IMPORT_STEPS
    }

    /// Runs one level of a recursion, unless that is past the limits.
    fn nested<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        let depth = self.depth.replace(self.depth.get() + 1);
        let result = (self.step() && depth < limits::IMPORT_DEPTH).then(work);
        self.depth.set(depth);
        result
    }

    fn import(&self, name: &str) -> PyObject {
        self.load(name).map_or_else(|| PyObject::External(name.to_owned()), PyObject::Module)
    }

    fn module_attribute(&self, module: &Arc<Module>, name: &str) -> Option<PyObject> {
        let submodule = format!("{}.{name}", module.name);
        match self.global(module, name, END) {
            None | Some(PyObject::Unknown) if let Some(submodule) = self.load(&submodule) => {
                Some(PyObject::Module(submodule))
            }
            Some(object) => Some(object),
            // Another distribution may add to it.
            None if module.is_namespace => Some(PyObject::External(submodule)),
            None if module.symbols.get(name).is_some_and(|it| it.bindings.is_empty()) => {
                Some(PyObject::Variable)
            }
            None => {
                let is_open = module.symbols.is_dynamic || module.symbols.binds("__getattr__");
                (is_open || self.mocked.contains(&submodule)).then_some(PyObject::Unknown)
            }
        }
    }

    /// The value that a module's own statements before `offset` give to a name.
    fn global(&self, module: &Arc<Module>, name: &str, offset: u32) -> Option<PyObject> {
        match module.symbols.get(name).map(|symbol| symbol.bindings_at(offset)) {
            Some(bindings @ [_, ..]) => self.value_of(module, None, bindings),
            _ if module.star_imports.is_empty() => None,
            _ => self.unless_pending(module, name, || self.star_imported(module, name)),
        }
    }

    fn unless_pending(
        &self,
        module: &Arc<Module>,
        name: &str,
        look_up: impl FnOnce() -> Option<PyObject>,
    ) -> Option<PyObject> {
        let key = (Arc::as_ptr(module), name.to_owned());
        if self.pending.borrow().contains(&key) {
            return None;
        }
        self.pending.borrow_mut().push(key);
        let found = self.nested(look_up).unwrap_or(Some(PyObject::Unknown));
        self.pending.borrow_mut().pop();
        found
    }

    fn star_imported(&self, module: &Module, name: &str) -> Option<PyObject> {
        let mut may_be_there = false;
        for source in module.star_imports.iter().rev() {
            let Some(source) = self.load(source) else {
                may_be_there = true;
                continue;
            };
            let is_listed = source.exports.iter().flat_map(|it| &it.names).any(|it| it == name);
            let found = match &source.exports {
                _ if is_listed => self.module_attribute(&source, name).or(Some(PyObject::Unknown)),
                Some(exports) if !exports.is_partial => None,
                None if name.starts_with('_') => None,
                _ => (self.global(&source, name, END))
                    .or(source.symbols.is_dynamic.then_some(PyObject::Unknown)),
            };
            match found {
                Some(PyObject::Unknown) => may_be_there = true,
                Some(object) => return Some(object),
                None => {}
            }
        }
        may_be_there.then_some(PyObject::Unknown)
    }

    /// The names that `dir(module)` would list, and whether there may be more.
    pub fn names_in(&self, module: &Arc<Module>) -> (BTreeSet<String>, bool) {
        let mut names: BTreeSet<_> =
            module.symbols.by_name.keys().map(|it| it.to_string()).collect();
        let mut is_open = module.symbols.is_dynamic
            || module.symbols.binds("__dir__") && module.symbols.binds("__getattr__");
        let (mut sources, mut seen) = (module.star_imports.clone(), BTreeSet::new());
        while let Some(source) = sources.pop() {
            if !seen.insert(source.clone()) {
                continue;
            }
            let Some(source) = self.load(&source).filter(|_| self.step()) else {
                is_open = true;
                continue;
            };
            names.extend(source.exports.iter().flat_map(|exports| exports.names.clone()));
            if source.exports.as_ref().is_none_or(|exports| exports.is_partial) {
                let public = source.symbols.by_name.keys().filter(|name| !name.starts_with('_'));
                names.extend(public.map(|name| name.to_string()));
                sources.extend(source.star_imports.iter().cloned());
                is_open |= source.symbols.is_dynamic;
            }
        }
        (names, is_open)
    }

    fn class_attribute(&self, class: &ClassObject, name: &str) -> Option<PyObject> {
        let ancestry = self.ancestry(class);
        if let Some(value) = ancestry.classes.iter().find_map(|it| self.own_value(it, name)) {
            Some(value)
        } else if ancestry.symbols(name).next().is_some() {
            Some(PyObject::Variable)
        } else {
            let is_open = !ancestry.external.is_empty()
                || ancestry.classes.iter().any(|class| self.is_dynamic(class));
            is_open.then_some(PyObject::Unknown)
        }
    }

    /// The value that the body of a class gives to a name.
    pub fn own_value(&self, class: &ClassObject, name: &str) -> Option<PyObject> {
        self.value_of(&class.module, Some(class.index), class.symbols.get(name)?.bindings_at(END))
    }

    /// Of the values that a name may have, the first whose source is at hand.
    fn value_of(
        &self,
        module: &Arc<Module>,
        class: Option<usize>,
        bindings: &[Binding],
    ) -> Option<PyObject> {
        let mut fallback = None;
        let runs = |binding: &&Binding| binding.execution != Execution::Never;
        for binding in bindings.iter().filter(runs).chain(bindings.iter().filter(|it| !runs(it))) {
            match self.nested(|| self.evaluate(module, class, binding)) {
                Some(Some(
                    found @ (PyObject::Module(_) | PyObject::Class(_) | PyObject::Function(..)),
                )) => {
                    return Some(found);
                }
                Some(found) => fallback = fallback.or(found),
                None => return Some(PyObject::Unknown),
            }
        }
        fallback
    }

    fn evaluate(
        &self,
        module: &Arc<Module>,
        class: Option<usize>,
        binding: &Binding,
    ) -> Option<PyObject> {
        Some(match &binding.value {
            BoundValue::Module(name) => self.import(name),
            BoundValue::Import { module: source, name } => {
                let source = self.import(source);
                let key = format!("{name}@{}", binding.offset);
                // The code is taken to work, so a name that it imports is there.
                self.unless_pending(module, &key, || self.attribute(&source, name))
                    .unwrap_or(PyObject::Unknown)
            }
            &BoundValue::Class(index) => {
                PyObject::Class(ClassObject { module: Arc::clone(module), index })
            }
            BoundValue::Function(function) => {
                PyObject::Function(Arc::clone(module), Arc::clone(function))
            }
            BoundValue::Alias(name) => self.resolve(module, class, name, binding.offset),
            BoundValue::TypeAlias => PyObject::TypeAlias,
            BoundValue::Literal => PyObject::Variable,
            BoundValue::Computed => PyObject::Unknown,
            BoundValue::Deleted => return None,
        })
    }

    /// What a dotted name means in the statement at `offset`, in a class or at the top level.
    fn resolve(
        &self,
        module: &Arc<Module>,
        class: Option<usize>,
        name: &str,
        offset: u32,
    ) -> PyObject {
        let (first, path) = name.split_once('.').unwrap_or((name, ""));
        let local = class.and_then(|_| module.symbols_of(class).get(first));
        let found = (local.and_then(|it| self.value_of(module, class, it.bindings_at(offset))))
            .or_else(|| self.global(module, first, offset));
        let owner = match found {
            // A star import of an unknown module is not taken to hide the builtins.
            Some(PyObject::Unknown) if local.is_some() || module.symbols.binds(first) => {
                PyObject::Unknown
            }
            None | Some(PyObject::Unknown) => PyObject::External(format!("builtins.{first}")),
            Some(object) => object,
        };
        self.follow(owner, path).unwrap_or(PyObject::Unknown)
    }

    /// What a decorator that is written in `module` stands for.
    pub fn decorator(&self, module: &Arc<Module>, name: Option<&str>) -> PyObject {
        name.map_or(PyObject::Unknown, |name| self.resolve(module, None, name, END))
    }

    /// Whether a metaclass, a decorator or reflection may give the class further members.
    pub fn is_dynamic(&self, class: &ClassObject) -> bool {
        class.symbols.is_dynamic
            || class.metaclass.as_ref().is_some_and(|name| self.may_add_members(class, name))
            || class.has_unknown_decorator()
    }

    fn may_add_members(&self, class: &ClassObject, metaclass: &str) -> bool {
        let is_plain = |name: &String| matches!(name.as_str(), "abc.ABCMeta" | "builtins.type");
        match self.resolve(&class.module, class.outer, metaclass, class.offset) {
            PyObject::External(name) => !is_plain(&name),
            PyObject::Class(metaclass) => {
                let ancestry = self.ancestry(&metaclass);
                let hooks = ["__new__", "__init__", "__prepare__", "__getattr__"];
                !ancestry.external.iter().all(is_plain)
                    || hooks.iter().any(|hook| ancestry.symbols(hook).next().is_some())
            }
            _ => true,
        }
    }

    /// The class and its bases.
    pub fn ancestry(&self, class: &ClassObject) -> Rc<Ancestry> {
        let key = (class.module.name.clone(), class.index);
        if let Some(known) = self.ancestries.borrow().get(&key) {
            return Rc::clone(known);
        }
        // This stands while the bases are looked up, so a class that inherits from itself ends.
        let external = BTreeSet::from([String::new()]);
        let unknown = Rc::new(Ancestry { classes: vec![class.clone()], external });
        self.ancestries.borrow_mut().insert(key.clone(), Rc::clone(&unknown));
        let ancestry = self.nested(|| self.linearize(class)).map_or(unknown, Rc::new);
        self.ancestries.borrow_mut().insert(key, Rc::clone(&ancestry));
        ancestry
    }

    /// Keeps the last mention of each class in a depth-first walk, which is Python's order in all
    /// but contrived hierarchies.
    fn linearize(&self, class: &ClassObject) -> Ancestry {
        let mut ancestry = Ancestry { classes: vec![class.clone()], ..Ancestry::default() };
        for base in &class.bases {
            let resolve = |name| self.resolve(&class.module, class.outer, name, class.offset);
            match base.as_deref().map(resolve) {
                Some(PyObject::Class(base)) if self.step() => {
                    let inherited = self.ancestry(&base);
                    let further = inherited.classes.iter().filter(|it| *it != class && self.step());
                    let further: Vec<_> = further.cloned().collect();
                    ancestry.classes.retain(|earlier| !further.contains(earlier));
                    ancestry.classes.extend(further);
                    ancestry.external.extend(inherited.external.iter().cloned());
                }
                Some(PyObject::External(name)) if EMPTY_BASES.contains(&name.as_str()) => {}
                Some(PyObject::External(name)) => _ = ancestry.external.insert(name),
                _ => _ = ancestry.external.insert(String::new()),
            }
        }
        if !self.step() {
            ancestry.external.insert(String::new());
        }
        ancestry
    }
}

impl Ancestry {
    /// What each class says about a name, the nearest first.
    pub fn symbols(&self, name: &str) -> impl Iterator<Item = (&ClassObject, &Symbol)> {
        self.classes.iter().filter_map(move |class| Some((class, class.symbols.get(name)?)))
    }
}

/// Whether a name has the form `__name__`.
pub fn is_special(name: &str) -> bool {
    name.len() > 4 && name.starts_with("__") && name.ends_with("__")
}
