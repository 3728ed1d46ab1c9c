//! The reStructuredText in a Python file's docstrings, and the way back to that file.

mod line;
mod literal;
mod markup;
mod sections;

use std::path::Path;
use std::sync::Arc;

use ruff_python_ast::statement_visitor::{StatementVisitor, walk_stmt};
use ruff_python_ast::str_prefix::StringLiteralPrefix;
use ruff_python_ast::{Stmt, StringLiteralFlags};

use crate::python::module::DocstringSource;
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
    let parts_of = |source| DocstringParts::new(file, source, file.path()).markup;
    Some(finder.docstrings.iter().flat_map(parts_of).collect())
}

/// One docstring, taken apart.
pub struct DocstringParts {
    pub markup: Vec<Docstring>,
    /// The names in its sections `Attributes` and `Methods`, which napoleon describes.
    pub listed_members: Vec<String>,
}

impl DocstringParts {
    /// The markup gets `path`, from which the paths in it start.
    pub fn new(python: &Arc<SourceFile>, source: &DocstringSource, path: &Path) -> Self {
        // Like a raw string on one line, a comment has no escapes and cannot be broken.
        let raw =
            StringLiteralFlags::empty().with_prefix(StringLiteralPrefix::Raw { uppercase: false });
        let (lines, quoting) = match source.clone() {
            DocstringSource::Literal { content, flags } => {
                (literal::lines(python.text(), content, flags), flags)
            }
            DocstringSource::Comment(range) => (literal::comment_lines(python.text(), range), raw),
            DocstringSource::Computed => (Vec::new(), raw),
        };
        let parts = sections::markup_parts(&lines);
        Self {
            markup: parts
                .iter()
                .filter_map(|it| Docstring::new(python, path, quoting, it))
                .collect(),
            listed_members: sections::member_names(&lines),
        }
    }
}

/// Collects the string literals that are docstrings.
struct DocstringFinder {
    docstrings: Vec<DocstringSource>,
}

impl DocstringFinder {
    /// The body of a module, a class or a function.
    fn scope(&mut self, body: &[Stmt]) {
        self.docstrings.extend(body.first().and_then(DocstringSource::of_statement));
        self.visit_body(body);
    }
}

impl StatementVisitor<'_> for DocstringFinder {
    fn visit_body(&mut self, body: &[Stmt]) {
        for (index, statement) in body.iter().enumerate() {
            self.visit_stmt(statement);
            // A string after an assignment documents the attribute.
            if matches!(statement, Stmt::Assign(_) | Stmt::AnnAssign(_) | Stmt::TypeAlias(_)) {
                self.docstrings.extend(body.get(index + 1).and_then(DocstringSource::of_statement));
            }
        }
    }

    fn visit_stmt(&mut self, statement: &Stmt) {
        match statement {
            Stmt::FunctionDef(function) => self.scope(&function.body),
            Stmt::ClassDef(class) => self.scope(&class.body),
            _ => walk_stmt(self, statement),
        }
    }
}
