//! Redraws a simple table whose text or borders do not line up.

use std::ops::Range;

use crate::source::Slice;
use crate::source::width::{columns, offset_of_column};

/// The table's lines as they should be, if it is clear which column each text is in.
pub fn redraw(lines: &[Slice<'_>]) -> Option<Vec<String>> {
    let texts = || lines.iter().map(|line| line.text).filter(|line| mark_of(line).is_none());
    let count = runs(lines[0].text).len();
    let rules = lines.iter().filter(|line| mark_of(line.text).is_some());
    let rules: Vec<_> = rules.map(|line| runs(line.text)).collect();
    if rules.iter().any(|rule| rule.len() != count) {
        return None;
    }
    // The top border may itself be the wrong line.
    let misfits = |rule: &&Vec<_>| texts().filter(|line| cut(line, rule).is_none()).count();
    let old = rules.iter().take(3).min_by_key(misfits)?;
    let cells = |line| cut(line, old).or_else(|| split(line, old));
    let rows: Vec<_> = texts().map(cells).collect::<Option<_>>()?;

    let mut new: Vec<Range<usize>> = Vec::with_capacity(count);
    for (index, column) in old.iter().enumerate() {
        let start = new.last().map_or(0, |last| last.end + column.start - old[index - 1].end);
        // Text may run past the last column's border.
        let widths = rows.iter().filter(|_| index + 1 < count).map(|row| columns(row[index]));
        new.push(start..start + widths.fold(column.len(), usize::max));
    }
    let mut rows = rows.iter();
    let drawn = lines.iter().map(|line| match mark_of(line.text) {
        Some(mark) => Some(draw(new.iter().map(|column| mark.repeat(column.len())), &new)),
        None => Some(draw(rows.next()?.iter().copied().map(str::to_owned), &new)),
    });
    drawn.collect()
}

/// The mark that `line` is drawn with, if it is a border.
pub fn mark_of(line: &str) -> Option<&'static str> {
    ["=", "-"].into_iter().find(|mark| {
        line.trim_start().starts_with(&mark.repeat(2))
            && line.trim_matches([' ', char::from(mark.as_bytes()[0])]).is_empty()
    })
}

/// The column ranges of a border.
fn runs(rule: &str) -> Vec<Range<usize>> {
    let mut next = 0;
    let all = rule.trim_start().split(' ').map(|run| {
        next += run.len() + 1;
        next - run.len() - 1..next - 1
    });
    all.filter(|run| !run.is_empty()).collect()
}

/// The cells of a line that keeps out of the gaps between columns.
fn cut<'a>(line: &'a str, rule: &[Range<usize>]) -> Option<Vec<&'a str>> {
    let part = |start, end| &line[offset_of_column(line, start)..offset_of_column(line, end)];
    let is_clear = rule.windows(2).all(|pair| part(pair[0].end, pair[1].start).trim().is_empty());
    let ends = rule[1..].iter().map(|next| next.start).chain([usize::MAX]);
    is_clear.then(|| {
        rule.iter().zip(ends).map(|(column, end)| part(column.start, end).trim_end()).collect()
    })
}

/// The cells of a line that runs into a gap: its texts between wide gaps, each in the nearest
/// column.
fn split<'a>(line: &'a str, rule: &[Range<usize>]) -> Option<Vec<&'a str>> {
    let mut texts: Vec<_> =
        line.split("  ").map(str::trim).filter(|text| !text.is_empty()).collect();
    if texts.len() < rule.len()
        && line.split_whitespace().count() == rule.len()
        && !line.starts_with(' ')
    {
        texts = line.split_whitespace().collect();
    }
    if texts.len() == rule.len() {
        return Some(texts);
    }
    let mut cells = vec![""; rule.len()];
    let mut done = 0;
    for text in texts {
        let offset = done + line[done..].find(text)?;
        let start = columns(&line[..offset]);
        let index = (0..rule.len()).min_by_key(|&index| rule[index].start.abs_diff(start))?;
        let overruns = rule
            .get(index + 1)
            .is_some_and(|next| start + columns(text) > next.start + 1 && text.contains(' '));
        if overruns || !std::mem::replace(&mut cells[index], text).is_empty() {
            return None;
        }
        done = offset + text.len();
    }
    Some(cells)
}

fn draw(cells: impl Iterator<Item = String>, rule: &[Range<usize>]) -> String {
    let (mut line, mut width) = (String::new(), 0);
    for (text, column) in cells.zip(rule).filter(|(text, _)| !text.is_empty()) {
        line.extend(std::iter::repeat_n(' ', column.start - width));
        line += &text;
        width = column.start + columns(&text);
    }
    line
}
