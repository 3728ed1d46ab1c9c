//! Prints headings, and chooses their adornments.

use crate::dialect::Action;
use crate::source::chars::is_space;
use crate::source::width::columns;
use crate::syntax::{
    self, Adornment, Block, BlockKind, Content, Directive, DirectiveStatus, Heading, Marker,
    SyntaxNode, SyntaxTree, is_adornment,
};

use super::printer::Printer;

/// A new adornment for each old one. No two get the same, so every heading keeps its level. The
/// default changes none.
#[derive(Default)]
pub struct AdornmentMap {
    /// Pairs of an old and a new adornment.
    changes: Vec<(Adornment, Adornment)>,
    /// How many headings the document has, with those that it includes.
    headings: usize,
}

impl AdornmentMap {
    /// Assigns `levels` to the document's adornments in their order of appearance. `None` if that
    /// could change the document.
    pub fn by_level(tree: &SyntaxTree<'_>, levels: &[Adornment]) -> Option<Self> {
        let (mut headings, mut may_have_unseen) = (Vec::<&Heading<'_>>::new(), false);
        // A container is met before its blocks, so the document's own sections come first.
        let mut visit = |node| match node {
            SyntaxNode::Siblings(siblings) => {
                headings.extend(siblings.iter().filter_map(Block::heading))
            }
            SyntaxNode::Directive(directive) => may_have_unseen |= may_hide_heading(directive),
            SyntaxNode::Block(_) | SyntaxNode::Prose(_) => {}
        };
        for blocks in [tree.blocks, tree.prolog.blocks, tree.epilog.blocks] {
            syntax::walk(blocks, &mut visit);
        }
        // A broken title is meant to have a level too, and a broken table ends at any line of `=`.
        if may_have_unseen
            || tree.blocks.iter().any(|block| matches!(block.kind, BlockKind::Broken(_)))
        {
            return None;
        }
        let mut adornments = Self { changes: Vec::new(), headings: headings.len() };
        for heading in &headings {
            if !adornments.changes.iter().any(|change| change.0 == heading.adornment) {
                adornments
                    .changes
                    .push((heading.adornment, *levels.get(adornments.changes.len())?));
            }
        }
        headings
            .iter()
            .all(|heading| can_take(adornments.get(heading), heading))
            .then_some(adornments)
    }

    /// Whether any heading gets another adornment.
    pub fn changes_any(&self) -> bool {
        self.changes.iter().any(|(old, new)| old != new)
    }

    /// Whether the map may be used, given how many headings were `printed`. It must reach all or
    /// none, and it misses those in included files, in a prolog and in kept blocks.
    pub fn are_complete_with(&self, printed: usize) -> bool {
        !self.changes_any() || printed == self.headings
    }

    fn get(&self, heading: &Heading<'_>) -> Adornment {
        let change = self.changes.iter().find(|change| change.0 == heading.adornment);
        change.map_or(heading.adornment, |change| change.1)
    }
}

impl Printer<'_> {
    /// Prints a heading with its new adornment, as long as its title.
    pub fn heading(&mut self, heading: &Heading<'_>) {
        let (adornment, title) = (self.context.adornments.get(heading), heading.title.passage.text);
        // Only an inset keeps a title of punctuation from being a second overline.
        let inset = if adornment.has_overline && is_adornment(title) { " " } else { "" };
        let mut rule = adornment.mark.to_string().repeat(columns(title).max(1) + 2 * inset.len());
        if adornment.has_overline {
            // A short overline could be a bullet or a comment.
            while Marker::of(&rule) != Marker::Adornment {
                rule.push(adornment.mark);
            }
            self.out.line(&rule);
        }
        self.out.write(inset);
        self.out.line(title);
        self.out.line(&rule);
        self.headings += 1;
    }
}

/// Whether `heading` would still parse as one with `adornment`.
fn can_take(adornment: Adornment, heading: &Heading<'_>) -> bool {
    let title = heading.title.passage.text;
    if adornment.has_overline == heading.adornment.has_overline {
        return true;
    }
    !title.starts_with(is_space)
        && match Marker::of(title) {
            Marker::Text | Marker::Enumerator => true,
            Marker::Options(marker) => marker == title.len(),
            _ => adornment.has_overline && !is_adornment(title),
        }
}

/// Whether a directive may hold or bring a heading that the tree does not show.
pub fn may_hide_heading(directive: &Directive<'_>) -> bool {
    match directive.status {
        DirectiveStatus::Known(call) => {
            call.signature.action == Action::Include && matches!(call.content, Content::Failed(_))
        }
        DirectiveStatus::Malformed(signature, _) if signature.action == Action::Include => true,
        DirectiveStatus::Malformed(..) | DirectiveStatus::Unknown => {
            directive.block.windows(2).any(|pair| {
                let underline = pair[1].trim_start().text;
                !pair[0].is_empty() && underline.len() > 2 && is_adornment(underline)
            })
        }
    }
}
