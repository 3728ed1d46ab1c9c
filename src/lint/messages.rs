//! Makes findings of the messages of the parser and the transforms.
//!
//! An unknown name is an error, unless something unseen may define it. Then only a near miss of a
//! known name is reported, as a warning.

use crate::diagnostic::{Fault, Group, Problem, Severity};
use crate::dialect::Unseen;
use crate::doctree::Document;
use crate::settings::Selection;
use crate::source::name;

use super::finding::Finding;
use super::misspellings::Speller;

/// Whether a message holds, given what cannot be seen.
enum Verdict {
    Certain,
    Doubtful,
    Excused,
}

/// Errors are kept even if their rule is off: they may still explain, or be explained by, others.
pub fn findings(document: &Document<'_>, selection: &Selection) -> Vec<Finding> {
    let matters = |(fault, _): &(Fault<'_>, Verdict)| {
        let rule = fault.problem.rule();
        (rule.group() == Group::Markup || selection.contains(rule))
            && !document.is_supplied(fault.span)
    };
    let messages = document.messages.iter().map(|message| own_side(document, message.fault));
    let messages = messages.map(|fault| (fault, verdict(document, fault)));
    let doubts = document.doubts.iter().map(|&fault| (fault, Verdict::Doubtful));
    let mut speller = Speller::new(document);
    let findings = messages.chain(doubts).filter(matters).filter_map(|(fault, verdict)| {
        let warning = || Finding { severity: Severity::Warning, ..finding(document, fault) };
        match (verdict, fault.problem) {
            (Verdict::Certain, problem) => Some(speller.advise(finding(document, fault), problem)),
            // Sphinx may let it pass, but docutils does not.
            (Verdict::Doubtful, Problem::MisplacedTransition(_)) => Some(warning()),
            (Verdict::Doubtful, problem) => speller.near_miss(problem, warning),
            (Verdict::Excused, _) => None,
        }
    });
    findings.collect()
}

fn verdict<'a>(document: &Document<'a>, Fault { problem, span }: Fault<'a>) -> Verdict {
    let (apparent, sphinx) = (&document.apparent, document.context.dialect.as_sphinx());
    let has_unseen_text = document.sphinx.has_generated_text
        || sphinx.is_some_and(|sphinx| sphinx.config.has_computed_markup());
    let (is_apparent, may_be_unseen) = match problem {
        Problem::UnknownTarget(name)
        | Problem::UnknownFootnote(name)
        | Problem::UnknownCitation(name) => (apparent.targets.contains(name), has_unseen_text),
        Problem::UndefinedSubstitution(name) => (
            apparent.substitutions.contains(name::lowercase(document.context.arena, name)),
            has_unseen_text || sphinx.is_some_and(|sphinx| sphinx.adds(Unseen::Substitutions)),
        ),
        Problem::AnonymousMismatch { .. } | Problem::TooFewFootnotes { .. } => {
            (apparent.has_unnamed_links, false)
        }
        Problem::InvalidContent { .. } => (apparent.foreign_elements.contains(&span.start), false),
        _ => (false, false),
    };
    match (is_apparent, may_be_unseen) {
        (true, _) => Verdict::Excused,
        (false, true) => Verdict::Doubtful,
        (false, false) => Verdict::Certain,
    }
}

/// A clash between the document and the epilog, restated as the document's fault.
fn own_side<'a>(document: &Document<'a>, fault: Fault<'a>) -> Fault<'a> {
    match fault.problem {
        _ if !document.is_supplied(fault.span) => fault,
        Problem::DuplicateSubstitution { name, first } => {
            Problem::DuplicateSubstitution { name, first: fault.span }.at(first)
        }
        Problem::DuplicateTarget { name, first } => {
            Problem::DuplicateTarget { name, first: fault.span }.at(first)
        }
        _ => fault,
    }
}

fn finding(document: &Document<'_>, Fault { problem, span }: Fault<'_>) -> Finding {
    let finding = Finding {
        help: problem.help().map(str::to_owned),
        ..Finding::new(problem.rule(), span, problem.to_string())
    };
    match problem.related() {
        Some((other, _)) if document.is_supplied(other) => {
            finding.help("the other one comes from rst_prolog or rst_epilog in conf.py")
        }
        Some((other, label)) => finding.related(other, label),
        None => finding,
    }
}
