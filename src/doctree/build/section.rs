//! Nests flat headings into sections.

use crate::diagnostic::MessageKind;
use crate::doctree::{Kind, NodeId, TargetKind};
use crate::source::{Lines, Slice, name};
use crate::syntax::Heading;

use super::Builder;

impl<'a> Builder<'a> {
    /// Opens a section, and returns it. A heading of an impossible level leaves `current` open.
    pub(super) fn section(
        &mut self,
        heading: &'a Heading<'a>,
        lines: Lines<'a>,
        current: NodeId,
    ) -> NodeId {
        let span = Slice::span_of(lines);
        let underline = lines[lines.len() - 1].span();
        let too_short = heading.length_message().map(|kind| self.doc.report(kind.at(underline)));
        let parent = match self.parent_for(heading, current) {
            Ok(parent) => parent,
            Err(kind) => {
                self.doc.report_in(current, kind.at(span));
                return current;
            }
        };
        let section = self.doc.tree.add(parent, Kind::Section, span);
        let (title, messages) = self.text_element(Kind::Title, &heading.title, parent);
        self.doc.tree.extend(section, [title].into_iter().chain(too_short).chain(messages));
        let name = name::normalize(self.doc.context.arena, self.doc.tree.plain_text(title));
        self.doc.define(section, name, TargetKind::Implicit, section);
        section
    }

    /// The node that the section of `heading` belongs in. A new adornment becomes the next level.
    fn parent_for(
        &mut self,
        heading: &Heading<'_>,
        current: NodeId,
    ) -> Result<NodeId, MessageKind<'a>> {
        let tree = &self.doc.tree;
        let from =
            tree.ancestors(current).take_while(|&node| tree.kind(node) == Kind::Section).count();
        let known = self.adornments.iter().position(|&adornment| adornment == heading.adornment);
        let to = known.unwrap_or(self.adornments.len()) + 1;
        let levels_up =
            (from + 1).checked_sub(to).ok_or(MessageKind::SkippedTitleLevel { from, to })?;
        let parent =
            tree.ancestors(current).nth(levels_up).ok_or(MessageKind::UnreachableTitleLevel)?;
        if known.is_none() {
            self.adornments.push(heading.adornment);
        }
        Ok(parent)
    }

    /// Extends the spans of `section` and its ancestors to the end of the line `last`, if they
    /// start in the same file.
    pub(super) fn extend_sections(&mut self, mut section: NodeId, last: Slice<'_>) {
        let (tree, sources) = (&mut self.doc.tree, self.doc.sources);
        let file = sources.file_of(last.span());
        while tree.kind(section) == Kind::Section {
            let span = tree.span(section);
            if std::sync::Arc::ptr_eq(sources.file_of(span), file) {
                tree.set_span(section, span.to(last.span()));
            }
            section = tree.parent(section).unwrap_or(NodeId::ROOT);
        }
    }
}
