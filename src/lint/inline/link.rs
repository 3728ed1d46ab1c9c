//! The text and the address of a link, however its brackets were mistyped.

use std::ops::Range;

use crate::diagnostic::Safety;
use crate::lint::fix::FixBuilder;
use crate::source::Passage;

/// Where the text and the address are in what was meant as `` `text <address>`_ ``.
pub struct LinkParts<'a> {
    passage: Passage<'a>,
    /// The link's text, which may be empty.
    text: Range<usize>,
    address: Range<usize>,
    /// Where the closing backtick is.
    end: usize,
}

impl<'a> LinkParts<'a> {
    /// Reads what is between a pair of backticks, if that ends in an address.
    pub fn read(passage: Passage<'a>, content: Range<usize>) -> Option<Self> {
        let written = &passage.text[content.clone()];
        let head = match written.rsplit_once('>') {
            Some((head, tail)) if !tail.contains(char::is_alphanumeric) => {
                head.trim_end_matches('>')
            }
            _ => written,
        };
        let head = head.trim_end();
        let address = match head.rsplit_once('<') {
            Some((_, address)) => head.len() - address.trim_start().len()..head.len(),
            None => bare_url(head)?,
        };
        let is_address = |text: &str| {
            is_url(text)
                || !text.contains(' ') && (text.contains(['.', '/', '#']) || text.ends_with('_'))
        };
        let text = head[..address.start]
            .trim_end_matches(|c: char| c.is_whitespace() || "<([".contains(c));
        let start = content.start;
        is_address(&head[address.clone()]).then_some(Self {
            passage,
            text: start..start + text.len(),
            address: start + address.start..start + address.end,
            end: content.end,
        })
    }

    /// The address as it is written.
    pub fn address(&self) -> &'a str {
        &self.passage.text[self.address.clone()]
    }

    /// What is between the text and the address.
    pub fn opening(&self) -> &'a str {
        &self.passage.text[self.text.end..self.address.start]
    }

    /// What is between the address and the closing backtick.
    pub fn closing(&self) -> &'a str {
        &self.passage.text[self.address.end..self.end]
    }

    /// Writes the link correctly, with `underscores` after it, in place of the text up to `end`.
    pub fn fix(&self, safety: Safety, title: &str, underscores: usize, end: usize) -> FixBuilder {
        let span = |range| self.passage.span_at(range);
        let (gap, address) = (self.text.end, self.address.start);
        let fix = FixBuilder::new(safety, title);
        let fix = match self.opening().find('\n') {
            Some(line_end) => fix
                .replace(span(gap..gap + line_end), "")
                .replace(span(gap + line_end + 1..address), "<"),
            None => fix.replace(span(gap..address), if self.text.is_empty() { "<" } else { " <" }),
        };
        fix.replace(
            span(self.address.end..end),
            format!(">`{}", "_".repeat(underscores.clamp(1, 2))),
        )
    }
}

/// Whether `text` starts like an absolute address.
pub fn is_url(text: &str) -> bool {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    rest.len() < text.len() && rest.starts_with("://") || text.starts_with("mailto:")
}

/// The address that `text` ends in, with no angle bracket before it.
fn bare_url(text: &str) -> Option<Range<usize>> {
    let before = text[..text.find("://")?].trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let is_bracketed = before.ends_with(['(', '[']) && text.ends_with([')', ']']);
    let url = before.len()..text.len() - usize::from(is_bracketed);
    (!text[url.clone()].contains(' ')).then_some(url)
}
