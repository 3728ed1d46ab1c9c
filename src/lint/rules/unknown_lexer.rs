//! Code in a language that Pygments does not know.

use crate::dialect::Certainty;
use crate::dialect::lexers::{PLUGIN_LEXERS, PYGMENTS_LEXERS, SPHINX_LEXERS};
use crate::names::suggestion::is_near_miss;
use crate::python::extension::Effect;
use crate::source::spelling;

use super::prelude::*;

pub static UNKNOWN_LEXER: RuleDefinition =
    rule!("unknown-lexer", Markup, NeedsExtensions).checks(&[Check::Directive(check)]);

fn check(checker: &mut Checker<'_, '_>, directive: &Directive<'_>) {
    let Some(language) = language_of(directive).filter(|it| !it.text.is_empty()) else { return };
    let name = language.text.to_lowercase();
    if PYGMENTS_LEXERS.binary_search(&&*name).is_ok() {
        return;
    }
    let Some(certainty) = certainty(checker, language.text) else { return };
    let message =
        format!("no lexer is named \"{}\", so the code is not highlighted", language.text);
    let diagnostic = UNKNOWN_LEXER.at(language.span(), message);
    let near = spelling::nearest(&name, PYGMENTS_LEXERS.iter().copied());
    let near = near.filter(|near| is_near_miss(&name, near));
    let diagnostic = match near {
        Some(near) => diagnostic.suggest(near),
        None => diagnostic.help("write \"text\" for code that needs no highlighting"),
    };
    checker.diagnostics.extend(diagnostic.weigh(certainty, near.is_some()));
}

fn language_of<'a>(directive: &Directive<'a>) -> Option<Passage<'a>> {
    let call = directive.call()?;
    match call.name.text {
        "code" | "code-block" | "highlight" | "sourcecode" => call.arguments.first().copied(),
        "literalinclude" => Some(call.option("language")?.field.value),
        _ => None,
    }
}

/// How certain it is that the build lacks a lexer that Pygments does not come with. `None` if it
/// has it, or does not mind.
fn certainty(checker: &Checker<'_, '_>, name: &str) -> Option<Certainty> {
    let sphinx = checker.document.context.dialect.as_sphinx()?;
    let registry = &sphinx.config.registry;
    let is_known = SPHINX_LEXERS.contains(&name)
        || PLUGIN_LEXERS.iter().any(|start| name.starts_with(start))
        || registry.lexers.iter().any(|own| own == name)
        || sphinx.project_directive("code-block", "").is_some()
        || sphinx.config.may_have_other_parser
        || checker.suppresses("misc.highlighting_failure");
    // Any installed package may add one, so it is never certain.
    let is_open = sphinx.has_unknown_extension() || sphinx.has_effect(&Effect::Lexers);
    (!is_known).then_some(if is_open { Certainty::Unknown } else { Certainty::Likely })
}
