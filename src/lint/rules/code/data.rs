//! Blocks of JSON, TOML, XML and YAML. None of these parsers recurses without a limit.

use roxmltree::ParsingOptions;
use serde::de::IgnoredAny;

use crate::lint::rules::prelude::*;

use super::{CodeError, CodeLanguage, check_each, offset_of};

pub static INVALID_JSON: RuleDefinition =
    rule!("invalid-json", Code).checks(&[Check::Document(json)]);
pub static INVALID_TOML: RuleDefinition =
    rule!("invalid-toml", Code).checks(&[Check::Document(toml)]);
pub static INVALID_XML: RuleDefinition = rule!("invalid-xml", Code).checks(&[Check::Document(xml)]);
pub static INVALID_YAML: RuleDefinition =
    rule!("invalid-yaml", Code).checks(&[Check::Document(yaml)]);

fn json(checker: &mut Checker<'_, '_>) {
    check_each(checker, &INVALID_JSON, CodeLanguage::Json, |code| {
        let error = serde_json::from_str::<IgnoredAny>(code.text).err()?;
        // Its columns count bytes.
        let offset = offset_of(code.text, error.line(), 1) + error.column();
        let place = format!(" at line {} column {}", error.line(), error.column());
        CodeError::at(code, offset.saturating_sub(1), error.to_string().replace(&place, ""))
    });
}

fn toml(checker: &mut Checker<'_, '_>) {
    check_each(checker, &INVALID_TOML, CodeLanguage::Toml, |code| {
        let error = toml::de::DeTable::parse(code.text).err()?;
        CodeError::at(code, error.span().map_or(0, |span| span.start), error.message())
    });
}

/// Accepts excerpts too: several elements, whose prefixes and entities are declared elsewhere.
fn xml(checker: &mut Checker<'_, '_>) {
    use roxmltree::Error::*;

    let error_in = |text: &str| {
        let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
        roxmltree::Document::parse_with_options(text, options).err()
    };
    check_each(checker, &INVALID_XML, CodeLanguage::Xml, |code| {
        // The parser would expand entities, and a few of them can fill the memory.
        if code.text.contains("<!ENTITY") {
            return None;
        }
        let error = error_in(code.text)?;
        let place = error.pos();
        let offset = match error {
            UnknownNamespace(..) => return None,
            UnknownEntityReference(..) if code.text.contains("<!DOCTYPE") => return None,
            UnknownToken(_) | NoRootNode
                if error_in(&format!("<a>{}</a>", code.text)).is_none() =>
            {
                return None;
            }
            UnclosedRootNode | UnexpectedEndOfStream => code.text.len(),
            _ => offset_of(code.text, place.row as usize, place.col as usize),
        };
        CodeError::at(code, offset, error.to_string().replace(&format!(" at {place}"), ""))
    });
}

fn yaml(checker: &mut Checker<'_, '_>) {
    check_each(checker, &INVALID_YAML, CodeLanguage::Yaml, |code| {
        let error = saphyr_parser::Parser::new_from_str(code.text).find_map(Result::err)?;
        let offset = offset_of(code.text, error.marker().line(), error.marker().col() + 1);
        CodeError::at(code, offset, error.info())
    });
}
