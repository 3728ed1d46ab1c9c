//! Directives that nothing describes.

use crate::diagnostic::Problem;
use crate::doctree::build::Builder;
use crate::doctree::{Attr, Kind};
use crate::source::{Span, name};
use crate::syntax::Directive;

use super::Outcome;

impl<'a> Builder<'a> {
    /// Where the directive may exist all the same, its text is kept as a raw element, which fits
    /// in a substitution as well as among blocks.
    pub(super) fn unknown(&mut self, directive: &'a Directive<'a>, span: Span) -> Outcome<'a> {
        let (context, name) = (self.doc.context, directive.name);
        let fault = Problem::UnknownDirective(name.text).at(name.span());
        let key = name::lowercase(context.arena, name.text);
        if !context.dialect.as_sphinx().is_some_and(|sphinx| sphinx.may_have_directive(key)) {
            return Err(fault);
        }
        self.doc.doubts.push(fault);
        let node = self.doc.tree.create_with_text(Kind::Raw, self.joined(directive.block), span);
        self.doc.tree.set(node, Attr::Name, key);
        Ok(vec![node])
    }
}
