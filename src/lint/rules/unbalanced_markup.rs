//! Opening and closing marks that do not match, and backticks that come in threes.

use super::prelude::*;

pub static TRIPLE_BACKTICKS: RuleDefinition =
    rule!("triple-backticks", Suspicious).checks(&[Check::Attempt(check_triple)]);
pub static UNBALANCED_MARKUP: RuleDefinition =
    rule!("unbalanced-markup", Suspicious).checks(&[Check::Attempt(check)]);

fn check(checker: &mut Checker<'_, '_>, attempt: &MarkupAttempt<'_>) {
    let diagnostic = match attempt.marks {
        Delimiters::Pair(opening, closing) if opening.len() != closing.len() => {
            split(attempt).unwrap_or_else(|| unequal(attempt))
        }
        Delimiters::Closing(_) => unopened(attempt),
        Delimiters::Opening(run) if matches!(attempt.reading, InlineKind::Text(_)) => {
            let message = format!("this {} has no partner, so it is shown as it is", run.as_str());
            let diagnostic = attempt.diagnostic(&UNBALANCED_MARKUP, message);
            diagnostic.help("add the other mark, or remove this one")
        }
        _ => return,
    };
    checker.report(diagnostic);
}

fn check_triple(checker: &mut Checker<'_, '_>, attempt: &MarkupAttempt<'_>) {
    let content = attempt.content();
    let is_fence = content.ends_with('\n');
    let is_code = content.starts_with(|c: char| c.is_alphanumeric() || "_-.".contains(c));
    let is_quotation =
        || checker.names.quotes_markup() || ahead(attempt.passage.text, 0).contains(" role");
    if attempt.balanced().is_some_and(|(opening, _)| opening.as_str() == "```")
        && is_code
        && !is_fence
        && !is_quotation()
    {
        let message = "a literal takes two backticks, so the third is shown with its text";
        let fix = with_marks(attempt, "``", Safety::Unsafe);
        checker.report(attempt.diagnostic(&TRIPLE_BACKTICKS, message).fix(fix));
    }
}

fn unequal(attempt: &MarkupAttempt<'_>) -> DiagnosticBuilder {
    let (opening, closing) = (attempt.marks.first().as_str(), attempt.marks.last().as_str());
    let (marks, safety) = match opening.as_bytes()[0] {
        b'`' if attempt.prefix.is_some() || attempt.underscores() > 0 => ("`", Safety::Safe),
        b'`' => ("``", Safety::Unsafe),
        b'*' => (&opening[..opening.len().min(2)], Safety::Unsafe),
        _ => ("|", Safety::Unsafe),
    };
    let message =
        format!("this markup opens with {opening} but closes with {closing}, so a mark is printed");
    let diagnostic = attempt.diagnostic(&UNBALANCED_MARKUP, message);
    // As in Ctrl+`, a literal may end in a backtick.
    let names_the_key =
        (opening, closing) == ("``", "```") && attempt.content().ends_with(['+', '-']);
    let diagnostic = diagnostic.help("use the same mark at both ends").hidden_if(names_the_key);
    diagnostic.fix(with_marks(attempt, marks, safety))
}

fn with_marks(attempt: &MarkupAttempt<'_>, marks: &str, safety: Safety) -> FixBuilder {
    attempt.fix_marks(safety, &format!("write {marks} at both ends"), marks)
}

/// The diagnostic for a space inside a double delimiter, as in ``` ``text` ` ```.
fn split(attempt: &MarkupAttempt<'_>) -> Option<DiagnosticBuilder> {
    let (text, opening, closing) =
        (attempt.passage.text, attempt.marks.first(), attempt.marks.last());
    let is_alone = |neighbour: Option<char>| neighbour.is_none_or(|c| " \n(),.:;".contains(c));
    let mark = char::from(opening.mark());
    let (space, whole) = match (opening.len(), closing.len()) {
        (2, 1) => {
            let rest = text[closing.end..].strip_prefix(' ')?.strip_prefix(mark)?;
            is_alone(rest.chars().next())
                .then_some((closing.end, opening.start..closing.end + 2))?
        }
        (1, 2) => {
            let rest = text[..opening.start].strip_suffix(' ')?.strip_suffix(mark)?;
            is_alone(rest.chars().next_back())
                .then_some((rest.len() + 1, rest.len()..closing.end))?
        }
        _ => return None,
    };
    let fix = FixBuilder::new(Safety::Unsafe, "remove the space")
        .replace(attempt.span_at(space..space + 1), "");
    let explained = attempt.span_at(whole.start..whole.end.max(attempt.misread_end));
    let diagnostic = UNBALANCED_MARKUP
        .at(attempt.span_at(whole), format!("a space splits the mark {mark}{mark} in two"));
    Some(diagnostic.fix(fix).explaining(explained))
}

fn unopened(attempt: &MarkupAttempt<'_>) -> DiagnosticBuilder {
    let closing = attempt.marks.last();
    let message =
        format!("this {} is closed but never opened, so its mark is printed", attempt.noun());
    let diagnostic = attempt
        .diagnostic(&UNBALANCED_MARKUP, message)
        .help(format!("put {} where it starts", closing.as_str()));
    // The likeliest start is that of the last word, apart from a link's address.
    let before = behind(attempt.passage.text, closing.start);
    let text = before.strip_suffix('>').and_then(|rest| rest.rsplit_once('<'));
    let text = text.map_or(before, |(text, _)| text.trim_end());
    let word = text.rsplit(char::is_whitespace).next().unwrap_or_default();
    let word = word.trim_start_matches(['(', '[', '"']);
    let word = word.strip_prefix(':').and_then(|role| role.rsplit(':').next()).unwrap_or(word);
    let end = closing.start - (before.len() - text.len());
    let start = end - word.len();
    let fix = match word.find('`') {
        // It closes a quotation.
        _ if word.starts_with(['\'', '‘']) => return diagnostic,
        _ if attempt.has_apostrophe() => return diagnostic.help("write ' for an apostrophe"),
        None => FixBuilder::new(Safety::Unsafe, "open it before the last word")
            .replace(attempt.span_at(start..start), closing.as_str()),
        Some(_) if text.len() < before.len() && word.ends_with('`') => {
            FixBuilder::new(Safety::Unsafe, "remove the backtick before the address")
                .replace(attempt.span_at(end - 1..end), "")
        }
        Some(_) => return diagnostic,
    };
    diagnostic.fix(fix)
}
