//! Where the docstrings and the `#:` comments of a module are written.

use std::ops::Range;

use ruff_python_ast::{Expr, Stmt, StringLiteralFlags};
use ruff_text_size::Ranged;

/// The documentation of one object, by its place in the module's file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum DocstringSource {
    /// A string literal. `content` is what lies between the quotes.
    Literal { content: Range<usize>, flags: StringLiteralFlags },
    /// Comments on consecutive lines, from the first `#:` to the end of the last line.
    Comment(Range<usize>),
    /// Code makes the text, if there is any.
    Computed,
}

impl DocstringSource {
    /// The string that a statement consists of.
    pub fn of_statement(statement: &Stmt) -> Option<Self> {
        let value = &*statement.as_expr_stmt()?.value;
        value.is_string_literal_expr().then(|| Self::of_value(value))
    }

    /// The value that is assigned to `__doc__`.
    pub(super) fn of_value(value: &Expr) -> Self {
        let literal = value.as_string_literal_expr().and_then(|it| it.as_single_part_string());
        literal.map_or(Self::Computed, |literal| Self::Literal {
            content: literal.content_range().into(),
            flags: literal.flags,
        })
    }

    /// The `#:` comment behind an assignment, or else those on the lines above it.
    pub fn of_comments(text: &str, assignment: &Stmt) -> Option<Self> {
        let (start, end) = (assignment.start().to_usize(), assignment.end().to_usize());
        let behind = text[end..].trim_start_matches([' ', '\t']);
        if behind.starts_with("#:") {
            let first = text.len() - behind.len();
            let length = behind.find(['\n', '\r']).unwrap_or(behind.len());
            return Some(Self::Comment(first..first + length));
        }
        let above = text[..start].trim_end_matches([' ', '\t']).strip_suffix('\n')?;
        let comments = above.rsplit('\n').take_while(|line| line.trim_start().starts_with("#:"));
        let length = comments.map(|line| line.len() + 1).sum::<usize>().checked_sub(1)?;
        let first = above.len() - above[above.len() - length..].trim_start().len();
        Some(Self::Comment(first..above.trim_end_matches('\r').len()))
    }

    /// The text as it is written in `source`, with escapes and comment marks.
    pub fn written<'s>(&self, source: &'s str) -> Option<&'s str> {
        match self {
            Self::Literal { content: range, .. } | Self::Comment(range) => {
                source.get(range.clone())
            }
            Self::Computed => None,
        }
    }
}
