//! The Python modules that a project's documents lead to. Each is read when it is first asked for.

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::memo::Memo;
use crate::project::{SphinxProject, Workspace};
use crate::python::importer::{Importer, PyObject};
use crate::python::module::Module;
use crate::source::{Files, spelling};

/// The summaries of the modules on one project's search path. Threads share it.
pub struct PythonCode {
    pub project: Arc<SphinxProject>,
    pub workspace: Arc<Workspace>,
    /// By absolute name. `None` for a module that is not there.
    modules: Memo<String, Option<Arc<Module>>>,
}

impl PythonCode {
    pub(super) fn new(project: Arc<SphinxProject>, workspace: Arc<Workspace>) -> Self {
        Self { project, workspace, modules: Memo::default() }
    }

    /// Lends `work` an importer that sees the modules as the project's build does.
    pub fn with_importer<T>(&self, work: impl FnOnce(&Importer<'_>) -> T) -> T {
        self.with_importer_through(&self.workspace.files, work)
    }

    /// The same, where `files` may have new texts for some modules, as when a fix is tried out.
    pub fn with_importer_through<T>(
        &self,
        files: &dyn Files,
        work: impl FnOnce(&Importer<'_>) -> T,
    ) -> T {
        // One task asks for the same few modules again and again, and need not lock each time.
        let seen = RefCell::new(FxHashMap::<String, _>::default());
        let load = |name: &str| {
            let known = seen.borrow().get(name).cloned();
            known.unwrap_or_else(|| {
                seen.borrow_mut().entry(name.to_owned()).or_insert(self.module(name, files)).clone()
            })
        };
        work(&Importer::new(&load, &self.project.config.autodoc.mocked_modules))
    }

    /// A name in the code that differs from the absolute `missing` by a slip in its last part.
    pub fn nearest(&self, missing: &str) -> Option<String> {
        let (owner, last) = missing.rsplit_once('.')?;
        let names = self.with_importer(|importer| match importer.find(owner)? {
            PyObject::Module(module) => Some(importer.names_in(&module).0),
            PyObject::Class(class) => {
                Some(class.symbols.by_name.keys().map(|it| it.to_string()).collect())
            }
            _ => None,
        })?;
        let others = names.iter().map(String::as_str).filter(|name| *name != last);
        Some(format!("{owner}.{}", spelling::nearest(last, others)?))
    }

    /// The module of that name, read anew if `files` has another text for it.
    fn module(&self, name: &str, files: &dyn Files) -> Option<Arc<Module>> {
        let read = |files: &dyn Files| {
            let found = self.project.config.conf.search_path.find(files, name)?;
            Some(Arc::new(Module::read(name, &found, files)))
        };
        let saved = &self.workspace.files;
        let module = self.modules.get(saved, name, || read(saved))?;
        let path = module.file.path();
        if files.version(path) == saved.version(path) { Some(module) } else { read(files) }
    }
}
