//! The `meta` directive.

use crate::diagnostic::{MessageKind, SystemMessage};
use crate::doctree::build::Builder;
use crate::doctree::{Attr, Kind, NodeId};
use crate::source::{chars, escape};
use crate::syntax::{Content, PlainField};

use super::CallSite;

impl<'a> Builder<'a> {
    /// Puts the fields at the top of the document, wherever the directive is.
    pub(super) fn meta(&mut self, site: CallSite<'a>) -> Result<(), SystemMessage<'a>> {
        site.require_content()?;
        let Content::PlainFields(content) = site.call.content else { return Ok(()) };
        let mut nodes = Vec::new();
        for field in content.fields {
            let node = self.meta_field(site, field);
            nodes.push(node.unwrap_or_else(|message| self.doc.report(message)));
        }
        if let Some(line) = content.stray {
            nodes.push(self.doc.report(site.invalid_content("a field list", line.trim().span())));
        }
        let tree = &mut self.doc.tree;
        let is_in_head =
            |&node: &NodeId| tree.kind(node).is_titular() || tree.kind(node) == Kind::Meta;
        let start = self.doc.last_meta.take().or(tree.first_child(NodeId::ROOT));
        let next =
            std::iter::successors(start, |&node| tree.next(node)).find(|node| !is_in_head(node));
        if next.is_some() && nodes.iter().all(is_in_head) {
            self.doc.last_meta = nodes.last().copied();
        }
        let next = next.or(tree.first_child(NodeId::ROOT));
        nodes.into_iter().for_each(|node| tree.insert(NodeId::ROOT, node, next));
        Ok(())
    }

    fn meta_field(
        &mut self,
        site: CallSite<'a>,
        field: &PlainField<'a>,
    ) -> Result<NodeId, SystemMessage<'a>> {
        let arena = self.doc.context.arena;
        if field.value.text.is_empty() {
            return Err(MessageKind::EmptyMeta.at(field.span()));
        }
        let content = field.value.text.replace('\n', " ") + &" ".repeat(field.blank_lines_after);
        let node = self.doc.tree.create(Kind::Meta, field.span());
        self.doc.tree.set(node, Attr::Content, escape::unescape(arena, self.doc.keep(content)));
        for (index, word) in chars::words(escape::unescape(arena, field.name.text)).enumerate() {
            match assignment(word) {
                Some((name, value)) => self.doc.tree.push(
                    node,
                    Attr::Other,
                    self.doc.keep(format!("{}={value}", name.to_lowercase())),
                ),
                None if index == 0 => self.doc.tree.set(node, Attr::Name, word),
                None => {
                    let expected = "fields with one name, then only key=value pairs";
                    return Err(site.invalid_content(expected, field.name.span()));
                }
            }
        }
        Ok(node)
    }
}

/// The name and the value in `name=value`, `name="value"` or `name='value'`.
fn assignment(word: &str) -> Option<(&str, &str)> {
    let (name, value) = word.split_once('=').filter(|(name, _)| !name.is_empty())?;
    match value.chars().next()? {
        quote @ ('"' | '\'') => value[1..]
            .strip_suffix(quote)
            .filter(|inner| !inner.contains(quote))
            .map(|inner| (name, inner)),
        _ => Some((name, value)),
    }
}
