//! The functions of Python and its library whose results matter to a configuration.

use crate::python::constant::Collection;

use super::import::reference_to;
use super::object::{Frame, Receiver, last_part};
use super::statement::Flow;
use super::text::dedent;
use super::{CallArguments, FrameId, Interpreter, Object};

/// The built-in names that are known, most of them only to change nothing.
const BUILTINS: &[&str] = &[
    "builtins.__import__",
    "builtins.all",
    "builtins.any",
    "builtins.bool",
    "builtins.callable",
    "builtins.classmethod",
    "builtins.compile",
    "builtins.dict",
    "builtins.enumerate",
    "builtins.exec",
    "builtins.execfile",
    "builtins.filter",
    "builtins.frozenset",
    "builtins.getattr",
    "builtins.globals",
    "builtins.hasattr",
    "builtins.int",
    "builtins.isinstance",
    "builtins.issubclass",
    "builtins.iter",
    "builtins.len",
    "builtins.list",
    "builtins.locals",
    "builtins.map",
    "builtins.max",
    "builtins.min",
    "builtins.object",
    "builtins.open",
    "builtins.print",
    "builtins.property",
    "builtins.range",
    "builtins.repr",
    "builtins.reversed",
    "builtins.set",
    "builtins.setattr",
    "builtins.sorted",
    "builtins.staticmethod",
    "builtins.str",
    "builtins.sum",
    "builtins.super",
    "builtins.tuple",
    "builtins.type",
    "builtins.vars",
    "builtins.zip",
];

/// The built-in of that name.
pub fn builtin(name: &str) -> Option<Object<'static>> {
    let path = BUILTINS.iter().find(|path| path.strip_prefix("builtins.") == Some(name))?;
    Some(Object::External(path))
}

impl<'p> Interpreter<'p> {
    /// What the dotted name of something external stands for.
    pub(super) fn external(&self, path: &'p str) -> Object<'p> {
        match path {
            "os.curdir" | "os.path.curdir" => Object::Text("."),
            "os.pardir" | "os.path.pardir" => Object::Text(".."),
            "os.sep" | "os.path.sep" => Object::Text("/"),
            "os.linesep" => Object::Text("\n"),
            _ => self.aliases.get(path).copied().unwrap_or(Object::External(path)),
        }
    }

    /// The result of a known function. `None` for any other.
    pub(super) fn call_builtin(
        &mut self,
        path: &'p str,
        arguments: &CallArguments<'p>,
    ) -> Option<Object<'p>> {
        let name = path.strip_prefix("builtins.").unwrap_or(path);
        Some(match (name, &*arguments.positional) {
            ("dict" | "collections.OrderedDict", _) => {
                let entries = self.gather(arguments);
                self.dictionary(entries)
            }
            ("list" | "tuple" | "set" | "frozenset", []) => self.list_of([]),
            ("list" | "tuple" | "set" | "frozenset" | "iter" | "sorted" | "reversed", &[all]) => {
                let mut elements = self.iterate(all);
                // Which element is where is then no longer known.
                elements.is_conditional |= name == "reversed";
                if name == "sorted" {
                    elements.items.sort_by_key(|(element, _)| element.as_text());
                }
                self.sequence(elements)
            }
            ("itertools.chain", parts) => {
                let mut all = Collection {
                    has_unknown_part: arguments.has_unknown_part,
                    ..Collection::default()
                };
                parts.iter().for_each(|&part| all.extend(self.iterate(part)));
                self.sequence(all)
            }
            ("map", &[function, iterable]) => self.map(function, iterable),
            ("copy.copy" | "copy.deepcopy", &[original]) => {
                let original = self.resolve(original);
                original.as_collection()?;
                self.call_method(original, "copy", CallArguments::default())
            }
            ("str" | "os.fspath", &[value]) => Object::Text(self.text_of(value)),
            ("textwrap.dedent" | "inspect.cleandoc", &[Object::Text(text)]) => {
                Object::Text(self.keep(&dedent(text)))
            }
            ("compile" | "types.MappingProxyType", &[value, ..]) | ("typing.cast", &[_, value]) => {
                value
            }
            ("getattr", &[owner, Object::Text(name), ref default @ ..]) => {
                let value = self.attribute(owner, name);
                default.first().map_or(value, |_| self.resolve(value))
            }
            ("setattr", &[owner, name, value]) => {
                match (owner, name.as_text()) {
                    (_, Some(name)) => self.set_attribute(owner, name, value),
                    (Object::Namespace(frame), None) => self.open(frame),
                    _ => {}
                }
                Object::None
            }
            ("type", &[name, bases, attributes]) => self.make_class([name, bases, attributes]),
            ("functools.partial", &[function, ref first @ ..]) => {
                let Object::Function(function) = self.resolve(function) else { return None };
                let given = CallArguments { positional: first.to_vec(), ..arguments.clone() };
                self.bind_arguments(function, given, Receiver::Nothing)
            }
            ("staticmethod", &[Object::Function(function)]) => {
                self.bind_arguments(function, CallArguments::default(), Receiver::Nothing)
            }
            ("classmethod", &[Object::Function(function)]) => {
                self.bind_arguments(function, CallArguments::default(), Receiver::Class)
            }
            ("globals", []) => Object::Namespace(self.enclosing(self.active.frame).last()?),
            ("locals" | "vars", []) => Object::Namespace(self.active.frame),
            ("vars", &[module]) => self.resolve(module),
            ("exec", &[code, ref scopes @ ..]) => self.exec(code, scopes.last().copied()),
            ("execfile", &[path, ref scopes @ ..]) => {
                let code = self.read_project_file(path);
                self.exec(code, scopes.last().copied())
            }
            // A loader and a specification stand for the module that they lead to.
            ("runpy.run_path", &[path, ..])
            | ("importlib.util.spec_from_file_location" | "imp.load_source", &[_, path])
            | ("importlib.machinery.SourceFileLoader", &[_, path]) => self.run_file(path),
            ("importlib.util.module_from_spec", &[module @ Object::Namespace(_)]) => module,
            ("importlib.import_module", &[name, ..]) => {
                let written = self.resolve(name).as_text()?;
                let name = written.trim_start_matches('.');
                reference_to(self.absolute_name(written.len() - name.len(), name))
            }
            _ if last_part(path) == "_" && path.starts_with("sphinx.locale") => {
                *arguments.positional.first()?
            }
            _ => return self.call_path_function(name, arguments),
        })
    }

