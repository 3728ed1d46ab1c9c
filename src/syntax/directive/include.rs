//! The `include` directive.

use std::ops::Range;
use std::path::Path;

use crate::diagnostic::{Level, Limit, MessageKind, SystemMessage};
use crate::dialect::standard_include;
use crate::source::{Span, chars, line_ranges, normalize_path, split_lines};
use crate::syntax::cursor::Titles;
use crate::syntax::parser::Parser;
use crate::syntax::tree::{Call, Content, Excerpt, Inclusion};

impl<'a> Parser<'a> {
    /// Reads the file that an `include` names, and parses it unless it is to be shown as it is.
    pub(super) fn include(
        &mut self,
        call: &Call<'a>,
        titles: Titles,
    ) -> Result<Content<'a>, SystemMessage<'a>> {
        let (arena, settings) = (self.context.arena, self.context.settings);
        let span = call.arguments[0].span();
        self.require_file_insertion(span)?;
        let path =
            &*arena.alloc_str(&call.arguments[0].text.lines().map(chars::trim).collect::<String>());
        if let Some(name) = path.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
            return self.include_standard(call, name, span);
        }
        let file = self.read(call, path, span, Level::Error)?;
        let resolved = self.excerpt(&file, 0..0).path;
        let missing = MessageKind::MissingIncludeText { path, resolved };
        let range = clip(file.text(), call).map_err(|marker| missing.at(marker))?;
        let excerpt = self.excerpt(&file, range);
        if !is_markup(call) {
            return Ok(Content::File(excerpt));
        }
        let tab_width = call
            .integer("tab-width")
            .map_or(settings.tab_width, |width| width.try_into().unwrap_or(0));
        let text = self.sources.add_file(arena, &file, excerpt.text, excerpt.offset, tab_width);
        let lines = split_lines(arena, text);
        if let Some(excess) = self.overlong_line(lines) {
            let limit = Limit::IncludedLineLength(settings.line_length_limit);
            return Err(MessageKind::LimitExceeded(limit).at(excess.span()));
        }
        let part = (excerpt.path, excerpt.range());
        let is_document = excerpt.text.len() == file.text().len()
            && normalize_path(self.sources.own_file().path()) == excerpt.path;
        if is_document || self.includes.open.contains(&part) {
            return Err(MessageKind::CircularInclude { path, resolved }.at(span));
        }
        self.includes.open.push(part);
        let blocks = self.container(lines, titles);
        self.includes.open.pop();
        Ok(Content::Included(Inclusion { excerpt: Some(excerpt), blocks }))
    }

    /// Includes one of docutils' own files, such as `<isonum.txt>`.
    fn include_standard(
        &mut self,
        call: &Call<'a>,
        name: &'a str,
        span: Span,
    ) -> Result<Content<'a>, SystemMessage<'a>> {
        let arena = self.context.arena;
        let unknown = MessageKind::UnreadableFile {
            path: name,
            cause: "docutils has no such standard include",
            level: Level::Error,
        };
        let text = standard_include(name).ok_or(unknown.at(span))?;
        self.includes.require_room(span)?;
        self.includes.count(text.len());
        if !is_markup(call) {
            let text = arena.alloc_str(&text);
            return Ok(Content::File(Excerpt { path: Path::new(name), text, offset: 0 }));
        }
        let lines = self.sources.add_generated(arena, &text, span);
        Ok(Content::Included(Inclusion { excerpt: None, blocks: self.body(lines) }))
    }
}

/// Whether the included text is reStructuredText, to be parsed.
fn is_markup(call: &Call<'_>) -> bool {
    let parser = call.text("parser").unwrap_or_default().to_ascii_lowercase();
    let is_ours = matches!(
        parser.as_str(),
        "" | "rst" | "restructuredtext" | "rest" | "restx" | "rtxt" | "docutils.parsers.rst"
    );
    is_ours && call.option("literal").is_none() && call.option("code").is_none()
}

/// The range of `text` that the options select, or else the span of the `start-after` or
/// `end-before` value that is not in it. An empty value stands for a blank line.
fn clip(text: &str, call: &Call<'_>) -> Result<Range<usize>, Span> {
    let mut range = line_range(text, call.integer("start-line"), call.integer("end-line"));
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let find = |range: &Range<usize>, marker: &str| {
        let marker =
            if marker.is_empty() { line_end.repeat(2) } else { marker.replace('\n', line_end) };
        text[range.clone()]
            .find(&marker)
            .map(|offset| range.start + offset..range.start + offset + marker.len())
    };
    if let Some(option) = call.option("start-after") {
        let missing = option.field.value_span();
        range.start = find(&range, option.field.value.text).ok_or(missing)?.end;
    }
    if let Some(option) = call.option("end-before") {
        let marker = option.field.value.text;
        range.end = match find(&range, marker) {
            Some(found) if !marker.is_empty() => found.start,
            None if !marker.is_empty() => return Err(option.field.value_span()),
            Some(found) if found.start > range.start => found.start + line_end.len(),
            _ => range.end,
        };
    }
    Ok(range)
}

/// The bytes of the lines from `first` up to `end`, which count from zero, or from the end if
/// negative.
fn line_range(text: &str, first: Option<i64>, end: Option<i64>) -> Range<usize> {
    if first.unwrap_or(0) == 0 && end.is_none() {
        return 0..text.len();
    }
    let lines: Vec<_> = line_ranges(text).collect();
    let count = lines.len() as i64;
    let index =
        |number: i64| (if number < 0 { count + number } else { number }).clamp(0, count) as usize;
    match lines.get(first.map_or(0, index)..end.map_or(lines.len(), index)) {
        Some(chosen @ [first, ..]) => first.start..chosen[chosen.len() - 1].end,
        _ => 0..0,
    }
}
