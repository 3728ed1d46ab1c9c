//! Finds the places where the parser's reading and the author's part ways.

use std::ops::Range;

use crate::diagnostic::Delimiter;
use crate::source::escape::MARK;
use crate::syntax::{Inline, InlineKind, Prose};

use super::Vocabulary;
use super::attempt::{Attempt, Marks};
use super::intent::is_meant;
use super::run::{Partner, Run};
use super::tag::Tag;

/// The attempts in `prose`, in order and apart from each other.
pub fn attempts<'a>(vocabulary: &Vocabulary<'_, 'a>, prose: &'a Prose<'a>) -> Vec<Attempt<'a>> {
    let mut attempts = Vec::new();
    let mut resume = 0;
    for inline in prose.inlines {
        while let Some(start) = doubtful_mark(prose, inline, resume) {
            let run = Run::at(prose.passage.text, start);
            resume = run.end;
            let Some(attempt) = read(vocabulary, prose, inline, run) else { continue };
            if is_meant(&attempt, vocabulary) {
                debug_assert!(attempt.misread_end >= run.end, "the search must advance");
                resume = attempt.misread_end;
                attempts.push(attempt);
            } else if run.mark() == b'`' && matches!(attempt.marks, Marks::Pair(..)) {
                // Its partner stands for itself too.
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

fn read<'a>(
    vocabulary: &Vocabulary<'_, 'a>,
    prose: &'a Prose<'a>,
    inline: &Inline<'a>,
    run: Run<'a>,
) -> Option<Attempt<'a>> {
    if run.len() > 3 {
        return None;
    }
    let before = &prose.passage.text[..run.start];
    let tag = (run.mark() == b'`').then(|| Tag::ending(before, vocabulary)).flatten();
    // Before a literal, `word:` and `:word: ` are likelier to be prose.
    let tag = tag.filter(|tag| run.len() == 1 || before[tag.range.clone()] == tag.correct_form());
    let marks = marks(prose, inline, run, tag.as_ref());
    let tag = tag.filter(|_| !matches!(marks, Marks::Closing(_)));
    let misread_end = misread_end(prose, inline, marks.last());
    Some(Attempt { passage: prose.passage, tag, marks, reading: inline.kind, misread_end })
}

fn marks<'a>(prose: &Prose<'a>, inline: &Inline<'a>, run: Run<'a>, tag: Option<&Tag>) -> Marks<'a> {
    let follows_tag = tag.is_some() && run.before().is_some_and(|c| !c.is_alphanumeric());
    let looks_closing = matches!(inline.kind, InlineKind::Text(_))
        && run.may_close()
        && !follows_tag
        && !matches!(run.before(), Some('(' | '['));
    let outweighs_look = |Partner { closing, nested }: &Partner<'_>| {
        closing.len() == run.len()
            && closing.may_close()
            && (nested.is_none() || run.len() == 2)
            && run.after() != Some('_')
    };
    let partner = run.partner().filter(|partner| {
        (run.mark() == b'`' || !is_in_later_code(prose, run, partner.closing))
            && (!looks_closing || outweighs_look(partner))
    });
    let Some(Partner { closing, nested }) = partner else {
        return if looks_closing { Marks::Closing(run) } else { Marks::Opening(run) };
    };
    let may_hold = |nested: &str| {
        tag.is_some_and(Tag::is_verbatim) || closing.as_str() == "``" && !nested.starts_with("``")
    };
    match nested.filter(|nested| !may_hold(&prose.passage.text[nested.clone()])) {
        Some(nested) => Marks::Around(run, nested, closing),
        None => Marks::Pair(run, closing),
    }
}

fn is_in_later_code(prose: &Prose<'_>, opening: Run<'_>, closing: Run<'_>) -> bool {
    let holder = prose.inline_at(closing.start);
    holder.range().start > opening.start
        && matches!(holder.kind, InlineKind::Literal(_) | InlineKind::Interpreted(_))
}

/// Where the parser finds its feet again after markup that starts in `first` and ends with `last`.
fn misread_end(prose: &Prose<'_>, first: &Inline<'_>, last: Run<'_>) -> usize {
    let end = [first, prose.inline_at(last.end - 1)]
        .into_iter()
        .filter(|inline| !matches!(inline.kind, InlineKind::Text(_)))
        .fold(last.end, |end, inline| end.max(inline.range().end));
    // If it took the opening mark of other markup for a closing one, it misreads that markup too.
    let text = prose.passage.text;
    let start = text[last.end..end].trim_end_matches(char::from(last.mark())).len() + last.end;
    let taken = (last.end < start && start < end).then(|| Run::at(text, start));
    let rest = taken.filter(|run| run.opens_other_markup()).and_then(Run::partner);
    rest.map_or(end, |rest| end.max(rest.closing.end))
}
