//! Parsing Python without risking the stack.

use ruff_python_ast::token::TokenKind;
use ruff_python_ast::visitor::source_order::{SourceOrderVisitor, TraversalSignal};
use ruff_python_ast::{AnyNodeRef, ModModule, PySourceType};
use ruff_python_parser::{Mode, Parsed, lexer};

use super::limits;

/// The tree, with any syntax errors recovered from. `None` if it is nested past the limit.
pub fn parse(text: &str) -> Option<Parsed<ModModule>> {
    if has_overlong_expression(text) {
        return None;
    }
    let parsed = ruff_python_parser::parse_unchecked_source(text, PySourceType::Python);
    let mut gauge = DepthGauge::default();
    gauge.visit_body(parsed.suite());
    if gauge.is_too_deep {
        // Even dropping the tree would recurse as deep as it is.
        std::mem::forget(parsed);
        return None;
    }
    Some(parsed)
}

/// The parser itself recurses over some trees that it builds, so their depth is bounded first: by
/// the tokens since the last comma or line end, summed over all open brackets.
fn has_overlong_expression(text: &str) -> bool {
    if text.len() <= limits::PYTHON_EXPRESSION {
        return false;
    }
    let mut lexer = lexer::lex(text, Mode::Module);
    // A comma takes the count back to `floor`.
    let (mut count, mut floor, mut outer) = (0, 0, Vec::new());
    while count <= limits::PYTHON_EXPRESSION {
        count += 1;
        match lexer.next_token() {
            TokenKind::EndOfFile => return false,
            TokenKind::Lpar | TokenKind::Lsqb | TokenKind::Lbrace => {
                outer.push((count, floor));
                floor = count;
            }
            TokenKind::Rpar | TokenKind::Rsqb | TokenKind::Rbrace => {
                (count, floor) = outer.pop().unwrap_or((count, floor));
            }
            // The commas between its parameters do not end it.
            TokenKind::Lambda => floor += 1,
            TokenKind::Comma => count = floor,
            TokenKind::Newline => (count, floor) = (0, 0),
            TokenKind::Comment | TokenKind::NonLogicalNewline | TokenKind::String => count -= 1,
            _ => {}
        }
    }
    true
}

/// A visitor that finds out whether a Python syntax tree is nested past the limit.
#[derive(Default)]
struct DepthGauge {
    depth: usize,
    is_too_deep: bool,
}

impl<'p> SourceOrderVisitor<'p> for DepthGauge {
    fn enter_node(&mut self, _: AnyNodeRef<'p>) -> TraversalSignal {
        self.depth += 1;
        self.is_too_deep |= self.depth > limits::PYTHON_NESTING;
        if self.is_too_deep { TraversalSignal::Skip } else { TraversalSignal::Traverse }
    }

    fn leave_node(&mut self, _: AnyNodeRef<'p>) {
        self.depth -= 1;
    }
}
