//! Formatting of a document, or of the blocks in a range.

use std::ops::RangeInclusive;
use std::sync::Arc;

use gen_lsp_types::{DocumentFormattingParams, DocumentRangeFormattingParams, TextEdit};

use crate::format;
use crate::source::SourceFile;

use super::edits;
use super::error::{LspError, LspResult};
use super::state::State;

/// Answers `textDocument/formatting`.
pub fn whole(state: &State, request: DocumentFormattingParams) -> LspResult<Vec<TextEdit>> {
    changes(state, &state.file(&request.text_document.uri)?, None)
}

/// Answers `textDocument/rangeFormatting`.
pub fn range(state: &State, request: DocumentRangeFormattingParams) -> LspResult<Vec<TextEdit>> {
    let file = state.file(&request.text_document.uri)?;
    let bytes = state.encoding.bytes(&file, request.range);
    // A selection of whole lines ends at the start of the next.
    let last = file.text().floor_char_boundary(bytes.end.saturating_sub(1)).max(bytes.start);
    changes(state, &file, Some(file.position(bytes.start).line..=file.position(last).line))
}

fn changes(
    state: &State,
    file: &Arc<SourceFile>,
    lines: Option<RangeInclusive<usize>>,
) -> LspResult<Vec<TextEdit>> {
    let Some(settings) = state.settings(file.path())? else { return Ok(Vec::new()) };
    let formatted =
        format::format(file, lines.as_ref(), &settings, &state.index).map_err(LspError::new)?;
    Ok(state.encoding.text_edits(file, &edits::between(file, &formatted.text)))
}
