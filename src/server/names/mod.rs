//! Go to definition, find references and rename.

mod collect;
mod mention;
mod page;
mod rename;
mod search;
mod shared;

use gen_lsp_types::{self as lsp, DefinitionParams, ReferenceParams};

use crate::source::{FileKind, Location, SourceFile};

pub use mention::{Form, Name, Part};
pub use rename::{prepare_rename, rename};
pub use search::Search;
pub use shared::shared_kind;

use super::error::LspResult;
use super::state::State;
use page::Page;

pub fn definition(state: &State<'_>, request: DefinitionParams) -> LspResult<Vec<lsp::Location>> {
    let cursor = state.cursor(&request.text_document_position_params)?;
    let (mut search, path) = (Search::new(state, &cursor.file), cursor.file.path());
    let own = search.page(path);
    let Some(start) = own.under(&cursor) else { return Ok(Vec::new()) };
    let mut found = definitions(state, &search, &own, &start.location);
    if found.is_empty() {
        for reader in search.readers(path).iter() {
            let page = search.page(reader);
            found.extend(definitions(state, &search, &page, &start.location));
        }
    }
    let mut places: Vec<_> = found.iter().filter_map(|location| state.locate(location)).collect();
    places.sort_by(|left, right| (&left.uri, left.range).cmp(&(&right.uri, right.range)));
    places.dedup();
    Ok(places)
}

/// What the mention at `place` leads to, as part of `page`.
fn definitions(
    state: &State<'_>,
    search: &Search<'_>,
    page: &Page,
    place: &Location,
) -> Vec<Location> {
    let mut found = Vec::new();
    for name in page.at(place).flat_map(|mention| &mention.names) {
        let own = page.named(name).filter(|mention| mention.part == Part::Definition);
        let own: Vec<_> = own.map(|mention| mention.location.clone()).collect();
        match name {
            Name::Shared(kind, key) if own.is_empty() => {
                found.extend(search.shared_definitions(*kind, key));
            }
            Name::File(path) if state.workspace.files().kind(path) == Some(FileKind::File) => {
                found.push(Location { file: SourceFile::new(path, ""), range: 0..0 });
            }
            _ => found.extend(own),
        }
    }
    found
}

pub fn references(state: &State<'_>, request: ReferenceParams) -> LspResult<Vec<lsp::Location>> {
    let cursor = state.cursor(&request.text_document_position_params)?;
    let (mut search, path) = (Search::new(state, &cursor.file), cursor.file.path());
    let page = search.page(path);
    let start = page.under(&cursor).filter(|it| !matches!(it.names[..], [Name::File(_)]));
    let mut members = start.map(|start| search.family(path, start).members).unwrap_or_default();
    members.retain(|member| member.part == Part::Use || request.context.include_declaration);
    Ok(members.iter().filter_map(|member| state.locate(&member.location)).collect())
}
