//! Reads one text and runs the rules that need its trees. What comes out outlives those trees.

use std::sync::Arc;

use crate::diagnostic::{Property, Severity};
use crate::docstring::Docstring;
use crate::doctree::Document;
use crate::names::{Include, ShownText, Summary};
use crate::project::SphinxProject;
use crate::settings::{Selection, Settings};
use crate::source::{SourceFile, SourceMap, Span};
use crate::syntax::SyntaxTree;

use super::builder::{DiagnosticBuilder, Prerequisite};
use super::cascade::CascadeContext;
use super::checker::Checker;
use super::dispatch;
use super::fix::{FixLocator, LayoutMap};
use super::linter::Linter;
use super::outside::IncludeSites;
use super::rules::{RULES, UNKNOWN_DIRECTIVE, UNKNOWN_ROLE, docstrings, messages, named_files};
use super::suppression::Suppressions;

/// A page or a docstring that has been checked by itself, with all that resolving it needs.
pub struct CheckedText {
    pub sources: SourceMap,
    pub docstring: Option<Docstring>,
    /// Set for a page of a project that was found, and for a docstring that such a page shows.
    pub summary: Option<Arc<Summary>>,
    /// The docstrings that it shows, each with the highest severity that is certain in it.
    pub shown: Vec<(CheckedText, Severity)>,
    pub includes: Arc<[Include]>,
    pub selection: Selection,
    /// The diagnostics of the parser and the transforms.
    pub messages: Vec<DiagnosticBuilder>,
    /// The diagnostics of the rules.
    pub diagnostics: Vec<DiagnosticBuilder>,
    /// The unknown directives whose content was checked because it looks like markup.
    pub guessed_content: Vec<Span>,
    /// The names of the directives and roles that may or may not exist.
    pub unknown_markup: Vec<Span>,
    pub cascade: CascadeContext,
    pub suppressions: Suppressions,
    pub layout: LayoutMap,
    pub include_sites: IncludeSites,
}

impl Linter<'_> {
    /// Checks `text`, which is the markup of `docstring` if there is one.
    pub(super) fn read_text(
        &self,
        text: &Arc<SourceFile>,
        docstring: Option<Docstring>,
        settings: &Settings,
    ) -> CheckedText {
        let reader = self.index.workspace.reader(text, settings).through(self.files);
        let project = reader.project.as_deref();
        let selection = match project {
            Some(project) if project.config.nitpick.is_on => Selection::nitpicky(settings, RULES),
            _ => Selection::new(settings, RULES),
        };
        let check = TreeCheck { linter: self, project, settings, selection: &selection };
        let is_page = project.is_some() && docstring.is_none();
        let index = is_page.then(|| self.index.project(text.path(), settings)).flatten();
        reader.read(text, |syntax, document| {
            if let Some(docstring) = docstring {
                return check.run_on_docstring(
                    docstring,
                    syntax,
                    document,
                    None,
                    &keep_for_any_page,
                );
            }
            let mut shown = Vec::new();
            let summary = index.map(|index| {
                index.summarize(syntax, document, &mut |text, syntax, tree| {
                    shown.extend(check.run_on_shown(text, syntax, tree, &document.roles));
                })
            });
            CheckedText { shown, ..check.run(syntax, document, summary, &|_| true) }
        })
    }
}

/// What the rules are run with on a page, and on the docstrings that it shows.
struct TreeCheck<'c> {
    linter: &'c Linter<'c>,
    project: Option<&'c SphinxProject>,
    settings: &'c Settings,
    selection: &'c Selection,
}

