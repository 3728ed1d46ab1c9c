//! The parser's running state, and the loop over a container's blocks.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use bumpalo::collections::Vec as ArenaVec;

use crate::diagnostic::{Construct, Limit, MessageKind, SystemMessage};
use crate::source::{Lines, Passage, Slice, SourceFile, SourceMap, Span, limits, split_lines};

use super::context::Context;
use super::cursor::{self, Cursor, Titles};
use super::inline::InlineParser;
use super::marker::Marker;
use super::tree::{Block, BlockKind, Blocks, PrologOrEpilog, Prose, SyntaxTree};

/// The state of the parser for one document.
pub struct Parser<'a> {
    pub context: Context<'a>,
    /// All text that has been read so far.
    pub sources: SourceMap,
    pub includes: IncludeState<'a>,
    /// Whether any directive so far asks for another file to be included.
    pub has_includes: bool,
    /// The Sphinx domain whose directives need no prefix.
    pub domain: &'a str,
    /// The document's own text.
    text: Slice<'a>,
    inline: InlineParser<'a>,
    /// The blocks of every open container, innermost last.
    open: ArenaVec<'a, Block<'a>>,
    /// The number of containers that are open within the document.
    depth: usize,
    has_comments: bool,
}

/// What a document has read of other files so far.
#[derive(Default)]
pub struct IncludeState<'a> {
    /// The parts that are being parsed, outermost first.
    pub open: Vec<(&'a Path, Range<usize>)>,
    files: usize,
    bytes: usize,
}

impl IncludeState<'_> {
    /// Fails with a message at `span` if the limits allow no more files.
    pub fn require_room(&self, span: Span) -> Result<(), SystemMessage<'static>> {
        let has_room = self.files < limits::INCLUDED_FILES && self.bytes < limits::INCLUDED_BYTES;
        if has_room { Ok(()) } else { Err(MessageKind::LimitExceeded(Limit::Includes).at(span)) }
    }

    /// Counts a file of that many bytes towards the limits.
    pub fn count(&mut self, bytes: usize) {
        self.files += 1;
        self.bytes += bytes;
    }
}

/// Parses a document, with the files that it includes and Sphinx's prolog and epilog.
pub fn parse<'a>(context: Context<'a>, file: &'a Arc<SourceFile>) -> SyntaxTree<'a> {
    let mut sources = SourceMap::default();
    let text = sources.add_file(context.arena, file, file.text(), 0, context.settings.tab_width);
    let parser = Parser {
        context,
        sources,
        includes: IncludeState::default(),
        has_includes: false,
        domain: context.dialect.primary_domain(),
        text,
        inline: InlineParser::new(context),
        open: ArenaVec::new_in(context.arena),
        depth: 0,
        has_comments: false,
    };
    parser.document()
}

