//! The parser's running state, and the loop over a container's blocks.

use std::sync::Arc;

use bumpalo::collections::Vec as ArenaVec;

use crate::diagnostic::{Construct, Limit, MessageKind, SystemMessage};
use crate::source::{Lines, Passage, Slice, SourceFile, SourceMap, limits, split_lines};

use super::cursor::{self, Cursor, Titles};
use super::directive::IncludeState;
use super::inline::InlineParser;
use super::{Block, BlockKind, Blocks, Context, Marker, Prose, SyntaxTree};

pub struct Parser<'a> {
    pub context: Context<'a>,
    pub sources: SourceMap,
    pub includes: IncludeState<'a>,
    pub has_includes: bool,
    /// The Sphinx domain whose directives need no prefix.
    pub domain: &'a str,
    /// The document's own text.
    text: Slice<'a>,
    inline: InlineParser<'a>,
    /// The blocks of every open container, innermost last.
    open: ArenaVec<'a, Block<'a>>,
    depth: usize,
    has_comments: bool,
}

impl<'a> Parser<'a> {
    pub fn new(context: Context<'a>) -> Self {
        Self {
            context,
            sources: SourceMap::default(),
            includes: IncludeState::default(),
            domain: context.dialect.primary_domain(),
            text: Slice { text: "", start: 0 },
            inline: InlineParser::new(context),
            open: ArenaVec::new_in(context.arena),
            depth: 0,
            has_comments: false,
            has_includes: false,
        }
    }

    pub fn document(mut self, file: &'a Arc<SourceFile>) -> SyntaxTree<'a> {
        let Context { arena, settings, dialect, .. } = self.context;
        self.text = self.sources.add_document(arena, file, settings.tab_width);
        let lines = split_lines(arena, self.text);
        let prolog = self.supplied(|config| &config.prolog);
        // Sphinx holds only included files to the limit.
        let overlong = if dialect.is_sphinx() { None } else { self.overlong_line(lines) };
        let blocks = if let Some(line) = overlong {
            self.refuse(
                lines,
                MessageKind::LimitExceeded(Limit::LineLength(settings.line_length_limit))
                    .at(line.span()),
            )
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
        let epilog = self.supplied(|config| &config.epilog);
        let Self { sources, has_comments, has_includes, .. } = self;
        SyntaxTree { blocks, prolog, epilog, sources, has_comments, has_includes }
    }

    /// The first character past the limit on a line's length, if there is one.
    pub fn overlong_line(&self, lines: Lines<'a>) -> Option<Slice<'a>> {
        let limit = self.context.settings.line_length_limit;
        lines.iter().filter(|line| line.text.len() > limit).find_map(|line| {
            let excess = line.after_chars(limit);
            Some(excess.slice(0..excess.text.chars().next()?.len_utf8()))
        })
    }

    /// The blocks of a container in which there can be no sections.
    pub fn body(&mut self, lines: Lines<'a>) -> Blocks<'a> {
        self.container(lines, Titles::Forbidden)
    }

    pub fn container(&mut self, lines: Lines<'a>, titles: Titles) -> Blocks<'a> {
        if self.depth >= limits::NESTING
            && let Some(first) = cursor::trim(lines).first()
        {
            return self
                .refuse(lines, MessageKind::LimitExceeded(Limit::Nesting).at(first.trim().span()));
        }
        let first = self.open.len();
        self.depth += 1;
        self.read_to_end(&mut Cursor::new(self.context.arena, lines, titles));
        self.depth -= 1;
        let blocks = self.context.arena.alloc_slice_copy(&self.open[first..]);
        self.open.truncate(first);
        blocks
    }

    fn refuse(&self, lines: Lines<'a>, fault: SystemMessage<'a>) -> Blocks<'a> {
        let kind = BlockKind::Broken(self.alloc(fault));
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

    pub fn prose(&mut self, passage: Passage<'a>) -> Prose<'a> {
        self.inline.parse(passage)
    }

    pub fn prose_of(&mut self, lines: &[Slice<'a>]) -> Prose<'a> {
        self.prose(self.join(lines))
    }

    pub fn join(&self, lines: &[Slice<'a>]) -> Passage<'a> {
        Passage::within(self.context.arena, self.text, lines)
    }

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

    /// Adds the next `count` lines as a broken block.
    #[cold]
    pub fn push_broken(&mut self, cursor: &mut Cursor<'a>, count: usize, fault: SystemMessage<'a>) {
        let start = cursor.index;
        cursor.take(count);
        self.push(cursor, start, BlockKind::Broken(self.alloc(fault)));
    }

    /// Adds a notice about the text of `place`.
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
