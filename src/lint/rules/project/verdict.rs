//! What is left of the diagnostic on a missing name, once all that is unseen has been weighed.

use crate::dialect::{Certainty, Reason};
use crate::lint::builder::DiagnosticBuilder;
use crate::names::Scope;
use crate::names::inventory::InventoryQuery;
use crate::names::suggestion::is_near_miss;

/// Weighs `diagnostic` by the reason that leaves its name open. If none is left, that is noted.
pub fn weigh(
    scope: &Scope<'_>,
    diagnostic: DiagnosticBuilder,
    reason: Option<Reason>,
    is_near_miss: bool,
) -> Option<DiagnosticBuilder> {
    let span = diagnostic.span;
    let weighed = diagnostic.weigh(Certainty::under(reason), is_near_miss);
    if let (None, Some(reason)) = (&weighed, reason) {
        scope.note_unchecked(span, reason);
    }
    weighed
}

/// Weighs the diagnostic on a reference that is written to lead into another project.
pub fn weigh_external(
    scope: &Scope<'_>,
    mut diagnostic: DiagnosticBuilder,
    query: &InventoryQuery<'_>,
    own_reason: Option<Reason>,
) -> Option<DiagnosticBuilder> {
    let inventories = scope.inventories();
    let near = scope.suggest(|| inventories.nearest(query));
    if let Some(near) = &near {
        diagnostic = diagnostic.suggest(near);
    }
    // What the project's own code defines hardly starts with the name of another project.
    let own_reason = own_reason.filter(|reason| {
        matches!(reason, Reason::NotBuilt | Reason::Resolver | Reason::GeneralResolver)
    });
    let reasons =
        inventories.completeness(query).reason(query.target).into_iter().chain(own_reason);
    let is_near = near.is_some_and(|near| is_near_miss(query.target, &near));
    weigh(scope, diagnostic, Reason::strongest(reasons), is_near)
}
