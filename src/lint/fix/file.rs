//! From replacements to edits of a file, with its own indentation, tabs and line ends.

use crate::diagnostic::Edit;
use crate::source::{Slice, SourceMap, Span, limits};

use super::Replacement;

/// `None` for text that is in no file, such as a prolog.
pub fn edits(
    sources: &SourceMap,
    replacements: &[Replacement],
    margin: Option<Slice<'_>>,
) -> Option<Vec<Edit>> {
    if margin.is_some_and(|line| !line.is_empty() && sources.locate(line.span()).range.is_empty()) {
        return None;
    }
    let indentation = margin.map(|line| indentation(sources, line.start)).unwrap_or_default();
    let mut edits: Vec<Edit> = Vec::with_capacity(replacements.len());
    for (span, new) in replacements {
        let text = sources.file_of(*span).text();
        let Edit { mut range, text: mut new } = around_tabs(sources, *span, new);
        if new.trim_start_matches(' ').starts_with('\n') {
            // The line that now ends here must not end in white space.
            let floor = edits.last().map_or(0, |edit| edit.range.end).min(range.start);
            range.start = text[..range.start].trim_end_matches([' ', '\t']).len().max(floor);
            new = new.trim_start_matches(' ').to_owned();
        }
        let new = break_lines(&new, text, range.end, &indentation);
        edits.push(Edit { range, text: new });
    }
    Some(edits)
}

/// `new` with the line ends of `text`, and with indentation on each line that will not be blank.
fn break_lines(new: &str, text: &str, end: usize, indentation: &str) -> String {
    let mut lines = new.split('\n').peekable();
    let mut broken = lines.next().unwrap_or_default().to_owned();
    let is_followed = text[end..].starts_with(|c| !matches!(c, '\n' | '\r'));
    while let Some(line) = lines.next() {
        let is_blank = line.is_empty() && (lines.peek().is_some() || !is_followed);
        broken.extend([line_end(text, end), if is_blank { "" } else { indentation }, line]);
    }
    broken
}

/// The end of the line at `offset`, or of the one before if it has none.
fn line_end(text: &str, offset: usize) -> &'static str {
    let next = text[offset..].find(['\n', '\r']).map(|length| offset + length);
    match next.or_else(|| text.rfind(['\n', '\r'])).map(|end| text.split_at(end)) {
        Some((_, rest)) if rest.starts_with("\r\n") => "\r\n",
        Some((_, rest)) if rest.starts_with('\r') => "\r",
        Some((before, _)) if before.ends_with('\r') => "\r\n",
        _ => "\n",
    }
}

/// White space that reaches the column of `position`, with the tabs that its line has.
fn indentation(sources: &SourceMap, position: u32) -> String {
    let span = Span::new(position, position);
    let start = position - columns_of_tab_before(sources, position);
    let before =
        &sources.file_of(span).text()[..sources.locate(Span::new(start, start)).range.start];
    let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
    let blanked = line.chars().map(|c| if c == '\t' { c } else { ' ' });
    blanked.chain((start..position).map(|_| ' ')).collect()
}

/// The edit for a span. A tab that it cuts through becomes spaces.
fn around_tabs(sources: &SourceMap, span: Span, new: &str) -> Edit {
    let before = columns_of_tab_before(sources, span.start);
    let rest = (span.end..).take(limits::TAB_WIDTH);
    let after = rest.take_while(|&position| is_within_tab(sources, position)).count();
    Edit {
        range: sources.locate(Span::new(span.start - before, span.end + after as u32)).range,
        text: [&" ".repeat(before as usize), new, &" ".repeat(after)].concat(),
    }
}

fn columns_of_tab_before(sources: &SourceMap, position: u32) -> u32 {
    let back = (1..=position).rev().take(limits::TAB_WIDTH);
    back.take_while(|&position| is_within_tab(sources, position)).count() as u32
}

/// Whether `position` is one of the spaces that a tab became, other than the first.
fn is_within_tab(sources: &SourceMap, position: u32) -> bool {
    let place = sources.locate(Span::new(position, position + 1));
    let (before, after) = place.file.text().split_at(place.range.start);
    place.range.is_empty() && before.ends_with('\t') && !after.is_empty()
}
