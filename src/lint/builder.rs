//! A diagnostic as a rule reports it, while its positions are still spans.

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Rule, Severity, SystemMessage};
use crate::settings::{Selector, Settings};
use crate::source::{Location, Passage, Span, chars};
use crate::syntax::SyntaxTree;

use super::fix::{FixBuilder, FixLocator};

/// A diagnostic before it is located in a file, with what tells which others cascade from it.
#[derive(Clone, Debug)]
pub struct DiagnosticBuilder {
    pub rule: &'static Rule,
    /// The name of the house rule, if one found it.
    pub house_name: Option<Arc<str>>,
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
    /// The other place that is involved, and a label for it.
    pub related: Option<(Span, String)>,
    /// Like `related`, for a place in another document.
    pub elsewhere: Option<(Location, String)>,
    pub fix: Option<FixBuilder>,
    /// The spans in which other diagnostics only cascade from this one.
    pub explains: Vec<Span>,
    /// A span whose definitions the mistake keeps from being read.
    pub hides: Option<Span>,
    /// What would be defined but for the mistake.
    pub defines: Vec<Prerequisite>,
    /// What it reports as missing. It cascades from a diagnostic that `defines` that.
    pub needs: Option<Prerequisite>,
}

/// What one diagnostic reports as missing, and the mistake of another keeps from being defined.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Prerequisite {
    /// The name of a target, a note, a substitution or a role, in lower case.
    Written(String),
    /// Any anonymous target.
    Anonymous,
    /// Any footnote that is numbered automatically.
    Automatic,
    /// The level of a title, on which those of the titles after it depend.
    Level,
}

impl Prerequisite {
    /// The prerequisite of a reference to that name.
    pub fn new(written: &str) -> Self {
        Self::Written(chars::words(written).collect::<Vec<_>>().join(" ").to_lowercase())
    }

    /// The prerequisite of a reference to the footnote or citation with that label.
    pub fn of_label(label: &str) -> Self {
        match label {
            "#" | "*" => Self::Automatic,
            _ => Self::new(label.trim_start_matches('#')),
        }
    }
}

impl Rule {
    /// Starts a diagnostic of this rule, with the severity of its group.
    // Most text has no mistake, so the compiler may set aside the code that reports one.
    #[cold]
    pub(super) fn at(&'static self, span: Span, message: impl Into<String>) -> DiagnosticBuilder {
        DiagnosticBuilder {
            rule: self,
            house_name: None,
            severity: self.group.severity(),
            span,
            message: message.into(),
            help: None,
            related: None,
            elsewhere: None,
            fix: None,
            explains: Vec::new(),
            hides: None,
            defines: Vec::new(),
            needs: None,
        }
    }

    /// Starts a diagnostic on a range of inline markup, which explains any other in that range.
    pub(super) fn on(
        &'static self,
        passage: Passage<'_>,
        range: Range<usize>,
        message: impl Into<String>,
    ) -> DiagnosticBuilder {
        let span = passage.span_at(range);
        self.at(span, message).explaining(span)
    }

    /// Starts a diagnostic in the words of a system message, for a check that adds to that message.
    /// It is a warning until it explains the message, whose severity it then takes.
    #[cold]
    pub(super) fn restating(&'static self, message: &SystemMessage<'_>) -> DiagnosticBuilder {
        let SystemMessage { kind, span } = *message;
        let help = kind.help().map(str::to_owned);
        DiagnosticBuilder { help, severity: Severity::Warning, ..self.at(span, kind.to_string()) }
    }
}

impl DiagnosticBuilder {
    /// Adds what to do about it.
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Adds the other place that is involved.
    pub fn related(self, span: Span, label: impl Into<String>) -> Self {
        Self { related: Some((span, label.into())), ..self }
    }

    /// Adds the other place that is involved, if that is in another document.
    pub fn elsewhere(self, location: Location, label: impl Into<String>) -> Self {
        Self { elsewhere: Some((location, label.into())), ..self }
    }

    /// Sets its fix, if there is one.
    pub fn fix(self, fix: impl Into<Option<FixBuilder>>) -> Self {
        Self { fix: fix.into(), ..self }
    }

    /// Makes it replace the diagnostics that start in `span`, and take their severity if greater.
    pub fn explaining(mut self, span: Span) -> Self {
        self.explains.push(span);
        self
    }

    /// Notes that the mistake keeps the definitions in `span` from being read.
    pub fn hiding(self, span: Span) -> Self {
        Self { hides: Some(span), ..self }
    }

    /// Notes that `name` would be defined but for the mistake.
    pub fn defining(mut self, name: Prerequisite) -> Self {
        self.defines.push(name);
        self
    }

    /// Notes that the mistake keeps a section title from being read.
    pub fn defining_title(self, title: &str) -> Self {
        self.defining(Prerequisite::new(title)).defining(Prerequisite::Level)
    }

    /// Notes that it reports `name` as missing.
    pub fn needing(self, name: Prerequisite) -> Self {
        Self { needs: Some(name), ..self }
    }

    /// The most specific selector of its rule.
    pub fn selector(&self) -> Selector {
        self.house_name.clone().map_or(Selector::Rule(self.rule), Selector::House)
    }

    fn locate(
        self,
        syntax: &SyntaxTree<'_>,
        settings: &Settings,
        locator: &mut FixLocator<'_>,
    ) -> Diagnostic {
        Diagnostic {
            rule: self.rule,
            severity: settings.lint.severity_of(&self.selector()).unwrap_or(self.severity),
            house_name: self.house_name,
            message: self.message,
            location: syntax.sources.locate(self.span),
            help: self.help,
            related: self
                .related
                .map(|(span, label)| (syntax.sources.locate(span), label))
                .or(self.elsewhere),
            fix: self.fix.and_then(|fix| locator.fix(fix, self.span)),
        }
    }
}

/// Gives each diagnostic and its fix their places in a file.
pub(super) fn locate_all<'a>(
    diagnostics: Vec<DiagnosticBuilder>,
    syntax: &'a SyntaxTree<'a>,
    settings: &Settings,
) -> Vec<Diagnostic> {
    let mut locator = FixLocator::new(
        syntax,
        diagnostics.iter().filter_map(|diagnostic| diagnostic.fix.as_ref()),
    );
    diagnostics
        .into_iter()
        .map(|diagnostic| diagnostic.locate(syntax, settings, &mut locator))
        .collect()
}
