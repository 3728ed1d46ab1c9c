//! Directives that only a substitution definition can use.

use crate::diagnostic::{MessageKind, SystemMessage};
use crate::dialect::character;
use crate::doctree::build::Builder;
use crate::doctree::{Attr, Kind, clock};
use crate::source::chars;

use super::{CallSite, DirectiveResult};

impl<'a> Builder<'a> {
    /// The `replace` directive: the inline nodes of its one paragraph.
    pub(super) fn replacement(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        self.require_definition(site)?;
        site.require_content()?;
        let content = self.fragment(site);
        let tree = &mut self.doc.tree;
        let (mut nodes, mut paragraph) = (Vec::new(), None);
        for child in tree.take_children(content) {
            match tree.kind(child) {
                Kind::Paragraph if paragraph.is_none() => paragraph = Some(child),
                Kind::SystemMessage => {
                    tree.remove(child, Attr::Backrefs);
                    nodes.push(child);
                }
                _ => return Err(site.invalid_content("a single paragraph", tree.span(child))),
            }
        }
        nodes.extend(paragraph.into_iter().flat_map(|paragraph| tree.take_children(paragraph)));
        Ok(nodes)
    }

    pub(super) fn unicode(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        self.require_definition(site)?;
        for attr in [Attr::Ltrim, Attr::Rtrim] {
            if site.call.option("trim").or(site.call.option(attr.name())).is_some() {
                self.doc.tree.set(site.parent, attr, "1");
            }
        }
        let argument = site.call.arguments[0];
        let mut comments = argument.text.match_indices(".. ").map(|(offset, _)| offset);
        let comment =
            comments.find(|&offset| offset == 0 || argument.text[..offset].ends_with([' ', '\n']));
        let invalid =
            MessageKind::InvalidArgument { expected: "codes of Unicode characters, or text" }
                .at(argument.span());
        chars::words(&argument.text[..comment.unwrap_or(argument.text.len())])
            .map(|code| {
                let text = character(self.doc.context.arena, code).ok_or(invalid)?;
                Ok(self.doc.tree.create_text(text, argument.span()))
            })
            .collect()
    }

    pub(super) fn date(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        self.require_definition(site)?;
        let format = Some(self.joined(site.call.content_lines)).filter(|format| !format.is_empty());
        let text = self.doc.keep(clock::local_time(format.unwrap_or("%Y-%m-%d")));
        Ok(vec![self.doc.tree.create_text(text, site.span)])
    }

    /// Fails unless the directive is in a substitution definition.
    fn require_definition(&self, site: CallSite<'a>) -> Result<(), SystemMessage<'a>> {
        match self.doc.tree.kind(site.parent) {
            Kind::SubstitutionDefinition => Ok(()),
            _ => Err(site.misplaced("in a substitution definition")),
        }
    }
}
