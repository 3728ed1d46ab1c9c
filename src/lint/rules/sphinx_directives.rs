//! What Sphinx's directives check when they run, beyond their signatures.

use crate::diagnostic::Severity;
use crate::dialect::{Certainty, Sphinx};
use crate::python::extension::Effect;
use crate::source::spelling;
use crate::syntax::{Call, DirectiveOption};

use super::prelude::*;

pub static INVALID_ARGUMENT: RuleDefinition =
    rule!("invalid-argument", Markup, DropsDirective).checks(&[Check::Directive(check_arguments)]);
pub static INVALID_OPTION: RuleDefinition =
    rule!("invalid-option", Markup, DropsDirective).checks(&[Check::Directive(check_values)]);
pub static UNKNOWN_OPTION: RuleDefinition =
    rule!("unknown-option", Markup, DropsDirective, NeedsExtensions)
        .checks(&[Check::Directive(check_autodoc_options)]);

/// Each option of `literalinclude`, with those that it excludes.
const EXCLUSIVE_OPTIONS: &[(&str, &[&str])] = &[
    ("lineno-match", &["append", "lineno-start", "prepend"]),
    ("start-after", &["start-at"]),
    ("end-before", &["end-at"]),
    ("diff", &["end-at", "end-before", "lineno-match", "lineno-start", "lines", "pyobject"]),
    ("diff", &["start-after", "start-at"]),
];
/// The directives of autodoc for objects that have members, and for those that have none.
const AUTODOC_OWNERS: [&str; 3] = ["autoclass", "autoexception", "automodule"];
const AUTODOC_LEAVES: [&str; 6] =
    ["autoattribute", "autodata", "autodecorator", "autofunction", "automethod", "autoproperty"];

/// The directive's parts, if it is well-formed and Sphinx's own code runs it.
fn stock_call<'c, 'a>(
    checker: &Checker<'c, 'a>,
    directive: &Directive<'a>,
) -> Option<(&'a Call<'a>, &'a Sphinx)> {
    let (call, sphinx) = directive.call().zip(checker.document.context.dialect.as_sphinx())?;
    let is_replaced = || sphinx.project_directive(call.name.text, "").is_some();
    (!sphinx.config.may_have_other_parser && !is_replaced()).then_some((call, sphinx))
}

fn check_arguments<'a>(checker: &mut Checker<'_, 'a>, directive: &Directive<'a>) {
    if !matches!(directive.name.text, "cmdoption" | "graphviz" | "option") {
        return;
    }
    let Some((call, _)) = stock_call(checker, directive) else { return };
    let (span, message) = match (call.name.text, call.arguments, call.content_lines) {
        ("graphviz", [file], [_, ..]) => (file.span(), "a graph takes a file or content, not both"),
        ("graphviz", [], []) => (call.name.span(), "this graph has neither a file nor content"),
        ("cmdoption" | "option", [signatures], _) => {
            let is_malformed = |line: &Slice<'_>| {
                line.text.split(", ").any(|it| it.trim().is_empty() || it.trim().starts_with('='))
            };
            let Some(line) = signatures.lines().find(is_malformed) else { return };
            (
                line.span(),
                "an option is described as \"--name value\", with \", \" between its forms",
            )
        }
        _ => return,
    };
    checker.report(INVALID_ARGUMENT.at(span, message));
}

fn check_values<'a>(checker: &mut Checker<'_, 'a>, directive: &Directive<'a>) {
    if directive.call().is_none_or(|call| call.options.is_empty()) {
        return;
    }
    let Some((call, sphinx)) = stock_call(checker, directive) else { return };
    for option in call.options {
        if let Some(fault) = fault_in(call, option) {
            let message = format!("the option \"{}\" {fault}", option.key);
            let mut diagnostic = INVALID_OPTION.at(option.field.value_span(), message);
            if sphinx.has_unknown_extension() {
                diagnostic.severity = Severity::Warning;
            }
            checker.report(diagnostic);
        }
    }
}

/// What is wrong with an option, as the end of a sentence.
fn fault_in(call: &Call<'_>, option: &DirectiveOption<'_>) -> Option<String> {
    let value = option.field.value.text;
    let one_of = |choices: &[&str]| {
        let is_valid = value.is_empty() || choices.contains(&value);
        (!is_valid).then(|| format!("takes one of {}", choices.join(", ")))
    };
    match (call.name.text, option.key) {
        ("literalinclude", key) => {
            let excluded = EXCLUSIVE_OPTIONS.iter().filter(|it| it.0 == key).flat_map(|it| it.1);
            let other = excluded.into_iter().find(|other| call.option(other).is_some())?;
            Some(format!("cannot be used together with \"{other}\""))
        }
        ("autosummary", "caption") => {
            call.option("toctree").is_none().then(|| "needs the option \"toctree\"".to_owned())
        }
        ("doctest" | "testoutput", "options") => {
            let mut flags = value.split([',', ' ', '\n']).filter(|flag| !flag.is_empty());
            let unsigned = flags.find(|flag| !flag.starts_with(['+', '-']))?;
            Some(format!("takes flags with a sign, such as \"+{unsigned}\""))
        }
        (name, "member-order") if AUTODOC_OWNERS.contains(&name) => {
            one_of(&["alphabetical", "bysource", "groupwise"])
        }
        (name, "class-doc-from") if AUTODOC_OWNERS.contains(&name) => {
            one_of(&["both", "class", "init"])
        }
        _ => None,
    }
}

/// Reports the options that autodoc rejects, where no other extension could have added them.
fn check_autodoc_options<'a>(checker: &mut Checker<'_, 'a>, directive: &Directive<'a>) {
    let name = directive.name.text;
    let has_members = AUTODOC_OWNERS.contains(&name);
    if !has_members && !AUTODOC_LEAVES.contains(&name) {
        return;
    }
    let Some((call, sphinx)) = stock_call(checker, directive) else { return };
    let known = || call.signature.options.listed().iter().map(|option| option.0);
    let is_known = |key: &str| {
        let is_about_members = key.contains("member") || key == "show-inheritance";
        known().any(|it| it == key || key.strip_prefix("no-") == Some(it))
            && (has_members || !is_about_members)
    };
    for option in call.options.iter().filter(|option| !is_known(option.key)) {
        let registry = &sphinx.config.registry;
        let may_be_added = sphinx.has_unknown_extension()
            || sphinx.has_effect(&Effect::Options)
            || !registry.documenters.is_empty()
            || registry.extensions.iter().any(|it| may_extend_autodoc(it));
        if !may_be_added {
            let span = option.field.name.span();
            let message =
                format!("\"{name}\" has no option \"{}\", so it shows nothing", option.key);
            let diagnostic = UNKNOWN_OPTION.at(span, message).explaining(span);
            let near = spelling::nearest(option.key, known().filter(|it| is_known(it)));
            let diagnostic = match near {
                Some(near) => diagnostic.suggest(near),
                None => diagnostic.help("remove it"),
            };
            // A later Sphinx may have a new option.
            let is_sure = near.is_some() || known().any(|it| it == option.key);
            checker.diagnostics.extend(diagnostic.weigh(Certainty::Likely, is_sure));
        }
    }
}

/// Whether an extension whose code need not have been read is one that may add options to autodoc.
fn may_extend_autodoc(extension: &str) -> bool {
    !extension.starts_with("sphinx.")
        && ["auto", "trio", "async", "toolbox"].iter().any(|part| extension.contains(part))
}
