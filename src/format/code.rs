//! Formats code blocks with the commands that the configuration names.

use crate::dialect::Action;
use crate::external::{Command, CommandRunner};
use crate::settings::Settings;
use crate::source::width::expand_tabs;
use crate::source::{Lines, Slice, Span, chars, line_ranges};
use crate::syntax::{self, Block, BlockKind, Blocks};

use super::FormatNote;
use super::printer::FormatContext;

impl FormatContext<'_> {
    /// Runs the command for each code block within `part` that has one, and stores the new text.
    /// Returns a note for each block whose command fails.
    pub fn format_code(
        &mut self,
        blocks: Blocks<'_>,
        part: Span,
        settings: &Settings,
    ) -> Vec<FormatNote> {
        let mut notes = Vec::new();
        let Some(runner) = &settings.runner else { return notes };
        syntax::walk_blocks(blocks, |block| {
            if let Some((lines, command)) = command_for(block, settings)
                && (part.start..part.end).contains(&block.span().start)
                && self.freezes(block).is_none()
            {
                match run(runner, command, lines, settings.docutils.tab_width) {
                    Ok(code) => _ = self.code.insert(Slice::span_of(lines), code),
                    Err(cause) => notes.push(FormatNote::new(
                        self.sources.locate(block.span()),
                        format!("the code was left as it is: {cause}"),
                    )),
                }
            }
        });
        notes
    }
}

/// The lines of a code block and the command for its language, if it is to be formatted.
fn command_for<'a>(block: &Block<'a>, settings: &'a Settings) -> Option<(Lines<'a>, &'a Command)> {
    let BlockKind::Directive(directive) = block.kind else { return None };
    let call = directive.call().filter(|call| call.signature.action == Action::Code)?;
    // These options refer to lines and columns, which formatting would move.
    let is_measured = ["emphasize-lines", "dedent"].iter().any(|key| call.option(key).is_some());
    let language = call.arguments.first()?.text;
    let mut commands = settings.format.commands.iter();
    let (_, command) = commands.find(|(name, _)| name.eq_ignore_ascii_case(language))?;
    (!is_measured && !call.content_lines.is_empty()).then_some((call.content_lines, command))
}

/// The code as `command` formats it, or why that failed.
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
    // The width of a tab would depend on the block's indentation.
    let expand = |line| expand_tabs(chars::trim_end(&text[line]), tab_width.clamp(1, 8));
    let code = dedent(line_ranges(&text).map(expand).collect());
    if code.is_empty() { Err(format!("\"{program}\" printed no code")) } else { Ok(code) }
}

/// The lines joined, without blank ones at either end and without the spaces that all start with.
fn dedent(lines: Vec<String>) -> String {
    let indent = |line: &String| line.len() - line.trim_start_matches(' ').len();
    let shared = lines.iter().filter(|line| !line.is_empty()).map(indent).min().unwrap_or(0);
    let lines: Vec<_> = lines.iter().map(|line| line.get(shared..).unwrap_or_default()).collect();
    lines.join("\n").trim_matches('\n').to_owned()
}
