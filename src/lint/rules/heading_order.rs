//! Headings whose adornment is not the one that the settings give their level.

use crate::syntax::Adornment;

use super::prelude::*;

pub static HEADING_ORDER: RuleDefinition =
    rule!("heading-order", Style, Contextual, NotInDocstrings).checks(&[Check::Document(check)]);

/// Reports each wrong level once, at its first heading.
fn check(checker: &mut Checker<'_, '_>) {
    let order = checker.settings.format.heading_order();
    let mut levels = Vec::new();
    syntax::walk_blocks(checker.syntax.blocks, |block| {
        if let Some(found) = block.heading().map(|heading| heading.adornment)
            && !levels.contains(&found)
        {
            levels.push(found);
            let expected = order.get(levels.len() - 1).filter(|&&expected| expected != found);
            if let (Some(&expected), Some(underline)) = (expected, block.lines.last()) {
                let (level, expected, found) = (levels.len(), describe(expected), describe(found));
                let message =
                    format!("headings of level {level} are to have {expected}, not {found}");
                let diagnostic = HEADING_ORDER.at(underline.span(), message);
                checker.report(diagnostic.help("set format.headings, and rstfmt rewrites them"));
            }
        }
    });
}

fn describe(Adornment { mark, has_overline }: Adornment) -> String {
    format!("\"{mark}\" {}", if has_overline { "above and below" } else { "below" })
}
