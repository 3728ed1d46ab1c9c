//! Small edits between two texts, so that an editor's cursor and marks stay where they are.

use std::ops::Range;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag};

use crate::diagnostic::Edit;
use crate::source::SourceFile;

/// After this time, the diff stops refining and gives larger edits.
const TIME_LIMIT: Duration = Duration::from_secs(1);

/// The edits that turn `old` into `new`, in order.
pub fn between(old: &SourceFile, new: &str) -> Vec<Edit> {
    let new = SourceFile::new("", new);
    let deadline = Some(Instant::now() + TIME_LIMIT);
    let (before, after) = (lines(old), lines(&new));
    let steps = similar::capture_diff_slices_deadline(Algorithm::Myers, &before, &after, deadline);
    let mut edits = Vec::new();
    let mut replace = |from: Range<usize>, to: Range<usize>| {
        edits.extend(narrowed(old.text(), old.line_bytes(from), &new.text()[new.line_bytes(to)]));
    };
    for (tag, from, to) in steps.iter().map(|step| step.as_tag_tuple()) {
        match tag {
            DiffTag::Equal => {}
            _ if from.len() == to.len() => {
                from.zip(to).for_each(|(from, to)| replace(from..from + 1, to..to + 1));
            }
            _ => replace(from, to),
        }
    }
    edits
}

fn lines(file: &SourceFile) -> Vec<&str> {
    (0..file.line_starts().len())
        .map(|line| &file.text()[file.line_bytes(line..line + 1)])
        .collect()
}

/// The edit that replaces `range` by `new`, less their common prefix and suffix. It never splits a
/// CRLF. `None` if nothing changes.
fn narrowed(text: &str, range: Range<usize>, new: &str) -> Option<Edit> {
    let old = &text[range.clone()];
    let splits_line_end =
        |text: &str, at| text[..at].ends_with('\r') && text[at..].starts_with('\n');
    let mut head = common_length(old.chars(), new.chars());
    head -= usize::from(splits_line_end(old, head) || splits_line_end(new, head));
    let mut tail = common_length(old[head..].chars().rev(), new[head..].chars().rev());
    tail -= usize::from([old, new].iter().any(|text| splits_line_end(text, text.len() - tail)));
    let (range, text) = (range.start + head..range.end - tail, &new[head..new.len() - tail]);
    (old != new).then(|| Edit { range, text: text.to_owned() })
}

/// How many bytes two texts start with in common.
fn common_length(left: impl Iterator<Item = char>, right: impl Iterator<Item = char>) -> usize {
    left.zip(right).take_while(|(left, right)| left == right).map(|(c, _)| c.len_utf8()).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    proptest::proptest! {
        #[test]
        fn the_edits_give_the_new_text(old in "[ab😀\r\n]{0,12}", new in "[ab😀\r\n]{0,12}") {
            let edits = between(&SourceFile::new("", &old), &new);
            assert_eq!(Edit::apply(&old, &edits), new);
            for end in edits.iter().flat_map(|edit| [edit.range.start, edit.range.end]) {
                assert!(!(old[..end].ends_with('\r') && old[end..].starts_with('\n')));
            }
        }
    }
}
