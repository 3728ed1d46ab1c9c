//! Finds the sections of a docstring that napoleon or numpydoc will not read as they were meant.

use crate::python::autodoc::SectionReader;
use crate::source::spelling;

use super::line::DocstringLine;
use super::mistake::{DocstringMistake, MistakeKind};
use super::sections::{Heading, HeadingStyle, Section, SectionKind, colon};

/// The mistakes in the headings and the entries of `sections`.
pub fn mistakes(sections: &[Section<'_>], reader: SectionReader) -> Vec<DocstringMistake> {
    if reader == SectionReader::None {
        return Vec::from_iter(sections.iter().find_map(unread));
    }
    let mut found = Vec::new();
    for (index, section) in sections.iter().enumerate() {
        let Some(heading) = section.heading else {
            found.extend(bare_heading(section.body));
            continue;
        };
        if is_read(heading, reader) {
            found.extend(in_heading(heading, sections[..index].last(), reader));
            found.extend(section.entries().filter_map(|(head, _)| in_entry(head, heading, reader)));
        }
    }
    // The further lines of a paragraph are not mistakes of their own.
    found.dedup_by(|next, first| {
        use MistakeKind::{TextAsEntry, TextAsException};
        matches!(
            (&first.kind, &next.kind),
            (TextAsEntry, TextAsEntry) | (TextAsException, TextAsException)
        )
    });
    found
}

/// The parameters that `sections` describe, and that are not among `parameters`.
pub fn unknown_parameters(
    sections: &[Section<'_>],
    parameters: &[String],
) -> Vec<DocstringMistake> {
    let listed = sections.iter().flat_map(|section| section.names(SectionKind::Parameters));
    let fields = sections.iter().filter(|it| it.heading.is_none()).flat_map(|it| {
        let margin = it.body.first().map_or(0, |line| line.indent);
        it.body.iter().filter(move |line| line.indent == margin).filter_map(parameter_field)
    });
    let described: Vec<_> = listed.chain(fields).collect();
    let is_name = |name: &str| {
        !name.is_empty() && name != "None" && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    let left = || {
        parameters.iter().map(String::as_str).filter(|it| described.iter().all(|own| own.2 != *it))
    };
    let unknown =
        described.iter().filter(|it| is_name(it.2) && !parameters.iter().any(|own| own == it.2));
    let mistake = |&(line, offset, name): &(&DocstringLine, usize, &str)| {
        let meant = spelling::nearest(name, left()).map(str::to_owned);
        line.mistake(MistakeKind::UnknownParameter(meant), offset..offset + name.len())
    };
    unknown.take(MOST_UNKNOWN).map(mistake).collect()
}

/// For each, a suggestion is sought among all parameters.
const MOST_UNKNOWN: usize = 20;

/// The name in `:param type name:`, with its line and its offset there.
fn parameter_field(line: &DocstringLine) -> Option<(&DocstringLine, usize, &str)> {
    let rest = line.text.strip_prefix(":param ")?;
    let head = &rest[..colon(rest)?];
    let name = head.rsplit(' ').next()?;
    Some((line, ":param ".len() + head.len() - name.len(), name))
}

/// numpydoc knows nothing of Google's style.
fn is_read(heading: Heading<'_>, reader: SectionReader) -> bool {
    reader != SectionReader::Numpydoc || matches!(heading.style, HeadingStyle::Numpy(_))
}

/// The mistake in a section that would come out wrong as plain reStructuredText.
fn unread(section: &Section<'_>) -> Option<DocstringMistake> {
    let heading = section.heading.filter(|it| it.kind == SectionKind::Parameters)?;
    // One line under a heading is a term with its definition, which reads well enough.
    let is_harmless = matches!(heading.style, HeadingStyle::Google)
        && (section.body.iter().filter(|line| !line.is_blank()).count() < 2
            || section.entries().all(|(head, _)| head.text.starts_with(['*', '-', ':', '`'])));
    (!is_harmless).then(|| heading.line.as_mistake(MistakeKind::UnreadSection))
}

/// The line `Parameters` or `Returns` with no underline, and an entry right under it.
fn bare_heading(text: &[DocstringLine]) -> Option<DocstringMistake> {
    let lines = text.windows(3).find(|lines| {
        lines[0].is_blank()
            && matches!(&*lines[1].text, "Parameters" | "Returns")
            && lines[2].text.contains(" : ")
    })?;
    Some(lines[1].as_mistake(MistakeKind::MissingUnderline))
}

fn in_heading(
    heading: Heading<'_>,
    previous: Option<&Section<'_>>,
    reader: SectionReader,
) -> Option<DocstringMistake> {
    let Heading { line, style, meant, .. } = heading;
    let is_numpydoc = reader == SectionReader::Numpydoc;
    // napoleon puts a blank line after a section, but none after other text.
    let is_glued = previous.is_some_and(|previous| {
        previous.body.last().is_some_and(|last| !last.is_blank())
            && (previous.heading.is_none() || is_numpydoc)
    });
    match (meant, style) {
        (Some(meant), HeadingStyle::Google) => {
            Some(line.mistake(MistakeKind::MisspeltHeading(meant), 0..line.text.len() - ":".len()))
        }
        (Some(meant), _) => Some(line.as_mistake(MistakeKind::MisspeltHeading(meant))),
        _ if is_glued => Some(line.as_mistake(MistakeKind::GluedHeading)),
        (_, HeadingStyle::Numpy(underline))
            if is_numpydoc && underline.text.len() != line.text.len() =>
        {
            Some(underline.as_mistake(MistakeKind::UnderlineLength(line.text.len())))
        }
        _ => None,
    }
}

fn in_entry(
    head: &DocstringLine,
    heading: Heading<'_>,
    reader: SectionReader,
) -> Option<DocstringMistake> {
    let text = &*head.text;
    let is_plain = |word: &&str| word.trim_end_matches('.').chars().all(char::is_alphabetic);
    let is_sentence = !text.contains(':')
        && text.starts_with(char::is_alphabetic)
        && text.split(' ').filter(is_plain).filter(|word| !matches!(*word, "or" | "of")).count()
            >= 4;
    let tight_colon = colon(text).filter(|&at| !text[..at].ends_with(' ') && at + 1 < text.len());
    match heading.kind {
        SectionKind::Exceptions if is_sentence => {
            Some(head.as_mistake(MistakeKind::TextAsException))
        }
        SectionKind::Parameters | SectionKind::Members if is_sentence => {
            Some(head.as_mistake(MistakeKind::TextAsEntry))
        }
        SectionKind::Parameters | SectionKind::Members if reader == SectionReader::Numpydoc => {
            let at = tight_colon.filter(|_| !text.contains(" : "))?;
            Some(head.mistake(MistakeKind::TightColon, at..at + 1))
        }
        _ => None,
    }
}
