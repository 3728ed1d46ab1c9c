//! Go to definition, find references and rename.

mod collect;
mod document;
mod mention;
mod objects;
mod rename;
mod search;
mod shared;

use gen_lsp_types::{self as lsp, DefinitionParams, ReferenceParams};

use crate::dialect::Namespace;
use crate::source::{FileKind, Files, Location, SourceFile};

pub use mention::{NameForm, Usage};
pub use rename::{prepare_rename, rename};
pub use search::MentionSearch;
pub use shared::namespace_of;

use super::error::LspResult;
use super::state::State;
use document::DocumentMentions;

/// Answers `textDocument/definition`.
pub fn definition(state: &State, request: DefinitionParams) -> LspResult<Vec<lsp::Location>> {
    let cursor = state.cursor(&request.text_document_position_params)?;
    let (mut search, path) = (MentionSearch::new(state, &cursor.file), cursor.file.path());
    let own = search.page(path);
    let mut found = Vec::new();
    if let Some(start) = own.under(&cursor) {
        found = definitions(state, &search, &own, &start.location);
        if found.is_empty() {
            for reader in search.readers(path).iter() {
                let page = search.page(reader);
                found.extend(definitions(state, &search, &page, &start.location));
            }
        }
    }
    if found.is_empty() {
        found.extend(objects::description(state, &cursor));
    }
    let mut places: Vec<_> = found.iter().filter_map(|location| state.locate(location)).collect();
    places.sort_by(|left, right| (&left.uri, left.range).cmp(&(&right.uri, right.range)));
    places.dedup();
    Ok(places)
}

/// What the mention at `place` leads to, as part of `page`.
fn definitions(
    state: &State,
    search: &MentionSearch<'_>,
    page: &DocumentMentions,
    place: &Location,
) -> Vec<Location> {
    let mut found = Vec::new();
    for name in page.at(place).flat_map(|mention| &mention.names) {
        let own = page.named(name).filter(|mention| mention.usage == Usage::Definition);
        let own: Vec<_> = own.map(|mention| mention.location.clone()).collect();
        let is_file =
            || state.index.workspace.files.kind(name.key.as_ref()) == Some(FileKind::File);
        if name.namespace.is_shared() && own.is_empty() {
            found.extend(search.shared_definitions(name));
        } else if name.namespace == Namespace::File && is_file() {
            found.push(Location { file: SourceFile::new(&name.key, ""), range: 0..0 });
        }
        found.extend(own);
    }
    found
}

/// Answers `textDocument/references`.
pub fn references(state: &State, request: ReferenceParams) -> LspResult<Vec<lsp::Location>> {
    let cursor = state.cursor(&request.text_document_position_params)?;
    let (mut search, path) = (MentionSearch::new(state, &cursor.file), cursor.file.path());
    let page = search.page(path);
    let start = page
        .under(&cursor)
        .filter(|it| it.names.iter().all(|name| name.namespace != Namespace::File));
    let mut members =
        start.map(|start| search.occurrences(path, start).members).unwrap_or_default();
    members
        .retain(|member| member.usage == Usage::Reference || request.context.include_declaration);
    Ok(members.iter().filter_map(|member| state.locate(&member.location)).collect())
}
