//! Imports, and reading a module once one of its names is needed.

use std::path::Path;

use ruff_python_ast::{Stmt, StmtImport, StmtImportFrom};

use crate::python::search_path::{ModuleFile, ModuleFormat};
use crate::python::standard_library::is_standard_module;
use crate::source::{limits, python};

use super::object::Frame;
use super::statement::Activation;
use super::{FrameId, Interpreter, Object};

/// The file of a module, before it is parsed.
#[derive(Clone, Copy)]
pub struct ModuleSource<'p> {
    path: &'p str,
    text: &'p str,
    is_package: bool,
    /// Whether it lies with `conf.py`, or speaks of docutils or Sphinx.
    is_relevant: bool,
}

impl<'p> Interpreter<'p> {
    /// Follows a script, and returns the frame of its variables. `None` if it is not Python.
    pub fn run_script(&mut self, path: &Path, text: &str) -> Option<FrameId> {
        let code = self.parse(text)?;
        let frame = self.add_frame(Frame { is_relevant: true, ..Frame::default() });
        let path = self.keep(&path.to_string_lossy());
        self.set_variable(frame, "__file__", Object::Text(path));
        self.set_variable(frame, "__name__", Object::Text("builtins"));
        self.within(frame, |this| this.run_block(code));
        Some(frame)
    }

    /// The variables of the module of that dotted name. `None` if it cannot be read.
    pub fn module(&mut self, name: &'p str) -> Option<FrameId> {
        if let Some(&known) = self.modules.get(name) {
            return known;
        }
        self.modules.insert(name, None);
        let ModuleSource { path, text, is_package, is_relevant } = self.source(name)?;
        let code = self.parse(text)?;
        let package = if is_package { name } else { parent_of(name) };
        let frame = self.add_frame(Frame { package, is_relevant, ..Frame::default() });
        // It is known from here on, so that a circle of imports ends.
        self.modules.insert(name, Some(frame));
        for (variable, text) in [("__name__", name), ("__package__", package), ("__file__", path)] {
            self.set_variable(frame, variable, Object::Text(text));
        }
        let importer = std::mem::replace(&mut self.active, Activation::new(frame));
        self.run_block(code);
        self.active = importer;
        // A table that a module leaves empty is there for others to fill, and they may be unread.
        for (_, value) in self.variables(frame) {
            if value.as_collection().is_some_and(|id| self[id].items.is_empty()) {
                self.widen(value);
            }
        }
        Some(frame)
    }

