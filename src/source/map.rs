use std::ops::Range;
use std::sync::Arc;

use bumpalo::Bump;

use super::lines::ends_line;
use super::{Lines, Location, Slice, SourceFile, Span, limits, split_lines};

/// Gives positions to all the text that a document is parsed from, and maps them back to files.
#[derive(Debug, Default)]
pub struct SourceMap {
    files: Vec<Arc<SourceFile>>,
    /// In order of `start`.
    runs: Vec<Run>,
    next: u32,
}

/// Positions from `start` on stand for the bytes of `origin`, one for one. Any beyond, such as the
/// spaces that a tab became, stand for its end.
#[derive(Debug)]
struct Run {
    start: u32,
    file: usize,
    origin: Range<usize>,
}

/// The text that was added from a file at one time, as the file has it.
pub struct Part<'m> {
    pub file: &'m SourceFile,
    pub range: Range<usize>,
    runs: &'m [Run],
}

impl SourceMap {
    /// The document's own file, then those that it included, once for each time.
    pub fn files(&self) -> &[Arc<SourceFile>] {
        &self.files
    }

    /// Adds a part of a file, and returns it with tabs expanded.
    pub fn add_file<'a>(
        &mut self,
        arena: &'a Bump,
        file: &Arc<SourceFile>,
        part: Range<usize>,
        tab_width: usize,
    ) -> Slice<'a> {
        self.add_part(arena, file, arena.alloc_str(&file.text()[part.clone()]), part, tab_width)
    }

    /// Like [`Self::add_file`] for all of a file that outlives the arena, which spares a copy.
    pub fn add_document<'a>(
        &mut self,
        arena: &'a Bump,
        file: &'a Arc<SourceFile>,
        tab_width: usize,
    ) -> Slice<'a> {
        self.add_part(arena, file, file.text(), 0..file.text().len(), tab_width)
    }

    fn add_part<'a>(
        &mut self,
        arena: &'a Bump,
        file: &Arc<SourceFile>,
        original: &'a str,
        part: Range<usize>,
        tab_width: usize,
    ) -> Slice<'a> {
        let index = self.files.len();
        self.files.push(Arc::clone(file));
        let mut run = Run { start: self.next, file: index, origin: part };
        if memchr::memchr3(b'\t', b'\x0b', b'\x0c', original.as_bytes()).is_none() {
            self.runs.push(run);
            return self.claim(original);
        }
        let tab_width = tab_width.min(limits::TAB_WIDTH);
        let (base, end) = (run.origin.start, run.origin.end);
        let mut text = String::with_capacity(original.len());
        let mut column = 0;
        for (offset, c) in original.char_indices() {
            if c == '\t' {
                let spaces = if tab_width == 0 { 0 } else { tab_width - column % tab_width };
                text.extend(std::iter::repeat_n(' ', spaces));
                column += spaces;
                run.origin.end = base + offset + 1;
                let origin = run.origin.end..end;
                let rest = Run { start: self.next + text.len() as u32, file: index, origin };
                self.runs.push(std::mem::replace(&mut run, rest));
            } else {
                text.push(if matches!(c, '\x0b' | '\x0c') { ' ' } else { c });
                column = if ends_line(c) { 0 } else { column + 1 };
            }
        }
        self.runs.push(run);
        self.claim(arena.alloc_str(&text))
    }

    /// Adds a file that is not reStructuredText, and returns its lines with their tabs.
    pub fn add_data<'a>(&mut self, arena: &'a Bump, file: &Arc<SourceFile>) -> Lines<'a> {
        self.runs.push(Run {
            start: self.next,
            file: self.files.len(),
            origin: 0..file.text().len(),
        });
        self.files.push(Arc::clone(file));
        split_lines(arena, self.claim(arena.alloc_str(file.text())))
    }

    /// Adds text that is in no file. Every part of it is located at the start of `cause`.
    pub fn add_generated<'a>(&mut self, arena: &'a Bump, text: &str, cause: Span) -> Lines<'a> {
        let (file, range) = self.resolve(cause);
        self.runs.push(Run { start: self.next, file, origin: range.start..range.start });
        split_lines(arena, self.claim(arena.alloc_str(text)))
    }

    /// Adds lines that are each pieced together from several slices, as unquoting does.
    pub fn add_stitched<'a>(&mut self, arena: &'a Bump, lines: &[Vec<Slice<'_>>]) -> Lines<'a> {
        let mut text = String::new();
        for pieces in lines {
            for piece in pieces {
                let (file, origin) = self.resolve(piece.span());
                self.runs.push(Run { start: self.next + text.len() as u32, file, origin });
                text.push_str(piece.text);
            }
            text.push('\n');
        }
        split_lines(arena, self.claim(arena.alloc_str(&text)))
    }

    /// The position that the next text will start at.
    pub fn end(&self) -> u32 {
        self.next
    }

    pub fn locate(&self, span: Span) -> Location {
        let (file, range) = self.resolve(span);
        Location { file: Arc::clone(&self.files[file]), range }
    }

    /// The file that `span` starts in.
    pub fn file_of(&self, span: Span) -> &Arc<SourceFile> {
        &self.files[self.run_at(span.start).file]
    }

    /// The text from [`Self::add_file`] that `span` starts in.
    pub fn part_at(&self, span: Span) -> Part<'_> {
        let index = self.runs.partition_point(|run| run.start <= span.start) - 1;
        let is_split_by_tab = |pair: &&[Run]| {
            pair[0].file == pair[1].file && pair[0].origin.end == pair[1].origin.start
        };
        let first =
            index - self.runs[..=index].windows(2).rev().take_while(is_split_by_tab).count();
        let last = index + self.runs[index..].windows(2).take_while(is_split_by_tab).count();
        let range = self.runs[first].origin.start..self.runs[last].origin.end;
        Part { file: &self.files[self.runs[index].file], range, runs: &self.runs[first..=last] }
    }

    /// Gives the next free positions to `text`.
    fn claim<'a>(&mut self, text: &'a str) -> Slice<'a> {
        let whole = Slice { text, start: self.next };
        // One more, so that the end of this text is not the start of the next.
        self.next += text.len() as u32 + 1;
        whole
    }

    fn resolve(&self, span: Span) -> (usize, Range<usize>) {
        let first = self.run_at(span.start);
        let text = self.files[first.file].text();
        let start = text.floor_char_boundary(first.offset_of(span.start));
        if span.end <= span.start {
            return (first.file, start..start);
        }
        let last = self.run_at(span.end - 1);
        let end = if last.file == first.file { last.offset_of(span.end) } else { start };
        (first.file, start..text.ceil_char_boundary(end.max(start)))
    }

    fn run_at(&self, position: u32) -> &Run {
        &self.runs[self.runs.partition_point(|run| run.start <= position) - 1]
    }
}

impl Part<'_> {
    /// The span of a range of the file's bytes, which lies within this part.
    pub fn span(&self, range: Range<usize>) -> Span {
        let position = |offset: usize| {
            let run = &self.runs[self.runs.partition_point(|run| run.origin.start <= offset) - 1];
            run.start + (offset - run.origin.start) as u32
        };
        Span::new(position(range.start), position(range.end))
    }
}

impl Run {
    fn offset_of(&self, position: u32) -> usize {
        (self.origin.start + (position - self.start) as usize).min(self.origin.end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_after_a_tab_is_located_in_the_original() {
        let (arena, mut map) = (Bump::new(), SourceMap::default());
        let file = SourceFile::new("page.rst", "a\tb\r\n\tcd  \n");
        let lines = split_lines(&arena, map.add_file(&arena, &file, 0..file.text().len(), 8));
        assert_eq!(lines[1].text, "        cd");
        assert_eq!(map.locate(lines[1].trim().span()).range, 6..8);
    }
}
