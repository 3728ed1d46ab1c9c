//! Numbers the titles of sections, as `sectnum` asks.

use crate::doctree::{Attr, Document, Kind, NodeId, Pending};
use crate::syntax::Call;

pub fn apply(doc: &mut Document<'_>) {
    for (placeholder, pending) in doc.pending.clone() {
        let Pending::SectionNumbers(call) = pending else { continue };
        doc.tree.detach(placeholder);
        if doc.context.settings.sectnum_xform {
            number(doc, call, NodeId::ROOT, &mut Vec::new());
        }
    }
}

/// Numbers the sections in `parent`, whose own number has the parts in `path`.
fn number(doc: &mut Document<'_>, call: &Call<'_>, parent: NodeId, path: &mut Vec<String>) {
    let first = if path.is_empty() { call.integer("start").unwrap_or(1) } else { 1 };
    let (prefix, suffix) =
        (call.text("prefix").unwrap_or_default(), call.text("suffix").unwrap_or_default());
    for (count, (section, title)) in
        (i128::from(first)..).zip(super::contents::subsections(&doc.tree, parent))
    {
        path.push(count.to_string());
        let text = doc.keep(format!("{prefix}{}{suffix}\u{a0}\u{a0}\u{a0}", path.join(".")));
        let generated = doc.tree.create_with_text(Kind::Generated, text, doc.tree.span(title));
        doc.tree.add_classes(generated, &["sectnum"]);
        doc.tree.prepend(title, generated);
        doc.tree.set(title, Attr::Auto, "1");
        if call.integer("depth").is_none_or(|depth| (path.len() as i64) < depth) {
            number(doc, call, section, path);
        }
        path.pop();
    }
}
