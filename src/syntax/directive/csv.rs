//! The data of `csv-table`, read so that every cell keeps its position.

use crate::diagnostic::{Level, MessageKind, SystemMessage};
use crate::dialect::Value;
use crate::source::{Lines, Slice, Span};
use crate::syntax::parser::Parser;
use crate::syntax::tree::{Call, Cell, CsvTable, Row};

impl<'a> Parser<'a> {
    /// Parses the `header` option and the data, which is the content or a file.
    pub(super) fn csv_table(&mut self, call: &Call<'a>) -> Result<CsvTable<'a>, SystemMessage<'a>> {
        let lines = match self.file_option(call, Level::Severe)? {
            // Tabs are not expanded, since they may be the delimiter.
            Some(file) => self.sources.add_data(self.context.arena, &file),
            None if call.content_lines.is_empty() => {
                return Err(call.missing_content(Level::Warning));
            }
            None => call.content_lines,
        };
        let dialect = CsvDialect::of(call);
        let header = call.option("header").map(|option| option.field.value.lines());
        let header: Vec<_> = header.into_iter().flatten().collect();
        let (header, rows) = (dialect.read(&header)?, dialect.read(lines)?);
        Ok(CsvTable { header: self.csv_rows(&header), rows: self.csv_rows(&rows) })
    }

    fn csv_rows(&mut self, rows: &[Vec<CsvField<'a>>]) -> &'a [Row<'a>] {
        let arena = self.context.arena;
        arena.alloc_slice_fill_iter(rows.iter().map(|row| -> Row<'a> {
            arena.alloc_slice_fill_iter(row.iter().enumerate().map(|(column, field)| {
                let lines = self.field_lines(field);
                let body = self.body(lines);
                Cell { column, more_rows: 0, more_columns: 0, lines, body, span: field.span }
            }))
        }))
    }

    /// The lines of a field's text, without its quotes and escapes.
    fn field_lines(&mut self, field: &CsvField<'a>) -> Lines<'a> {
        let arena = self.context.arena;
        if field.lines.iter().any(|pieces| pieces.len() > 1) {
            return self.sources.add_stitched(arena, &field.lines);
        }
        let blank = Slice { text: "", start: field.span.start };
        arena.alloc_slice_fill_iter(
            field.lines.iter().map(|pieces| pieces.first().map_or(blank, |line| line.trim_end())),
        )
    }
}

/// The characters that structure the data, as the directive's options set them.
pub struct CsvDialect {
    pub delimiter: char,
    pub quote: char,
    /// The escape character. Without one, a quote is escaped by doubling it.
    pub escape: Option<char>,
    /// Whether spaces after a delimiter belong to the field.
    keeps_space: bool,
}

/// The text of one field: for each of its lines, the pieces between quotes and escapes.
struct CsvField<'a> {
    lines: Vec<Vec<Slice<'a>>>,
    span: Span,
}

/// Where the reader is within a field.
#[derive(Clone, Copy, PartialEq, Eq)]
enum CsvState {
    Start,
    Bare,
    Quoted,
    /// After a quote that either closes the field or is the first of two.
    AfterQuote,
}

impl CsvDialect {
    /// The dialect that the options of a `csv-table` give.
    pub fn of(call: &Call<'_>) -> Self {
        let character =
            |key| if let Value::Character(c) = call.value(key)? { Some(c) } else { None };
        Self {
            delimiter: character("delim").unwrap_or(','),
            quote: character("quote").unwrap_or('"'),
            escape: character("escape"),
            keeps_space: call.option("keepspace").is_some(),
        }
    }

    /// Splits `lines` into rows of fields.
    fn read<'a>(
        &self,
        mut lines: &[Slice<'a>],
    ) -> Result<Vec<Vec<CsvField<'a>>>, SystemMessage<'a>> {
        let mut rows = Vec::new();
        while let Some((&first, rest)) = lines.split_first() {
            lines = rest;
            let mut row = Vec::new();
            let mut next = Some(first).filter(|line| !line.is_empty());
            while let Some(line) = next {
                let (field, after) = self.field(line, &mut lines)?;
                row.push(field);
                next = after;
            }
            rows.push(row);
        }
        Ok(rows)
    }

    /// Reads the field that `line` starts with, and takes as many more `lines` as it spans.
    /// Also returns the text after its delimiter, unless it is the last of its row.
    fn field<'a>(
        &self,
        mut line: Slice<'a>,
        lines: &mut &[Slice<'a>],
    ) -> Result<(CsvField<'a>, Option<Slice<'a>>), SystemMessage<'a>> {
        if !self.keeps_space {
            line = line.after(line.text.len() - line.text.trim_start_matches(' ').len());
        }
        let first_line = line.span();
        let mut field = CsvField { lines: Vec::new(), span: first_line };
        let mut state = CsvState::Start;
        loop {
            let mut pieces = Vec::new();
            let (mut piece_start, mut is_escaped, mut delimiter) = (0, false, None);
            for (offset, c) in line.text.char_indices() {
                let is_text;
                (state, is_text) = match state {
                    _ if std::mem::take(&mut is_escaped) => (state, true),
                    CsvState::Start if c == self.quote => (CsvState::Quoted, false),
                    CsvState::AfterQuote if c == self.quote => (CsvState::Quoted, true),
                    CsvState::Quoted if c == self.quote && self.escape.is_none() => {
                        (CsvState::AfterQuote, false)
                    }
                    CsvState::Start | CsvState::Bare | CsvState::Quoted
                        if Some(c) == self.escape =>
                    {
                        is_escaped = true;
                        (if state == CsvState::Quoted { state } else { CsvState::Bare }, false)
                    }
                    CsvState::Quoted if c == self.quote => (CsvState::Bare, false),
                    CsvState::Quoted => (state, true),
                    _ if c == self.delimiter => {
                        delimiter = Some(offset);
                        break;
                    }
                    CsvState::AfterQuote => {
                        let reason = "a quoted cell must end at its closing quote; double a quote that is part of the text";
                        return Err(MessageKind::MalformedCsv { reason }
                            .at(line.slice(offset..offset + c.len_utf8()).span()));
                    }
                    CsvState::Start | CsvState::Bare => (CsvState::Bare, true),
                };
                if !is_text {
                    pieces.push(line.slice(piece_start..offset));
                    piece_start = offset + c.len_utf8();
                }
            }
            let end = delimiter.unwrap_or(line.text.len());
            pieces.push(line.slice(piece_start..end));
            pieces.retain(|piece| !piece.is_empty());
            field.lines.push(pieces);
            if state != CsvState::Quoted && !is_escaped {
                field.span.end = line.start + end as u32;
                let rest = delimiter.map(|offset| line.after(offset + self.delimiter.len_utf8()));
                return Ok((field, rest));
            }
            let unclosed =
                MessageKind::MalformedCsv { reason: "this cell is never closed" }.at(first_line);
            line = *lines.split_off_first().ok_or(unclosed)?;
        }
    }
}
