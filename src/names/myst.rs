//! Finds the labels of a page in MyST Markdown. Its text goes in, and parts of that text come out.

/// The directives whose content is shown as it is.
const CODE_DIRECTIVES: &[&str] =
    &["code", "code-block", "code-cell", "doctest", "raw", "sourcecode", "testcode", "testoutput"];

/// What a page says that bears on labels.
#[derive(Debug, Default, PartialEq)]
pub struct MystOutline<'t> {
    pub labels: Vec<&'t str>,
    /// The lines that hold headings, of which `autosectionlabel` makes labels.
    pub headings: Vec<&'t str>,
    /// The paths of the files that it includes as Markdown.
    pub includes: Vec<&'t str>,
    /// Whether autodoc or its like brings in text.
    pub has_generated_text: bool,
}

/// A block between fences of backticks, tildes or colons.
struct Fence<'t> {
    marks: &'t str,
    is_code: bool,
}

impl<'t> MystOutline<'t> {
    pub fn of(text: &'t str) -> Self {
        let (mut outline, mut fences) = (Self::default(), Vec::<Fence<'t>>::new());
        let (mut previous, mut is_in_options) = ("", false);
        for line in text.lines().map(without_containers) {
            let open = fences.last();
            let is_code = open.is_some_and(|fence| fence.is_code);
            match split_fence(line) {
                Some((marks, "")) if open.is_some_and(|fence| marks.starts_with(fence.marks)) => {
                    fences.pop();
                    is_in_options = false;
                }
                Some((marks, info)) if !is_code => {
                    let directive = split_directive(info);
                    outline.add_directive(directive.unwrap_or_default());
                    let is_code = match directive {
                        Some((name, _)) => CODE_DIRECTIVES.contains(&name),
                        None => !marks.starts_with(':') && info != "eval_rst",
                    };
                    fences.push(Fence { marks, is_code });
                    is_in_options = directive.is_some();
                }
                _ => {
                    is_in_options &= !line.is_empty();
                    if is_in_options || (!is_code && line.starts_with(':')) {
                        outline.labels.extend(name_option(line));
                    }
                    if !is_code {
                        outline.add_line(line, previous);
                    }
                }
            }
            previous = line;
        }
        outline
    }

    fn add_directive(&mut self, (name, argument): (&str, &'t str)) {
        match name {
            "include" => self.includes.push(argument),
            "figure-md" if !argument.is_empty() => self.labels.push(argument),
            _ => self.has_generated_text |= name.starts_with("auto") || name.ends_with("include"),
        }
    }

    fn add_line(&mut self, line: &'t str, previous: &'t str) {
        let between = |start, end| line.strip_prefix(start)?.strip_suffix(end);
        let target = between("(", ")=").or_else(|| between(".. _", ":"));
        self.labels.extend(target.map(|name| name.trim_matches('`')));
        self.labels.extend(attribute_ids(line).chain(html_name(line)));
        if line.starts_with('#') {
            self.headings.push(line);
        } else if line.len() > 1 && line.bytes().all(|byte| byte.is_ascii_punctuation()) {
            self.headings.push(previous);
        }
        if let Some((name, _)) = line.strip_prefix(".. ").and_then(|rest| rest.split_once("::")) {
            self.has_generated_text |= name.starts_with("auto") || name.ends_with("include");
        }
    }
}

/// A line without its indentation and the markers of quotes and lists.
fn without_containers(mut line: &str) -> &str {
    loop {
        line = line.trim_start_matches([' ', '\t', '>']);
        let marker = line.trim_start_matches(|c: char| c.is_ascii_digit());
        match ["- ", "* ", "+ ", ". ", ") ", ": "].iter().find_map(|it| marker.strip_prefix(it)) {
            Some(rest) => line = rest,
            None => return line.trim_end(),
        }
    }
}

/// The marks of a fence, and the text after them.
fn split_fence(line: &str) -> Option<(&str, &str)> {
    let mark = line.chars().next().filter(|mark| matches!(mark, '`' | '~' | ':'))?;
    let info = line.trim_start_matches(mark);
    let marks = &line[..line.len() - info.len()];
    (marks.len() >= 3 && !(mark == '`' && info.contains('`'))).then(|| (marks, info.trim()))
}

/// The name and the argument in `{name} argument`.
fn split_directive(info: &str) -> Option<(&str, &str)> {
    let (name, argument) = info.strip_prefix('{')?.split_once('}')?;
    Some((name, argument.trim()))
}

/// The value of a directive's `name` or `label`, as a field or in YAML.
fn name_option(line: &str) -> Option<&str> {
    let (key, value) = line.trim_start_matches(':').split_once(':')?;
    matches!(key, "name" | "label").then(|| value.trim().trim_matches(['"', '\'']))
}

/// Each `name` in `{#name .class}` or `{id=name}`.
fn attribute_ids(line: &str) -> impl Iterator<Item = &str> {
    let groups = line.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    let words = groups.flat_map(str::split_whitespace);
    let ids = words.filter_map(|word| word.strip_prefix('#').or_else(|| word.strip_prefix("id=")));
    ids.filter_map(|id| id.trim_matches('"').split('.').next()).filter(|id| !id.is_empty())
}

/// MyST can read an HTML image or admonition as the directive, with its `name`.
fn html_name(line: &str) -> Option<&str> {
    let tag = line.strip_prefix("<img ").or_else(|| line.strip_prefix("<div "))?;
    Some(tag.split_once("name=\"")?.1.split_once('"')?.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_way_to_write_a_label_is_read() {
        let text = "(a b)=\n# Kiln\n\n> 1. (c)=\n\n{#d .wide}\nSome [text]{#e}.\n\n\
                    :::{figure} kiln.png\n:name: f\n:::\n\n\
                    ```{code-block} c\n---\nname: \"g\"\n---\n```\n\n\
                    ````{note}\n(h)=\n```{eval-rst}\n.. _i:\n```\n````\n";
        assert_eq!(MystOutline::of(text).labels, ["a b", "c", "d", "e", "f", "g", "h", "i"]);
    }

    #[test]
    fn code_and_prose_define_no_label() {
        let text = "See a, or (b)= here.\n\nname: c\n\n\
                    ````md\n(d)=\n```{include} other.md\n```\n(e)=\n````\n(f)=\n";
        assert_eq!(MystOutline::of(text), MystOutline { labels: vec!["f"], ..Default::default() });
    }
}
