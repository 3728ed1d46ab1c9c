//! The fields of a Python object, such as `:param x:`, with a colon or a space out of place.

use super::prelude::*;

pub static MALFORMED_FIELD: RuleDefinition = rule!("malformed-field", Suspicious).checks(&[
    Check::Block(&[BlockShape::OtherParagraph, BlockShape::DefinitionList], check_text),
    Check::Block(&[BlockShape::FieldList], check_names),
]);

/// The fields that are followed by the name of a parameter, a variable or an exception.
fn takes_name(field: &str) -> bool {
    !matches!(field, "return" | "returns" | "rtype" | "yields")
}

/// Reports `:param x text` and `:param x:text`.
fn check_text(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let block = cursor.block();
    let Some(&line) = block.lines.first().filter(|_| is_text(block)) else { return };
    let Some(field) = info_field(line.text) else { return };
    let rest = line.after(1 + field.len());
    // Some of these names are also those of roles.
    if rest.text.starts_with(":`") && checker.names.has_role(field) {
        return;
    }
    let head = rest.text.split_once(':').map(|(head, _)| head);
    let (reason, position, mark) =
        match head.filter(|head| head.matches(' ').count() <= 2 && !head.ends_with(' ')) {
            Some(head) => ("the space after its name", Some(head.len() + 1), " "),
            None if takes_name(field) => {
                // A type may come before the name, so only the shortest form is certain.
                let name = rest.text.trim_start().split(' ').next().unwrap_or_default();
                let is_last = rest.text.len() == 1 + name.len();
                (
                    "the colon after its name",
                    (is_last || field != "param").then_some(1 + name.len()),
                    ":",
                )
            }
            None => ("the colon after its name", Some(0), ":"),
        };
    let fix = position.filter(|&offset| offset <= rest.text.len()).map(|offset| {
        FixBuilder::new(Safety::Unsafe, format!("add {reason}"))
            .insert(rest.start + offset as u32, mark)
    });
    let name = if takes_name(field) { " name" } else { "" };
    let diagnostic = MALFORMED_FIELD
        .at(line.span(), format!("this field lacks {reason}, so it is printed as text"))
        .help(format!("write \":{field}{name}: text\""));
    checker.report(diagnostic.fix(fix).explaining(block.span()).explaining_end_of(cursor.tail()));
}

/// Reports `:param: x text`.
fn check_names(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let BlockKind::FieldList(fields) = cursor.block().kind else { return };
    for field in fields.iter().filter(|field| field.lines[0].text.starts_with(":param: ")) {
        let message = "the parameter's name is not between the colons, so it is not listed as one";
        let diagnostic = MALFORMED_FIELD.at(field.lines[0].span(), message);
        checker.report(diagnostic.help("write \":param name: text\""));
    }
}
