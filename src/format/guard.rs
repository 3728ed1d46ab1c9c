//! Checks that formatted text means what the original did.

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::{Level, MessageKind};
use crate::doctree::{Attr, Document, Kind, NodeId, Tree};
use crate::settings::Tables;
use crate::source::{Lines, Slice, SourceFile, SourceMap, Span, escape};
use crate::syntax::{
    self, Block, BlockKind, Blocks, Call, Content, Directive, DirectiveStatus, SyntaxNode,
    SyntaxTree,
};

use super::FormatError;
use super::keep::with_lines;

/// Compares a document before and after formatting, and allows only changes of layout.
pub struct Guard<'g> {
    /// The file that is being formatted.
    pub file: &'g Arc<SourceFile>,
    /// The bytes of the code that commands have rewritten, in order.
    pub code: Vec<Range<usize>>,
    /// Whether tables were fitted, which may change the widths of their columns.
    pub tables: Tables,
}

/// The syntax tree and the doctree of one text.
type TreePair<'t, 'a> = (&'t SyntaxTree<'a>, &'t Document<'a>);

/// Which white space in a text is content.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Whitespace {
    /// A run of white space counts as one space.
    Prose,
    /// Each space counts, but a line break equals a space.
    Literal,
    /// Each character counts.
    Exact,
}

/// Two doctrees that are being compared. A difference is given as a span of the old one.
struct DoctreeComparison<'c, 'old, 'new> {
    guard: &'c Guard<'c>,
    old: &'c Document<'old>,
    new: &'c Document<'new>,
}

impl Guard<'_> {
    /// Fails at the first place where `new` means something other than `old`.
    pub fn compare(&self, old: TreePair<'_, '_>, new: TreePair<'_, '_>) -> Result<(), FormatError> {
        let comparison = DoctreeComparison { guard: self, old: old.1, new: new.1 };
        comparison
            .nodes(NodeId::ROOT, NodeId::ROOT, Whitespace::Prose)
            .and_then(|()| comparison.messages())
            .and_then(|()| self.compare_syntax(old.0, new.0.blocks))
            .map_err(|span| FormatError { place: old.0.sources.locate(span) })
    }

    /// Compares what a doctree leaves out: much of each directive, and all of a block that failed
    /// to parse.
    fn compare_syntax(&self, old: &SyntaxTree<'_>, new: Blocks<'_>) -> Result<(), Span> {
        let mut new = nodes_beyond_doctree(new).into_iter();
        for node in nodes_beyond_doctree(old.blocks) {
            match (node, new.next()) {
                (SyntaxNode::Directive(before), Some(SyntaxNode::Directive(after)))
                    if self.is_same_directive(before, after, &old.sources) => {}
                (SyntaxNode::Block(before), Some(SyntaxNode::Block(after)))
                    if are_same_lines(before.lines, after.lines) => {}
                (SyntaxNode::Siblings(before), Some(SyntaxNode::Siblings(after)))
                    if with_lines(before).count() == with_lines(after).count() => {}
                (SyntaxNode::Siblings(blocks), _) => {
                    return Err(blocks.first().map_or(Span::default(), Block::span));
                }
                (SyntaxNode::Directive(directive), _) => return Err(directive.name.span()),
                (SyntaxNode::Block(block), _) => return Err(block.span()),
                (SyntaxNode::Prose(_), _) => {}
            }
        }
        new.next().map_or(Ok(()), |_| Err(Span::default()))
    }

    fn is_same_directive(&self, old: &Directive<'_>, new: &Directive<'_>, map: &SourceMap) -> bool {
        old.name.text.eq_ignore_ascii_case(new.name.text)
            && match (old.status, new.status) {
                (DirectiveStatus::Known(old), DirectiveStatus::Known(new)) => {
                    is_same_head(old, new)
                        && (matches!(
                            old.content,
                            Content::Body(_) | Content::Quotes(_) | Content::Glossary(_)
                        ) || are_same_lines(old.content_lines, new.content_lines)
                            || self.is_rewritten(Slice::span_of(old.content_lines), map))
                }
                (DirectiveStatus::Known(_), _) | (_, DirectiveStatus::Known(_)) => false,
                _ => are_same_lines(old.block, new.block),
            }
    }

    /// Whether `span` ends in code that a command has rewritten.
    fn is_rewritten(&self, span: Span, sources: &SourceMap) -> bool {
        !self.code.is_empty() && {
            let place = sources.locate(span);
            self.code.binary_search_by_key(&place.range.end, |code| code.end).is_ok()
                && place.file.has_text_of(self.file)
        }
    }
}

