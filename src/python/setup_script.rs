//! Finds the files that a `setup.py` reads and passes on, unchanged, as `long_description`.

use ruff_python_ast::visitor::{Visitor, walk_expr, walk_stmt};
use ruff_python_ast::{Expr, ExprCall, Operator, Stmt};
use rustc_hash::FxHashMap;

use crate::source::python;

/// More files than any description is joined from.
const MOST_FILES: usize = 16;

/// The names of the `.rst` files, in order. `None` unless the script plainly reads them.
pub fn description_files(script: &str) -> Option<Vec<String>> {
    // A function of its own that reads a file may change the text as well.
    let edits_text =
        [".replace(", "sub(", ".split(", "partition("].iter().any(|it| script.contains(it));
    let mut reader = ScriptReader { edits_text, ..ScriptReader::default() };
    reader.visit_body(python::parse(script)?.suite());
    reader
        .description
        .filter(|_| !script.contains("text/plain") && !script.contains("text/markdown"))
}

/// Goes through a script in source order.
#[derive(Default)]
struct ScriptReader {
    edits_text: bool,
    /// For each variable, the files whose path, handle or text it holds.
    variables: FxHashMap<String, Vec<String>>,
    description: Option<Vec<String>>,
}

impl ScriptReader {
    fn assign(&mut self, target: &Expr, files: Option<Vec<String>>) {
        let Some(name) = target.as_name_expr().map(|it| it.id.to_string()) else { return };
        match files.filter(|files| files.len() <= MOST_FILES) {
            Some(files) => self.variables.insert(name, files),
            None => self.variables.remove(&name),
        };
    }

    /// The files that a value is made of. `None` if it may be anything else than those, joined.
    fn files_in(&self, value: &Expr) -> Option<Vec<String>> {
        match value {
            Expr::StringLiteral(text) => {
                let name = Some(text.value.to_str()).filter(|it| it.ends_with(".rst"));
                Some(name.into_iter().map(str::to_owned).collect())
            }
            Expr::Name(name) => self.variables.get(name.id.as_str()).cloned(),
            Expr::BinOp(path) if path.op == Operator::Div => self.files_in(&path.right),
            Expr::BinOp(sum) if matches!(sum.op, Operator::Add | Operator::Mod) => {
                self.joined([&*sum.left, &*sum.right])
            }
            Expr::List(list) => self.joined(&list.elts),
            Expr::Tuple(tuple) => self.joined(&tuple.elts),
            Expr::Call(call) => self.files_in_call(call),
            _ => None,
        }
    }

    fn files_in_call(&self, call: &ExprCall) -> Option<Vec<String>> {
        let (receiver, name) = match &*call.func {
            Expr::Attribute(method) => (Some(&*method.value), method.attr.as_str()),
            function => (None, function.as_name_expr()?.id.as_str()),
        };
        let arguments = &call.arguments.args;
        // Of the parts of a path and a mode, one is the file.
        let named =
            || arguments.iter().filter_map(|it| self.files_in(it)).find(|it| !it.is_empty());
        match (receiver, name) {
            (Some(Expr::StringLiteral(_)), "join" | "format") => self.joined(arguments),
            (Some(file), "decode" | "read" | "read_text" | "strip") => self.files_in(file),
            (_, "Path" | "join" | "joinpath" | "open" | "with_name") => {
                named().or_else(|| self.files_in(receiver?))
            }
            (None, name) if name.contains("read") && !self.edits_text => named(),
            _ => None,
        }
    }

    fn joined<'e>(&self, parts: impl IntoIterator<Item = &'e Expr>) -> Option<Vec<String>> {
        let parts: Option<Vec<_>> = parts.into_iter().map(|part| self.files_in(part)).collect();
        Some(parts?.concat())
    }
}

impl Visitor<'_> for ScriptReader {
    fn visit_stmt(&mut self, statement: &Stmt) {
        match statement {
            // An assignment of "" in a handler only stands in for a file that is missing.
            Stmt::Try(attempt) => return self.visit_body(&attempt.body),
            Stmt::Assign(it) => {
                it.targets.iter().for_each(|target| self.assign(target, self.files_in(&it.value)))
            }
            Stmt::AugAssign(it) => self.assign(&it.target, self.joined([&*it.target, &*it.value])),
            Stmt::With(block) => {
                for item in &block.items {
                    if let Some(target) = &item.optional_vars {
                        self.assign(target, self.files_in(&item.context_expr));
                    }
                }
            }
            _ => {}
        }
        walk_stmt(self, statement);
    }

    fn visit_expr(&mut self, value: &Expr) {
        let keyword =
            value.as_call_expr().and_then(|it| it.arguments.find_keyword("long_description"));
        match keyword {
            Some(keyword) => self.description = self.files_in(&keyword.value),
            None => walk_expr(self, value),
        }
    }
}
