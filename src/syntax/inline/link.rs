//! The inside of a phrase link: `` `text <destination>`_ ``.

use bumpalo::Bump;

use crate::source::Passage;
use crate::source::chars::is_space;
use crate::source::escape::{self, MARK};
use crate::syntax::tree::{Destination, Embedded, Link, ReferenceKind};

use super::address;
use super::boundary::Boundaries;

/// Parses the text between a link's backticks, which is given both marked and as written.
pub fn phrase<'a>(
    arena: &'a Bump,
    marked: &'a str,
    written: Passage<'a>,
    kind: ReferenceKind,
    boundaries: Boundaries,
) -> Link<'a> {
    let Some(open) = opening_bracket(marked) else {
        return Link { text: marked, kind, embedded: None };
    };
    let inner = open + 1..marked.len() - 1;
    let embedded = &marked[inner.clone()];
    let is_address =
        || address::find(embedded, boundaries).is_some_and(|found| found.range.start == 0);
    let destination = match embedded.strip_suffix('_') {
        Some(name) if !name.ends_with([MARK, '\\']) && !is_address() => {
            Destination::Alias(escape::resolve(arena, name))
        }
        _ => {
            let address = escape::address(arena, embedded);
            // A doubled backslash protects a final underscore too.
            let unprotected =
                address.strip_suffix("\\_").map(|stem| &*arena.alloc_str(&format!("{stem}_")));
            Destination::Address(unprotected.unwrap_or(address))
        }
    };
    let embedded = Some(Embedded { destination, written: written.slice(inner) });
    Link { text: marked[..open].trim_end_matches([' ', '\n']), kind, embedded }
}

/// The offset of the `<` that opens an embedded destination, if the text ends in one.
fn opening_bracket(marked: &str) -> Option<usize> {
    let rest =
        marked.strip_suffix('>').filter(|rest| !rest.ends_with(|c| c == MARK || is_space(c)))?;
    let open = memchr::memrchr2_iter(b'<', b'>', rest.as_bytes())
        .find(|&offset| !rest[..offset].ends_with(MARK))?;
    let is_apart = open == 0 || rest[..open].ends_with([' ', '\n']);
    (is_apart && rest[open..].strip_prefix('<')?.starts_with(|c| !is_space(c))).then_some(open)
}
