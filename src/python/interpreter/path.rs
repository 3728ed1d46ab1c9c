//! Paths: `os.path`, `pathlib`, `sys.path`, and reading the repository's files.

use std::path::{Path, PathBuf};

use crate::python::search_path::Provenance;
use crate::source::{limits, normalize_path};

use super::{CallArguments, Interpreter, Object};

impl<'p> Interpreter<'p> {
    /// The result of a known function on paths. `None` for any other.
    pub(super) fn call_path_function(
        &mut self,
        name: &str,
        arguments: &CallArguments<'p>,
    ) -> Option<Object<'p>> {
        Some(match (name, &*arguments.positional) {
            _ if arguments.has_unknown_part => return None,
            ("pathlib.Path" | "pathlib.PurePath", parts) => Object::Path(self.join_paths(parts)),
            ("pathlib.Path.cwd", []) => Object::Path(self.absolute(Object::Text("."))?),
            ("os.getcwd", []) => Object::Text(self.absolute(Object::Text("."))?),
            ("os.path.join", parts) => Object::Text(self.join_paths(parts)),
            ("os.path.abspath" | "os.path.realpath", &[path]) => Object::Text(self.absolute(path)?),
            ("os.path.normpath" | "os.path.expanduser", &[path]) => {
                Object::Text(self.text_of(path))
            }
            ("os.path.dirname", &[path]) => Object::Text(split(self.resolve(path).as_text()?).0),
            ("os.path.basename", &[path]) => Object::Text(split(self.resolve(path).as_text()?).1),
            ("os.path.split", &[path]) => {
                let (folder, name) = split(self.resolve(path).as_text()?);
                self.list_of([Object::Text(folder), Object::Text(name)])
            }
            ("open" | "io.open" | "codecs.open", &[path, ..]) => Object::File(self.text_of(path)),
            ("sys.path.insert", &[_, folder]) => self.extend_search_path(&[folder], true),
            ("sys.path.append" | "site.addsitedir", &[folder]) => {
                self.extend_search_path(&[folder], false)
            }
            ("sys.path.extend" | "sys.path.update", &[folders]) => {
                let folders: Vec<_> = self.iterate(folders).elements().copied().collect();
                self.extend_search_path(&folders, false)
            }
            _ => return None,
        })
    }

    /// The result of a known method of a path or an open file. `None` for any other.
    pub(super) fn call_path_method(
        &mut self,
        path: &'p str,
        name: &str,
        arguments: &CallArguments<'p>,
    ) -> Option<Object<'p>> {
        let this = Object::Path(path);
        Some(match (name, &*arguments.positional) {
            ("resolve" | "absolute", _) => Object::Path(self.absolute(this)?),
            ("expanduser", _) => this,
            ("as_posix" | "__str__", _) => Object::Text(path),
            ("joinpath", parts) => Object::Path(self.join_paths(&[&[this], parts].concat())),
            ("with_name", &[name]) => {
                Object::Path(self.join_paths(&[Object::Text(split(path).0), name]))
            }
            ("open", _) => Object::File(path),
            ("read" | "read_text" | "read_bytes", _) => self.read_project_file(this),
            _ => return None,
        })
    }

    /// An attribute of a `pathlib` path, such as `parent`.
    pub(super) fn path_attribute(&mut self, path: &'p str, name: &str) -> Object<'p> {
        let parent = |path: &'p str| Path::new(path).parent()?.to_str();
        match name {
            _ if Object::Path(path).as_text().is_none() => Object::Unknown,
            "parent" => Object::Path(parent(path).unwrap_or(path)),
            "parents" => {
                self.list_of(std::iter::successors(parent(path), |it| parent(it)).map(Object::Path))
            }
            "name" => Object::Text(split(path).1),
            _ => Object::Unknown,
        }
    }

    pub(super) fn join_paths(&mut self, parts: &[Object<'p>]) -> &'p str {
        let joined: PathBuf = parts.iter().map(|&part| self.text_of(part)).collect();
        self.keep(&joined.to_string_lossy())
    }

    /// The absolute path that an object spells, if all of it is known.
    pub fn absolute_path(&mut self, path: Object<'p>) -> Option<PathBuf> {
        Some(normalize_path(&self.working_folder.join(self.resolve(path).as_text()?)))
    }

    /// The text of a file. One outside the repository is unknown, as its text could be quoted.
    pub(super) fn read_project_file(&mut self, path: Object<'p>) -> Object<'p> {
        let path = self.absolute_path(path).filter(|path| {
            self.spend(limits::PYTHON_SEARCH_STEPS)
                && self.search_path.provenance(self.files, path) == Provenance::Repository
        });
        path.and_then(|path| self.read_file(&path)).map_or(Object::Unknown, Object::Text)
    }

    fn absolute(&mut self, path: Object<'p>) -> Option<&'p str> {
        let path = self.absolute_path(path)?;
        Some(self.keep(&path.to_string_lossy()))
    }

    fn extend_search_path(&mut self, folders: &[Object<'p>], at_front: bool) -> Object<'p> {
        for &folder in folders {
            match self.absolute_path(folder) {
                Some(folder) if at_front => self.search_path.prepend(folder),
                Some(folder) => self.search_path.append(folder),
                None => {}
            }
        }
        self.forget_absent_modules();
        Object::None
    }
}

/// The folder and the last name of a path.
fn split(path: &str) -> (&str, &str) {
    path.rsplit_once(std::path::is_separator).unwrap_or(("", path))
}
