//! What PyPI refuses in a package's description, beyond the warnings of docutils.

use crate::doctree::{Attr, Kind, NodeId};

use super::prelude::*;

pub static REFUSED_BY_PYPI: RuleDefinition =
    rule!("refused-by-pypi", Markup).checks(&[Check::Document(check)]);

fn check(checker: &mut Checker<'_, '_>) {
    let document = checker.document;
    if !checker.workspace.is_read_as_pypi_description(checker.path(), checker.settings) {
        return;
    }
    let tree = &document.tree;
    for message in document.system_messages() {
        if let MessageKind::Disabled { .. } = message.kind {
            let diagnostic = REFUSED_BY_PYPI
                .at(message.span, "PyPI allows neither raw output nor other files in a description")
                .help("write the content in this file, as reStructuredText");
            checker.report(diagnostic.explaining(message.span));
        }
    }
    for image in tree.find_all(Kind::Image) {
        if tree.get(image, Attr::Loading) == Some("embed") {
            let diagnostic = REFUSED_BY_PYPI.at(tree.span(image), "PyPI cannot embed an image");
            checker.report(diagnostic.help("remove \":loading: embed\""));
        }
    }
    let shows_nothing =
        |kind: Kind| kind.is_invisible() || matches!(kind, Kind::Decoration | Kind::Meta);
    let mut shown = tree.children(NodeId::ROOT).filter(|&node| !shows_nothing(tree.kind(node)));
    if shown.all(|node| tree.values(node, Attr::Classes).any(|class| class == "system-messages")) {
        let message = "PyPI refuses a description that shows nothing";
        checker.report(REFUSED_BY_PYPI.at(Span::default(), message));
    }
}
