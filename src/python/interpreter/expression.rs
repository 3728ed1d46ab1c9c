//! Works out the values of expressions.

use ruff_python_ast::{
    BoolOp, CmpOp, Comprehension, Expr, ExprBoolOp, ExprCompare, ExprDict, ExprSubscript,
    FStringPart, FStringValue, InterpolatedStringElement, Number, Operator, UnaryOp,
};

use crate::python::constant::{Collection, GAP};

use super::builtins::builtin;
use super::statement::Flow;
use super::{FunctionBody, Interpreter, Object, PLACEHOLDER};

impl<'p> Interpreter<'p> {
    /// The value of an expression. What is imported stays unread.
    pub fn evaluate(&mut self, expression: &'p Expr) -> Object<'p> {
        self.nested(|this| this.evaluate_expression(expression)).unwrap_or(Object::Unknown)
    }

    /// The value of an expression, with any import resolved.
    pub fn value_of(&mut self, expression: &'p Expr) -> Object<'p> {
        let object = self.evaluate(expression);
        self.resolve(object)
    }

    fn evaluate_expression(&mut self, expression: &'p Expr) -> Object<'p> {
        match expression {
            Expr::NoneLiteral(_) => Object::None,
            Expr::BooleanLiteral(literal) => Object::Boolean(literal.value),
            Expr::NumberLiteral(literal) => match &literal.value {
                Number::Int(number) => number.as_i64().map_or(Object::Unknown, Object::Integer),
                _ => Object::Unknown,
            },
            Expr::StringLiteral(literal) => self.literal(literal.value.to_str()),
            Expr::FString(literal) => self.interpolate(&literal.value),
            Expr::Name(name) => self.look_up(&name.id),
            Expr::Attribute(field) => {
                let owner = self.evaluate(&field.value);
                self.attribute(owner, &field.attr)
            }
            Expr::Subscript(item) => self.subscript(item),
            Expr::Call(call) => self.evaluate_call(call),
            Expr::List(list) => self.display(&list.elts),
            Expr::Tuple(tuple) => self.display(&tuple.elts),
            Expr::Set(set) => self.display(&set.elts),
            Expr::Dict(dictionary) => self.dictionary_display(dictionary),
            Expr::ListComp(all) => self.comprehension(&all.generators, &all.elt, None),
            Expr::SetComp(all) => self.comprehension(&all.generators, &all.elt, None),
            Expr::Generator(all) => self.comprehension(&all.generators, &all.elt, None),
            Expr::DictComp(all) => all.key.as_ref().map_or(Object::Unknown, |key| {
                self.comprehension(&all.generators, key, Some(&all.value))
            }),
            Expr::BinOp(operation) => {
                let left = self.evaluate(&operation.left);
                let right = self.evaluate(&operation.right);
                self.operate(left, operation.op, right)
            }
            Expr::UnaryOp(operation) => match (operation.op, self.evaluate(&operation.operand)) {
                (UnaryOp::Not, operand) => self.truth(operand).map(|truth| !truth).into(),
                (UnaryOp::USub, Object::Integer(number)) => Object::Integer(number.wrapping_neg()),
                _ => Object::Unknown,
            },
            Expr::BoolOp(operation) => self.short_circuit(operation),
            Expr::Compare(comparison) => self.compare(comparison).into(),
            Expr::If(choice) => match self.test(&choice.test) {
                Some(truth) => self.evaluate(if truth { &choice.body } else { &choice.orelse }),
                None => {
                    let (first, second) =
                        (self.value_of(&choice.body), self.value_of(&choice.orelse));
                    self.join(first, second)
                }
            },
            Expr::Named(named) => {
                let value = self.evaluate(&named.value);
                self.assign(&named.target, value);
                value
            }
            Expr::Lambda(lambda) => {
                self.closure(lambda.parameters.as_deref(), FunctionBody::Expression(&lambda.body))
            }
            Expr::Yield(exit) => {
                let value = exit.value.as_ref().map_or(Object::None, |value| self.evaluate(value));
                self.emit(Collection { items: vec![(value, Object::None)], ..Default::default() })
            }
            Expr::YieldFrom(exit) => {
                let iterable = self.evaluate(&exit.value);
                let elements = self.iterate(iterable);
                self.emit(elements)
            }
            _ => Object::Unknown,
        }
    }

    /// What a name means in the code at hand.
    pub fn look_up(&self, name: &str) -> Object<'p> {
        let mut frames = self.enclosing(self.active.frame);
        let bound = frames.find_map(|frame| self.frames[frame.0].variables.get(name).copied());
        bound.or_else(|| builtin(name)).unwrap_or(Object::Unknown)
    }

    /// Whether a condition holds, if that is known.
    pub(super) fn test(&mut self, condition: &'p Expr) -> Option<bool> {
        let value = self.evaluate(condition);
        self.truth(value)
    }

    /// Whether an object counts as true, if that is known.
    pub fn truth(&self, object: Object<'p>) -> Option<bool> {
        match object {
            Object::None | Object::External("typing.TYPE_CHECKING") => Some(false),
            Object::Boolean(flag) => Some(flag),
            Object::Integer(number) => Some(number != 0),
            Object::Text(_) => object.as_text().map(|text| !text.is_empty()),
            Object::Sequence(id) | Object::Dictionary(id) => {
                self[id].is_exact().then(|| !self[id].items.is_empty())
            }
            _ => None,
        }
    }

    /// The result of a binary operator.
    pub(super) fn operate(
        &mut self,
        left: Object<'p>,
        operator: Operator,
        right: Object<'p>,
    ) -> Object<'p> {
        match (self.resolve(left), operator, self.resolve(right)) {
            (Object::Text(template), Operator::Mod, values) => {
                self.percent_format(template, values)
            }
            (left @ Object::Path(_), Operator::Div, right) => {
                Object::Path(self.join_paths(&[left, right]))
            }
            (Object::Integer(left), Operator::Add, Object::Integer(right)) => {
                left.checked_add(right).map_or(Object::Unknown, Object::Integer)
            }
            (left, Operator::Add | Operator::BitOr, right)
                if left.as_collection().or(right.as_collection()).is_some() =>
            {
                self.concatenate(left, right)
            }
            (left @ Object::Text(_), Operator::Add, right)
            | (left, Operator::Add, right @ Object::Text(_)) => {
                let sum = [self.text_of(left), self.text_of(right)].concat();
                Object::Text(self.keep(&sum))
            }
            _ => Object::Unknown,
        }
    }

    fn literal(&mut self, text: &'p str) -> Object<'p> {
        if self.spend_bytes(text.len()) && text.contains(PLACEHOLDER) {
            return Object::Text(self.keep(&text.replace(PLACEHOLDER, &GAP.to_string())));
        }
        Object::Text(text)
    }

    fn interpolate(&mut self, literal: &'p FStringValue) -> Object<'p> {
        let mut parts = Vec::new();
        for part in literal {
            match part {
                FStringPart::Literal(plain) => parts.push(self.literal(&plain.value)),
                FStringPart::FString(string) => {
                    parts.extend(string.elements.iter().map(|element| match element {
                        InterpolatedStringElement::Literal(plain) => self.literal(&plain.value),
                        InterpolatedStringElement::Interpolation(field) => {
                            let is_plain =
                                field.conversion.is_none() && field.format_spec.is_none();
                            if is_plain {
                                self.evaluate(&field.expression)
                            } else {
                                Object::Unknown
                            }
                        }
                    }));
                }
            }
        }
        let text: String = parts.into_iter().map(|part| self.text_of(part)).collect();
        Object::Text(self.keep(&text))
    }

    fn subscript(&mut self, item: &'p ExprSubscript) -> Object<'p> {
        let owner = self.value_of(&item.value);
        match (owner, &*item.slice) {
            (Object::Sequence(_), Expr::Slice(range)) => {
                let mut part = self.iterate(owner);
                part.is_conditional |= range.lower.is_some() || range.upper.is_some();
                part.is_conditional |= range.step.is_some();
                self.sequence(part)
            }
            // The parameters of a generic class do not change it.
            (Object::External(name), _)
                if super::last_part(name).starts_with(char::is_uppercase) =>
            {
                owner
            }
            (_, key) => {
                let key = self.value_of(key);
                self.item(owner, key).unwrap_or(Object::Unknown)
            }
        }
    }

    fn display(&mut self, elements: &'p [Expr]) -> Object<'p> {
        let mut all = Collection::default();
        for element in elements {
            if let Expr::Starred(starred) = element {
                let iterable = self.evaluate(&starred.value);
                all.extend(self.iterate(iterable));
            } else {
                all.items.push((self.evaluate(element), Object::None));
            }
        }
        self.sequence(all)
    }

    fn dictionary_display(&mut self, display: &'p ExprDict) -> Object<'p> {
        let mut all = Collection::default();
        for item in &display.items {
            let value = self.evaluate(&item.value);
            match &item.key {
                Some(key) => all.items.push((self.value_of(key), value)),
                None => all.extend(self.entries(value)),
            }
        }
        self.dictionary(all)
    }

    fn comprehension(
        &mut self,
        clauses: &'p [Comprehension],
        element: &'p Expr,
        value: Option<&'p Expr>,
    ) -> Object<'p> {
        let (frame, mut all) = (self.inner_frame(self.active.frame), Collection::default());
        self.within(frame, |this| this.generate(clauses, element, value, &mut all));
        if value.is_some() { self.dictionary(all) } else { self.sequence(all) }
    }

    fn generate(
        &mut self,
        clauses: &'p [Comprehension],
        element: &'p Expr,
        value: Option<&'p Expr>,
        all: &mut Collection<Object<'p>>,
    ) {
        let [clause, rest @ ..] = clauses else {
            let element = self.evaluate(element);
            return all.items.push((element, value.map_or(Object::None, |it| self.evaluate(it))));
        };
        let iterable = self.evaluate(&clause.iter);
        let elements = self.iterate(iterable);
        all.has_unknown_part |= elements.has_unknown_part;
        all.is_conditional |= elements.is_conditional;
        self.repeat(elements, &mut |this, item| {
            this.assign(&clause.target, item);
            let truths: Vec<_> = clause.ifs.iter().map(|condition| this.test(condition)).collect();
            if !truths.contains(&Some(false)) {
                all.is_conditional |= truths.contains(&None);
                this.nested(|this| this.generate(rest, element, value, all));
            }
            Flow::Next
        });
    }

    fn emit(&mut self, mut elements: Collection<Object<'p>>) -> Object<'p> {
        elements.is_conditional |= !self.active.is_certain();
        self.active.yielded.get_or_insert_default().extend(elements);
        Object::Unknown
    }

    fn short_circuit(&mut self, operation: &'p ExprBoolOp) -> Object<'p> {
        let stops_at = operation.op == BoolOp::Or;
        let mut result = None;
        for (index, operand) in operation.values.iter().enumerate() {
            let value = self.evaluate(operand);
            let truth = self.truth(value);
            if truth != Some(!stops_at) || index + 1 == operation.values.len() {
                result = Some(result.map_or(value, |earlier| self.join(earlier, value)));
            }
            if truth == Some(stops_at) {
                break;
            }
        }
        result.unwrap_or(Object::Unknown)
    }

    fn compare(&mut self, comparison: &'p ExprCompare) -> Option<bool> {
        let ([operator], [right]) = (&*comparison.ops, &*comparison.comparators) else {
            return None;
        };
        let (left, right) = (self.evaluate(&comparison.left), self.evaluate(right));
        let holds = match (operator, left, right) {
            (CmpOp::In | CmpOp::NotIn, _, Object::Text(_)) => {
                right.as_text()?.contains(left.as_text()?)
            }
            (CmpOp::In | CmpOp::NotIn, ..) => self.contains(right.as_collection()?, left)?,
            (CmpOp::Lt | CmpOp::LtE | CmpOp::Gt | CmpOp::GtE, ..) => return None,
            (_, Object::Class(_) | Object::Function(_), Object::None) => false,
            _ => (left.is_literal() && right.is_literal()).then_some(left == right)?,
        };
        Some(holds != matches!(operator, CmpOp::NotEq | CmpOp::IsNot | CmpOp::NotIn))
    }
}
