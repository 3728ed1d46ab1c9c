//! What a document of a Sphinx project defines for the others, and what it refers to in them.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::dialect::{DocstringContext, Namespace, ObjectRole, ReferenceContext, Referent};
use crate::python::autodoc::{AutodocTarget, OptionValues};
use crate::python::domain::PyObjectType;
use crate::python::extension::Effect;
use crate::source::Span;
use crate::syntax::Call;

use super::tree::NodeId;

/// The names that a document shares with its project. Empty in any other dialect than Sphinx's.
#[derive(Debug, Default)]
pub struct SphinxNames<'a> {
    /// What the document's own text defines and lists.
    pub defined: Declarations<'a>,
    /// What the content of unknown directives, the prolog and the epilog seem to define and list.
    /// It settles a reference, but gets no diagnostic.
    pub apparent: Declarations<'a>,
    /// The references that a build resolves, in the order in which they were met.
    pub references: Vec<CrossReference<'a>>,
    /// The references in the same places as [`Self::apparent`].
    pub apparent_references: Vec<CrossReference<'a>>,
    /// The references in each substitution definition that is not used, which Sphinx never
    /// resolves.
    pub dormant_references: FxHashMap<NodeId, Vec<CrossReference<'a>>>,
    pub files: Vec<NamedFile<'a>>,
    /// Each `only` that starts a section beside the current one, or further out.
    pub lifted_sections: Vec<NodeId>,
    /// Whether the document has the file-wide field `orphan`.
    pub is_orphan: bool,
    /// Whether a directive brings in text that may define and use any name.
    pub has_generated_text: bool,
    /// Whether a directive brings in text that seldom defines a name, such as release notes.
    pub has_unseen_prose: bool,
    /// The namespaces in which such text is known to define names all the same.
    pub generated_names: BTreeSet<Namespace>,
    /// The current module, class and program at the end of the text.
    pub final_context: Arc<ReferenceContext>,
    /// What else the directives that it uses from the project's own code may do.
    pub effects: BTreeSet<&'a Effect>,
}

/// The names that some text defines, and the documents that it lists.
#[derive(Debug, Default)]
pub struct Declarations<'a> {
    pub names: Vec<DefinedName<'a>>,
    /// The titles that `autosectionlabel` may make labels of.
    pub titles: Vec<SectionTitle>,
    pub toctree_lines: Vec<ToctreeLine<'a>>,
    /// The `toctree` option of each `autosummary`: the folder of the pages that it generates.
    pub autosummary_folders: Vec<&'a str>,
    pub objects: Vec<DescribedObject>,
    pub autodoc_calls: Vec<AutodocCall>,
}

/// An object that a directive such as `py:function` or `option` describes.
#[derive(Debug)]
pub struct DescribedObject {
    pub namespace: Namespace,
    /// In full, as the namespace has it.
    pub name: String,
    /// That of a Python object, if it is known.
    pub object_type: Option<PyObjectType>,
    pub span: Span,
}

/// A directive such as `autoclass`, or an `autosummary`.
#[derive(Clone, Debug)]
pub struct AutodocCall {
    /// What it asks for, each with the span of its name.
    pub requests: Vec<(AutodocRequest, Span)>,
    pub options: OptionValues,
    pub context: DocstringContext,
}

/// An object that autodoc is to import.
#[derive(Clone, Debug)]
pub enum AutodocRequest {
    Object(AutodocTarget),
    /// An entry of an `autosummary`, whose name may start in the current module or class.
    Entry(String),
}

/// A label, a term, a citation or the label of an equation.
#[derive(Clone, Copy, Debug)]
pub struct DefinedName<'a> {
    pub namespace: Namespace,
    /// As it reads. That of a label is in lower case, with single spaces.
    pub name: &'a str,
    pub span: Span,
    pub title: LabelTitle,
}

/// Whether a label leads to something whose title or caption `:ref:` can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LabelTitle {
    Present,
    /// That of a figure, a table or a listing, which is numbered only with `numfig`.
    Caption,
    Absent,
    /// It leads to what an extension makes.
    Unknown,
}

/// The title of a section.
#[derive(Clone, Copy, Debug)]
pub struct SectionTitle {
    pub span: Span,
    /// 1 for a section at the top.
    pub depth: usize,
}

/// An entry of a toctree, as it is written.
#[derive(Clone, Copy, Debug)]
pub struct ToctreeLine<'a> {
    /// As written, without any title: a document, a pattern, an address or `self`.
    pub target: &'a str,
    pub span: Span,
    /// Whether it is a pattern in a toctree that allows them.
    pub is_glob: bool,
    /// Whether its toctree has the option `hidden`.
    pub is_hidden: bool,
}

/// The use of a role such as `:ref:`, or of a citation. Those that `!` disables are left out.
#[derive(Clone, Debug)]
pub struct CrossReference<'a> {
    pub referent: Referent,
    /// With single spaces, and for a label in lower case.
    pub target: &'a str,
    /// Of the target alone.
    pub span: Span,
    /// Whether it is written `title <target>`.
    pub has_title: bool,
    pub external: Option<External<&'a str>>,
    /// Set for `:any:` and for the roles of objects.
    pub lookup: Option<ObjectLookup>,
}

/// What a reference to an object is looked up with, besides its target.
#[derive(Clone, Debug)]
pub struct ObjectLookup {
    /// `None` for `:any:`.
    pub role: Option<Arc<ObjectRole>>,
    pub context: Arc<ReferenceContext>,
    /// Whether it is written without a role, and so may be meant as mere emphasis.
    pub is_default_role: bool,
}

/// The prefix of an `:external:` role, whose target is sought in inventories alone.
#[derive(Clone, Copy, Debug)]
pub struct External<Text = String> {
    /// The name after `+` and its span, if only that inventory is searched.
    pub inventory: Option<(Text, Span)>,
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

impl SphinxNames<'_> {
    /// Whether the document has text from elsewhere, with which it shares even its local names.
    pub fn brings_in_text(&self) -> bool {
        let has_docstrings =
            [&self.defined, &self.apparent].iter().any(|it| !it.autodoc_calls.is_empty());
        self.has_generated_text
            || self.has_unseen_prose
            || self.effects.contains(&Effect::Markup)
            || has_docstrings
    }
}

impl<'a> Declarations<'a> {
    /// Adds a name that is its own title, as all but labels are.
    pub fn define(&mut self, namespace: Namespace, name: &'a str, span: Span) {
        self.names.push(DefinedName { namespace, name, span, title: LabelTitle::Present });
    }

    pub fn extend(&mut self, other: Self) {
        self.names.extend(other.names);
        self.titles.extend(other.titles);
        self.toctree_lines.extend(other.toctree_lines);
        self.autosummary_folders.extend(other.autosummary_folders);
        self.objects.extend(other.objects);
        self.autodoc_calls.extend(other.autodoc_calls);
    }
}
