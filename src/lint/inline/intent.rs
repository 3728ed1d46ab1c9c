//! Tells failed markup from marks that stand for themselves.

use crate::dialect::punctuation::may_precede_markup;
use crate::source::escape::MARK;
use crate::syntax::{InlineKind, Interpreted};

use super::attempt::{Delimiters, MarkupAttempt};
use super::delimiter_run::DelimiterRun;
use super::role_prefix::RolePrefix;
use super::{KnownNames, behind, char_at, is_zero_width};

const C_TYPES: [&str; 6] = ["char", "double", "float", "int", "long", "void"];

/// Whether the author likely meant markup here, other than what the parser read.
pub fn is_meant(attempt: &MarkupAttempt<'_>, names: &KnownNames<'_, '_>) -> bool {
    match (attempt.reading, attempt.marks.first().mark()) {
        (InlineKind::Text(_), b'`') => are_backticks_meant(attempt),
        (InlineKind::Text(_), b'*') => are_stars_meant(attempt),
        // Padded, the bars are rather those of a table.
        (InlineKind::Text(_), _) => {
            !is_padded(attempt.content()) && names.has_substitution(attempt.content().trim())
        }
        (InlineKind::Literal(content), _) => is_literal_misread(attempt, content),
        (InlineKind::Emphasis(content) | InlineKind::Strong(content), _) => {
            is_emphasis_misread(attempt, content)
        }
        (InlineKind::Interpreted(interpreted), _) => is_role_misread(attempt, interpreted),
        (InlineKind::Link(link), _) => !escapes_backticks(link.text),
        _ => true,
    }
}

fn are_backticks_meant(attempt: &MarkupAttempt<'_>) -> bool {
    let first = attempt.marks.first();
    let is_in_word = |run: DelimiterRun<'_>| {
        [run.before(), run.after()].iter().all(|c| c.is_some_and(|c| c.is_ascii_alphanumeric()))
    };
    let is_escaped = || behind(attempt.passage.text, first.start).contains("\\`");
    match attempt.marks {
        _ if attempt.prefix.is_some() => true,
        // Three make a Markdown fence, which is a matter of blocks.
        _ if first.is_quoted() || first.len() == 3 && attempt.content().is_empty() => false,
        Delimiters::Closing(_) | Delimiters::Opening(_) if is_escaped() => false,
        // Alone in a table's cell, `` text `` shows the syntax.
        _ if first.len() > 1 => {
            attempt.range().len() < attempt.passage.text.len() || !is_padded(attempt.content())
        }
        Delimiters::Pair(_, closing) => {
            let are_apostrophes =
                is_in_word(first) && is_in_word(closing) && attempt.content().contains(' ');
            let are_mentioned = attempt.content().starts_with(' ')
                && attempt.content().trim().contains(' ')
                && attempt.underscores() == 0;
            let is_shell_code = first.before() == Some('=') && attempt.underscores() == 0;
            !(are_apostrophes || are_mentioned || is_shell_code || closing.is_quoted())
        }
        Delimiters::Around(..) | Delimiters::Opening(_) => false,
        Delimiters::Closing(_) => {
            first.before().is_some_and(|c| c.is_alphanumeric() || ">)".contains(c))
        }
    }
}

