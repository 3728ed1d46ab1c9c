//! What one document defines, refers to and lists, kept after its trees are gone.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

use crate::diagnostic::MessageKind;
use crate::dialect::{Action, Namespace, Reason, Referent};
use crate::doctree::Document;
use crate::doctree::sphinx_names::{
    CrossReference, Declarations, DefinedName, External, LabelTitle, ObjectLookup,
};
use crate::project::SphinxProject;
use crate::python::extension::Effect;
use crate::source::{Location, Span, absolute_path, name};
use crate::syntax::{self, Directive, SyntaxTree};

use super::definition::{Definition, DefinitionList, DocumentId, Origin};

/// All that the rest of a Sphinx project needs of one document, and that the document needs of it.
pub struct Summary {
    pub document: Arc<DocumentId>,
    pub definitions: DefinitionList,
    /// The references that a build resolves.
    pub references: Vec<Reference>,
    /// The references in the content of unknown directives, in the prolog and in the epilog.
    pub apparent_references: Vec<Reference>,
    /// The references in substitution definitions that are not used.
    pub dormant_references: Vec<Reference>,
    pub toctree: Vec<ToctreeEntry>,
    /// The entries of the toctrees in the content of unknown directives.
    pub apparent_toctree: Vec<ToctreeEntry>,
    /// What the names of the pages that its `autosummary` directives generate start with.
    pub autosummary_prefixes: Vec<String>,
    /// The absolute paths of the files that were read as part of it.
    pub included: Vec<PathBuf>,
    /// The absolute paths of the files that it includes, but that cannot be read.
    pub missing: Vec<PathBuf>,
    /// Where a diagnostic about the whole document goes: its first title, or else its start.
    pub head: Span,
    /// Whether it certainly has nothing that a toctree could show: no title, toctree or object.
    pub is_untitled: bool,
    /// How many inline literals it has.
    pub literal_count: usize,
    /// The text in single backticks that no role applies to, each with its span.
    pub title_references: Vec<(String, Span)>,
    /// Whether it has the field `:orphan:`.
    pub is_orphan: bool,
    /// Whether a directive brings in text that cannot be seen.
    pub has_generated_text: bool,
    /// What else it may add, by the project's own directives or once a hook has filled it in.
    pub effects: Vec<Effect>,
    /// Whether a directive brings in text that cannot be seen, but seldom defines a name.
    pub has_unseen_prose: bool,
    /// The namespaces in which text that cannot be seen may well define names.
    pub generated_names: BTreeSet<Namespace>,
    /// The namespaces to which Python code that is not at hand may add.
    pub unread_names: BTreeSet<Namespace>,
    /// The citations that the docstrings which it shows refer to.
    pub cited_in_docstrings: Vec<String>,
    /// Whether it is that of a docstring, which is only a part of its document.
    pub is_docstring: bool,
    /// The Python objects of which it may describe members that the source does not show.
    pub open_objects: Vec<(String, Reason)>,
    pub missing_imports: Vec<MissingImport>,
}

/// An object that an `auto*` directive asks for, and that is not in the code.
pub struct MissingImport {
    /// In full.
    pub name: String,
    pub span: Span,
    /// It is not certain of a module, which the build may generate or compile.
    pub is_certain: bool,
}

/// The use of a role such as `:ref:`, or of a citation.
pub struct Reference {
    pub referent: Referent,
    pub target: String,
    /// Whether it is written `title <target>`.
    pub has_title: bool,
    pub external: Option<External>,
    /// Of the target alone.
    pub span: Span,
    /// Set for `:any:` and for the roles of objects.
    pub lookup: Option<ObjectLookup>,
}

/// An entry of a toctree that names a document, or is a pattern for names.
#[derive(Clone)]
pub struct ToctreeEntry {
    pub written: String,
    /// The name or the pattern, starting from the source folder.
    pub name: String,
    pub is_glob: bool,
    pub is_hidden: bool,
    pub span: Span,
}

