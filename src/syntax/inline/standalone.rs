//! Links that have no marks: addresses, and mentions of a PEP or an RFC.

use std::ops::Range;

use crate::dialect::integer;
use crate::dialect::punctuation::is_known_scheme;
use crate::source::chars::trim_start;
use crate::syntax::tree::InlineKind;

use super::address;
use super::boundary::Boundaries;

/// A kind of link that is recognised in plain text.
#[derive(Clone, Copy, Debug)]
pub enum Standalone {
    Address,
    Pep,
    Rfc,
}

impl Standalone {
    /// The first link of this form in marked text.
    pub fn find(
        self,
        text: &str,
        boundaries: Boundaries,
    ) -> Option<(Range<usize>, InlineKind<'_>)> {
        match self {
            Self::Address => {
                // As in docutils, an unknown scheme hides the addresses after it.
                let found = address::find(text, boundaries)?;
                let kind = match found.scheme {
                    None => InlineKind::Email(&text[found.range.clone()]),
                    Some(scheme) => is_known_scheme(scheme)
                        .then(|| InlineKind::Address(&text[found.range.clone()]))?,
                };
                Some((found.range, kind))
            }
            Self::Pep => {
                let (range, number) = mention(text, ['p', 'P'], boundaries, pep)?;
                Some((range.clone(), InlineKind::Pep(&text[range], number)))
            }
            Self::Rfc => {
                let (range, number) = mention(text, ['R', 'R'], boundaries, rfc)?;
                Some((range.clone(), InlineKind::Rfc(&text[range], number)))
            }
        }
    }
}

/// Parses a mention at the start of a text, to its number and the text after it.
type MentionParser = fn(&str, Boundaries) -> Option<(i64, &str)>;

/// The range and the number of the first mention that starts with one of `initials`.
fn mention(
    text: &str,
    initials: [char; 2],
    boundaries: Boundaries,
    read: MentionParser,
) -> Option<(Range<usize>, i64)> {
    text.match_indices(initials).find_map(|(start, _)| {
        let (number, after) = read(&text[start..], boundaries)?;
        (boundaries.may_start(&text[..start]) && boundaries.may_end(after))
            .then_some((start..text.len() - after.len(), number))
    })
}

/// Parses `PEP 8`, `pep-0008` or `pep-0008.txt`.
fn pep(text: &str, boundaries: Boundaries) -> Option<(i64, &str)> {
    if let Some(rest) = text.strip_prefix("pep-") {
        let (number, after) = number(rest)?;
        let after_extension = after.strip_prefix(".txt").filter(|rest| boundaries.may_end(rest));
        return Some((number, after_extension.unwrap_or(after)));
    }
    let rest = text.strip_prefix("PEP")?;
    number(Some(trim_start(rest)).filter(|digits| digits.len() < rest.len())?)
}

/// Parses `RFC 2822`, `RFC-2822` or `RFC2822`.
fn rfc(text: &str, _: Boundaries) -> Option<(i64, &str)> {
    let rest = text.strip_prefix("RFC")?;
    number(rest.strip_prefix('-').unwrap_or(trim_start(rest)))
}

fn number(text: &str) -> Option<(i64, &str)> {
    let (digits, after) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    Some((integer(digits)?, after))
}
