//! The `1.`, `(a)` or `iv)` that opens an item of an enumerated list.

use crate::source::Slice;
use crate::source::chars::skip_spaces;

/// The marker of an item in an enumerated list.
#[derive(Clone, Copy, Debug)]
pub struct Enumerator<'a> {
    /// The label with its enclosure.
    pub whole: Slice<'a>,
    pub enclosure: Enclosure,
    pub sequence: Sequence,
    /// The number that the label stands for. It is 1 for `#`.
    pub ordinal: u128,
}

/// The punctuation around an enumerator's label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Enclosure {
    /// `1.`
    Period,
    /// `1)`
    Parenthesis,
    /// `(1)`
    Parentheses,
}

/// The kind of numbers or letters that a list counts in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sequence {
    /// `#`
    Automatic,
    Arabic,
    LowerAlpha,
    UpperAlpha,
    LowerRoman,
    UpperRoman,
}

/// The values of Roman digits and subtractive pairs, greatest first.
const ROMAN: [(u128, &str); 13] = [
    (1000, "M"),
    (900, "CM"),
    (500, "D"),
    (400, "CD"),
    (100, "C"),
    (90, "XC"),
    (50, "L"),
    (40, "XL"),
    (10, "X"),
    (9, "IX"),
    (5, "V"),
    (4, "IV"),
    (1, "I"),
];

impl<'a> Enumerator<'a> {
    /// Whether `line` starts with something shaped like an enumerator.
    pub(super) fn starts(line: &str) -> bool {
        split(line).is_some_and(|(_, label)| Sequence::of(label).is_some())
    }

    /// The enumerator that `line` starts with. A label such as `i` or `c` may be a letter or a
    /// numeral: `expected` decides, if it can.
    pub fn parse(line: Slice<'a>, expected: Option<Sequence>) -> Option<Self> {
        let (enclosure, label) = split(line.text)?;
        let sequence = expected.filter(|sequence| sequence.fits(label)).or(Sequence::of(label))?;
        let whole = line.slice(0..enclosure.prefix().len() + label.len() + 1);
        Some(Self { whole, enclosure, sequence, ordinal: sequence.ordinal(label)? })
    }

    /// The text within the enclosure.
    pub fn label(self) -> &'a str {
        &self.whole.text[self.enclosure.prefix().len()..self.whole.text.len() - 1]
    }

    /// Whether `line` starts with the enumerator that comes next.
    pub(super) fn precedes(self, line: &str) -> bool {
        let Some((enclosure, label)) = split(line) else { return false };
        let has_text = line.len() > enclosure.prefix().len() + label.len() + 1;
        let next = self.sequence.label(self.ordinal.saturating_add(1));
        has_text
            && enclosure == self.enclosure
            && next.is_some_and(|next| label == next || label == "#")
    }
}

/// The enclosure and the label of what looks like an enumerator at the start of `line`.
fn split(line: &str) -> Option<(Enclosure, &str)> {
    let start = usize::from(line.starts_with('('));
    let end = start
        + line[start..]
            .bytes()
            .take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'#')
            .count();
    let enclosure = match (start, line.as_bytes().get(end)?) {
        (0, b'.') => Enclosure::Period,
        (0, b')') => Enclosure::Parenthesis,
        (1, b')') => Enclosure::Parentheses,
        _ => return None,
    };
    skip_spaces(line, end + 1).filter(|_| end > start).map(|_| (enclosure, &line[start..end]))
}

impl Enclosure {
    /// The text before the label.
    pub fn prefix(self) -> &'static str {
        if self == Self::Parentheses { "(" } else { "" }
    }

    /// The text after the label.
    pub fn suffix(self) -> &'static str {
        if self == Self::Period { "." } else { ")" }
    }
}

impl Sequence {
    /// The sequence of a list that starts with `label`.
    fn of(label: &str) -> Option<Self> {
        match label {
            "i" => Some(Self::LowerRoman),
            "I" => Some(Self::UpperRoman),
            _ => [
                Self::Automatic,
                Self::Arabic,
                Self::LowerAlpha,
                Self::UpperAlpha,
                Self::LowerRoman,
                Self::UpperRoman,
            ]
            .into_iter()
            .find(|sequence| sequence.fits(label)),
        }
    }

    /// Whether `label` has only the characters of this sequence.
    fn fits(self, label: &str) -> bool {
        match self {
            Self::Automatic => label == "#",
            Self::Arabic => label.bytes().all(|byte| byte.is_ascii_digit()),
            Self::LowerAlpha => matches!(label.as_bytes(), [b'a'..=b'z']),
            Self::UpperAlpha => matches!(label.as_bytes(), [b'A'..=b'Z']),
            Self::LowerRoman => label.bytes().all(|byte| b"ivxlcdm".contains(&byte)),
            Self::UpperRoman => label.bytes().all(|byte| b"IVXLCDM".contains(&byte)),
        }
    }

    /// The number that `label` stands for, if it is well-formed.
    fn ordinal(self, label: &str) -> Option<u128> {
        match self {
            Self::Automatic => Some(1),
            Self::Arabic => label.parse().ok(),
            Self::LowerAlpha | Self::UpperAlpha => {
                Some(u128::from(label.as_bytes()[0].to_ascii_lowercase() - b'a') + 1)
            }
            Self::LowerRoman | Self::UpperRoman => {
                let numeral = label.to_ascii_uppercase();
                let (mut rest, mut value) = (numeral.as_str(), 0);
                for (worth, digits) in ROMAN {
                    while let Some(shorter) = rest.strip_prefix(digits) {
                        (rest, value) = (shorter, value + worth);
                    }
                }
                (self.label(value)? == label).then_some(value)
            }
        }
    }

    /// The label of that ordinal, if the sequence reaches it.
    pub fn label(self, ordinal: u128) -> Option<String> {
        let letter = |first: u8| {
            (1..=26).contains(&ordinal).then(|| char::from(first + ordinal as u8 - 1).to_string())
        };
        match self {
            Self::Automatic => Some("#".into()),
            Self::Arabic => Some(ordinal.to_string()),
            Self::LowerAlpha => letter(b'a'),
            Self::UpperAlpha => letter(b'A'),
            Self::LowerRoman => Some(Self::UpperRoman.label(ordinal)?.to_ascii_lowercase()),
            Self::UpperRoman => (1..5000).contains(&ordinal).then(|| {
                let mut rest = ordinal;
                let parts = ROMAN.map(|(worth, digits)| {
                    let count = rest / worth;
                    rest %= worth;
                    digits.repeat(count as usize)
                });
                parts.concat()
            }),
        }
    }
}
