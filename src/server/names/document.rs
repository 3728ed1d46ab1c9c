//! The mentions of one document, by name and by place.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::dialect::{Name, SphinxConfig};
use crate::server::state::State;
use crate::source::{Encoding, Files, Location, SourceFile};

use super::collect::MentionCollector;
use super::mention::Mention;

/// The mentions of a document, with those of its includes, its prolog and its epilog.
#[derive(Default)]
pub struct DocumentMentions {
    pub mentions: Vec<Mention>,
    by_name: FxHashMap<Name, Vec<usize>>,
    by_place: FxHashMap<MentionKey, Vec<usize>>,
}

/// A file, and where a mention starts and ends in it.
pub type MentionKey = (PathBuf, usize, usize);

impl DocumentMentions {
    /// Parses `file`, and collects its mentions.
    pub fn read(state: &State, file: &Arc<SourceFile>) -> Self {
        let settings = state.settings_or_default(file.path());
        let reader = state.index.workspace.reader(file, &settings);
        let mut mentions = reader.read(file, |syntax, document| {
            MentionCollector::all(syntax, document, &reader, &state.index.workspace)
        });
        if let Some(project) = &reader.project {
            trace_to_conf(&mut mentions, &project.config.sphinx, state);
        }
        let mut page = Self::default();
        for (index, mention) in mentions.iter().enumerate() {
            page.by_place.entry(place(&mention.location)).or_default().push(index);
            for name in &mention.names {
                page.by_name.entry(name.clone()).or_default().push(index);
            }
        }
        Self { mentions, ..page }
    }

    /// The mentions of one name.
    pub fn named(&self, name: &Name) -> impl Iterator<Item = &Mention> + use<'_> {
        self.by_name.get(name).into_iter().flatten().map(|&index| &self.mentions[index])
    }

    /// The mentions of exactly that stretch of text.
    pub fn at(&self, location: &Location) -> impl Iterator<Item = &Mention> + use<'_> {
        let indices = self.by_place.get(&place(location));
        indices.into_iter().flatten().map(|&index| &self.mentions[index])
    }

    /// The smallest mention that the cursor is in, or else one on whose marks it is.
    pub fn under(&self, cursor: &Location) -> Option<&Mention> {
        let (text, offset) = (cursor.file.text(), cursor.range.start);
        let distance = |mention: &Mention| {
            let range = &mention.location.range;
            let between = text.get(offset..range.start).or(text.get(range.end..offset));
            let between = between.unwrap_or_default();
            between.chars().all(|c| "`_|[]#<>:".contains(c)).then_some((between.len(), range.len()))
        };
        let own = self.mentions.iter().filter(|it| it.location.file.path() == cursor.file.path());
        let near = own.filter_map(|mention| Some((distance(mention)?, mention)));
        Some(near.min_by_key(|&(distance, _)| distance)?.1)
    }
}

/// What tells one mention from another: its file and its place there.
pub fn place(Location { file, range }: &Location) -> MentionKey {
    (file.path().to_owned(), range.start, range.end)
}

/// The prolog and the epilog are the values of strings. This finds their mentions in `conf.py`.
fn trace_to_conf(mentions: &mut [Mention], config: &SphinxConfig, state: &State) {
    for value in [&config.prolog.known, &config.epilog.known].into_iter().flatten() {
        let text = state.index.workspace.files.read_text(value.path(), Encoding::UTF_8);
        let conf = SourceFile::new(value.path(), text.unwrap_or_default());
        for mention in mentions.iter_mut().filter(|it| Arc::ptr_eq(&it.location.file, value)) {
            let range = same_in(conf.text(), &mention.location).unwrap_or_default();
            mention.location = Location { file: Arc::clone(&conf), range };
        }
    }
}

/// The one place in `text` that has a name with what stands around it on its line. The rest of the
/// line may be computed, and is compared only if it has to be.
fn same_in(text: &str, Location { file, range }: &Location) -> Option<Range<usize>> {
    let line = file.line_around(range.start);
    let start = line.end - file.text()[line.clone()].trim_start().len();
    let ends = [file.text().ceil_char_boundary(range.end + 1), line.end];
    ends.into_iter().find_map(|end| {
        let mut found = text.match_indices(file.text().get(start..end.min(line.end))?);
        let name = found.next()?.0 + range.start.checked_sub(start)?;
        (range.end <= line.end && found.next().is_none()).then_some(name..name + range.len())
    })
}
