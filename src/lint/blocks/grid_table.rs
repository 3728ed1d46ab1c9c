//! Redraws a grid table whose lines do not line up.

use crate::source::Slice;
use crate::source::width::{char_columns, columns};

/// A `+` or a `|` in a line.
#[derive(Clone, Copy)]
struct Separator {
    offset: usize,
    column: usize,
}

/// The separators of a line, each as its offset and the index of the column edge that it marks.
type LineEdges = Vec<(usize, usize)>;

/// The table's lines as they should be, if it is clear which edge each bar stands for.
pub fn redraw(written: &[Slice<'_>]) -> Option<Vec<String>> {
    let lines = completed(written);
    let edges = edges(&lines)?;
    let mut readings: Vec<LineEdges> = Vec::with_capacity(lines.len());
    let mut border_above = (0..edges.len()).collect::<Vec<_>>();
    for line in &lines {
        let reading = read(line, &edges, &border_above)?;
        if is_border(line) {
            border_above = reading.iter().map(|&(_, edge)| edge).collect();
        }
        readings.push(reading);
    }
    let places = places(&lines, &readings, &edges);
    Some(lines.iter().zip(&readings).map(|(line, reading)| draw(line, reading, &places)).collect())
}

fn is_border(line: &str) -> bool {
    line.starts_with('+')
        && line.contains(['-', '='])
        && line.bytes().all(|byte| b"+-= ".contains(&byte))
        && !line.contains("  ")
}

/// The lines at the margin, with both outer borders, and with a border at the bottom.
fn completed(written: &[Slice<'_>]) -> Vec<String> {
    let complete = |line: &Slice<'_>| {
        let text = line.text.trim_start();
        let is_rule = text.bytes().all(|byte| b"+-=".contains(&byte));
        let (left, right) = if is_rule { ("+", "+") } else { ("| ", " |") };
        let unless = |is_there, border| if is_there { "" } else { border };
        [
            unless(text.starts_with(['+', '|']), left),
            text,
            unless(text.ends_with(['+', '|']), right),
        ]
        .concat()
    };
    let mut lines: Vec<_> = written.iter().map(complete).collect();
    if let Some(border) = lines.iter().rposition(|line| is_border(line)) {
        let bottom = lines[border].replace('=', "-");
        lines.truncate(lines.len() - usize::from(border + 1 == lines.len()));
        lines.push(bottom);
    }
    lines
}

/// The columns that have a corner, by the borders of the commonest width.
fn edges(lines: &[String]) -> Option<Vec<usize>> {
    let mut widths: Vec<_> = lines.iter().map(|line| (columns(line), is_border(line))).collect();
    widths.sort_unstable();
    let borders_in =
        |same: &[(usize, bool)]| same.iter().filter(|(_, is_border)| *is_border).count();
    let groups = widths.chunk_by(|left, right| left.0 == right.0);
    let width = groups.max_by_key(|same| (borders_in(same), same.len()))?[0].0;
    let borders = lines.iter().filter(|line| is_border(line) && line.len() == width);
    let mut edges: Vec<_> = borders.flat_map(|line| bars(line)).map(|bar| bar.column).collect();
    edges.sort_unstable();
    edges.dedup();
    // A column cannot be empty, so a corner right after another is a typo.
    edges.dedup_by(|later, earlier| *later == *earlier + 1);
    (edges.len() > 1).then_some(edges)
}

fn bars(line: &str) -> Vec<Separator> {
    let mut next = 0;
    let is_corner = |offset: usize| {
        line[..offset].ends_with(['-', '=']) || line[offset + 1..].starts_with(['-', '='])
    };
    let all = line.char_indices().filter_map(|(offset, c)| {
        let column = next;
        next += char_columns(c);
        (c == '|' || c == '+' && is_corner(offset)).then_some(Separator { offset, column })
    });
    all.collect()
}

/// Assigns the separators of `line` to column edges, if there is one clear way.
fn read(line: &str, edges: &[usize], border_above: &[usize]) -> Option<LineEdges> {
    let (bars, last_edge) = (bars(line), edges.len() - 1);
    let edge_at = |column| edges.binary_search(&column).ok();
    let aligned: LineEdges =
        bars.iter().filter_map(|bar| Some((bar.offset, edge_at(bar.column)?))).collect();
    let fits = columns(line) == edges[last_edge] + 1;
    let reading = if fits
        && (aligned.len() >= border_above.len() || bars.len() != border_above.len())
    {
        aligned
    } else if bars.len() == edges.len() {
        bars.iter().map(|bar| bar.offset).zip(0..).collect()
    } else if bars.len() == border_above.len() {
        bars.iter().map(|bar| bar.offset).zip(border_above.iter().copied()).collect()
    } else {
        // One edit has moved all that is to the right of it.
        let shifted = |column: usize| (column + edges[last_edge] + 1).checked_sub(columns(line));
        let edge_of =
            |bar: &Separator| edge_at(bar.column).or_else(|| edge_at(shifted(bar.column)?));
        let inner = bars.iter().filter_map(|bar| Some((bar.offset, edge_of(bar)?)));
        inner
            .filter(|&(offset, edge)| edge < last_edge && offset + 1 < line.len())
            .chain([(line.len() - 1, last_edge)])
            .collect()
    };
    let is_whole =
        reading.first() == Some(&(0, 0)) && reading.last() == Some(&(line.len() - 1, last_edge));
    (is_whole && reading.windows(2).all(|pair| pair[0].0 < pair[1].0 && pair[0].1 < pair[1].1))
        .then_some(reading)
}

/// The mark that the stretch of `line` between two bars is ruled with, or else its text.
fn between(line: &str, left: usize, right: usize) -> Result<char, &str> {
    let text = &line[left + 1..right];
    let is_rule = line[left..].starts_with('+')
        && line[right..].starts_with('+')
        && text.starts_with(['-', '='])
        || is_border(line);
    if is_rule { Ok(if text.contains('=') { '=' } else { '-' }) } else { Err(text.trim_end()) }
}

/// The new column of each edge. No column gets narrower.
fn places(lines: &[String], readings: &[LineEdges], edges: &[usize]) -> Vec<usize> {
    let mut needs = vec![Vec::new(); edges.len()];
    for (line, reading) in lines.iter().zip(readings) {
        for pair in reading.windows(2) {
            let ((left, from), (right, to)) = (pair[0], pair[1]);
            if let Err(text) = between(line, left, right) {
                let padding = usize::from(left + 1 + text.len() < right);
                needs[to].push((from, 1 + columns(text) + padding));
            }
        }
    }
    let mut places = vec![0];
    for edge in 1..edges.len() {
        let least = places[edge - 1] + edges[edge] - edges[edge - 1];
        let needed = needs[edge].iter().map(|&(from, width)| places[from] + width);
        places.push(needed.fold(least, usize::max));
    }
    places
}

fn draw(line: &str, reading: &LineEdges, places: &[usize]) -> String {
    let mut drawn = line[..1].to_owned();
    for pair in reading.windows(2) {
        let ((left, from), (right, to)) = (pair[0], pair[1]);
        let (text, fill) =
            between(line, left, right).map_or_else(|text| (text, ' '), |mark| ("", mark));
        drawn += text;
        drawn.extend(std::iter::repeat_n(fill, places[to] - places[from] - 1 - columns(text)));
        drawn += &line[right..=right];
    }
    drawn
}
