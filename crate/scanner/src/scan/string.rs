//! Quoted, raw and multi-line strings.

use super::{Mode, Scanned, Scanner};
use crate::chars::{char_at, is_newline, is_space};
use crate::mistake::{Code, Mistake};
use crate::multi_line::{self, Fault};
use crate::token::Form;
use crate::vector::{find_special, find_special_in_lines};
use std::ops::Range;

/// Whether nginx syntax takes a string with an unknown escape, such as `"\.php$"`, and keeps that
/// backslash. It does not beside `\s` or `\b`, which KDL and a regular expression read differently.
#[cold]
fn is_pattern(spelling: &str) -> bool {
    let mut chars = spelling.chars();
    while chars.any(|c| c == '\\') {
        if chars.next().is_none_or(|c| matches!(c, 'b' | 'f' | 's' | 'u' | '/') || c.is_whitespace()) {
            return false;
        }
    }
    true
}

impl Scanner<'_> {
    /// Reads a string that starts with a double quote.
    #[inline(always)]
    pub(super) fn quoted(&mut self) -> Scanned<Form> {
        let end = find_special(self.bytes, self.at + 1, b'"', b'\\');
        if self.byte(end) == b'"' && self.byte(end + 1) != b'"' {
            self.at = end + 1;
            return Ok(Form::Quoted);
        }
        if !self.bytes[self.at..].starts_with(b"\"\"\"") {
            self.single_line(b'"')
        } else if self.v1() {
            self.foreign_multi_line(0)
        } else {
            self.multi_line(0)
        }
    }

    /// Reads a string between two of `quote`. In KDL 1 it may hold line endings after all.
    #[inline(never)]
    pub(super) fn single_line(&mut self, quote: u8) -> Scanned<Form> {
        let (start, line) = (self.at, self.line);
        let (mut form, mut bad_escape) = (Form::Quoted, None);
        self.at += 1;
        loop {
            self.at = find_special(self.bytes, self.at, quote, b'\\');
            match self.peek() {
                byte if byte == quote => break,
                b'\\' => {
                    form = Form::Escaped;
                    self.escape(quote, &mut bad_escape);
                }
                _ if self.at_end() || (!self.v1() && self.newline_at(self.at) > 0) => {
                    return self.unclosed_string(start, line);
                }
                _ => self.unusual_char()?,
            }
        }
        self.at += 1;
        if self.mode != Mode::Stop && self.line != line && self.v1() && self.closes_with_an_opening_quote() {
            return self.unclosed_string(start, line);
        }
        if bad_escape.is_some() && !(self.dialect.nginx && is_pattern(&self.text[start..self.at])) {
            self.report_escape(bad_escape, start)?;
        }
        Ok(form)
    }

    /// Passes an escape, and keeps the span of the first one that is wrong.
    fn escape(&mut self, quote: u8, bad: &mut Option<Range<usize>>) {
        let start = self.at;
        self.at += 2;
        let valid = match self.byte(start + 1) {
            b'"' | b'\\' | b'b' | b'f' | b'n' | b'r' | b't' => true,
            b'/' => self.v1(),
            b's' => !self.v1(),
            b'\'' => quote == b'\'',
            b'u' => self.unicode_escape(),
            _ => {
                self.at = start + 1;
                while let Some(c) = char_at(self.text, self.at)
                    && (is_space(c) || is_newline(c, self.version))
                {
                    self.line += u32::from(!is_space(c));
                    self.at += c.len_utf8();
                }
                self.at > start + 1 && !self.v1()
            }
        };
        if !valid {
            let end = self.at.max(start + 1 + char_at(self.text, start + 1).map_or(0, char::len_utf8));
            bad.get_or_insert(start..end);
        }
    }

    fn unicode_escape(&mut self) -> bool {
        if self.peek() != b'{' {
            return false;
        }
        let digits = self.bytes[self.at + 1..].iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
        let hex = &self.text[self.at + 1..][..digits];
        self.at += 1 + digits;
        if self.peek() != b'}' {
            return false;
        }
        self.at += 1;
        digits <= 6 && u32::from_str_radix(hex, 16).ok().and_then(char::from_u32).is_some()
    }

    fn report_escape(&mut self, bad: Option<Range<usize>>, start: usize) -> Scanned {
        bad.map_or(Ok(()), |span| self.report(Mistake::new(Code::BadEscape, span).other(start..self.at)))
    }

    /// Whether `quotes` double quotes and then `hashes` hashes are at `at`.
    pub(super) fn closes_at(&self, at: usize, quotes: usize, hashes: usize) -> bool {
        (0..quotes).all(|index| self.byte(at + index) == b'"')
            && (0..hashes).all(|index| self.byte(at + quotes + index) == b'#')
    }

    /// Reads a raw string of the text's own version.
    pub(super) fn raw(&mut self, hashes: usize) -> Scanned<Form> {
        if !self.v1() && self.closes_at(self.at + hashes, 3, 0) {
            return self.multi_line(hashes);
        }
        let (start, line) = (self.at, self.line);
        let opening = hashes + 1 + usize::from(self.v1());
        self.at += opening;
        loop {
            self.at = find_special(self.bytes, self.at, b'"', b'"');
            if self.closes_at(self.at, 1, hashes) {
                break;
            }
            if self.at_end() || (!self.v1() && self.newline_at(self.at) > 0) {
                return self.unclosed_string(start, line);
            }
            self.unusual_char()?;
        }
        self.at += 1 + hashes;
        if self.mode != Mode::Stop && self.line != line && self.holds_an_opening(start, opening) {
            return self.unclosed_string(start, line);
        }
        Ok(Form::Raw)
    }

    /// Reads a KDL 2 multi-line string, which is raw if it has hashes.
    #[inline(never)]
    fn multi_line(&mut self, hashes: usize) -> Scanned<Form> {
        let start = self.at;
        self.at += hashes + 3;
        let opening = start..self.at;
        let newline = self.newline_at(self.at);
        let body = self.at + newline;
        let mut bad_escape = None;
        loop {
            self.at = find_special_in_lines(self.bytes, self.at, b'"', b'\\');
            match self.peek() {
                b'"' if self.closes_at(self.at, 3, hashes) => break,
                b'\\' if hashes == 0 => self.escape(b'"', &mut bad_escape),
                _ if self.at_end() => return self.unclosed_multi_line(opening, None),
                _ => self.unusual_char()?,
            }
        }
        let closing = self.at..self.at + 3 + hashes;
        self.at = closing.end;
        self.line += 1;
        let fault = if newline == 0 {
            None
        } else {
            multi_line::check(&self.text[body..closing.start], hashes > 0).err()
        };
        if (newline == 0 || fault == Some(Fault::Closing))
            && self.mode != Mode::Stop
            && self.opens_the_next(&closing)
        {
            return self.unclosed_multi_line(opening, Some(closing.start));
        }
        match fault {
            _ if newline == 0 => self.record(Mistake::new(Code::MultiLineOpen, opening).other(closing))?,
            Some(Fault::Closing) => {
                self.record(Mistake::new(Code::MultiLineClose, closing).other(opening))?
            }
            Some(Fault::Indent(line)) => self.record(
                Mistake::new(Code::MultiLineIndent, body + line.start..body + line.end).other(closing),
            )?,
            None => self.report_escape(bad_escape, start)?,
        }
        Ok(if hashes == 0 { Form::MultiLine } else { Form::MultiLineRaw })
    }
}
