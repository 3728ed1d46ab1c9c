//! Makes the [`Survey`] of a piece of code.
//!
//! Such code runs on documents, so it cannot be followed. Every function that it names is searched.

use ruff_python_ast::helpers::{is_docstring_stmt, is_dotted_name};
use ruff_python_ast::visitor::{self, Visitor};
use ruff_python_ast::{Expr, ExprCall, Stmt};
use rustc_hash::FxHashSet;

use crate::python::interpreter::{FunctionBody, FunctionId, Interpreter, Object, last_part};

use super::expression::{edits_reference, is_self, name_of, string_key, string_value};
use super::registry::Effect;
use super::survey::Survey;

/// The state of one search.
struct Surveyor<'i, 'p> {
    interpreter: &'i mut Interpreter<'p>,
    survey: Survey<'p>,
    /// The classes in which `self.name` is sought.
    lineage: Vec<Object<'p>>,
    seen: FxHashSet<Object<'p>>,
    pending: Vec<FunctionId>,
    /// The local variables that hold `self.content`.
    content_names: Vec<&'p str>,
    edits_nodes: bool,
}

/// The functions that parse blocks of reStructuredText.
const PARSERS: &[&str] = &[
    "insert_input",
    "nested_list_parse",
    "nested_parse",
    "nested_parse_to_nodes",
    "nested_parse_with_titles",
    "parse_generated_content",
    "parse_text_to_nodes",
];

/// Those of them that allow titles unless they are told not to.
const TITLE_PARSERS: &[&str] =
    &["insert_input", "nested_parse_to_nodes", "nested_parse_with_titles"];

/// The directives that define no name unless an option gives one.
const PLAIN_DIRECTIVES: &[&str] = &[
    "admonition",
    "code",
    "code-block",
    "container",
    "csv-table",
    "deprecated",
    "figure",
    "image",
    "list-table",
    "note",
    "parsed-literal",
    "raw",
    "rubric",
    "seealso",
    "table",
    "versionadded",
    "versionchanged",
    "warning",
];

/// The usual names of the objects through which code can change a project.
const STATE: &[&str] =
    &["app", "doctree", "document", "env", "inliner", "self", "state", "state_machine"];

impl<'p> Survey<'p> {
    /// Searches a function, or every method of a class or an instance.
    pub fn of(interpreter: &mut Interpreter<'p>, code: Object<'p>) -> Self {
        let mut surveyor = Surveyor::new(interpreter, Vec::new());
        let code = surveyor.interpreter.resolve(code);
        match code {
            Object::Function(_) | Object::Class(_) | Object::Instance(..) | Object::External(_) => {
            }
            Object::Outcome(call) if surveyor.interpreter[call].path.is_some() => {}
            _ => surveyor.survey.hands_over_state = true,
        }
        if let Object::Class(class) | Object::Instance(class, _) = code {
            let lineage = surveyor.interpreter.lineage(Object::Class(class));
            surveyor.survey.hands_over_state |= lineage.contains(&Object::Unknown);
        }
        surveyor.reach(code);
        surveyor.finish()
    }

