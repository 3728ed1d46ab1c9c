//! Follows the statements that an import would run, and notes the names that they bind.

use std::sync::Arc;

use ruff_python_ast::name::{Name, UnqualifiedName};
use ruff_python_ast::statement_visitor::{StatementVisitor, walk_stmt};
use ruff_python_ast::{self as ast, Expr, Stmt};
use ruff_text_size::Ranged;

use crate::python::search_path::ModuleFormat;

use super::{
    Binding, BoundValue, Class, DocstringSource, Execution, Exports, Function, Module, Symbol,
};

/// Fills in `module` from its statements.
pub fn bind(module: &mut Module, text: &str, body: &[Stmt], format: ModuleFormat) {
    let is_stub = format == ModuleFormat::Stub;
    module.symbols.is_dynamic = is_stub;
    let execution = Execution::Always;
    let mut binder = Binder { module, text, is_stub, class: None, execution, offset: 0 };
    binder.module.docstring = binder.docstring(body);
    binder.suite(body);
}

/// Walks a module's statements, and notes what each binds.
struct Binder<'m> {
    module: &'m mut Module,
    text: &'m str,
    is_stub: bool,
    /// The class whose body is being read.
    class: Option<usize>,
    /// Whether an import runs the current statement, once it runs the current class.
    execution: Execution,
    /// Where the current statement starts.
    offset: u32,
}

