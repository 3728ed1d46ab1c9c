//! The recognition rules: where inline markup may start and end.

use crate::dialect::punctuation::{may_follow_markup, may_precede_markup};
use crate::source::escape::MARK;

/// What inline markup needs around it to be recognised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundaries {
    /// Markup needs white space or punctuation around it.
    Word,
    /// Markup may be anywhere, as suits languages that are written without spaces.
    Character,
}

impl Boundaries {
    /// Whether markup may start after the marked text `before`.
    #[inline]
    pub fn may_start(self, before: &str) -> bool {
        before.chars().next_back().is_none_or(|c| match self {
            Self::Word => may_precede_markup(c),
            Self::Character => c != MARK,
        })
    }

    /// Whether markup may end before the marked text `after`.
    #[inline]
    pub fn may_end(self, after: &str) -> bool {
        self == Self::Character || after.chars().next().is_none_or(may_follow_markup)
    }
}
