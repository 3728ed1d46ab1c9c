//! The nearest among very many names, without a look at each.

use super::{Fingerprint, tolerance_for};

/// The work grows with the square of a name's length, and no real one is longer.
const LONGEST_NAME: usize = 250;

/// How many names in a row are ruled out at a glance before one is read, to learn of its start.
const GLANCES: usize = 32;

/// Like [`nearest`](super::nearest), for the wanted ones of items that are sorted by name. A start
/// that is too far off rules out all names that have it.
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
        rest = &rest[rest.iter().take(GLANCES).take_while(is_far).count()..];
        let Some(item) = rest.first() else { break };
        let candidate = name_of(item);
        let passed = match matrix.read(candidate, tolerance) {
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

/// The edits between each start of a name and each start of the last candidate.
struct EditMatrix {
    name: Vec<char>,
    candidate: Vec<char>,
    /// A row for each start of the candidate, the empty one first.
    edits: Vec<usize>,
}

enum Comparison<'c> {
    Whole {
        edits: usize,
    },
    /// Nothing that starts like this is near enough.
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

    /// Keeps the rows of the start that `candidate` shares with the last one.
    fn read<'c>(&mut self, candidate: &'c str, tolerance: usize) -> Comparison<'c> {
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

    /// Returns the fewest edits in the new row. No later row has fewer.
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
        fn it_finds_what_a_look_at_each_name_finds(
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
    fn a_start_that_is_far_off_spares_the_look_at_its_names() {
        let known: Vec<_> = (0..10_000).map(|number| format!("topic-{number:04}")).collect();
        let looks = std::cell::Cell::new(0);
        let found = nearest_in_sorted(
            "topci-5678",
            &known,
            |name| {
                looks.update(|count| count + 1);
                name
            },
            |_| true,
        );
        assert_eq!(found.unwrap(), "topic-5678");
        assert!(looks.get() < known.len() / 2, "{}", looks.get());
    }
}
