//! Follows the toctrees of a project from document to document, to find where they go round.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::project::Glob;

use super::documents::Documents;
use super::summary::{Summary, ToctreeEntry, position_of};

/// How far the search has come with a document.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    NotYet,
    /// It is on the way from the root to the document that is being looked at.
    Open,
    Done,
}

/// The entries that close a circle, as the name of their document and the one that they lead
/// back to. `summaries` are sorted by name.
pub(super) fn circles(
    summaries: &[Arc<Summary>],
    documents: &Documents,
    root: Option<&str>,
) -> FxHashSet<(String, String)> {
    let name_at = |index: usize| summaries[index].document.name.clone();
    let index_of = |name: &str| position_of(name, summaries);
    let children = |index: usize| -> Vec<usize> {
        let entries = summaries[index].toctree.iter().rev();
        let names = entries.flat_map(|entry| listed_by(entry, documents));
        names.filter_map(|name| index_of(&name)).filter(|&child| child != index).collect()
    };
    let (mut visits, mut found) = (vec![Visit::NotYet; summaries.len()], FxHashSet::default());
    for start in root.and_then(index_of).into_iter().chain(0..summaries.len()) {
        if visits[start] != Visit::NotYet {
            continue;
        }
        visits[start] = Visit::Open;
        let mut way = vec![(start, children(start))];
        while let Some((parent, waiting)) = way.last_mut() {
            match waiting.pop().map(|child| (child, visits[child])) {
                Some((child, Visit::NotYet)) => {
                    visits[child] = Visit::Open;
                    way.push((child, children(child)));
                }
                Some((child, Visit::Open)) => _ = found.insert((name_at(*parent), name_at(child))),
                Some((_, Visit::Done)) => {}
                None => {
                    visits[*parent] = Visit::Done;
                    way.pop();
                }
            }
        }
    }
    found
}

/// The names of the documents that an entry stands for.
pub fn listed_by(entry: &ToctreeEntry, documents: &Documents) -> Vec<String> {
    match entry.is_glob {
        true => documents.matching(&Glob::new(&entry.name)).map(str::to_owned).collect(),
        false => vec![entry.name.clone()],
    }
}