impl<'a> Parser<'a> {
    fn document(mut self) -> SyntaxTree<'a> {
        let Context { arena, settings, dialect, .. } = self.context;
        let lines = split_lines(arena, self.text);
        let sphinx = dialect.as_sphinx().filter(|_| dialect.docstring.is_none());
        let config = sphinx.map(|sphinx| &sphinx.config);
        let prolog = self.prolog_or_epilog(config.and_then(|it| it.prolog.known.as_ref()));
        // Sphinx holds only included files to the limit.
        let overlong = if dialect.is_sphinx() { None } else { self.overlong_line(lines) };
        let blocks = if let Some(line) = overlong {
            self.refuse(lines, Limit::LineLength(settings.line_length_limit), line)
        } else {
            let mut cursor = Cursor::new(arena, lines, Titles::Allowed);
            if dialect.has_pep_header {
                self.pep_header(&mut cursor);
            }
            // Most blocks have a blank line after them.
            self.open.reserve(lines.len() / 2);
            self.read_to_end(&mut cursor);
            std::mem::replace(&mut self.open, ArenaVec::new_in(arena)).into_bump_slice()
        };
        let epilog = self.prolog_or_epilog(config.and_then(|it| it.epilog.known.as_ref()));
        debug_assert!(self.depth == 0 && self.includes.open.is_empty());
        let Self { sources, has_comments, has_includes, .. } = self;
        SyntaxTree { blocks, prolog, epilog, sources, has_comments, has_includes }
    }

    fn prolog_or_epilog(&mut self, file: Option<&'a Arc<SourceFile>>) -> PrologOrEpilog<'a> {
        // `conf.py` may have read its definitions from the very file that is being parsed.
        let own = self.text.text.trim();
        let is_copy = |file: &&Arc<SourceFile>| own.starts_with("..") && file.text().contains(own);
        let Some(file) = file.filter(|file| !is_copy(file)) else {
            return PrologOrEpilog::default();
        };
        let (Context { arena, settings, .. }, start) = (self.context, self.sources.end());
        let text = self.sources.add_file(arena, file, file.text(), 0, settings.tab_width);
        let blocks = self.container(split_lines(arena, text), Titles::Allowed);
        PrologOrEpilog { blocks, span: Span::new(start, self.sources.end()) }
    }

    /// The first character that is past the limit on a line's length, if there is one.
    pub fn overlong_line(&self, lines: Lines<'a>) -> Option<Slice<'a>> {
        let limit = self.context.settings.line_length_limit;
        lines.iter().filter(|line| line.text.len() > limit).find_map(|line| {
            let excess = line.after_chars(limit);
            Some(excess.slice(0..excess.text.chars().next()?.len_utf8()))
        })
    }

    /// Parses the blocks of a container in which there can be no sections.
    pub fn body(&mut self, lines: Lines<'a>) -> Blocks<'a> {
        self.container(lines, Titles::Forbidden)
    }

    /// Parses the blocks of a nested container.
    pub fn container(&mut self, lines: Lines<'a>, titles: Titles) -> Blocks<'a> {
        if self.depth >= limits::NESTING
            && let Some(first) = cursor::trim(lines).first()
        {
            return self.refuse(lines, Limit::Nesting, first.trim());
        }
        let first = self.open.len();
        self.depth += 1;
        self.read_to_end(&mut Cursor::new(self.context.arena, lines, titles));
        self.depth -= 1;
        let blocks = self.context.arena.alloc_slice_copy(&self.open[first..]);
        self.open.truncate(first);
        blocks
    }

    /// One broken block for `lines`, which exceed `limit` at `place`.
    fn refuse(&self, lines: Lines<'a>, limit: Limit, place: Slice<'a>) -> Blocks<'a> {
        let kind =
            BlockKind::Broken(self.alloc(MessageKind::LimitExceeded(limit).at(place.span())));
        self.alloc([Block { kind, lines: cursor::trim(lines), blank_lines_before: 0 }])
    }

    fn read_to_end(&mut self, cursor: &mut Cursor<'a>) {
        while let Some(line) = cursor.skip_blank_lines() {
            match Marker::of(line.text) {
                Marker::Indent => self.block_quote(cursor),
                Marker::Bullet(_) => self.bullet_list(cursor),
                Marker::Enumerator => self.enumerated_list(cursor),
                Marker::Field(_) => self.field_list(cursor),
                Marker::Options(_) => self.option_list(cursor),
                Marker::Doctest => self.doctest(cursor),
                Marker::LineBlock(_) => self.line_block(cursor),
                Marker::GridTable => self.grid_table(cursor),
                Marker::SimpleTable => self.simple_table(cursor),
                Marker::Explicit(marker) => self.explicit_markup(cursor, marker),
                Marker::AnonymousTarget(marker) => self.anonymous_target(cursor, marker),
                Marker::Adornment => self.adornment(cursor),
                Marker::Text => self.text(cursor),
            }
        }
    }

    /// Parses the inline markup of `passage`.
    pub fn prose(&mut self, passage: Passage<'a>) -> Prose<'a> {
        self.inline.parse(passage)
    }

    /// Joins `lines` and parses their inline markup.
    pub fn prose_of(&mut self, lines: &[Slice<'a>]) -> Prose<'a> {
        self.prose(self.join(lines))
    }

    /// Joins `lines`, without a copy if they are adjacent in the document.
    pub fn join(&self, lines: &[Slice<'a>]) -> Passage<'a> {
        Passage::within(self.context.arena, self.text, lines)
    }

    /// Moves `value` into the arena.
    pub fn alloc<T: Copy>(&self, value: T) -> &'a T {
        self.context.arena.alloc(value)
    }

    /// Adds the block that reaches from line `start` to the cursor.
    #[inline]
    pub fn push(&mut self, cursor: &Cursor<'a>, start: usize, kind: BlockKind<'a>) {
        let (lines, blank_lines_before) =
            (cursor.lines_since(start), cursor.blank_lines_before(start));
        self.has_comments |= matches!(kind, BlockKind::Comment(_));
        self.open.push(Block { kind, lines, blank_lines_before });
    }

    /// Like [`Self::push`], for a construct that needs a blank line after it.
    pub fn end_block(
        &mut self,
        cursor: &Cursor<'a>,
        start: usize,
        kind: BlockKind<'a>,
        construct: Construct,
    ) {
        self.push(cursor, start, kind);
        self.expect_blank_line(cursor, construct);
    }

    /// Adds the next `count` lines as a broken block.
    #[cold]
    pub fn push_broken(
        &mut self,
        cursor: &mut Cursor<'a>,
        count: usize,
        message: SystemMessage<'a>,
    ) {
        let start = cursor.index;
        cursor.take(count);
        self.push(cursor, start, BlockKind::Broken(self.alloc(message)));
    }

    /// Adds a [`BlockKind::Notice`] with a message about the text of `place`.
    #[cold]
    pub fn notice(&mut self, kind: MessageKind<'a>, place: Slice<'a>) {
        let kind = BlockKind::Notice(self.alloc(kind.at(place.trim().span())));
        self.open.push(Block { kind, lines: &[], blank_lines_before: 0 });
    }

    /// Adds a notice if text comes right after the block just read.
    pub fn expect_blank_line(&mut self, cursor: &Cursor<'a>, construct: Construct) {
        if let Some(line) = cursor.touching_line() {
            self.notice(MessageKind::MissingBlankLine(construct), line);
        }
    }
}
