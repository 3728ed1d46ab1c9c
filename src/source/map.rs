//! One range of positions for a document and all that it includes, and the way back to their files.

use std::ops::Range;
use std::sync::Arc;

use bumpalo::Bump;

use super::lines::ends_line;
use super::{Lines, Location, Slice, SourceFile, Span, limits, split_lines};

/// Gives positions to all the text that a document is parsed from, and maps them back to files.
#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    files: Vec<Arc<SourceFile>>,
    /// The segments of all text so far, in order of `start`.
    segments: Vec<Segment>,
    /// The first position that is not in use.
    next: u32,
}

/// A run of positions that maps to a range of one file.
///
/// The positions from `start` on stand for the bytes of `origin`, one for one. Any beyond those,
/// such as the spaces that a tab became, stand for its end.
#[derive(Clone, Debug)]
struct Segment {
    start: u32,
    /// An index into `SourceMap::files`.
    file: usize,
    origin: Range<usize>,
}

/// The range of a file that one call of [`SourceMap::add_file`] added.
pub struct FileRegion<'m> {
    pub file: &'m SourceFile,
    pub range: Range<usize>,
    segments: &'m [Segment],
}

impl SourceMap {
    /// The document's own file, then each file that it included, once for every inclusion.
    pub fn files(&self) -> &[Arc<SourceFile>] {
        &self.files
    }

    /// The document's own file.
    pub fn own_file(&self) -> &Arc<SourceFile> {
        &self.files[0]
    }

    /// Adds `original`, which is the text of `file` from `offset` on, and returns it with tabs
    /// expanded. It is copied only if it has a tab, a vertical tab or a form feed.
    pub fn add_file<'a>(
        &mut self,
        arena: &'a Bump,
        file: &Arc<SourceFile>,
        original: &'a str,
        offset: usize,
        tab_width: usize,
    ) -> Slice<'a> {
        let (index, part) = (self.files.len(), offset..offset + original.len());
        debug_assert_eq!(file.text().get(part.clone()), Some(original));
        self.files.push(Arc::clone(file));
        let mut segment = Segment { start: self.next, file: index, origin: part };
        if memchr::memchr3(b'\t', b'\x0b', b'\x0c', original.as_bytes()).is_none() {
            self.segments.push(segment);
            return self.claim(original);
        }
        let tab_width = tab_width.min(limits::TAB_WIDTH);
        let (base, end) = (segment.origin.start, segment.origin.end);
        let mut text = String::with_capacity(original.len());
        let mut column = 0;
        for (offset, c) in original.char_indices() {
            if c == '\t' {
                let spaces = if tab_width == 0 { 0 } else { tab_width - column % tab_width };
                text.extend(std::iter::repeat_n(' ', spaces));
                column += spaces;
                segment.origin.end = base + offset + 1;
                let origin = segment.origin.end..end;
                let rest = Segment { start: self.next + text.len() as u32, file: index, origin };
                self.segments.push(std::mem::replace(&mut segment, rest));
            } else {
                text.push(if matches!(c, '\x0b' | '\x0c') { ' ' } else { c });
                column = if ends_line(c) { 0 } else { column + 1 };
            }
        }
        self.segments.push(segment);
        self.claim(arena.alloc_str(&text))
    }

    /// Adds a file that is not reStructuredText, and returns its lines with their tabs.
    pub fn add_data<'a>(&mut self, arena: &'a Bump, file: &Arc<SourceFile>) -> Lines<'a> {
        let origin = 0..file.text().len();
        self.segments.push(Segment { start: self.next, file: self.files.len(), origin });
        self.files.push(Arc::clone(file));
        split_lines(arena, self.claim(arena.alloc_str(file.text())))
    }

    /// Adds text that is in no file. Every part of it is located at the start of `cause`.
    pub fn add_generated<'a>(&mut self, arena: &'a Bump, text: &str, cause: Span) -> Lines<'a> {
        let (file, range) = self.resolve(cause);
        self.segments.push(Segment { start: self.next, file, origin: range.start..range.start });
        split_lines(arena, self.claim(arena.alloc_str(text)))
    }

    /// Adds lines that are each joined from several slices, such as a CSV cell's without its
    /// quotes.
    pub fn add_stitched<'a>(&mut self, arena: &'a Bump, lines: &[Vec<Slice<'_>>]) -> Lines<'a> {
        let mut text = String::new();
        for pieces in lines {
            for piece in pieces {
                let (file, origin) = self.resolve(piece.span());
                self.segments.push(Segment { start: self.next + text.len() as u32, file, origin });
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

    /// The file and the range of its bytes that `span` stands for.
    pub fn locate(&self, span: Span) -> Location {
        let (file, range) = self.resolve(span);
        Location { file: Arc::clone(&self.files[file]), range }
    }

    /// The file that `span` starts in.
    pub fn file_of(&self, span: Span) -> &Arc<SourceFile> {
        &self.files[self.segment_at(span.start).file]
    }

    /// The region that `span` starts in.
    pub fn region_at(&self, span: Span) -> FileRegion<'_> {
        let index = self.segments.partition_point(|segment| segment.start <= span.start) - 1;
        let is_split_by_tab = |pair: &&[Segment]| {
            pair[0].file == pair[1].file && pair[0].origin.end == pair[1].origin.start
        };
        let first =
            index - self.segments[..=index].windows(2).rev().take_while(is_split_by_tab).count();
        let last = index + self.segments[index..].windows(2).take_while(is_split_by_tab).count();
        let range = self.segments[first].origin.start..self.segments[last].origin.end;
        FileRegion {
            file: &self.files[self.segments[index].file],
            range,
            segments: &self.segments[first..=last],
        }
    }

    /// Gives the next free positions to `text`.
    fn claim<'a>(&mut self, text: &'a str) -> Slice<'a> {
        // The searches by position need the segments in order.
        debug_assert!(self.segments.iter().rev().take(2).map(|it| it.start).is_sorted_by(u32::ge));
        let whole = Slice { text, start: self.next };
        // One more, so that the end of this text is not the start of the next.
        self.next += text.len() as u32 + 1;
        whole
    }

    /// Like [`Self::locate`], with the file as an index.
    fn resolve(&self, span: Span) -> (usize, Range<usize>) {
        let first = self.segment_at(span.start);
        let text = self.files[first.file].text();
        let start = text.floor_char_boundary(first.offset_of(span.start));
        if span.end <= span.start {
            return (first.file, start..start);
        }
        let last = self.segment_at(span.end - 1);
        let end = if last.file == first.file { last.offset_of(span.end) } else { start };
        (first.file, start..text.ceil_char_boundary(end.max(start)))
    }

    fn segment_at(&self, position: u32) -> &Segment {
        &self.segments[self.segments.partition_point(|segment| segment.start <= position) - 1]
    }
}

impl FileRegion<'_> {
    /// The span of a range of the file's bytes, which must lie within this region.
    pub fn span(&self, range: Range<usize>) -> Span {
        let position = |offset: usize| {
            let segment = &self.segments
                [self.segments.partition_point(|segment| segment.origin.start <= offset) - 1];
            segment.start + (offset - segment.origin.start) as u32
        };
        Span::new(position(range.start), position(range.end))
    }
}

impl Segment {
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
        let lines = split_lines(&arena, map.add_file(&arena, &file, file.text(), 0, 8));
        assert_eq!(lines[1].text, "        cd");
        assert_eq!(map.locate(lines[1].trim().span()).range, 6..8);
    }
}
