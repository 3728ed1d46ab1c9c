//! Follows what the statements of `conf.py` do to its variables.

use ruff_python_ast::visitor::{self, Visitor};
use ruff_python_ast::{Alias, Expr, ExprCall, Stmt, StmtFunctionDef};
use rustc_hash::FxHashSet;

use super::Conf;
use super::expression::{callee, operate};
use super::value::{Collection, Value};

/// Whether the code at hand runs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    Always,
    Perhaps,
    /// Perhaps, and the names that it assigns to are its own.
    InFunction,
}

struct Interpreter<'p> {
    conf: Conf,
    reach: Reach,
    /// The functions whose bodies are yet to be read.
    pending: Vec<&'p StmtFunctionDef>,
    /// The names of the functions that `conf.py` defines.
    functions: FxHashSet<&'p str>,
    /// The names in `global` statements.
    globals: FxHashSet<&'p str>,
}

pub fn interpret(module: &[Stmt]) -> Conf {
    let mut interpreter = Interpreter {
        conf: Conf::default(),
        reach: Reach::Always,
        pending: Vec::new(),
        functions: FxHashSet::default(),
        globals: FxHashSet::default(),
    };
    interpreter.visit_body(module);
    // Functions come last, since Sphinx calls them once the variables are set.
    interpreter.reach = Reach::InFunction;
    while let Some(function) = interpreter.pending.pop() {
        interpreter.visit_body(&function.body);
    }
    if interpreter.conf.variables.get("setup") == Some(Value::Unknown) {
        interpreter.conf.setup.admit_anything();
    }
    interpreter.conf
}

impl<'p> Visitor<'p> for Interpreter<'p> {
    fn visit_stmt(&mut self, statement: &'p Stmt) {
        let (variables, outer) = (&self.conf.variables, self.reach);
        match statement {
            Stmt::Assign(assignment) => {
                for target in &assignment.targets {
                    self.assign(target, self.conf.variables.evaluate(&assignment.value));
                }
            }
            Stmt::AnnAssign(assignment) => {
                if let Some(value) = &assignment.value {
                    self.assign(&assignment.target, variables.evaluate(value));
                }
            }
            Stmt::AugAssign(change) => {
                let operand = variables.evaluate(&change.value);
                self.change(&change.target, |old| operate(old, change.op, operand));
            }
            Stmt::Expr(line) => {
                line.value.as_call_expr().into_iter().for_each(|call| self.act(call))
            }
            Stmt::Global(global) => {
                self.globals.extend(global.names.iter().map(|name| name.as_str()))
            }
            Stmt::ImportFrom(import) => import.names.iter().for_each(|alias| self.import(alias)),
            Stmt::FunctionDef(function) => {
                self.functions.insert(&function.name);
                self.pending.push(function);
                return self.bind(&function.name, Value::None);
            }
            Stmt::ClassDef(_) => self.reach = Reach::InFunction,
            Stmt::For(each) => {
                self.assign(&each.target, Value::Unknown);
                self.reach = outer.max(Reach::Perhaps);
            }
            Stmt::If(_) | Stmt::Match(_) | Stmt::Try(_) | Stmt::While(_) => {
                self.reach = outer.max(Reach::Perhaps);
            }
            _ => {}
        }
        visitor::walk_stmt(self, statement);
        self.reach = outer;
    }

    fn visit_expr(&mut self, expression: &'p Expr) {
        if let Expr::Call(call) = expression {
            let is_ours = call.func.is_name_expr() && self.functions.contains(callee(call));
            if !is_ours {
                self.conf.setup.note(call, &self.conf.variables);
            }
        }
        visitor::walk_expr(self, expression);
    }
}

impl Interpreter<'_> {
    fn import(&mut self, alias: &Alias) {
        match alias.asname.as_ref().unwrap_or(&alias.name).as_str() {
            "*" => self.conf.variables.open(),
            name => self.bind(name, Value::Unknown),
        }
    }

    fn assign(&mut self, target: &Expr, value: Value) {
        match target {
            Expr::Name(name) => self.bind(&name.id, value),
            Expr::Tuple(all) => all.elts.iter().for_each(|part| self.assign(part, Value::Unknown)),
            Expr::Subscript(item) if is_namespace(&item.value) => self.conf.variables.open(),
            Expr::Subscript(item) => {
                let mut entry = Collection::default();
                entry.insert(self.conf.variables.evaluate(&item.slice), value);
                self.change(&item.value, |old| old.plus(Value::Collection(entry)));
            }
            _ => self.change(target, |_| value),
        }
    }

    fn bind(&mut self, name: &str, value: Value) {
        if self.reach != Reach::InFunction || self.globals.contains(name) {
            self.store(name, value);
        }
    }

    /// Changes `name` or `config.name`. Any other target is no setting.
    fn change(&mut self, target: &Expr, new: impl FnOnce(Value) -> Value) {
        let variables = &self.conf.variables;
        let setting = match target {
            Expr::Name(name) => variables.get(&name.id).map(|old| (name.id.as_str(), old)),
            Expr::Attribute(field) if is_config(&field.value) => {
                Some((field.attr.as_str(), variables.get(&field.attr).unwrap_or(Value::Unknown)))
            }
            _ => None,
        };
        if let Some((name, old)) = setting {
            self.store(name, new(old));
        }
    }

    fn store(&mut self, name: &str, value: Value) {
        let variables = &mut self.conf.variables;
        let value = match variables.get(name) {
            _ if self.reach == Reach::Always => value,
            Some(old) => old.or(value),
            None => value.perhaps(),
        };
        variables.set(name, value);
    }

    /// A call that is made for its effect.
    fn act(&mut self, call: &ExprCall) {
        let (variables, arguments) = (&self.conf.variables, &*call.arguments.args);
        let receiver = call.func.as_attribute_expr().map(|method| &*method.value);
        let runs_in_globals = matches!(callee(call), "exec" | "execfile") && arguments.len() == 1;
        if runs_in_globals || receiver.into_iter().chain(arguments).any(is_namespace) {
            return self.conf.variables.open();
        }
        match (receiver, callee(call), arguments) {
            (Some(list), "append" | "add" | "insert", [.., item])
            | (Some(list), "setdefault", [item, ..]) => {
                let addition = Value::list([variables.evaluate(item)]);
                self.change(list, |old| old.plus(addition));
            }
            (Some(list), "extend" | "update", _) => {
                let addition = Value::Collection(variables.gather(&call.arguments));
                self.change(list, |old| old.plus(addition));
            }
            (Some(list), "remove" | "discard" | "pop" | "clear", _) => {
                self.change(list, Value::perhaps)
            }
            (_, "print" | "pprint" | "info" | "debug", _) => {}
            _ => arguments.iter().filter(|argument| argument.is_name_expr()).for_each(|lent| {
                self.change(lent, |old| match old {
                    Value::Collection(_) => old.widened(),
                    immutable => immutable,
                });
            }),
        }
    }
}

/// `globals()` and its kin.
fn is_namespace(expression: &Expr) -> bool {
    expression
        .as_call_expr()
        .is_some_and(|call| matches!(callee(call), "globals" | "locals" | "vars"))
}

/// `config` or `app.config`.
fn is_config(expression: &Expr) -> bool {
    match expression {
        Expr::Name(name) => name.id == "config",
        Expr::Attribute(field) => field.attr.as_str() == "config",
        _ => false,
    }
}