impl TreeCheck<'_> {
    /// Runs the rules on one text, and keeps the diagnostics for which `holds` is true.
    fn run<'a>(
        &self,
        syntax: &'a SyntaxTree<'a>,
        document: &Document<'a>,
        summary: Option<Summary>,
        holds: &dyn Fn(&mut DiagnosticBuilder) -> bool,
    ) -> CheckedText {
        let Self { linter, project, settings, selection } = *self;
        let workspace = &*linter.index.workspace;
        let checker = Checker::new(syntax, document, settings, workspace, selection);
        let (mut messages, mut diagnostics) =
            (messages::diagnostics(document, selection), dispatch::run(checker));
        messages.retain(|message| !message.rule.has(Property::IgnoresMessages));
        if let Some(project) = project {
            named_files::weigh_unreadable(&mut messages, document, project, workspace);
            if project.config.suppresses("docutils") {
                messages.iter_mut().for_each(|it| it.severity = it.severity.min(Severity::Warning));
            }
        }
        messages.retain_mut(holds);
        diagnostics.retain_mut(holds);
        let cascade = CascadeContext::new(&mut messages, &diagnostics, syntax);
        let fixes =
            diagnostics.iter().chain(&messages).filter_map(DiagnosticBuilder::unlocated_fix);
        let mut locator = FixLocator::new(syntax, fixes);
        diagnostics.iter_mut().chain(&mut messages).for_each(|it| it.locate_fix(&mut locator));
        let may_cascade = diagnostics.len() + messages.len() > 1;
        let needs_layout = summary.is_some()
            || may_cascade && diagnostics.iter().any(|it| !it.explains.is_empty());
        CheckedText {
            sources: syntax.sources.clone(),
            includes: Include::all_in(syntax, project, linter.files),
            suppressions: Suppressions::new(syntax, document.context.dialect, &settings.lint),
            layout: if needs_layout { LayoutMap::new(syntax.blocks) } else { LayoutMap::default() },
            include_sites: IncludeSites::new(syntax),
            guessed_content: document.apparent.guessed_content.clone(),
            unknown_markup: messages::unknown_markup(document),
            selection: selection.clone(),
            docstring: None,
            summary: summary.map(Arc::new),
            shown: Vec::new(),
            messages,
            diagnostics,
            cascade,
        }
    }

    /// Like [`Self::run`], for the markup of `docstring` or else for its own mistakes.
    fn run_on_docstring<'a>(
        &self,
        docstring: Docstring,
        syntax: &'a SyntaxTree<'a>,
        document: &Document<'a>,
        summary: Option<Summary>,
        holds: &dyn Fn(&mut DiagnosticBuilder) -> bool,
    ) -> CheckedText {
        if docstring.mistakes.is_empty() {
            return CheckedText {
                docstring: Some(docstring),
                ..self.run(syntax, document, summary, holds)
            };
        }
        let mut diagnostics = docstrings::diagnostics(&docstring, &syntax.sources);
        let fixes = diagnostics.iter().filter_map(DiagnosticBuilder::unlocated_fix);
        let mut locator = FixLocator::new(syntax, fixes);
        diagnostics.iter_mut().for_each(|it| it.locate_fix(&mut locator));
        let checked = self.run(syntax, document, None, &|_| false);
        let suppressions = checked.suppressions.without_diagnostics();
        CheckedText { docstring: Some(docstring), diagnostics, suppressions, ..checked }
    }

    /// Checks a docstring of a page that defines `roles`. `None` if nothing is left to report.
    fn run_on_shown<'a>(
        &self,
        text: ShownText,
        syntax: &'a SyntaxTree<'a>,
        document: &Document<'a>,
        roles: &[&str],
    ) -> Option<(CheckedText, Severity)> {
        let ShownText { docstring, summary, is_certain, may_be_rewritten } = text;
        let is_excluded = self.settings.matches(&self.settings.exclude, docstring.python.path());
        if is_excluded || !summary.document.status.may_be_built() {
            return None;
        }
        let holds = |diagnostic: &mut DiagnosticBuilder| match (diagnostic.rule, &diagnostic.needs)
        {
            (rule, Some(Prerequisite::Written(name))) if rule == UNKNOWN_ROLE => {
                !roles.contains(&&**name)
            }
            // Code that rewrites a docstring may turn other markup into reStructuredText.
            (rule, _) => {
                !rule.has(Property::NotInDocstrings)
                    && (!may_be_rewritten || rule == UNKNOWN_DIRECTIVE)
            }
        };
        let needs_project = !summary.references.is_empty() || !summary.toctree.is_empty();
        let summary = needs_project.then_some(summary);
        let checked = self.run_on_docstring(docstring, syntax, document, summary, &holds);
        let is_clean = checked.messages.is_empty() && checked.diagnostics.is_empty();
        let gravest =
            if is_certain && !may_be_rewritten { Severity::Error } else { Severity::Warning };
        (needs_project || !is_clean).then_some((checked, gravest))
    }
}

impl CheckedText {
    /// The page, or the markup of the docstring.
    pub fn file(&self) -> &Arc<SourceFile> {
        self.sources.own_file()
    }

    /// Whether it is in a Sphinx project whose build is certain not to make a page of it.
    pub fn is_unbuilt(&self) -> bool {
        self.summary.as_ref().is_some_and(|summary| !summary.document.status.may_be_built())
    }

    /// Whether the documents that include it may change what has been found so far.
    pub fn may_depend_on_includers(&self) -> bool {
        let mut all = self.messages.iter().chain(&self.diagnostics);
        self.is_unbuilt() || all.any(|diagnostic| diagnostic.rule.has(Property::Contextual))
    }
}

/// Whether a diagnostic holds whatever page shows the docstring. Lowers an unknown role to a
/// warning.
fn keep_for_any_page(diagnostic: &mut DiagnosticBuilder) -> bool {
    if diagnostic.rule == UNKNOWN_ROLE {
        // The page may define the role, so only a near miss is reported.
        diagnostic.severity = Severity::Warning;
        return diagnostic.fix.is_some();
    }
    !diagnostic.rule.has(Property::NotInDocstrings)
}
