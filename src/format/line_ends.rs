//! Gives the lines of a file with mixed line ends their own again.

use std::ops::Range;

/// How many old lines may have gone before one that is still there.
const LOOKAHEAD: usize = 16;

/// `old` with the lines `new` in the place of `part`, whose last line keeps its own end.
pub fn splice(old: &str, part: Range<usize>, mut new: String) -> String {
    if are_mixed(old) {
        new = restore(&old[part.clone()], new);
    }
    if part.end < old.len() {
        new.truncate(new.trim_end_matches(['\n', '\r']).len());
    }
    new.insert_str(0, &old[..part.start]);
    new + &old[part.end..]
}

fn are_mixed(text: &str) -> bool {
    memchr::memchr(b'\r', text.as_bytes()).is_some() && {
        let mut ends = lines(text).map(|(_, end)| end).filter(|end| !end.is_empty());
        ends.next().is_some_and(|first| ends.any(|end| end != first))
    }
}

/// `new`, in which each line ends like the line of `old` that it is, or that it stands in for.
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
        restored.extend([
            text,
            if end.is_empty() {
                ""
            } else if would_merge {
                "\r"
            } else {
                known_end
            },
        ]);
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
