//! Sphinx's patterns for paths. They are not Git's: `**` may stand anywhere, even inside a name.

/// A compiled pattern.
#[derive(Debug)]
pub struct Glob(Vec<GlobPart>);

/// What one place in a pattern matches.
#[derive(Debug)]
enum GlobPart {
    Literal(char),
    /// `?`
    One,
    /// `[a-z]`, by its ranges
    Among(Vec<(char, char)>),
    /// `[!a-z]`
    NotAmong(Vec<(char, char)>),
    /// `*`
    WithinName,
    /// `**`
    Anything,
}

impl Glob {
    pub fn new(pattern: &str) -> Self {
        let (mut parts, mut rest) = (Vec::new(), pattern.chars());
        let last_bracket = pattern.rfind(']').unwrap_or(0);
        while let Some(c) = rest.next() {
            let after = rest.as_str();
            let (part, length) = match c {
                '*' if after.starts_with('*') => (GlobPart::Anything, 1),
                '*' => (GlobPart::WithinName, 0),
                '?' => (GlobPart::One, 0),
                '[' if pattern.len() - after.len() < last_bracket => {
                    class(after).unwrap_or((GlobPart::Literal(c), 0))
                }
                _ => (GlobPart::Literal(c), 0),
            };
            parts.push(part);
            rest = after[length..].chars();
        }
        Self(parts)
    }

    pub fn is_pattern(text: &str) -> bool {
        text.contains(['*', '?', '['])
    }

    /// The literal text at its start, with which every match starts.
    pub fn start(&self) -> String {
        let literal =
            |part: &GlobPart| if let GlobPart::Literal(c) = part { Some(*c) } else { None };
        self.0.iter().map_while(literal).collect()
    }

    pub fn matches(&self, path: &str) -> bool {
        // The places in the pattern that the text so far can lead to, ascending.
        let (mut places, mut next) = (Vec::new(), Vec::new());
        self.reach(0, &mut places);
        for c in path.chars() {
            for place in places.drain(..) {
                match self.0.get(place) {
                    Some(part) if part.accepts(c) => {
                        self.reach(place + usize::from(!part.repeats()), &mut next);
                    }
                    _ => {}
                }
            }
            if next.is_empty() {
                return false;
            }
            std::mem::swap(&mut places, &mut next);
        }
        places.last() == Some(&self.0.len())
    }

    /// Adds `place`, and those after it that stars matching nothing lead to.
    fn reach(&self, place: usize, places: &mut Vec<usize>) {
        if places.last() < Some(&place) {
            let stars = self.0[place..].iter().take_while(|part| part.repeats()).count();
            places.extend(place..=place + stars);
        }
    }
}

impl GlobPart {
    fn repeats(&self) -> bool {
        matches!(self, Self::WithinName | Self::Anything)
    }

    fn accepts(&self, c: char) -> bool {
        let is_in =
            |ranges: &[(char, char)]| ranges.iter().any(|&(low, high)| low <= c && c <= high);
        match self {
            Self::Literal(literal) => c == *literal,
            Self::One | Self::WithinName => c != '/',
            Self::Among(ranges) => is_in(ranges),
            Self::NotAmong(ranges) => c != '/' && !is_in(ranges),
            Self::Anything => true,
        }
    }
}

/// The class that starts after a `[`, and its length with the closing bracket.
fn class(text: &str) -> Option<(GlobPart, usize)> {
    let negated = text.strip_prefix('!');
    let body = negated.unwrap_or(text);
    let (end, _) = body.char_indices().skip(1).find(|&(_, c)| c == ']')?;
    let members: Vec<char> = body[..end].chars().collect();
    let (mut ranges, mut rest) = (Vec::new(), &members[..]);
    while let [low, '-', high, tail @ ..] | [low @ high, tail @ ..] = rest {
        ranges.push((*low, *high));
        rest = tail;
    }
    let part = if negated.is_some() { GlobPart::NotAmong(ranges) } else { GlobPart::Among(ranges) };
    Some((part, text.len() - body.len() + end + 1))
}

#[cfg(test)]
mod tests {
    use super::Glob;

    #[test]
    fn only_a_double_star_crosses_folders() {
        assert!(Glob::new("api/*").matches("api/io"));
        assert!(!Glob::new("api/*").matches("api/io/files"));
        assert!(Glob::new("**.inc.rst").matches("api/io/links.inc.rst"));
        assert!(Glob::new("*attic*").matches("attic"));
        assert!(!Glob::new("a?b").matches("a/b"));
    }

    #[test]
    fn a_class_has_ranges_and_may_be_negated() {
        assert!(Glob::new("v[0-9x].*").matches("v3.1"));
        assert!(!Glob::new("v[!0-9]").matches("v3"));
        assert!(Glob::new("a[b").matches("a[b"));
    }
}
