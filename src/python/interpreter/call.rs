//! Defines functions and follows calls.

use ruff_python_ast::{Arguments, Decorator, Expr, ExprCall, Parameters, StmtFunctionDef};

use crate::python::constant::Collection;

use super::import::top_of;
use super::object::{Receiver, last_part};
use super::statement::Flow;
use super::{
    APPLICATION, CallArguments, CallId, Closure, ExternalCall, FrameId, FunctionBody, FunctionId,
    Interpreter, Object,
};

/// The methods that change a list, a set or a dictionary.
const MUTATORS: &[&str] =
    &["append", "add", "insert", "extend", "update", "setdefault", "__setitem__"];

impl<'p> Interpreter<'p> {
    pub(super) fn define_function(&mut self, definition: &'p StmtFunctionDef) {
        let body = FunctionBody::Block(&definition.body);
        let function = self.closure(Some(&definition.parameters), body);
        let decorated = self.decorate(function, &definition.decorator_list);
        self.bind(&definition.name, decorated);
    }

    /// The function object for a `def` or a `lambda`, which sees the current variables.
    pub(super) fn closure(
        &mut self,
        parameters: Option<&'p Parameters>,
        body: FunctionBody<'p>,
    ) -> Object<'p> {
        let defaults = (parameters.into_iter().flat_map(Parameters::iter_non_variadic_params))
            .filter_map(|it| Some((it.name().as_str(), self.evaluate(it.default.as_ref()?))))
            .collect();
        // A method does not see the variables of its class.
        let frame = self.enclosing(self.active.frame).find(|it| !self.frames[it.0].is_class_body);
        self.add_function(Closure {
            parameters,
            body,
            frame: frame.unwrap_or(self.active.frame),
            defaults,
            bound: CallArguments::default(),
            receiver: Receiver::Instance,
        })
    }

    /// A decorator that cannot be followed is taken to return what it is given.
    pub(super) fn decorate(
        &mut self,
        plain: Object<'p>,
        decorators: &'p [Decorator],
    ) -> Object<'p> {
        decorators.iter().rev().fold(plain, |inner, decorator| {
            let decorator = self.evaluate(&decorator.expression);
            match self.call(decorator, "", CallArguments::new([inner])) {
                Object::Unknown | Object::Outcome(_) | Object::None => inner,
                decorated => decorated,
            }
        })
    }

    /// The function with its first arguments given, and with `receiver` from then on.
    pub(super) fn bind_arguments(
        &mut self,
        function: FunctionId,
        arguments: CallArguments<'p>,
        receiver: Receiver,
    ) -> Object<'p> {
        let mut closure = Closure { receiver, ..self[function].clone() };
        closure.bound.extend(arguments);
        self.spend(closure.bound.values().count() + closure.defaults.len());
        self.add_function(closure)
    }

    fn add_function(&mut self, closure: Closure<'p>) -> Object<'p> {
        self.functions.push(closure);
        Object::Function(FunctionId(self.functions.len() - 1))
    }

    pub(super) fn evaluate_call(&mut self, call: &'p ExprCall) -> Object<'p> {
        if let Expr::Attribute(method) = &*call.func {
            let (owner, arguments) =
                (self.evaluate(&method.value), self.arguments(&call.arguments));
            return self.call_method(owner, &method.attr, arguments);
        }
        let (callee, arguments) = (self.evaluate(&call.func), self.arguments(&call.arguments));
        self.call(callee, call.func.as_name_expr().map_or("", |name| &name.id), arguments)
    }

    fn arguments(&mut self, written: &'p Arguments) -> CallArguments<'p> {
        let mut arguments = CallArguments::default();
        for argument in &written.args {
            let (values, is_exact) = if let Expr::Starred(starred) = argument {
                let iterable = self.evaluate(&starred.value);
                let all = self.iterate(iterable);
                (all.elements().copied().collect(), all.is_exact())
            } else {
                (vec![self.evaluate(argument)], true)
            };
            arguments.has_unknown_part |= !is_exact;
            if arguments.has_unknown_part {
                // Their positions are not known, but they are still handed over.
                arguments.keywords.extend(values.into_iter().map(|value| ("", value)));
            } else {
                arguments.positional.extend(values);
            }
        }
        for keyword in &written.keywords {
            let value = self.evaluate(&keyword.value);
            if let Some(name) = &keyword.arg {
                arguments.keywords.push((name, value));
                continue;
            }
            let entries = self.entries(value);
            arguments.has_unknown_part |= entries.has_unknown_part;
            let named = entries.items.into_iter();
            arguments.keywords.extend(named.map(|(key, it)| (key.as_text().unwrap_or(""), it)));
        }
        arguments
    }

    /// Calls `callee`, which the code calls `name`.
    pub fn call(
        &mut self,
        callee: Object<'p>,
        name: &'p str,
        arguments: CallArguments<'p>,
    ) -> Object<'p> {
        let follow = |this: &mut Self| match callee {
            Object::Function(function) => this.call_function(function, arguments),
            Object::Class(class) => this.instantiate(class, arguments),
            Object::Instance(..) => this.call_method(callee, "__call__", arguments),
            Object::External(path) => match this.call_builtin(path, &arguments) {
                Some(result) => result,
                None => this.call_unread(Some(path), last_part(path), arguments),
            },
            Object::Imported(path) if this.is_worth_following(path, &arguments) => {
                let callee = this.resolve(callee);
                this.call(callee, last_part(path), arguments)
            }
            Object::Imported(path) => this.call_unread(None, last_part(path), arguments),
            _ => this.call_unread(None, name, arguments),
        };
        self.nested(follow).unwrap_or(Object::Unknown)
    }

    /// Calls `callee` from code that may or may not run.
    pub fn call_perhaps(&mut self, callee: Object<'p>, arguments: CallArguments<'p>) {
        self.perhaps(|this| {
            this.call(callee, "", arguments);
            Flow::Next
        });
    }

    pub(super) fn call_method(
        &mut self,
        owner: Object<'p>,
        name: &'p str,
        arguments: CallArguments<'p>,
    ) -> Object<'p> {
        let owner = match owner {
            Object::Imported(path)
                if MUTATORS.contains(&name) || self.is_worth_following(path, &arguments) =>
            {
                self.resolve(owner)
            }
            _ => owner,
        };
        let result = match owner {
            Object::Sequence(id) | Object::Dictionary(id) => {
                Some(self.call_collection_method(owner, id, name, &arguments))
            }
            Object::Text(text) => Some(self.call_text_method(text, name, &arguments)),
            Object::Path(path) | Object::File(path) => {
                self.call_path_method(path, name, &arguments)
            }
            Object::Namespace(frame) if !self.frames[frame.0].variables.contains_key(name) => {
                self.call_namespace_method(frame, name, &arguments)
            }
            _ => None,
        };
        result.unwrap_or_else(|| {
            let method = self.attribute(owner, name);
            self.call(method, name, arguments)
        })
    }

    /// Most imported code has nothing to do with documentation, and reading it would be slow.
    fn is_worth_following(&mut self, path: &'p str, arguments: &CallArguments<'p>) -> bool {
        let is_shared = |it| matches!(it, Object::External(APPLICATION) | Object::Namespace(_));
        let caller = &self.frames[self.active.frame.0];
        let is_sibling = caller.is_relevant && top_of(path) == top_of(caller.package);
        is_sibling || arguments.values().any(is_shared) || self.is_relevant(path)
    }

    fn call_function(&mut self, function: FunctionId, given: CallArguments<'p>) -> Object<'p> {
        let Closure { body, frame: outer, bound: mut arguments, .. } = self[function].clone();
        arguments.extend(given);
        // Two levels let a decorator's wrapper call another function that it wraps.
        if self.call_stack.iter().filter(|active| active.is(body)).count() >= 2 {
            return self.call_unread(None, "", arguments);
        }
        let frame = self.inner_frame(outer);
        self.bind_parameters(function, frame, &arguments);
        self.call_stack.push(body);
        let result = self.within(frame, |this| {
            match body {
                FunctionBody::Expression(expression) => return this.evaluate(expression),
                FunctionBody::Block(block) if this.run_block(block) == Flow::Next => {
                    this.note_result(Object::None);
                }
                FunctionBody::Block(_) => {}
            }
            match this.active.yielded.take() {
                Some(elements) => this.sequence(elements),
                None => this.active.returned.unwrap_or(Object::Unknown),
            }
        });
        self.call_stack.pop();
        result
    }

    /// A frame for the body of a function whose arguments are not known.
    pub fn frame_for(&mut self, function: FunctionId) -> FrameId {
        let Closure { frame: outer, bound, .. } = self[function].clone();
        let frame = self.inner_frame(outer);
        self.bind_parameters(function, frame, &CallArguments { has_unknown_part: true, ..bound });
        frame
    }

    fn bind_parameters(&mut self, function: FunctionId, frame: FrameId, given: &CallArguments<'p>) {
        let Some(parameters) = self[function].parameters else { return };
        if !self.spend(parameters.len() * (1 + given.keywords.len() + parameters.len() / 16)) {
            return;
        }
        let positional_count = parameters.posonlyargs.len() + parameters.args.len();
        for (index, parameter) in parameters.iter_non_variadic_params().enumerate() {
            let name = parameter.name().as_str();
            let passed =
                if index < positional_count { given.get(index, name) } else { given.keyword(name) };
            let default = || self[function].defaults.iter().find(|it| it.0 == name).map(|it| it.1);
            self.set_variable(frame, name, passed.or_else(default).unwrap_or(Object::Unknown));
        }
        let rest = |items| Collection {
            items,
            has_unknown_part: given.has_unknown_part,
            is_conditional: false,
        };
        if let Some(parameter) = &parameters.vararg {
            let values = given.positional.iter().skip(positional_count);
            let sequence = self.sequence(rest(values.map(|&it| (it, Object::None)).collect()));
            self.set_variable(frame, &parameter.name, sequence);
        }
        if let Some(parameter) = &parameters.kwarg {
            let others = given.keywords.iter().filter(|(name, _)| !parameters.includes(name));
            let entries = rest(others.map(|&(name, it)| (Object::Text(name), it)).collect());
            let dictionary = self.dictionary(entries);
            self.set_variable(frame, &parameter.name, dictionary);
        }
    }

    /// Records a call whose code is not read. Unless it is Python's or Sphinx's, it may change
    /// whatever it is handed.
    pub(super) fn call_unread(
        &mut self,
        path: Option<&'p str>,
        name: &'p str,
        arguments: CallArguments<'p>,
    ) -> Object<'p> {
        let only_reads = matches!(
            name,
            "info" | "debug" | "warning" | "format" | "render" | "join" | "exec_module"
        );
        for argument in arguments.values().filter(|_| path.is_none() && !only_reads) {
            match argument {
                Object::Sequence(_) | Object::Dictionary(_) => _ = self.widen(argument),
                Object::Namespace(frame) if self.aliases.values().all(|&it| it != argument) => {
                    self.open(frame);
                }
                _ => {}
            }
        }
        self.calls.push(ExternalCall { path, name, arguments });
        Object::Outcome(CallId(self.calls.len() - 1))
    }
}

impl FunctionBody<'_> {
    /// Whether both are the same piece of source code.
    pub fn is(self, other: Self) -> bool {
        match (self, other) {
            (Self::Block(one), Self::Block(other)) => std::ptr::eq(one, other),
            (Self::Expression(one), Self::Expression(other)) => std::ptr::eq(one, other),
            _ => false,
        }
    }
}
