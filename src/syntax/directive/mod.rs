//! Parses directives. A directive's name and block go in, and a [`Directive`] comes out, with the
//! arguments, options and content that its signature calls for.

mod csv;
mod external;
mod glossary;
mod guess;
mod include;
mod options;

use crate::diagnostic::{MessageKind, SystemMessage};
use crate::dialect::{Action, Arguments, ContentKind, Namespace, Options, Signature, Sphinx};
use crate::source::chars::is_space;
use crate::source::{Lines, Passage, Slice, name};

use super::cursor::{self, Titles};
use super::marker::field_len;
use super::parser::Parser;
use super::tree::{Blocks, Call, Content, Directive, DirectiveStatus};

pub use csv::CsvDialect;

/// The lines of each part of a directive.
struct DirectiveParts<'a> {
    arguments: Lines<'a>,
    options: Lines<'a>,
    content: Lines<'a>,
}

impl<'a> Parser<'a> {
    /// Parses a directive's block. `titles` says whether the container around it may hold headings.
    pub fn directive(
        &mut self,
        name: Slice<'a>,
        block: Lines<'a>,
        titles: Titles,
    ) -> &'a Directive<'a> {
        let (dialect, domain) = (self.context.dialect, self.domain);
        let key = name::lowercase(self.context.arena, name.text);
        let is_presumed =
            || dialect.as_sphinx().is_some_and(|it| it.presumes_directive(key, domain));
        let status = match dialect.directive_in(domain, key) {
            None => DirectiveStatus::Unknown,
            Some(signature) => match self.call(signature, name, block, titles) {
                Ok(call) => DirectiveStatus::Known(self.alloc(call)),
                // It may be another extension's directive of the same name.
                Err(message) if !is_wrong_in_any_directive(message) && is_presumed() => {
                    DirectiveStatus::Unknown
                }
                Err(message) => DirectiveStatus::Malformed(signature, self.alloc(message)),
            },
        };
        let may_exist = |sphinx: &Sphinx| {
            sphinx.may_have(Namespace::Directive, key, domain)
                || sphinx.project_directive(key, domain).is_some()
        };
        let (guess, body) = match status {
            DirectiveStatus::Unknown
                if dialect.guesses_content && dialect.as_sphinx().is_some_and(may_exist) =>
            {
                self.guess_with_body(key, block)
            }
            _ if may_hide_markup(status) => (self.guess(block), &[][..]),
            _ => Default::default(),
        };
        self.alloc(Directive { name, block, status, guess, body })
    }

    /// Parses `block` for [`Directive::guess`] and [`Directive::body`].
    fn guess_with_body(&mut self, name: &str, block: Lines<'a>) -> (Blocks<'a>, Blocks<'a>) {
        // Up to the first blank line there may be arguments and options.
        let head_length = 1 + block[1..].iter().take_while(|line| !line.is_empty()).count();
        let (head, content) = block.split_at(head_length);
        let (head, content) = (self.guess(head), self.guess(content));
        if guess::is_plainly_markup(name, content) {
            return (head, content);
        }
        (self.context.arena.alloc_slice_copy(&[head, content].concat()), &[])
    }

