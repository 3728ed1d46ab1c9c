//! What a rule reports, while positions are still spans.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Rule, Severity};
use crate::settings::{Selector, Settings};
use crate::source::{Location, Span};
use crate::syntax::SyntaxTree;

use super::repair::{Mender, Repair};

#[derive(Clone, Debug)]
pub struct Finding {
    pub rule: Rule,
    /// The name of the house rule, if one found it.
    pub house_name: Option<Arc<str>>,
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
    pub related: Option<(Span, String)>,
    /// Like `related`, for a place in another document.
    pub elsewhere: Option<(Location, String)>,
    pub repair: Option<Repair>,
    /// The stretch in which other findings are only echoes of this one.
    pub explains: Option<Span>,
}

impl Finding {
    pub fn new(rule: Rule, span: Span, message: impl Into<String>) -> Self {
        let (severity, message) = (rule.group().severity(), message.into());
        Self {
            rule,
            house_name: None,
            severity,
            span,
            message,
            help: None,
            related: None,
            elsewhere: None,
            repair: None,
            explains: None,
        }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn related(self, span: Span, label: impl Into<String>) -> Self {
        Self { related: Some((span, label.into())), ..self }
    }

    pub fn elsewhere(self, location: Location, label: impl Into<String>) -> Self {
        Self { elsewhere: Some((location, label.into())), ..self }
    }

    pub fn repair(self, repair: Repair) -> Self {
        Self { repair: Some(repair), ..self }
    }

    /// Makes it replace the findings that start within `span`, and take their severity if greater.
    pub fn explaining(self, span: Span) -> Self {
        Self { explains: Some(span), ..self }
    }

    /// The most specific name for its rule.
    pub fn selector(&self) -> Selector {
        self.house_name.clone().map_or(Selector::Rule(self.rule), Selector::House)
    }

    fn locate(
        self,
        syntax: &SyntaxTree<'_>,
        settings: &Settings,
        mender: &mut Mender<'_>,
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
            fix: self.repair.and_then(|repair| mender.fix(repair, self.span)),
        }
    }
}

/// Gives each finding its place in a file, and makes a fix of its repair.
pub(super) fn locate_all<'a>(
    findings: Vec<Finding>,
    syntax: &'a SyntaxTree<'a>,
    settings: &Settings,
) -> Vec<Diagnostic> {
    let mut mender =
        Mender::new(syntax, findings.iter().filter_map(|finding| finding.repair.as_ref()));
    findings.into_iter().map(|finding| finding.locate(syntax, settings, &mut mender)).collect()
}
