//! Code between Markdown's rows of backticks or tildes.

use super::prelude::*;

pub static MARKDOWN_FENCE: RuleDefinition =
    rule!("markdown-fence", Suspicious).checks(&[Check::Siblings(&[BlockShape::Foreign], check)]);

/// The line that opens a fence.
struct OpeningFence<'a> {
    /// Which of its block's lines it is.
    index: usize,
    line: Slice<'a>,
    marks: &'a str,
    language: &'a str,
}

fn check(checker: &mut Checker<'_, '_>, blocks: Blocks<'_>) {
    let (mut current, mut done) = (0, 0);
    while let rest @ [block, ..] = &blocks[current..] {
        let Some(opening) = OpeningFence::find(block, done) else {
            current += 1;
            continue;
        };
        let message = "this is a Markdown fence, so the code is printed as text";
        let diagnostic = MARKDOWN_FENCE.at(opening.line.span(), message);
        let lines = || {
            let own = block.lines[opening.index + 1..].iter().copied();
            own.chain(lines_of(rest).skip(block.lines.len()))
        };
        let closes = |(_, line): &(usize, Slice<'_>)| line.text.trim_start() == opening.marks;
        let Some((count, closing)) = lines().enumerate().find(closes) else {
            if !opening.language.is_empty() {
                let diagnostic = diagnostic.help("use \".. code-block::\", and indent the code");
                checker.report(diagnostic.explaining_blocks(rest, touching(rest)));
            }
            return;
        };
        let before = match opening.index.checked_sub(1) {
            Some(previous) => Some(block.lines[previous]),
            None if block.blank_lines_before > 0 => None,
            None => blocks[..current].iter().rev().find_map(|block| block.lines.last().copied()),
        };
        let code: Vec<_> = lines().take(count).collect();
        let fix = opening.fix(&code, closing, [before, lines().nth(count + 1)]);

        let reached = &rest[..reaching(rest, closing.start)];
        current += reached.iter().rposition(|block| !block.lines.is_empty()).unwrap_or(0);
        done = closing.span().end;
        let diagnostic = diagnostic.fix(fix).explaining(opening.line.span().to(closing.span()));
        checker.report(diagnostic.explaining_end_of(&blocks[current..]));
    }
}

impl<'a> OpeningFence<'a> {
    /// The first in `block` from `position` on.
    fn find(block: &Block<'a>, position: u32) -> Option<Self> {
        use BlockKind::{Broken, DefinitionList, Paragraph, QuotedLiteralBlock};
        if !matches!(block.kind, Paragraph(_) | DefinitionList(_) | Broken(_) | QuotedLiteralBlock)
        {
            return None;
        }
        let first = block.lines.partition_point(|line| line.start < position);
        (first..block.lines.len()).find_map(|index| Self::of(block.lines[index], index))
    }

    fn of(line: Slice<'a>, index: usize) -> Option<Self> {
        let mark = ["```", "~~~"].into_iter().find(|marks| line.text.starts_with(marks))?;
        let rest = line.text.trim_start_matches(&mark[..1]);
        let (marks, language) = (&line.text[..line.text.len() - rest.len()], rest.trim_start());
        let is_name = language.chars().all(|c| c.is_ascii_alphanumeric() || "+#-_".contains(c));
        // Any other row of bare marks is an adornment.
        let is_fence = is_name && (!language.is_empty() || marks == "```");
        is_fence.then_some(Self { index, line, marks, language })
    }

    /// `neighbours` are the lines just before and just after the fence.
    fn fix(
        &self,
        code: &[Slice<'_>],
        closing: Slice<'_>,
        neighbours: [Option<Slice<'_>>; 2],
    ) -> FixBuilder {
        let gap = |line: Option<Slice<'_>>| {
            if line.is_some_and(|line| !line.is_empty()) { "\n" } else { "" }
        };
        let [before, after] = neighbours.map(gap);
        let marker = match self.language {
            "" => "::".to_owned(),
            language => format!(".. code-block:: {}", language.to_lowercase()),
        };
        let last = code.iter().rfind(|line| !line.is_empty()).unwrap_or(&self.line);
        FixBuilder::new(Safety::Safe, format!("write \"{marker}\", and indent the code"))
            .replace(self.line.span(), format!("{before}{marker}\n"))
            .indent(code, INDENT)
            .replace(Span::new(last.span().end, closing.span().end), after)
    }
}
