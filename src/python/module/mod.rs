//! The text of a Python module goes in. An owned summary of the names that it binds comes out.

mod binder;
mod docstring;
mod reflection;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use ruff_python_ast::name::Name;

use crate::source::{Encoding, Files, SourceFile, limits, python};

use super::domain::last_part;
use super::search_path::{ModuleFile, ModuleFormat, Provenance};

pub use docstring::DocstringSource;

/// What a module binds, as far as its text tells.
pub struct Module {
    /// The absolute dotted name.
    pub name: String,
    pub file: Arc<SourceFile>,
    pub provenance: Provenance,
    pub is_package: bool,
    /// Whether it is a folder without `__init__.py`.
    pub is_namespace: bool,
    pub docstring: Option<DocstringSource>,
    pub symbols: SymbolTable,
    /// All classes outside functions, nested ones included. [`BoundValue::Class`] is an index here.
    pub classes: Vec<Class>,
    /// The absolute names of the modules in `from … import *`, in source order.
    pub star_imports: Vec<String>,
    /// The value of `__all__`, if the module sets it.
    pub exports: Option<Exports>,
    /// The attributes that it sets on anything but `self`, perhaps on another module or its class.
    pub patched_names: BTreeSet<Name>,
    /// Whether it assigns to `__module__`, which makes imported objects pass for its own.
    pub adopts_imports: bool,
}

/// The names in `__all__`.
#[derive(Default)]
pub struct Exports {
    pub names: Vec<String>,
    /// Whether code computes further names.
    pub is_partial: bool,
}

/// The names of a module or a class.
#[derive(Default)]
pub struct SymbolTable {
    pub by_name: BTreeMap<Name, Symbol>,
    /// Whether code may bind names that the text does not show.
    pub is_dynamic: bool,
}

/// All that a module or a class says about one name.
#[derive(Default)]
pub struct Symbol {
    /// In source order. There are none for a bare annotation or an attribute of instances.
    pub bindings: Vec<Binding>,
    /// The `#:` comment of an assignment, or the string after it.
    pub docstring: Option<DocstringSource>,
    /// Whether the body of the module or class gives it a type.
    pub is_annotated: bool,
}

/// One statement that gives a name a value.
pub struct Binding {
    /// Where the statement starts in the file.
    pub offset: u32,
    pub execution: Execution,
    pub value: BoundValue,
}

/// Whether an import of its module runs a statement.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Execution {
    Always,
    Sometimes,
    /// It is for type checkers alone, but may stand for what other code makes.
    Never,
}

/// What a statement gives to a name.
#[derive(Clone)]
pub enum BoundValue {
    /// `import module`, by its absolute name.
    Module(String),
    /// `from module import name`.
    Import {
        module: String,
        name: Name,
    },
    /// An index into [`Module::classes`].
    Class(usize),
    Function(Arc<Function>),
    /// The value of another name, which may be dotted.
    Alias(String),
    /// A `type` statement.
    TypeAlias,
    /// A number, a string or a collection, which has no docstring of its own.
    Literal,
    /// Any other expression.
    Computed,
    /// `del name`.
    Deleted,
}

/// A `class` statement.
pub struct Class {
    /// As in `__qualname__`: `Outer.Inner`.
    pub qualified_name: String,
    /// Where the statement starts in the file.
    pub offset: u32,
    /// The index of the class in whose body it stands.
    pub outer: Option<usize>,
    /// Dotted names without their subscripts, or `None` for another expression.
    pub bases: Vec<Option<String>>,
    /// Dotted names without their arguments, or `None` for another expression.
    pub decorators: Vec<Option<String>>,
    /// The dotted name of its metaclass, which is empty for another expression.
    pub metaclass: Option<String>,
    /// The text that is assigned to `__module__`.
    pub declared_module: Option<String>,
    /// The names in `__slots__`, if it sets that.
    pub slots: Option<Vec<Name>>,
    pub docstring: Option<DocstringSource>,
    pub symbols: SymbolTable,
}