/// Whether stars in plain text are meant as markup, and not as operators or wildcards.
fn are_stars_meant(attempt: &MarkupAttempt<'_>) -> bool {
    let text = attempt.passage.text;
    let follows_word = ends_in_plain_word(behind(text, attempt.marks.first().start));
    if let Delimiters::Closing(closing) = attempt.marks {
        return closing.len() == 2 && follows_word;
    }
    let Some((opening, closing)) = attempt.balanced() else { return false };
    let (content, words) = (attempt.content(), attempt.content().trim());
    let starts_apart = opening.before().is_none_or(|c| may_precede_markup(c) || is_zero_width(c));
    let ends_apart = closing.after().is_none_or(|c| {
        let ends_word = char_at(text, closing.end + c.len_utf8()).is_none_or(char::is_whitespace);
        c.is_whitespace() || !c.is_alphanumeric() && ends_word
    });
    let is_strong = opening.len() == 2;
    let starts_like_prose = words.starts_with(char::is_alphabetic);
    let is_prose = starts_like_prose
        && words.len() > 2
        && !words.contains(|c| "=+^<>/\\_[]{}".contains(c))
        && words.matches('(').count() == words.matches(')').count();
    match (content.starts_with(char::is_whitespace), content.ends_with(char::is_whitespace)) {
        (false, false) if is_prose => ends_apart || is_strong || !words.is_ascii(),
        (false, false) => starts_like_prose && follows_word && ends_apart,
        (true, false) => is_prose && ends_apart && (starts_apart || is_strong),
        (true, true) => is_prose && is_strong && words.len() > 3,
        (false, true) => false,
    }
}

fn is_literal_misread(attempt: &MarkupAttempt<'_>, content: &str) -> bool {
    let core = content.trim_matches('`');
    let swallows = attempt.marks.first().len() == 2 && core.contains("``");
    let has_extra_marks = core.len() < content.len()
        && !core.contains('`')
        && core.contains(char::is_alphanumeric)
        && core.trim().len() == core.len();
    swallows || has_extra_marks || attempt.prefix.is_some()
}

fn is_role_misread(attempt: &MarkupAttempt<'_>, interpreted: &Interpreted<'_>) -> bool {
    let backticks = interpreted.text.matches('`').count();
    if backticks == 0 {
        return attempt.prefix.is_some();
    }
    let is_read_as_meant =
        attempt.balanced().is_some() && attempt.content() == interpreted.written.text;
    let names_the_key = attempt.content().ends_with(['+', '-']);
    let is_code = attempt.prefix.as_ref().is_some_and(RolePrefix::is_verbatim);
    !(escapes_backticks(interpreted.text)
        || is_code && (is_read_as_meant && backticks.is_multiple_of(2) || names_the_key))
}

/// Whether stars inside emphasis are a mistake. They are often meant, as in `**char ***`.
fn is_emphasis_misread(attempt: &MarkupAttempt<'_>, content: &str) -> bool {
    let opening = attempt.marks.first();
    let stars = &opening.as_str()[..opening.len().min(2)];
    let reopens = content.match_indices(stars).any(|(offset, _)| {
        content[..offset].ends_with([' ', '\n', '('])
            && content[offset + stars.len()..].starts_with(char::is_alphanumeric)
    });
    let meant = attempt.content();
    match attempt.marks {
        Delimiters::Around(..) => true,
        Delimiters::Pair(_, closing) if opening.len() == 3 => {
            closing.len() == 3 || meant.starts_with(char::is_uppercase) && ends_in_plain_word(meant)
        }
        Delimiters::Pair(_, closing) if closing.len() > opening.len() => {
            reopens || ends_in_plain_word(meant)
        }
        // It multiplies in `*2 * x*`.
        Delimiters::Pair(..) if meant.ends_with(' ') => {
            reopens && ends_in_plain_word(meant.trim_end())
        }
        _ => reopens,
    }
}

/// Whether `text` ends in a word that is hardly a variable, or the type of a pointer in C.
fn ends_in_plain_word(text: &str) -> bool {
    let word = text.rsplit([' ', '\n', '(']).next().unwrap_or_default();
    let word = word.trim_end_matches([':', '.', '!']);
    word.len() > 1
        && word.chars().all(char::is_alphabetic)
        && word.chars().skip(1).all(char::is_lowercase)
        && !C_TYPES.contains(&word)
}

fn is_padded(content: &str) -> bool {
    content.starts_with(' ') && content.ends_with(' ')
}

/// Whether the text escapes a backtick, in which case its other backticks are likely meant too.
fn escapes_backticks(marked: &str) -> bool {
    marked.match_indices('`').any(|(offset, _)| marked[..offset].ends_with(MARK))
}
