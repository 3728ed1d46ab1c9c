//! Follows statements: assignments, branches and loops.

use std::mem;

use ruff_python_ast::{
    ElifElseClause, ExceptHandler, Expr, MatchCase, Operator, Stmt, StmtAugAssign, StmtTry,
};

use crate::python::constant::Collection;

use super::{CallArguments, FrameId, Interpreter, Object};

/// How a statement ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Next,
    Break,
    Continue,
    Return,
    Raise,
}

/// The state of the module or the call that is being followed.
pub struct Activation<'p> {
    pub frame: FrameId,
    /// The join of the values of the `return` statements so far.
    pub returned: Option<Object<'p>>,
    pub yielded: Option<Collection<Object<'p>>>,
    is_in_branch: bool,
    may_have_returned: bool,
    may_have_left_loop: bool,
}

impl Activation<'_> {
    pub fn new(frame: FrameId) -> Self {
        Self {
            frame,
            returned: None,
            yielded: None,
            is_in_branch: false,
            may_have_returned: false,
            may_have_left_loop: false,
        }
    }

    /// The state at the start of code that this one calls.
    pub fn enter(&self, frame: FrameId) -> Self {
        Self { is_in_branch: !self.is_certain(), ..Self::new(frame) }
    }

    /// Whether the code at hand is sure to run.
    pub fn is_certain(&self) -> bool {
        !(self.is_in_branch || self.may_have_returned || self.may_have_left_loop)
    }
}

impl<'p> Interpreter<'p> {
    pub(super) fn run_block(&mut self, block: &'p [Stmt]) -> Flow {
        let mut flows = block.iter().map(|statement| self.run(statement));
        flows.find(|&flow| flow != Flow::Next).unwrap_or(Flow::Next)
    }

    /// Follows one statement, and says how control leaves it.
    pub fn run(&mut self, statement: &'p Stmt) -> Flow {
        self.nested(|this| this.run_statement(statement)).unwrap_or(Flow::Raise)
    }

    fn run_statement(&mut self, statement: &'p Stmt) -> Flow {
        match statement {
            Stmt::Expr(line) => _ = self.evaluate(&line.value),
            Stmt::Assign(assignment) => {
                let value = self.evaluate(&assignment.value);
                assignment.targets.iter().for_each(|target| self.assign(target, value));
            }
            Stmt::AnnAssign(assignment) => {
                if let Some(value) = &assignment.value {
                    let value = self.evaluate(value);
                    self.assign(&assignment.target, value);
                }
            }
            Stmt::AugAssign(assignment) => self.run_augmented(assignment),
            Stmt::Delete(deletion) => {
                for item in deletion.targets.iter().filter_map(Expr::as_subscript_expr) {
                    let (owner, key) = (self.evaluate(&item.value), self.evaluate(&item.slice));
                    self.call_method(owner, "pop", CallArguments::new([key]));
                }
            }
            Stmt::Global(global) => self.declare_outer(global.names.iter().map(|it| it.as_str())),
            Stmt::Nonlocal(outer) => self.declare_outer(outer.names.iter().map(|it| it.as_str())),
            Stmt::Import(import) => self.run_import(import),
            Stmt::ImportFrom(import) => self.run_import_from(import),
            Stmt::FunctionDef(function) => self.define_function(function),
            Stmt::ClassDef(class) => self.define_class(class),
            Stmt::If(choice) => {
                return self.run_if(&choice.test, &choice.body, &choice.elif_else_clauses);
            }
            Stmt::Match(choice) => return self.run_cases(&choice.cases),
            Stmt::Try(attempt) => return self.run_try(attempt),
            Stmt::With(with) => {
                for item in &with.items {
                    let value = self.evaluate(&item.context_expr);
                    item.optional_vars.iter().for_each(|target| self.assign(target, value));
                }
                return self.run_block(&with.body);
            }
            Stmt::For(each) => {
                let iterable = self.evaluate(&each.iter);
                let elements = self.iterate(iterable);
                let flow = self.repeat(elements, &mut |this, element| {
                    this.assign(&each.target, element);
                    this.run_block(&each.body)
                });
                self.run_perhaps(&each.orelse);
                return flow;
            }
            Stmt::While(repetition) => {
                return self.repeat(Collection::unknown(), &mut |this, _| {
                    this.evaluate(&repetition.test);
                    this.run_block(&repetition.body)
                });
            }
            Stmt::Return(exit) => {
                let value = exit.value.as_ref().map_or(Object::None, |value| self.evaluate(value));
                self.note_result(value);
                return Flow::Return;
            }
            Stmt::Raise(_) => return Flow::Raise,
            Stmt::Break(_) => return Flow::Break,
            Stmt::Continue(_) => return Flow::Continue,
            Stmt::Assert(_) | Stmt::Pass(_) | Stmt::TypeAlias(_) | Stmt::IpyEscapeCommand(_) => {}
        }
        Flow::Next
    }