/// A `def` statement.
#[derive(Clone)]
pub struct Function {
    /// Dotted names without their arguments, or `None` for another expression.
    pub decorators: Vec<Option<String>>,
    pub docstring: Option<DocstringSource>,
}

impl Module {
    /// Summarises a module. One that is compiled, too large or no valid Python may hold anything.
    pub fn read(name: &str, found: &ModuleFile, files: &dyn Files) -> Self {
        let has_text = matches!(found.format, ModuleFormat::Source | ModuleFormat::Stub);
        let text = has_text.then(|| files.read_text(&found.path, Encoding::UTF_8).ok()).flatten();
        let text = text.filter(|text| text.len() <= limits::MODULE_SIZE);
        let is_read = text.is_some();
        let file = SourceFile::new(&found.path, text.unwrap_or_default());
        let mut module = Self {
            name: name.to_owned(),
            file: Arc::clone(&file),
            provenance: found.provenance,
            is_package: found.is_package(),
            is_namespace: found.format == ModuleFormat::NamespacePackage,
            docstring: Some(DocstringSource::Computed),
            symbols: SymbolTable { is_dynamic: true, ..SymbolTable::default() },
            classes: Vec::new(),
            star_imports: Vec::new(),
            exports: None,
            patched_names: BTreeSet::new(),
            adopts_imports: false,
        };
        if let Some(parsed) =
            python::parse(file.text()).filter(|it| is_read && it.has_valid_syntax())
        {
            binder::bind(&mut module, file.text(), parsed.suite(), found.format);
            reflection::note(&mut module, parsed.suite());
        }
        module
    }

    /// The names of a class, or for `None` those of the module.
    pub fn symbols_of(&self, class: Option<usize>) -> &SymbolTable {
        class.map_or(&self.symbols, |index| &self.classes[index].symbols)
    }

    fn symbols_of_mut(&mut self, class: Option<usize>) -> &mut SymbolTable {
        class.map_or(&mut self.symbols, |index| &mut self.classes[index].symbols)
    }
}

impl SymbolTable {
    pub fn get(&self, name: &str) -> Option<&Symbol> {
        self.by_name.get(name)
    }

    /// Whether a statement gives the name a value.
    pub fn binds(&self, name: &str) -> bool {
        self.get(name).is_some_and(|symbol| !symbol.bindings.is_empty())
    }
}

impl Symbol {
    /// The bindings that may be in force at `offset`: the last unconditional one and all after it.
    pub fn bindings_at(&self, offset: u32) -> &[Binding] {
        let earlier = &self.bindings[..self.bindings.partition_point(|it| it.offset < offset)];
        let is_certain = |binding: &Binding| binding.execution == Execution::Always;
        &earlier[earlier.iter().rposition(is_certain).unwrap_or(0)..]
    }
}

impl Class {
    /// As in `__name__`.
    pub fn name(&self) -> &str {
        self.qualified_name.rsplit('.').next().unwrap_or_default()
    }

    /// Whether it has a decorator other than the common ones that add only special methods.
    pub fn has_unknown_decorator(&self) -> bool {
        const NAMES: &str = "attrs dataclass dataclass_transform define deprecated final frozen \
            mutable runtime_checkable s set_module total_ordering unique";
        !self.decorators.iter().all(|decorator| is_among(decorator, NAMES))
    }
}

impl Function {
    /// Whether it has a decorator that may replace it or change its docstring.
    pub fn has_unknown_decorator(&self) -> bool {
        !self.decorators.iter().all(is_plain_decorator)
    }
}

/// Whether a function's decorator is one of the standard library's that leave the docstring alone.
pub fn is_plain_decorator(decorator: &Option<String>) -> bool {
    const NAMES: &str = "abstractmethod asynccontextmanager cache cached_property classmethod \
        contextmanager final lru_cache overload override property singledispatch staticmethod";
    is_among(decorator, NAMES)
}

fn is_among(decorator: &Option<String>, names: &str) -> bool {
    decorator
        .as_deref()
        .is_some_and(|decorator| names.split(' ').any(|it| it == last_part(decorator)))
}
