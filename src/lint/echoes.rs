//! One mistake gives one finding: the cause, not its echoes.

use super::finding::Finding;

/// The findings of messages and of rules, without those that another explains.
pub fn merge(messages: Vec<Finding>, from_rules: Vec<Finding>) -> Vec<Finding> {
    let (mut causes, mut others): (Vec<_>, Vec<_>) =
        from_rules.into_iter().chain(messages).partition(|finding| finding.explains.is_some());
    causes
        .sort_by_key(|cause| cause.explains.map(|span| (span.start, std::cmp::Reverse(span.end))));
    causes.dedup_by(|later, earlier| absorb(earlier, later));
    others.retain(|other| {
        let count = causes.partition_point(|cause| {
            cause.explains.is_some_and(|span| span.start <= other.span.start)
        });
        !causes[..count].last_mut().is_some_and(|cause| absorb(cause, other))
    });
    others.append(&mut causes);
    others
}

/// Whether `cause` explains `echo`, whose severity it then takes if that is greater.
fn absorb(cause: &mut Finding, echo: &Finding) -> bool {
    let explains =
        cause.explains.is_some_and(|span| (span.start..span.end).contains(&echo.span.start));
    if explains {
        cause.severity = cause.severity.max(echo.severity);
    }
    explains
}
