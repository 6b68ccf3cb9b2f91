//! A fast lane for the lines that most texts are made of: names, plain entries, braces and line
//! comments, with ordinary spaces between them.
//!
//! It gives the tokens that the grammar would, and judges nothing: at anything else, and near the end
//! of the text, it goes back to the start of the node and leaves that to the grammar. It is faster
//! because it has few cases to tell apart, and so little state that all of it stays in registers.

mod cursor;
mod room;

use super::nodes::{Block, Stage};
use super::word::classify;
use super::{BATCH, MAX_DEPTH, Scanner};
use crate::token::{Form, Kind, ONE_LINE, Token};
use cursor::{Classes, Cursor, Reader};
use room::Room;

/// Where the lane has stopped.
enum Exit {
    BetweenNodes,
    /// Just after a block, with how far its node has come.
    AfterBlock(Stage),
    BatchFull,
}

impl Scanner<'_> {
    /// Reads common lines from a place between nodes. Stops between nodes, or else just after a
    /// block, and then says how far that block's node has come.
    #[inline(never)]
    pub(super) fn common_lines(&mut self) -> Option<Stage> {
        while self.flags == 0 {
            let mut tokens = std::mem::take(&mut self.tokens);
            tokens.reserve(64);
            let exit = self.lane(&mut tokens);
            self.tokens = tokens;
            match exit {
                Exit::BetweenNodes => break,
                Exit::AfterBlock(stage) => return Some(stage),
                Exit::BatchFull => self.flush(),
            }
        }
        None
    }

    #[inline(never)]
    fn lane(&mut self, tokens: &mut Vec<Token>) -> Exit {
        let reader = Reader::new(self.bytes, Classes::of(self.version));
        let mut room = Room::new(tokens);
        let mut here = Cursor::unread(self.at);
        let exit = loop {
            if here.byte() == b'\n' || here.is_at(b"\r\n") {
                let end = here.advance(1 + usize::from(here.byte() == b'\r'));
                if room.push(Kind::Newline, Form::None, here.at..end.at).is_none() {
                    break Exit::BetweenNodes;
                }
                self.line += 1;
                here = end;
                if room.len() >= BATCH {
                    break Exit::BatchFull;
                }
            }
            let Some(first) = reader.after_blanks(here.at) else { break Exit::BetweenNodes };
            here = first;
            if reader.starts_part(here) {
                let (count, line) = (room.len(), self.line);
                let Some(end) = self.common_node(&reader, &mut room, here) else {
                    room.truncate(count);
                    self.line = line;
                    break Exit::BetweenNodes;
                };
                here = end;
            } else if here.byte() == b'}' {
                let Some(stage) = self.close_block(&mut room, here) else { break Exit::BetweenNodes };
                here = here.advance(1);
                if !matches!(here.byte(), b'\n' | b'\r') {
                    break Exit::AfterBlock(stage);
                }
            } else if here.is_at(b"//") {
                let end = reader.special(here.at).filter(|end| matches!(end.byte(), b'\n' | b'\r'));
                let Some(end) =
                    end.filter(|end| room.push(Kind::LineComment, Form::None, here.at..end.at).is_some())
                else {
                    break Exit::BetweenNodes;
                };
                here = end;
            } else if here.byte() == b'\t' {
                here = here.advance(1);
            } else if here.byte() != b'\n' && !here.is_at(b"\r\n") {
                break Exit::BetweenNodes;
            }
        };
        self.at = here.at;
        exit
    }

    /// Reads a node up to its end, or through its `;` or `{`.
    #[inline(always)]
    fn common_node(&mut self, reader: &Reader, room: &mut Room, start: Cursor) -> Option<Cursor> {
        let (form, mut here) = self.common_part(reader, start).filter(|(form, _)| form.is_string())?;
        room.push(Kind::Name, form, start.at..here.at)?;
        while here.byte() == b' ' {
            here = here.advance(1);
            if !reader.starts_part(here) {
                here = reader.after_blanks(here.at)?;
                if !reader.starts_part(here) {
                    break;
                }
            }
            let (mut form, mut end) = self.common_part(reader, here)?;
            if end.byte() == b'=' && form.is_string() {
                room.push(Kind::Key, form, here.at..end.at)?;
                here = end.advance(1);
                room.push(Kind::Equals, Form::None, end.at..here.at)?;
                (form, end) = self.common_part(reader, here)?;
            }
            if form == Form::Bare && self.v1() {
                return None;
            }
            room.push(Kind::Value, form, here.at..end.at)?;
            here = end;
        }
        if here.byte() == b'\n' {
            return Some(here);
        }
        let kind = match here.byte() {
            b'{' if self.blocks.len() < MAX_DEPTH => Kind::Open,
            b';' => Kind::Semicolon,
            _ => return (here.byte() == b'\r' || here.is_at(b"//")).then_some(here),
        };
        room.push(kind, Form::None, here.at..here.at + 1)?;
        if kind == Kind::Open {
            self.blocks.push(Block::plain(self.line, room.len() - 1));
        }
        Some(here.advance(1))
    }

    /// Reads a string, number or keyword. The caller judges what follows it.
    #[inline(always)]
    fn common_part(&mut self, reader: &Reader, start: Cursor) -> Option<(Form, Cursor)> {
        let mut end = start;
        if start.byte() == b'"' {
            let quote = reader.quote(start.at + 1)?;
            if quote.byte() == b'"' && !quote.is_at(b"\"\"") {
                return Some((Form::Quoted, quote.advance(1)));
            }
        } else {
            end = reader.after_word(start.at)?;
            if reader.is_surely_bare(start, end) {
                return Some((Form::Bare, end));
            }
        }
        let form = self.less_common_part(start.at, end.at);
        (form != Form::None).then_some((form, reader.at(self.at)?))
    }

    /// Reads the string, number or keyword at `start`, where identifier characters run to `end`.
    #[inline(never)]
    fn less_common_part(&mut self, start: usize, end: usize) -> Form {
        let rest = &self.bytes[start..];
        let (form, end) = match rest {
            _ if end > start => (classify(&self.bytes[start..end], self.version), end),
            _ if rest.starts_with(b"#true") => (Form::True, start + 5),
            _ if rest.starts_with(b"#false") => (Form::False, start + 6),
            _ => (Form::None, start),
        };
        if form != Form::None && matches!(self.byte(end), b' ' | b'\n' | b'\r' | b';' | b'=') {
            self.at = end;
            return form;
        }
        self.at = start;
        let read = match self.peek() {
            b'"' => self.quoted(),
            b'r' | b'#' => self.word(Kind::Key),
            _ => Ok(Form::None),
        };
        read.unwrap_or(Form::None)
    }

    #[inline(always)]
    fn close_block(&mut self, room: &mut Room, brace: Cursor) -> Option<Stage> {
        let (line, token, stage) = self.blocks.last().map(|block| (block.line, block.token, block.stage))?;
        room.push(Kind::Close, Form::None, brace.at..brace.at + 1)?;
        self.blocks.pop();
        if line == self.line {
            room.flag(token, ONE_LINE);
        }
        Some(stage)
    }
}

