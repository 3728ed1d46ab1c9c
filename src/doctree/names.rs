//! The tables of a document's reference names and ids.

use bumpalo::collections::Vec as ArenaVec;
use rustc_hash::FxHashMap;

use crate::source::Span;

use super::NodeId;

/// The nodes that have each reference name and id of one document, and those that use it.
#[derive(Default)]
pub struct NameMaps<'a> {
    /// What each normalised name is bound to.
    pub by_name: FxHashMap<&'a str, NameBinding<'a>>,
    /// The node that has each id.
    pub by_id: FxHashMap<&'a str, NodeId>,
    /// The references and indirect targets that use each name.
    pub users_of_name: FxHashMap<&'a str, ArenaVec<'a, NodeId>>,
    /// The references and targets that have been resolved to each id.
    pub users_of_id: FxHashMap<&'a str, ArenaVec<'a, NodeId>>,
    /// For each name that moved from an internal target to the next element, that target.
    pub donors_by_name: FxHashMap<&'a str, NodeId>,
    /// For each id that moved from an internal target to the next element, that target.
    pub donors_by_id: FxHashMap<&'a str, NodeId>,
    /// The last number given to an id with each prefix.
    pub(super) counters: FxHashMap<&'a str, usize>,
}

/// The node and the id that a reference name stands for.
#[derive(Clone, Copy, Debug)]
pub struct NameBinding<'a> {
    /// The node that has the name, or `None` once the name is ambiguous.
    pub node: Option<NodeId>,
    /// The id that references to the name lead to, once the node has one.
    pub id: Option<&'a str>,
    /// `Explicit` if any definition of the name was.
    pub kind: TargetKind,
    /// Where it was first defined.
    pub span: Span,
}

/// How a name was defined. An explicit name wins over an implicit one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TargetKind {
    /// By a title, or by the text of a link with an embedded destination.
    Implicit,
    /// By a target, a footnote, a citation or a `name` option.
    Explicit,
}

impl NameMaps<'_> {
    /// Empty tables with room for the names of a typical document of that many bytes.
    pub(super) fn for_text(length: u32) -> Self {
        let (mut names, count) = (Self::default(), length as usize / 400);
        names.by_name.reserve(count);
        names.by_id.reserve(count);
        names
    }
}