impl Binder<'_> {
    fn suite(&mut self, body: &[Stmt]) {
        for (index, statement) in body.iter().enumerate() {
            self.offset = statement.start().to_u32();
            self.statement(statement);
            if let Some(docstring) = attribute_docstring(self.text, body, index) {
                for name in assigned(statement).into_iter().filter_map(Expr::as_name_expr) {
                    self.symbol(&name.id).docstring = Some(docstring.clone());
                }
            }
        }
    }

    fn conditional_suite(&mut self, body: &[Stmt]) {
        self.branch(body, Execution::Sometimes);
    }

    fn branch(&mut self, body: &[Stmt], execution: Execution) {
        let outer = self.execution;
        self.execution = outer.max(execution);
        self.suite(body);
        self.execution = outer;
    }

    fn if_statement(&mut self, statement: &ast::StmtIf) {
        let clauses = statement.elif_else_clauses.iter().map(|it| (it.test.as_ref(), &*it.body));
        let mut is_settled = false;
        for (test, body) in [(Some(&*statement.test), &*statement.body)].into_iter().chain(clauses)
        {
            let outcome = test.and_then(outcome_at_run_time);
            let is_skipped = is_settled || outcome == Some(false);
            self.branch(body, if is_skipped { Execution::Never } else { Execution::Sometimes });
            is_settled |= outcome == Some(true);
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        match statement {
            Stmt::FunctionDef(function) => self.function(function),
            Stmt::ClassDef(class) => self.class(class),
            Stmt::Import(import) => import.names.iter().for_each(|alias| self.import(alias)),
            Stmt::ImportFrom(import) => self.import_from(import),
            Stmt::Assign(assign) => {
                assign.targets.iter().for_each(|target| self.assign(target, &assign.value));
            }
            Stmt::AnnAssign(assign) => self.annotated(assign),
            Stmt::AugAssign(assign) => match dotted_name(&assign.target).as_deref() {
                Some("__all__") => self.export(&assign.value),
                Some(name) if name.ends_with("__doc__") => {
                    self.assign(&assign.target, &assign.target);
                }
                _ => {}
            },
            Stmt::TypeAlias(alias) => self.bind_all(&alias.name, &BoundValue::TypeAlias),
            Stmt::Delete(delete) => {
                delete.targets.iter().for_each(|it| self.bind_all(it, &BoundValue::Deleted));
            }
            Stmt::Expr(expression) => self.call(&expression.value),
            Stmt::If(branches) => self.if_statement(branches),
            Stmt::Try(attempt) => {
                self.conditional_suite(&attempt.body);
                for ast::ExceptHandler::ExceptHandler(handler) in &attempt.handlers {
                    self.conditional_suite(&handler.body);
                }
                self.conditional_suite(&attempt.orelse);
                self.suite(&attempt.finalbody);
            }
            Stmt::With(with) => {
                let targets = with.items.iter().filter_map(|item| item.optional_vars.as_deref());
                targets.for_each(|target| self.bind_all(target, &BoundValue::Computed));
                self.suite(&with.body);
            }
            Stmt::For(each) => {
                self.bind_all(&each.target, &BoundValue::Computed);
                self.conditional_suite(&each.body);
                self.conditional_suite(&each.orelse);
            }
            Stmt::While(repeat) => self.conditional_suite(&repeat.body),
            Stmt::Match(choice) => {
                choice.cases.iter().for_each(|case| self.conditional_suite(&case.body));
            }
            _ => {}
        }
    }

    fn symbol(&mut self, name: &Name) -> &mut Symbol {
        self.module.symbols_of_mut(self.class).by_name.entry(name.clone()).or_default()
    }

    fn bind(&mut self, name: &Name, value: BoundValue) {
        let binding = Binding { offset: self.offset, execution: self.execution, value };
        self.symbol(name).bindings.push(binding);
    }

    /// Binds each name in a target such as `first, (second, third)`.
    fn bind_all(&mut self, target: &Expr, value: &BoundValue) {
        for name in unpacked(target).into_iter().filter_map(Expr::as_name_expr) {
            self.bind(&name.id, value.clone());
        }
    }

    /// The value that the latest statement gave to a name in the current body.
    fn latest(&mut self, name: &str) -> Option<&mut BoundValue> {
        let symbol = self.module.symbols_of_mut(self.class).by_name.get_mut(name)?;
        Some(&mut symbol.bindings.last_mut()?.value)
    }

    /// A stub leaves out the docstrings that the implementation may have, and code for type
    /// checkers has at most a copy of them.
    fn docstring(&self, body: &[Stmt]) -> Option<DocstringSource> {
        let is_real = self.execution != Execution::Never;
        let written = body.first().filter(|_| is_real).and_then(DocstringSource::of_statement);
        written.or((self.is_stub || !is_real).then_some(DocstringSource::Computed))
    }

    fn function(&mut self, function: &ast::StmtFunctionDef) {
        let (name, decorators) = (&function.name.id, decorators(&function.decorator_list));
        // `@name.setter` and its like add to the property that the name already has.
        let is_accessor = (decorators.iter().flatten())
            .any(|decorator| decorator.split_once('.').is_some_and(|(owner, _)| name == owner));
        if !(is_accessor && matches!(self.latest(name), Some(BoundValue::Function(_)))) {
            let docstring = self.docstring(&function.body);
            self.bind(name, BoundValue::Function(Arc::new(Function { decorators, docstring })));
        }
        if let Some(receiver) = function.parameters.iter().next().filter(|_| self.class.is_some()) {
            let (receiver, is_constructor) = (&receiver.name().id, name == "__init__");
            MethodBinder { binder: self, receiver, is_constructor }.visit_body(&function.body);
        }
    }

    fn class(&mut self, class: &ast::StmtClassDef) {
        let (name, outer, index) = (&class.name.id, self.class, self.module.classes.len());
        let metaclass = class.arguments.as_ref().and_then(|it| it.find_keyword("metaclass"));
        self.module.classes.push(Class {
            qualified_name: match outer {
                Some(outer) => format!("{}.{name}", self.module.classes[outer].qualified_name),
                None => name.to_string(),
            },
            offset: self.offset,
            outer,
            bases: class.bases().iter().map(|base| dotted_name(unsubscripted(base))).collect(),
            decorators: decorators(&class.decorator_list),
            metaclass: metaclass.map(|it| dotted_name(&it.value).unwrap_or_default()),
            declared_module: None,
            slots: None,
            docstring: self.docstring(&class.body),
            symbols: super::SymbolTable { is_dynamic: self.is_stub, ..Default::default() },
        });
        self.bind(name, BoundValue::Class(index));
        let execution = self.execution;
        if execution == Execution::Sometimes {
            self.execution = Execution::Always;
        }
        self.class = Some(index);
        self.suite(&class.body);
        (self.class, self.execution) = (outer, execution);
    }

    fn import(&mut self, alias: &ast::Alias) {
        match &alias.asname {
            Some(name) => self.bind(&name.id, BoundValue::Module(alias.name.to_string())),
            None => {
                let top = alias.name.split('.').next().unwrap_or_default();
                self.bind(&Name::new(top), BoundValue::Module(top.to_owned()));
            }
        }
    }

    fn import_from(&mut self, import: &ast::StmtImportFrom) {
        let mut parts: Vec<&str> = Vec::new();
        if import.level > 0 {
            parts.extend(self.module.name.split('.'));
            let levels_up = import.level as usize - usize::from(self.module.is_package);
            parts.truncate(parts.len().saturating_sub(levels_up));
        }
        parts.extend(import.module.as_deref());
        let module = parts.join(".");
        for alias in &import.names {
            let name = &alias.asname.as_ref().unwrap_or(&alias.name).id;
            match name.as_str() {
                "*" => self.module.star_imports.push(module.clone()),
                "__all__" => self.module.exports.get_or_insert_default().is_partial = true,
                "__doc__" => self.module.docstring = Some(DocstringSource::Computed),
                _ => self.bind(
                    name,
                    BoundValue::Import { module: module.clone(), name: alias.name.id.clone() },
                ),
            }
        }
    }

    fn annotated(&mut self, assign: &ast::StmtAnnAssign) {
        if let Expr::Name(name) = &*assign.target {
            self.symbol(&name.id).is_annotated = true;
        }
        match &assign.value {
            Some(value) => self.assign(&assign.target, value),
            None if self.is_stub => self.bind_all(&assign.target, &BoundValue::Computed),
            None => {}
        }
    }

    fn assign(&mut self, target: &Expr, value: &Expr) {
        match target {
            Expr::Name(name) => self.assign_name(&name.id, value),
            Expr::Attribute(attribute) => self.assign_attribute(attribute, value),
            _ => {
                self.bind_all(target, &BoundValue::Computed);
                let mut names = unpacked(target).into_iter().filter_map(Expr::as_name_expr);
                if names.any(|name| name.id == "__all__") {
                    self.module.exports.get_or_insert_default().is_partial = true;
                }
            }
        }
    }

    fn assign_name(&mut self, name: &Name, value: &Expr) {
        match (name.as_str(), self.class) {
            ("__doc__", None) => self.module.docstring = Some(DocstringSource::of_value(value)),
            ("__doc__", Some(class)) => {
                self.module.classes[class].docstring = Some(DocstringSource::of_value(value));
            }
            ("__all__", None) => {
                if self.execution == Execution::Always {
                    self.module.exports = None;
                }
                self.export(value);
            }
            ("__module__", Some(class)) if let Some(module) = string(value) => {
                self.module.classes[class].declared_module = Some(module.to_owned());
            }
            ("__slots__", Some(class)) => self.slots(class, value),
            _ => self.bind(name, bound_value(value)),
        }
    }

    /// `owner.name = value`, where the owner is a class or a function of this body.
    fn assign_attribute(&mut self, target: &ast::ExprAttribute, value: &Expr) {
        let Some(owner) = target.value.as_name_expr() else { return };
        match self.latest(&owner.id) {
            Some(&mut BoundValue::Class(class)) => {
                let outer = self.class.replace(class);
                self.assign_name(&target.attr.id, value);
                self.class = outer;
            }
            Some(BoundValue::Function(function)) if target.attr.id == "__doc__" => {
                Arc::make_mut(function).docstring = Some(DocstringSource::of_value(value));
            }
            _ => {}
        }
    }

    fn slots(&mut self, class: usize, value: &Expr) {
        let (names, bound): (Vec<&Expr>, _) = match value {
            // The values are docstrings.
            Expr::Dict(dict) => (dict.iter_keys().flatten().collect(), BoundValue::Computed),
            _ => (unpacked(value), BoundValue::Literal),
        };
        let slots: Vec<_> = names.iter().filter_map(|name| string(name)).map(Name::new).collect();
        slots.iter().for_each(|name| self.bind(name, bound.clone()));
        let class = &mut self.module.classes[class];
        class.symbols.is_dynamic |= slots.len() < names.len();
        class.slots = Some(slots);
    }

    /// Adds a name, or a sequence of names, to `__all__`.
    fn export(&mut self, value: &Expr) {
        if let Expr::BinOp(sum) = value
            && sum.op == ast::Operator::Add
        {
            self.export(&sum.left);
            return self.export(&sum.right);
        }
        let exports = self.module.exports.get_or_insert_default();
        for item in unpacked(value) {
            exports.names.extend(string(item).map(str::to_owned));
            exports.is_partial |= string(item).is_none();
        }
    }

    /// A statement that calls a method of `__all__`.
    fn call(&mut self, expression: &Expr) {
        let Some(call) = expression.as_call_expr() else { return };
        let callee = dotted_name(&call.func).unwrap_or_default();
        match (callee.strip_prefix("__all__."), &*call.arguments.args) {
            (None | Some("sort"), _) => {}
            (Some("append" | "extend"), [value]) => self.export(value),
            _ => self.module.exports = Some(Exports { names: Vec::new(), is_partial: true }),
        }
    }
}

