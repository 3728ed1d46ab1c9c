//! Reads the class of a directive.

use crate::python::interpreter::{Interpreter, Object, last_part};

use super::registry::{ContentUse, DirectiveClass, Effect, OptionTable};
use super::survey::Survey;

/// The external classes that say nothing of a directive's arguments, options or content.
const NEUTRAL_BASES: &[&str] = &["ABC", "Directive", "Generic", "Protocol", "SphinxDirective"];

/// The methods of a `Directive` that docutils calls.
const ENTRY_POINTS: &[&str] = &["__init__", "run"];

/// What the class of a directive says. `None` if a part that decides how it is parsed is unknown.
pub fn read_directive<'p>(
    interpreter: &mut Interpreter<'p>,
    class: Object<'p>,
) -> Option<DirectiveClass> {
    let lineage = interpreter.lineage(class);
    let (mut own, mut base) = (Vec::new(), None);
    for &class in &lineage {
        match class {
            Object::Class(id) if base.is_none() => own.push(interpreter.class_attributes(id)),
            Object::Class(_) => {}
            Object::External(path) if NEUTRAL_BASES.contains(&last_part(path)) => {}
            Object::External(path) => base = base.or(Some(last_part(path))),
            _ => return None,
        }
    }
    let members = own.iter().flat_map(|&frame| interpreter.variables(frame));
    let methods: Vec<_> =
        members.filter(|it| matches!(it.1, Object::Function(_))).map(|it| it.0).collect();
    // A base class calls methods that are not known here.
    let entry_points = if base.is_some() { &methods } else { ENTRY_POINTS };
    let survey = Survey::of_methods(interpreter, &lineage, entry_points);
    let mut stated = |name| {
        let value = own.iter().find_map(|&frame| interpreter.variable(frame, name))?;
        Some(interpreter.resolve(value))
    };
    let count = |value| match value {
        Some(Object::Integer(count)) => usize::try_from(count).ok().map(Some),
        // The attribute of the base class, written out.
        None | Some(Object::External(_)) if base.is_some() => Some(None),
        None => Some(None),
        Some(_) => None,
    };
    let flag = |value| match value {
        Some(Object::Boolean(flag)) => Some(Some(flag)),
        Some(Object::None) => Some(Some(false)),
        other => Some(count(other)?.map(|count| count != 0)),
    };
    let mut directive = DirectiveClass {
        base: base.map(str::to_owned),
        required_arguments: count(stated("required_arguments"))?,
        optional_arguments: count(stated("optional_arguments"))?,
        final_argument_whitespace: flag(stated("final_argument_whitespace"))?,
        has_content: flag(stated("has_content"))?,
        options: stated("option_spec").map(|table| option_table(interpreter, table)),
        content: content_use(&survey, base.is_some(), &methods),
        methods: methods.into_iter().map(str::to_owned).collect(),
        adds_name: survey.calls(&["add_name"]),
        effects: survey.effects(),
    };
    // Text that is made from the content defines what the content seems to define, and no more.
    if directive.has_content != Some(false) && survey.mentions(&["content"]) {
        directive.effects.remove(&Effect::Prose);
    }
    Some(directive)
}

fn option_table<'p>(interpreter: &mut Interpreter<'p>, table: Object<'p>) -> OptionTable {
    if table == Object::None {
        return OptionTable::default();
    }
    let entries = interpreter.entries(table);
    let options = entries.items.iter().filter_map(|&(name, conversion)| {
        let conversion =
            if let Object::External(path) = conversion { Some(last_part(path)) } else { None };
        Some((name.as_text()?.to_owned(), conversion.map(str::to_owned)))
    });
    OptionTable { options: options.collect(), has_unknown_part: entries.has_unknown_part }
}

/// `None` if the content is left to the base class.
fn content_use(survey: &Survey<'_>, has_base: bool, methods: &[&str]) -> Option<ContentUse> {
    let shows_code = survey.mentions(&["literal_block", "doctest_block", "raw", "CodeBlock"]);
    let parses = survey.parses_content || survey.parses_other_text;
    let runs_base = has_base && (!methods.contains(&"run") || survey.calls(&["run"]));
    let is_altered = survey.writes(&["self.content"]);
    Some(if survey.parses_content && !is_altered && !shows_code {
        if survey.allows_titles || runs_base { ContentUse::Sections } else { ContentUse::Body }
    } else if runs_base && !is_altered && !survey.parses_content {
        return None;
    } else if shows_code && !parses && !survey.calls(&["inline_text", "parse_inline", "parse"]) {
        ContentUse::Verbatim
    } else {
        ContentUse::Unknown
    })
}
