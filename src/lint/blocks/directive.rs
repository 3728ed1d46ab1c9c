//! Lines that are meant to open a directive, or to give an option, however they are written.

use crate::dialect::{Dialect, Provider, Signature, ValueType};
use crate::source::name::simple_name_len;
use crate::source::{Lines, Slice, Span};
use crate::syntax::Directive;

/// The start of a line, taken apart as `.. name:: rest`.
pub struct DirectiveLine<'a> {
    /// The leading dots, with the spaces after them.
    pub dots: &'a str,
    /// The name as it should be written.
    pub name: String,
    /// Whether the name is broken by a space, or has a colon before it.
    pub is_name_mangled: bool,
    /// The colons after the name, with any spaces before and between them.
    pub colons: &'a str,
    /// The dots, the name and the colons, and the spaces after them.
    pub written: Slice<'a>,
    /// The text after `written`.
    pub rest: &'a str,
    pub signature: Option<&'static Signature>,
    /// Whether this project or a known extension has a directive of that name.
    pub is_known: bool,
}

impl<'a> DirectiveLine<'a> {
    /// Takes `line` apart, if a name follows its dots.
    pub fn of(line: Slice<'a>, dialect: &Dialect) -> Option<Self> {
        let (dots, after_dots) = split_dots(line);
        let text = after_dots.text.trim_start_matches(':');
        let word = &text[..simple_name_len(text)];
        let is_known = |name: &str| {
            let name = name.to_lowercase();
            dialect.directive(&name).is_some() || Provider::of_directive(&name).is_some()
        };
        // A name may hold single colons, so `note:text` is one word.
        let ends = word.match_indices(':').map(|(end, _)| end).take(2).chain([word.len()]);
        let whole = ends.filter(|&end| is_known(&word[..end])).last();
        let known = broken_name(text, is_known).or(whole.map(|end| (word[..end].to_owned(), end)));
        let is_known = known.is_some();
        let (name, end) = known.or((!word.is_empty()).then(|| (word.to_owned(), word.len())))?;
        let mut rest = text[end..].trim_start_matches([' ', ':', ';', '：']);
        let mut colons = text[end..text.len() - rest.len()].trim_end();

        let is_role = rest[simple_name_len(rest)..].starts_with(":`");
        if (colons.ends_with(" :") || colons.ends_with("::") && is_role)
            && rest.starts_with(char::is_alphabetic)
            && !text[end + colons.len()..].starts_with(' ')
        {
            // That colon opens a role.
            rest = &text[end + colons.len() - 1..];
            colons = colons[..colons.len() - 1].trim_end();
        }
        Some(Self {
            dots,
            is_name_mangled: name != text[..end] || text.len() < after_dots.text.len(),
            signature: dialect.directive(&name.to_lowercase()),
            name,
            colons,
            written: line.slice(0..line.text.len() - rest.len()),
            rest,
            is_known,
        })
    }

    /// What `written` should be.
    pub fn correct(&self) -> String {
        format!(".. {}::{}", self.name, if self.rest.is_empty() { "" } else { " " })
    }
}

/// The dots that `line` starts with, and the spaces among and after them; and the rest.
pub fn split_dots(line: Slice<'_>) -> (&str, Slice<'_>) {
    let length = line.text.len() - line.text.trim_start_matches(['.', '…', ' ']).len();
    (&line.text[..length], line.after(length))
}

/// The name that `code block::` or `py::function::` stands for, and its length as written.
fn broken_name(text: &str, is_known: impl Fn(&str) -> bool) -> Option<(String, usize)> {
    let (first, rest) = text.split_at(simple_name_len(text));
    let second = rest.trim_start_matches([' ', ':']);
    let (second, after) = second.split_at(simple_name_len(second));
    if second.is_empty() || !after.starts_with("::") {
        return None;
    }
    // The colon comes first, as Sphinx finds some directives behind any prefix.
    let names = [":", "-", ""].map(|joint| [first, joint, second].concat());
    Some((names.into_iter().find(|name| is_known(name))?, text.len() - after.len()))
}

/// A directive's lines before the first blank one, and those from there on.
pub fn split_block<'a>(directive: &Directive<'a>) -> (Lines<'a>, Lines<'a>) {
    let block = directive.block;
    block.split_at(1 + block[1..].iter().take_while(|line| !line.is_empty()).count())
}

/// From a directive's name to the end of the lines before its first blank one.
pub fn span_of_head(directive: &Directive<'_>) -> Span {
    directive.name.span().to(Slice::span_of(split_block(directive).0))
}

/// The end of the directive's line before `line`, which must not be its first.
pub fn end_of_line_before(directive: &Directive<'_>, line: Slice<'_>) -> u32 {
    let index = directive.block.partition_point(|other| other.start < line.start);
    directive.block[index - 1].span().end
}

/// The option of `signature` that `text` gives, as `:name: value`.
pub fn option_in(signature: &Signature, text: &str) -> Option<(&'static str, ValueType)> {
    let (name, value) = text.strip_prefix(':')?.split_once(':')?;
    let option = signature.options.listed().iter().find(|option| option.0 == name)?;
    (value.is_empty() || value.starts_with(' ')).then_some(*option)
}
