//! Finds every occurrence of a few bytes in one pass.
//!
//! `memchr` looks for three bytes at most and starts afresh after each, which costs more than the
//! search itself where they are as close together as the line ends and marks of a document.

use wide::u8x16;

/// The number of bytes that are tested at a time: one for each bit of a `u64`.
const BLOCK: usize = 64;

/// The offset of each byte of `text` that is one of `wanted`, in order. None may be a space.
pub fn offsets<const N: usize>(
    text: &str,
    wanted: [u8; N],
) -> Offsets<'_, impl Fn(u8x16) -> u8x16> {
    debug_assert!(!wanted.contains(&b' '), "short text is padded with spaces");
    Offsets::new(text, move |lane| {
        let equal = wanted.iter().map(|&byte| lane.simd_eq(u8x16::splat(byte)));
        equal.fold(u8x16::ZERO, |any, one| any | one)
    })
}

/// The offset of each character that inline markup needs, ``*-:@[\_`|``, in order. It also yields
/// `]^{}~` and DEL, since leaving them out would take more instructions.
pub fn marks(text: &str) -> Offsets<'_, impl Fn(u8x16) -> u8x16> {
    Offsets::new(text, |lane: u8x16| {
        let is = |lane: u8x16, byte| lane.simd_eq(u8x16::splat(byte));
        // One bit tells `@[\]^_` from the six at the end of ASCII, and another `*` from `:`.
        let (small, colon) = (lane | u8x16::splat(0x20), lane | u8x16::splat(0x10));
        let past_z = small - u8x16::splat(b'{');
        is(small, b'`')
            | past_z.min(u8x16::splat(4)).simd_eq(past_z)
            | is(colon, b':')
            | is(lane, b'-')
    })
}

/// The offset of each control character below the space, in order.
pub fn controls(text: &str) -> Offsets<'_, impl Fn(u8x16) -> u8x16> {
    Offsets::new(text, |lane: u8x16| lane.min(u8x16::splat(b' ' - 1)).simd_eq(lane))
}

/// An iterator over the offsets of the bytes that pass a test.
pub struct Offsets<'t, Test> {
    bytes: &'t [u8],
    /// Sets all bits of each wanted byte in a lane, and clears those of the others.
    test: Test,
    /// One bit for each wanted byte that is yet to be yielded, in the block that ends at `scanned`.
    hits: u64,
    scanned: usize,
    /// The bitwise OR of all lanes so far.
    union: u8x16,
}

impl<'t, Test: Fn(u8x16) -> u8x16> Offsets<'t, Test> {
    fn new(text: &'t str, test: Test) -> Self {
        Self { bytes: text.as_bytes(), test, hits: 0, scanned: 0, union: u8x16::ZERO }
    }

    /// Whether all bytes that have been scanned so far are ASCII.
    pub fn were_all_ascii(&self) -> bool {
        self.union.to_bitmask() == 0
    }

    #[inline(always)]
    fn hits_in(&mut self, block: &[u8; BLOCK]) -> u64 {
        let mut hits = 0;
        for (index, lane) in block.as_chunks().0.iter().enumerate() {
            let lane = u8x16::from_array(*lane);
            hits |= u64::from((self.test)(lane).to_bitmask()) << (16 * index);
            self.union |= lane;
        }
        hits
    }
}

impl<Test: Fn(u8x16) -> u8x16> Iterator for Offsets<'_, Test> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.hits == 0 {
            let rest = self.bytes.get(self.scanned..).filter(|rest| !rest.is_empty())?;
            let mut padded;
            // A last block that overlaps the one before is quicker than a padded copy.
            let (block, overlap) = match (rest.first_chunk(), self.bytes.last_chunk()) {
                (Some(block), _) => (block, 0),
                (None, Some(last)) => (last, BLOCK - rest.len()),
                (None, None) => {
                    padded = [b' '; BLOCK];
                    padded[..rest.len()].copy_from_slice(rest);
                    (&padded, 0)
                }
            };
            self.hits = self.hits_in(block) >> overlap;
            self.scanned += BLOCK;
        }
        let offset = self.scanned - BLOCK + self.hits.trailing_zeros() as usize;
        self.hits &= self.hits - 1;
        Some(offset)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_marks_are_those_that_it_promises() {
        let text: String = ('\0'..='\u{7ff}').collect();
        let found: String = super::marks(&text).map(|offset| &text[offset..=offset]).collect();
        assert_eq!(found, "*-:@[\\]^_`{|}~\x7f");
    }

    #[test]
    fn it_finds_what_a_plain_search_finds_at_every_length() {
        let text = "a*é|".repeat(30);
        for end in (0..=text.len()).filter(|&end| text.is_char_boundary(end)) {
            let expected = text[..end].match_indices(['*', '|']).map(|(offset, _)| offset);
            assert!(super::offsets(&text[..end], *b"*|").eq(expected));
            let mut offsets = super::offsets(&text[..end], *b"*");
            offsets.by_ref().for_each(drop);
            assert_eq!(offsets.were_all_ascii(), text[..end].is_ascii());
        }
    }
}
