//! Finding every occurrence of a few bytes in one pass.
//!
//! `memchr` looks for three bytes at most and starts afresh after each, which costs more than the
//! search itself where they are as close together as the line ends and marks of a document.

use wide::u8x16;

const BLOCK: usize = 32;

/// The offset of each byte of `text` that is one of `wanted`, in order.
pub fn offsets<const N: usize>(text: &str, wanted: [u8; N]) -> impl Iterator<Item = usize> {
    // One bit for each byte that is yet to be given out, of the block that ends at `scanned`.
    let (mut hits, mut scanned) = (0u32, 0);
    std::iter::from_fn(move || {
        while hits == 0 {
            hits = hits_in(text.as_bytes().get(scanned..).filter(|rest| !rest.is_empty())?, wanted);
            scanned += BLOCK;
        }
        let offset = scanned - BLOCK + hits.trailing_zeros() as usize;
        hits &= hits - 1;
        Some(offset)
    })
}

#[inline(always)]
fn hits_in<const N: usize>(rest: &[u8], wanted: [u8; N]) -> u32 {
    let block = rest.first_chunk().copied().unwrap_or_else(|| {
        // No UTF-8 has this byte.
        let mut padded = [0xff; BLOCK];
        padded[..rest.len()].copy_from_slice(rest);
        padded
    });
    let hits = |half: &[u8; 16]| {
        let equal = wanted.map(|byte| u8x16::from_array(*half).simd_eq(u8x16::splat(byte)));
        equal.into_iter().fold(u8x16::ZERO, |any, one| any | one).to_bitmask()
    };
    let (halves, _) = block.as_chunks();
    hits(&halves[0]) | hits(&halves[1]) << 16
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_finds_what_a_plain_search_finds_at_every_length() {
        let text = "a*é|".repeat(30);
        for end in (0..=text.len()).filter(|&end| text.is_char_boundary(end)) {
            let expected = text[..end].match_indices(['*', '|']).map(|(offset, _)| offset);
            assert!(super::offsets(&text[..end], *b"*|").eq(expected));
        }
    }
}
