//! The lists of line numbers that options such as `emphasize-lines` take.

use super::value::integer;

/// A list such as `1,3-5,9-`.
pub struct LineNumbers(Vec<(usize, Option<usize>)>);

impl LineNumbers {
    /// What a message says of the form.
    pub const FORM: &str = "line numbers and ranges, such as \"1,3-5\"";

    /// `None` unless `text` is well-formed.
    pub fn parse(text: &str) -> Option<Self> {
        let number = |text: &str| usize::try_from(integer(text)?).ok();
        let range = |text: &str| match text.trim().split_once('-') {
            None => number(text).map(|only| (only, Some(only))),
            Some((first, "")) => Some((number(first)?, None)),
            Some((first, last)) => {
                let first = if first.is_empty() { 1 } else { number(first)? };
                Some((first, Some(number(last).filter(|&last| first <= last)?)))
            }
        };
        text.split(',').map(range).collect::<Option<_>>().map(Self)
    }

    /// The greatest number that is written.
    pub fn greatest(&self) -> usize {
        self.0.iter().map(|&(first, last)| last.unwrap_or(first)).max().unwrap_or(0)
    }

    /// How many lines it picks from `total`, which must not be less than [`Self::greatest`].
    pub fn count(&self, total: usize) -> usize {
        self.0.iter().map(|&(first, last)| last.unwrap_or(total) + 1 - first).sum()
    }
}
