//! Reads one text and runs the rules that need its trees. What comes out outlives those trees.

use std::sync::Arc;

use crate::diagnostic::{Property, Severity};
use crate::docstring::Docstring;
use crate::names::{Include, Summary};
use crate::settings::{Selection, Settings};
use crate::source::{SourceFile, SourceMap, Span};

use super::builder::DiagnosticBuilder;
use super::cascade::CascadeContext;
use super::checker::Checker;
use super::dispatch;
use super::fix::{FixLocator, LayoutMap};
use super::linter::Linter;
use super::outside::IncludeSites;
use super::rules::{RULES, UNKNOWN_ROLE, messages, named_files};
use super::suppression::Suppressions;

/// A page or a docstring that has been checked by itself, with all that resolving it needs.
pub struct CheckedText {
    pub sources: SourceMap,
    pub docstring: Option<Docstring>,
    /// `None` unless it is a page of a project that was found.
    pub summary: Option<Arc<Summary>>,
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
        let (workspace, selection) = (&*self.index.workspace, Selection::new(settings, RULES));
        let reader = workspace.reader(text, settings).through(self.files);
        let project = reader.project.as_deref();
        reader.read(text, |syntax, document| {
            let checker = Checker::new(syntax, document, settings, workspace, &selection);
            let (mut messages, mut diagnostics) =
                (messages::diagnostics(document, &selection), dispatch::run(checker));
            messages.retain(|message| !message.rule.has(Property::IgnoresMessages));
            if let Some(project) = project {
                named_files::weigh_unreadable(&mut messages, document, project, workspace);
                if project.config.suppresses("docutils") {
                    messages
                        .iter_mut()
                        .for_each(|it| it.severity = it.severity.min(Severity::Warning));
                }
            }
            if docstring.is_some() {
                messages.retain_mut(holds_in_docstring);
                diagnostics.retain_mut(holds_in_docstring);
            }
            let cascade = CascadeContext::new(&mut messages, &diagnostics, syntax);
            let fixes =
                diagnostics.iter().chain(&messages).filter_map(DiagnosticBuilder::unlocated_fix);
            let mut locator = FixLocator::new(syntax, fixes);
            diagnostics.iter_mut().chain(&mut messages).for_each(|it| it.locate_fix(&mut locator));
            let summary = project.filter(|it| it.config.layout.is_some() && docstring.is_none());
            let summary = summary.map(|it| Arc::new(Summary::new(it, syntax, document)));
            let needs_layout =
                summary.is_some() || diagnostics.iter().any(|it| !it.explains.is_empty());
            CheckedText {
                sources: syntax.sources.clone(),
                includes: Include::all_in(syntax, project, self.files),
                suppressions: Suppressions::new(syntax, &settings.lint),
                layout: if needs_layout {
                    LayoutMap::new(syntax.blocks)
                } else {
                    LayoutMap::default()
                },
                include_sites: IncludeSites::new(syntax),
                guessed_content: document.apparent.guessed_content.clone(),
                unknown_markup: messages::unknown_markup(document),
                selection: selection.clone(),
                docstring,
                summary,
                messages,
                diagnostics,
                cascade,
            }
        })
    }
}

impl CheckedText {
    /// The page, or the markup of the docstring.
    pub fn file(&self) -> &Arc<SourceFile> {
        self.sources.own_file()
    }

    /// Whether it is read by the rules of a project that makes no page of it.
    pub fn is_unbuilt(&self) -> bool {
        self.summary.as_ref().is_some_and(|summary| !summary.document.status.may_be_built())
    }

    /// Whether the documents that include it may change what has been found so far.
    pub fn may_depend_on_includers(&self) -> bool {
        let mut all = self.messages.iter().chain(&self.diagnostics);
        self.is_unbuilt() || all.any(|diagnostic| diagnostic.rule.has(Property::Contextual))
    }
}

/// Whether a diagnostic holds whatever page shows the docstring. It may get a lower severity.
fn holds_in_docstring(diagnostic: &mut DiagnosticBuilder) -> bool {
    if diagnostic.rule == UNKNOWN_ROLE {
        // The page may define the role, so only a near miss is reported.
        diagnostic.severity = Severity::Warning;
        return diagnostic.fix.is_some();
    }
    !diagnostic.rule.has(Property::NotInDocstrings)
}
