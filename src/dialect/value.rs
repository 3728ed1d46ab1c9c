//! The values that options take.

use bumpalo::Bump;

use crate::source::{Encoding, chars, escape, name};

/// The type of the value that an option takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueType {
    Flag,
    /// Any text, or none.
    Text,
    RequiredText,
    /// Inline reStructuredText.
    Prose,
    Path,
    Uri,
    Classes,
    Choice(&'static [&'static str]),
    OptionalChoice(&'static [&'static str]),
    Integer,
    PositiveInteger,
    OptionalInteger,
    /// An integer from zero up.
    Count,
    Percentage,
    Length,
    LengthOrPercentage,
    /// A length, a percentage, or `image`.
    FigureWidth,
    /// One of these words, or a list of positive integers.
    Widths(&'static [&'static str]),
    Character,
    /// A character, `tab` or `space`.
    Delimiter,
    Encoding,
}

/// The value of an option, converted to its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value<'a> {
    /// A flag, or an optional value that is left out.
    Empty,
    Text(&'a str),
    Classes(&'a [&'a str]),
    Integer(i64),
    Integers(&'a [i64]),
    Character(char),
    Encoding(Encoding),
}

const LENGTH_UNITS: &[&str] =
    &["em", "ex", "ch", "rem", "vw", "vh", "vmin", "vmax", "cm", "mm", "Q", "in", "pt", "pc", "px"];

impl ValueType {
    /// The value that `text` spells, if it is one of this type.
    pub fn parse<'a>(self, arena: &'a Bump, text: &'a str) -> Option<Value<'a>> {
        let count = |text| integer(text).filter(|&number| number >= 0).map(Value::Integer);
        match self {
            Self::Flag | Self::OptionalInteger | Self::OptionalChoice(_) if text.is_empty() => {
                Some(Value::Empty)
            }
            Self::Text => Some(Value::Text(text)),
            Self::Flag => None,
            _ if text.is_empty() => None,
            Self::RequiredText | Self::Prose => Some(Value::Text(text)),
            Self::Path => Some(Value::Text(
                arena.alloc_str(&text.lines().map(chars::trim).collect::<String>()),
            )),
            Self::Uri => Some(Value::Text(escape::address(arena, escape::mark(arena, text)))),
            Self::Classes => class_names(arena, text).map(Value::Classes),
            Self::Choice(words) | Self::OptionalChoice(words) => words
                .iter()
                .find(|word| word.eq_ignore_ascii_case(chars::trim(text)))
                .map(|word| Value::Text(word)),
            Self::Integer | Self::OptionalInteger => integer(text).map(Value::Integer),
            Self::PositiveInteger => integer(text).filter(|&number| number > 0).map(Value::Integer),
            Self::Count => count(text),
            Self::Percentage => count(text.trim_end_matches([' ', '%'])),
            Self::Length if text.ends_with('%') => None,
            Self::Length | Self::LengthOrPercentage => measure(arena, text, ""),
            Self::FigureWidth if text.eq_ignore_ascii_case("image") => Some(Value::Empty),
            Self::FigureWidth => measure(arena, text, "px"),
            Self::Widths(words) if words.contains(&text) => Some(Value::Text(text)),
            Self::Widths(_) => widths(arena, text),
            Self::Delimiter if text == "tab" => Some(Value::Character('\t')),
            Self::Delimiter if text == "space" => Some(Value::Character(' ')),
            Self::Character | Self::Delimiter => {
                character(arena, text)?.parse().ok().map(Value::Character)
            }
            Self::Encoding => Encoding::named(text).map(Value::Encoding),
        }
    }

