//! Titles whose adornment is too short, uneven or misplaced.

use crate::diagnostic::TitleError;
use crate::syntax::is_adornment;

use super::prelude::*;

pub static MALFORMED_TITLE: RuleDefinition =
    rule!("malformed-title", Markup).checks(&[Check::Block(&[BlockShape::Broken], check_overline)]);
pub static SHORT_UNDERLINE: RuleDefinition =
    rule!("short-underline", Markup).checks(&[Check::Block(&[BlockShape::Heading], check_length)]);
pub static TITLE_AS_TEXT: RuleDefinition = rule!("title-as-text", Suspicious, IgnoresMessages)
    .checks(&[
        Check::Block(&[BlockShape::OtherParagraph], check_text),
        Check::Block(&[BlockShape::Transition], check_detached),
    ]);

/// The marks that titles are commonly adorned with, and that mean nothing else in a short row.
const MARKS: [char; 7] = ['=', '-', '~', '^', '*', '+', '#'];

fn check_length(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let block = cursor.block();
    if let (BlockKind::Heading(heading), [.., underline]) = (block.kind, block.lines)
        && let Some(kind) = heading.length_message()
    {
        let diagnostic =
            SHORT_UNDERLINE.restating(&kind.at(underline.span())).explaining(underline.span());
        let fix = fit(block.lines, heading.adornment.mark, Safety::Safe);
        checker.report(DiagnosticBuilder { help: None, ..diagnostic }.fix(fix));
    }
}

/// Reports an overline that its underline does not match.
fn check_overline(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let (block, tail) = (cursor.block(), cursor.tail());
    let BlockKind::Broken(message) = block.kind else { return };
    let MessageKind::MalformedTitle(reason) = message.kind else { return };
    let (overline, title) = (block.lines[0], block.lines[1]);
    let mark = char::from(overline.text.as_bytes()[0]);
    let fix = match (reason, block.lines.get(2)) {
        (TitleError::UnequalLines, Some(underline)) => {
            let safety =
                if underline.text.starts_with(mark) { Safety::Safe } else { Safety::Unsafe };
            Some(fit(block.lines, mark, safety))
        }
        (TitleError::NoUnderline, Some(third))
            if uneven_mark(third.text.trim_start()).is_some() =>
        {
            Some(fit(block.lines, mark, Safety::Safe))
        }
        (TitleError::NoUnderline, None) if columns(title.text) <= overline.text.len() => Some(
            FixBuilder::new(Safety::Unsafe, "add the underline")
                .insert(title.span().end, format!("\n{}", overline.text)),
        ),
        _ => None,
    };
    let diagnostic = MALFORMED_TITLE.restating(message).fix(fix).defining_title(title.text);
    checker.report(diagnostic.explaining_blocks(tail, touching(&tail[..tail.len().min(3)])));
}

/// Reports titles that are silently printed as a paragraph.
fn check_text(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let BlockKind::Paragraph(_) = cursor.block().kind else { return };
    let block = cursor.block();
    let before = cursor.previous().and_then(notice).map(|message| message.kind);
    let is_noticed = matches!(before, Some(MessageKind::AdornmentAsText));
    let (lines, reason) = match block.lines {
        [overline, title, underline, ..]
            if is_short(overline.text)
                && underline.text == overline.text
                && is_title(*title)
                && is_noticed =>
        {
            (&block.lines[..3], "is too short")
        }
        [title, underline, ..] if is_short(underline.text) && is_title(*title) && is_noticed => {
            (&block.lines[..2], "is too short")
        }
        [_, underline] if uneven_mark(underline.text).is_some() => {
            (block.lines, "is not one mark repeated")
        }
        [overline, _, underline]
            if uneven_mark(overline.text).is_some() && uneven_mark(underline.text).is_some() =>
        {
            (block.lines, "or its overline is not one mark repeated")
        }
        _ => return,
    };
    let (title, underline) = (lines[lines.len() - 2], lines[lines.len() - 1]);
    let mark = uneven_mark(underline.text).unwrap_or(char::from(underline.text.as_bytes()[0]));
    let safety = if lines.len() == block.lines.len() { Safety::Safe } else { Safety::Unsafe };
    let diagnostic = diagnostic(title, underline, reason).explaining(Slice::span_of(lines));
    checker.report(diagnostic.fix(fit(lines, mark, safety)));
}

/// Reports a blank line under a title, which makes a transition of its underline.
fn check_detached(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let BlockKind::Transition = cursor.block().kind else { return };
    let Some(&Block { kind: BlockKind::Paragraph(_), lines: &[title], .. }) = cursor.previous()
    else {
        return;
    };
    let (block, underline) = (cursor.block(), cursor.block().lines[0]);
    if block.blank_lines_before == 1
        && underline.text.len() == columns(title.text)
        && is_title(title)
    {
        let fix = FixBuilder::new(Safety::Unsafe, "remove the blank line")
            .replace(Span::new(title.span().end, underline.start), "\n");
        checker.report(diagnostic(title, underline, "has a blank line before it").fix(fix));
    }
}

fn diagnostic(title: Slice<'_>, underline: Slice<'_>, reason: &str) -> DiagnosticBuilder {
    let message = format!("this underline {reason}, so its title is printed as text");
    TITLE_AS_TEXT.at(underline.span(), message).defining_title(title.text)
}

fn is_short(line: &str) -> bool {
    line.len() < 4 && line.len() > 1 && line.starts_with(MARKS) && is_adornment(line)
}

fn is_title(line: Slice<'_>) -> bool {
    !line.text.ends_with(['.', ',', ';'])
}

/// The mark of a line that is an adornment but for a typo or two, or is drawn with long dashes.
fn uneven_mark(line: &str) -> Option<char> {
    let plain = |c| if matches!(c, '–' | '—' | '─') { '-' } else { c };
    let mark = line.chars().take(2).map(plain).find(|c| MARKS.contains(c))?;
    let others = line.chars().filter(|&c| plain(c) != mark).count();
    let length = line.chars().count();
    (length >= 4 && others <= 2 && others * 4 < length && !line.contains("  ")).then_some(mark)
}

/// Draws the one or two adornments among `lines` alike, and as long as their title.
fn fit(lines: Lines<'_>, mark: char, safety: Safety) -> FixBuilder {
    let title = lines[lines.len() - 2];
    let adornments = || lines.iter().filter(|line| line.start != title.start);
    let width = adornments()
        .map(|line| columns(line.text.trim_start()))
        .fold(columns(title.text) + title.indent(), usize::max);
    let fix = FixBuilder::new(safety, "draw the line as long as the title");
    adornments().fold(fix, |fix, line| fix.replace(line.span(), String::from(mark).repeat(width)))
}
