//! Blocks with no blank line before them, which are read as more of a paragraph.

use crate::syntax::{Enclosure, Enumerator, Sequence};

use super::prelude::*;

pub static SWALLOWED_BLOCK: RuleDefinition = rule!("swallowed-block", Suspicious, ChangesBlocks)
    .checks(&[
        Check::Block(&[BlockShape::OtherParagraph], check),
        Check::Block(&[BlockShape::BlockQuote], check_attributions),
    ]);

/// A line that is no longer than this was ended on purpose, and not because it was full.
const SHORT_LINE: usize = 40;

/// What a paragraph has swallowed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SwallowedBlock {
    List,
    Fields,
    Title,
    LiteralBlock,
    Other(&'static str),
}

fn check(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let BlockKind::Paragraph(_) = cursor.block().kind else { return };
    let (block, tail) = (cursor.block(), cursor.tail());
    if let Some((start, swallowed)) =
        (1..block.lines.len()).find_map(|line| swallowed_at(block.lines, line, tail))
        && !cursor.follows_unended_block()
    {
        let mut diagnostic = diagnostic(&block.lines[start..], swallowed, tail);
        if swallowed == SwallowedBlock::List
            && let Some(width) = item_marker(block.lines[0])
        {
            let fix = FixBuilder::new(Safety::Unsafe, "nest it in the item above")
                .blank_line_before(block.lines[start]);
            diagnostic = diagnostic.fix(fix.indent(&block.lines[1..], width));
        }
        checker.report(diagnostic.hidden_if(is_wrapped_sentence(block.lines, start, swallowed)));
    }
}

/// Reports explicit markup right under the `-- author` of a quotation.
fn check_attributions(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let BlockKind::BlockQuote(quotes) = cursor.block().kind else { return };
    for attribution in quotes.iter().filter_map(|quote| quote.attribution) {
        let mut lines = attribution.prose.passage.lines().skip(1);
        if let Some(line) = lines.find(|it| matches!(Marker::of(it.text), Marker::Explicit(_))) {
            let message = "with no blank line before it, this is printed as part of the name above";
            let diagnostic = SWALLOWED_BLOCK.at(line.span(), message);
            checker.report(diagnostic.help("put a blank line before it").explaining(line.span()));
        }
    }
}

/// Whether line `index` only starts like a block because a sentence was wrapped there.
fn is_wrapped_sentence(lines: Lines<'_>, index: usize, swallowed: SwallowedBlock) -> bool {
    let Some((mark, text)) = lines[index].text.split_once(' ') else { return false };
    let previous = index.checked_sub(1).map_or("", |previous| lines[previous].text);
    let is_repeated = lines[index + 1..]
        .iter()
        .any(|line| line.text.starts_with(&mark[..mark.ceil_char_boundary(1)]));
    let is_inside = previous.ends_with(|c: char| c.is_alphabetic() || c == ',')
        && text.starts_with(char::is_lowercase)
        && !is_repeated;
    is_inside
        && match swallowed {
            SwallowedBlock::List => mark == "-" && (text.contains(" - ") || text.ends_with(" -")),
            SwallowedBlock::Fields => mark.ends_with(':') && info_field(mark).is_none(),
            _ => false,
        }
}

/// What line `index` shows to be swallowed, and the line at which that starts.
fn swallowed_at(
    lines: Lines<'_>,
    index: usize,
    tail: Blocks<'_>,
) -> Option<(usize, SwallowedBlock)> {
    let (previous, line) = (lines[index - 1].text, lines[index].text);
    if previous.ends_with("::")
        && previous.contains(' ')
        && !line.starts_with('.')
        && !previous.starts_with('.')
        && previous.matches("``").count().is_multiple_of(2)
    {
        return Some((index, SwallowedBlock::LiteralBlock));
    }
    if let [first, second, ..] = line.as_bytes()
        && first.is_ascii_alphabetic()
        && !b".)".contains(second)
    {
        return None;
    }
    let swallowed = match Marker::of(line) {
        Marker::Bullet(_) if opens_bullets(lines, index, tail) => SwallowedBlock::List,
        Marker::Enumerator if opens_numbers(lines, index, tail) => SwallowedBlock::List,
        Marker::Field(marker) if !line[..marker].contains('`') => SwallowedBlock::Fields,
        Marker::Explicit(marker) if line[marker..].starts_with(['_', '[', '|']) => {
            SwallowedBlock::Other("definition")
        }
        Marker::Explicit(_) if line.contains("::") => SwallowedBlock::Other("directive"),
        Marker::AnonymousTarget(_) if line.contains("://") => SwallowedBlock::Other("target"),
        Marker::GridTable | Marker::SimpleTable if line.len() > 4 && lines.len() > index + 1 => {
            SwallowedBlock::Other("table")
        }
        Marker::Doctest if line.len() > 4 => SwallowedBlock::Other("doctest"),
        Marker::LineBlock(_) if previous.ends_with(':') => SwallowedBlock::Other("line block"),
        Marker::Adornment if line.len() >= 4 => {
            let is_overline = lines.get(index + 2).is_some_and(|third| third.text == line);
            let is_underline = index > 1 && columns(previous) <= line.len() + 2;
            return (is_overline || is_underline)
                .then_some((index - usize::from(!is_overline), SwallowedBlock::Title));
        }
        Marker::Adornment if index > 1 && line.len() == 3 && columns(previous) == 3 => {
            return Some((index - 1, SwallowedBlock::Title));
        }
        _ => return None,
    };
    Some((index, swallowed))
}

