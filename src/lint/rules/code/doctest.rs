//! Python sessions: their prompts, and the code after the prompts.

use bumpalo::Bump;

use crate::lint::rules::prelude::*;

use super::{CodeError, CodeLanguage, check_each, python};

pub static INVALID_DOCTEST: RuleDefinition =
    rule!("invalid-doctest", Code).checks(&[Check::Document(check)]);

const PROMPT: &str = ">>>";
const CONTINUATION: &str = "...";

fn check(checker: &mut Checker<'_, '_>) {
    let arena = checker.document.context.arena;
    check_each(checker, &INVALID_DOCTEST, CodeLanguage::Doctest, |session| {
        let lines: Vec<_> = session.lines().collect();
        let parts = lines.chunk_by(|_, next| !next.is_empty() && !starts_with(next, PROMPT));
        let examples = parts.filter(|lines| starts_with(&lines[0], PROMPT));
        examples.filter_map(|example| first_error(arena, example)).collect::<Vec<_>>()
    });
}

/// The first error in an example: a line with a prompt, the lines that continue it, and its output.
fn first_error<'a>(arena: &'a Bump, example: &[Slice<'a>]) -> Option<CodeError> {
    let continued = example[1..].iter().take_while(|line| starts_with(line, CONTINUATION)).count();
    let (input, output) = example.split_at(1 + continued);
    let indent = example[0].indent();
    let misaligned = input.iter().find(|line| line.indent() != indent);
    if let Some(line) = misaligned.or_else(|| output.iter().find(|line| line.indent() < indent)) {
        let message = "this line is not indented like its prompt".to_owned();
        return Some(CodeError { span: line.trim().span(), message });
    }
    let mut code = Vec::new();
    for line in input.iter().map(|line| line.trim_start()) {
        let (prompt, rest) = (line.slice(0..PROMPT.len()), line.after(PROMPT.len()));
        if !rest.is_empty() && !rest.is_indented() {
            let message = format!("a space must follow \"{}\"", prompt.text);
            return Some(CodeError { span: prompt.span(), message });
        }
        code.push(rest.after_chars(1));
    }
    let code = Passage::join(arena, &code).trim_end();
    let expects_failure = output.iter().any(|line| {
        ["SyntaxError", "IndentationError", "TabError"].iter().any(|name| starts_with(line, name))
    });
    let is_skipped = code.text.contains("doctest:") && code.text.contains("+SKIP");
    if expects_failure || is_skipped { None } else { python::first_error(code) }
}

fn starts_with(line: &Slice<'_>, start: &str) -> bool {
    line.trim_start().text.starts_with(start)
}
