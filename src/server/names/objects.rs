//! Follows a reference to an object, such as `:func:`, to its description.

use crate::names::{ObjectReference, Resolution, Scope};
use crate::server::state::State;
use crate::source::Location;

/// Where the object is described whose name is at `cursor`.
pub fn description(state: &State, cursor: &Location) -> Option<Location> {
    let Location { file, range } = cursor;
    let (index, settings) = (state.project(file.path())?, state.settings_or_default(file.path()));
    state.index.workspace.reader(file, &settings).read(file, |syntax, tree| {
        let summary = index.summarize(syntax, tree, &mut |_, _, _| {});
        let reference = summary.all_references().find(|reference| {
            let place = syntax.sources.locate(reference.span);
            let name = place.range.start..=place.range.end;
            place.file.path() == file.path() && name.contains(&range.start)
        })?;
        let scope = Scope::new(&summary, &index);
        match ObjectReference::new(&scope, reference)?.resolve() {
            Resolution::Described(definition) => Some(definition.location.clone()),
            Resolution::Elsewhere | Resolution::Missing(_) => None,
        }
    })
}
