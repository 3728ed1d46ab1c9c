//! The rules on code blocks. They hand each block to a parser or a command, and report its errors.

pub mod command;
pub mod data;
pub mod doctest;
pub mod python;
pub mod rst;
mod snippet;

use crate::diagnostic::Rule;
use crate::lint::builder::DiagnosticBuilder;
use crate::lint::checker::Checker;
use crate::source::{Passage, Span, limits};

use snippet::{CodeLanguage, snippets};

/// An error that a parser or a command reports in a code block.
struct CodeError {
    span: Span,
    message: String,
}

impl CodeError {
    /// The error at the character at a byte offset, or at the last one if the code ends before.
    ///
    /// There is none at `...`, with which an author leaves out a part on purpose.
    fn at(code: Passage<'_>, offset: usize, message: impl ToString) -> Option<Self> {
        let start = code.text.floor_char_boundary(offset.min(code.text.len().saturating_sub(1)));
        let (before, after) = code.text.split_at(start);
        let (left, right) = (before.rsplit('\n').next()?, after.split('\n').next()?);
        let is_elision = after.starts_with("...") || [left.trim(), right].concat() == "...";
        let width = after.chars().next().filter(|&c| c != '\n').map_or(0, char::len_utf8);
        (!is_elision).then(|| Self {
            span: code.span_at(start..start + width),
            message: message.to_string(),
        })
    }

    fn into_diagnostic(self, rule: &'static Rule, language: &str) -> DiagnosticBuilder {
        rule.at(self.span, format!("invalid {language}: {}", self.message))
    }
}

/// Reports what `parse` finds in each block of a language.
fn check_each<'a, Errors: IntoIterator<Item = CodeError>>(
    checker: &mut Checker<'_, 'a>,
    rule: &'static Rule,
    language: CodeLanguage,
    parse: impl Fn(Passage<'a>) -> Errors,
) {
    for snippet in snippets(checker.syntax) {
        if snippet.language() != Some(language) {
            continue;
        }
        let code = snippet.code(checker.document.context.arena);
        if code.text.len() > limits::CODE_SIZE {
            let message = format!("code of over {} KiB is not checked", limits::CODE_SIZE >> 10);
            checker.report(rule.at(snippet.lines[0].trim().span(), message));
            continue;
        }
        for error in parse(code) {
            checker.report(error.into_diagnostic(rule, language.title()));
        }
    }
}

/// The byte offset of a line and a column in characters, which both count from 1.
fn offset_of(text: &str, line: usize, column: usize) -> usize {
    let mut lines = text.split('\n');
    let start: usize = lines.by_ref().take(line.saturating_sub(1)).map(|line| line.len() + 1).sum();
    let before = lines.next().unwrap_or_default().chars().take(column.saturating_sub(1));
    start + before.map(char::len_utf8).sum::<usize>()
}