#[cfg(test)]
mod tests {
    use crate::dialect::{Dialect, Version};
    use crate::scan::{Sink, scan, scan_by_grammar};

    type Scan = fn(&str, Dialect, Version, Sink) -> bool;

    fn tokens(scan: Scan, text: &str, version: Version) -> Option<Vec<String>> {
        let mut tokens = Vec::new();
        let mut sink = |batch: &[_]| tokens.extend(batch.iter().map(|token| format!("{token:?}")));
        scan(text, Dialect::of(version), version, &mut sink).then_some(tokens)
    }

    #[test]
    fn the_lane_agrees_with_the_grammar_on_all_short_texts() {
        let pieces = ["a", "true", "#true", "1", "\"b\"", "=", " ", "\r\n", ";", "{", "}", "//", "/-"];
        for start in ["", "n ", "n {\nm "] {
            for number in 0..pieces.len().pow(4) {
                let piece = |place| pieces[number / pieces.len().pow(place) % pieces.len()];
                let middle: String = (0..4).map(piece).collect();
                let end = if start.contains('{') { "\n}" } else { "" };
                // The lane keeps away from the end of a text.
                let text = format!("{start}{middle}{end}\n{}", " ".repeat(64));
                for version in [Version::V1, Version::V2] {
                    assert_eq!(
                        tokens(scan, &text, version),
                        tokens(scan_by_grammar, &text, version),
                        "{text:?}"
                    );
                }
            }
        }
    }
}
