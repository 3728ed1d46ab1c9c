//! Chooses the line ends of formatted text. In a file with mixed ones, each line keeps its own.

use std::ops::Range;

/// How many old lines are searched for the one that matches a new line.
const LOOKAHEAD: usize = 16;

/// `old` with `part` replaced by the lines `new`. The last line of `part` keeps its line end.
pub fn splice(old: &str, part: Range<usize>, mut new: String) -> String {
    if count_line_ends(old).iter().filter(|(count, _)| *count > 0).count() > 1 {
        new = restore(&old[part.clone()], new);
    }
    if part.end < old.len() {
        new.truncate(new.trim_end_matches(['\n', '\r']).len());
    }
    new.insert_str(0, &old[..part.start]);
    new + &old[part.end..]
}

/// The line end that most lines of `text` have.
pub fn usual_line_end(text: &str) -> &'static str {
    let used = count_line_ends(text).into_iter().filter(|&(count, _)| count > 0);
    used.max_by_key(|&(count, _)| count).map_or("\n", |(_, end)| end)
}

/// How often `text` has each kind of line end.
fn count_line_ends(text: &str) -> [(usize, &'static str); 3] {
    let count = |byte| memchr::memchr_iter(byte, text.as_bytes()).count();
    let returns = count(b'\r');
    let pairs = if returns == 0 { 0 } else { text.matches("\r\n").count() };
    [(returns - pairs, "\r"), (pairs, "\r\n"), (count(b'\n') - pairs, "\n")]
}

/// `new`, with each line given the end of the line of `old` that it matches or replaces.
fn restore(old: &str, new: String) -> String {
    let old: Vec<_> = lines(old).filter(|(_, end)| !end.is_empty()).collect();
    if old.is_empty() {
        return new;
    }
    let (mut restored, mut next) = (String::with_capacity(new.len()), 0);
    for (text, end) in lines(&new) {
        let is_blank = text.trim().is_empty();
        let mut ahead = old[next..].iter().take(if is_blank { 0 } else { LOOKAHEAD });
        next += ahead.position(|(known, _)| known.trim() == text.trim()).unwrap_or(0);
        let (known, known_end) = old[next.min(old.len() - 1)];
        if next < old.len() && known.trim().is_empty() == is_blank {
            next += 1;
        }
        // A carriage return and a line feed that met would be one line end.
        let would_merge = text.is_empty() && known_end == "\n" && restored.ends_with('\r');
        let kept_end = if would_merge { "\r" } else { known_end };
        restored.extend([text, if end.is_empty() { "" } else { kept_end }]);
    }
    restored
}

/// Each line, and its end.
fn lines(mut text: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let (line, rest) = Some(text)
            .filter(|text| !text.is_empty())?
            .split_at(text.find(['\n', '\r']).unwrap_or(text.len()));
        let end;
        (end, text) = rest.split_at(if rest.starts_with("\r\n") { 2 } else { rest.len().min(1) });
        Some((line, end))
    })
}
