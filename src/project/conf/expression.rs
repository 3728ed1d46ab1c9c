//! Works out the values of expressions, as far as they are stated.

use std::cell::Cell;

use ruff_python_ast::{
    Arguments, Expr, ExprCall, FStringPart, FStringValue, InterpolatedStringElement, Number,
    Operator,
};
use rustc_hash::FxHashMap;

use crate::source::limits;

use super::value::{Collection, GAP, Value};

/// The global variables of `conf.py`.
#[derive(Default)]
pub struct Variables {
    values: FxHashMap<String, Value>,
    /// Whether unseen code may have set any that is not in `values`.
    is_open: bool,
    /// The bytes that have been copied. Values can double with each line.
    spent: Cell<usize>,
}

impl Variables {
    /// `None` if the variable is certainly not set.
    pub fn get(&self, name: &str) -> Option<Value> {
        let Some(value) = self.values.get(name) else {
            return self.is_open.then_some(Value::Unknown);
        };
        Some(if self.afford(|| value.weight()) { value.clone() } else { Value::Unknown })
    }

    pub fn set(&mut self, name: &str, value: Value) {
        self.values.insert(name.to_owned(), value);
    }

    /// Notes that unseen code may have set any variable, as `from base import *` does.
    pub fn open(&mut self) {
        self.is_open = true;
        let values = std::mem::take(&mut self.values);
        if self.afford(|| values.values().map(Value::weight).sum()) {
            self.values.extend(values.into_iter().map(|(name, value)| (name, value.widened())));
        }
    }

    fn afford(&self, cost: impl FnOnce() -> usize) -> bool {
        if self.spent.get() < limits::CONF_VALUES {
            self.spent.set(self.spent.get().saturating_add(cost()));
        }
        self.spent.get() < limits::CONF_VALUES
    }

    pub fn evaluate(&self, expression: &Expr) -> Value {
        match expression {
            Expr::NoneLiteral(_) => Value::None,
            Expr::BooleanLiteral(literal) => Value::Boolean(literal.value),
            Expr::NumberLiteral(literal) => match &literal.value {
                Number::Int(integer) => Value::Text(integer.to_string()),
                _ => Value::Unknown,
            },
            Expr::StringLiteral(literal) => Value::Text(literal.value.to_str().to_owned()),
            Expr::FString(literal) => Value::Text(self.interpolate(&literal.value)),
            Expr::Name(name) => self.get(&name.id).unwrap_or(Value::Unknown),
            Expr::List(list) => self.list(&list.elts),
            Expr::Tuple(tuple) => self.list(&tuple.elts),
            Expr::Set(set) => self.list(&set.elts),
            Expr::Dict(dictionary) => {
                let mut all = Collection::default();
                for item in &dictionary.items {
                    let value = self.evaluate(&item.value);
                    match &item.key {
                        Some(key) => all.insert(self.evaluate(key), value),
                        None => all.extend(value.into_collection()),
                    }
                }
                Value::Collection(all)
            }
            Expr::BinOp(sum) => {
                operate(self.evaluate(&sum.left), sum.op, self.evaluate(&sum.right))
            }
            Expr::If(choice) => self.evaluate(&choice.orelse).or(self.evaluate(&choice.body)),
            Expr::Call(call) => self.call(call),
            _ => Value::Unknown,
        }
    }

    /// What `dict(…)` makes of its arguments.
    pub fn gather(&self, arguments: &Arguments) -> Collection {
        let mut all = Collection::default();
        arguments.args.iter().for_each(|part| all.extend(self.evaluate(part).into_collection()));
        for keyword in &arguments.keywords {
            let value = self.evaluate(&keyword.value);
            match &keyword.arg {
                Some(name) => all.items.push((name.to_string(), value)),
                None => all.extend(value.into_collection()),
            }
        }
        all
    }

    fn list(&self, elements: &[Expr]) -> Value {
        elements.iter().fold(Value::list([]), |list, element| match element {
            Expr::Starred(starred) => list.plus(self.evaluate(&starred.value)),
            _ => list.plus(Value::list([self.evaluate(element)])),
        })
    }

