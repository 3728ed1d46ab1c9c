//! Interpreted text, and the directives that define roles.

use std::sync::Arc;

use crate::diagnostic::{MessageKind, SystemMessage};
use crate::dialect::{
    Namespace, ObjectRole, Role, Sphinx, Style, class_names, integer, split_external,
};
use crate::doctree::{Attr, Kind, NodeId};
use crate::source::{Passage, Span, chars, escape, name};
use crate::syntax::{Call, Interpreted};

use super::Builder;

/// A role, with the options that a `role` directive gave it.
#[derive(Clone, Copy, Debug)]
pub struct RoleDefinition<'a> {
    /// In lower case. For a role that a document derives from another, that of the other.
    pub name: &'a str,
    base: Role,
    /// What it refers to, if those are objects.
    objects: Option<&'a Arc<ObjectRole>>,
    classes: &'a [&'a str],
    format: Option<&'a str>,
    language: Option<&'a str>,
}

impl RoleDefinition<'_> {
    fn plain(base: Role) -> Self {
        Self { name: "", base, objects: None, classes: &[], format: None, language: None }
    }
}

impl<'a> Builder<'a> {
    /// The node that interpreted text makes, or a message if its role is unknown or rejects the
    /// text.
    pub(super) fn interpreted(
        &mut self,
        interpreted: &Interpreted<'a>,
        span: Span,
    ) -> Result<NodeId, SystemMessage<'a>> {
        let arena = self.doc.context.arena;
        let Interpreted { text, written, .. } = *interpreted;
        let (name, role) = match interpreted.role {
            Some(name) => (name.text, self.role(name)?),
            None => ("", self.default_role.unwrap_or(RoleDefinition::plain(Role::DEFAULT))),
        };
        if interpreted.role.is_none() && self.default_role.is_none() {
            self.doc.title_references.push((written.text, span));
        }
        let invalid = |expected| MessageKind::InvalidRoleText { expected }.at(written.span());
        let node = match role.base {
            Role::Styled(style) => self.doc.tree.create_with_text(kind_of(style), text, span),
            Role::Code => return Ok(self.code_role(role, name, written.text, span)),
            Role::Math => self.doc.tree.create_with_text(Kind::Math, written.text, span),
            Role::Raw if !self.doc.context.settings.raw_enabled => {
                return Err(MessageKind::Disabled { setting: "raw-enabled" }.at(span));
            }
            Role::Raw => {
                let format = role.format.ok_or(MessageKind::RawRoleWithoutFormat.at(span))?;
                let node = self.doc.tree.create_with_text(Kind::Raw, written.text, span);
                self.doc.tree.set(node, Attr::Format, format);
                node
            }
            Role::Pep => {
                let number = integer(escape::resolve(arena, text))
                    .filter(|number| (0..=9999).contains(number));
                let address = self.pep_address(number.ok_or(invalid("a number from 0 to 9999"))?);
                self.doc.link(self.doc.concat(&["PEP ", text]), address, span)
            }
            Role::Rfc => {
                let text = escape::resolve(arena, text);
                let (number, fragment) = text.split_at(text.find('#').unwrap_or(text.len()));
                let number = integer(number)
                    .filter(|&number| number > 0)
                    .ok_or(invalid("a number from 1 up"))?;
                let address = self.rfc_address(number, fragment);
                self.doc.link(self.doc.keep(format!("RFC {number}")), address, span)
            }
            Role::CrossReference(referent) => {
                self.cross_reference(interpreted, referent, role.objects, span)
            }
            Role::Numbered(series) => self.numbered_link(interpreted, series, span)?,
            Role::Foreign => self.doc.tree.create_with_text(Kind::Inline, text, span),
            Role::Unimplemented => return Err(MessageKind::UnimplementedRole(name).at(span)),
        };
        self.doc.tree.add_classes(node, role.classes);
        Ok(node)
    }

    /// The node for a role derived from `code`. Its language is the role's own name, unless an
    /// option gives one.
    fn code_role(
        &mut self,
        role: RoleDefinition<'a>,
        name: &'a str,
        code: &'a str,
        span: Span,
    ) -> NodeId {
        let node = self.doc.tree.create_with_text(Kind::Literal, code, span);
        self.doc.tree.add_classes(node, &["code"]);
        self.doc.tree.add_classes(node, role.classes);
        let language = role.language.unwrap_or(name);
        if !matches!(language, "" | "code")
            && !language.eq_ignore_ascii_case("none")
            && !role.classes.contains(&language)
        {
            self.doc.tree.add_classes(node, &[language]);
        }
        node
    }

    /// The URL of a PEP, by the settings.
    pub(super) fn pep_address(&self, number: i64) -> &'a str {
        let (arena, settings) = (self.doc.context.arena, self.doc.context.settings);
        let template = &settings.pep_file_url_template;
        let (before, rest) = template.split_once('%').unwrap_or((template, "d"));
        let (width, after) = rest.split_once('d').unwrap_or((rest, ""));
        let width = width.parse::<u8>().map_or(0, usize::from);
        bumpalo::format!(in arena, "{}{}{:03$}{4}", settings.pep_base_url, before, number, width, after).into_bump_str()
    }

    /// The URL of an RFC, by the settings. `fragment` is empty or starts with `#`.
    pub(super) fn rfc_address(&self, number: i64, fragment: &str) -> &'a str {
        self.doc
            .keep(format!("{}rfc{number}.html{fragment}", self.doc.context.settings.rfc_base_url))
    }

    /// Looks a role up, first among the document's own and then in the dialect.
    fn role(&mut self, name: Passage<'a>) -> Result<RoleDefinition<'a>, SystemMessage<'a>> {
        let (arena, dialect) = (self.doc.context.arena, self.doc.context.dialect);
        let key = name::lowercase(arena, name.text);
        if let Some(role) = self.roles.get(key).copied().or_else(|| self.dialect_role(key)) {
            return Ok(role);
        }
        let message = MessageKind::UnknownRole(name.text).at(name.span());
        let may_exist = |sphinx: &Sphinx| sphinx.may_have(Namespace::Role, key, self.domain);
        if !dialect.as_sphinx().is_some_and(may_exist)
            && self.doc.completeness(Namespace::Role).is_complete()
        {
            return Err(message);
        }
        self.doc.uncertain_messages.push(message);
        Ok(RoleDefinition::plain(Role::Foreign))
    }

    fn dialect_role(&self, name: &'a str) -> Option<RoleDefinition<'a>> {
        let dialect = self.doc.context.dialect;
        // Sphinx finds its standard roles behind any prefix, but warns of one that is no domain.
        let prefix = name.split_once(':').filter(|_| split_external(name).is_none());
        if let Some(((domain, short), sphinx)) = prefix.zip(dialect.as_sphinx())
            && !sphinx.has_domain(domain)
            && dialect.role_in("", short).is_some()
            && !dialect.role_names().iter().any(|known| known == name)
        {
            return None;
        }
        let base = dialect.role_in(self.domain, name)?;
        let objects = dialect.as_sphinx().and_then(|sphinx| {
            let inner = split_external(name).map_or(name, |(_, role)| role);
            sphinx.objects.role(inner, self.domain)
        });
        Some(RoleDefinition { name, objects, ..RoleDefinition::plain(base) })
    }

    /// The `default_role` of a Sphinx project, or in a docstring that of the page which shows it.
    pub(super) fn configured_default_role(&self) -> Option<RoleDefinition<'a>> {
        let (arena, dialect) = (self.doc.context.arena, self.doc.context.dialect);
        let name = match &dialect.docstring {
            Some(context) => Some(&context.default_role).filter(|name| !name.is_empty())?,
            None => dialect.as_sphinx()?.config.default_role.as_ref()?,
        };
        let name = name::lowercase(arena, name);
        Some(self.dialect_role(name).unwrap_or(RoleDefinition::plain(Role::Foreign)))
    }

    /// Runs `.. default-role:: name`.
    pub(super) fn set_default_role(&mut self, call: &Call<'a>) -> Result<(), SystemMessage<'a>> {
        self.default_role = call.arguments.first().map(|&name| self.role(name)).transpose()?;
        Ok(())
    }

    /// Runs `.. role:: name` or `.. role:: name(base)`.
    pub(super) fn define_role(&mut self, call: &Call<'a>) -> Result<(), SystemMessage<'a>> {
        let (arena, argument) = (self.doc.context.arena, call.arguments[0]);
        let invalid = |expected| MessageKind::InvalidArgument { expected }.at(argument.span());
        let (name, base) = split_role_names(argument)
            .ok_or(invalid("a name, perhaps with its base role in parentheses"))?;
        let base = base.map_or(Ok(RoleDefinition::plain(Role::Styled(Style::Inline))), |base| {
            self.role(base)
        })?;
        let known: &[&str] = match base.base {
            Role::Raw => &["class", "format"],
            Role::Code => &["class", "language"],
            _ => &["class"],
        };
        if let Some(option) = call.options.iter().find(|option| !known.contains(&option.key)) {
            let kind =
                MessageKind::UnknownOption { directive: argument.text, option: option.key, known };
            return Err(kind.at(option.field.name.span()));
        }
        let classes = match call.classes("class") {
            [] => class_names(arena, name).ok_or(invalid(
                "a name with a letter in it, unless the role has a \"class\" option",
            ))?,
            given => given,
        };
        let (format, language) =
            (call.text("format").or(base.format), call.text("language").or(base.language));
        self.roles.insert(
            name::lowercase(arena, name),
            RoleDefinition { classes, format, language, ..base },
        );
        Ok(())
    }
}

/// The new name and any base role in `name(base)`.
fn split_role_names(argument: Passage<'_>) -> Option<(&str, Option<Passage<'_>>)> {
    let length = Some(name::simple_name_len(argument.text))
        .filter(|&length| length > 0 && !argument.text.contains('\n'))?;
    let (new, rest) = (&argument.text[..length], argument.after(length).trim_start());
    if rest.text.is_empty() {
        return Some((new, None));
    }
    let inner = rest.text.strip_prefix('(')?.strip_suffix(')')?;
    name::is_simple_name(chars::trim(inner))
        .then(|| (new, Some(rest.slice(1..1 + inner.len()).trim_start().trim_end())))
}

fn kind_of(style: Style) -> Kind {
    match style {
        Style::Abbreviation => Kind::Abbreviation,
        Style::Acronym => Kind::Acronym,
        Style::Emphasis => Kind::Emphasis,
        Style::Inline => Kind::Inline,
        Style::Literal => Kind::Literal,
        Style::Strong => Kind::Strong,
        Style::Subscript => Kind::Subscript,
        Style::Superscript => Kind::Superscript,
        Style::TitleReference => Kind::TitleReference,
    }
}
