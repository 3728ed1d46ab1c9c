//! A document's outline: its sections, and the objects that it describes.

use std::iter::Peekable;
use std::ops::Range;
use std::sync::Arc;

use gen_lsp_types::{DocumentSymbol, DocumentSymbolParams, SymbolKind};

use crate::dialect::Action;
use crate::source::{SourceFile, Span, chars};
use crate::syntax::{self, Adornment, Block, BlockKind, SyntaxTree};

use super::error::LspResult;
use super::position::PositionEncoding;
use super::state::State;

/// A section or an object description, before the items are nested.
struct OutlineItem {
    name: String,
    /// The directive of an object. A section has none.
    directive: Option<String>,
    /// The bytes of the title or the signature.
    title: Range<usize>,
    /// The bytes of the whole item, with its content.
    extent: Range<usize>,
}

/// Collects the items of an outline in source order.
struct OutlineBuilder<'c> {
    file: &'c Arc<SourceFile>,
    syntax: &'c SyntaxTree<'c>,
    items: Vec<OutlineItem>,
    /// The adornments seen so far. The index of each is its heading level.
    adornments: Vec<Adornment>,
    /// The level of each open section, and its place in `items`.
    open: Vec<(usize, usize)>,
}

/// Answers `textDocument/documentSymbol`.
pub fn outline(state: &State, request: DocumentSymbolParams) -> LspResult<Vec<DocumentSymbol>> {
    let file = &state.file(&request.text_document.uri)?;
    let settings = state.settings_or_default(file.path());
    let items = state.index.workspace.reader(file, &settings).parse(file, |syntax, _| {
        let (items, adornments, open) = Default::default();
        let mut builder = OutlineBuilder { file, syntax, items, adornments, open };
        syntax::walk_blocks(syntax.blocks, |block| {
            builder.block(block);
        });
        builder.items
    });
    Ok(nest(&mut items.into_iter().peekable(), usize::MAX, file, state.encoding))
}

impl OutlineBuilder<'_> {
    fn block(&mut self, block: &Block<'_>) {
        match block.kind {
            BlockKind::Heading(heading) => {
                let (level, title) = (self.level_of(heading.adornment), heading.title.passage);
                if let Some(item) = self.item(block, title.text, title.span()) {
                    self.open_section(level, item);
                }
            }
            BlockKind::Directive(directive) => {
                let call = directive.call().filter(|it| it.signature.action == Action::Description);
                let signature = call.and_then(|call| call.arguments.first()?.lines().next());
                let item = signature.and_then(|line| self.item(block, line.text, line.span()));
                let directive = Some(directive.name.text.to_owned());
                self.items.extend(item.map(|item| OutlineItem { directive, ..item }));
            }
            _ => {}
        }
    }

    /// The item for `block`. `None` if it is in an included file or has no name.
    fn item(&self, block: &Block<'_>, name: &str, title: Span) -> Option<OutlineItem> {
        let [whole, title] = [block.span(), title].map(|span| self.syntax.sources.locate(span));
        let name = chars::trim(name).to_owned();
        let is_shown = Arc::ptr_eq(&whole.file, self.file) && !name.is_empty();
        let (title, extent) = (title.range, whole.range);
        is_shown.then_some(OutlineItem { name, directive: None, title, extent })
    }

    fn level_of(&mut self, adornment: Adornment) -> usize {
        self.adornments.iter().position(|&known| known == adornment).unwrap_or_else(|| {
            self.adornments.push(adornment);
            self.adornments.len() - 1
        })
    }

    /// Ends the open sections of `level` or deeper, and adds `section`.
    fn open_section(&mut self, level: usize, mut section: OutlineItem) {
        let text = self.file.text();
        while let Some((_, place)) = self.open.pop_if(|(open, _)| *open >= level) {
            let ended = &mut self.items[place];
            ended.extent.end = text[..section.extent.start].trim_end().len().max(ended.title.end);
        }
        section.extent.end = text.len();
        self.open.push((level, self.items.len()));
        self.items.push(section);
    }
}

/// Takes the items that start before `end`, each with those that lie in it as children.
fn nest(
    items: &mut Peekable<impl Iterator<Item = OutlineItem>>,
    end: usize,
    file: &SourceFile,
    encoding: PositionEncoding,
) -> Vec<DocumentSymbol> {
    let mut symbols = Vec::new();
    while let Some(item) = items.next_if(|item| item.extent.start < end) {
        let extent = item.extent.start..item.extent.end.min(end).max(item.title.end);
        let kind = match item.directive {
            Some(_) => SymbolKind::Object,
            None => SymbolKind::Namespace,
        };
        #[expect(deprecated, reason = "the type has no default")]
        symbols.push(DocumentSymbol {
            name: item.name,
            detail: item.directive,
            kind,
            tags: None,
            deprecated: None,
            range: encoding.range(file, &extent),
            selection_range: encoding.range(file, &item.title),
            children: Some(nest(items, extent.end, file, encoding)),
        });
    }
    symbols
}