/// Notes the attributes that a method sets on its first parameter.
struct MethodBinder<'b, 'm> {
    binder: &'b mut Binder<'m>,
    receiver: &'b Name,
    /// Sphinx reads the documentation of attributes in `__init__` alone.
    is_constructor: bool,
}

impl StatementVisitor<'_> for MethodBinder<'_, '_> {
    fn visit_body(&mut self, body: &[Stmt]) {
        for (index, statement) in body.iter().enumerate() {
            for target in assigned(statement).into_iter().filter_map(Expr::as_attribute_expr) {
                if target.value.as_name_expr().is_some_and(|owner| owner.id == *self.receiver) {
                    let docstring = attribute_docstring(self.binder.text, body, index);
                    let symbol = self.binder.symbol(&target.attr.id);
                    if self.is_constructor && docstring.is_some() {
                        symbol.docstring = docstring;
                    }
                }
            }
            if !statement.is_class_def_stmt() {
                walk_stmt(self, statement);
            }
        }
    }
}

/// The value of a test that depends on `TYPE_CHECKING`, if that settles it.
fn outcome_at_run_time(test: &Expr) -> Option<bool> {
    match test {
        Expr::UnaryOp(negation) if negation.op.is_not() => {
            outcome_at_run_time(&negation.operand).map(|outcome| !outcome)
        }
        Expr::BoolOp(tests) => {
            let decisive = Some(tests.op.is_or());
            tests.values.iter().map(outcome_at_run_time).find(|it| *it == decisive)?
        }
        _ => dotted_name(test)?.ends_with("TYPE_CHECKING").then_some(false),
    }
}

