//! Finds the code that binds names by reflection, which leaves a module or a class dynamic.

use ruff_python_ast::visitor::{Visitor, walk_expr, walk_stmt};
use ruff_python_ast::{self as ast, Expr, Stmt};

use super::binder::dotted_name;
use super::{BoundValue, Module};

/// Marks what the statements of `module` leave dynamic. Its symbols have to be bound already.
pub fn note(module: &mut Module, body: &[Stmt]) {
    ReflectionFinder { module, class: None, is_in_function: false }.visit_body(body);
}

/// Walks a whole module, the bodies of its functions included.
struct ReflectionFinder<'m> {
    module: &'m mut Module,
    /// The innermost class around the current node.
    class: Option<usize>,
    is_in_function: bool,
}

impl ReflectionFinder<'_> {
    fn call(&mut self, call: &ast::ExprCall) {
        let Some(callee) = call.func.as_name_expr() else { return };
        match (callee.id.as_str(), &*call.arguments.args) {
            ("globals", []) => self.module.symbols.is_dynamic = true,
            ("locals" | "vars", []) | ("exec", _) if !self.is_in_function => {
                self.module.symbols_of_mut(self.class).is_dynamic = true;
            }
            ("setattr", [Expr::Name(owner), ..]) => self.set_attribute(&owner.id),
            _ => {}
        }
    }

    /// `setattr(owner, …)`.
    fn set_attribute(&mut self, owner: &str) {
        let binding = self.module.symbols.get(owner).and_then(|symbol| symbol.bindings.last());
        match (binding.map(|binding| &binding.value), self.class) {
            (Some(&BoundValue::Class(class)), _) => {
                self.module.classes[class].symbols.is_dynamic = true;
            }
            (_, Some(class)) if owner == "cls" => {
                self.module.classes[class].symbols.is_dynamic = true;
            }
            _ => {}
        }
    }
}

impl Visitor<'_> for ReflectionFinder<'_> {
    fn visit_stmt(&mut self, statement: &Stmt) {
        let outer = (self.class, self.is_in_function);
        match statement {
            Stmt::FunctionDef(_) => self.is_in_function = true,
            Stmt::ClassDef(class) => {
                let (classes, offset) = (&self.module.classes, class.range.start().to_u32());
                let index = classes.binary_search_by_key(&offset, |class| class.offset);
                self.class = index.ok().or(self.class);
            }
            Stmt::Global(global) => {
                for name in &global.names {
                    self.module.symbols.by_name.entry(name.id.clone()).or_default();
                }
            }
            _ => {}
        }
        walk_stmt(self, statement);
        (self.class, self.is_in_function) = outer;
    }

    fn visit_expr(&mut self, expression: &Expr) {
        match expression {
            Expr::Call(call) => self.call(call),
            Expr::Attribute(attribute) if attribute.ctx.is_store() => {
                self.module.adopts_imports |= attribute.attr.id == "__module__";
                if attribute.value.as_name_expr().is_none_or(|owner| owner.id != "self") {
                    self.module.patched_names.insert(attribute.attr.id.clone());
                }
            }
            Expr::Subscript(item)
                if item.slice.as_name_expr().is_some_and(|key| key.id == "__name__") =>
            {
                self.module.symbols.is_dynamic |=
                    dotted_name(&item.value).is_some_and(|name| name.ends_with("modules"));
            }
            Expr::Name(name) if self.is_in_function && name.id == "__all__" => {
                self.module.exports.get_or_insert_default().is_partial = true;
            }
            _ => {}
        }
        walk_expr(self, expression);
    }
}
