//! Finds what is being typed at the cursor. Unfinished markup does not parse, so this reads the
//! line and not the syntax tree.

use crate::source::chars::is_alphanumeric;

/// The kind of name that is being typed, and its text so far.
#[derive(Debug, PartialEq, Eq)]
pub enum CompletionPrefix<'t> {
    /// `.. na`
    Directive(&'t str),
    /// `:na`, which starts a role or an option.
    Colon(&'t str),
    /// `` :role:`na `` or `` :role:`title <na ``
    Referent { role: &'t str, typed: &'t str, is_titled: bool },
    /// `` `na ``
    Target(&'t str),
    /// `|na`
    Substitution(&'t str),
}

impl<'t> CompletionPrefix<'t> {
    /// The prefix that `before` ends in, which is the cursor's line up to the cursor.
    pub fn at_end_of(before: &'t str) -> Option<Self> {
        let is_open = before.replace("``", "").matches('`').count() % 2 == 1;
        if before.matches("``").count() % 2 == 1 {
            return None;
        } else if is_open {
            return Self::in_backticks(before);
        }
        let (lead, word) = split_word(before);
        if let Some(marker) = lead.strip_suffix(' ').map(str::trim_end)
            && is_explicit_marker(marker)
            && !word.contains("::")
            && word.chars().next().is_none_or(is_alphanumeric)
        {
            Some(Self::Directive(word))
        } else if let Some(typed) = word.strip_prefix(':').filter(|typed| !typed.starts_with(':')) {
            may_precede_markup(lead).then_some(Self::Colon(typed))
        } else {
            may_precede_markup(lead.strip_suffix('|')?).then_some(Self::Substitution(word))
        }
    }

    fn in_backticks(before: &'t str) -> Option<Self> {
        let (lead, text) = before.rsplit_once('`')?;
        let role = split_word(lead).1.strip_prefix(':').and_then(|role| role.strip_suffix(':'));
        match (role, text.rsplit_once('<')) {
            (Some(role), Some((_, typed))) => Some(Self::Referent { role, typed, is_titled: true }),
            (Some(role), None) => Some(Self::Referent { role, typed: text, is_titled: false }),
            (None, Some(_)) => None,
            (None, None) => may_precede_markup(lead).then_some(Self::Target(text)),
        }
    }

    /// The part of the name that has been typed.
    pub fn typed(&self) -> &'t str {
        let (Self::Directive(typed)
        | Self::Colon(typed)
        | Self::Referent { typed, .. }
        | Self::Target(typed)
        | Self::Substitution(typed)) = self;
        typed
    }
}

/// Whether `c` can be part of the name of a directive, a role or a substitution.
pub fn is_name_character(c: char) -> bool {
    is_alphanumeric(c) || matches!(c, '-' | '_' | '.' | '+')
}

/// The text before its last word, and that word.
fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.trim_end_matches(|c| is_name_character(c) || c == ':').len())
}

/// Whether `text` ends in `..` or in `.. |name|`, at the start of a block.
fn is_explicit_marker(text: &str) -> bool {
    let substitution = text.strip_suffix('|').and_then(|rest| rest.rsplit_once('|'));
    let Some(lead) = substitution.map_or(text, |(lead, _)| lead.trim_end()).strip_suffix("..")
    else {
        return false;
    };
    let marker = lead.split_whitespace().next_back().unwrap_or("-");
    (lead.is_empty() || lead.ends_with([' ', '\t']))
        && marker.ends_with(['-', '*', '+', '.', ')', ':', '|'])
}

fn may_precede_markup(lead: &str) -> bool {
    lead.chars()
        .next_back()
        .is_none_or(|c| !c.is_ascii() || c.is_whitespace() || "([{<\"'/".contains(c))
}

#[cfg(test)]
mod tests {
    use super::CompletionPrefix::{self, *};

    #[test]
    fn the_text_before_the_cursor_tells_what_is_being_typed() {
        let label = |typed, is_titled| Some(Referent { role: "ref", typed, is_titled });
        for (before, prefix) in [
            (".. ", Some(Directive(""))),
            ("  - .. py:fu", Some(Directive("py:fu"))),
            (".. |logo| ima", Some(Directive("ima"))),
            (".. note::", None),
            (".. _label", None),
            ("and so on .. an", None),
            ("See (:py:f", Some(Colon("py:f"))),
            ("Like this:", None),
            ("``:co", None),
            ("``a`` and :ref:`in", label("in", false)),
            (":ref:`the title <in", label("in", true)),
            (":ref:`done`", None),
            ("See `Getting st", Some(Target("Getting st"))),
            ("See `text <http", None),
            ("Version |rel", Some(Substitution("rel"))),
            ("Version |release|", None),
        ] {
            assert_eq!(CompletionPrefix::at_end_of(before), prefix, "{before}");
        }
    }
}