    /// Searches the methods of these names in a class, and those that they call.
    pub fn of_methods(
        interpreter: &mut Interpreter<'p>,
        lineage: &[Object<'p>],
        names: &[&'p str],
    ) -> Self {
        let mut surveyor = Surveyor::new(interpreter, lineage.to_vec());
        names.iter().for_each(|name| surveyor.reach_member(name));
        surveyor.finish()
    }
}

impl<'i, 'p> Surveyor<'i, 'p> {
    fn new(interpreter: &'i mut Interpreter<'p>, lineage: Vec<Object<'p>>) -> Self {
        Self {
            interpreter,
            survey: Survey::default(),
            lineage,
            seen: FxHashSet::default(),
            pending: Vec::new(),
            content_names: Vec::new(),
            edits_nodes: false,
        }
    }

    fn finish(mut self) -> Survey<'p> {
        let mut searched: Vec<FunctionBody<'p>> = Vec::new();
        while let Some(function) = self.pending.pop() {
            let body = self.interpreter[function].body;
            let frame = self.interpreter.frame_for(function);
            // The same code may see other functions, as a decorator's wrapper does.
            let is_repeat = searched.iter().filter(|other| other.is(body)).count() > 8;
            if !self.interpreter.spend(1 + searched.len() / 16) || is_repeat {
                continue;
            }
            searched.push(body);
            let outer = self.interpreter.enter(frame);
            self.content_names.clear();
            match body {
                FunctionBody::Block(block) => self.visit_body(block),
                FunctionBody::Expression(expression) => self.visit_expr(expression),
            }
            self.interpreter.leave(outer);
            if std::mem::take(&mut self.edits_nodes) {
                self.survey.editors.push(function);
            }
        }
        self.survey
    }

    /// Adds the code that an object holds to the search.
    fn reach(&mut self, object: Object<'p>) {
        let mut objects = vec![object];
        while let Some(object) = objects.pop() {
            if !self.interpreter.spend(1) || !self.seen.insert(object) {
                continue;
            }
            match object {
                Object::Function(function) => {
                    self.pending.push(function);
                    objects.extend(self.interpreter[function].bound.values());
                }
                Object::Class(class) | Object::Instance(class, _) => {
                    objects.extend(self.interpreter.lineage(Object::Class(class)));
                    let attributes = self.interpreter.class_attributes(class);
                    let members = self.interpreter.variables(attributes).into_iter();
                    objects.extend(
                        members.map(|it| it.1).filter(|it| matches!(it, Object::Function(_))),
                    );
                }
                Object::Imported(path) if self.interpreter.is_relevant(path) => {
                    objects.push(self.interpreter.resolve(object));
                }
                Object::Text(text) => _ = self.survey.strings.insert(text),
                // A table of handlers runs as much as one that is named.
                Object::Sequence(id) | Object::Dictionary(id) => {
                    let items = self.interpreter[id].items.iter();
                    objects.extend(items.flat_map(|&(key, value)| [key, value]));
                }
                Object::External(path) => _ = self.survey.words.insert(last_part(path)),
                _ => {}
            }
        }
    }

    fn reach_member(&mut self, name: &str) {
        for class in self.lineage.clone() {
            if let Object::Class(class) = class {
                let attributes = self.interpreter.class_attributes(class);
                self.interpreter
                    .variable(attributes, name)
                    .into_iter()
                    .for_each(|it| self.reach(it));
            }
        }
    }

    fn note_call(&mut self, call: &'p ExprCall) {
        let mut arguments = call.arguments.iter_source_order().map(|argument| argument.value());
        let callee = is_dotted_name(&call.func).then(|| self.interpreter.evaluate(&call.func));
        let name = match callee {
            Some(Object::External(path)) => {
                self.survey.calls.insert(path);
                last_part(path)
            }
            _ => name_of(&call.func).unwrap_or_default(),
        };
        self.survey.calls.insert(name);
        self.survey.words.extend(call.arguments.keywords.iter().filter_map(|it| it.arg.as_deref()));
        self.survey.allows_titles |= TITLE_PARSERS.contains(&name)
            || (name == "nested_parse" && call.arguments.args.len() > 3)
            || self.survey.mentions(&["match_titles", "allow_section_headings"]);
        match (name, &*call.func) {
            ("parse_content_to_nodes", _) => self.survey.parses_content = true,
            _ if PARSERS.contains(&name) => match arguments.clone().any(|it| self.is_content(it)) {
                true => self.survey.parses_content = true,
                false => self.survey.parses_other_text = true,
            },
            ("get_domain", _) => {
                _ = self.survey.domains.insert(call.arguments.args.first().and_then(string_value))
            }
            (
                "append" | "clear" | "extend" | "insert" | "pop" | "remove" | "replace"
                | "setdefault" | "trim_end" | "trim_left" | "trim_start" | "update",
                Expr::Attribute(method),
            ) => self.note_write(&method.value),
            _ => {}
        }
        if let Some(callee @ Object::Imported(path)) = callee {
            let has_state = arguments.any(|it| name_of(it).is_some_and(|it| STATE.contains(&it)));
            if has_state || self.interpreter.is_relevant(path) {
                let code = self.interpreter.resolve(callee);
                self.survey.hands_over_state |= has_state && code == Object::Unknown;
                self.survey.calls_unread_code |= code == Object::Unknown;
                self.reach(code);
            } else {
                self.survey.calls_unread_code = true;
            }
        }
    }

    /// Notes that a table is changed, under its own name and those that lead to it.
    fn note_write(&mut self, mut table: &'p Expr) {
        let owner = table.as_attribute_expr().map(|field| &*field.value);
        if self.is_content(table) || owner.is_some_and(|owner| self.is_content(owner)) {
            self.survey.written.insert("self.content");
        }
        loop {
            // A local variable is named after the table that it holds, as `std_labels` is.
            let name = name_of(table).or_else(|| string_key(table));
            self.survey.written.extend(name.filter(|_| !table.is_name_expr()));
            let Expr::Subscript(item) = table else {
                let aliases = ["labels", "anonlabels", "objects", "substitution_defs"];
                let held = aliases.into_iter().filter(|it| self.survey.words.contains(it));
                let written: Vec<_> =
                    held.filter(|it| name.is_some_and(|name| name.ends_with(it))).collect();
                return self.survey.written.extend(written);
            };
            table = &item.value;
        }
    }

    fn is_content(&self, expression: &Expr) -> bool {
        match expression {
            Expr::Name(name) => self.content_names.contains(&name.id.as_str()),
            Expr::Attribute(field) => field.attr.as_str() == "content" && is_self(&field.value),
            _ => false,
        }
    }
}

impl<'p> Visitor<'p> for Surveyor<'_, 'p> {
    fn visit_stmt(&mut self, statement: &'p Stmt) {
        match statement {
            Stmt::Import(_) | Stmt::ImportFrom(_) => _ = self.interpreter.run(statement),
            _ if is_docstring_stmt(statement) || self.interpreter.is_exhausted() => {}
            Stmt::Assign(assignment) => {
                visitor::walk_stmt(self, statement);
                for name in assignment.targets.iter().filter_map(Expr::as_name_expr) {
                    let is_content = self.is_content(&assignment.value);
                    self.content_names.retain(|other| name.id != *other);
                    self.content_names.extend(is_content.then_some(name.id.as_str()));
                    self.content_names.truncate(8);
                    // The table may be changed under any name from here on.
                    let table =
                        name_of(&assignment.value).or_else(|| string_key(&assignment.value));
                    if table == Some("anonlabels") {
                        self.survey.written.insert("anonlabels");
                    }
                }
            }
            _ => visitor::walk_stmt(self, statement),
        }
    }

