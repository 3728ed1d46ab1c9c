//! Numbers the titles of sections, as `sectnum` asks.

use crate::diagnostic::{Limit, MessageKind};
use crate::doctree::{Attr, Document, Kind, NodeId, Pending};
use crate::syntax::Call;

use super::outline::{Outline, TitledSection, TooLarge};

/// Each so many bytes of a number with its prefix and suffix count as one more node towards the
/// limit.
const BYTES_PER_NODE: usize = 64;

pub fn apply(doc: &mut Document<'_>) {
    let mut outline = Outline::default();
    for (placeholder, pending) in doc.pending.clone() {
        let Pending::SectionNumbers(call) = pending else { continue };
        if doc.context.settings.sectnum_xform
            && let Err(TooLarge) = number(doc, &mut outline, call, NodeId::ROOT, &mut Vec::new())
        {
            let kind = MessageKind::LimitExceeded(Limit::SectionNumbers);
            let message = doc.report_at(placeholder, kind);
            return doc.tree.replace(placeholder, &[message]);
        }
        doc.tree.detach(placeholder);
    }
}

/// Numbers the sections in `parent`, whose own number has the parts in `path`.
fn number(
    doc: &mut Document<'_>,
    outline: &mut Outline,
    call: &Call<'_>,
    parent: NodeId,
    path: &mut Vec<String>,
) -> Result<(), TooLarge> {
    let first = if path.is_empty() { call.integer("start").unwrap_or(1) } else { 1 };
    let (prefix, suffix) =
        (call.text("prefix").unwrap_or_default(), call.text("suffix").unwrap_or_default());
    for (count, TitledSection { node, title }) in
        (i128::from(first)..).zip(outline.subsections(&doc.tree, parent))
    {
        path.push(count.to_string());
        let text = doc.keep(format!("{prefix}{}{suffix}\u{a0}\u{a0}\u{a0}", path.join(".")));
        outline.charge(1 + text.len() / BYTES_PER_NODE)?;
        let generated = doc.tree.create_with_text(Kind::Generated, text, doc.tree.span(title));
        doc.tree.add_classes(generated, &["sectnum"]);
        doc.tree.prepend(title, generated);
        doc.tree.set(title, Attr::Auto, "1");
        if call.integer("depth").is_none_or(|depth| (path.len() as i64) < depth) {
            number(doc, outline, call, node, path)?;
        }
        path.pop();
    }
    Ok(())
}
