//! Finds a class or a function in a file by its dotted name, as `literalinclude` does.

use std::ops::Range;

use ruff_python_ast::Stmt;
use ruff_python_ast::statement_visitor::{StatementVisitor, walk_stmt};
use ruff_text_size::Ranged;

use crate::source::python;

/// The classes and functions of a file, by their dotted names, in source order.
#[derive(Default)]
pub struct Outline {
    pub definitions: Vec<(String, Range<usize>)>,
    /// The names of the definitions around the statement that is being visited.
    enclosing: Vec<String>,
}

impl Outline {
    /// `None` unless `text` is valid Python.
    pub fn of(text: &str) -> Option<Self> {
        let (parsed, mut outline) = (python::parse(text)?, Self::default());
        outline.visit_body(parsed.suite());
        parsed.errors().is_empty().then_some(outline)
    }

    /// The bytes of the last definition of that name, its decorators included.
    pub fn range_of(&self, name: &str) -> Option<Range<usize>> {
        Some(self.definitions.iter().rfind(|(own, _)| own == name)?.1.clone())
    }
}

impl StatementVisitor<'_> for Outline {
    fn visit_stmt(&mut self, statement: &Stmt) {
        let name = match statement {
            Stmt::FunctionDef(function) => &function.name,
            Stmt::ClassDef(class) => &class.name,
            _ => return walk_stmt(self, statement),
        };
        self.enclosing.push(name.to_string());
        self.definitions.push((self.enclosing.join("."), statement.range().into()));
        walk_stmt(self, statement);
        self.enclosing.pop();
    }
}
