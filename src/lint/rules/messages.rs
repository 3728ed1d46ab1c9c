//! Makes diagnostics of the messages of the parser and the transforms.
//!
//! An unknown name is an error, unless something unseen may define it. Then only a near miss of a
//! known name is reported, as a warning.

use crate::diagnostic::{Group, MessageKind, Severity, SystemMessage};
use crate::dialect::{Certainty, Namespace};
use crate::doctree::Document;
use crate::lint::builder::{DiagnosticBuilder, Prerequisite};
use crate::settings::Selection;
use crate::source::{Span, name};

use super::message_rules::rule_of;
use super::misspellings::Speller;

/// A diagnostic for each message. Errors are kept even if their rule is off: they may still
/// explain, or be explained by, others.
pub fn diagnostics(document: &Document<'_>, selection: &Selection) -> Vec<DiagnosticBuilder> {
    let matters = |message: &SystemMessage<'_>| {
        let rule = rule_of(message.kind);
        (rule.group == Group::Markup || selection.contains(rule))
            && !document.is_in_prolog_or_epilog(message.span)
    };
    let mut speller = Speller::new(document);
    let mut weigh = |message, certainty| {
        let warning =
            || DiagnosticBuilder { severity: Severity::Warning, ..diagnostic(document, message) };
        match (certainty, message.kind) {
            (Certainty::Certain, kind) => Some(speller.advise(diagnostic(document, message), kind)),
            (Certainty::Unlikely, _) => None,
            // Sphinx may let it pass, but docutils does not.
            (_, MessageKind::MisplacedTransition(_)) => Some(warning()),
            (_, kind) => speller.near_miss(kind, warning),
        }
    };
    let mut diagnostics = Vec::new();
    for message in document.system_messages().map(|it| own_side(document, it)).filter(matters) {
        let diagnostic = weigh(message, certainty(document, message));
        diagnostics.extend(diagnostic.map(|it| with_prerequisites(it, message.kind)));
    }
    let uncertain = document.uncertain_messages.iter().copied().filter(matters);
    diagnostics.extend(uncertain.filter_map(|message| weigh(message, Certainty::Unknown)));
    diagnostics
}

/// Where the names of directives and roles are that something unseen may define.
pub fn unknown_markup(document: &Document<'_>) -> Vec<Span> {
    let unknown = document.uncertain_messages.iter().filter(|message| {
        matches!(message.kind, MessageKind::UnknownDirective(_) | MessageKind::UnknownRole(_))
    });
    unknown.map(|it| it.span).filter(|&span| !document.is_in_prolog_or_epilog(span)).collect()
}

/// How certain it is that a build gives the message too.
fn certainty<'a>(
    document: &Document<'a>,
    SystemMessage { kind, span }: SystemMessage<'a>,
) -> Certainty {
    use MessageKind::*;
    let apparent = &document.apparent;
    let is_apparent = match kind {
        UnknownTarget(name) | UnknownFootnote(name) | UnknownCitation(name) => {
            apparent.targets.contains(name)
        }
        UndefinedSubstitution(name) => {
            apparent.substitutions.contains(name::lowercase(document.context.arena, name))
        }
        AnonymousMismatch { .. } | TooFewFootnotes { .. } => apparent.has_unnamed_links,
        InvalidContent { .. } => apparent.foreign_elements.contains(&span.start),
        _ => false,
    };
    let (namespace, name) = match kind {
        _ if is_apparent => return Certainty::Unlikely,
        UnknownTarget(name) => (Namespace::Target, name),
        UnknownFootnote(name) | UnknownCitation(name) => (Namespace::Footnote, name),
        UndefinedSubstitution(name) => (Namespace::Substitution, name),
        _ => return Certainty::Certain,
    };
    document.completeness(namespace).certainty(name)
}

/// Notes which name a message misses, or keeps from being defined.
fn with_prerequisites(diagnostic: DiagnosticBuilder, kind: MessageKind<'_>) -> DiagnosticBuilder {
    use MessageKind::*;
    match kind {
        UnknownTarget(name)
        | AmbiguousTarget(name)
        | UnknownFootnote(name)
        | UnknownCitation(name)
        | UnknownRole(name)
        | UndefinedSubstitution(name) => diagnostic.needing(Prerequisite::new(name)),
        TooFewFootnotes { .. } => diagnostic.needing(Prerequisite::Automatic),
        AnonymousMismatch { .. } => diagnostic.needing(Prerequisite::Anonymous),
        SkippedTitleLevel { .. } => {
            diagnostic.needing(Prerequisite::Level).defining(Prerequisite::Level)
        }
        DuplicateTarget { name, .. } => diagnostic.defining(Prerequisite::new(name)),
        _ => diagnostic,
    }
}

/// A clash between the document and the epilog, restated at its place in the document.
fn own_side<'a>(document: &Document<'a>, message: SystemMessage<'a>) -> SystemMessage<'a> {
    match message.kind {
        _ if !document.is_in_prolog_or_epilog(message.span) => message,
        MessageKind::DuplicateSubstitution { name, first } => {
            MessageKind::DuplicateSubstitution { name, first: message.span }.at(first)
        }
        MessageKind::DuplicateTarget { name, first } => {
            MessageKind::DuplicateTarget { name, first: message.span }.at(first)
        }
        _ => message,
    }
}

fn diagnostic(
    document: &Document<'_>,
    SystemMessage { kind, span }: SystemMessage<'_>,
) -> DiagnosticBuilder {
    let diagnostic = DiagnosticBuilder {
        help: kind.help().map(str::to_owned),
        ..rule_of(kind).at(span, kind.to_string())
    };
    match kind.related() {
        Some((other, _)) if document.is_in_prolog_or_epilog(other) => {
            diagnostic.help("the other one comes from rst_prolog or rst_epilog in conf.py")
        }
        Some((other, label)) => diagnostic.related(other, label),
        None => diagnostic,
    }
}
