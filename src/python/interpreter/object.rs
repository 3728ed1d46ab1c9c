//! The values that the interpreter works with.

use ruff_python_ast::{Expr, Parameters, Stmt};
use rustc_hash::FxHashMap;

use crate::python::constant::GAP;

/// A Python object, as far as it is known. One that can change is an index into the interpreter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Object<'p> {
    Unknown,
    None,
    Boolean(bool),
    Integer(i64),
    /// A string, with a [`GAP`] for each part that is computed.
    Text(&'p str),
    /// A `pathlib.Path`.
    Path(&'p str),
    /// The file at that path, opened.
    File(&'p str),
    /// A list, a tuple or a set.
    Sequence(CollectionId),
    Dictionary(CollectionId),
    Function(FunctionId),
    Class(ClassId),
    /// An instance of a class, with its attributes.
    Instance(ClassId, FrameId),
    /// A module, or the dictionary of its variables.
    Namespace(FrameId),
    /// `module` or `module:attribute.attribute`, whose file has not been read for it.
    Imported(&'p str),
    /// The dotted name of something in Python, docutils or Sphinx, whose code is never read.
    External(&'p str),
    /// What a call returned that was not followed.
    Outcome(CallId),
}

/// The index of a collection.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CollectionId(pub(super) usize);

/// The index of a [`Closure`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FunctionId(pub(super) usize);

/// The index of a [`DefinedClass`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClassId(pub(super) usize);

/// The index of a [`Frame`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FrameId(pub(super) usize);

/// The index of an [`ExternalCall`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CallId(pub(super) usize);

/// The variables of a module, a class or one call of a function, or an instance's attributes.
#[derive(Clone, Debug, Default)]
pub struct Frame<'p> {
    pub variables: FxHashMap<&'p str, Object<'p>>,
    /// The frame in which other names are sought.
    pub parent: Option<FrameId>,
    /// The names in its `global` and `nonlocal` statements.
    pub outer_names: Vec<&'p str>,
    /// Whether code that was not followed may have set any variable.
    pub is_open: bool,
    pub is_class_body: bool,
    /// The package at which relative imports start.
    pub package: &'p str,
    /// Whether its module has to do with documentation, so that its imports are worth a look.
    pub is_relevant: bool,
}

/// A function or a lambda, with the variables that it sees.
#[derive(Clone, Debug)]
pub struct Closure<'p> {
    pub parameters: Option<&'p Parameters>,
    pub body: FunctionBody<'p>,
    pub frame: FrameId,
    pub defaults: Vec<(&'p str, Object<'p>)>,
    /// The arguments that are already given: `self`, or those of `functools.partial`.
    pub bound: CallArguments<'p>,
    pub receiver: Receiver,
}

/// The code of a function or a lambda.
#[derive(Clone, Copy, Debug)]
pub enum FunctionBody<'p> {
    Block(&'p [Stmt]),
    Expression(&'p Expr),
}

/// What a method is given as its first argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Receiver {
    Instance,
    Class,
    Nothing,
}

/// A class whose definition was read.
#[derive(Clone, Debug)]
pub struct DefinedClass<'p> {
    /// They are resolved only when an attribute is sought.
    pub bases: Vec<Object<'p>>,
    pub attributes: FrameId,
}

/// The values that a call passes.
#[derive(Clone, Debug, Default)]
pub struct CallArguments<'p> {
    pub positional: Vec<Object<'p>>,
    pub keywords: Vec<(&'p str, Object<'p>)>,
    /// Whether `*` or `**` may pass more.
    pub has_unknown_part: bool,
}

/// A call that was not followed. An assignment to an item is a call of `__setitem__`.
#[derive(Clone, Debug)]
pub struct ExternalCall<'p> {
    /// The full name of what is called, if it is [`Object::External`].
    pub path: Option<&'p str>,
    /// The last part of its name. Empty if it has none.
    pub name: &'p str,
    pub arguments: CallArguments<'p>,
}

impl<'p> Object<'p> {
    /// The text of a string or a path, if all of it is known.
    pub fn as_text(self) -> Option<&'p str> {
        match self {
            Self::Text(text) | Self::Path(text) => (!text.contains(GAP)).then_some(text),
            _ => None,
        }
    }

    /// Whether it is known well enough to be compared with another.
    pub fn is_literal(self) -> bool {
        matches!(self, Self::None | Self::Boolean(_) | Self::Integer(_)) || self.as_text().is_some()
    }

    pub fn as_collection(self) -> Option<CollectionId> {
        if let Self::Sequence(id) | Self::Dictionary(id) = self { Some(id) } else { None }
    }
}

impl From<Option<bool>> for Object<'_> {
    fn from(truth: Option<bool>) -> Self {
        truth.map_or(Self::Unknown, Self::Boolean)
    }
}

impl<'p> CallArguments<'p> {
    pub fn new(positional: impl Into<Vec<Object<'p>>>) -> Self {
        Self { positional: positional.into(), ..Self::default() }
    }

    /// The argument at `position` or named `keyword`. `None` if it is certainly not passed.
    pub fn get(&self, position: usize, keyword: &str) -> Option<Object<'p>> {
        self.positional.get(position).copied().or_else(|| self.keyword(keyword))
    }

    /// The argument named `keyword`. `None` if it is certainly not passed.
    pub fn keyword(&self, keyword: &str) -> Option<Object<'p>> {
        let named = self.keywords.iter().rfind(|(name, _)| *name == keyword);
        named.map(|&(_, value)| value).or(self.has_unknown_part.then_some(Object::Unknown))
    }

    pub fn values(&self) -> impl Iterator<Item = Object<'p>> {
        self.positional.iter().copied().chain(self.keywords.iter().map(|&(_, value)| value))
    }

    pub fn extend(&mut self, other: Self) {
        self.positional.extend(other.positional);
        self.keywords.extend(other.keywords);
        self.has_unknown_part |= other.has_unknown_part;
    }
}

/// The last part of a dotted name.
pub fn last_part(name: &str) -> &str {
    name.rsplit(['.', ':']).next().unwrap_or(name)
}