impl Summary {
    /// The summary of a document's own text.
    pub fn new<'a>(
        project: &SphinxProject,
        syntax: &'a SyntaxTree<'a>,
        tree: &Document<'a>,
    ) -> Self {
        let document = DocumentId::new(syntax.sources.own_file().path(), project);
        Self::of_part(&Arc::new(document), project, syntax, tree)
    }

    /// The summary of any text that is part of `document`.
    pub(super) fn of_part<'a>(
        document: &Arc<DocumentId>,
        project: &SphinxProject,
        syntax: &'a SyntaxTree<'a>,
        tree: &Document<'a>,
    ) -> Self {
        let (config, sources, names) = (&project.config, &syntax.sources, &tree.sphinx);
        let summarizer = Summarizer { project, tree, document };
        let mut definitions = summarizer.definitions(&names.defined);
        let apparent = summarizer.definitions(&names.apparent).into_iter();
        definitions.extend(apparent.map(|found| Definition { origin: Origin::Apparent, ..found }));
        syntax::walk_directives(syntax.blocks, |directive| {
            definitions.extend(summarizer.role(directive));
        });
        let is_docstring = tree.context.dialect.docstring.is_some();
        if is_docstring {
            // A hook may rename what a docstring defines, as numpydoc does with citations.
            definitions.iter_mut().for_each(|definition| definition.origin = Origin::Apparent);
        }
        let missing = tree.system_messages().filter_map(|message| match message.kind {
            MessageKind::UnreadableFile { path, .. } => Some(path),
            _ => None,
        });
        let own = &sources.files()[0];
        let filled_in = project.placeholders(own).into_iter().flat_map(|it| it.effects(own.text()));
        let folders = [&names.defined, &names.apparent].map(|it| &it.autosummary_folders);
        let prefix = |folder| document.resolve(&format!("{folder}/*")).replace('*', "");
        let mut titles = names.defined.titles.iter().map(|title| title.span);
        let is_own = |span: &Span| Arc::ptr_eq(sources.file_of(*span), sources.own_file());
        let mut references = owned(&names.references);
        if let Some(own) = config.conf.text("intersphinx_resolve_self") {
            references.iter_mut().for_each(|reference| reference.drop_inventory(&own));
        }
        let is_bare = |it: &Declarations<'_>| {
            it.titles.is_empty() && it.toctree_lines.is_empty() && it.objects.is_empty()
        };
        let is_untitled = is_bare(&names.defined)
            && is_bare(&names.apparent)
            && !names.brings_in_text()
            && tree.apparent.foreign_elements.is_empty()
            && tree.messages.is_empty();
        let title_references =
            tree.title_references.iter().filter(|it| !tree.is_in_prolog_or_epilog(it.1));
        Self {
            is_untitled,
            literal_count: tree.literal_count,
            title_references: title_references
                .map(|&(text, span)| (text.to_owned(), span))
                .collect(),
            definitions: DefinitionList::new(definitions),
            references,
            apparent_references: owned(&names.apparent_references),
            dormant_references: owned(names.dormant_references.values().flatten()),
            toctree: summarizer.toctree(&names.defined),
            apparent_toctree: summarizer.toctree(&names.apparent),
            autosummary_prefixes: folders.into_iter().flatten().map(prefix).collect(),
            included: sources.files()[1..].iter().map(|file| absolute_path(file.path())).collect(),
            missing: missing.map(|path| config.sources.resolve(path, &document.path)).collect(),
            head: titles.find(is_own).unwrap_or_default(),
            is_orphan: names.is_orphan || is_docstring,
            has_generated_text: names.has_generated_text,
            effects: names.effects.iter().copied().cloned().chain(filled_in).collect(),
            has_unseen_prose: names.has_unseen_prose,
            generated_names: names.generated_names.clone(),
            unread_names: Default::default(),
            cited_in_docstrings: Vec::new(),
            is_docstring,
            open_objects: Vec::new(),
            missing_imports: Vec::new(),
            document: Arc::clone(document),
        }
    }

    /// Every reference, whether or not a build resolves it.
    pub fn all_references(&self) -> impl Iterator<Item = &Reference> {
        self.references.iter().chain(&self.dormant_references).chain(&self.apparent_references)
    }
}

impl Reference {
    /// Makes an ordinary reference of one that names the inventory `own`.
    fn drop_inventory(&mut self, own: &str) {
        self.external.take_if(|it| it.inventory.as_ref().is_some_and(|(name, _)| name == own));
        if let Some((name, target)) = self.target.split_once(':')
            && name.eq_ignore_ascii_case(own)
        {
            self.span.start = self.span.end.min(self.span.start + name.len() as u32 + 1);
            self.target = target.to_owned();
        }
    }
}

/// Makes the owned parts of one document's summary.
struct Summarizer<'s, 'a> {
    project: &'s SphinxProject,
    tree: &'s Document<'a>,
    document: &'s Arc<DocumentId>,
}

