//! Strings: their methods, and formatting. A part that is computed becomes a gap.

use crate::python::constant::GAP;

use super::{CallArguments, Interpreter, Object};

impl<'p> Interpreter<'p> {
    /// What `str()` makes of an object. The caller may copy it, as it is counted against the limit.
    pub(super) fn text_of(&mut self, object: Object<'p>) -> &'p str {
        match self.resolve(object) {
            Object::Text(text) | Object::Path(text) if self.spend_bytes(text.len()) => text,
            Object::Integer(number) => self.keep(&number.to_string()),
            _ => "\0",
        }
    }

    pub(super) fn call_text_method(
        &mut self,
        text: &'p str,
        name: &str,
        arguments: &CallArguments<'p>,
    ) -> Object<'p> {
        let texts: Option<Vec<_>> = arguments.values().map(Object::as_text).collect();
        let is_whole = self.spend_bytes(text.len()) && !text.contains(GAP);
        let result = match (name, texts.as_deref()) {
            ("format", _) => self.brace_format(text, arguments),
            ("join", _) => return self.join_texts(text, arguments.get(0, "")),
            ("encode" | "decode", _) => return Object::Text(text),
            ("strip", Some([])) => return Object::Text(text.trim()),
            ("lstrip", Some([])) => return Object::Text(text.trim_start()),
            ("rstrip", Some([])) => return Object::Text(text.trim_end()),
            ("strip", Some([set])) => text.trim_matches(|c| set.contains(c)).to_owned(),
            ("lstrip", Some([set])) => text.trim_start_matches(|c| set.contains(c)).to_owned(),
            ("rstrip", Some([set])) => text.trim_end_matches(|c| set.contains(c)).to_owned(),
            ("lower", _) => text.to_lowercase(),
            ("upper", _) => text.to_uppercase(),
            ("replace", _) => {
                let &[old, new] = &*arguments.positional else { return Object::Unknown };
                let (Some(old), new) = (old.as_text(), self.text_of(new)) else {
                    return Object::Unknown;
                };
                if !self.spend_bytes(text.matches(old).count().saturating_mul(new.len())) {
                    return Object::Unknown;
                }
                text.replace(old, new)
            }
            _ if !is_whole => return Object::Unknown,
            ("split", Some([])) => return self.list_of(text.split_whitespace().map(Object::Text)),
            ("split", Some(&[mark])) => return self.list_of(text.split(mark).map(Object::Text)),
            ("splitlines", Some([])) => return self.list_of(text.lines().map(Object::Text)),
            ("startswith", Some([start])) => return Object::Boolean(text.starts_with(start)),
            ("endswith", Some([end])) => return Object::Boolean(text.ends_with(end)),
            ("removeprefix", Some([start])) => text.strip_prefix(start).unwrap_or(text).to_owned(),
            ("removesuffix", Some([end])) => text.strip_suffix(end).unwrap_or(text).to_owned(),
            _ => return Object::Unknown,
        };
        Object::Text(self.keep(&result))
    }

    fn join_texts(&mut self, glue: &str, iterable: Option<Object<'p>>) -> Object<'p> {
        let parts = self.iterate(iterable.unwrap_or(Object::Unknown));
        // Of parts that may be missing, only whole lines can be told apart afterwards.
        if (parts.is_conditional && !glue.contains('\n'))
            || !self.spend_bytes(glue.len().saturating_mul(parts.items.len()))
        {
            return Object::Unknown;
        }
        let texts: Vec<_> = parts.elements().map(|&part| self.text_of(part)).collect();
        let text = Object::Text(self.keep(&texts.join(glue)));
        if parts.has_unknown_part { self.widen(text) } else { text }
    }

    /// `template.format(…)`
    fn brace_format(&mut self, template: &str, arguments: &CallArguments<'p>) -> String {
        let (mut text, mut rest, mut count) = (String::new(), template.chars().peekable(), 0);
        while let Some(c) = rest.next() {
            let is_doubled = matches!(c, '{' | '}') && rest.next_if_eq(&c).is_some();
            if c != '{' || is_doubled {
                text.push(c);
                continue;
            }
            let field: String = rest.by_ref().take_while(|&c| c != '}').collect();
            let value = match field.parse() {
                _ if !self.spend(1 + arguments.keywords.len() / 16) => None,
                Ok(position) => arguments.get(position, ""),
                Err(_) if field.is_empty() => arguments.get(count, ""),
                Err(_) => arguments.keyword(&field),
            };
            count += usize::from(field.is_empty() || field.starts_with([':', '!', '.', '[']));
            text += self.text_of(value.unwrap_or(Object::Unknown));
        }
        text
    }

    /// `template % values`
    pub(super) fn percent_format(&mut self, template: &str, values: Object<'p>) -> Object<'p> {
        let (mut text, mut rest, mut count) = (String::new(), template.chars().peekable(), 0);
        while let Some(c) = rest.next() {
            if c != '%' || rest.next_if_eq(&'%').is_some() {
                text.push(c);
                continue;
            }
            let value = if rest.next_if_eq(&'(').is_some() {
                let key: String = rest.by_ref().take_while(|&c| c != ')').collect();
                let key = Object::Text(self.keep(&key));
                self.item(values, key)
            } else if matches!(values, Object::Sequence(_)) {
                self.item(values, Object::Integer(count))
            } else {
                Some(values)
            };
            count += 1;
            let is_plain = rest.next_if(|c| matches!(c, 's' | 'd')).is_some();
            if !is_plain {
                rest.find(char::is_ascii_alphabetic);
            }
            let value = value.filter(|_| self.spend(1) && is_plain);
            text += self.text_of(value.unwrap_or(Object::Unknown));
        }
        Object::Text(self.keep(&text))
    }
}

/// The text without the indentation that all its lines share.
pub fn dedent(text: &str) -> String {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let shared = text.lines().filter(|line| !line.trim().is_empty()).map(indent).min();
    text.lines().flat_map(|line| [&line[indent(line).min(shared.unwrap_or(0))..], "\n"]).collect()
}
