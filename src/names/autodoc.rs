//! A document's `auto*` directives go in. What they describe, and all that the docstrings which
//! they show define and refer to, is added to the document's summary.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::dialect::{DocstringContext, Namespace, Reason, ReferenceContext, Referent};
use crate::docstring::{self, Docstring};
use crate::doctree::Document;
use crate::doctree::sphinx_names::{AutodocCall, AutodocRequest, LabelTitle, SphinxNames};
use crate::project::Reader;
use crate::python::autodoc::{
    Autodoc, Autosummary, Expansion, Likelihood, ObjectDescription, SectionReader, ShownDocstring,
};
use crate::python::domain::{PyObjectType, join};
use crate::python::module::{DocstringSource, Module};
use crate::python::search_path::Provenance;
use crate::source::{Location, Span, limits};
use crate::syntax::SyntaxTree;

use super::definition::{Definition, Origin};
use super::python_code::PythonCode;
use super::summary::{MissingImport, Summary, ToctreeEntry};

/// A stretch of markup in one of the project's own docstrings that a document shows.
pub struct ShownText {
    pub docstring: Docstring,
    pub summary: Summary,
    /// Whether nothing can keep it from being shown.
    pub is_certain: bool,
    /// Whether a hook or a decorator may change it first.
    pub may_be_rewritten: bool,
}

/// Is given each [`ShownText`] while its trees are at hand.
pub type DocstringVisitor<'v> =
    dyn for<'a> FnMut(ShownText, &'a SyntaxTree<'a>, &Document<'a>) + 'v;

/// The summary of a document, with what autodoc adds to it.
pub fn summarize<'a>(
    code: &PythonCode,
    syntax: &'a SyntaxTree<'a>,
    tree: &Document<'a>,
    visit: &mut DocstringVisitor<'_>,
) -> Summary {
    let mut summary = Summary::new(&code.project, syntax, tree);
    let SphinxNames { defined, apparent, .. } = &tree.sphinx;
    if defined.autodoc_calls.is_empty() && apparent.autodoc_calls.is_empty() {
        return summary;
    }
    code.with_importer_through(tree.context.files, |importer| {
        let autodoc = &Autodoc { importer, settings: &code.project.config.autodoc };
        let (definitions, shown, nested_calls) = Default::default();
        let summary = &mut summary;
        let mut expander =
            Expander { code, autodoc, visit, summary, definitions, shown, nested_calls };
        for (names, likelihood) in [(defined, Likelihood::Certain), (apparent, Likelihood::Likely)]
        {
            for call in &names.autodoc_calls {
                for (request, span) in &call.requests {
                    let site =
                        Site { span: *span, location: syntax.sources.locate(*span), likelihood };
                    expander.expand_with_nested(call, request, &site);
                }
            }
        }
        expander.summary.definitions.extend(expander.definitions);
    });
    summary
}

/// The name in a directive, to which all that it brings in is put down.
#[derive(Clone)]
struct Site {
    span: Span,
    location: Location,
    /// How sure it is that the build runs the directive.
    likelihood: Likelihood,
}

/// Adds to the summary of one document.
struct Expander<'e> {
    code: &'e PythonCode,
    autodoc: &'e Autodoc<'e>,
    visit: &'e mut DocstringVisitor<'e>,
    summary: &'e mut Summary,
    definitions: Vec<Definition>,
    /// Each docstring so far, with the name of its module. One that shows itself ends here.
    shown: FxHashSet<(String, DocstringSource, DocstringContext)>,
    /// The directives in those docstrings that are still to be expanded.
    nested_calls: Vec<AutodocCall>,
}

