//! A toctree that lists a document twice.

use rustc_hash::FxHashMap;

use super::prelude::*;

pub static DUPLICATE_TOCTREE_ENTRY: RuleDefinition =
    rule!("duplicate-toctree-entry", Markup).checks(&[Check::Directive(check)]);

fn check<'a>(checker: &mut Checker<'_, 'a>, directive: &'a Directive<'a>) {
    let Some(call) = directive.call().filter(|call| call.signature.action == Action::Toctree)
    else {
        return;
    };
    let targets =
        call.content_lines.iter().map(|&line| syntax::titled_target(line).unwrap_or(line));
    let mut seen = FxHashMap::default();
    let is_document = |text| !matches!(text, "" | "self") && !text.contains("://");
    for target in targets.filter(|target| is_document(target.text)) {
        let first = *seen.entry(target.text.trim_end_matches(".rst")).or_insert(target.span());
        if first != target.span() && !checker.suppresses("toc.duplicate_entry") {
            let message = format!("this toctree already lists \"{}\"", target.text);
            let diagnostic = DUPLICATE_TOCTREE_ENTRY
                .at(target.span(), message)
                .related(first, "first listed here");
            checker.report(diagnostic.help("remove one of the two"));
        }
    }
}
