//! Finds the tests against constants that a name must pass before a hook acts on it.

use ruff_python_ast::helpers::any_over_body;
use ruff_python_ast::{BoolOp, CmpOp, Expr, ExprCall, ExprCompare, Stmt, StmtIf, UnaryOp};
use rustc_hash::FxHashMap;

use crate::python::interpreter::{FunctionBody, FunctionId, Interpreter, Object};
use crate::source::limits;

use super::expression::{edits_reference, string_key};
use super::pattern::{NamePattern, ReferenceFilter};

/// What counts as acting.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Act<'p> {
    /// To return a result or change the reference, as a `missing-reference` hook does.
    Answer,
    /// To change or replace a reference, as a transform does.
    Edit,
    /// To change the list of that name, as a `source-read` hook does.
    Rewrite(&'p str),
}

/// The part of a reference that an expression stands for. A document's name counts as a target.
#[derive(Clone, Copy)]
enum ReferencePart {
    Target,
    Role,
    Domain,
}

/// What a local variable holds.
#[derive(Clone)]
enum Local {
    Part(ReferencePart),
    /// The result of a look-up or a match, which is `None` unless the filter is passed.
    Found(ReferenceFilter),
}

/// Walks one function, and collects the conditions under which it acts on a reference.
struct GuardFinder<'i, 'p> {
    interpreter: &'i mut Interpreter<'p>,
    act: Act<'p>,
    locals: FxHashMap<&'p str, Local>,
    found: Vec<ReferenceFilter>,
}

/// A filter for each place at which `function` acts on a reference.
pub fn reference_guards<'p>(
    interpreter: &mut Interpreter<'p>,
    function: FunctionId,
    act: Act<'p>,
) -> Vec<ReferenceFilter> {
    guards(interpreter, function, act, FxHashMap::default())
}

/// The documents whose text a `source-read` hook may change.
pub fn rewritten_documents<'p>(
    interpreter: &mut Interpreter<'p>,
    hook: Object<'p>,
) -> Vec<NamePattern> {
    let Object::Function(function) = hook else { return vec![NamePattern::Any] };
    let parameters = interpreter[function].parameters.map_or(&[][..], |all| &all.args);
    let [.., _, document, source] = parameters else { return vec![NamePattern::Any] };
    let locals = [(document.name().as_str(), Local::Part(ReferencePart::Target))];
    let filters =
        guards(interpreter, function, Act::Rewrite(source.name()), locals.into_iter().collect());
    filters
        .into_iter()
        .flat_map(|it| it.targets.unwrap_or_else(|| vec![NamePattern::Any]))
        .collect()
}

fn guards<'p>(
    interpreter: &mut Interpreter<'p>,
    function: FunctionId,
    act: Act<'p>,
    locals: FxHashMap<&'p str, Local>,
) -> Vec<ReferenceFilter> {
    let FunctionBody::Block(body) = interpreter[function].body else {
        return vec![ReferenceFilter::default()];
    };
    let frame = interpreter.frame_for(function);
    interpreter.within(frame, |interpreter| {
        let mut finder = GuardFinder { interpreter, act, locals, found: Vec::new() };
        finder.block(body, ReferenceFilter::default());
        finder.found
    })
}

