//! A role that one document defines stays defined for those that the same build process reads
//! later.

use rustc_hash::FxHashSet;

use crate::diagnostic::Severity;
use crate::dialect::Namespace;
use crate::lint::rules::UNKNOWN_ROLE;
use crate::lint::rules::prelude::*;
use crate::names::Scope;

/// Turns the errors about such a role into one warning.
pub fn excuse(messages: &mut Vec<DiagnosticBuilder>, scope: &Scope<'_>) {
    let mut reported = FxHashSet::default();
    messages.retain_mut(|message| {
        let Some(Prerequisite::Written(name)) = message.needs.clone().filter(|_| message.rule == UNKNOWN_ROLE) else {
            return true;
        };
        let definer = scope.others(&Namespace::Role.name(&name)).next().map(|it| &it.document.name);
        let Some(definer) = definer.filter(|&it| *it < scope.summary.document.name) else { return true };
        let text = format!("the role \"{name}\" is only defined in \"{definer}\"");
        let help = "that fails when this page is built alone or in parallel; define the role here too, or in rst_prolog";
        let warning = UNKNOWN_ROLE.at(message.span, text).help(help).needing(Prerequisite::new(&name));
        *message = DiagnosticBuilder { severity: Severity::Warning, ..warning };
        reported.insert(name)
    });
}