    /// Parses `block` for [`Directive::guess`], without letting it change the default domain.
    fn guess(&mut self, block: Lines<'a>) -> Blocks<'a> {
        let domain = self.domain;
        let blocks = self.container(block, Titles::Allowed);
        self.domain = domain;
        blocks
    }

    /// Parses `block` by `signature`.
    fn call(
        &mut self,
        signature: &'static Signature,
        name: Slice<'a>,
        block: Lines<'a>,
        titles: Titles,
    ) -> Result<Call<'a>, SystemMessage<'a>> {
        self.has_includes |= matches!(signature.action, Action::Include | Action::LiteralInclude);
        let parts = self.split(signature, block);
        let options = self.options(signature.options, name, parts.options)?;
        let arguments = self.arguments(signature.arguments, name, parts.arguments)?;
        if let (ContentKind::None, Some(line)) = (signature.content, parts.content.first()) {
            return Err(
                MessageKind::UnexpectedContent { directive: name.text }.at(line.trim().span())
            );
        }
        let has_title =
            signature.arguments.last_is_prose && arguments.len() == signature.arguments.allowed();
        let title = arguments.last().filter(|_| has_title).map(|&last| self.prose(last));
        let mut call = Call {
            name,
            signature,
            arguments,
            title,
            options,
            content_lines: parts.content,
            content: Content::Empty,
        };
        if signature.action == Action::DefaultDomain {
            self.domain = name::lowercase(self.context.arena, arguments[0].text);
        }
        let content = match signature.action {
            Action::Include => self.include(&call, titles),
            Action::Raw => self.raw(&call),
            _ => self.content(&call),
        };
        call.content = content.unwrap_or_else(|message| Content::Failed(self.alloc(message)));
        Ok(call)
    }

    /// Divides `block` into arguments, options and content.
    fn split(&self, signature: &Signature, block: Lines<'a>) -> DirectiveParts<'a> {
        let arena = self.context.arena;
        let mut lines = &block[usize::from(block[0].is_empty())..];
        if let (Action::Role, [first, blank, options @ ..]) = (signature.action, lines)
            && blank.is_empty()
            && options.first().is_some_and(|line| field_len(line.text).is_some())
        {
            // Only `role` allows a blank line before its options.
            lines = arena.alloc_slice_copy(&[&[*first], options].concat());
        }
        if let (Action::Tab, [title, content @ ..]) = (signature.action, cursor::trim(lines)) {
            let arguments = std::slice::from_ref(title);
            return DirectiveParts { arguments, options: &[], content: cursor::trim(content) };
        }
        let (head, rest) = lines.split_at(lines.iter().take_while(|line| !line.is_empty()).count());
        let first_option = match signature.options {
            Options::None => None,
            _ => head.iter().position(|line| field_len(line.text).is_some()),
        };
        let (leading, options) = head.split_at(first_option.unwrap_or(head.len()));
        if signature.arguments.allowed() > 0 {
            return DirectiveParts { arguments: leading, options, content: cursor::trim(rest) };
        }
        let content = if options.is_empty() {
            lines
        } else {
            arena.alloc_slice_copy(&[leading, rest].concat())
        };
        DirectiveParts { arguments: &[], options, content: cursor::trim(content) }
    }

    fn arguments(
        &self,
        expected: Arguments,
        name: Slice<'a>,
        lines: Lines<'a>,
    ) -> Result<&'a [Passage<'a>], SystemMessage<'a>> {
        let (arena, directive) = (self.context.arena, name.text);
        let (required, allowed) = (expected.required, expected.allowed());
        let mut arguments = bumpalo::collections::Vec::new_in(arena);
        let mut rest = Passage::join(arena, lines).trim_start();
        while !rest.text.is_empty() {
            let word = rest.slice(0..rest.text.find(is_space).unwrap_or(rest.text.len()));
            if arguments.len() == allowed {
                return Err(MessageKind::ExtraArgument { directive, allowed }.at(word.span()));
            }
            let takes_rest = expected.last_takes_rest && arguments.len() + 1 == allowed;
            let argument = if takes_rest { rest } else { word };
            arguments.push(argument);
            rest = rest.after(argument.text.len()).trim_start();
        }
        if arguments.len() < required {
            return Err(MessageKind::MissingArgument { directive, required }.at(name.span()));
        }
        Ok(arguments.into_bump_slice())
    }

    fn content(&mut self, call: &Call<'a>) -> Result<Content<'a>, SystemMessage<'a>> {
        let lines = call.content_lines;
        Ok(match call.signature.content {
            ContentKind::Csv => Content::Csv(self.csv_table(call)?),
            _ if lines.is_empty() => Content::Empty,
            ContentKind::None => Content::Empty,
            _ if call.signature.action == Action::Card && lines.iter().any(is_card_separator) => {
                Content::Verbatim
            }
            ContentKind::Body => Content::Body(self.body(lines)),
            ContentKind::Sections => Content::Body(self.container(lines, Titles::Allowed)),
            ContentKind::Quote => Content::Quotes(self.quotes(lines)),
            ContentKind::Preformatted => Content::Preformatted(self.prose_of(lines)),
            ContentKind::Lines => Content::Lines(self.bare_lines(lines)),
            ContentKind::Verbatim => Content::Verbatim,
            ContentKind::PlainFields => Content::PlainFields(self.plain_fields(lines)),
            ContentKind::Glossary => Content::Glossary(self.glossary(lines)),
        })
    }
}

/// Whether `message` would hold whatever the directive's signature were.
fn is_wrong_in_any_directive(message: SystemMessage<'_>) -> bool {
    matches!(message.kind, MessageKind::DuplicateOption { .. } | MessageKind::MalformedOptions)
}

/// Whether the directive's block may be reStructuredText that has not been parsed.
fn may_hide_markup(status: DirectiveStatus<'_>) -> bool {
    let is_body = |signature: &Signature| {
        matches!(signature.content, ContentKind::Body | ContentKind::Sections)
    };
    match status {
        DirectiveStatus::Known(call) => {
            matches!(call.content, Content::Verbatim) && is_body(call.signature)
        }
        DirectiveStatus::Malformed(signature, _) => is_body(signature),
        DirectiveStatus::Unknown => true,
    }
}

/// Whether `line` is the `^^^` under a card's header or the `+++` above its footer. Neither is
/// reStructuredText.
fn is_card_separator(line: &Slice<'_>) -> bool {
    line.text.len() >= 3 && [b'^', b'+'].iter().any(|&mark| line.text.bytes().all(|it| it == mark))
}
