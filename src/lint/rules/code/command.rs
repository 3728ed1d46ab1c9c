//! Code in any language, checked by the command that the configuration names for it.

use crate::diagnostic::Severity;
use crate::external::CommandOutput;
use crate::lint::rules::prelude::*;

use super::{CodeError, snippets};

pub static REJECTED_CODE: RuleDefinition =
    rule!("rejected-code", Code, RunsCommands).checks(&[Check::Document(check)]);

/// What programs call their standard input in messages.
const INPUT_NAMES: [&str; 7] =
    ["-", "stdin", "<stdin>", "[stdin]", "(stdin)", "/dev/stdin", "<standard input>"];

fn check(checker: &mut Checker<'_, '_>) {
    let settings = checker.settings;
    let Some(runner) = &settings.runner else { return };
    for snippet in snippets(checker.syntax) {
        let mut commands = settings.lint.commands.iter();
        let Some((_, command)) =
            commands.find(|(name, _)| name.eq_ignore_ascii_case(snippet.label))
        else {
            continue;
        };
        let code = snippet.code(checker.document.context.arena);
        match runner.pipe(command, &format!("{}\n", code.text)) {
            Ok(output) if output.status.success() => {}
            Ok(output) => {
                for error in errors(code, command.program(), &output) {
                    checker.report(error.into_diagnostic(&REJECTED_CODE, snippet.label));
                }
            }
            Err(error) => {
                let diagnostic = REJECTED_CODE
                    .at(snippet.lines[0].trim().span(), error.to_string())
                    .help(format!("install it, or change lint.commands.{}", snippet.label));
                checker.report(DiagnosticBuilder { severity: Severity::Error, ..diagnostic });
            }
        }
    }
}

/// An error for each message that names a line. If none does, one for the whole block.
fn errors(code: Passage<'_>, program: &str, output: &CommandOutput) -> Vec<CodeError> {
    let report = format!("{}\n{}", output.stderr, String::from_utf8_lossy(&output.stdout));
    let lines: Vec<_> = code.lines().collect();
    let messages = report.lines().filter_map(|line| CommandMessage::in_line(line, program));
    let mut errors: Vec<_> = messages.filter_map(|message| message.into_error(&lines)).collect();
    if errors.is_empty() {
        let message = match report.lines().map(str::trim).find(|line| !line.is_empty()) {
            Some(first) => first.to_owned(),
            None => format!("\"{program}\" failed, with {}", output.status),
        };
        errors.push(CodeError { span: lines[0].trim().span(), message });
    }
    errors
}

/// A line of a command's output that names a place. Lines and columns count from 1.
#[derive(Debug, PartialEq, Eq)]
struct CommandMessage<'t> {
    line: usize,
    column: Option<usize>,
    message: &'t str,
}

impl<'t> CommandMessage<'t> {
    /// Reads `NAME:3:7: message`, `NAME:3: message`, or any text with `line 3` in it.
    fn in_line(text: &'t str, program: &str) -> Option<Self> {
        let is_ours = |name: &str| name == program || INPUT_NAMES.contains(&name);
        let mut names = text.match_indices(':').map(|(colon, _)| text.split_at(colon));
        let compact = names.find_map(|(before, after)| {
            is_ours(before.rsplit(": ").next()?).then(|| number(after[1..].trim_start()))?
        });
        let Some((line, rest)) = compact else { return Self::in_words(text) };
        let (column, rest) = rest
            .strip_prefix(':')
            .and_then(number)
            .map_or((None, rest), |(column, rest)| (Some(column), rest));
        Some(Self { line, column, message: rest.trim_start_matches([':', ' ']) })
    }

    fn in_words(text: &'t str) -> Option<Self> {
        // Indented lines quote the code.
        let mut words = text.match_indices("line ").filter(|_| !text.starts_with(' '));
        let (line, rest) = words.find_map(|(start, word)| number(&text[start + word.len()..]))?;
        let message = rest.strip_prefix(": ").unwrap_or(text);
        Some(Self { line, column: None, message })
    }

    fn into_error(self, lines: &[Slice<'_>]) -> Option<CodeError> {
        if self.message.is_empty() || self.message.starts_with("note:") {
            return None;
        }
        // An unexpected end is often put on the line after the last.
        let line = lines[self.line.clamp(1, lines.len()) - 1];
        let place = self.column.map_or(line, |column| line.after_chars(column.saturating_sub(1)));
        let message = self.message.strip_prefix("error: ").unwrap_or(self.message).to_owned();
        Some(CodeError { span: place.trim().span(), message })
    }
}

/// The number that `text` starts with, and the rest.
fn number(text: &str) -> Option<(usize, &str)> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    Some((digits.parse().ok()?, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_ways_to_name_a_line_are_read() {
        let read = |text| {
            CommandMessage::in_line(text, "sh")
                .map(|found| (found.line, found.column, found.message))
        };
        assert_eq!(read("<stdin>:3:7: error: no"), Some((3, Some(7), "error: no")));
        assert_eq!(read("ruby: -:2: no"), Some((2, None, "no")));
        assert_eq!(read("sh: 4: Syntax error"), Some((4, None, "Syntax error")));
        assert_eq!(read("bash: line 5: no"), Some((5, None, "no")));
        assert_eq!(read("error at - line 6, near x"), Some((6, None, "error at - line 6, near x")));
        assert_eq!(read("/usr/include/other.h:9:1: error: no"), None);
        assert_eq!(read("    3 | // see line 8"), None);
    }
}
