//! `image` and `figure`.

use crate::diagnostic::MessageKind;
use crate::dialect::Action;
use crate::doctree::build::Builder;
use crate::doctree::sphinx_names::NamedFile;
use crate::doctree::{Attr, Kind, NodeId};
use crate::source::{escape, name};
use crate::syntax::{Destination, destination};

use super::{CallSite, DirectiveResult};

impl<'a> Builder<'a> {
    pub(super) fn image(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        let align = site.call.text("align");
        let is_inline = self.doc.tree.kind(site.parent) == Kind::SubstitutionDefinition;
        if align.is_some_and(|align| matches!(align, "top" | "middle" | "bottom") != is_inline) {
            let expected = if is_inline {
                "\"top\", \"middle\" or \"bottom\" in a substitution"
            } else {
                "\"left\", \"center\" or \"right\" outside a substitution"
            };
            return Err(MessageKind::InvalidOption { option: "align", expected }
                .at(site.option_span("align")));
        }
        let (image, outermost) = self.picture(site);
        self.copy_options(image, site, &[Attr::Align]);
        Ok(vec![outermost])
    }

    /// The image node and the outermost node, which is the link around the image if it has one.
    fn picture(&mut self, site: CallSite<'a>) -> (NodeId, NodeId) {
        let (arena, call) = (self.doc.context.arena, site.call);
        let link = call.text("target").map(|target| {
            let link = self.doc.tree.create(Kind::Reference, site.option_span("target"));
            match destination(arena, target) {
                Destination::Address(address) => self.doc.tree.set(link, Attr::Refuri, address),
                Destination::Alias(alias) => {
                    self.doc.tree.set(link, Attr::Name, name::collapse_space(arena, alias));
                    self.doc.use_name(link, name::normalize(arena, alias));
                }
            }
            link
        });
        let image = self.doc.tree.create(Kind::Image, site.span);
        self.doc.tree.add_classes(image, call.classes("class"));
        if !self.names_the_figure(site) {
            self.name_by_option(image, site, "name");
        }
        let path = escape::address(arena, escape::mark(arena, call.arguments[0].text));
        if self.doc.context.dialect.is_sphinx() {
            self.doc.sphinx.files.push(NamedFile { path, span: call.arguments[0].span(), call });
        }
        let tree = &mut self.doc.tree;
        tree.set(image, Attr::Uri, path);
        if let (Kind::SubstitutionDefinition, Some(name)) =
            (tree.kind(site.parent), tree.get(site.parent, Attr::Names))
        {
            tree.set(image, Attr::Alt, name);
        }
        if let Some(scale) = call.integer("scale") {
            tree.set_number(image, Attr::Scale, scale);
        }
        if let Some(link) = link {
            tree.append(link, image);
        }
        self.copy_options(image, site, &[Attr::Alt, Attr::Height, Attr::Loading, Attr::Width]);
        (image, link.unwrap_or(image))
    }

    /// Whether the `name` option is for the figure, as in Sphinx, and not for its image, as in
    /// docutils.
    fn names_the_figure(&self, site: CallSite<'a>) -> bool {
        site.call.signature.action == Action::Figure && self.doc.context.dialect.is_sphinx()
    }

    pub(super) fn figure(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        let (_, picture) = self.picture(site);
        let figure = self.doc.tree.create(Kind::Figure, site.span);
        self.doc.tree.append(figure, picture);
        self.doc.tree.add_classes(figure, site.call.classes("figclass"));
        if let Some(width) = site.call.text("figwidth") {
            self.doc.tree.set(figure, Attr::Width, width);
        }
        self.copy_options(figure, site, &[Attr::Align]);
        if site.call.text("figname").is_some_and(|name| !name.is_empty()) {
            self.name_by_option(figure, site, "figname");
        }
        if self.names_the_figure(site) {
            self.name_by_option(figure, site, "name");
        }
        let content = self.fragment(site);
        let tree = &mut self.doc.tree;
        while let Some(label) = tree
            .first_child(content)
            .filter(|&node| matches!(tree.kind(node), Kind::Target | Kind::Pending))
        {
            tree.append(figure, label);
        }
        let Some(first) = tree.first_child(content) else { return Ok(vec![figure]) };
        match tree.kind(first) {
            Kind::Paragraph => {
                let caption = tree.add(figure, Kind::Caption, tree.span(first));
                tree.move_children(first, caption);
            }
            Kind::Comment if tree.first_child(first).is_none() => {}
            _ => {
                let expected = "a paragraph or an empty comment, then any legend";
                let message = site.invalid_content(expected, tree.span(first));
                return Ok(vec![figure, self.doc.report(message)]);
            }
        }
        tree.detach(first);
        if let Some(start) = tree.first_child(content) {
            let legend = tree.add(figure, Kind::Legend, tree.span(start).to(site.span));
            tree.move_children(content, legend);
        }
        Ok(vec![figure])
    }
}
