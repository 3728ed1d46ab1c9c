//! Whether all names of a namespace are known, and so how certain it is that one is missing.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::python::extension::NamePattern;

/// A namespace is complete, or open for some reasons, each with the names that it reaches.
#[derive(Clone)]
pub struct Completeness(Vec<(Reason, Reach)>);

/// Why a build may have names that cannot be seen here.
///
/// Of those that are equally certain, the first is told to the user.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    /// Sphinx itself defines the name.
    BuiltIn,
    /// No build reads the document that has the reference.
    NotBuilt,
    /// Neither `conf.py` nor its template was found.
    NoConf,
    /// There is no copy of the inventory of a project that intersphinx maps.
    InventoryNotFetched,
    /// The file of an inventory is missing or damaged.
    UnreadableInventory,
    /// A build would take a newer inventory than the one at hand.
    OutdatedInventory,
    /// An inventory is not at hand, but the name starts as the project's own do.
    OwnPrefix,
    /// A document in another format, which is searched but not parsed, has the name in its text.
    UnparsedDocument,
    UnreadableDocument,
    /// A directive such as `automodule` brings in text from elsewhere.
    GeneratedText,
    /// Code copies markup from a file that is no page.
    CopiedText,
    /// The build makes documents, or files to include, that are not there yet.
    GeneratedFiles,
    /// Git ignores the path, as it does what a build makes.
    IgnoredByGit,
    /// An extension is known to define such names by itself.
    Extension,
    /// An extension or a theme is loaded of which nothing is known.
    UnknownExtension,
    /// `conf.py` computes a setting that would tell.
    ComputedSetting,
    /// The code of a hook or a directive, in `conf.py` or an extension, may define such names.
    Hook,
    /// A `missing-reference` hook tests for the name.
    Resolver,
    /// A `missing-reference` hook may resolve any name, though nothing suggests this one.
    GeneralResolver,
    /// Code runs that is able to write files, though nothing suggests that it writes this one.
    CodeThatWrites,
    /// Text that cannot be seen could hold a toctree.
    UnseenToctree,
    /// Text that cannot be seen could define the name, though such text seldom does.
    UnseenProse,
    /// Autodoc describes the members of something whose source is not at hand.
    UnreadSource,
    /// Autodoc describes the members of a module or a class to which code adds some.
    DynamicCode,
    /// `conf.py` computes a part of `nitpick_ignore`, which could have the name.
    ComputedIgnoreList,
    /// The names of C++ are not looked up.
    Cpp,
}

/// The names that a [`Reason`] leaves open.
#[derive(Clone)]
pub enum Reach {
    All,
    /// Those with one of these prefixes, and no `/` after it.
    Prefixes(FxHashSet<String>),
    /// These names and no others.
    Names(FxHashSet<String>),
    /// Those that occur in this lower-case text.
    FoundIn(Arc<str>),
    /// Those that fit one of these patterns.
    Matching(Arc<[NamePattern]>),
}

/// How certain it is that a build, too, misses a name that is not found here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// Something seems to define it.
    Unlikely,
    /// Something unseen may well define it.
    Unknown,
    /// Something unseen could define it, but nothing suggests so.
    Likely,
    Certain,
}

impl Completeness {
    pub const COMPLETE: Self = Self(Vec::new());

    /// Leaves the names in `reach` open as well.
    pub fn open(mut self, reason: Reason, reach: Reach) -> Self {
        self.0.push((reason, reach));
        self
    }

    /// Leaves all names open if `condition` holds.
    pub fn open_if(self, condition: bool, reason: Reason) -> Self {
        if condition { self.open(reason, Reach::All) } else { self }
    }

    /// Open wherever either of the two is.
    pub fn union(mut self, other: &Self) -> Self {
        self.0.extend_from_slice(&other.0);
        self
    }

    pub fn is_complete(&self) -> bool {
        self.0.is_empty()
    }

    /// How certain it is that `name`, which was not found, is missing.
    pub fn certainty(&self, name: &str) -> Certainty {
        Certainty::under(self.reason(name))
    }

    /// The strongest of the reasons that leave `name` open.
    pub fn reason(&self, name: &str) -> Option<Reason> {
        Reason::strongest(self.reasons(name))
    }

    /// All the reasons that leave `name` open.
    pub fn reasons(&self, name: &str) -> impl Iterator<Item = Reason> {
        self.0.iter().filter(move |(_, reach)| reach.covers(name)).map(|it| it.0)
    }
}

impl Certainty {
    /// That of a name which is open for `reason`, or for none.
    pub fn under(reason: Option<Reason>) -> Self {
        reason.map_or(Self::Certain, Reason::certainty)
    }
}

impl Reason {
    /// The one that leaves the least certainty.
    pub fn strongest(reasons: impl IntoIterator<Item = Self>) -> Option<Self> {
        reasons.into_iter().min_by_key(|&reason| (reason.certainty(), reason))
    }

    fn certainty(self) -> Certainty {
        match self {
            Self::BuiltIn | Self::UnparsedDocument | Self::Resolver => Certainty::Unlikely,
            Self::ComputedIgnoreList
            | Self::UnseenProse
            | Self::OutdatedInventory
            | Self::OwnPrefix
            | Self::CodeThatWrites
            | Self::GeneralResolver
            | Self::UnseenToctree => Certainty::Likely,
            _ => Certainty::Unknown,
        }
    }
}

impl Reach {
    fn covers(&self, name: &str) -> bool {
        /// No prefix is longer than the path of a file can be.
        const LONGEST: usize = 4096;
        match self {
            Self::All => true,
            Self::Names(names) => names.contains(name),
            Self::Prefixes(prefixes) => {
                let ends = name.rfind('/').map_or(0, |slash| slash + 1)..=name.len().min(LONGEST);
                ends.filter_map(|end| name.get(..end)).any(|prefix| prefixes.contains(prefix))
            }
            Self::Matching(patterns) => patterns.iter().any(|pattern| pattern.matches(name)),
            Self::FoundIn(text) => {
                memchr::memmem::find(text.as_bytes(), name.to_lowercase().as_bytes()).is_some()
            }
        }
    }
}
