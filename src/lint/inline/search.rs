//! Finds the places where the parser's reading and the author's part ways.

use crate::diagnostic::Delimiter;
use crate::dialect::punctuation::may_precede_markup;
use crate::doctree::Document;
use crate::lint::checker::Checker;
use crate::source::escape::MARK;
use crate::syntax::{Inline, InlineKind, Prose};

use super::attempt::{Attempt, Marks};
use super::run::{Partner, Run};
use super::tag::Tag;
use super::{char_at, is_zero_width};

/// Roles whose text is code, in which backticks may be meant.
const VERBATIM_ROLES: [&str; 7] = ["code", "file", "kbd", "literal", "math", "regexp", "samp"];

/// The attempts in `prose`, in order and apart from each other.
pub fn attempts<'a>(checker: &Checker<'_, 'a>, prose: &'a Prose<'a>) -> Vec<Attempt<'a>> {
    let mut attempts = Vec::new();
    let mut resume = 0;
    for inline in prose.inlines {
        while let Some(start) = doubtful_mark(prose, inline, resume) {
            let run = Run::at(prose.passage.text, start);
            let attempt = read(checker, prose, inline, run);
            resume = attempt.as_ref().map_or(run.end, |attempt| attempt.misread_end);
            attempts.extend(attempt);
        }
    }
    attempts
}

/// The first mark of `inline` from `resume` on that deserves a second reading. Nearly all inlines
/// have none, and this is all that they cost.
fn doubtful_mark(prose: &Prose<'_>, inline: &Inline<'_>, resume: usize) -> Option<usize> {
    let (text, start) = (prose.passage.text, inline.range().start);
    let holds = |mark, content: &str| memchr::memchr(mark, content.as_bytes()).is_some();
    let follows_colon = || text[..start].ends_with(':');
    let is_doubtful = match inline.kind {
        InlineKind::Text(marked) => {
            let skipped = resume.saturating_sub(start);
            let rest = marked.as_bytes().get(skipped..)?;
            let mut marks = memchr::memchr3_iter(b'`', b'*', b'|', rest).map(|mark| skipped + mark);
            return marks.find(|&mark| !marked[..mark].ends_with(MARK)).map(|mark| start + mark);
        }
        InlineKind::Literal(content) => holds(b'`', content) || follows_colon(),
        InlineKind::Interpreted(interpreted) => {
            interpreted.role.is_none() || holds(b'`', interpreted.text) || follows_colon()
        }
        InlineKind::Link(link) => holds(b'`', link.text),
        InlineKind::Emphasis(content) | InlineKind::Strong(content) => holds(b'*', content),
        InlineKind::Substitution(content, _) => holds(b'|', content),
        InlineKind::RoleOnLink => prose.written(inline).matches('`').count() > 2,
        InlineKind::Unclosed(delimiter) => delimiter != Delimiter::Target,
        _ => false,
    };
    let written = (is_doubtful && start >= resume).then(|| prose.written(inline))?;
    memchr::memchr3(b'`', b'*', b'|', written.as_bytes()).map(|mark| start + mark)
}

fn read<'a>(
    checker: &Checker<'_, 'a>,
    prose: &'a Prose<'a>,
    inline: &Inline<'a>,
    run: Run<'a>,
) -> Option<Attempt<'a>> {
    if run.len() > 3 {
        return None;
    }
    let before = &prose.passage.text[..run.start];
    let tag = (run.mark() == b'`').then(|| Tag::ending(before, &checker.roles)).flatten();
    // Before a literal, `word:` and `:word: ` are likelier to be prose.
    let tag = tag.filter(|tag| run.len() == 1 || before[tag.range.clone()] == tag.correct_form());
    let marks = marks(prose, inline, run, tag.is_some());
    let last = prose.inline_at(marks.last().end - 1);
    let misread_end = [inline, last]
        .into_iter()
        .filter(|inline| !matches!(inline.kind, InlineKind::Text(_)))
        .fold(marks.last().end, |end, inline| end.max(inline.range().end));
    let tag = tag.filter(|_| !matches!(marks, Marks::Closing(_)));
    let attempt = Attempt { passage: prose.passage, tag, marks, reading: inline.kind, misread_end };
    is_meant(checker, &attempt).then_some(attempt)
}