    /// Adds a value that the current function may return.
    pub(super) fn note_result(&mut self, value: Object<'p>) {
        let joined = self.active.returned.map_or(value, |earlier| self.join(earlier, value));
        self.active.returned = Some(joined);
    }

    fn run_augmented(&mut self, assignment: &'p StmtAugAssign) {
        let (old, operand) = (self.evaluate(&assignment.target), self.evaluate(&assignment.value));
        let old = self.resolve(old);
        let is_addition = matches!(assignment.op, Operator::Add | Operator::BitOr);
        if is_addition && (old.as_collection().is_some() || matches!(old, Object::External(_))) {
            self.call_method(old, "update", CallArguments::new([operand]));
        } else {
            let new = self.operate(old, assignment.op, operand);
            self.assign(&assignment.target, new);
        }
    }

    fn run_if(&mut self, test: &'p Expr, body: &'p [Stmt], rest: &'p [ElifElseClause]) -> Flow {
        let otherwise = |this: &mut Self| match rest {
            [] => Flow::Next,
            [ElifElseClause { test: None, body, .. }, ..] => this.run_block(body),
            [ElifElseClause { test: Some(test), body, .. }, rest @ ..] => {
                this.nested(|this| this.run_if(test, body, rest)).unwrap_or(Flow::Raise)
            }
        };
        match self.test(test) {
            Some(true) => self.run_block(body),
            Some(false) => otherwise(self),
            None => self.either(|this| this.run_block(body), otherwise),
        }
    }

    fn run_cases(&mut self, cases: &'p [MatchCase]) -> Flow {
        cases.iter().for_each(|case| self.run_perhaps(&case.body));
        Flow::Next
    }

    fn run_try(&mut self, attempt: &'p StmtTry) -> Flow {
        let succeed = |this: &mut Self| match this.run_block(&attempt.body) {
            Flow::Next => this.run_block(&attempt.orelse),
            other => other,
        };
        let fail = |this: &mut Self| match &*attempt.handlers {
            [] => Flow::Raise,
            [others @ .., ExceptHandler::ExceptHandler(last)] => {
                for ExceptHandler::ExceptHandler(handler) in others {
                    this.run_perhaps(&handler.body);
                }
                this.run_block(&last.body)
            }
        };
        let flow = self.either(succeed, fail);
        // A fallback for an import stands in for the same thing, so the import says more.
        let is_import = |it: &&Stmt| it.is_import_stmt() || it.is_import_from_stmt();
        attempt.body.iter().take_while(is_import).for_each(|import| _ = self.run(import));
        self.run_block(&attempt.finalbody);
        flow
    }

    fn run_perhaps(&mut self, block: &'p [Stmt]) {
        if !block.is_empty() {
            self.perhaps(|this| this.run_block(block));
        }
    }

    /// Follows code that may or may not run.
    pub(super) fn perhaps(&mut self, follow: impl FnOnce(&mut Self) -> Flow) -> Flow {
        self.either(follow, |_| Flow::Next)
    }

    /// Follows two branches from the same start, and joins the variables that they leave.
    fn either(
        &mut self,
        first: impl FnOnce(&mut Self) -> Flow,
        second: impl FnOnce(&mut Self) -> Flow,
    ) -> Flow {
        let frame = self.active.frame.0;
        if !self.spend(self.frames[frame].variables.len() / 8) {
            return Flow::Raise;
        }
        let start = self.frames[frame].variables.clone();
        let was_in_branch = mem::replace(&mut self.active.is_in_branch, true);
        let first_flow = first(self);
        let after_first = mem::replace(&mut self.frames[frame].variables, start);
        let flows = [first_flow, second(self)];
        self.active.is_in_branch = was_in_branch;
        self.active.may_have_returned |= flows.contains(&Flow::Return);
        self.active.may_have_left_loop |=
            flows.contains(&Flow::Break) || flows.contains(&Flow::Continue);
        match flows {
            [Flow::Return | Flow::Raise, _] => {}
            [_, Flow::Return | Flow::Raise] => self.frames[frame].variables = after_first,
            _ => {
                for (name, value) in after_first {
                    let joined = match self.frames[frame].variables.get(name) {
                        Some(&other) => self.join(value, other),
                        None => self.make_conditional(value),
                    };
                    self.frames[frame].variables.insert(name, joined);
                }
            }
        }
        match flows {
            [Flow::Raise, flow] | [flow, Flow::Raise] => flow,
            [first, second] if first == second => first,
            _ => Flow::Next,
        }
    }

