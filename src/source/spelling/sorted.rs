//! Finds the nearest among very many sorted names, without comparing each.

use super::{Fingerprint, tolerance_for};

/// The longest name that is looked up, in characters. The work grows with the square of the length.
const LONGEST_NAME: usize = 250;

/// How many names in a row are skipped by their fingerprints before one is compared in full. Its
/// prefix may then rule out many more at once.
const SKIP_LIMIT: usize = 32;

/// Like [`nearest`](super::nearest), for the wanted ones among items that are sorted by name. A
/// prefix that is too many edits away rules out all names that have it.
pub fn nearest_in_sorted<'i, Item>(
    name: &str,
    sorted: &'i [Item],
    name_of: impl Fn(&Item) -> &str,
    is_wanted: impl Fn(&Item) -> bool,
) -> Option<&'i Item> {
    if name.chars().count() > LONGEST_NAME {
        return None;
    }
    let (mut matrix, mut tolerance) = (EditMatrix::new(name), tolerance_for(name));
    let (fingerprint, mut rest, mut best) = (Fingerprint::of(name), sorted, None);
    loop {
        let is_far = |it: &&Item| !fingerprint.admits(name_of(it), tolerance);
        rest = &rest[rest.iter().take(SKIP_LIMIT).take_while(is_far).count()..];
        let Some(item) = rest.first() else { break };
        let candidate = name_of(item);
        debug_assert!(rest.get(1).is_none_or(|next| candidate <= name_of(next)));
        let passed = match matrix.compare(candidate, tolerance) {
            Comparison::PrefixTooFar(start) => {
                rest.partition_point(|it| name_of(it).starts_with(start))
            }
            Comparison::Whole { edits } if edits > tolerance => {
                rest.partition_point(|it| name_of(it) == candidate)
            }
            Comparison::Whole { edits }
                if fingerprint.admits(candidate, tolerance) && is_wanted(item) =>
            {
                best = Some(item);
                let Some(fewer) = edits.checked_sub(1) else { break };
                tolerance = fewer;
                1
            }
            Comparison::Whole { .. } => 1,
        };
        rest = &rest[passed..];
    }
    best
}

/// The edit distance between each prefix of a name and each prefix of the last candidate.
struct EditMatrix {
    name: Vec<char>,
    candidate: Vec<char>,
    /// A row for each prefix of the candidate, the empty one first.
    edits: Vec<usize>,
}

/// The result of comparing a candidate with the name.
enum Comparison<'c> {
    /// The whole candidate is that many edits away.
    Whole { edits: usize },
    /// No candidate with this prefix is near enough.
    PrefixTooFar(&'c str),
}

impl EditMatrix {
    fn new(name: &str) -> Self {
        let name: Vec<_> = name.chars().map(lowercase).collect();
        Self { edits: (0..=name.len()).collect(), name, candidate: Vec::new() }
    }

    fn width(&self) -> usize {
        self.name.len() + 1
    }

    /// Compares `candidate` with the name, and reuses the rows of the prefix that it shares with
    /// the last candidate.
    fn compare<'c>(&mut self, candidate: &'c str, tolerance: usize) -> Comparison<'c> {
        let pairs = self.candidate.iter().zip(candidate.chars());
        let shared = pairs.take_while(|&(&last, next)| last == lowercase(next)).count();
        self.candidate.truncate(shared);
        self.edits.truncate((shared + 1) * self.width());
        for (offset, letter) in candidate.char_indices().skip(shared) {
            if self.add_row(lowercase(letter)) > tolerance {
                return Comparison::PrefixTooFar(&candidate[..offset + letter.len_utf8()]);
            }
        }
        Comparison::Whole { edits: self.edits[self.edits.len() - 1] }
    }

    /// Adds the row for one more letter, and returns its least distance. No later row has a smaller
    /// one.
    fn add_row(&mut self, letter: char) -> usize {
        let (width, previous) = (self.width(), self.candidate.last().copied());
        self.candidate.push(letter);
        self.edits.push(self.candidate.len());
        let mut fewest = self.candidate.len();
        for (column, &own) in self.name.iter().enumerate() {
            let back = |rows, columns| self.edits[self.edits.len() - rows * width - columns];
            let replaced = back(1, 1) + usize::from(own != letter);
            let mut edits = replaced.min(back(1, 0) + 1).min(back(0, 1) + 1);
            if previous == Some(own) && self.name[..column].last() == Some(&letter) {
                edits = edits.min(back(2, 2) + 1);
            }
            self.edits.push(edits);
            fewest = fewest.min(edits);
        }
        fewest
    }
}

fn lowercase(letter: char) -> char {
    letter.to_lowercase().next().unwrap_or(letter)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::nearest;
    use super::*;

    proptest! {
        #[test]
        fn it_finds_what_a_linear_search_finds(
            name in "[abcB]{0,14}",
            mut known in prop::collection::vec("[abcB]{0,14}", 0..200),
        ) {
            known.sort();
            let is_wanted = |name: &String| !name.ends_with('c');
            let wanted = known.iter().filter(|name| is_wanted(name)).map(String::as_str);
            let found = nearest_in_sorted(&name, &known, String::as_str, is_wanted);
            prop_assert_eq!(found.map(String::as_str), nearest(&name, wanted));
        }
    }

    #[test]
    fn names_with_a_distant_prefix_are_skipped() {
        let known: Vec<_> = (0..10_000).map(|number| format!("topic-{number:04}")).collect();
        let reads = std::cell::Cell::new(0);
        let found = nearest_in_sorted(
            "topci-5678",
            &known,
            |name| {
                reads.update(|count| count + 1);
                name
            },
            |_| true,
        );
        assert_eq!(found.unwrap(), "topic-5678");
        assert!(reads.get() < known.len() / 2, "{}", reads.get());
    }
}
