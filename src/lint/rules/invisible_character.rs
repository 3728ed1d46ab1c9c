//! Characters that cannot be seen, where they keep markup from being recognised.

use std::mem::discriminant;

use crate::dialect::punctuation::may_follow_markup;
use crate::source::name::simple_name_len;
use crate::source::scan;

use super::prelude::*;

pub static INVISIBLE_CHARACTER: RuleDefinition =
    rule!("invisible-character", Suspicious).checks(&[
        Check::Attempt(check_attempt),
        Check::Inline(&[InlineShape::Link], check_link),
        Check::Text(b'_', check_underscore),
        Check::Block(
            &[BlockShape::OtherParagraph, BlockShape::DefinitionList, BlockShape::Comment],
            check_block,
        ),
    ]);

/// Reports one next to the delimiters of inline markup, or in the name of a role.
fn check_attempt(checker: &mut Checker<'_, '_>, attempt: &MarkupAttempt<'_>) {
    let (passage, range) = (attempt.passage, attempt.range());
    let start = range.start - char_before(passage.text, range.start).map_or(0, char::len_utf8);
    let end = range.end + char_at(passage.text, range.end).map_or(0, char::len_utf8);
    let invisible = find(passage, start..attempt.marks.first().end, is_zero_width)
        .or_else(|| find(passage, range.end..end, is_zero_width));
    if let Some(invisible) = invisible {
        let explained = passage.span_at(start..end.max(attempt.misread_end));
        checker.report(
            invisible.diagnostic(&format!("this {}", attempt.noun())).explaining(explained),
        );
    }
}

/// Reports one before the `<` of a link, or in its address.
fn check_link(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, inline: &Inline<'_>) {
    let InlineKind::Link(link) = inline.kind else { return };
    let written = prose.passage.slice(inline.range());
    let Some(bracket) = (!prose.is_ascii).then(|| written.text.rfind('<')).flatten() else {
        return;
    };
    let invisible = find(written, bracket..written.text.len(), is_zero_width).or_else(|| {
        let start = bracket - char_before(written.text, bracket)?.len_utf8();
        find(written, start..bracket, is_invisible).filter(|_| link.embedded.is_none())
    });
    if let Some(invisible) = invisible {
        checker.report(invisible.diagnostic("this link").explaining(written.span()));
    }
}

/// Reports one after the underscore of `name_` or `[1]_`.
fn check_underscore(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, underscore: usize) {
    let (passage, next) = (prose.passage, underscore + 1);
    if let Some(character) = char_at(passage.text, next).filter(|&c| is_zero_width(c))
        && char_before(passage.text, underscore).is_some_and(|c| c.is_alphanumeric() || c == ']')
        && char_at(passage.text, next + character.len_utf8()).is_none_or(may_follow_markup)
    {
        let invisible =
            InvisibleChar { character, span: passage.span_at(next..next + character.len_utf8()) };
        checker.report(invisible.diagnostic("this reference"));
    }
}

/// Reports one in or after the marker that was meant to start a block.
fn check_block(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let block = cursor.block();
    let invisible = match block.kind {
        BlockKind::Paragraph(paragraph) if has_invisible(&paragraph.prose) => {
            in_paragraph(block.lines)
        }
        BlockKind::DefinitionList(_) => in_marker(block.lines[0]),
        BlockKind::Comment(_) => in_comment(block.lines[0]),
        _ => None,
    };
    if let Some((invisible, construct)) = invisible {
        checker.report(invisible.diagnostic(construct).explaining(block.span()));
    }
}

