//! Markup without its closing mark: the parser either rejects it, or runs on to the next one.

use super::prelude::*;

pub static UNCLOSED_MARKUP: RuleDefinition =
    rule!("unclosed-markup", Markup, BreaksLink).checks(&[Check::Attempt(check)]);
pub static RUNAWAY_MARKUP: RuleDefinition =
    rule!("runaway-markup", Suspicious).checks(&[Check::Attempt(check_runaway)]);

/// Adds a fix to the parser's message, where the intent is clear.
fn check(checker: &mut Checker<'_, '_>, attempt: &MarkupAttempt<'_>) {
    if matches!(
        (attempt.reading, &attempt.marks),
        (InlineKind::Unclosed(_), Delimiters::Opening(_))
    ) {
        let message = format!("this {} is never closed, so its mark is printed", attempt.noun());
        checker.diagnostics.extend(advise(attempt, attempt.diagnostic(&UNCLOSED_MARKUP, message)));
    }
}

fn check_runaway(checker: &mut Checker<'_, '_>, attempt: &MarkupAttempt<'_>) {
    let Delimiters::Opening(opening) = attempt.marks else { return };
    if matches!(attempt.reading, InlineKind::Unclosed(_) | InlineKind::Text(_)) {
        return;
    }
    let message = format!("this {} is not closed, so it swallows the next markup", attempt.noun());
    let end = attempt.misread_end;
    let diagnostic = attempt
        .diagnostic(&RUNAWAY_MARKUP, message)
        .related(attempt.span_at(end - 1..end), "it runs on to here")
        .help(format!("close it with {}, or escape it with a backslash", opening.as_str()));
    let diagnostic = advise(attempt, diagnostic.clone()).unwrap_or(diagnostic);
    checker.report(diagnostic.hidden_if(attempt.holds_only_starred_names()));
}

/// Adds help and a fix to `diagnostic`, if it is clear where the markup should end.
fn advise(attempt: &MarkupAttempt<'_>, diagnostic: DiagnosticBuilder) -> Option<DiagnosticBuilder> {
    let opening = attempt.marks.first();
    let rest = ahead(attempt.passage.text, opening.end);
    let word = &rest[..word_len(rest)];
    if opening.mark() == b'`' {
        let help = format!("close it with {}", opening.as_str());
        let meant_end = opening.end + destination_end(rest).unwrap_or(word.len());
        let explained = attempt.span_at(attempt.range().start..meant_end.max(attempt.misread_end));
        return Some(diagnostic.help(help).fix(close(attempt, rest, word)?).explaining(explained));
    }
    let is_code = ["args", "kwargs", "kwds", "kw"].contains(&word) || word.starts_with('.');
    let end = opening.end + word.len();
    let fix = FixBuilder::making_literal(attempt.span_at(opening.start..end), "``");
    let help = "a star before a word starts emphasis; put code in double backticks";
    (is_code && opening.mark() == b'*').then(|| diagnostic.help(help).fix(fix))
}

/// Closes backticks after a destination in angle brackets, or else after the first word.
fn close(attempt: &MarkupAttempt<'_>, rest: &str, word: &str) -> Option<FixBuilder> {
    let opening = attempt.marks.first();
    let at = |start, end| attempt.span_at(opening.end + start..opening.end + end);
    if opening.len() == 1
        && let Some(end) = destination_end(rest)
    {
        let is_complete = attempt.prefix.is_some() || rest[end..].starts_with('_');
        let marks = if is_complete { "`" } else { "`_" };
        return Some(
            FixBuilder::new(Safety::Unsafe, "close it after the \">\"")
                .replace(at(end, end), marks),
        );
    }
    // A quote may have been typed for the backtick.
    let unquoted = if word.starts_with('\'') { word } else { word.trim_end_matches(['\'', '´']) };
    let end = if attempt.prefix.is_none() && opening.len() == 1 {
        unquoted.trim_end_matches('_')
    } else {
        unquoted
    };
    let replaced = at(end.len(), if unquoted.len() < word.len() { word.len() } else { end.len() });
    let fix = FixBuilder::new(Safety::Unsafe, "close it after the first word");
    (!end.is_empty() && opening.len() < 3).then(|| fix.replace(replaced, opening.as_str()))
}

/// The end of the `<destination>` that comes next in the same sentence.
fn destination_end(text: &str) -> Option<usize> {
    let (head, _) = text.split_once('>')?;
    let (title, _) = head.split_once('<')?;
    let is_title = title.ends_with([' ', '\n']) && !title.contains('`') && !title.contains(". ");
    is_title.then_some(head.len() + 1)
}
