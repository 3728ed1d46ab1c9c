//! Makes diagnostics of the messages of the parser and the transforms.
//!
//! An unknown name is an error, unless something unseen may define it. Then only a near miss of a
//! known name is reported, as a warning.

use crate::diagnostic::{Group, MessageKind, Severity, SystemMessage};
use crate::dialect::Unseen;
use crate::doctree::Document;
use crate::lint::builder::DiagnosticBuilder;
use crate::settings::Selection;
use crate::source::name;

use super::message_rules::rule_of;
use super::misspellings::Speller;

/// Whether a message holds, given what cannot be seen.
enum Verdict {
    Certain,
    Doubtful,
    Excused,
}

/// Errors are kept even if their rule is off: they may still explain, or be explained by, others.
pub fn diagnostics(document: &Document<'_>, selection: &Selection) -> Vec<DiagnosticBuilder> {
    let matters = |(fault, _): &(SystemMessage<'_>, Verdict)| {
        let rule = rule_of(fault.kind);
        (rule.group == Group::Markup || selection.contains(rule))
            && !document.is_in_prolog_or_epilog(fault.span)
    };
    let messages = document.system_messages().map(|message| own_side(document, message));
    let messages = messages.map(|fault| (fault, verdict(document, fault)));
    let doubts = document.doubts.iter().map(|&fault| (fault, Verdict::Doubtful));
    let mut speller = Speller::new(document);
    let diagnostics = messages.chain(doubts).filter(matters).filter_map(|(fault, verdict)| {
        let warning =
            || DiagnosticBuilder { severity: Severity::Warning, ..diagnostic(document, fault) };
        match (verdict, fault.kind) {
            (Verdict::Certain, kind) => Some(speller.advise(diagnostic(document, fault), kind)),
            // Sphinx may let it pass, but docutils does not.
            (Verdict::Doubtful, MessageKind::MisplacedTransition(_)) => Some(warning()),
            (Verdict::Doubtful, kind) => speller.near_miss(kind, warning),
            (Verdict::Excused, _) => None,
        }
    });
    diagnostics.collect()
}

fn verdict<'a>(
    document: &Document<'a>,
    SystemMessage { kind, span }: SystemMessage<'a>,
) -> Verdict {
    let (apparent, sphinx) = (&document.apparent, document.context.dialect.as_sphinx());
    let has_unseen_text = document.sphinx.has_generated_text
        || sphinx.is_some_and(|sphinx| sphinx.config.has_computed_markup());
    let (is_apparent, may_be_unseen) = match kind {
        MessageKind::UnknownTarget(name)
        | MessageKind::UnknownFootnote(name)
        | MessageKind::UnknownCitation(name) => (apparent.targets.contains(name), has_unseen_text),
        MessageKind::UndefinedSubstitution(name) => (
            apparent.substitutions.contains(name::lowercase(document.context.arena, name)),
            has_unseen_text || sphinx.is_some_and(|sphinx| sphinx.adds(Unseen::Substitutions)),
        ),
        MessageKind::AnonymousMismatch { .. } | MessageKind::TooFewFootnotes { .. } => {
            (apparent.has_unnamed_links, false)
        }
        MessageKind::InvalidContent { .. } => {
            (apparent.foreign_elements.contains(&span.start), false)
        }
        _ => (false, false),
    };
    match (is_apparent, may_be_unseen) {
        (true, _) => Verdict::Excused,
        (false, true) => Verdict::Doubtful,
        (false, false) => Verdict::Certain,
    }
}

/// A clash between the document and the epilog, restated as the document's fault.
fn own_side<'a>(document: &Document<'a>, fault: SystemMessage<'a>) -> SystemMessage<'a> {
    match fault.kind {
        _ if !document.is_in_prolog_or_epilog(fault.span) => fault,
        MessageKind::DuplicateSubstitution { name, first } => {
            MessageKind::DuplicateSubstitution { name, first: fault.span }.at(first)
        }
        MessageKind::DuplicateTarget { name, first } => {
            MessageKind::DuplicateTarget { name, first: fault.span }.at(first)
        }
        _ => fault,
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