impl<'p> GuardFinder<'_, 'p> {
    /// Returns what holds at the end of the block, or `None` if its end is not reached.
    fn block(&mut self, block: &'p [Stmt], guard: ReferenceFilter) -> Option<ReferenceFilter> {
        block.iter().try_fold(guard, |guard, statement| self.statement(statement, guard))
    }

    fn statement(
        &mut self,
        statement: &'p Stmt,
        guard: ReferenceFilter,
    ) -> Option<ReferenceFilter> {
        self.interpreter.spend(1 + guard.size()).then_some(())?;
        let mut blocks: Vec<&'p [Stmt]> = Vec::new();
        match statement {
            Stmt::If(choice) => return self.branches(choice, guard),
            Stmt::For(each) => {
                self.assign(&each.target, None);
                blocks.extend([&*each.body, &each.orelse]);
            }
            Stmt::While(repetition) => blocks.extend([&*repetition.body, &repetition.orelse]),
            Stmt::With(with) => blocks.push(&with.body),
            Stmt::Match(choice) => blocks.extend(choice.cases.iter().map(|case| &*case.body)),
            Stmt::Try(attempt) => {
                let handlers = attempt.handlers.iter().filter_map(|it| it.as_except_handler());
                blocks.extend([&*attempt.body, &attempt.orelse, &attempt.finalbody]);
                blocks.extend(handlers.map(|handler| &*handler.body));
            }
            _ if self.acts(statement) => self.found.push(guard.clone()),
            _ => {}
        }
        blocks.into_iter().for_each(|block| _ = self.block(block, guard.clone()));
        match statement {
            Stmt::Assign(it) => it.targets.iter().for_each(|to| self.assign(to, Some(&it.value))),
            Stmt::AnnAssign(it) => self.assign(&it.target, it.value.as_deref()),
            Stmt::AugAssign(it) => self.assign(&it.target, None),
            Stmt::Return(_) | Stmt::Raise(_) | Stmt::Continue(_) | Stmt::Break(_) => return None,
            _ => {}
        }
        Some(guard)
    }

    fn branches(&mut self, choice: &'p StmtIf, guard: ReferenceFilter) -> Option<ReferenceFilter> {
        let others = choice.elif_else_clauses.iter().map(|it| (it.test.as_ref(), &it.body));
        let (mut remaining, mut ends) = (Some(guard), Vec::new());
        for (test, body) in [(Some(&*choice.test), &choice.body)].into_iter().chain(others) {
            let mut inside = remaining.take()?;
            if let Some(test) = test {
                remaining = Some(inside.clone().and(self.implied(test, false)));
                inside = inside.and(self.implied(test, true));
            }
            self.interpreter.spend(inside.size());
            ends.extend(self.block(body, inside));
        }
        ends.into_iter().chain(remaining).reduce(ReferenceFilter::or)
    }

    fn acts(&self, statement: &Stmt) -> bool {
        let has =
            |test: &dyn Fn(&Expr) -> bool| any_over_body(std::slice::from_ref(statement), test);
        match (self.act, statement) {
            (Act::Answer, Stmt::Return(exit)) => {
                exit.value.as_ref().is_some_and(|value| !value.is_none_literal_expr())
            }
            (Act::Answer, Stmt::Raise(_)) => true,
            (Act::Answer | Act::Edit, _) => has(&edits_reference),
            (Act::Rewrite(source), _) => {
                let is_source = |it: &Expr| it.as_name_expr().is_some_and(|name| name.id == source);
                let is_aliased = statement.as_assign_stmt().is_some_and(|it| is_source(&it.value));
                is_aliased
                    || has(&|expression| match expression {
                        Expr::Subscript(item) => is_source(&item.value) && !item.ctx.is_load(),
                        Expr::Attribute(method) => is_source(&method.value),
                        Expr::Call(call) => {
                            call.arguments.iter_source_order().any(|it| is_source(it.value()))
                        }
                        _ => false,
                    })
            }
        }
    }

    fn assign(&mut self, target: &'p Expr, value: Option<&'p Expr>) {
        match target {
            Expr::Name(name) => {
                let part = value.and_then(|value| self.part(value)).map(Local::Part);
                match part.or_else(|| self.look_up(value?).map(Local::Found)) {
                    Some(local) => self.locals.insert(&name.id, local),
                    None => self.locals.remove(name.id.as_str()),
                };
                let is_display = |it: &&Expr| {
                    matches!(it, Expr::List(_) | Expr::Tuple(_) | Expr::Set(_) | Expr::Dict(_))
                };
                let constant = value.filter(is_display).map(|it| self.interpreter.evaluate(it));
                self.interpreter.bind(&name.id, constant.unwrap_or(Object::Unknown));
            }
            Expr::Tuple(parts) => {
                let values = value.and_then(Expr::as_tuple_expr).map_or(&[][..], |it| &it.elts);
                parts.iter().enumerate().for_each(|(index, to)| self.assign(to, values.get(index)));
            }
            _ => {}
        }
    }

    fn part(&self, expression: &Expr) -> Option<ReferencePart> {
        if let Expr::Name(name) = expression {
            let Local::Part(part) = self.locals.get(name.id.as_str())? else { return None };
            return Some(*part);
        }
        match string_key(expression)? {
            "reftarget" => Some(ReferencePart::Target),
            "reftype" => Some(ReferencePart::Role),
            "refdomain" => Some(ReferencePart::Domain),
            _ => None,
        }
    }

    /// What is known of the reference if `test` has that outcome.
    fn implied(&mut self, test: &'p Expr, outcome: bool) -> ReferenceFilter {
        let filter = match test {
            Expr::UnaryOp(it) if it.op == UnaryOp::Not => Some(self.implied(&it.operand, !outcome)),
            Expr::BoolOp(operation) => {
                let all_hold = (operation.op == BoolOp::And) == outcome;
                let combine = if all_hold { ReferenceFilter::and } else { ReferenceFilter::or };
                operation.values.iter().map(|it| self.implied(it, outcome)).reduce(combine)
            }
            Expr::Compare(comparison) => self.comparison(comparison, outcome),
            Expr::Named(named) => {
                self.assign(&named.target, Some(&named.value));
                Some(self.implied(&named.value, outcome))
            }
            _ if outcome => self.look_up(test),
            _ => None,
        };
        filter.filter(|it| self.interpreter.spend(it.size())).unwrap_or_default()
    }

    fn comparison(
        &mut self,
        comparison: &'p ExprCompare,
        outcome: bool,
    ) -> Option<ReferenceFilter> {
        let (left, [operator], [right]) =
            (&*comparison.left, &*comparison.ops, &*comparison.comparators)
        else {
            return None;
        };
        match if outcome { *operator } else { operator.negate() } {
            CmpOp::IsNot if right.is_none_literal_expr() => Some(self.implied(left, true)),
            CmpOp::Eq => {
                let (subject, constant) =
                    if self.part(right).is_some() { (right, left) } else { (left, right) };
                let constant = self.interpreter.value_of(constant);
                self.one_of(subject, &[constant], NamePattern::Exact)
            }
            CmpOp::In if self.part(right).is_some() => {
                let constant = self.interpreter.value_of(left);
                self.one_of(right, &[constant], NamePattern::Substring)
            }
            CmpOp::In => {
                let constants = self.constants(right)?;
                self.one_of(left, &constants, NamePattern::Exact)
            }
            _ => None,
        }
    }

    /// What is known of the reference if `expression`, a look-up or a match, finds something.
    fn look_up(&mut self, expression: &'p Expr) -> Option<ReferenceFilter> {
        let ExprCall { func, arguments, .. } = match expression {
            Expr::Call(call) => call,
            Expr::Name(name) => {
                let Local::Found(filter) = self.locals.get(name.id.as_str())? else { return None };
                return Some(filter.clone());
            }
            _ => return None,
        };
        let method = func.as_attribute_expr()?;
        match (method.attr.as_str(), &*arguments.args) {
            (name @ ("startswith" | "endswith"), [affixes]) => {
                let one = self.interpreter.value_of(affixes);
                let all = if one.is_literal() { vec![one] } else { self.constants(affixes)? };
                let pattern =
                    if name == "startswith" { NamePattern::Prefix } else { NamePattern::Suffix };
                self.one_of(&method.value, &all, pattern)
            }
            ("get", [key] | [key, Expr::NoneLiteral(_)]) => {
                let keys = self.constants(&method.value)?;
                self.one_of(key, &keys, NamePattern::Exact)
            }
            (name @ ("match" | "fullmatch" | "search"), [.., subject]) => {
                let part = self.part(subject)?;
                let source = match (self.interpreter.value_of(&method.value), &*arguments.args) {
                    (Object::External("re"), [source, _]) => self.interpreter.value_of(source),
                    (Object::Outcome(call), [_]) => {
                        let call = &self.interpreter[call];
                        let mut values = call.arguments.values();
                        values.next().filter(|_| {
                            call.path == Some("re.compile") && values.next().is_none()
                        })?
                    }
                    _ => return None,
                };
                let (start, end) = (
                    if name == "search" { "" } else { "^" },
                    if name == "fullmatch" { "$" } else { "" },
                );
                self.interpreter.spend(limits::PYTHON_SEARCH_STEPS).then_some(())?;
                let pattern =
                    NamePattern::regex(&format!("{start}(?:{}){end}", source.as_text()?))?;
                Some(part.filter(vec![pattern]))
            }
            _ => None,
        }
    }

    /// The elements of a collection, if all are known.
    fn constants(&mut self, collection: &'p Expr) -> Option<Vec<Object<'p>>> {
        let collection = self.interpreter.evaluate(collection);
        let all = self.interpreter.iterate(collection);
        // An empty one is filled while the build runs.
        (!all.has_unknown_part && !all.items.is_empty()).then(|| all.elements().copied().collect())
    }

    /// The filter for `subject`, a part of the reference or a tuple of parts, to fit a constant.
    fn one_of(
        &mut self,
        subject: &'p Expr,
        constants: &[Object<'p>],
        pattern: fn(String) -> NamePattern,
    ) -> Option<ReferenceFilter> {
        let Expr::Tuple(parts) = subject else {
            let texts = constants.iter().map(|it| Some(pattern(it.as_text()?.to_owned())));
            return Some(self.part(subject)?.filter(texts.collect::<Option<_>>()?));
        };
        let rows: Vec<_> =
            constants.iter().map(|&row| self.interpreter.iterate(row).items).collect();
        let filters = parts.iter().enumerate().filter_map(|(index, part)| {
            let column: Option<Vec<_>> = rows.iter().map(|row| Some(row.get(index)?.0)).collect();
            self.one_of(part, &column?, pattern)
        });
        filters.reduce(ReferenceFilter::and)
    }
}

impl ReferencePart {
    fn filter(self, patterns: Vec<NamePattern>) -> ReferenceFilter {
        let (patterns, any) = (Some(patterns), ReferenceFilter::default());
        match self {
            Self::Target => ReferenceFilter { targets: patterns, ..any },
            Self::Role => ReferenceFilter { roles: patterns, ..any },
            Self::Domain => ReferenceFilter { domains: patterns, ..any },
        }
    }
}