    /// Calls a method of the dictionary that `globals()` returns. `None` if it has no such method.
    pub(super) fn call_namespace_method(
        &mut self,
        frame: FrameId,
        name: &str,
        arguments: &CallArguments<'p>,
    ) -> Option<Object<'p>> {
        let entries = match (name, &*arguments.positional) {
            ("update", _) => self.gather(arguments),
            ("__setitem__", &[key, value]) => {
                Collection { items: vec![(key, value)], ..Collection::default() }
            }
            ("setdefault", &[key, default]) => {
                let old = key.as_text().and_then(|name| self.variable(frame, name));
                Collection { items: vec![(key, old.unwrap_or(default))], ..Collection::default() }
            }
            ("get", &[key, ref default @ ..]) => {
                let default = default.first().copied().unwrap_or(Object::None);
                return Some(self.variable(frame, key.as_text()?).unwrap_or(default));
            }
            ("load_module", _) => return Some(Object::Namespace(frame)),
            ("items" | "copy", []) => {
                let entries = self.entries(Object::Namespace(frame));
                let copy = self.dictionary(entries);
                return Some(self.call_collection_method(
                    copy,
                    copy.as_collection()?,
                    name,
                    arguments,
                ));
            }
            _ => return None,
        };
        if entries.has_unknown_part || entries.elements().any(|key| key.as_text().is_none()) {
            self.open(frame);
        }
        for &(key, value) in &entries.items {
            key.as_text().into_iter().for_each(|name| self.store(frame, name, value));
        }
        Some(Object::Unknown)
    }

    fn map(&mut self, function: Object<'p>, iterable: Object<'p>) -> Object<'p> {
        let elements = self.iterate(iterable);
        let mut results = Collection { items: Vec::new(), ..elements };
        self.repeat(elements, &mut |this, element| {
            results
                .items
                .push((this.call(function, "", CallArguments::new([element])), Object::None));
            Flow::Next
        });
        self.sequence(results)
    }

    /// Follows the file at `path` as a module of its own.
    fn run_file(&mut self, path: Object<'p>) -> Object<'p> {
        let frame = self.add_frame(Frame { is_relevant: true, ..Frame::default() });
        self.set_variable(frame, "__file__", path);
        let code = self.read_project_file(path);
        self.exec(code, Some(Object::Namespace(frame)));
        Object::Namespace(frame)
    }

    /// Follows `code` with the variables in `scope`, or else with those at hand.
    fn exec(&mut self, code: Object<'p>, scope: Option<Object<'p>>) -> Object<'p> {
        let frame = match scope {
            None => self.active.frame,
            Some(Object::Namespace(frame)) => frame,
            Some(dictionary) => {
                self.widen(dictionary);
                return Object::None;
            }
        };
        match code.as_text().and_then(|text| self.parse(text)) {
            Some(block) => _ = self.within(frame, |this| this.run_block(block)),
            None => self.open(frame),
        }
        Object::None
    }
}