fn opens_bullets(lines: Lines<'_>, index: usize, tail: Blocks<'_>) -> bool {
    let (previous, line) = (lines[index - 1].text, lines[index].text);
    let Some((bullet, text)) = line.split_once(' ') else { return false };
    let is_item =
        |line: &Slice<'_>| line.text.split_once(' ').is_some_and(|(first, _)| first == bullet);
    let is_ended = previous.ends_with(':')
        || previous.len() <= SHORT_LINE
        || previous.ends_with('.') && text.starts_with(char::is_uppercase);
    // A dash that ends a quotation names its author.
    let is_credit = bullet == "-" && previous.ends_with(['"', '”']) && lines.len() == index + 1;
    is_ended && !is_credit
        || next_lines(lines, index, tail).any(|line| is_item(&line) || line.is_indented())
}

fn opens_numbers(lines: Lines<'_>, index: usize, tail: Blocks<'_>) -> bool {
    let Some(first) = Enumerator::parse(lines[index], None).filter(|first| first.ordinal == 1)
    else {
        return false;
    };
    let is_second = |line: Slice<'_>| {
        Enumerator::parse(line, Some(first.sequence)).is_some_and(|next| {
            next.enclosure == first.enclosure
                && (next.ordinal == 2 || next.sequence == Sequence::Automatic)
        })
    };
    let is_plain = first.enclosure == Enclosure::Period
        && matches!(first.sequence, Sequence::Arabic | Sequence::Automatic);
    let is_ended =
        lines[index - 1].text.ends_with([':', '.']) || lines[index - 1].text.len() <= SHORT_LINE;
    item_marker(lines[0]).is_none()
        && (is_plain && lines[index - 1].text.ends_with(':')
            || (is_plain || is_ended)
                && next_lines(lines, index, tail).any(|line| is_second(line) || line.is_indented()))
}

/// The lines at which a second item may start: the next few, or the first of the next block.
fn next_lines<'a>(
    lines: Lines<'a>,
    index: usize,
    tail: Blocks<'a>,
) -> impl Iterator<Item = Slice<'a>> {
    let next = following(tail).first().filter(|next| {
        index + 1 == lines.len() && (next.blank_lines_before == 0 || !next.lines[0].is_indented())
    });
    lines[index + 1..].iter().take(2).copied().chain(next.map(|next| next.lines[0]))
}

fn diagnostic(lines: Lines<'_>, swallowed: SwallowedBlock, tail: Blocks<'_>) -> DiagnosticBuilder {
    let noun = match swallowed {
        SwallowedBlock::List => "list",
        SwallowedBlock::Fields => "field list",
        SwallowedBlock::Title => "title",
        SwallowedBlock::LiteralBlock => "literal block",
        SwallowedBlock::Other(noun) => noun,
    };
    let fix = match swallowed {
        SwallowedBlock::LiteralBlock => {
            FixBuilder::new(Safety::Unsafe, "put a blank line before it, and indent it")
                .blank_line_before(lines[0])
                .indent(lines, INDENT)
        }
        _ if is_whole(lines, swallowed) => blank_line_fix(Safety::Safe, lines[0]),
        _ => blank_line_fix(Safety::Unsafe, lines[0]),
    };
    let message =
        format!("with no blank line before it, this {noun} runs on as text of the paragraph above");
    let diagnostic = SWALLOWED_BLOCK.at(lines[0].span(), message).fix(fix);
    let is_prose = matches!(swallowed, SwallowedBlock::List | SwallowedBlock::Fields);
    let diagnostic = diagnostic
        .explaining(if is_prose { first_char(lines[0].span()) } else { Slice::span_of(lines) })
        .explaining_end_of(tail);
    match following(tail) {
        after @ [next, ..]
            if swallowed == SwallowedBlock::Other("directive") && next.lines[0].is_indented() =>
        {
            diagnostic.explaining_blocks(after, 1)
        }
        _ => diagnostic,
    }
}

/// Whether a blank line is all that `lines` lack to be the block that they look like.
fn is_whole(lines: Lines<'_>, swallowed: SwallowedBlock) -> bool {
    let is_item = |line: &Slice<'_>| item_marker(*line).is_some();
    match swallowed {
        SwallowedBlock::List => lines.iter().all(is_item),
        // A name alone may be a role that has lost its text.
        SwallowedBlock::Fields => lines[0].text.contains(": "),
        SwallowedBlock::Other("doctest") => true,
        // The output of a program may look like a table or a title.
        _ => !lines.iter().any(|line| is_code_line(line.text)),
    }
}
