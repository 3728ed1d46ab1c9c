//! Headings whose adornment is not the one that the settings give their level.

use crate::diagnostic::Rule;
use crate::lint::checker::Checker;
use crate::lint::finding::Finding;
use crate::settings::HeadingStyle;
use crate::syntax::{self, BlockKind, Node};

/// One finding for a level, at its first heading.
pub fn check(checker: &mut Checker<'_, '_>) {
    let mut levels = Vec::new();
    syntax::walk(checker.syntax.blocks, &mut |node| {
        if let Node::Block(block) = node
            && let BlockKind::Heading(heading) = block.kind
            && !levels.contains(&heading.adornment)
        {
            let expected = checker.settings.lint.heading_order.get(levels.len());
            levels.push(heading.adornment);
            let found = HeadingStyle {
                mark: heading.adornment.mark,
                has_overline: heading.adornment.has_overline,
            };
            if let (Some(expected), Some(underline)) = (expected, block.lines.last())
                && *expected != found
            {
                let message = format!(
                    "headings of level {} are to have {}, not {}",
                    levels.len(),
                    describe(*expected),
                    describe(found)
                );
                let finding = Finding::new(Rule::HeadingOrder, underline.span(), message);
                checker.report(
                    finding.help(
                        "change each heading of this level, or the setting lint.heading-order",
                    ),
                );
            }
        }
    });
}

fn describe(HeadingStyle { mark, has_overline }: HeadingStyle) -> String {
    format!("\"{mark}\" {}", if has_overline { "above and below" } else { "below" })
}
