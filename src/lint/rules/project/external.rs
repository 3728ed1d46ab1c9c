//! The inventory that an `:external+name:` role names.

use crate::lint::rules::prelude::*;
use crate::names::{Reference, Scope};
use crate::source::spelling;

/// Most of its diagnostics come from the parser.
pub static UNKNOWN_ROLE: RuleDefinition =
    rule!("unknown-role", Markup, Contextual, NeedsDefinition, NeedsExtensions)
        .checks(&[Check::Project(check_inventory_names)]);

/// Finds the names that `intersphinx_mapping` does not have.
fn check_inventory_names(scope: &Scope<'_>) -> Vec<DiagnosticBuilder> {
    let check = |reference: &Reference| {
        let (name, span) = reference.external.as_ref()?.inventory.as_ref()?;
        let inventories = Some(scope.inventories()).filter(|all| all.lacks_project(name))?;
        let message = format!("intersphinx_mapping has no inventory \"{name}\"");
        let known = inventories.projects.iter().map(|project| &*project.mapped.name);
        Some(match spelling::nearest(name, known) {
            Some(near) => UNKNOWN_ROLE.at(*span, message).suggest(near),
            None => UNKNOWN_ROLE.at(*span, message),
        })
    };
    let is_silenced = scope.config.suppresses("intersphinx.external");
    scope.summary.references.iter().filter(|_| !is_silenced).filter_map(check).collect()
}
