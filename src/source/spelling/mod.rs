//! Guessing which name a misspelt one stands for.

mod sorted;

pub use sorted::nearest_in_sorted;

/// The candidate that `name` is most likely a misspelling of: one edit away, or for a longer name
/// two or three. Case is ignored, and the first of equals wins.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_lowercase();
    let mut tolerance = tolerance_for(&name);
    let (fingerprint, mut best) = (Fingerprint::of(&name), None);
    for candidate in candidates {
        if !fingerprint.admits(candidate, tolerance) {
            continue;
        }
        let edits = distance(&name, &candidate.to_lowercase());
        if edits <= tolerance {
            best = Some(candidate);
            let Some(fewer) = edits.checked_sub(1) else { break };
            tolerance = fewer;
        }
    }
    best
}

/// The most edits that a misspelling of `name` may have.
fn tolerance_for(name: &str) -> usize {
    match name.chars().count() {
        0..=5 => 1,
        6..=12 => 2,
        _ => 3,
    }
}

/// A name's length and set of letters, which rule out most candidates cheaply.
struct Fingerprint {
    length: usize,
    letters: u64,
}

impl Fingerprint {
    fn of(name: &str) -> Self {
        Self { length: name.len(), letters: letter_set(name) }
    }

    /// Whether `candidate` may be within `tolerance` edits of the name.
    fn admits(&self, candidate: &str, tolerance: usize) -> bool {
        if candidate.len().abs_diff(self.length) > tolerance {
            return false;
        }
        // An edit adds one letter to those in use and removes one, at most.
        let (own, other) = (self.letters, letter_set(candidate));
        (own & !other).count_ones().max((other & !own).count_ones()) as usize <= tolerance
    }
}

/// The edit distance between two names. Their common prefix and suffix are cut off first, for
/// speed.
fn distance(mut one: &str, mut other: &str) -> usize {
    let shared = |(left, right): (char, char)| (left == right).then_some(left.len_utf8());
    let start: usize = one.chars().zip(other.chars()).map_while(shared).sum();
    (one, other) = (&one[start..], &other[start..]);
    let end: usize = one.chars().rev().zip(other.chars().rev()).map_while(shared).sum();
    strsim::osa_distance(&one[..one.len() - end], &other[..other.len() - end])
}

/// One bit for each ASCII digit and letter that `name` has, in either case.
fn letter_set(name: &str) -> u64 {
    static BITS: [u64; 256] = {
        let (mut bits, mut byte) = ([0; 256], 0u8);
        while byte.is_ascii() {
            if let Some(value) = (byte as char).to_digit(36) {
                bits[byte as usize] = 1 << value;
            }
            byte += 1;
        }
        bits
    };
    name.bytes().fold(0, |set, byte| set | BITS[usize::from(byte)])
}