impl DoctreeComparison<'_, '_, '_> {
    /// Compares two nodes and their descendants.
    fn nodes(&self, old: NodeId, new: NodeId, whitespace: Whitespace) -> Result<(), Span> {
        let (before, after) = (&self.old.tree, &self.new.tree);
        let (kind, span) = (before.kind(old), before.span(old));
        if kind != after.kind(new) || !self.have_same_attributes(old, new) {
            return Err(span);
        }
        let whitespace = match kind {
            Kind::Text => {
                let is_same = self.is_same_text(before.text(old), after.text(new), whitespace);
                return if is_same { Ok(()) } else { Err(span) };
            }
            // It shows another file, which may be the very one that is being formatted.
            Kind::LiteralBlock if before.has(old, Attr::Source) => return Ok(()),
            Kind::LiteralBlock if self.guard.is_rewritten(span, self.old.sources) => return Ok(()),
            Kind::Literal if whitespace == Whitespace::Prose => Whitespace::Literal,
            _ if kind.keeps_space() => Whitespace::Exact,
            _ => whitespace,
        };
        let mut others = content(after, new);
        for child in content(before, old) {
            self.nodes(child, others.next().ok_or(before.span(child))?, whitespace)?;
        }
        others.next().map_or(Ok(()), |_| Err(span))
    }

    fn have_same_attributes(&self, old: NodeId, new: NodeId) -> bool {
        let (before, after) = (self.old.tree.entries(old), self.new.tree.entries(new));
        before.len() == after.len()
            && before.iter().zip(after).all(|(&(attr, before), &(other, after))| {
                attr == other && (are_same_words(before, after) || self.is_layout(old, attr))
            })
    }

    /// Whether an attribute only records layout that formatting may change.
    fn is_layout(&self, node: NodeId, attr: Attr) -> bool {
        let tree = &self.old.tree;
        match attr {
            Attr::Bullet => true,
            Attr::Colwidth if self.guard.tables == Tables::Fit => {
                let table = tree.ancestors(node).find(|&node| tree.kind(node) == Kind::Table);
                let mut classes = table.into_iter().flat_map(|it| tree.values(it, Attr::Classes));
                !classes.any(|class| class == "colwidths-given")
            }
            _ => false,
        }
    }

    fn is_same_text(&self, old: &str, new: &str, whitespace: Whitespace) -> bool {
        old == new || {
            let [old, new] = [old, new].map(|text| escape::resolve(self.old.context.arena, text));
            match whitespace {
                Whitespace::Prose => are_same_words(old, new),
                Whitespace::Literal => old.replace('\n', " ") == new.replace('\n', " "),
                Whitespace::Exact => old == new,
            }
        }
    }

    /// Fails if there are more warnings than before. Formatting may remove one, but must not cause
    /// one.
    fn messages(&self) -> Result<(), Span> {
        let warnings = |document: &Document<'_>| -> Vec<_> {
            let messages = document.system_messages();
            let warnings = messages.filter(|message| {
                message.kind.level() >= Level::Warning && !follows_from_tree(message.kind)
            });
            warnings.map(|message| (message.kind.to_string(), message.span)).collect()
        };
        let (old, new) = (warnings(self.old), warnings(self.new));
        if new.len() <= old.len() {
            return Ok(());
        }
        let differing = old.iter().zip(&new).find(|(old, new)| old.0 != new.0);
        Err(differing.map_or(Span::default(), |(old, _)| old.1))
    }
}

/// Whether a message depends only on the order of nodes, which is compared anyway. Such a message
/// can appear when another goes: the one about a short underline is itself a node, and hides a
/// transition at the start of its section.
fn follows_from_tree(kind: MessageKind<'_>) -> bool {
    matches!(kind, MessageKind::MisplacedTransition(_) | MessageKind::InvalidStructure { .. })
}