impl Expander<'_> {
    fn expand_with_nested(&mut self, call: &AutodocCall, request: &AutodocRequest, site: &Site) {
        let missing = self.expand(call, request, site).into_iter();
        let missing = missing.map(|(name, likelihood)| MissingImport {
            name,
            span: site.span,
            is_certain: likelihood == Likelihood::Certain,
        });
        self.summary
            .missing_imports
            .extend(missing.filter(|_| site.likelihood == Likelihood::Certain));
        let site = Site { likelihood: Likelihood::Likely, ..site.clone() };
        while let Some(call) = self.nested_calls.pop() {
            call.requests.iter().for_each(|(request, _)| _ = self.expand(&call, request, &site));
        }
    }

    /// Returns the names that cannot be imported.
    fn expand(
        &mut self,
        call: &AutodocCall,
        request: &AutodocRequest,
        site: &Site,
    ) -> Vec<(String, Likelihood)> {
        let (autodoc, scope) = (self.autodoc, &call.context.references.python);
        let (Expansion { descriptions, missing }, origin, context) = match request {
            AutodocRequest::Object(target) => (
                autodoc.expand(target, &call.options, scope),
                Origin::Explicit,
                call.context.clone(),
            ),
            // The page for an entry may be among the documents too, so it is no duplicate.
            AutodocRequest::Entry(name) => {
                let PythonCode { project, workspace, .. } = self.code;
                let settings = &project.config.autosummary;
                let autosummary = Autosummary { autodoc, settings, files: &workspace.files };
                let context = DocstringContext {
                    references: ReferenceContext::default(),
                    default_domain: project.dialect.primary_domain().to_owned(),
                    default_role: project.config.sphinx.default_role.clone().unwrap_or_default(),
                };
                (autosummary.expand(name, &call.options, scope), Origin::Apparent, context)
            }
        };
        for description in descriptions {
            let likelihood = description.likelihood.min(site.likelihood);
            let description = ObjectDescription { likelihood, ..description };
            self.describe(&description, origin, site);
            self.show_docstrings(&description, &context, site);
        }
        for (name, _) in missing.iter().filter(|(_, absence)| *absence < Likelihood::Certain) {
            self.define(name, None, Origin::Apparent, site);
            self.summary.open_objects.push((name.clone(), Reason::UnreadSource));
        }
        missing
    }

    fn describe(&mut self, description: &ObjectDescription, origin: Origin, site: &Site) {
        if !description.is_indexed {
            return;
        }
        let ObjectDescription { name, object_type, .. } = description;
        let is_certain = description.likelihood == Likelihood::Certain;
        self.define(name, *object_type, if is_certain { origin } else { Origin::Apparent }, site);
        if let Some(alias) = &description.canonical_name {
            self.define(alias, *object_type, Origin::Apparent, site);
        }
        let reason = description.unseen_members.map(|likelihood| match likelihood {
            Likelihood::Possible => Reason::DynamicCode,
            _ => Reason::UnreadSource,
        });
        if reason == Some(Reason::UnreadSource) && *object_type == Some(PyObjectType::Module) {
            self.summary.unread_names.insert(Namespace::Python);
        }
        self.summary.open_objects.extend(reason.map(|reason| (name.clone(), reason)));
    }

    fn define(
        &mut self,
        name: &str,
        object_type: Option<PyObjectType>,
        origin: Origin,
        site: &Site,
    ) {
        self.definitions.push(Definition {
            name: Namespace::Python.name(name),
            text: name.to_owned(),
            origin,
            title: LabelTitle::Present,
            object_type,
            document: Arc::clone(&self.summary.document),
            span: site.span,
            location: site.location.clone(),
        });
    }

    fn show_docstrings(
        &mut self,
        description: &ObjectDescription,
        outer: &DocstringContext,
        site: &Site,
    ) {
        let mut context = outer.clone();
        context.references.python.clone_from(&description.scope);
        let is_module = description.object_type == Some(PyObjectType::Module);
        for docstring in &description.docstrings {
            match docstring {
                ShownDocstring::Written(module, docstring) => {
                    self.show(module, docstring, description, &context, site);
                }
                ShownDocstring::NotAtHand
                    if is_module || description.likelihood == Likelihood::Certain =>
                {
                    self.summary.unread_names.extend(Namespace::SHARED);
                }
                _ if is_module => self.summary.has_generated_text = true,
                _ => self.summary.has_unseen_prose = true,
            }
        }
    }

    fn show(
        &mut self,
        module: &Module,
        docstring: &DocstringSource,
        description: &ObjectDescription,
        context: &DocstringContext,
        site: &Site,
    ) {
        if self.shown.len() >= limits::SHOWN_DOCSTRINGS {
            self.summary.has_generated_text = true;
            return;
        }
        if !self.shown.insert((module.name.clone(), docstring.clone(), context.clone())) {
            return;
        }
        // Paths in a docstring start from the page that shows it.
        let (path, sections) = (&self.summary.document.path, &self.autodoc.settings.sections);
        let parts = docstring::DocstringParts::new(&module.file, docstring, None, path, sections);
        if sections.reader != SectionReader::None {
            for member in &parts.listed_members {
                self.define(&join(&[&description.name, member]), None, Origin::Apparent, site);
            }
        }
        let PythonCode { project, workspace, .. } = self.code;
        let mut context = Arc::new(context.clone());
        let ObjectDescription { likelihood, may_be_rewritten, .. } = *description;
        for docstring in parts.markup {
            let reader = Reader::within(project, &workspace.files).for_docstring(&context);
            let after = reader.read(&Arc::clone(&docstring.markup), |syntax, tree| {
                let names = [&tree.sphinx.defined, &tree.sphinx.apparent];
                let summary = Summary::of_part(&self.summary.document, project, syntax, tree);
                if docstring.mistakes.is_empty() {
                    let calls = names.iter().flat_map(|it| &it.autodoc_calls);
                    self.nested_calls.extend(calls.cloned());
                    self.adopt(&summary, site);
                }
                if module.provenance == Provenance::Repository && likelihood > Likelihood::Possible
                {
                    let is_certain = likelihood == Likelihood::Certain;
                    let text = ShownText { docstring, summary, is_certain, may_be_rewritten };
                    (self.visit)(text, syntax, tree);
                }
                Arc::clone(&tree.sphinx.final_context)
            });
            if *after != context.references {
                Arc::make_mut(&mut context).references.clone_from(&after);
            }
        }
    }

    /// Takes over what a docstring defines and lists. It settles references, and no more.
    fn adopt(&mut self, part: &Summary, site: &Site) {
        self.definitions.extend(part.definitions.all().iter().map(|definition| Definition {
            span: site.span,
            location: site.location.clone(),
            ..definition.clone()
        }));
        let page = &mut *self.summary;
        let entries = part.toctree.iter().chain(&part.apparent_toctree).cloned();
        page.apparent_toctree
            .extend(entries.map(|entry| ToctreeEntry { span: site.span, ..entry }));
        let cited = part.all_references().filter(|it| it.referent == Referent::Citation);
        page.cited_in_docstrings.extend(cited.map(|reference| reference.target.clone()));
        page.autosummary_prefixes.extend_from_slice(&part.autosummary_prefixes);
        page.has_generated_text |= part.has_generated_text || !part.missing.is_empty();
        page.has_unseen_prose |= part.has_unseen_prose || !part.included.is_empty();
        page.generated_names.extend(&part.generated_names);
        page.effects.extend_from_slice(&part.effects);
    }
}