/// The invisible character that makes a paragraph of `lines`, and the construct that it breaks.
fn in_paragraph(lines: &[Slice<'_>]) -> Option<(InvisibleChar, &'static str)> {
    let is_underline = |line: &&Slice<'_>| Marker::of(&visible(line.text)) == Marker::Adornment;
    let underline = || in_marker(*lines.get(1).filter(is_underline)?);
    let blank = || {
        let line =
            lines.iter().find(|line| visible(line.text).is_empty()).filter(|_| lines.len() > 1)?;
        Some((first_in(*line)?, "this blank line"))
    };
    let colons = || {
        let last = lines.last()?;
        let (_, rest) = last.text.rsplit_once("::").filter(|(_, rest)| visible(rest).is_empty())?;
        Some((first_in(last.after(last.text.len() - rest.len()))?, "the \"::\" of a literal block"))
    };
    in_marker(*lines.first()?).or_else(underline).or_else(blank).or_else(colons)
}

fn in_marker(line: Slice<'_>) -> Option<(InvisibleChar, &'static str)> {
    let invisible = first_in(line)?;
    let meant = visible(line.text);
    let construct = match Marker::of(&meant) {
        marker if discriminant(&marker) == discriminant(&Marker::of(line.text)) => return None,
        Marker::Bullet(_) => "this list item",
        // "A. Einstein" is given a no-break space on purpose.
        Marker::Enumerator if !meant.starts_with(char::is_alphabetic) => "this list item",
        Marker::Explicit(_) | Marker::AnonymousTarget(_) => "this explicit markup",
        Marker::Field(_) => "this field",
        Marker::LineBlock(_) => "this line block",
        Marker::Doctest => "this doctest",
        Marker::GridTable | Marker::SimpleTable => "this table",
        Marker::Adornment => "this underline",
        Marker::Indent => "this indentation",
        Marker::Enumerator | Marker::Options(_) | Marker::Text => return None,
    };
    Some((invisible, construct))
}

fn in_comment(line: Slice<'_>) -> Option<(InvisibleChar, &'static str)> {
    let invisible = first_in(line)?;
    let meant = visible(line.text);
    let text = meant.strip_prefix("..")?.trim_start();
    let rest = &text[simple_name_len(text)..];
    let construct = match text.chars().next()? {
        _ if rest == "::" || rest.starts_with(":: ") => "this directive",
        '_' if text.contains(':') => "this target",
        '[' if text.split(' ').next()?.ends_with(']') => "this footnote",
        _ => return None,
    };
    Some((invisible, construct))
}

/// A character that looks like nothing or like a plain space, and where it is.
struct InvisibleChar {
    character: char,
    span: Span,
}

impl InvisibleChar {
    fn diagnostic(&self, construct: &str) -> DiagnosticBuilder {
        let (kind, title, replacement) = match is_zero_width(self.character) {
            true => ("an invisible character", "remove it", ""),
            false => ("a special space", "use a plain space", " "),
        };
        let message = format!("{kind} (U+{:04X}) breaks {construct}", u32::from(self.character));
        INVISIBLE_CHARACTER
            .at(self.span, message)
            .fix(FixBuilder::new(Safety::Unsafe, title).replace(self.span, replacement))
    }
}

/// The first character in `range` that passes `test`.
fn find(
    passage: Passage<'_>,
    range: Range<usize>,
    test: fn(char) -> bool,
) -> Option<InvisibleChar> {
    let (offset, character) = passage.text[range.clone()].char_indices().find(|&(_, c)| test(c))?;
    let start = range.start + offset;
    Some(InvisibleChar { character, span: passage.span_at(start..start + character.len_utf8()) })
}

fn first_in(line: Slice<'_>) -> Option<InvisibleChar> {
    let (start, character) = line.text.char_indices().find(|&(_, c)| is_invisible(c))?;
    Some(InvisibleChar { character, span: line.slice(start..start + character.len_utf8()).span() })
}

/// Whether `c` looks like nothing, or like a plain space. The ideographic space is plain to see.
fn is_invisible(c: char) -> bool {
    is_zero_width(c) || !c.is_ascii() && c.is_whitespace() && c != '\u{3000}'
}

fn has_invisible(prose: &Prose<'_>) -> bool {
    /// What the UTF-8 of such a character can start with.
    const FIRST_BYTES: [u8; 4] = [0xc2, 0xe1, 0xe2, 0xef];
    let text = prose.passage.text;
    !prose.is_ascii
        && scan::offsets(text, FIRST_BYTES).any(|start| text[start..].starts_with(is_invisible))
}

/// A line as it looks.
fn visible(line: &str) -> String {
    line.replace(is_zero_width, "").replace(is_invisible, " ").trim_end().to_owned()
}
