//! Links and images written as in Markdown.

use super::prelude::*;

pub static MARKDOWN_LINK: RuleDefinition =
    rule!("markdown-link", Suspicious).checks(&[Check::Text(b'[', check)]);

const FILE_SUFFIXES: [&str; 10] =
    [".md", ".rst", ".html", ".txt", ".pdf", ".png", ".jpg", ".jpeg", ".gif", ".svg"];

/// Where the parts of `[text](address "title")` are.
struct MarkdownLink {
    text: Range<usize>,
    address: Range<usize>,
    end: usize,
}

fn check(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, bracket: usize) {
    let passage = prose.passage;
    let link = MarkdownLink::at(passage.text, bracket);
    checker.diagnostics.extend(match (char_before(passage.text, bracket), link) {
        (Some('\\'), _) => None,
        (Some('!'), Some(image)) => Some(on_image(passage, bracket - 1..image.end, &image, None)),
        (_, Some(link)) => Some(on_link(passage, bracket..link.end, &link)),
        (None | Some('\n'), None) => on_definition(passage, bracket),
        (_, None) => None,
    });
}

impl MarkdownLink {
    fn at(text: &str, bracket: usize) -> Option<Self> {
        let close = closing_bracket(text, bracket, b'[', b']')?;
        let end = closing_bracket(text, close + 1, b'(', b')')?;
        let address = text[close + 2..end].split(" \"").next()?;
        // `handlers[key](event)` is code.
        let is_index =
            char_before(text, bracket).is_some_and(|c| c.is_ascii_alphanumeric() || c == ']');
        let is_path =
            ["#", "/", "./", "../", "www."].iter().any(|start| address.starts_with(start))
                || FILE_SUFFIXES.iter().any(|suffix| {
                    address.split('#').next().is_some_and(|path| path.ends_with(suffix))
                });
        let is_link = !address.contains(' ') && (is_url(address) || is_path && !is_index);
        is_link.then_some(Self {
            text: bracket + 1..close,
            address: close + 2..close + 2 + address.len(),
            end: end + 1,
        })
    }
}

/// The offset of the bracket that closes one at `start`.
fn closing_bracket(text: &str, start: usize, open: u8, close: u8) -> Option<usize> {
    let rest = Some(ahead(text, start).as_bytes()).filter(|rest| rest.first() == Some(&open))?;
    let mut depth = 0;
    let length = rest.iter().position(|&byte| {
        depth += i32::from(byte == open) - i32::from(byte == close);
        depth == 0
    });
    Some(start + length?)
}

fn on_link(passage: Passage<'_>, range: Range<usize>, link: &MarkdownLink) -> DiagnosticBuilder {
    let text = &passage.text[link.text.clone()];
    if text.starts_with("![")
        && let Some(image) = MarkdownLink::at(passage.text, link.text.start + 1)
    {
        return on_image(passage, range, &image, Some(&passage.text[link.address.clone()]));
    }
    let message = "this is a Markdown link, which is shown as it is";
    let diagnostic = MARKDOWN_LINK.on(passage, range.clone(), message);
    // A link's text can hold no markup.
    let plain = text.trim_matches(['`', '*', ' ']);
    if plain.contains(['`', '<']) {
        return diagnostic.help("write it as `text <address>`_");
    }
    let start = link.text.end - text.trim_start_matches(['`', '*', ' ']).len();
    let safety = if plain.len() == text.len() { Safety::Safe } else { Safety::Unsafe };
    diagnostic.fix(
        FixBuilder::new(safety, "write it as `text <address>`_")
            .replace(passage.span_at(range.start..start), "`")
            .replace(
                passage.span_at(start + plain.len()..link.address.start),
                if plain.is_empty() { "<" } else { " <" },
            )
            .replace(passage.span_at(link.address.end..range.end), ">`_"),
    )
}

fn on_image(
    passage: Passage<'_>,
    range: Range<usize>,
    image: &MarkdownLink,
    target: Option<&str>,
) -> DiagnosticBuilder {
    let message = "this is a Markdown image, which is shown as text";
    let diagnostic = MARKDOWN_LINK.on(passage, range.clone(), message);
    if range.len() < passage.text.len() {
        return diagnostic
            .help("use the \"image\" directive, in a substitution if it is to stay in the line");
    }
    let mut directive = format!(".. image:: {}", &passage.text[image.address.clone()]);
    let alt =
        Some(passage.text[image.text.clone()].replace('\n', " ")).filter(|alt| !alt.is_empty());
    directive.extend(alt.map(|alt| format!("\n   :alt: {alt}")));
    directive.extend(target.map(|target| format!("\n   :target: {target}")));
    diagnostic.fix(
        FixBuilder::new(Safety::Unsafe, "use the \"image\" directive")
            .replace(passage.span(), directive),
    )
}

/// The diagnostic for `[name]: address`, if that is at `bracket`.
fn on_definition(passage: Passage<'_>, bracket: usize) -> Option<DiagnosticBuilder> {
    let line = ahead(passage.text, bracket).lines().next()?;
    let (name, address) = line[1..].split_once("]: ")?;
    // With a number, it is an entry in a list of sources.
    let is_definition =
        is_url(address) && !address.contains(' ') && name.contains(char::is_alphabetic);
    is_definition.then(|| {
        let message = "this is a Markdown link definition, which is shown as it is";
        MARKDOWN_LINK
            .on(passage, bracket..bracket + line.len(), message)
            .help(format!("write \".. _{name}: {address}\", and link to it with `{name}`_"))
    })
}
