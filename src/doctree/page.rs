//! What a document of a Sphinx project defines for the others, and what it needs from them.

use rustc_hash::FxHashMap;

use crate::dialect::Referent;
use crate::source::Span;
use crate::syntax::Call;

use super::{Document, Flag, Kind, NodeId};

/// Empty in any other dialect.
#[derive(Debug, Default)]
pub struct Page<'a> {
    pub defined: Definitions<'a>,
    /// What the content of unknown directives, the prolog and the epilog seem to define. It settles
    /// a reference, but is never at fault.
    pub apparent: Definitions<'a>,
    pub references: Vec<CrossReference<'a>>,
    /// Those in the same places as [`Self::apparent`].
    pub apparent_references: Vec<CrossReference<'a>>,
    /// Those in each substitution definition that has not been used, which Sphinx never resolves.
    pub dormant_references: FxHashMap<NodeId, Vec<CrossReference<'a>>>,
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
    pub titles: Vec<SectionTitle>,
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
pub struct SectionTitle {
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

impl Document<'_> {
    /// In Sphinx a citation may be in any document, so references to them are not resolved here.
    pub fn note_citations(&mut self) {
        let (tree, page) = (&mut self.tree, &mut self.sphinx);
        let citations = self.notes.iter().filter(|&&note| tree.kind(note) == Kind::Citation);
        for label in citations.filter_map(|&note| tree.first_child(note)) {
            let citation = Named { name: tree.plain_text(label), span: tree.span(label) };
            page.defined.citations.push(citation);
        }
        for &reference in &self.note_references {
            if tree.kind(reference) == Kind::CitationReference {
                tree.flag(reference, Flag::Resolved);
                let whole = tree.span(reference);
                page.references.push(CrossReference {
                    referent: Referent::Citation,
                    target: tree.plain_text(reference),
                    span: Span::new(whole.start + "[".len() as u32, whole.end - "]_".len() as u32),
                    has_title: false,
                });
            }
        }
    }

    /// Takes what the prolog and the epilog define and use for merely apparent.
    pub fn set_supplied_names_aside(&mut self) {
        let mut page = std::mem::take(&mut self.sphinx);
        let (own, other) = (&mut page.defined, &mut page.apparent);
        other.labels.extend(own.labels.extract_if(.., |it| self.is_in_prolog_or_epilog(it.span)));
        other.titles.extend(own.titles.extract_if(.., |it| self.is_in_prolog_or_epilog(it.span)));
        other.terms.extend(own.terms.extract_if(.., |it| self.is_in_prolog_or_epilog(it.span)));
        other
            .citations
            .extend(own.citations.extract_if(.., |it| self.is_in_prolog_or_epilog(it.span)));
        let references = page.references.extract_if(.., |it| self.is_in_prolog_or_epilog(it.span));
        page.apparent_references.extend(references);
        page.files.retain(|file| !self.is_in_prolog_or_epilog(file.span));
        self.sphinx = page;
    }
}