    /// The object itself, or for an import what it leads to.
    pub fn resolve(&mut self, object: Object<'p>) -> Object<'p> {
        let Object::Imported(path) = object else { return object };
        let (module, attributes) = path.split_once(':').unwrap_or((path, ""));
        let follow = |this: &mut Self| {
            let mut found = Object::Namespace(this.module(module)?);
            for name in attributes.split_terminator('.') {
                found = this.attribute(found, name);
                found = this.resolve(found);
            }
            Some(found)
        };
        // An import that leads back to itself is unknown.
        if self.resolving.contains(&path) {
            return Object::Unknown;
        }
        self.resolving.push(path);
        let found = self.nested(follow).flatten();
        self.resolving.pop();
        found.unwrap_or(Object::Unknown)
    }

    /// Whether an import leads through a module that has to do with documentation.
    pub fn is_relevant(&mut self, path: &'p str) -> bool {
        let dotted = self.keep(&path.replace(':', "."));
        let start = path.find(':').unwrap_or(path.len());
        let ends = dotted.match_indices('.').map(|(end, _)| end).chain([dotted.len()]);
        for end in ends.filter(|&end| end >= start) {
            match self.source(&dotted[..end]) {
                Some(source) if source.is_relevant => return true,
                Some(source) if source.is_package => {}
                _ => break,
            }
        }
        false
    }

    /// A variable of a module, or else its submodule.
    pub(super) fn module_attribute(&mut self, frame: FrameId, name: &'p str) -> Object<'p> {
        let Frame { variables, package, .. } = &self.frames[frame.0];
        let (package, bound) = (*package, variables.get(name).copied());
        let is_package = variables.get("__name__") == Some(&Object::Text(package));
        // `from . import name` in the package itself means the submodule too.
        let is_own = |it| matches!(it, Object::Imported(path) if path.split_once(':') == Some((package, name)));
        match bound {
            Some(value) if !(is_package && is_own(value)) => value,
            _ if is_package => Object::Imported(self.keep(&format!("{package}.{name}"))),
            _ => Object::Unknown,
        }
    }

    pub(super) fn run_import(&mut self, import: &'p StmtImport) {
        for alias in &import.names {
            let name = alias.name.as_str();
            let (variable, module) = match &alias.asname {
                Some(variable) => (variable.as_str(), name),
                None => (top_of(name), top_of(name)),
            };
            self.bind(variable, reference_to(module));
            self.import_for_effect(name);
        }
    }

    pub(super) fn run_import_from(&mut self, import: &'p StmtImportFrom) {
        let written = import.module.as_ref().map_or("", |name| name.as_str());
        let name = self.absolute_name(import.level as usize, written);
        let module = reference_to(name);
        self.import_for_effect(name);
        for alias in &import.names {
            if alias.name.as_str() == "*" {
                self.import_all(module);
                continue;
            }
            let value = self.attribute(module, &alias.name);
            self.bind(alias.asname.as_ref().unwrap_or(&alias.name), value);
            if import.module.is_none() {
                let submodule = self.keep(&format!("{name}.{}", alias.name));
                self.import_for_effect(submodule);
            }
        }
    }

    /// The module that `name` means after `level` dots, in the code at hand.
    pub(super) fn absolute_name(&mut self, level: usize, name: &'p str) -> &'p str {
        if level == 0 {
            return name;
        }
        let package = self.frames[self.active.frame.0].package;
        let base = (1..level).fold(package, |package, _| parent_of(package));
        self.keep(format!("{base}.{name}").trim_matches('.'))
    }

    fn import_all(&mut self, module: Object<'p>) {
        let frame = self.active.frame;
        let source = match module {
            Object::External(_) => return,
            Object::Imported(name) if self.frames[frame.0].is_relevant => self.module(name),
            _ => None,
        };
        let Some(source) = source else { return self.open(frame) };
        if self.is_open(source) {
            self.open(frame);
        }
        let listed =
            self.frames[source.0].variables.get("__all__").and_then(|it| it.as_collection());
        for (name, value) in self.variables(source) {
            let is_listed = listed.and_then(|all| self.contains(all, Object::Text(name)));
            if self.spend(1) && is_listed.unwrap_or(!name.starts_with('_')) {
                self.bind(name, value);
            }
        }
    }

    /// Reads a module at once if importing it may register names with docutils.
    fn import_for_effect(&mut self, name: &'p str) {
        let registers = |source: ModuleSource<'_>| {
            let marks = ["register_directive", "register_local_role", "register_canonical_role"];
            let more = ["register_generic_role", "register_role", ".option_spec["];
            source.is_relevant && marks.iter().chain(&more).any(|mark| source.text.contains(mark))
        };
        if self.frames[self.active.frame.0].is_relevant
            && !self.modules.contains_key(name)
            && self.source(name).is_some_and(registers)
        {
            self.module(name);
        }
    }

    /// Parses Python. `None` if it is not valid, or past a limit.
    pub(super) fn parse(&mut self, text: &str) -> Option<&'p [Stmt]> {
        if text.len() > limits::PYTHON_MODULE_SIZE || !self.spend_bytes(text.len()) {
            return None;
        }
        let Some(slot) = self.free_trees.next() else {
            self.spend(usize::MAX);
            return None;
        };
        let parsed = python::parse(text).filter(|parsed| parsed.has_valid_syntax())?;
        Some(slot.get_or_init(|| parsed).suite())
    }

    fn source(&mut self, name: &'p str) -> Option<ModuleSource<'p>> {
        if let Some(&known) = self.sources.get(name) {
            return known;
        }
        let is_sought = matches!(reference_to(name), Object::Imported(_))
            && self.spend(limits::PYTHON_SEARCH_STEPS);
        let file = is_sought.then(|| self.search_path.find(self.files, name)).flatten();
        let source = file.and_then(|file| self.read_source(&file));
        self.sources.insert(name, source);
        source
    }

    fn read_source(&mut self, file: &ModuleFile) -> Option<ModuleSource<'p>> {
        let text = match file.format {
            ModuleFormat::Source => self.read_file(&file.path)?,
            ModuleFormat::NamespacePackage => "",
            ModuleFormat::Stub | ModuleFormat::Compiled => return None,
        };
        let is_with_script =
            file.path.ancestors().skip(1).take(2).any(|it| it == self.working_folder);
        let is_relevant = (is_with_script && !file.is_package())
            || ["docutils", "sphinx", "Sphinx", "def setup(app"]
                .iter()
                .any(|word| text.contains(word));
        let path = self.keep(&file.path.to_string_lossy());
        Some(ModuleSource { path, text, is_package: file.is_package(), is_relevant })
    }

    pub(super) fn read_file(&mut self, path: &Path) -> Option<&'p str> {
        let bytes = self.files.read(path).ok()?;
        self.spend_bytes(bytes.len() / 16);
        (bytes.len() <= limits::PYTHON_MODULE_SIZE)
            .then(|| &*self.texts.alloc_str(&String::from_utf8_lossy(&bytes)))
    }

    /// Forgets which modules were absent, since `sys.path` has changed.
    pub(super) fn forget_absent_modules(&mut self) {
        self.spend(self.sources.len() / 16);
        self.sources.retain(|_, source| source.is_some());
        self.modules.retain(|_, frame| frame.is_some());
    }
}

/// A module that has not been read.
pub fn reference_to(module: &str) -> Object<'_> {
    let top = top_of(module);
    let is_external = matches!(top, "sphinx" | "docutils") || is_standard_module(top);
    if is_external { Object::External(module) } else { Object::Imported(module) }
}

/// The top-level package of a dotted name.
pub fn top_of(name: &str) -> &str {
    name.split(['.', ':']).next().unwrap_or(name)
}

fn parent_of(name: &str) -> &str {
    name.rsplit_once('.').map_or("", |(parent, _)| parent)
}
