//! Follows Python code without running it. Source text goes in; the values that it states, and the
//! calls that it makes to code outside, come out.
//!
//! Whatever depends on the world outside is [`Object::Unknown`]. Both sides of an unknown condition
//! are followed, and their results joined. A module is read only when one of its names is needed.

mod builtins;
mod call;
mod class;
mod collection;
mod expression;
mod import;
mod object;
mod path;
mod statement;
mod text;

use std::cell::OnceCell;
use std::ops::Index;
use std::path::Path;

use bumpalo::Bump;
use ruff_python_ast::ModModule;
use ruff_python_parser::Parsed;
use rustc_hash::FxHashMap;

use crate::source::{Files, limits};

use super::constant::{Collection, Constant, GAP};
use super::search_path::SearchPath;

pub use object::{
    CallArguments, CallId, ClassId, Closure, ExternalCall, FrameId, FunctionBody, FunctionId,
    Object, last_part,
};

use import::ModuleSource;
use object::{CollectionId, DefinedClass, Frame};
use statement::Activation;

/// The name of the Sphinx application, as an [`Object::External`].
pub const APPLICATION: &str = "app";

/// A name that stands for a computed part wherever it is in the source, in a string or not.
pub const PLACEHOLDER: &str = "__placeholder__";

/// The texts and syntax trees that an interpreter's objects borrow from.
pub struct Storage {
    texts: Bump,
    trees: Vec<OnceCell<Parsed<ModModule>>>,
}

/// The state of a Python program that is being followed.
pub struct Interpreter<'p> {
    pub files: &'p dyn Files,
    pub search_path: SearchPath,
    /// The objects that some external names stand for, such as `app.config`.
    pub aliases: FxHashMap<&'p str, Object<'p>>,
    working_folder: &'p Path,
    texts: &'p Bump,
    free_trees: std::slice::Iter<'p, OnceCell<Parsed<ModModule>>>,
    sources: FxHashMap<&'p str, Option<ModuleSource<'p>>>,
    modules: FxHashMap<&'p str, Option<FrameId>>,
    frames: Vec<Frame<'p>>,
    collections: Vec<Collection<Object<'p>>>,
    functions: Vec<Closure<'p>>,
    classes: Vec<DefinedClass<'p>>,
    calls: Vec<ExternalCall<'p>>,
    /// How many of `calls` have been handed out.
    taken_calls: usize,
    active: Activation<'p>,
    /// The code of the functions that are being followed, outermost first.
    call_stack: Vec<FunctionBody<'p>>,
    /// The imports that are being resolved.
    resolving: Vec<&'p str>,
    depth: usize,
    steps: usize,
}

impl Default for Storage {
    fn default() -> Self {
        let trees = std::iter::repeat_with(OnceCell::new).take(limits::PYTHON_MODULES).collect();
        Self { texts: Bump::new(), trees }
    }
}

impl<'p> Interpreter<'p> {
    /// An interpreter whose relative paths start at the absolute `working_folder`.
    pub fn new(
        storage: &'p Storage,
        files: &'p dyn Files,
        search_path: SearchPath,
        working_folder: &'p Path,
    ) -> Self {
        Self {
            files,
            search_path,
            aliases: FxHashMap::default(),
            working_folder,
            texts: &storage.texts,
            free_trees: storage.trees.iter(),
            sources: FxHashMap::default(),
            modules: FxHashMap::default(),
            frames: vec![Frame::default()],
            collections: Vec::new(),
            functions: Vec::new(),
            classes: Vec::new(),
            calls: Vec::new(),
            taken_calls: 0,
            active: Activation::new(FrameId(0)),
            call_stack: Vec::new(),
            resolving: Vec::new(),
            depth: 0,
            steps: 0,
        }
    }

    /// Whether a limit was reached. Code was then skipped, so no result can be trusted.
    pub fn is_exhausted(&self) -> bool {
        self.steps > limits::PYTHON_STEPS
    }

    /// Counts work against the limit, and says whether it may be done.
    pub fn spend(&mut self, steps: usize) -> bool {
        self.steps = self.steps.saturating_add(steps);
        !self.is_exhausted()
    }

