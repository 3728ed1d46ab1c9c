//! Lists that fall apart, or are printed as text, because of how their items start.

use crate::syntax::{Enumerator, Sequence};

use super::prelude::*;

pub static BROKEN_NUMBERING: RuleDefinition =
    rule!("broken-numbering", Suspicious).checks(&[Check::Block(
        &[BlockShape::EnumeratedList, BlockShape::OtherParagraph, BlockShape::Notice],
        check_order,
    )]);
pub static LIST_AS_TEXT: RuleDefinition =
    rule!("list-as-text", Suspicious, ChangesBlocks).checks(&[
        Check::Block(
            &[BlockShape::EnumeratedList, BlockShape::OtherParagraph, BlockShape::Notice],
            check_hanging,
        ),
        Check::Block(&[BlockShape::OtherParagraph], check_space),
    ]);

/// What is meant as an item of a numbered list.
struct ListEntry<'a> {
    enumerator: Enumerator<'a>,
    lines: Lines<'a>,
    /// Whether it is read as part of a paragraph.
    is_text: bool,
}

/// Reports numbers that skip, repeat or change their form.
fn check_order(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    for (run, entries) in runs(cursor) {
        let first = entries[0].enumerator;
        let expected = |index: usize| {
            let label = first.sequence.label(first.ordinal.saturating_add(index as u128))?;
            Some([first.enclosure.prefix(), &label, first.enclosure.suffix()].concat())
        };
        let wrong: Vec<_> = (entries.iter().enumerate())
            .filter(|(_, entry)| {
                entry.enumerator.sequence != Sequence::Automatic
                    || entry.enumerator.enclosure != first.enclosure
            })
            .filter_map(|(index, entry)| {
                Some((entry, expected(index).filter(|right| right != entry.enumerator.whole.text)?))
            })
            .collect();
        let Some((entry, right)) = wrong.first() else { continue };
        // Leading zeros are no mistake, and one list may follow another.
        let is_new_list =
            entry.enumerator.ordinal == 1 && entry.enumerator.enclosure != first.enclosure;
        if is_new_list || run.len() == 1 && !entry.is_text {
            continue;
        }
        let effect = if entries.iter().any(|entry| entry.is_text) {
            "items are printed as text"
        } else {
            "the list falls apart here"
        };
        let message = format!("this item should be \"{right}\"; as it is, {effect}");
        let fix =
            wrong.iter().fold(FixBuilder::new(Safety::Unsafe, "renumber the items"), renumber);
        let diagnostic = BROKEN_NUMBERING.at(entry.enumerator.whole.span(), message).fix(fix);
        checker.report(diagnostic.explaining_notices(run));
    }
}

