//! Directives about the document as a whole.

use crate::diagnostic::SystemMessage;
use crate::doctree::build::Builder;
use crate::doctree::{Attr, Document, Kind, NodeId, Pending, TargetKind};
use crate::source::{Span, name};
use crate::syntax::Call;

use super::{CallSite, DirectiveResult};

impl<'a> Builder<'a> {
    pub(super) fn contents(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        self.require_section_level(site)?;
        let (title, messages) = self.title(site);
        let topic = contents_topic(&mut self.doc, Some(site.call), title, site.span);
        Ok([topic].into_iter().chain(messages).collect())
    }

    pub(super) fn section_numbers(&mut self, site: CallSite<'a>) -> Vec<NodeId> {
        vec![self.doc.placeholder(Pending::SectionNumbers(site.call), site.span)]
    }

    pub(super) fn target_notes(&mut self, site: CallSite<'a>) -> Vec<NodeId> {
        vec![self.doc.placeholder(Pending::TargetNotes(site.call.classes("class")), site.span)]
    }

    pub(super) fn document_title(&mut self, site: CallSite<'a>) -> Vec<NodeId> {
        self.doc.tree.set(NodeId::ROOT, Attr::Title, site.call.arguments[0].text);
        Vec::new()
    }

    /// Adds to the header or the footer.
    pub(super) fn decorate(
        &mut self,
        site: CallSite<'a>,
        part: Kind,
    ) -> Result<(), SystemMessage<'a>> {
        site.require_content()?;
        let node = self.doc.decoration(part, site.span);
        self.body(site.body(), node);
        Ok(())
    }
}

/// A topic without a parent that will hold a table of contents.
pub fn contents_topic<'a>(
    doc: &mut Document<'a>,
    call: Option<&'a Call<'a>>,
    title: Option<NodeId>,
    span: Span,
) -> NodeId {
    let label = doc.context.dialect.language.label("contents");
    let is_local = call.is_some_and(|call| call.option("local").is_some());
    let topic = doc.tree.create(Kind::Topic, span);
    doc.tree.add_classes(topic, &["contents"]);
    doc.tree.add_classes(topic, call.map_or(&[], |call| call.classes("class")));
    doc.tree.add_classes(topic, if is_local { &["local"] } else { &[] });
    let title =
        title.or_else(|| (!is_local).then(|| doc.tree.create_with_text(Kind::Title, label, span)));
    let name =
        name::normalize(doc.context.arena, title.map_or(label, |title| doc.tree.plain_text(title)));
    let placeholder = doc.placeholder(Pending::Contents(call), span);
    doc.tree.extend(topic, title.into_iter().chain([placeholder]));
    if !doc.names.by_name.contains_key(name) {
        doc.define(topic, name, TargetKind::Implicit, topic);
    } else if doc.context.settings.legacy_ids {
        doc.assign_id(topic);
    }
    topic
}
