//! The signatures of a description go in, and the names of its objects come out.

use crate::dialect::Naming;
use crate::source::{Slice, Span, chars};

/// Each name, with the span of its signature. `owner` is the program or the directive that an
/// option belongs to.
pub fn names(naming: Naming, signatures: &[Slice<'_>], owner: &str) -> Vec<(String, Span)> {
    let (owner, signatures) = match (naming, signatures) {
        (Naming::Productions, [group, rest @ ..]) if !group.text.contains(':') => {
            (group.text, rest)
        }
        (Naming::Options | Naming::DirectiveOption, _) => (owner, signatures),
        _ => ("", signatures),
    };
    let separator = if naming == Naming::Options { " " } else { ":" };
    let mut all = Vec::new();
    for signature in signatures {
        for name in names_in(naming, signature.text).into_iter().filter(|name| !name.is_empty()) {
            let name = chars::words(name).collect::<Vec<_>>().join(" ");
            let name = if owner.is_empty() { name } else { [owner, separator, &name].concat() };
            all.push((name, signature.span()));
        }
    }
    all
}

fn names_in(naming: Naming, signature: &str) -> Vec<&str> {
    let before = |end: char| signature.split(end).next().unwrap_or_default();
    match naming {
        Naming::Whole | Naming::Computed => vec![signature],
        Naming::Before(end) => vec![before(end)],
        Naming::Options => signature.split(", ").map(option_name).collect(),
        Naming::Productions | Naming::DirectiveOption => vec![before(':').trim()],
        Naming::Declaration => declared_names(signature),
        Naming::LastPart => Vec::from_iter(before('(').trim().rsplit('.').next()),
        Naming::Directive => match signature.strip_prefix(".. ") {
            Some(markup) => Vec::from_iter(markup.split("::").next()),
            None => vec![signature],
        },
        Naming::Role => vec![signature.trim_matches(':')],
    }
}

/// `--name` in `--name=VALUE`, `--name VALUE` or `--name[=VALUE]`.
fn option_name(option: &str) -> &str {
    let name = option.trim().split([' ', '=']).next().unwrap_or_default();
    name.strip_suffix('[').unwrap_or(name)
}

/// The names that a C declaration introduces: its own, and those of its parameters. Each is an
/// identifier that no other identifier and no `*` follows.
fn declared_names(declaration: &str) -> Vec<&str> {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let mut rest = declaration.split('=').next().unwrap_or_default();
    let mut names = Vec::new();
    while let Some(start) = rest.find(is_in_name) {
        let word = &rest[start..];
        let name;
        (name, rest) = word.split_at(word.find(|c| !is_in_name(c)).unwrap_or(word.len()));
        let next = rest.trim_start();
        let is_type = next.starts_with(|c| is_in_name(c) || c == '*') || next.starts_with("(*");
        names.extend((!is_type).then_some(name));
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_declaration_names_itself_and_its_parameters() {
        assert_eq!(declared_names("const char *fire(struct kiln *k, int n)"), ["fire", "k", "n"]);
        assert_eq!(declared_names("int (*hook)(size_t size)"), ["hook", "size"]);
        assert_eq!(declared_names("double kiln.heat = MAX"), ["kiln", "heat"]);
    }

    #[test]
    fn an_option_ends_before_its_value() {
        let names = names_in(Naming::Options, "-o FILE, --out=FILE, --color[=WHEN]");
        assert_eq!(names, ["-o", "--out", "--color"]);
    }
}