fn renumber(fix: FixBuilder, (entry, right): &(&ListEntry<'_>, String)) -> FixBuilder {
    let (old, rest) = (entry.enumerator.whole, &entry.lines[1..]);
    let fix = fix.replace(old.span(), right);
    match right.len().checked_sub(old.text.len()) {
        Some(0) => fix,
        Some(longer) => fix.indent(rest, longer),
        None => fix.dedent(rest, old.text.len() - right.len()),
    }
}

/// Reports numbered items whose further lines are not indented.
fn check_hanging(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    for (run, entries) in runs(cursor) {
        let is_flush = |entry: &&ListEntry<'_>| entry.is_text && entry.lines.len() > 1;
        let Some(first) = entries.iter().find(is_flush) else { continue };
        if entries.len() == 1 && !matches!(first.enumerator.whole.text, "1." | "#.") {
            continue;
        }
        let is_plain = entries.len() > 1 && entries.iter().filter(is_flush).all(runs_on);
        let safety = if is_plain { Safety::Safe } else { Safety::Unsafe };
        let fix = entries.iter().filter(is_flush).fold(
            FixBuilder::new(safety, "indent the lines under their items' text"),
            |fix, entry| {
                fix.indent(&entry.lines[1..], item_marker(entry.lines[0]).unwrap_or_default())
            },
        );
        let message = "this line is not indented, so the numbered item above is printed as text";
        let diagnostic = LIST_AS_TEXT.at(first.lines[1].span(), message).fix(fix);
        // A paragraph that starts with its own number reads like an item.
        let are_apart = run.iter().all(|block| match block.kind {
            BlockKind::Paragraph(_) => {
                !block.lines[0].text.starts_with('#')
                    && !block.lines[1..].iter().any(|&line| starts_item(line))
            }
            _ => true,
        });
        checker.report(diagnostic.explaining_notices(run).style_if(are_apart));
    }
}

/// Whether the second line of an item goes on with a sentence that the first leaves open.
fn runs_on(entry: &ListEntry<'_>) -> bool {
    !entry.lines[0].text.ends_with(['.', '!', '?', ':'])
        && entry.lines[1..].iter().all(|line| Marker::of(line.text) == Marker::Text)
        && !entry.lines[1..].iter().any(|line| is_code_line(line.text))
}

/// Reports `-item` or `1.item`, on each line of a paragraph.
fn check_space(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let BlockKind::Paragraph(_) = cursor.block().kind else { return };
    let (block, tail) = (cursor.block(), cursor.tail());
    let Some(marker) = glued_marker(block.lines[0]).filter(|_| block.lines.len() > 1) else {
        return;
    };
    let is_item = |line: &Slice<'_>| glued_marker(*line).is_some() || item_marker(*line).is_some();
    if block.lines.iter().all(is_item) {
        let glued = block.lines.iter().filter_map(|&line| glued_marker(line));
        let fix = glued.fold(
            FixBuilder::new(Safety::Unsafe, "put a space after each marker"),
            |fix, marker| fix.insert(marker.span().end, " "),
        );
        let message = "with no space after its markers, this list is printed as text";
        let diagnostic = LIST_AS_TEXT.at(marker.span(), message).fix(fix).explaining_end_of(tail);
        checker.report(diagnostic.explaining(block.span()));
    }
}

fn glued_marker(line: Slice<'_>) -> Option<Slice<'_>> {
    let length = match line.text.as_bytes() {
        [b'-', ..] => 1,
        [b'*', rest @ ..] if !rest.contains(&b'*') => 1,
        [b'0'..=b'9' | b'#', b'.' | b')', ..] => 2,
        _ => return None,
    };
    // Not an option, such as `-v`.
    let letters = line.text[length..].chars().take(3).filter(|c| c.is_alphabetic());
    (letters.count() == 3).then(|| line.slice(0..length))
}

/// The runs of blocks from `cursor` on that are each meant as one numbered list, with their items.
///
/// There are none unless `cursor` is at the first of those blocks.
fn runs(cursor: BlockCursor<'_>) -> Vec<(Blocks<'_>, Vec<ListEntry<'_>>)> {
    let is_part = |block: &Block<'_>| match block.kind {
        BlockKind::EnumeratedList(_) | BlockKind::Notice(_) => true,
        BlockKind::Paragraph(_) => starts_item(block.lines[0]),
        _ => false,
    };
    if !is_part(cursor.block()) || cursor.previous().is_some_and(is_part) {
        return Vec::new();
    }
    match cursor.tail().split(|block| !is_part(block)).next() {
        None | Some([Block { kind: BlockKind::EnumeratedList(_), .. }]) => Vec::new(),
        Some(parts) => {
            let runs = parts.chunk_by(are_alike).map(|run| (run, entries(run)));
            runs.filter(|(_, entries)| !entries.is_empty()).collect()
        }
    }
}

/// Whether two blocks number alike: both with digits, with small letters or with capitals.
fn are_alike(before: &Block<'_>, after: &Block<'_>) -> bool {
    let case = |block: &Block<'_>| {
        let first = block.lines.first()?.text.trim_start_matches('(').chars().next()?;
        Some((first.is_lowercase(), first.is_uppercase()))
    };
    case(before).zip(case(after)).is_none_or(|(before, after)| before == after)
}

/// Whether the line starts with an enumerator, and not a year, an initial or `(2) is`.
fn starts_item(line: Slice<'_>) -> bool {
    let is_mention = |(_, text): (&str, &str)| {
        line.text.starts_with('(') && text.starts_with(char::is_lowercase)
    };
    !line.text.starts_with(char::is_uppercase)
        && line.text.bytes().take(4).any(|byte| matches!(byte, b'.' | b')'))
        && Marker::of(line.text) == Marker::Enumerator
        && !line.text.split_once(' ').is_some_and(is_mention)
}

fn entries(run: Blocks<'_>) -> Vec<ListEntry<'_>> {
    let mut entries: Vec<ListEntry<'_>> = Vec::new();
    for block in run {
        if let BlockKind::EnumeratedList(items) = block.kind {
            entries.extend(items.iter().map(|item| ListEntry {
                enumerator: item.head,
                lines: item.lines,
                is_text: false,
            }));
            continue;
        }
        for lines in block.lines.chunk_by(|_, &next| !starts_item(next)) {
            let enumerator =
                Enumerator::parse(lines[0], entries.first().map(|first| first.enumerator.sequence));
            entries.extend(enumerator.map(|enumerator| ListEntry {
                enumerator,
                lines,
                is_text: true,
            }));
        }
    }
    entries
}
