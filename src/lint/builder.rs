//! A diagnostic as a rule reports it, while its positions are still spans.

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Fix, Group, Rule, Safety, Severity, SystemMessage};
use crate::dialect::Certainty;
use crate::settings::{LintSettings, Selector, Settings};
use crate::source::{Location, Passage, Span, chars};

use super::fix::{FixBuilder, FixLocator};

/// A diagnostic before it is located in a file, with what tells which others cascade from it.
#[derive(Clone, Debug)]
pub struct DiagnosticBuilder {
    pub rule: &'static Rule,
    /// The name of the house rule, if one found it.
    pub house_name: Option<Arc<str>>,
    pub severity: Severity,
    pub visibility: Visibility,
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
    /// The other place that is involved, and a label for it.
    pub related: Option<(Span, String)>,
    /// Like `related`, for a place in another document.
    pub elsewhere: Option<(Location, String)>,
    pub fix: Option<PendingFix>,
    /// The spans in which other diagnostics only cascade from this one.
    pub explains: Vec<Span>,
    /// A span whose definitions the mistake keeps from being read.
    pub hides: Option<Span>,
    /// What would be defined but for the mistake.
    pub defines: Vec<Prerequisite>,
    /// What it reports as missing. It cascades from a diagnostic that `defines` that.
    pub needs: Option<Prerequisite>,
}

/// When a diagnostic is shown, unless it turns out to be the cause of a graver one.
///
/// One that is not shown still counts as the use of a suppression comment, so narrowing a rule
/// never makes such a comment fail a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    Always,
    /// The page reads as it was meant, so only if `style` or the rule itself is selected by name.
    WithStyle,
    /// By itself it is no mistake.
    Never,
}

/// The fix of a [`DiagnosticBuilder`]. It is located as early as it can be, while the tree is
/// there.
#[derive(Clone, Debug)]
pub enum PendingFix {
    Unlocated(FixBuilder),
    Located(Fix),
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
            visibility: Visibility::Always,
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
        Self { fix: fix.into().map(PendingFix::Unlocated), ..self }
    }

    /// Offers `text` in the place of what it points at, as a guess.
    pub fn suggest(self, text: &str) -> Self {
        let fix = FixBuilder::writing(Safety::Unsafe, text).replace(self.span, text);
        self.help(format!("did you mean \"{text}\"?")).fix(fix)
    }

    /// Makes a diagnostic about a missing name as grave as that is certain. A near miss of a known
    /// name counts for one step more.
    pub fn weigh(self, certainty: Certainty, is_near_miss: bool) -> Option<Self> {
        match (certainty, is_near_miss) {
            (Certainty::Certain, _) | (Certainty::Likely, true) => Some(self),
            (Certainty::Likely, false) | (Certainty::Unknown, true) => {
                Some(Self { severity: Severity::Warning, ..self })
            }
            (Certainty::Unknown, false) | (Certainty::Unlikely, _) => None,
        }
    }

    /// Makes it a matter of style, if the page reads as it was meant all the same.
    pub fn style_if(self, is_harmless: bool) -> Self {
        if is_harmless { self.lowered(Visibility::WithStyle) } else { self }
    }

    /// Keeps it from being shown, if the text is likely right as it stands.
    pub fn hidden_if(self, is_right: bool) -> Self {
        if is_right { self.lowered(Visibility::Never) } else { self }
    }

    fn lowered(self, visibility: Visibility) -> Self {
        Self { visibility, severity: Severity::Info, ..self }
    }

    /// Whether it is shown under these settings, once its consequences have been traced.
    pub(super) fn is_shown(&self, settings: &LintSettings) -> bool {
        let is_named = || {
            let mut selected = settings.select.iter().chain(&settings.extend_select);
            selected.any(|selector| *selector == self.selector())
        };
        match self.visibility {
            _ if self.severity > Severity::Info => true,
            Visibility::Always => true,
            Visibility::WithStyle => settings.selects(&Selector::Group(Group::Style)) || is_named(),
            Visibility::Never => false,
        }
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

    /// Its fix, if that is still in terms of spans.
    pub(super) fn unlocated_fix(&self) -> Option<&FixBuilder> {
        if let Some(PendingFix::Unlocated(fix)) = &self.fix { Some(fix) } else { None }
    }

    /// Turns its fix into edits of a file, or drops it if that cannot be done.
    pub(super) fn locate_fix(&mut self, locator: &mut FixLocator<'_>) {
        self.fix = match self.fix.take() {
            Some(PendingFix::Unlocated(fix)) => {
                locator.fix(fix, self.span).map(PendingFix::Located)
            }
            other => other,
        };
    }

    /// The finished diagnostic, with each span placed by `locate`.
    pub(super) fn locate(
        self,
        locate: impl Fn(Span) -> Location,
        settings: &Settings,
    ) -> Diagnostic {
        debug_assert!(self.unlocated_fix().is_none());
        Diagnostic {
            rule: self.rule,
            severity: settings.lint.severity_of(&self.selector()).unwrap_or(self.severity),
            house_name: self.house_name,
            message: self.message,
            location: locate(self.span),
            help: self.help,
            related: self.related.map(|(span, label)| (locate(span), label)).or(self.elsewhere),
            fix: if let Some(PendingFix::Located(fix)) = self.fix { Some(fix) } else { None },
        }
    }
}