fn marks<'a>(prose: &Prose<'a>, inline: &Inline<'a>, run: Run<'a>, has_tag: bool) -> Marks<'a> {
    let is_text = matches!(inline.kind, InlineKind::Text(_));
    let looks_closing = is_text
        && run.may_close()
        && !(has_tag && run.before().is_some_and(|c| !c.is_alphanumeric()));
    let is_free = |Partner { closing, .. }: &Partner<'_>| {
        let holder = prose.inline_at(closing.start);
        let is_taken = holder.range().start > run.start
            && matches!(holder.kind, InlineKind::Literal(_) | InlineKind::Interpreted(_));
        !is_taken
    };
    let outweighs_look = |Partner { closing, nested }: &Partner<'_>| {
        closing.len() == run.len()
            && closing.may_close()
            && nested.is_none()
            && run.after() != Some('_')
    };
    match run.partner().filter(is_free).filter(|partner| !looks_closing || outweighs_look(partner))
    {
        Some(Partner { closing, nested: Some(nested) }) => Marks::Around(run, nested, closing),
        Some(Partner { closing, nested: None }) => Marks::Pair(run, closing),
        None if looks_closing => Marks::Closing(run),
        None => Marks::Opening(run),
    }
}

/// Whether the marks are likelier to be failed markup than to stand for themselves.
fn is_meant(checker: &Checker<'_, '_>, attempt: &Attempt<'_>) -> bool {
    match (attempt.reading, attempt.marks.first().mark()) {
        (InlineKind::Unclosed(_), _) => true,
        (InlineKind::Text(_), b'`') => are_backticks_meant(attempt),
        (InlineKind::Text(_), b'*') => are_stars_meant(attempt),
        (InlineKind::Text(_), _) => {
            let content = attempt.content();
            let is_cell = content.starts_with(' ') && content.ends_with(' ');
            !is_cell && is_substitution(checker.document, content.trim())
        }
        (InlineKind::Literal(content), _) => is_literal_misread(attempt, content),
        (InlineKind::Emphasis(content) | InlineKind::Strong(content), _) => {
            is_emphasis_misread(attempt, content)
        }
        (InlineKind::Interpreted(interpreted), _) if !interpreted.text.contains('`') => {
            attempt.tag.is_some()
        }
        (InlineKind::Interpreted(interpreted), _) => {
            let is_verbatim =
                interpreted.role.is_some_and(|role| VERBATIM_ROLES.contains(&role.text));
            let quotes_markup = interpreted.text.matches('`').count() % 2 == 0
                && !matches!(attempt.marks, Marks::Pair(..));
            let ends_in_backtick = attempt.content().ends_with(['+', '-', ' ']);
            !(is_verbatim && (quotes_markup || ends_in_backtick))
                && has_unescaped(interpreted.text, '`')
        }
        (InlineKind::Link(link), _) => has_unescaped(link.text, '`'),
        _ => true,
    }
}

fn are_backticks_meant(attempt: &Attempt<'_>) -> bool {
    let first = attempt.marks.first();
    let is_in_word = |run: Run<'_>| {
        [run.before(), run.after()].iter().all(|c| c.is_some_and(|c| c.is_ascii_alphanumeric()))
    };
    match attempt.marks {
        _ if attempt.tag.is_some() => true,
        // Three make a Markdown fence, which is a matter of blocks.
        _ if first.is_quoted() || first.len() == 3 && attempt.content().is_empty() => false,
        _ if first.len() > 1 => true,
        // Some type a backtick for an apostrophe.
        Marks::Pair(_, closing) => {
            !(is_in_word(first) && is_in_word(closing) && attempt.content().contains(' '))
                && !closing.is_quoted()
        }
        Marks::Around(..) | Marks::Opening(_) => false,
        Marks::Closing(_) => {
            first.before().is_some_and(|c| c.is_alphanumeric() || ">)".contains(c))
        }
    }
}

