//! Reads an autosummary template for the directives that it writes. It is never rendered.

use super::OptionValues;

/// One `auto*` directive of a template.
#[derive(Debug, PartialEq, Eq)]
pub struct TemplateDirective {
    /// The name after `auto`, which may be a placeholder.
    pub name: String,
    pub options: OptionValues,
    /// The list that it is repeated for, or whose items it lists, such as `methods`.
    pub list: Option<String>,
    /// Whether a condition may leave it, or some of the list, out.
    pub is_conditional: bool,
}

/// A `{% for %}` or an `{% if %}` that is not yet closed.
struct OpenTag {
    list: Option<String>,
    is_conditional: bool,
}

/// The directives in source order. `None` if the template takes text from elsewhere.
pub fn directives(template: &str) -> Option<Vec<TemplateDirective>> {
    let (mut found, mut open) = (Vec::<TemplateDirective>::new(), Vec::new());
    // Whether the lines belong to the last directive found.
    let mut is_inside = false;
    for (index, piece) in without_comments(template).split("{%").enumerate() {
        let (tag, text) = if index == 0 { ("", piece) } else { piece.split_once("%}")? };
        follow_tag(tag.trim_matches(['-', '+']), &mut open)?;
        let list = open.iter().rev().find_map(|tag| tag.list.clone());
        let is_conditional = open.iter().any(|tag| tag.is_conditional);
        for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
            if let Some(markup) = line.strip_prefix(".. ") {
                let name =
                    markup.trim_start().strip_prefix("auto").and_then(|it| it.split_once("::"));
                is_inside = name.is_some();
                found.extend(name.map(|(name, _)| TemplateDirective {
                    name: name.to_owned(),
                    options: OptionValues::new(),
                    list: list.clone(),
                    is_conditional,
                }));
            } else if let Some(last) = found.last_mut().filter(|_| is_inside) {
                if let Some((name, value)) =
                    line.strip_prefix(':').and_then(|it| it.split_once(':'))
                {
                    last.options.insert(name.to_owned(), value.trim().to_owned());
                    last.is_conditional |= is_conditional || value.contains("{{");
                } else if last.name == "summary" && last.list.is_none() {
                    (last.list, last.is_conditional) = (list.clone(), is_conditional);
                } else if last.name == "summary" && last.list != list {
                    let (name, options) = (last.name.clone(), last.options.clone());
                    found.push(TemplateDirective {
                        name,
                        options,
                        list: list.clone(),
                        is_conditional,
                    });
                }
            }
        }
    }
    Some(found)
}

fn follow_tag(tag: &str, open: &mut Vec<OpenTag>) -> Option<()> {
    match *tag.split_whitespace().collect::<Vec<_>>() {
        ["for", _, "in", list, ref filter @ ..] => {
            open.push(OpenTag { list: Some(list.to_owned()), is_conditional: !filter.is_empty() });
        }
        // A test that a list is not empty leaves nothing out.
        ["if", ref test @ ..] => open.push(OpenTag { list: None, is_conditional: test.len() > 1 }),
        ["elif" | "else", ..] => open.last_mut()?.is_conditional = true,
        ["endfor" | "endif"] => _ = open.pop()?,
        [] | ["block" | "endblock" | "set", ..] => {}
        _ => return None,
    }
    (open.len() <= crate::source::limits::NESTING).then_some(())
}

fn without_comments(template: &str) -> String {
    let mut pieces = template.split("{#");
    let first = pieces.next();
    first.into_iter().chain(pieces.filter_map(|piece| Some(piece.split_once("#}")?.1))).collect()
}