/// The documentation of `body[index]`, if that is an assignment.
fn attribute_docstring(text: &str, body: &[Stmt], index: usize) -> Option<DocstringSource> {
    let statement = &body[index];
    if !matches!(statement, Stmt::Assign(_) | Stmt::AnnAssign(_) | Stmt::TypeAlias(_)) {
        return None;
    }
    let below = body.get(index + 1).and_then(DocstringSource::of_statement);
    below.or_else(|| DocstringSource::of_comments(text, statement))
}

/// The single targets of an assignment.
fn assigned(statement: &Stmt) -> Vec<&Expr> {
    match statement {
        Stmt::Assign(assign) => assign.targets.iter().flat_map(unpacked).collect(),
        Stmt::AnnAssign(assign) => vec![&assign.target],
        Stmt::TypeAlias(alias) => vec![&alias.name],
        _ => Vec::new(),
    }
}

/// The items of nested tuples and lists, or else the expression itself.
fn unpacked(expression: &Expr) -> Vec<&Expr> {
    match expression {
        Expr::Tuple(ast::ExprTuple { elts, .. }) | Expr::List(ast::ExprList { elts, .. }) => {
            elts.iter().flat_map(unpacked).collect()
        }
        Expr::Starred(starred) => unpacked(&starred.value),
        _ => vec![expression],
    }
}

fn bound_value(value: &Expr) -> BoundValue {
    match value {
        Expr::Tuple(_) | Expr::List(_) | Expr::Set(_) | Expr::Dict(_) | Expr::FString(_) => {
            BoundValue::Literal
        }
        // `property(getter, doc="…")` and its like amount to a decorated function.
        Expr::Call(call)
            if let Some(doc) = call.arguments.find_keyword("doc")
                && let Some(callee) =
                    dotted_name(&call.func).filter(|it| it.ends_with("property")) =>
        {
            let docstring = Some(DocstringSource::of_value(&doc.value));
            BoundValue::Function(Arc::new(Function { decorators: vec![Some(callee)], docstring }))
        }
        _ if value.is_literal_expr() => BoundValue::Literal,
        _ => dotted_name(value).map_or(BoundValue::Computed, BoundValue::Alias),
    }
}

fn decorators(list: &[ast::Decorator]) -> Vec<Option<String>> {
    let name = |decorator: &ast::Decorator| match &decorator.expression {
        Expr::Call(call) => dotted_name(&call.func),
        other => dotted_name(other),
    };
    list.iter().map(name).collect()
}

fn unsubscripted(expression: &Expr) -> &Expr {
    expression.as_subscript_expr().map_or(expression, |subscript| &subscript.value)
}

fn string(expression: &Expr) -> Option<&str> {
    Some(expression.as_string_literal_expr()?.value.to_str())
}

/// The text of an expression such as `a.b.c`.
pub(super) fn dotted_name(expression: &Expr) -> Option<String> {
    Some(UnqualifiedName::from_expr(expression)?.segments().join("."))
}