impl Summarizer<'_, '_> {
    fn definitions(&self, declared: &Declarations<'_>) -> Vec<Definition> {
        let names = declared.names.iter().map(|&DefinedName { namespace, name, span, title }| {
            let span = if namespace == Namespace::Label { self.name_in(span) } else { span };
            Definition { title, ..self.definition(namespace, name, span) }
        });
        let objects = declared.objects.iter().map(|it| Definition {
            object_type: it.object_type,
            ..self.definition(it.namespace, &it.name, it.span)
        });
        names.chain(objects).chain(self.section_labels(declared)).collect()
    }

    /// The labels that `autosectionlabel` makes of titles.
    fn section_labels(&self, declared: &Declarations<'_>) -> Vec<Definition> {
        let settings = &self.project.config.section_labels;
        if !settings.are_enabled {
            return Vec::new();
        }
        let (arena, prefix) = (self.tree.context.arena, format!("{}:", self.document.name));
        let (prefixes, origin) = match settings.are_prefixed {
            Some(true) => (&[&*prefix][..], Origin::Title),
            Some(false) => (&[""][..], Origin::Title),
            None => (&["", &*prefix][..], Origin::Apparent),
        };
        let mut labels = Vec::new();
        for title in declared.titles.iter().filter(|title| title.depth <= settings.max_depth) {
            // The label is made of the title as it is written, markup and all.
            let Location { file, range } = self.tree.sources.locate(title.span);
            for prefix in prefixes {
                let written = [prefix, &file.text()[range.clone()]].concat();
                let label =
                    self.definition(Namespace::Label, name::normalize(arena, &written), title.span);
                labels.push(Definition { origin, ..label });
            }
        }
        labels
    }

    /// The role that `.. role:: name(base)` defines.
    fn role(&self, directive: &Directive<'_>) -> Option<Definition> {
        directive.call().filter(|call| call.signature.action == Action::Role)?;
        let line = directive.block.first()?;
        Some(self.definition(Namespace::Role, line.text.split('(').next()?.trim(), line.span()))
    }

    /// The name alone, in the span of a target such as `.. _name:`.
    fn name_in(&self, target: Span) -> Span {
        let Location { file, range } = self.tree.sources.locate(target);
        let written = &file.text()[range];
        let marks = [(".. _`", "`:"), (".. _", ":"), ("_`", "`")];
        let name = marks.iter().find_map(|(open, close)| {
            let (name, _) = written.strip_prefix(open)?.rsplit_once(close)?;
            let start = target.start + open.len() as u32;
            Some(Span::new(start, target.end.min(start + name.len() as u32)))
        });
        name.unwrap_or(target)
    }

    fn definition(&self, namespace: Namespace, text: &str, span: Span) -> Definition {
        Definition {
            name: namespace.name(text),
            text: text.to_owned(),
            origin: Origin::Explicit,
            title: LabelTitle::Present,
            object_type: None,
            document: Arc::clone(self.document),
            span,
            location: self.tree.sources.locate(span),
        }
    }

    fn toctree(&self, declared: &Declarations<'_>) -> Vec<ToctreeEntry> {
        let (sources, lines) = (&self.project.config.sources, declared.toctree_lines.iter());
        let lines = lines.filter(|line| line.target != "self" && !line.target.contains("://"));
        let entries = lines.map(|line| {
            let split = sources.split_suffix(line.target).filter(|_| !line.is_glob);
            let name = self.document.resolve(split.map_or(line.target, |(stem, _)| stem));
            ToctreeEntry {
                written: line.target.into(),
                name,
                is_glob: line.is_glob,
                is_hidden: line.is_hidden,
                span: line.span,
            }
        });
        entries.collect()
    }
}

fn owned<'r>(all: impl IntoIterator<Item = &'r CrossReference<'r>>) -> Vec<Reference> {
    let copy = |reference: &CrossReference<'_>| {
        let CrossReference { referent, target, span, has_title, external, lookup } =
            reference.clone();
        let external = external.map(|it| External {
            inventory: it.inventory.map(|(name, span)| (name.to_owned(), span)),
        });
        Reference { referent, target: target.to_owned(), has_title, external, span, lookup }
    };
    all.into_iter().map(copy).collect()
}

/// Where the summary of the document of that name is, among some that are sorted by name.
pub(super) fn position_of(name: &str, sorted: &[Arc<Summary>]) -> Option<usize> {
    sorted.binary_search_by(|it| (*it.document.name).cmp(name)).ok()
}