/// In plain text, stars also multiply, raise to a power and match file names.
fn are_stars_meant(attempt: &Attempt<'_>) -> bool {
    if let Marks::Closing(closing) = attempt.marks {
        return closing.len() == 2 && ends_in_plain_word(&attempt.passage.text[..closing.start]);
    }
    let Some((opening, closing)) = attempt.balanced() else { return false };
    let content = attempt.content();
    let words = content.trim();
    let is_prose = words.starts_with(char::is_alphabetic)
        && (words.len() > 2)
        && !words.contains(|c| "=+^<>/\\_[]{}".contains(c))
        && words.matches('(').count() == words.matches(')').count();
    let starts_apart = opening.before().is_none_or(|c| may_precede_markup(c) || is_zero_width(c));
    let follower =
        char_at(attempt.passage.text, closing.end + closing.after().map_or(0, char::len_utf8));
    let ends_apart = closing.after().is_none_or(|c| {
        c.is_whitespace() || !c.is_alphanumeric() && follower.is_none_or(char::is_whitespace)
    });
    let is_strong = opening.len() == 2;
    is_prose
        && match (content.starts_with(char::is_whitespace), content.ends_with(char::is_whitespace))
        {
            (false, false) => ends_apart || is_strong || !words.is_ascii(),
            (true, false) => ends_apart && (starts_apart || is_strong),
            (true, true) => is_strong && words.len() > 3,
            (false, true) => false,
        }
}

fn is_literal_misread(attempt: &Attempt<'_>, content: &str) -> bool {
    let core = content.trim_matches('`');
    if attempt.marks.first().len() == 2 && core.contains("``") {
        return true;
    }
    let has_extra_marks = core.len() < content.len()
        && !core.contains('`')
        && core.contains(char::is_alphanumeric)
        && core.trim().len() == core.len();
    has_extra_marks || attempt.tag.is_some()
}

/// Stars in emphasis are often meant, as in `**char ***` and `***args**`.
fn is_emphasis_misread(attempt: &Attempt<'_>, content: &str) -> bool {
    let opening = attempt.marks.first();
    let stars = &opening.as_str()[..opening.len().min(2)];
    let reopens = content.match_indices(stars).any(|(offset, _)| {
        content[..offset].ends_with([' ', '\n', '('])
            && content[offset + stars.len()..].starts_with(char::is_alphanumeric)
    });
    match attempt.marks {
        Marks::Around(..) => true,
        Marks::Pair(_, closing) if opening.len() == 3 => closing.len() == 3,
        Marks::Pair(_, closing) if closing.len() > opening.len() => {
            reopens || ends_in_plain_word(attempt.content())
        }
        _ => reopens,
    }
}

/// Whether `text` ends in a word that is hardly the type of a pointer in C.
fn ends_in_plain_word(text: &str) -> bool {
    let word =
        text.rsplit([' ', '\n', '(']).next().unwrap_or_default().trim_end_matches([':', '.', '!']);
    word.len() > 1
        && word.chars().all(char::is_alphabetic)
        && word.chars().skip(1).all(char::is_lowercase)
        && !["char", "double", "float", "int", "long", "void"].contains(&word)
}

fn is_substitution(document: &Document<'_>, name: &str) -> bool {
    document.substitutions.contains_key(name)
        || document.context.dialect.supplied_substitutions().any(|supplied| supplied == name)
}

fn has_unescaped(marked: &str, mark: char) -> bool {
    marked.match_indices(mark).any(|(offset, _)| !marked[..offset].ends_with(MARK))
}