    /// Follows the body of a loop for each of `elements`.
    pub(super) fn repeat(
        &mut self,
        elements: Collection<Object<'p>>,
        body: &mut dyn FnMut(&mut Self, Object<'p>) -> Flow,
    ) -> Flow {
        let outer = mem::replace(&mut self.active.may_have_left_loop, false);
        let was_in_branch = self.active.is_in_branch;
        self.active.is_in_branch |= outer;
        // The second round over the unknown part sees what the first one made uncertain.
        let unknown =
            std::iter::repeat_n(Object::Unknown, 2 * usize::from(elements.has_unknown_part));
        let mut flow = Flow::Next;
        for element in elements.elements().copied().chain(unknown) {
            flow = if elements.is_exact() && !self.active.may_have_left_loop {
                body(self, element)
            } else {
                self.perhaps(|this| body(this, element))
            };
            if !matches!(flow, Flow::Next | Flow::Continue) {
                break;
            }
        }
        self.active.may_have_left_loop = outer;
        self.active.is_in_branch = was_in_branch;
        if matches!(flow, Flow::Return | Flow::Raise) { flow } else { Flow::Next }
    }

    pub(super) fn assign(&mut self, target: &'p Expr, value: Object<'p>) {
        match target {
            Expr::Name(name) => self.bind(&name.id, value),
            Expr::Tuple(tuple) => self.unpack(&tuple.elts, value),
            Expr::List(list) => self.unpack(&list.elts, value),
            Expr::Starred(rest) => self.assign(&rest.value, Object::Unknown),
            Expr::Attribute(field) => {
                let owner = self.evaluate(&field.value);
                self.set_attribute(owner, &field.attr, value);
            }
            Expr::Subscript(item) => {
                let owner = match (self.evaluate(&item.value), &*item.value) {
                    // The last name alone tells what `domain.roles[name] = role` does.
                    (Object::Unknown, Expr::Attribute(field)) => Object::External(&field.attr),
                    (owner, _) => owner,
                };
                let (method, arguments) = match &*item.slice {
                    Expr::Slice(_) => ("extend", vec![value]),
                    key => ("__setitem__", vec![self.evaluate(key), value]),
                };
                self.call_method(owner, method, CallArguments::new(arguments));
            }
            _ => {}
        }
    }

    fn unpack(&mut self, targets: &'p [Expr], value: Object<'p>) {
        let parts = self.iterate(value);
        let fits = !parts.has_unknown_part && parts.items.len() == targets.len();
        for (index, target) in targets.iter().enumerate() {
            self.assign(target, if fits { parts.items[index].0 } else { Object::Unknown });
        }
    }

    /// Assigns to a name in the code at hand.
    pub fn bind(&mut self, name: &'p str, value: Object<'p>) {
        let mut frame = self.active.frame;
        if self.frames[frame.0].outer_names.contains(&name) {
            let owner = self.enclosing(frame).skip(1).find(|outer| {
                let outer = &self.frames[outer.0];
                outer.variables.contains_key(name) || outer.parent.is_none()
            });
            frame = owner.unwrap_or(frame);
        }
        self.store(frame, name, value);
    }

    /// Assigns to a variable. Branches join only their own frame, so any other is joined here.
    pub(super) fn store(&mut self, frame: FrameId, name: &'p str, value: Object<'p>) {
        let value = match self.variable(frame, name) {
            _ if frame == self.active.frame || self.active.is_certain() => value,
            Some(old) => self.join(old, value),
            None => self.make_conditional(value),
        };
        self.set_variable(frame, name, value);
    }

    fn declare_outer(&mut self, names: impl ExactSizeIterator<Item = &'p str>) {
        let frame = self.active.frame.0;
        if self.spend(self.frames[frame].outer_names.len() + names.len()) {
            self.frames[frame].outer_names.extend(names);
        }
    }
}
