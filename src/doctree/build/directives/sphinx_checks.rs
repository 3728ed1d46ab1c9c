//! What Sphinx's own directives warn of, beyond their signatures.

use crate::diagnostic::{MessageKind, SystemMessage};
use crate::dialect::{LineNumbers, SphinxVersion};
use crate::source::{Lines, Passage, Slice};
use crate::syntax::Call;

/// A message about the first option of a code block that does not fit its lines.
pub fn listing<'a>(call: &Call<'a>) -> Option<SystemMessage<'a>> {
    let lines = call.content_lines;
    let invalid = |option, expected| {
        let span = call.option(option)?.field.value_span();
        Some(MessageKind::InvalidOption { option, expected }.at(span))
    };
    if let Some(ranges) = call.text("emphasize-lines") {
        let Some(numbers) = LineNumbers::parse(ranges) else {
            return invalid("emphasize-lines", LineNumbers::FORM);
        };
        if numbers.greatest() > lines.len() {
            return invalid("emphasize-lines", "only the numbers of lines that this block has");
        }
    }
    let dedent = usize::try_from(call.integer("dedent")?).ok()?;
    lines.iter().find(|line| !line.is_empty() && line.indent() < dedent)?;
    invalid("dedent", "no more than the spaces that each line has, since it cuts off text")
}

/// A message about the argument of `only`, unless it is tags joined by `and`, `or` and `not`.
pub fn condition(argument: Passage<'_>) -> Option<SystemMessage<'static>> {
    let spaced = argument.text.replace('(', " ( ").replace(')', " ) ");
    let is_tag = |word: &str| {
        !word.starts_with(|c: char| c.is_ascii_digit())
            && word.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    // The state is the number of open parentheses, and whether a tag comes next.
    let end =
        spaced.split_whitespace().try_fold((0_usize, true), |state, word| match (state, word) {
            ((open, true), "(") => Some((open + 1, true)),
            ((_, true), "not") => Some(state),
            ((open, true), _) => is_tag(word).then_some((open, false)),
            ((open, false), ")") => Some((open.checked_sub(1)?, false)),
            ((open, false), "and" | "or" | "if" | "else") => Some((open, true)),
            _ => None,
        });
    let expected = "tags of letters, digits and \"_\", joined by \"and\", \"or\" and \"not\"";
    (end != Some((0, false))).then(|| MessageKind::InvalidArgument { expected }.at(argument.span()))
}

/// A message about a line of the argument of `index`, unless it has the parts that its kind of
/// entry needs.
pub fn index_entry(line: Slice<'_>, version: SphinxVersion) -> Option<SystemMessage<'static>> {
    let (kind, value) = line.text.trim_start_matches(['!', ' ']).split_once(':')?;
    let (parts, expected) = match kind {
        "single" => (1, "some text after \"single:\""),
        "pair" | "double" | "see" | "seealso" => (2, "two parts with \";\" between them"),
        "triple" => (3, "three parts with \";\" between them"),
        "module" | "keyword" | "operator" | "object" | "exception" | "statement" | "builtin"
            if !version.is_before((7, 1)) =>
        {
            let expected = "written \"pair: kind; name\", since Sphinx has dropped this form";
            return Some(MessageKind::InvalidArgument { expected }.at(line.trim().span()));
        }
        _ => return None,
    };
    let given = value.splitn(parts, ';').filter(|part| !part.trim().is_empty()).count();
    (given < parts).then(|| MessageKind::InvalidArgument { expected }.at(line.trim().span()))
}

/// A message for each line of a glossary that has a blank line too many or too few before it, or no
/// term.
pub fn glossary<'a>(directive: &'a str, lines: Lines<'a>) -> Vec<SystemMessage<'a>> {
    /// What the last line of text was.
    #[derive(Clone, Copy, PartialEq)]
    enum GlossaryLine {
        Start,
        Term,
        Definition,
    }
    let (mut last, mut follows_blank, mut is_comment) = (GlossaryLine::Start, true, false);
    let mut messages = Vec::new();
    for line in lines {
        if line.is_empty() || line.text.starts_with(".. ") {
            follows_blank |= line.is_empty();
            is_comment |= !line.is_empty();
            continue;
        }
        is_comment &= line.is_indented();
        let expected = match (last, line.is_indented()) {
            _ if is_comment => None,
            (GlossaryLine::Start, true) => {
                Some("terms at its margin, each above an indented definition")
            }
            (GlossaryLine::Term, false) if follows_blank => {
                Some("written with a definition, or no blank line, between two terms")
            }
            (GlossaryLine::Start | GlossaryLine::Definition, false) if !follows_blank => {
                Some("written with a blank line before each entry")
            }
            _ => None,
        };
        let kind = expected.map(|expected| MessageKind::InvalidContent { directive, expected });
        messages.extend(kind.map(|kind| kind.at(line.trim().span())));
        if !is_comment {
            last = if line.is_indented() { GlossaryLine::Definition } else { GlossaryLine::Term };
        }
        follows_blank = false;
    }
    messages
}