    /// The calls to code outside that were made since this was last asked, in order.
    pub fn take_calls(&mut self) -> Vec<ExternalCall<'p>> {
        let start = std::mem::replace(&mut self.taken_calls, self.calls.len());
        self.calls[start..].to_vec()
    }

    /// The variable `name` of that very frame. `None` if it is certainly not set.
    pub fn variable(&self, frame: FrameId, name: &str) -> Option<Object<'p>> {
        let frame = &self.frames[frame.0];
        frame.variables.get(name).copied().or(frame.is_open.then_some(Object::Unknown))
    }

    /// The variables of a frame, sorted by name.
    pub fn variables(&self, frame: FrameId) -> Vec<(&'p str, Object<'p>)> {
        let mut all: Vec<_> = self.frames[frame.0].variables.clone().into_iter().collect();
        all.sort_by_key(|&(name, _)| name);
        all
    }

    /// Whether code that was not followed may have set any variable of the frame.
    pub fn is_open(&self, frame: FrameId) -> bool {
        self.frames[frame.0].is_open
    }

    pub fn set_variable(&mut self, frame: FrameId, name: &'p str, value: Object<'p>) {
        self.frames[frame.0].variables.insert(name, value);
    }

    /// A frame that sees the variables of `parent`.
    pub fn inner_frame(&mut self, parent: FrameId) -> FrameId {
        let Frame { package, is_relevant, .. } = self.frames[parent.0];
        self.add_frame(Frame { parent: Some(parent), package, is_relevant, ..Frame::default() })
    }

    /// Follows code in `frame`, and then goes back to the frame before.
    pub fn within<T>(&mut self, frame: FrameId, follow: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.enter(frame);
        let result = follow(self);
        self.leave(outer);
        result
    }

    /// Makes `frame` the one at hand, and returns the state to [`Self::leave`] it for.
    pub fn enter(&mut self, frame: FrameId) -> Activation<'p> {
        let inner = self.active.enter(frame);
        std::mem::replace(&mut self.active, inner)
    }

    /// Returns to the frame that [`Self::enter`] left.
    pub fn leave(&mut self, outer: Activation<'p>) {
        self.active = outer;
    }

    /// A copy of an object that outlives the interpreter.
    pub fn constant(&mut self, object: Object<'p>) -> Constant {
        let copy = |this: &mut Self| match this.resolve(object) {
            Object::None => Constant::None,
            Object::Boolean(flag) => Constant::Boolean(flag),
            Object::Integer(number) => Constant::Integer(number),
            Object::Text(text) | Object::Path(text) if this.spend_bytes(text.len()) => {
                Constant::Text(text.to_owned())
            }
            Object::Sequence(id) | Object::Dictionary(id) => {
                let Collection { items, has_unknown_part, is_conditional } = this.copy_of(id);
                let mut copy = Collection { items: Vec::new(), has_unknown_part, is_conditional };
                for (key, value) in items {
                    copy.insert(this.constant(key), this.constant(value));
                }
                Constant::Collection(copy)
            }
            _ => Constant::Unknown,
        };
        self.nested(copy).unwrap_or(Constant::Unknown)
    }

    /// Takes one step, one level deeper. `None` past either limit.
    fn nested<T>(&mut self, follow: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.depth >= limits::PYTHON_NESTING {
            self.spend(usize::MAX);
        }
        self.spend(1).then(|| {
            self.depth += 1;
            let result = follow(self);
            self.depth -= 1;
            result
        })
    }

    fn spend_bytes(&mut self, count: usize) -> bool {
        self.spend(count / limits::PYTHON_STEP_BYTES)
    }

    /// Keeps a text for as long as the interpreter lives. Past the limit it is a gap.
    pub fn keep(&mut self, text: &str) -> &'p str {
        if self.spend_bytes(text.len()) { self.texts.alloc_str(text) } else { "\0" }
    }

    fn add_frame(&mut self, frame: Frame<'p>) -> FrameId {
        self.frames.push(frame);
        FrameId(self.frames.len() - 1)
    }

    /// The frame and those that it sees, innermost first.
    fn enclosing(&self, frame: FrameId) -> impl Iterator<Item = FrameId> {
        std::iter::successors(Some(frame), |frame| self.frames[frame.0].parent)
    }

    /// Notes that code which is not followed may set any variable of a frame.
    fn open(&mut self, frame: FrameId) {
        self.frames[frame.0].is_open = true;
        for (name, value) in self.variables(frame) {
            self.spend(1);
            let widened = self.widen(value);
            self.set_variable(frame, name, widened);
        }
    }

    /// The object after code that is not followed has had the chance to add to it.
    fn widen(&mut self, object: Object<'p>) -> Object<'p> {
        match object {
            Object::Text(text) => Object::Text(self.keep(&format!("{text}\n\n{GAP}"))),
            Object::Sequence(id) | Object::Dictionary(id) => {
                self.collections[id.0].has_unknown_part = true;
                object
            }
            Object::None | Object::Boolean(_) | Object::Integer(_) => Object::Unknown,
            _ => object,
        }
    }

    /// One of two objects, where it is not known which.
    fn join(&mut self, first: Object<'p>, second: Object<'p>) -> Object<'p> {
        match (first, second) {
            _ if first == second => first,
            // A class that has moved between versions of Sphinx.
            (Object::External(one), Object::External(other))
                if last_part(one) == last_part(other) =>
            {
                first
            }
            // A prolog that a branch adds to.
            (Object::Text(long), Object::Text(short))
            | (Object::Text(short), Object::Text(long))
                if self.spend_bytes(long.len()) && long.contains('\n') && long.contains(short) =>
            {
                Object::Text(long)
            }
            (Object::Sequence(_) | Object::Dictionary(_), _) => self.union(first, second),
            (_, Object::Sequence(_) | Object::Dictionary(_)) => self.union(second, first),
            (Object::Text(text), Object::None) | (Object::None, Object::Text(text))
                if text.contains('\n') =>
            {
                Object::Text(text)
            }
            (text @ Object::Text(_), _) | (_, text @ Object::Text(_)) => self.widen(text),
            _ => Object::Unknown,
        }
    }
}

impl<'p> Index<FunctionId> for Interpreter<'p> {
    type Output = Closure<'p>;

    fn index(&self, id: FunctionId) -> &Closure<'p> {
        &self.functions[id.0]
    }
}

impl<'p> Index<CallId> for Interpreter<'p> {
    type Output = ExternalCall<'p>;

    fn index(&self, id: CallId) -> &ExternalCall<'p> {
        &self.calls[id.0]
    }
}

impl<'p> Index<CollectionId> for Interpreter<'p> {
    type Output = Collection<Object<'p>>;

    fn index(&self, id: CollectionId) -> &Self::Output {
        &self.collections[id.0]
    }
}
