//! Names that a project defines twice. As in a build, the later definition is reported.

use std::path::PathBuf;

use crate::dialect::Certainty;
use crate::dialect::Namespace::{self, Citation, Equation, Label, Term};
use crate::doctree::sphinx_names::LabelTitle;
use crate::lint::rules::prelude::*;
use crate::names::{BUILT_IN_PAGES, Definition, Origin, Scope};
use crate::project::BuildStatus;

pub static DUPLICATE_DOCUMENT: RuleDefinition =
    rule!("duplicate-document", Markup).checks(&[Check::Project(check_files)]);
pub static DUPLICATE_LABEL: RuleDefinition = rule!("duplicate-label", Markup)
    .checks(&[Check::Project(|scope| check(scope, &[Label, Equation, Citation]))]);
pub static DUPLICATE_OBJECT: RuleDefinition =
    rule!("duplicate-object", Markup).checks(&[Check::Project(check_objects)]);
pub static DUPLICATE_TERM: RuleDefinition =
    rule!("duplicate-term", Markup).checks(&[Check::Project(|scope| check(scope, &[Term]))]);

fn check_objects(scope: &Scope<'_>) -> Vec<DiagnosticBuilder> {
    use Namespace::{C, Cpp, JavaScript, ProgramOption};
    // A build lets an option be described twice, and the others are not known by their full names.
    let all = scope.project.sphinx().object_namespaces();
    check(
        scope,
        &Vec::from_iter(all.filter(|it| !matches!(it, ProgramOption | C | Cpp | JavaScript))),
    )
}

fn check(scope: &Scope<'_>, namespaces: &[Namespace]) -> Vec<DiagnosticBuilder> {
    let own = namespaces.iter().flat_map(|&namespace| scope.summary.definitions.within(namespace));
    own.filter(|definition| is_certain(definition) && !is_suppressed(scope, definition))
        .filter_map(|later| {
            reserved(later).or_else(|| Some(duplicate(later, earlier(scope, later)?)))
        })
        .collect()
}

fn reserved(label: &Definition) -> Option<DiagnosticBuilder> {
    (label.name.namespace == Label && BUILT_IN_PAGES.contains(&&*label.text)).then(|| {
        let message = format!("\"{}\" is the label of a page that Sphinx makes", label.text);
        DUPLICATE_LABEL.at(label.span, message).help("choose another name")
    })
}

/// The first definition that a build finds `later` to clash with.
fn earlier<'s>(scope: &'s Scope<'_>, later: &Definition) -> Option<&'s Definition> {
    let is_earlier = |other: &&Definition| other.build_order() < later.build_order();
    // Sphinx only notices a clash with a label that has a title, or a term in the same case.
    let clashes = |other: &&Definition| {
        is_certain(other)
            && matches!(other.title, LabelTitle::Present | LabelTitle::Caption)
            && other.text == later.text
    };
    // The parser reports two targets or citations of one name in the same document.
    let is_unreported =
        later.origin == Origin::Title || !matches!(later.name.namespace, Label | Citation);
    let own = if is_unreported { scope.own(&later.name) } else { &[] };
    let others = scope.others(&later.name);
    others.take_while(is_earlier).chain(own.iter().take_while(is_earlier)).find(clashes)
}

fn is_certain(definition: &Definition) -> bool {
    definition.origin != Origin::Apparent && definition.document.status == BuildStatus::Built
}

fn is_suppressed(scope: &Scope<'_>, definition: &Definition) -> bool {
    match (definition.origin, definition.name.namespace) {
        (Origin::Title, _) => {
            scope.config.suppresses(&format!("autosectionlabel.{}", definition.document.name))
        }
        (_, Citation) => scope.config.suppresses("ref.citation"),
        (_, Equation) => scope.config.suppresses("ref.equation"),
        _ => false,
    }
}

fn duplicate(later: &Definition, earlier: &Definition) -> DiagnosticBuilder {
    let (rule, noun) = match later.name.namespace {
        Term => (&DUPLICATE_TERM, "term"),
        Label | Equation | Citation => (&DUPLICATE_LABEL, "label"),
        _ => (&DUPLICATE_OBJECT, "object"),
    };
    let (name, first) = (&later.text, &earlier.document.name);
    let diagnostic =
        rule.at(later.span, format!("the {noun} \"{name}\" is already defined in \"{first}\""));
    let is_shared = later.location.range == earlier.location.range
        && later.location.file.has_text_of(&earlier.location.file);
    if is_shared {
        let second = &later.document.name;
        return diagnostic.help(format!("this text is also part of \"{second}\"; keep it in one document, or list the included file in exclude_patterns"));
    }
    diagnostic.elsewhere(earlier.location.clone(), "first defined here").help(match later.origin {
        Origin::Title => "autosectionlabel makes a label of each title; reword one, or limit it with autosectionlabel_prefix_document or autosectionlabel_maxdepth",
        _ if rule.index == DUPLICATE_OBJECT.index => "give one of the descriptions the option :no-index:",
        Origin::Explicit | Origin::Apparent => "rename or remove one of them",
    })
}

/// Reports a page beside which another file has the same name, with another source suffix.
fn check_files(scope: &Scope<'_>) -> Vec<DiagnosticBuilder> {
    let (summary, sources) = (scope.summary, &scope.config.sources);
    if summary.document.status != BuildStatus::Built || summary.is_docstring {
        return Vec::new();
    }
    let mut others = sources.paths_for(&summary.document.name, &sources.folder);
    let other =
        others.find(|path| *path != summary.document.path && scope.documents().is_built(path));
    let diagnostic = |other: PathBuf| {
        let name = other.file_name().unwrap_or_default().display();
        DUPLICATE_DOCUMENT
            .at(summary.head, format!("\"{name}\" is the same document, and only one is built"))
            .help("rename or remove one of the two files")
    };
    // An extension may make one of them from the other.
    Vec::from_iter(other.and_then(|other| diagnostic(other).weigh(Certainty::Likely, false)))
}
