//! The passes that finish a doctree, as docutils' transforms do.
//!
//! A freshly built [`Document`] goes into [`apply`], and is changed in place: substitutions are
//! expanded, references resolved, footnotes numbered and placeholders replaced.

mod anonymous;
mod classes;
mod contents;
mod dangling;
mod decorations;
mod docinfo;
mod footnotes;
mod indirect;
mod messages;
mod outline;
mod pep;
mod propagation;
mod rcs;
mod section_numbers;
mod smart_quotes;
mod sphinx_names;
mod strip;
mod substitutions;
mod target_notes;
mod targets;
mod titles;
mod transitions;
mod validation;

use crate::doctree::Document;

/// All transforms, in the order of docutils' priorities. Each does nothing where it does not apply.
const TRANSFORMS: &[fn(&mut Document<'_>)] = &[
    classes::apply,
    substitutions::apply,
    titles::assign_section_ids,
    propagation::apply,
    titles::promote_title,
    docinfo::apply,
    titles::promote_section_subtitles,
    pep::process_header,
    strip::classes,
    anonymous::apply,
    indirect::apply,
    pep::list_references,
    target_notes::apply,
    sphinx_names::share_citations,
    footnotes::apply,
    targets::apply,
    section_numbers::apply,
    contents::apply,
    strip::comments,
    pep::link_index,
    decorations::apply,
    transitions::apply,
    validation::apply,
    dangling::apply,
    sphinx_names::note_definitions,
    smart_quotes::apply,
    messages::gather,
    messages::filter,
];

/// Runs every transform on `doc`.
pub fn apply(doc: &mut Document<'_>) {
    for transform in TRANSFORMS {
        transform(doc);
    }
}
