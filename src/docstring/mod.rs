//! The reStructuredText in a Python file's docstrings, and the way back to that file.

mod line;
mod literal;
mod markup;
mod sections;

use std::path::Path;
use std::sync::Arc;

use ruff_python_ast::statement_visitor::{StatementVisitor, walk_stmt};
use ruff_python_ast::{Stmt, StringLiteral};

use crate::source::{SourceFile, python};

pub use markup::Docstring;

/// Whether the path has the suffix of a Python module or stub.
pub fn is_python(path: &Path) -> bool {
    path.extension().is_some_and(|suffix| {
        suffix.eq_ignore_ascii_case("py") || suffix.eq_ignore_ascii_case("pyi")
    })
}

/// The docstrings of a Python file, in source order. `None` if it is nested too deeply to parse.
pub fn all_in(file: &Arc<SourceFile>) -> Option<Vec<Docstring>> {
    let (module, mut finder) =
        (python::parse(file.text())?, DocstringFinder { docstrings: Vec::new() });
    finder.scope(module.suite());
    let parts_of = |docstring: &StringLiteral| {
        let (parts, flags) =
            (sections::markup_parts(&literal::lines(file.text(), docstring)), docstring.flags);
        parts.into_iter().filter_map(move |lines| Docstring::new(file, flags, &lines))
    };
    Some(finder.docstrings.into_iter().flat_map(parts_of).collect())
}

/// Collects the string literals that are docstrings.
struct DocstringFinder<'s> {
    docstrings: Vec<&'s StringLiteral>,
}

impl<'s> DocstringFinder<'s> {
    /// The body of a module, a class or a function.
    fn scope(&mut self, body: &'s [Stmt]) {
        self.docstrings.extend(body.first().and_then(lone_string));
        self.visit_body(body);
    }
}

impl<'s> StatementVisitor<'s> for DocstringFinder<'s> {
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
