//! The text that Sphinx puts around every document: `rst_prolog` and `rst_epilog`.

use std::sync::Arc;

use crate::dialect::{Partial, SphinxConfig};
use crate::source::{SourceFile, Span, split_lines};

use super::Blocks;
use super::cursor::Titles;
use super::parser::Parser;

/// A prolog or an epilog. Its blocks are no part of the document's own.
#[derive(Clone, Copy, Debug, Default)]
pub struct PrologOrEpilog<'a> {
    pub blocks: Blocks<'a>,
    /// The positions of its text, and of all that it includes.
    pub span: Span,
}

impl<'a> Parser<'a> {
    pub(super) fn supplied(
        &mut self,
        setting: fn(&SphinxConfig) -> &Partial<Option<Arc<SourceFile>>>,
    ) -> PrologOrEpilog<'a> {
        let (context, start) = (self.context, self.sources.end());
        let sphinx = context.dialect.as_sphinx();
        let Some(file) = sphinx.and_then(|sphinx| setting(&sphinx.config).known.as_ref()) else {
            return PrologOrEpilog::default();
        };
        let whole = 0..file.text().len();
        let text = self.sources.add_file(context.arena, file, whole, context.settings.tab_width);
        let lines = split_lines(context.arena, text);
        let blocks = self.container(lines, Titles::Allowed);
        PrologOrEpilog { blocks, span: Span::new(start, self.sources.end()) }
    }
}
