//! Directives about the document as a whole.

use crate::diagnostic::SystemMessage;
use crate::doctree::build::Builder;
use crate::doctree::{Attr, Kind, NodeId, Pending};

use super::{CallSite, DirectiveResult};

impl<'a> Builder<'a> {
    pub(super) fn contents(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        self.require_section_level(site)?;
        let (title, messages) = self.title(site);
        let topic = self.doc.contents_topic(Some(site.call), title, site.span);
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

    /// Adds the content to the document's header or footer, as `part` says.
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