/// The children of `node`, without messages.
fn content(tree: &Tree<'_>, node: NodeId) -> impl Iterator<Item = NodeId> {
    tree.children(node).filter(move |&child| match tree.kind(child) {
        Kind::SystemMessage => false,
        Kind::Section => tree.get(child, Attr::Classes) != Some("system-messages"),
        _ => true,
    })
}

/// The containers, the directives and the broken blocks: the nodes that a doctree does not show in
/// full.
fn nodes_beyond_doctree(blocks: Blocks<'_>) -> Vec<SyntaxNode<'_>> {
    let mut found = Vec::new();
    syntax::walk(blocks, &mut |node| match node {
        SyntaxNode::Siblings(_) | SyntaxNode::Directive(_) => found.push(node),
        SyntaxNode::Block(block) if matches!(block.kind, BlockKind::Broken(_)) => found.push(node),
        _ => {}
    });
    found
}

fn is_same_head(old: &Call<'_>, new: &Call<'_>) -> bool {
    let mut arguments = old.arguments.iter().zip(new.arguments);
    let mut options = old.options.iter().zip(new.options);
    (old.arguments.len(), old.options.len()) == (new.arguments.len(), new.options.len())
        && arguments.all(|(old, new)| are_same_words(old.text, new.text))
        && options
            .all(|(old, new)| old.key == new.key && old.field.value.text == new.field.value.text)
}

fn are_same_lines(old: Lines<'_>, new: Lines<'_>) -> bool {
    old.iter().map(|line| line.text).eq(new.iter().map(|line| line.text))
}

/// Whether two texts are equal if each run of spaces and line breaks counts as one space.
fn are_same_words(old: &str, new: &str) -> bool {
    fn squeezed(text: &str) -> impl Iterator<Item = u8> {
        let mut previous = 0;
        let bytes = text.bytes().map(|byte| if byte == b'\n' { b' ' } else { byte });
        bytes.filter(move |&byte| std::mem::replace(&mut previous, byte) != b' ' || byte != b' ')
    }
    old == new || squeezed(old).eq(squeezed(new))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::project::Workspace;
    use crate::settings::Settings;
    use crate::source::Disk;

    /// The line at which the guard finds a difference, if it does.
    fn difference(old: &str, new: &str) -> Option<usize> {
        let (settings, workspace) = (Settings::default(), Workspace::new(Arc::new(Disk)));
        let [old, new] = [old, new].map(|text| SourceFile::new("/page.rst", text));
        let guard = Guard { file: &old, code: Vec::new(), tables: Tables::Fit };
        let reader = workspace.reader(&old, &settings).for_formatter();
        let outcome = reader.read(&old, |syntax, document| {
            reader.read(&new, |other, changed| guard.compare((syntax, document), (other, changed)))
        });
        Some(outcome.err()?.start().line)
    }

    #[test]
    fn layout_may_change() {
        assert_eq!(difference("*  a  b\n   ``c\n   d``\n", "- a b ``c d``\n"), None);
        assert_eq!(difference("=== ===\na   b\n=== ===\n", "= =\na b\n= =\n"), None);
    }

    #[test]
    fn a_change_of_meaning_is_found_at_its_place() {
        let changes = [
            ("b c", "bc"),
            ("``b  c``", "``b c``"),
            ("b\\  c", "b\\\nc"),
            ("- b\n\n* c", "- b\n\n- c"),
            (".. _b: https://b", ".. _b: https://c"),
            (".. b\n   c", ".. b c"),
            (".. odd:: b  c", ".. odd:: b c"),
            (".. image:: b\n   :odd: c", ".. image:: b\n   :odd: d"),
        ];
        for (old, new) in changes {
            assert_eq!(
                difference(&format!("a\n\n{old}"), &format!("a\n\n{new}")),
                Some(3),
                "{old}"
            );
        }
    }

    #[test]
    fn a_new_warning_is_found() {
        assert!(difference("- a\n\nb\n", "- a\nb\n").is_some());
    }
}
