//! References to objects, and `auto*` directives whose object is not there.

use crate::diagnostic::Severity;
use crate::dialect::Certainty;
use crate::lint::rules::MALFORMED_ROLE;
use crate::lint::rules::prelude::*;
use crate::names::{
    Existence, MissingImport, MissingObject, ObjectReference, ObjectSuggestion, Reference,
    Resolution, Scope,
};
use crate::source::Span;

pub static UNKNOWN_OBJECT: RuleDefinition = rule!("unknown-object", Markup, Contextual)
    .checks(&[Check::Project(check_references), Check::Project(check_imports)]);
pub static UNDOCUMENTED_OBJECT: RuleDefinition =
    rule!("undocumented-object", Style, Contextual, Nitpick)
        .checks(&[Check::Project(check_references)]);

fn check_references(scope: &Scope<'_>) -> Vec<DiagnosticBuilder> {
    let resolved =
        scope.summary.references.iter().filter(|_| scope.summary.document.status.may_be_built());
    resolved.filter_map(|reference| check(scope, reference)).collect()
}

fn check(scope: &Scope<'_>, reference: &Reference) -> Option<DiagnosticBuilder> {
    let object = ObjectReference::new(scope, reference)?;
    let Resolution::Missing(MissingObject { reason, existence }) = object.resolve() else {
        return None;
    };
    let role = object.lookup.role.as_deref();
    let kind = role.map_or("any".into(), |role| format!("{}:{}", role.domain, role.name));
    if [object.name, &reference.target].iter().any(|it| scope.config.ignores_missing(&kind, it)) {
        return None;
    }
    let always_warns = role.is_none_or(|role| role.always_warns);
    let build_warns = always_warns || scope.config.nitpick.is_on;
    // The default role often marks prose, and `:const:` a value. Release notes name what is gone.
    let may_be_meant = !build_warns
        && (object.lookup.is_default_role
            || role.is_some_and(|role| role.name == "const")
            || is_release_notes(&scope.summary.document.name));
    if let Some(reason) = reason.filter(|&it| Certainty::under(Some(it)) < Certainty::Likely) {
        if !may_be_meant {
            scope.note_unchecked(reference.span, reason);
        }
        return None;
    }
    let (object, span) = (&object, reference.span);
    let diagnostic = match existence {
        Existence::InCode if may_be_meant => return None,
        _ if may_be_meant => slip(scope, object, span)?,
        _ if let Some(mistake) =
            broken_name(object, span).or_else(|| without_module(object, span)) =>
        {
            mistake
        }
        Existence::InCode if !always_warns => undocumented(object, span),
        Existence::Possible if !always_warns => {
            slip(scope, object, span).unwrap_or_else(|| undocumented(object, span))
        }
        _ => {
            let near = scope.suggest(|| object.nearest().or_else(|| object.nearest_foreign()));
            with_suggestion(not_found(object, span), near)
        }
    };
    let severity = match (build_warns, reason) {
        (true, None) => Severity::Error,
        (true, Some(_)) => Severity::Warning,
        (false, _) => diagnostic.severity.min(Severity::Warning),
    };
    Some(DiagnosticBuilder { severity, ..diagnostic })
}

/// Whether a document, or a folder that it is in, is named like a changelog.
fn is_release_notes(document: &str) -> bool {
    const WORDS: &[&str] = &["changelog", "changes", "history", "news", "release", "whatsnew"];
    let name = document.to_lowercase().replace(['-', '_'], "");
    name.split('/').any(|part| WORDS.iter().any(|word| part.starts_with(word)))
}

fn undocumented(object: &ObjectReference<'_>, span: Span) -> DiagnosticBuilder {
    UNDOCUMENTED_OBJECT
        .at(span, format!("no page describes the {} \"{}\"", noun(object), object.name))
        .help("describe it, or put \"!\" before the name to show it without a link")
}

/// The diagnostic for a near miss of a known name.
fn slip(scope: &Scope<'_>, object: &ObjectReference<'_>, span: Span) -> Option<DiagnosticBuilder> {
    let near = scope.suggest(|| object.nearest()).filter(|near| near.is_near_miss)?;
    Some(with_suggestion(not_found(object, span), Some(near)))
}

fn without_module(object: &ObjectReference<'_>, span: Span) -> Option<DiagnosticBuilder> {
    let full = object.with_module()?;
    let message =
        format!("the {} \"{}\" is not found without its module", noun(object), object.name);
    Some(with_suggestion(UNKNOWN_OBJECT.at(span, message), Some(full)))
}

/// The diagnostic for a dotted name that runs over the end of a line.
fn broken_name(object: &ObjectReference<'_>, span: Span) -> Option<DiagnosticBuilder> {
    let joined = object.name.replace(" .", ".").replace(". ", ".");
    (joined != object.name && !joined.contains(' ')).then(|| {
        MALFORMED_ROLE
            .at(span, "a space or a line break in a dotted name keeps it from being found")
            .help(format!("write \"{joined}\" in one piece"))
    })
}

fn not_found(object: &ObjectReference<'_>, span: Span) -> DiagnosticBuilder {
    UNKNOWN_OBJECT.at(span, format!("no {} is named \"{}\"", noun(object), object.name))
}

fn noun<'r>(object: &ObjectReference<'r>) -> &'r str {
    object.lookup.role.as_ref().map_or("object or label", |role| &role.noun)
}

fn with_suggestion(
    diagnostic: DiagnosticBuilder,
    suggestion: Option<ObjectSuggestion<'_>>,
) -> DiagnosticBuilder {
    match suggestion {
        Some(ObjectSuggestion { target, definition: Some(definition), .. }) => {
            diagnostic.suggest(&target).elsewhere(definition.location.clone(), "the nearest name")
        }
        Some(ObjectSuggestion { target, .. }) => diagnostic.suggest(&target),
        None => diagnostic,
    }
}

fn check_imports(scope: &Scope<'_>) -> Vec<DiagnosticBuilder> {
    let is_suppressed = scope.config.suppresses("autodoc.import_object");
    if is_suppressed || !scope.summary.document.status.may_be_built() {
        return Vec::new();
    }
    let diagnostic = |MissingImport { name, span, is_certain }: &MissingImport| {
        let diagnostic =
            UNKNOWN_OBJECT.at(*span, format!("the code has no \"{name}\" to describe"));
        let diagnostic = match scope.suggest(|| scope.code().nearest(name)) {
            Some(near) => diagnostic.help(format!("did you mean \"{near}\"?")),
            None => diagnostic,
        };
        diagnostic.weigh(if *is_certain { Certainty::Certain } else { Certainty::Likely }, false)
    };
    scope.summary.missing_imports.iter().filter_map(diagnostic).collect()
}