    /// What a valid value looks like, in words that follow "takes".
    pub fn description(self) -> String {
        let quoted = |words: &[&str]| format!("\"{}\"", words.join("\", \""));
        match self {
            Self::Choice(words) => return format!("one of {}", quoted(words)),
            Self::OptionalChoice(words) => return format!("no value, or one of {}", quoted(words)),
            Self::Widths(words) => {
                return format!("{} or a list of positive whole numbers", quoted(words));
            }
            Self::Flag => "no value",
            Self::Text | Self::RequiredText | Self::Prose => "some text",
            Self::Path => "a path",
            Self::Uri => "an address",
            Self::Classes => "class names, each with a letter in it",
            Self::Integer => "a whole number",
            Self::OptionalInteger => "a whole number, or no value",
            Self::PositiveInteger => "a whole number from 1 up",
            Self::Count => "a whole number from 0 up",
            Self::Percentage => "a whole percentage, such as \"50%\"",
            Self::Length => "a length, such as \"120px\" or \"3.5em\"",
            Self::LengthOrPercentage => "a length or a percentage, such as \"120px\" or \"50%\"",
            Self::FigureWidth => "a length, a percentage or \"image\"",
            Self::Character => "one character, or its code",
            Self::Delimiter => "one character, its code, \"tab\" or \"space\"",
            Self::Encoding => "the name of an encoding, such as \"utf-8\"",
        }
        .to_owned()
    }
}

/// Each word as a class name, unless one has nothing to make a name of.
pub fn class_names<'a>(arena: &'a Bump, text: &str) -> Option<&'a [&'a str]> {
    let names: Vec<_> = chars::words(text).map(|word| name::identifier(arena, word)).collect();
    (!names.contains(&"")).then(|| &*arena.alloc_slice_copy(&names))
}

/// A whole number, perhaps with a sign and with underscores between its digits.
pub fn integer(text: &str) -> Option<i64> {
    if let Ok(plain) = text.parse() {
        return Some(plain);
    }
    let text = chars::trim(text);
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let is_number = digits
        .split('_')
        .all(|group| !group.is_empty() && group.bytes().all(|byte| byte.is_ascii_digit()));
    let overflow = if text.starts_with('-') { i64::MIN } else { i64::MAX };
    is_number.then(|| text.replace('_', "").parse().unwrap_or(overflow))
}

/// The character that a decimal or hexadecimal code stands for; other text stands for itself.
/// A code that is out of range gives `None`.
pub fn character<'a>(arena: &'a Bump, text: &'a str) -> Option<&'a str> {
    let lower = text.to_ascii_lowercase();
    let entity = lower.strip_prefix("&#x").and_then(|rest| rest.strip_suffix(';'));
    let hexadecimal = entity.or_else(|| {
        ["0x", "x", "\\x", "u+", "u", "\\u"].iter().find_map(|prefix| lower.strip_prefix(prefix))
    });
    let (digits, radix) = hexadecimal.map_or((text, 10), |digits| (digits, 16));
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        return Some(text);
    }
    let c = char::from_u32(u32::from_str_radix(digits, radix).ok()?)?;
    Some(arena.alloc_str(c.encode_utf8(&mut [0; 4])))
}

/// A number with a unit of length or a percent sign, in the form in which docutils keeps it.
fn measure<'a>(arena: &'a Bump, text: &str, default_unit: &str) -> Option<Value<'a>> {
    let unit = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let number = &text[..text.len() - unit.len()];
    let unit = match unit.trim_start_matches(' ') {
        "" => default_unit,
        unit if unit == "%" || LENGTH_UNITS.contains(&unit) => unit,
        _ => return None,
    };
    let measure = match number.parse::<u128>() {
        Ok(whole) => format!("{whole}{unit}"),
        Err(_) => format!("{:?}{unit}", number.parse::<f64>().ok()?),
    };
    Some(Value::Text(arena.alloc_str(&measure)))
}

/// A list of positive whole numbers, parted by commas or spaces.
fn widths<'a>(arena: &'a Bump, text: &str) -> Option<Value<'a>> {
    let entries: Vec<_> =
        if text.contains(',') { text.split(',').collect() } else { chars::words(text).collect() };
    let widths: Option<Vec<_>> =
        entries.into_iter().map(|entry| integer(entry).filter(|&width| width > 0)).collect();
    Some(Value::Integers(arena.alloc_slice_copy(&widths?)))
}
