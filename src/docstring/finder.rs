//! Finds the docstrings of a Python file, and the parameters that each may describe.

use ruff_python_ast::statement_visitor::{StatementVisitor, walk_stmt};
use ruff_python_ast::{Decorator, Stmt, StmtClassDef, StmtFunctionDef};

use crate::python::module::DocstringSource;

/// The decorators that are known to keep a signature as it is.
const PLAIN_DECORATORS: [&str; 3] = ["abstractmethod", "classmethod", "staticmethod"];

/// A docstring, with the names of its function's parameters if no others can be passed.
pub type FoundDocstring = (DocstringSource, Option<Vec<String>>);

/// The docstrings and `#:` comments of `module`, whose text is `text`, in source order.
pub fn find(text: &str, module: &[Stmt]) -> Vec<FoundDocstring> {
    let mut finder = DocstringFinder { text, found: Vec::new() };
    finder.scope(module, None);
    finder.found
}

struct DocstringFinder<'t> {
    text: &'t str,
    found: Vec<FoundDocstring>,
}

impl DocstringFinder<'_> {
    /// The body of a module, a class or a function.
    fn scope(&mut self, body: &[Stmt], parameters: Option<Vec<String>>) {
        let docstring = body.first().and_then(DocstringSource::of_statement);
        self.found.extend(docstring.map(|docstring| (docstring, parameters)));
        self.visit_body(body);
    }
}

impl StatementVisitor<'_> for DocstringFinder<'_> {
    fn visit_body(&mut self, body: &[Stmt]) {
        for (index, statement) in body.iter().enumerate() {
            self.visit_stmt(statement);
            // A comment before an assignment, or a string after it, documents the attribute.
            if matches!(statement, Stmt::Assign(_) | Stmt::AnnAssign(_) | Stmt::TypeAlias(_)) {
                let comment = DocstringSource::of_comments(self.text, statement);
                let string = body.get(index + 1).and_then(DocstringSource::of_statement);
                self.found.extend(comment.into_iter().chain(string).map(|it| (it, None)));
            }
        }
    }

    fn visit_stmt(&mut self, statement: &Stmt) {
        match statement {
            Stmt::FunctionDef(function) => self.scope(&function.body, parameters_of(function)),
            Stmt::ClassDef(class) => self.scope(&class.body, parameters_of_class(class)),
            _ => walk_stmt(self, statement),
        }
    }
}

fn parameters_of(function: &StmtFunctionDef) -> Option<Vec<String>> {
    let is_plain = |decorator: &Decorator| {
        let expression = &decorator.expression;
        let name = expression.as_name_expr().map(|it| &*it.id);
        let name = name.or(expression.as_attribute_expr().map(|it| it.attr.as_str()));
        name.is_some_and(|name| PLAIN_DECORATORS.contains(&name))
    };
    let all = &function.parameters;
    let is_fixed =
        all.vararg.is_none() && all.kwarg.is_none() && function.decorator_list.iter().all(is_plain);
    is_fixed.then(|| all.iter().map(|parameter| parameter.name().to_string()).collect())
}

/// Those of its one `__init__`, unless something else may take part in making an instance.
fn parameters_of_class(class: &StmtClassDef) -> Option<Vec<String>> {
    let methods = class.body.iter().filter_map(Stmt::as_function_def_stmt);
    let mut constructors = methods.filter(|it| matches!(it.name.as_str(), "__init__" | "__new__"));
    let only = constructors.next().filter(|_| constructors.next().is_none())?;
    let is_plain = class.decorator_list.is_empty() && class.keywords().is_empty();
    parameters_of(only).filter(|_| is_plain)
}
