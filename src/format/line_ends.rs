//! Gives the lines of a file with mixed line ends their own again.

/// How many old lines may have gone before one that is still there.
const LOOKAHEAD: usize = 16;

/// `new`, in which each line ends like the line of `old` that it is, or that it stands in for.
pub fn restore(old: &str, new: String) -> String {
    if memchr::memchr(b'\r', old.as_bytes()).is_none() {
        return new;
    }
    let old: Vec<_> = lines(old).filter(|(_, end)| !end.is_empty()).collect();
    if old.iter().all(|(_, end)| *end == old[0].1) {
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
