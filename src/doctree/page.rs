//! What a document of a Sphinx project defines for the others, and what it needs from them.

use crate::dialect::Referent;
use crate::source::Span;
use crate::syntax::Call;

/// Empty in any other dialect.
#[derive(Debug, Default)]
pub struct Page<'a> {
    pub defined: Definitions<'a>,
    /// What the content of unknown directives, the prolog and the epilog seem to define. It settles
    /// a reference, but is never at fault.
    pub apparent: Definitions<'a>,
    pub references: Vec<CrossReference<'a>>,
    pub files: Vec<NamedFile<'a>>,
    /// The names of the file-wide fields, such as `orphan`.
    pub fields: Vec<Named<'a>>,
    /// Whether autodoc or its like brings in text that may define and use any name.
    pub has_generated_text: bool,
}

#[derive(Debug, Default)]
pub struct Definitions<'a> {
    pub labels: Vec<Label<'a>>,
    /// For `autosectionlabel`.
    pub titles: Vec<SectionTitle<'a>>,
    /// As they read, in their own case.
    pub terms: Vec<Named<'a>>,
    /// In their own case, which matters.
    pub citations: Vec<Named<'a>>,
    /// The labels of equations.
    pub equations: Vec<Named<'a>>,
    pub toctree_entries: Vec<ToctreeEntry<'a>>,
    /// The `toctree` option of each `autosummary`: the folder of the pages that it generates.
    pub summary_folders: Vec<Named<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Named<'a> {
    pub name: &'a str,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct Label<'a> {
    /// Normalised: in lower case, with single spaces.
    pub name: &'a str,
    pub span: Span,
    pub title: LabelTitle,
}

/// Whether a label leads to something whose title or caption `:ref:` can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LabelTitle {
    Present,
    Absent,
    /// It leads to what an extension makes.
    Unknown,
}

#[derive(Clone, Copy, Debug)]
pub struct SectionTitle<'a> {
    /// Normalised, like a label.
    pub name: &'a str,
    pub span: Span,
    /// 1 for a section at the top.
    pub depth: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct ToctreeEntry<'a> {
    /// As written, without any title: a document, a pattern, an address or `self`.
    pub target: &'a str,
    pub span: Span,
    /// Whether it is a pattern in a toctree that allows them.
    pub is_glob: bool,
}

/// The use of a role such as `:ref:`, or of a citation. Those that `!` disables are left out.
#[derive(Clone, Copy, Debug)]
pub struct CrossReference<'a> {
    /// Never that of an object or a function.
    pub referent: Referent,
    /// With single spaces, and for a label in lower case.
    pub target: &'a str,
    /// Of the target alone.
    pub span: Span,
    /// Whether it is written `title <target>`.
    pub has_title: bool,
}

/// A file that a directive names, and that the parser has not read.
#[derive(Clone, Copy, Debug)]
pub struct NamedFile<'a> {
    /// As written. That of an image may be an address, or end in `.*`.
    pub path: &'a str,
    pub span: Span,
    /// An `image`, a `figure`, a `literalinclude` or a `graphviz`, by its signature's action.
    pub call: &'a Call<'a>,
}

impl Definitions<'_> {
    pub fn extend(&mut self, other: Self) {
        self.labels.extend(other.labels);
        self.titles.extend(other.titles);
        self.terms.extend(other.terms);
        self.citations.extend(other.citations);
        self.equations.extend(other.equations);
        self.toctree_entries.extend(other.toctree_entries);
        self.summary_folders.extend(other.summary_folders);
    }
}
