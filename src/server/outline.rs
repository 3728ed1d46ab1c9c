//! The sections of a document, and the objects that it describes.

use std::iter::Peekable;
use std::ops::Range;
use std::sync::Arc;

use gen_lsp_types::{DocumentSymbol, DocumentSymbolParams, SymbolKind};

use crate::dialect::Action;
use crate::source::{SourceFile, Span, chars};
use crate::syntax::{self, Adornment, Block, BlockKind, SyntaxNode, SyntaxTree};

use super::position::Unit;
use super::refusal::Answer;
use super::state::State;

struct Entry {
    name: String,
    /// The directive of an object. A section has none.
    directive: Option<String>,
    title: Range<usize>,
    extent: Range<usize>,
}

struct Collector<'c> {
    file: &'c Arc<SourceFile>,
    syntax: &'c SyntaxTree<'c>,
    entries: Vec<Entry>,
    /// In the order of their levels.
    adornments: Vec<Adornment>,
    /// The level of each open section, and its place in `entries`.
    open: Vec<(usize, usize)>,
}

pub fn outline(state: &State<'_>, request: DocumentSymbolParams) -> Answer<Vec<DocumentSymbol>> {
    let file = &state.file(&request.text_document.uri)?;
    let settings = state.settings_or_default(file.path());
    let entries = state.workspace.reader(file, &settings).read(file, |syntax, _| {
        let (entries, adornments, open) = Default::default();
        let mut collector = Collector { file, syntax, entries, adornments, open };
        syntax::walk(syntax.blocks, &mut |node| {
            if let SyntaxNode::Block(block) = node {
                collector.block(block);
            }
        });
        collector.entries
    });
    Ok(nest(&mut entries.into_iter().peekable(), usize::MAX, file, state.unit))
}

impl Collector<'_> {
    fn block(&mut self, block: &Block<'_>) {
        match block.kind {
            BlockKind::Heading(heading) => {
                let (level, title) = (self.level_of(heading.adornment), heading.title.passage);
                if let Some(entry) = self.entry(block, title.text, title.span()) {
                    self.open_section(level, entry);
                }
            }
            BlockKind::Directive(directive) => {
                let call = directive.call().filter(|it| it.signature.action == Action::Description);
                let signature = call.and_then(|call| call.arguments.first()?.lines().next());
                let entry = signature.and_then(|line| self.entry(block, line.text, line.span()));
                let directive = Some(directive.name.text.to_owned());
                self.entries.extend(entry.map(|entry| Entry { directive, ..entry }));
            }
            _ => {}
        }
    }

    /// `None` for a block of an included file.
    fn entry(&self, block: &Block<'_>, name: &str, title: Span) -> Option<Entry> {
        let [whole, title] = [block.span(), title].map(|span| self.syntax.sources.locate(span));
        let name = chars::trim(name).to_owned();
        let is_shown = Arc::ptr_eq(&whole.file, self.file) && !name.is_empty();
        is_shown.then_some(Entry { name, directive: None, title: title.range, extent: whole.range })
    }

    fn level_of(&mut self, adornment: Adornment) -> usize {
        self.adornments.iter().position(|&known| known == adornment).unwrap_or_else(|| {
            self.adornments.push(adornment);
            self.adornments.len() - 1
        })
    }

    fn open_section(&mut self, level: usize, mut section: Entry) {
        let text = self.file.text();
        while let Some((_, place)) = self.open.pop_if(|(open, _)| *open >= level) {
            let ended = &mut self.entries[place];
            ended.extent.end = text[..section.extent.start].trim_end().len().max(ended.title.end);
        }
        section.extent.end = text.len();
        self.open.push((level, self.entries.len()));
        self.entries.push(section);
    }
}

/// Takes the entries that start before `end`, each with those that lie in it.
fn nest(
    entries: &mut Peekable<impl Iterator<Item = Entry>>,
    end: usize,
    file: &SourceFile,
    unit: Unit,
) -> Vec<DocumentSymbol> {
    let mut symbols = Vec::new();
    while let Some(entry) = entries.next_if(|entry| entry.extent.start < end) {
        let extent = entry.extent.start..entry.extent.end.min(end).max(entry.title.end);
        let kind = match entry.directive {
            Some(_) => SymbolKind::Object,
            None => SymbolKind::Namespace,
        };
        #[expect(deprecated, reason = "the type has no default")]
        symbols.push(DocumentSymbol {
            name: entry.name,
            detail: entry.directive,
            kind,
            tags: None,
            deprecated: None,
            range: unit.range(file, &extent),
            selection_range: unit.range(file, &entry.title),
            children: Some(nest(entries, extent.end, file, unit)),
        });
    }
    symbols
}
