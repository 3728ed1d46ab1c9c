//! Expanded RCS keywords, such as `$Revision: 1.2 $`, of which only the value is shown.

use crate::doctree::{Document, Kind, NodeId};

/// Finds the first keyword of one form: returns the text before it, its value and the text after.
pub type KeywordFinder = fn(&str) -> Option<[&str; 3]>;

/// Replaces keywords with their values in a paragraph of plain text. Only the first of `forms` that
/// occurs is replaced.
pub fn clean(doc: &mut Document<'_>, paragraph: NodeId, forms: &[KeywordFinder]) {
    let Some(node) = doc.tree.only_child(paragraph, Kind::Text) else { return };
    let mut rest = doc.tree.text(node);
    let Some(form) = forms.iter().find(|form| form(rest).is_some()) else { return };
    let mut cleaned = String::new();
    while let Some([before, value, after]) = form(rest) {
        cleaned.push_str(before);
        // A date's slashes become hyphens.
        cleaned.push_str(&if is_day(value) && date(rest).is_some() {
            value.replace('/', "-")
        } else {
            value.to_owned()
        });
        rest = after;
    }
    doc.tree.set_text(node, doc.keep(cleaned + rest));
}

/// Finds `$Date: 2001/08/16 12:00:00 $`, whose value is the day.
pub fn date(text: &str) -> Option<[&str; 3]> {
    keywords(text).filter(|(_, name, _)| name.eq_ignore_ascii_case("date")).find_map(
        |(before, _, rest)| {
            let (day, time) =
                rest.split_at_checked("2001/08/16".len()).filter(|(day, _)| is_day(day))?;
            let (time, after) = time.strip_prefix([' ', 'T', 't'])?.split_once('$')?;
            (time.starts_with(|c: char| c.is_ascii_digit() || c == ':') && time.ends_with(' '))
                .then_some([before, day, after])
        },
    )
}

/// Finds `$RCSfile: name,v $`.
pub fn file(text: &str) -> Option<[&str; 3]> {
    let mut named = keywords(text).filter(|(_, name, _)| name.eq_ignore_ascii_case("rcsfile"));
    named.find_map(|(before, _, rest)| up_to_last(before, rest, ",v $"))
}

/// Finds `$Keyword: value $`.
pub fn any(text: &str) -> Option<[&str; 3]> {
    keywords(text).find_map(|(before, _, rest)| up_to_last(before, rest, " $"))
}

/// For each `$Name: `, the text before it, the name, and the text after it.
fn keywords(text: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    text.match_indices('$').filter_map(|(dollar, _)| {
        let rest = &text[dollar + 1..];
        let (name, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_alphabetic).count());
        Some((&text[..dollar], name, rest.strip_prefix(": ").filter(|_| !name.is_empty())?))
    })
}

fn up_to_last<'a>(before: &'a str, rest: &'a str, ending: &str) -> Option<[&'a str; 3]> {
    let end = rest.lines().next()?.rfind(ending).filter(|&end| end > 0)?;
    Some([before, &rest[..end], &rest[end + ending.len()..]])
}

fn is_day(text: &str) -> bool {
    let fits = |(index, byte): (usize, u8)| {
        if matches!(index, 4 | 7) { b"-/".contains(&byte) } else { byte.is_ascii_digit() }
    };
    text.len() == "2001/08/16".len() && text.bytes().enumerate().all(fits)
}
