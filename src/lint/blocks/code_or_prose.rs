//! Tells code from prose, for text that may be in the wrong kind of block.

use crate::source::Slice;

/// What commands start with, and sentences do not.
const COMMANDS: &[&str] = &[
    "$ ",
    "./",
    "#!/",
    "#include ",
    "apt install ",
    "apt-get ",
    "brew install ",
    "cargo ",
    "cd ",
    "composer require ",
    "conda ",
    "curl ",
    "docker ",
    "export ",
    "git checkout ",
    "git clone ",
    "mkdir ",
    "npm ",
    "pip install ",
    "pip3 ",
    "python -",
    "python3 -",
    "python setup.py ",
    "sudo ",
    "wget ",
];

/// Whether `text` starts like prose and not like code: with a capital, and three plain words.
pub fn reads_as_sentence(text: &str) -> bool {
    let is_plain = |word: &str| {
        let word = word.trim_end_matches([',', '.', ':']);
        word.chars().all(|c| c.is_alphabetic() || "'’-".contains(c))
            && !word.chars().skip(1).any(char::is_uppercase)
            || word.starts_with([':', '`', '*']) && word.ends_with(['`', '*'])
    };
    text.starts_with(char::is_uppercase)
        && text.split(' ').take(3).filter(|word| !word.is_empty() && is_plain(word)).count() == 3
}

/// Whether some of `lines` are plainly code, and none is prose or has inline markup.
pub fn reads_as_code(lines: &[Slice<'_>]) -> bool {
    let texts = || lines.iter().map(|line| line.text.trim_start());
    let has_markup = |text: &str| text.contains('`') || text.starts_with(['*', '|', ':']);
    texts().any(is_code_line) && !texts().any(|text| has_markup(text) || is_prose_line(text))
}

/// Whether a line is a command, a statement, or a part of structured data or of a tree of files.
pub fn is_code_line(text: &str) -> bool {
    let text = text.trim_start();
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || "_.$".contains(c);
    let (name, rest) = text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
    let is_statement = match name {
        "" => text.starts_with(['}', ']']) || text.starts_with('"') && text.contains("\": "),
        "import" => rest.split_whitespace().count() == 1 && !rest.ends_with('.'),
        "from" => rest.split_whitespace().nth(1) == Some("import"),
        "class" | "def" => rest.contains('(') && rest.ends_with(':'),
        // A formula is as well off in a quotation, so a value needs a sign of code.
        _ if let Some(value) = rest.strip_prefix(" = ") => {
            value.contains(['"', '\'', '_', '[']) || value.ends_with(')') && value.contains('.')
        }
        _ => rest.starts_with('(') && rest.ends_with(')') && name.contains(['.', '_']),
    };
    let is_code = is_statement
        || COMMANDS.iter().any(|start| text.starts_with(start))
        || text.ends_with('{')
        || text.ends_with(");")
        || is_folder_listing(text);
    is_code && !text.contains('`') && !is_prose_line(text)
}

/// Whether a line has a run of plain words, outside any comment or string.
fn is_prose_line(text: &str) -> bool {
    const RUN: usize = 6;
    let code = text.split(['#', '"', '\'']).next().unwrap_or_default();
    let words: Vec<_> = code.split("//").next().unwrap_or_default().split(' ').collect();
    let is_plain = |word: &&str| {
        let word = word.trim_end_matches([',', '.', ':', ';']);
        !word.is_empty() && word.chars().all(char::is_alphabetic)
    };
    !text.starts_with('$') && words.split(|word| !is_plain(word)).any(|run| run.len() >= RUN)
        || reads_as_sentence(text)
}

fn is_folder_listing(text: &str) -> bool {
    text.starts_with(['├', '└']) || text.ends_with('/') && !text.contains([' ', ':'])
}
