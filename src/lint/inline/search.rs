//! Finds the inline markup that the parser does not read as its author meant.

use std::ops::Range;

use crate::diagnostic::Delimiter;
use crate::source::escape::MARK;
use crate::syntax::{Inline, InlineKind, Prose};

use super::KnownNames;
use super::attempt::{Delimiters, MarkupAttempt};
use super::delimiter_run::{Closer, DelimiterRun};
use super::intent::is_meant;
use super::role_prefix::RolePrefix;

/// The attempts in `prose`, in order and apart from each other.
pub fn attempts<'a>(names: &KnownNames<'_, 'a>, prose: &'a Prose<'a>) -> Vec<MarkupAttempt<'a>> {
    let mut attempts = Vec::new();
    let mut resume = 0;
    for inline in prose.inlines {
        while let Some(start) = doubtful_mark(prose, inline, resume) {
            let run = DelimiterRun::at(prose.passage.text, start);
            resume = run.end;
            let Some(attempt) = read(names, prose, inline, run) else { continue };
            if is_meant(&attempt, names) {
                debug_assert!(attempt.misread_end >= run.end, "the search must advance");
                resume = attempt.misread_end;
                attempts.push(attempt);
            } else if run.mark() == b'`' && matches!(attempt.marks, Delimiters::Pair(..)) {
                // Its closer is plain text too.
                resume = attempt.marks.last().end;
            }
        }
    }
    attempts
}

/// The first mark of `inline` from `resume` on that deserves a second reading. Nearly all inlines
/// have none, and this is all that they cost.
fn doubtful_mark(prose: &Prose<'_>, inline: &Inline<'_>, resume: usize) -> Option<usize> {
    let (text, Range { start, end }) = (prose.passage.text, inline.range());
    let holds = |mark, content: &str| memchr::memchr(mark, content.as_bytes()).is_some();
    let follows_colon = || text[..start].ends_with(':');
    let is_doubtful = match inline.kind {
        InlineKind::Text(_) if prose.loose_marks.is_empty() => false,
        InlineKind::Text(marked) => {
            let loose = prose.loose_marks;
            let from = loose.partition_point(|&mark| mark < start.max(resume));
            let mut marks = loose[from..].iter().copied().take_while(|&mark| mark < end);
            return marks.find(|&mark| {
                b"`*|".contains(&text.as_bytes()[mark]) && !marked[..mark - start].ends_with(MARK)
            });
        }
        InlineKind::Literal(content) => holds(b'`', content) || follows_colon(),
        InlineKind::Interpreted(interpreted) => {
            interpreted.role.is_none()
                || holds(b'`', interpreted.text)
                || interpreted.text.ends_with(':')
                || follows_colon()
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

/// Reads the markup that `run` of `inline` was meant to open or close.
fn read<'a>(
    names: &KnownNames<'_, 'a>,
    prose: &'a Prose<'a>,
    inline: &Inline<'a>,
    run: DelimiterRun<'a>,
) -> Option<MarkupAttempt<'a>> {
    if run.len() > 3 {
        return None;
    }
    let before = &prose.passage.text[..run.start];
    let prefix = (run.mark() == b'`').then(|| RolePrefix::ending(before, names)).flatten();
    // Before a literal, `word:` and `:word: ` are likelier to be prose.
    let prefix = prefix
        .filter(|prefix| run.len() == 1 || before[prefix.range.clone()] == prefix.correct_form());
    let marks = marks(prose, inline, run, prefix.as_ref());
    let prefix = prefix.filter(|_| !matches!(marks, Delimiters::Closing(_)));
    let misread_end = misread_end(prose, inline, marks.last());
    Some(MarkupAttempt { passage: prose.passage, prefix, marks, reading: inline.kind, misread_end })
}

/// Pairs `run` with its closer, or else decides whether it opens or closes.
fn marks<'a>(
    prose: &Prose<'a>,
    inline: &Inline<'a>,
    run: DelimiterRun<'a>,
    prefix: Option<&RolePrefix>,
) -> Delimiters<'a> {
    let follows_prefix = prefix.is_some() && run.before().is_some_and(|c| !c.is_alphanumeric());
    let looks_closing = matches!(inline.kind, InlineKind::Text(_))
        && run.may_close()
        && !follows_prefix
        && !matches!(run.before(), Some('(' | '['));
    let outweighs_look = |Closer { closing, nested }: &Closer<'_>| {
        closing.len() == run.len()
            && closing.may_close()
            && (nested.is_none() || run.len() == 2)
            && run.after() != Some('_')
    };
    let closer = run.closer().filter(|closer| {
        (run.mark() == b'`' || !is_in_later_code(prose, run, closer.closing))
            && (!looks_closing || outweighs_look(closer))
    });
    let Some(Closer { closing, nested }) = closer else {
        return if looks_closing { Delimiters::Closing(run) } else { Delimiters::Opening(run) };
    };
    let may_hold = |nested: &str| {
        prefix.is_some_and(RolePrefix::is_verbatim)
            || closing.as_str() == "``" && !nested.starts_with("``")
    };
    match nested.filter(|nested| !may_hold(&prose.passage.text[nested.clone()])) {
        Some(nested) => Delimiters::Around(run, nested, closing),
        None => Delimiters::Pair(run, closing),
    }
}

/// Whether `closing` is inside a literal or a role that starts after `opening`.
fn is_in_later_code(
    prose: &Prose<'_>,
    opening: DelimiterRun<'_>,
    closing: DelimiterRun<'_>,
) -> bool {
    let holder = prose.inline_at(closing.start);
    holder.range().start > opening.start
        && matches!(holder.kind, InlineKind::Literal(_) | InlineKind::Interpreted(_))
}

/// The end of the text that the parser misreads, for markup from inline `first` to run `last`.
fn misread_end(prose: &Prose<'_>, first: &Inline<'_>, last: DelimiterRun<'_>) -> usize {
    let end = [first, prose.inline_at(last.end - 1)]
        .into_iter()
        .filter(|inline| !matches!(inline.kind, InlineKind::Text(_)))
        .fold(last.end, |end, inline| end.max(inline.range().end));
    // If it took the opening mark of other markup for a closing one, it misreads that markup too.
    let text = prose.passage.text;
    let start = text[last.end..end].trim_end_matches(char::from(last.mark())).len() + last.end;
    let taken = (last.end < start && start < end).then(|| DelimiterRun::at(text, start));
    let rest = taken.filter(|run| run.opens_other_markup()).and_then(DelimiterRun::closer);
    rest.map_or(end, |rest| end.max(rest.closing.end))
}
