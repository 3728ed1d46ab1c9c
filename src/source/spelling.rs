//! Guessing which name a misspelt one stands for.

/// The candidate that `name` is most likely a slip for: one edit away, or for a longer name two or
/// three. Case is ignored, and the first of equals wins.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_lowercase();
    let tolerance = match name.chars().count() {
        0..=5 => 1,
        6..=12 => 2,
        _ => 3,
    };
    // An edit adds one letter to those in use and removes one, at most.
    let letters = letter_set(&name);
    let plausible = candidates.into_iter().filter(|candidate| {
        candidate.len().abs_diff(name.len()) <= tolerance && {
            let own = letter_set(candidate);
            (own & !letters).count_ones().max((letters & !own).count_ones()) as usize <= tolerance
        }
    });
    let scored = plausible
        .map(|candidate| (strsim::osa_distance(&name, &candidate.to_lowercase()), candidate));
    scored
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// One bit for each ASCII letter that `name` has, in either case.
fn letter_set(name: &str) -> u32 {
    name.bytes().filter(u8::is_ascii_alphabetic).fold(0, |set, letter| set | 1 << (letter & 31))
}
