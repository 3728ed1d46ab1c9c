//! Sphinx's roles of the form `title <target>`.

use std::sync::Arc;

use crate::diagnostic::{MessageKind, SystemMessage};
use crate::dialect::{ObjectRole, Referent, integer, split_external};
use crate::doctree::sphinx_names::{CrossReference, External, ObjectLookup};
use crate::doctree::{Attr, Kind, NodeId};
use crate::source::{Passage, Span, chars, escape, name};
use crate::syntax::Interpreted;

use super::Builder;

/// The text of a role, taken apart. Escapes are resolved.
struct RoleText<'a> {
    title: Option<&'a str>,
    target: &'a str,
    target_span: Span,
}

impl<'a> Builder<'a> {
    pub(super) fn cross_reference(
        &mut self,
        interpreted: &Interpreted<'a>,
        referent: Referent,
        role: Option<&Arc<ObjectRole>>,
        span: Span,
    ) -> NodeId {
        let arena = self.doc.context.arena;
        let RoleText { title, target, target_span } = self.parts(interpreted);
        let is_enabled = !interpreted.text.starts_with('!');
        let shown = match (title, referent) {
            (Some(title), _) => title,
            (None, Referent::Function) if !target.ends_with("()") => {
                self.doc.concat(&[object_title(target), "()"])
            }
            (None, Referent::Function | Referent::Object) => object_title(target),
            (None, _) => target.strip_prefix('!').unwrap_or(target),
        };
        let target = match referent {
            Referent::Label | Referent::NumberedLabel => name::normalize(arena, target),
            _ => name::collapse_space(arena, target),
        };
        let is_object = matches!(referent, Referent::Function | Referent::Object);
        let role = role.filter(|_| is_object).cloned();
        let lookup = (role.is_some() || referent == Referent::Any).then(|| ObjectLookup {
            role,
            context: Arc::clone(&self.references),
            is_default_role: interpreted.role.is_none(),
        });
        if is_enabled && (lookup.is_some() || !is_object) {
            let (span, has_title) = (target_span, title.is_some());
            let external = interpreted.role.and_then(external_prefix);
            let reference = CrossReference { referent, target, span, has_title, external, lookup };
            self.doc.sphinx.references.push(reference);
        }
        let kind = if is_object { Kind::Literal } else { Kind::Inline };
        let node = self.doc.tree.create_with_text(kind, shown, span);
        self.doc.tree.set(node, Attr::Reftarget, target);
        node
    }

    /// `:pep:`, `:rfc:` or `:cwe:`, which take a number and perhaps an anchor.
    pub(super) fn numbered_link(
        &mut self,
        interpreted: &Interpreted<'a>,
        series: &'static str,
        span: Span,
    ) -> Result<NodeId, SystemMessage<'a>> {
        let RoleText { title, target, target_span } = self.parts(interpreted);
        let number = target.split_once('#').map_or(target, |(number, _)| number);
        let expected = "a number, perhaps with \"#\" and an anchor after it";
        integer(number).ok_or(MessageKind::InvalidRoleText { expected }.at(target_span))?;
        let shown = title.unwrap_or_else(|| self.doc.concat(&[series, " ", target]));
        let node = self.doc.tree.create_with_text(Kind::Inline, shown, span);
        self.doc.tree.set(node, Attr::Reftarget, target);
        Ok(node)
    }

    fn parts(&self, interpreted: &Interpreted<'a>) -> RoleText<'a> {
        let resolve = |marked| escape::resolve(self.doc.context.arena, marked);
        let (marked, written) = (interpreted.text, interpreted.written);
        let unescaped =
            |&(open, _): &(usize, &str)| open > 0 && !marked[..open].ends_with(escape::MARK);
        match marked.strip_suffix('>').and_then(|rest| rest.match_indices('<').find(unescaped)) {
            Some((open, _)) => RoleText {
                title: Some(resolve(chars::trim_end(&marked[..open]))),
                target: resolve(&marked[open + 1..marked.len() - 1]),
                target_span: written.span_at(open + 1..marked.len() - 1),
            },
            None => RoleText { title: None, target: resolve(marked), target_span: written.span() },
        }
    }
}

fn external_prefix(role: Passage<'_>) -> Option<External<&str>> {
    let (inventory, _) = split_external(role.text)?;
    let start = "external+".len();
    Some(External {
        inventory: inventory.map(|name| (name, role.span_at(start..start + name.len()))),
    })
}

/// What is shown for the name of an object: `~` keeps only its last part.
fn object_title(target: &str) -> &str {
    let name = target.trim_start_matches(['!', '.']);
    name.strip_prefix('~').map_or(name, |name| name.rsplit(['.', ':']).next().unwrap_or(name))
}
