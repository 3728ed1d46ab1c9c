//! Parsing Python without risking the stack.

use ruff_python_ast::visitor::source_order::{SourceOrderVisitor, TraversalSignal};
use ruff_python_ast::{AnyNodeRef, ModModule, PySourceType};
use ruff_python_parser::Parsed;

use super::limits;

/// The tree, with any syntax errors recovered from. `None` if it is nested past the limit.
pub fn parse(text: &str) -> Option<Parsed<ModModule>> {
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
