//! The reStructuredText in a Python file's docstrings, and the way back to that file.

mod fragment;
mod line;
mod literal;
mod sections;

use std::path::Path;

use ruff_python_ast::statement_visitor::{StatementVisitor, walk_stmt};
use ruff_python_ast::{Stmt, StringLiteral};

pub use fragment::Fragment;

pub fn is_python(path: &Path) -> bool {
    path.extension().is_some_and(|suffix| {
        suffix.eq_ignore_ascii_case("py") || suffix.eq_ignore_ascii_case("pyi")
    })
}

/// Each stretch of markup in the docstrings of a module whose statements are `body`.
pub fn fragments<'p>(python: &'p str, body: &[Stmt]) -> Vec<Fragment<'p>> {
    let mut finder = Finder { docstrings: Vec::new() };
    finder.scope(body);
    let of_docstring = |docstring: &StringLiteral| {
        let parts = sections::markup_parts(&literal::lines(python, docstring));
        parts
            .iter()
            .filter_map(|stretch| Fragment::new(python, docstring.flags, stretch))
            .collect::<Vec<_>>()
    };
    finder.docstrings.into_iter().flat_map(of_docstring).collect()
}

struct Finder<'s> {
    docstrings: Vec<&'s StringLiteral>,
}

impl<'s> Finder<'s> {
    /// The body of a module, a class or a function.
    fn scope(&mut self, body: &'s [Stmt]) {
        self.docstrings.extend(body.first().and_then(lone_string));
        self.visit_body(body);
    }
}

impl<'s> StatementVisitor<'s> for Finder<'s> {
    fn visit_body(&mut self, body: &'s [Stmt]) {
        for (index, statement) in body.iter().enumerate() {
            self.visit_stmt(statement);
            // A string after an assignment documents the attribute.
            if matches!(statement, Stmt::Assign(_) | Stmt::AnnAssign(_) | Stmt::TypeAlias(_)) {
                self.docstrings.extend(body.get(index + 1).and_then(lone_string));
            }
        }
    }

    fn visit_stmt(&mut self, statement: &'s Stmt) {
        match statement {
            Stmt::FunctionDef(function) => self.scope(&function.body),
            Stmt::ClassDef(class) => self.scope(&class.body),
            _ => walk_stmt(self, statement),
        }
    }
}

fn lone_string(statement: &Stmt) -> Option<&StringLiteral> {
    statement.as_expr_stmt()?.value.as_string_literal_expr()?.as_single_part_string()
}
