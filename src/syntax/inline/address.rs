//! Web and mail addresses in running text.

use std::ops::Range;

use crate::source::chars::AsciiSet;

use super::boundary::Boundaries;

/// A web or mail address that was found in text.
pub struct AddressMatch<'a> {
    pub range: Range<usize>,
    /// The scheme, or `None` for a mail address.
    pub scheme: Option<&'a str>,
}

/// The first thing in marked text that has the shape of an address, whatever its scheme.
pub(super) fn find(text: &str, boundaries: Boundaries) -> Option<AddressMatch<'_>> {
    let bytes = text.as_bytes();
    let may_start = |start: usize| boundaries.may_start(&text[..start]);
    let may_end = |end: usize| boundaries.may_end(&text[end..]);
    memchr::memchr2_iter(b':', b'@', bytes).find_map(|middle| {
        if bytes[middle] == b'@' {
            let start = mailbox_starts(bytes, middle).find(|&start| may_start(start))?;
            let end = host_ends(bytes, middle).find(|&end| may_end(end))?;
            return Some(AddressMatch { range: start..end, scheme: None });
        }
        let end = end_of_part(bytes, middle + 1, b"?#", &may_end)?;
        let earliest =
            run_start(bytes, middle, |byte| byte.is_ascii_alphanumeric() || b".+-".contains(&byte));
        let start = (earliest..middle)
            .find(|&start| bytes[start].is_ascii_alphabetic() && may_start(start))?;
        Some(AddressMatch { range: start..end, scheme: Some(&text[start..middle]) })
    })
}

/// Whether all of `text` is a mail address, with no `mailto:`.
pub fn is_email(text: &str) -> bool {
    let bytes = text.as_bytes();
    memchr::memchr(b'@', bytes).is_some_and(|at| {
        mailbox_starts(bytes, at).next() == Some(0)
            && host_ends(bytes, at).next() == Some(bytes.len())
    })
}

/// Where an address ends whose path, query or fragment starts at `start`.
/// `separators` open the parts that may still follow.
fn end_of_part(
    bytes: &[u8],
    start: usize,
    separators: &[u8],
    may_end: &dyn Fn(usize) -> bool,
) -> Option<usize> {
    let longest = start + bytes[start..].iter().take_while(|&&byte| is_uri_byte(byte)).count();
    let with_next_part = || {
        let next = separators.iter().position(|separator| bytes.get(longest) == Some(separator))?;
        let is_complete = longest > start && is_final(bytes, longest);
        is_complete.then(|| end_of_part(bytes, longest + 1, &separators[next + 1..], may_end))?
    };
    with_next_part()
        .or_else(|| (start + 1..=longest).rev().find(|&end| is_final(bytes, end) && may_end(end)))
}

/// The offsets at which the name before the `@` at `at` may start, earliest first.
fn mailbox_starts(bytes: &[u8], at: usize) -> impl Iterator<Item = usize> {
    let run = run_start(bytes, at, |byte| is_mail_byte(byte) || byte == b'.');
    let after_double_dot = bytes[run..at]
        .windows(2)
        .rposition(|pair| pair == b"..")
        .map_or(run, |dots| run + dots + 2);
    let ends_well = !matches!(bytes[..at].last(), Some(b'.' | 0));
    (after_double_dot..at).filter(move |&start| ends_well && bytes[start] != b'.')
}

/// The offsets at which the host after the `@` at `at` may end, latest first.
fn host_ends(bytes: &[u8], at: usize) -> impl Iterator<Item = usize> {
    let host = &bytes[at + 1..];
    let run = if host.starts_with(b".") {
        0
    } else {
        host.iter().take_while(|&&byte| is_mail_byte(byte) || byte == b'.').count()
    };
    (at + 3..=bytes.len().min(at + run + 2)).rev().filter(move |&end| is_final(bytes, end))
}

/// The start of the run of bytes before `end` that `belongs` accepts.
fn run_start(bytes: &[u8], end: usize, belongs: impl Fn(u8) -> bool) -> usize {
    end - bytes[..end].iter().rev().take_while(|&&byte| belongs(byte)).count()
}

/// Whether an address may have its last byte before `end`. Punctuation there is taken to belong
/// to the sentence, unless an angle bracket closes the address.
fn is_final(bytes: &[u8], end: usize) -> bool {
    let last = bytes[end - 1];
    last.is_ascii_alphanumeric()
        || b"_~*/=+".contains(&last)
        || is_uri_byte(last) && bytes.get(end) == Some(&b'>')
}

fn is_uri_byte(byte: u8) -> bool {
    static BYTES: AsciiSet = AsciiSet::ALPHANUMERIC.with(b"\0!$%&'()*+,-./:;=@[]_~");
    BYTES.contains(byte)
}

fn is_mail_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"-_!~*'{|}/#?^`&=+$%\0".contains(&byte)
}