    fn visit_annotation(&mut self, _: &'p Expr) {}

    fn visit_expr(&mut self, expression: &'p Expr) {
        self.interpreter.spend(1);
        self.edits_nodes |= edits_reference(expression);
        match expression {
            Expr::Name(name) => self.reach(self.interpreter.look_up(&name.id)),
            Expr::Attribute(field) => {
                self.survey.words.insert(&field.attr);
                if !field.ctx.is_load() {
                    self.note_write(expression);
                }
                match (name_of(&field.value), field.attr.as_str()) {
                    (Some("domains"), "python_domain") => {
                        _ = self.survey.domains.insert(Some("py"))
                    }
                    (Some("domains"), "standard_domain") => {
                        _ = self.survey.domains.insert(Some("std"))
                    }
                    _ => {}
                }
                if is_self(&field.value) {
                    self.reach_member(&field.attr);
                } else if is_dotted_name(expression) {
                    let (owner, object) = (
                        self.interpreter.evaluate(&field.value),
                        self.interpreter.evaluate(expression),
                    );
                    self.reach(object);
                    // Only the member is meant, not all of its class or module.
                    if matches!(owner, Object::Class(_) | Object::Imported(_)) {
                        return;
                    }
                }
            }
            Expr::Subscript(item) => {
                if !item.ctx.is_load() {
                    self.note_write(&item.value);
                }
                if matches!(name_of(&item.value), Some("domains" | "domaindata")) {
                    self.survey.domains.insert(string_key(expression));
                }
            }
            Expr::StringLiteral(literal) => {
                let text = literal.value.to_str();
                self.survey.words.insert(text);
                self.survey.strings.insert(text);
                self.survey.markup_effects.extend(markup_effects(text));
            }
            Expr::FString(literal) => {
                let texts = literal.value.elements().filter_map(|it| it.as_literal());
                self.survey.markup_effects.extend(texts.flat_map(|it| markup_effects(&it.value)));
            }
            // A class that is only named as a type does not run.
            Expr::Call(call) if name_of(&call.func) == Some("cast") => {
                return call.arguments.args.iter().skip(1).for_each(|value| self.visit_expr(value));
            }
            Expr::Call(call) => self.note_call(call),
            _ => {}
        }
        visitor::walk_expr(self, expression);
    }
}

/// What the explicit markup in a string may define, if it is parsed.
pub fn markup_effects(text: &str) -> impl Iterator<Item = Effect> {
    text.lines().map(str::trim_start).filter_map(|line| {
        let Some(rest) = line.strip_prefix(".. ") else {
            return line.starts_with(":name:").then_some(Effect::Labels);
        };
        Some(match (rest.chars().next(), rest.split_once("::").map(|(name, _)| name)) {
            (Some('_'), _) => Effect::Labels,
            (Some('['), _) => Effect::Citations,
            (Some('|'), _) => Effect::Substitutions,
            (_, Some("glossary")) => Effect::Terms,
            (_, Some("include")) => Effect::Markup,
            (_, Some("toctree")) => Effect::Toctrees,
            (_, Some(name)) if PLAIN_DIRECTIVES.contains(&name) => return None,
            (Some(first), None) if first.is_alphabetic() && rest.contains(' ') => return None,
            _ => Effect::Objects(None),
        })
    })
}
