//! The shapes of Python expression that tell what code does with a document.

use ruff_python_ast::Expr;
use ruff_python_ast::helpers::any_over_expr;

/// Whether an expression replaces a node, or changes where a reference leads.
pub fn edits_reference(expression: &Expr) -> bool {
    match expression {
        Expr::Subscript(item) => {
            !item.ctx.is_load() && string_key(expression).is_some_and(|key| key.starts_with("ref"))
        }
        Expr::Attribute(method) => match method.attr.as_str() {
            "replace_self" => true,
            "replace" | "remove" => {
                any_over_expr(&method.value, |it| name_of(it) == Some("parent"))
            }
            _ => false,
        },
        _ => false,
    }
}

/// The key of `table["key"]` or `table.get("key")`.
pub fn string_key(expression: &Expr) -> Option<&str> {
    match expression {
        Expr::Subscript(item) => string_value(&item.slice),
        Expr::Call(call) if name_of(&call.func) == Some("get") => {
            string_value(call.arguments.args.first()?)
        }
        _ => None,
    }
}

/// The text of a string literal.
pub fn string_value(expression: &Expr) -> Option<&str> {
    Some(expression.as_string_literal_expr()?.value.to_str())
}

/// A name, or the last part of a dotted one.
pub fn name_of(expression: &Expr) -> Option<&str> {
    match expression {
        Expr::Name(name) => Some(&name.id),
        Expr::Attribute(field) => Some(&field.attr),
        _ => None,
    }
}

/// Whether it is `self`, `cls` or `super()`.
pub fn is_self(expression: &Expr) -> bool {
    match expression {
        Expr::Name(name) => matches!(name.id.as_str(), "self" | "cls"),
        Expr::Call(call) => name_of(&call.func) == Some("super"),
        _ => false,
    }
}