    fn interpolate(&self, literal: &FStringValue) -> String {
        let element = |element: &InterpolatedStringElement| match element {
            InterpolatedStringElement::Literal(plain) => plain.value.to_string(),
            InterpolatedStringElement::Interpolation(hole) => {
                self.evaluate(&hole.expression).into_text()
            }
        };
        let part = |part: &FStringPart| match part {
            FStringPart::Literal(plain) => plain.value.to_string(),
            FStringPart::FString(string) => string.elements.iter().map(element).collect(),
        };
        literal.iter().map(part).collect()
    }

    fn call(&self, call: &ExprCall) -> Value {
        let first = || call.arguments.args.first().map(|argument| self.evaluate(argument));
        let receiver = call.func.as_attribute_expr().map(|method| self.evaluate(&method.value));
        match (receiver, callee(call)) {
            (None, "dict" | "list" | "tuple" | "set" | "frozenset" | "sorted") => {
                Value::Collection(self.gather(&call.arguments))
            }
            (_, "dedent" | "cleandoc") => match first() {
                Some(Value::Text(text)) => Value::Text(dedent(&text)),
                _ => Value::Unknown,
            },
            (Some(Value::Text(text)), "strip") if first().is_none() => {
                Value::Text(text.trim().into())
            }
            (Some(Value::Text(text)), "lstrip" | "rstrip") => Value::Text(text),
            (Some(Value::Text(text)), "format") => Value::Text(without_braces(&text)),
            (Some(Value::Text(text)), "split") if first().is_none() => {
                Value::list(text.split_whitespace().map(|word| Value::Text(word.into())))
            }
            (Some(Value::Text(glue)), "join") => {
                self.join(&glue, &first().unwrap_or(Value::Unknown).into_collection())
            }
            (Some(collection @ Value::Collection(_)), "copy") => collection,
            _ => Value::Unknown,
        }
    }

    fn join(&self, glue: &str, parts: &Collection) -> Value {
        if !self.afford(|| glue.len().saturating_mul(parts.items.len())) {
            return Value::Unknown;
        }
        let text = Value::Text(parts.texts().collect::<Vec<_>>().join(glue));
        if parts.has_unknown_part { text.widened() } else { text }
    }
}

/// The name of the function or method that is called, if it has one.
pub fn callee(call: &ExprCall) -> &str {
    match &*call.func {
        Expr::Name(name) => &name.id,
        Expr::Attribute(attribute) => &attribute.attr,
        _ => "",
    }
}

pub fn operate(left: Value, operator: Operator, right: Value) -> Value {
    match (left, operator) {
        (left, Operator::Add | Operator::BitOr) => left.plus(right),
        (Value::Text(template), Operator::Mod) => Value::Text(without_percents(&template)),
        _ => Value::Unknown,
    }
}

fn dedent(text: &str) -> String {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let shared = text.lines().filter(|line| !line.trim().is_empty()).map(indent).min();
    text.lines().flat_map(|line| [&line[indent(line).min(shared.unwrap_or(0))..], "\n"]).collect()
}

/// A template for `str.format`, with a gap for each field.
fn without_braces(template: &str) -> String {
    let (mut text, mut rest) = (String::new(), template.chars().peekable());
    while let Some(c) = rest.next() {
        let is_doubled = matches!(c, '{' | '}') && rest.next_if_eq(&c).is_some();
        let is_field = c == '{' && !is_doubled && rest.any(|c| c == '}');
        text.push(if is_field { GAP } else { c });
    }
    text
}

/// A template for `%`, with a gap for each field.
fn without_percents(template: &str) -> String {
    let (mut text, mut rest) = (String::new(), template.chars().peekable());
    while let Some(c) = rest.next() {
        if c != '%' || rest.next_if_eq(&'%').is_some() {
            text.push(c);
            continue;
        }
        if rest.peek() == Some(&'(') {
            rest.find(|&c| c == ')');
        }
        rest.find(char::is_ascii_alphabetic);
        text.push(GAP);
    }
    text
}
