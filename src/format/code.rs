//! Formats code blocks with the commands that the configuration names.

use rustc_hash::FxHashMap;

use crate::dialect::Action;
use crate::external::{Command, CommandRunner};
use crate::settings::Settings;
use crate::source::{Lines, Slice, Span, chars, line_ranges};
use crate::syntax::{self, Block, BlockKind, Blocks, Call, SyntaxNode};

use super::FormatNote;
use super::printer::FormatContext;

/// The new text of each code block within `part` that has a command, by the span of its content.
/// A block whose command fails gets a note instead.
pub fn format_blocks(
    blocks: Blocks<'_>,
    part: Span,
    context: &FormatContext<'_>,
    settings: &Settings,
) -> (FxHashMap<Span, String>, Vec<FormatNote>) {
    let (mut formatted, mut notes) = (FxHashMap::default(), Vec::new());
    let Some(runner) = &settings.runner else { return (formatted, notes) };
    syntax::walk(blocks, &mut |node| {
        if let SyntaxNode::Block(block) = node
            && let Some((call, command)) = command_for(block, settings)
            && (part.start..part.end).contains(&block.span().start)
            && context.freezes(block).is_none()
        {
            match run(runner, command, call.content_lines, settings.docutils.tab_width) {
                Ok(code) => _ = formatted.insert(Slice::span_of(call.content_lines), code),
                Err(cause) => notes.push(FormatNote::new(
                    context.sources.locate(block.span()),
                    format!("the code was left as it is: {cause}"),
                )),
            }
        }
    });
    (formatted, notes)
}

fn command_for<'a, 's>(
    block: &Block<'a>,
    settings: &'s Settings,
) -> Option<(&'a Call<'a>, &'s Command)> {
    let BlockKind::Directive(directive) = block.kind else { return None };
    let call = directive.call().filter(|call| call.signature.action == Action::Code)?;
    // These count the lines and the columns of the code as it is.
    let is_measured = ["emphasize-lines", "dedent"].iter().any(|key| call.option(key).is_some());
    let language = call.arguments.first()?.text;
    let mut commands = settings.format.commands.iter();
    let (_, command) = commands.find(|(name, _)| name.eq_ignore_ascii_case(language))?;
    (!is_measured && !call.content_lines.is_empty()).then_some((call, command))
}

fn run(
    runner: &CommandRunner,
    command: &Command,
    lines: Lines<'_>,
    tab_width: usize,
) -> Result<String, String> {
    let input = dedent(lines.iter().map(|line| line.text.to_owned()).collect()) + "\n";
    let output = runner.pipe(command, &input).map_err(|error| error.to_string())?;
    let program = command.program();
    if !output.status.success() {
        let message = output.stderr.lines().map(str::trim).find(|line| !line.is_empty());
        let cause = message.map_or_else(|| output.status.to_string(), str::to_owned);
        return Err(format!("\"{program}\" failed: {cause}"));
    }
    let text = String::from_utf8(output.stdout)
        .map_err(|_| format!("\"{program}\" did not answer in UTF-8"))?;
    let code = dedent(line_ranges(&text).map(|line| as_read(&text[line], tab_width)).collect());
    if code.is_empty() { Err(format!("\"{program}\" printed no code")) } else { Ok(code) }
}

/// A line with its tabs expanded, since their widths would depend on the block's indentation.
fn as_read(line: &str, tab_width: usize) -> String {
    let (mut read, tab_width) = (String::new(), tab_width.clamp(1, 8));
    for part in chars::trim_end(line).split_inclusive('\t') {
        read.push_str(part.trim_end_matches('\t'));
        if part.ends_with('\t') {
            read.push_str(&" ".repeat(tab_width - read.chars().count() % tab_width));
        }
    }
    read
}

/// The lines joined, without blank ones at either end and without the spaces that all start with.
fn dedent(lines: Vec<String>) -> String {
    let indent = |line: &String| line.len() - line.trim_start_matches(' ').len();
    let shared = lines.iter().filter(|line| !line.is_empty()).map(indent).min().unwrap_or(0);
    let lines: Vec<_> = lines.iter().map(|line| line.get(shared..).unwrap_or_default()).collect();
    lines.join("\n").trim_matches('\n').to_owned()
}
