//! Trailing space, tabs and line ends. The parser hides them, so these rules read the files' text.

use crate::source::FileRegion;
use crate::syntax::SyntaxTree;

use super::prelude::*;

pub static CARRIAGE_RETURN: RuleDefinition =
    rule!("carriage-return", Style, NotInDocstrings).checks(&[Check::Document(carriage_return)]);
pub static MISSING_FINAL_NEWLINE: RuleDefinition =
    rule!("missing-final-newline", Style, NotInDocstrings)
        .checks(&[Check::Document(missing_final_newline)]);
pub static TAB_CHARACTER: RuleDefinition =
    rule!("tab-character", Style).checks(&[Check::Document(tab_character)]);
pub static TRAILING_SPACE: RuleDefinition =
    rule!("trailing-space", Style).checks(&[Check::Document(trailing_space)]);

const BLANKS: [char; 2] = [' ', '\t'];

fn trailing_space(checker: &mut Checker<'_, '_>) {
    for part in parts(checker.syntax) {
        for Range { start, end } in lines(&part) {
            let text_end = start + part.file.text()[start..end].trim_end_matches(BLANKS).len();
            if text_end < end && ends_line(part.file.text(), end) {
                let span = part.span(text_end..end);
                let fix = FixBuilder::new(Safety::Safe, "remove it").replace_raw(span, "");
                let diagnostic = TRAILING_SPACE.at(span, "white space ends this line");
                checker.report(diagnostic.fix(fix));
            }
        }
    }
}

/// Reports each line with tabs once, at its first tab.
fn tab_character(checker: &mut Checker<'_, '_>) {
    let leaves_trailing = checker.selection.contains(&TRAILING_SPACE);
    for part in parts(checker.syntax) {
        for line in lines(&part) {
            let text = &part.file.text()[line.clone()];
            let text = if leaves_trailing { text.trim_end_matches(BLANKS) } else { text };
            let Some(first) = text.find('\t') else { continue };
            let tabs = text
                .match_indices('\t')
                .map(|(tab, _)| part.span(line.start + tab..line.start + tab + 1));
            // A tab's span is as long as the spaces that it is read as.
            let fix = tabs.fold(FixBuilder::new(Safety::Safe, "write spaces"), |fix, tab| {
                fix.replace_raw(tab, " ".repeat((tab.end - tab.start) as usize))
            });
            let end = text.len() - text[first..].trim_start_matches(BLANKS).len();
            let span = part.span(line.start + first..line.start + end);
            checker.report(TAB_CHARACTER.at(span, "this line has a tab").fix(fix));
        }
    }
}

/// Reports each file with carriage returns once, at the first.
fn carriage_return(checker: &mut Checker<'_, '_>) {
    for part in parts(checker.syntax) {
        let text = part.file.text();
        let found = memchr::memchr_iter(b'\r', text[part.range.clone()].as_bytes());
        let returns: Vec<_> = found.map(|offset| part.range.start + offset).collect();
        let Some(&first) = returns.first() else { continue };
        let fix = returns.iter().fold(
            FixBuilder::new(Safety::Safe, "end all lines in LF"),
            |fix, &offset| {
                // An editor has no position between the two characters of a line end.
                let width = if text[offset..part.range.end].starts_with("\r\n") { 2 } else { 1 };
                fix.replace_raw(part.span(offset..offset + width), "\n")
            },
        );
        let message = match returns.len() {
            1 => "this line ends in a carriage return".to_owned(),
            count => format!("{count} lines end in a carriage return, from this one on"),
        };
        checker.report(CARRIAGE_RETURN.at(part.span(first..first), message).fix(fix));
    }
}

fn missing_final_newline(checker: &mut Checker<'_, '_>) {
    for part in parts(checker.syntax) {
        let (text, end) = (part.file.text(), part.range.end);
        if end == text.len() && !text.is_empty() && !text.ends_with(['\n', '\r']) {
            let span = part.span(end..end);
            let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
            let fix = FixBuilder::new(Safety::Safe, "add one").replace_raw(span, line_end);
            let diagnostic = MISSING_FINAL_NEWLINE.at(span, "the last line has no line end");
            checker.report(diagnostic.fix(fix));
        }
    }
}

/// The document's own text, and the markup that it includes.
fn parts<'a>(syntax: &'a SyntaxTree<'a>) -> Vec<FileRegion<'a>> {
    let mut parts = vec![syntax.sources.region_at(Span::default())];
    if syntax.sources.files().len() > 1 {
        syntax::walk_directives(syntax.blocks, |directive| {
            if let Some((_, [first, ..])) = directive.included() {
                parts.push(syntax.sources.region_at(first.span()));
            }
        });
    }
    parts
}

/// The offsets in the file of each line, without its end.
fn lines<'a>(part: &FileRegion<'a>) -> impl Iterator<Item = Range<usize>> + use<'a> {
    let (base, text) = (part.range.start, &part.file.text()[part.range.clone()]);
    let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]);
    ends.scan(0, move |start, end| Some(base + std::mem::replace(start, end + 1)..base + end))
}

/// Whether a line ends at `offset`. An included part may stop in the middle of one.
fn ends_line(text: &str, offset: usize) -> bool {
    matches!(text.as_bytes().get(offset), None | Some(b'\n' | b'\r'))
}
