//! The names that a document knows, which tell mistyped markup from ordinary text.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use crate::doctree::{Document, Kind, NameBinding};
use crate::source::{Span, name};
use crate::syntax::{self, Block, BlockKind, Blocks, Content, InlineKind, Prose, SyntaxNode};

/// Answers which roles, substitutions and targets exist for one document.
pub struct KnownNames<'c, 'a> {
    document: &'c Document<'a>,
    blocks: Blocks<'a>,
    /// Collected on first use, as few documents need it.
    usage: OnceCell<InlineUsage<'a>>,
}

/// What a document uses, and whether it is about markup.
#[derive(Default)]
struct InlineUsage<'a> {
    roles: FxHashSet<&'a str>,
    quotes_markup: bool,
    /// Whether reStructuredText is the language of its literal blocks.
    highlights_markup: bool,
    /// How many of its literal blocks hold a directive.
    directive_samples: usize,
    /// How many of its paragraphs name the language.
    mentions: usize,
    /// The contents of `parsed-literal` and its kin, in order.
    preformatted: Vec<Span>,
}

impl<'c, 'a> KnownNames<'c, 'a> {
    pub fn new(document: &'c Document<'a>, blocks: Blocks<'a>) -> Self {
        Self { document, blocks, usage: OnceCell::new() }
    }

    /// Whether the dialect has that role, or the document uses it. Case counts here, as roles are
    /// hardly ever written with capitals and words often are.
    pub fn has_role(&self, name: &str) -> bool {
        let dialect = self.document.context.dialect;
        // Sphinx finds its standard roles behind any prefix, even in `the:doc:`.
        let is_proper =
            || !name.contains(':') || dialect.role_names().iter().any(|known| known == name);
        dialect.role(name).is_some() && is_proper() || self.usage().roles.contains(name)
    }

    /// Whether the document or its dialect defines that substitution.
    pub fn has_substitution(&self, name: &str) -> bool {
        let mut supplied = self.document.context.dialect.supplied_substitutions();
        self.document.substitutions.contains_key(name) || supplied.any(|supplied| supplied == name)
    }

    /// Whether a footnote or a citation has the label that is written in brackets.
    pub fn has_note(&self, label: &'a str) -> bool {
        let Document { notes, note_references, tree, .. } = self.document;
        if label == "#" {
            return notes.len() > note_references.len();
        }
        let node = self.target(label.trim_start_matches('#')).and_then(|name| name.node);
        node.is_some_and(|node| matches!(tree.kind(node), Kind::Footnote | Kind::Citation))
    }

    /// What the document defines under the reference name that is written as `text`.
    pub fn target(&self, text: &'a str) -> Option<&'c NameBinding<'a>> {
        self.document.names.by_name.get(name::normalize(self.document.context.arena, text))
    }

    /// Whether a literal shows a role or a link, as in a document about reStructuredText.
    pub fn quotes_markup(&self) -> bool {
        self.usage().quotes_markup
    }

    /// Whether its literals or its literal blocks are samples of reStructuredText.
    pub fn shows_markup(&self) -> bool {
        /// So many may be slips, or mere remarks.
        const FEW: usize = 2;
        let usage = self.usage();
        usage.quotes_markup
            || usage.highlights_markup
            || usage.directive_samples.max(usage.mentions) > FEW
    }

    /// Whether `prose` is shown as code, although it has inline markup.
    pub fn is_preformatted(&self, prose: &Prose<'_>) -> bool {
        self.usage().preformatted.binary_search(&prose.passage.span()).is_ok()
    }

    fn usage(&self) -> &InlineUsage<'a> {
        self.usage.get_or_init(|| InlineUsage::of(self.blocks))
    }
}

impl<'a> InlineUsage<'a> {
    fn of(blocks: Blocks<'a>) -> Self {
        let mut usage = Self::default();
        syntax::walk(blocks, &mut |node| {
            if let SyntaxNode::Directive(directive) = node {
                usage.highlights_markup |= directive.name.text == "highlight"
                    && is_rst_language(directive.block[0].text.trim());
                if let Some(Content::Preformatted(prose)) = directive.call().map(|it| it.content) {
                    usage.preformatted.push(prose.passage.span());
                }
            }
            if let SyntaxNode::Block(Block { kind: BlockKind::LiteralBlock(lines), .. }) = node {
                let is_directive = |text: &str| text.starts_with(".. ") && text.contains("::");
                usage.directive_samples +=
                    usize::from(lines.iter().any(|it| is_directive(it.text)));
            }
            let SyntaxNode::Prose(prose) = node else { return };
            usage.mentions += usize::from(prose.passage.text.contains("reStructuredText"));
            for inline in prose.inlines {
                match inline.kind {
                    InlineKind::Interpreted(interpreted) => {
                        usage.roles.extend(interpreted.role.map(|role| role.text));
                    }
                    InlineKind::Literal(text) if text.ends_with(['`', '_']) => {
                        usage.quotes_markup |= text.contains(":`") || text.ends_with("`_");
                    }
                    _ => {}
                }
            }
        });
        usage.preformatted.sort_unstable();
        usage
    }
}

/// Whether `name` stands for reStructuredText as the language of a code block.
pub fn is_rst_language(name: &str) -> bool {
    ["rst", "rest", "restructuredtext"].iter().any(|known| name.eq_ignore_ascii_case(known))
}
