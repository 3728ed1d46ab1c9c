//! Headings and transitions.

use crate::diagnostic::{MessageKind, TitleError};
use crate::source::Slice;
use crate::source::width::columns;

use super::cursor::{Cursor, Titles};
use super::marker::is_adornment;
use super::parser::Parser;
use super::tree::{Adornment, BlockKind, Heading};

/// A line of punctuation that is shorter than this is text, unless it is a flawless adornment.
const MINIMUM_LENGTH: usize = 4;

impl<'a> Parser<'a> {
    /// Parses a line of text with a line of punctuation under it.
    pub fn underlined_title(&mut self, cursor: &mut Cursor<'a>) {
        let (title, underline) = (cursor.rest()[0], cursor.rest()[1]);
        let is_too_short = columns(title.text) > underline.text.len();
        if is_too_short && underline.text.len() < MINIMUM_LENGTH {
            if cursor.titles == Titles::Allowed {
                self.notice(MessageKind::AdornmentAsText, underline);
            }
            self.paragraph(cursor);
        } else if cursor.titles == Titles::Allowed {
            self.heading(cursor, 2);
        } else {
            if is_too_short {
                self.notice(MessageKind::ShortUnderline, underline);
            }
            let span = title.span().to(underline.span());
            self.push_broken(cursor, 2, MessageKind::MisplacedTitle.at(span));
        }
    }

    /// Parses a block that starts with a line of punctuation: an overline, a transition, or just
    /// text.
    pub fn adornment(&mut self, cursor: &mut Cursor<'a>) {
        let line = cursor.rest()[0];
        let is_short = line.text.len() < MINIMUM_LENGTH;
        let stands_alone = cursor.peek(1).is_none_or(Slice::is_empty);
        match cursor.titles {
            Titles::Forbidden if line.text == "::" => self.text(cursor),
            Titles::Forbidden if is_short => self.adornment_as_text(cursor),
            Titles::Forbidden => {
                self.push_broken(cursor, 1, MessageKind::MisplacedAdornment.at(line.span()))
            }
            Titles::Allowed if stands_alone && is_short => self.text(cursor),
            Titles::Allowed if stands_alone => {
                cursor.take(1);
                self.push(cursor, cursor.index - 1, BlockKind::Transition);
            }
            Titles::Allowed => self.overlined_title(cursor),
        }
    }

    fn overlined_title(&mut self, cursor: &mut Cursor<'a>) {
        let (overline, title) = (cursor.rest()[0], cursor.rest()[1]);
        let error = match cursor.peek(2) {
            _ if is_adornment(title.text) => Some((TitleError::NoText, 2, overline)),
            None => Some((TitleError::NoUnderline, 2, overline)),
            Some(third) if !is_adornment(third.text) => {
                Some((TitleError::NoUnderline, 3, overline))
            }
            Some(third) if third.text != overline.text => {
                Some((TitleError::UnequalLines, 3, third))
            }
            Some(_) => None,
        };
        let is_imperfect = error.is_some() || columns(title.text) > overline.text.len();
        if is_imperfect && overline.text.len() < MINIMUM_LENGTH {
            self.adornment_as_text(cursor);
        } else if let Some((error, count, place)) = error {
            self.push_broken(cursor, count, MessageKind::MalformedTitle(error).at(place.span()));
        } else {
            self.heading(cursor, 3);
        }
    }

    fn adornment_as_text(&mut self, cursor: &mut Cursor<'a>) {
        self.notice(MessageKind::AdornmentAsText, cursor.rest()[0]);
        self.text(cursor);
    }

    /// Adds the next two or three lines as a heading.
    fn heading(&mut self, cursor: &mut Cursor<'a>, count: usize) {
        let start = cursor.index;
        let lines = cursor.take(count);
        let (title, underline) = (lines[count - 2], lines[count - 1]);
        let adornment =
            Adornment { mark: char::from(underline.text.as_bytes()[0]), has_overline: count == 3 };
        let is_too_short = columns(title.text) > underline.text.len();
        let title = if adornment.has_overline { title.trim_start() } else { title };
        let heading = Heading { title: self.prose_of(&[title]), adornment, is_too_short };
        self.push(cursor, start, BlockKind::Heading(self.alloc(heading)));
    }
}
