//! Spaces, line endings, comments and line continuations.

use super::{BATCH, Scanned, Scanner, Stop};
use crate::chars::{BOM, byte_set, char_at, is_forbidden, is_newline, is_space};
use crate::mistake::{Code, Mistake};
use crate::token::{Form, Kind};
use crate::vector::{find_special, skip_blanks};

/// For each byte, whether it can start anything that may stand between the parts of a node.
static STARTS_SPACE: [bool; 256] = byte_set(b"\t /\\\xc2\xe1\xe2\xe3\xef");

impl Scanner<'_> {
    /// Reads all that may stand between two nodes.
    #[inline(never)]
    pub(super) fn between_nodes(&mut self) -> Scanned {
        loop {
            self.at = skip_blanks(self.bytes, self.at);
            let length = match self.peek() {
                b'\n' => 1,
                b'a'..=b'z' | b'A'..=b'Z' | b'}' | b'"' => return Ok(()),
                _ => {
                    self.white_space()?;
                    if self.at_continuation() {
                        if self.v1() {
                            self.report(Mistake::new(Code::BadContinuation, self.at..self.at + 1))?;
                        }
                        self.continuation()?;
                        continue;
                    }
                    self.line_comment()?;
                    self.newline_at(self.at)
                }
            };
            if length == 0 {
                return Ok(());
            }
            self.take(Kind::Newline, length);
            self.line += 1;
            if self.tokens.len() >= BATCH {
                self.flush();
            }
        }
    }

    /// Reads all that may stand between two parts of a node.
    #[inline(always)]
    pub(super) fn node_space(&mut self) -> Scanned {
        if self.peek() == b' ' {
            self.at += 1;
        }
        if STARTS_SPACE[self.peek() as usize] { self.more_node_space() } else { Ok(()) }
    }

    #[inline(never)]
    fn more_node_space(&mut self) -> Scanned {
        loop {
            self.white_space()?;
            if !self.at_continuation() {
                return Ok(());
            }
            self.continuation()?;
        }
    }

    /// KDL 2 lets a `/-` reach over lines; KDL 1 does not.
    pub(super) fn after_slashdash(&mut self) -> Scanned {
        loop {
            self.more_node_space()?;
            if self.v1() || !self.line_break()? {
                return Ok(());
            }
        }
    }

    /// Reads spaces and block comments.
    #[inline(never)]
    fn white_space(&mut self) -> Scanned {
        loop {
            match self.peek() {
                b' ' | b'\t' => self.at += 1,
                b'/' if self.byte(self.at + 1) == b'*' => self.block_comment()?,
                0xc2.. => match char_at(self.text, self.at) {
                    Some(c) if is_space(c) || (c == BOM && self.v1()) => self.at += c.len_utf8(),
                    _ => return Ok(()),
                },
                _ => return Ok(()),
            }
        }
    }

    /// Whether this `\` is meant to continue the line, rather than to start a word such as `\d+`.
    fn at_continuation(&self) -> bool {
        self.peek() == b'\\'
            && (self.ends_word(self.at + 1) || (self.byte(self.at + 1) == b'/' && !self.dialect.nginx))
    }

    fn continuation(&mut self) -> Scanned {
        let start = self.at;
        self.take(Kind::Continuation, 1);
        self.white_space()?;
        let commented = self.at_line_comment();
        if self.line_break()? || (self.at_end() && (commented || !self.v1())) {
            return Ok(());
        }
        self.report(Mistake::new(Code::BadContinuation, start..start + 1))
    }

    /// Reads a line ending that ends no node, with the comment before it, and says if there was one.
    fn line_break(&mut self) -> Scanned<bool> {
        self.line_comment()?;
        let length = self.newline_at(self.at);
        if length > 0 {
            self.take(Kind::Break, length);
            self.line += 1;
        }
        Ok(length > 0)
    }

    pub(super) fn at_line_end(&self) -> bool {
        self.at_end() || self.newline_at(self.at) > 0 || self.at_line_comment()
    }

    #[inline(always)]
    pub(super) fn at_slashdash(&self) -> bool {
        // In nginx syntax, `/-/health` is a path.
        self.looking_at(b'/', b'-') && !(self.dialect.nginx && self.byte(self.at + 2) == b'/')
    }

    fn at_line_comment(&self) -> bool {
        self.looking_at(b'/', b'/') || (self.dialect.nginx && self.peek() == b'#' && !self.at_hashed_value())
    }

    fn line_comment(&mut self) -> Scanned {
        if !self.at_line_comment() {
            return Ok(());
        }
        let start = self.at;
        loop {
            self.at = find_special(self.bytes, self.at, b'\n', b'\n');
            if self.at_end() || self.newline_at(self.at) > 0 {
                break;
            }
            self.unusual_char()?;
        }
        self.push(Kind::LineComment, Form::None, start);
        Ok(())
    }

    fn block_comment(&mut self) -> Scanned {
        let start = self.at;
        self.at += 2;
        let mut depth = 1u32;
        while depth > 0 {
            self.at = find_special(self.bytes, self.at, b'*', b'/');
            match (self.peek(), self.byte(self.at + 1)) {
                (b'*', b'/') => (depth, self.at) = (depth - 1, self.at + 2),
                (b'/', b'*') => (depth, self.at) = (depth + 1, self.at + 2),
                _ if self.at_end() => {
                    self.record(Mistake::new(Code::UnclosedComment, start..start + 2))?;
                    self.push(Kind::BlockComment, Form::None, start);
                    return Err(Stop::Halt);
                }
                _ => self.unusual_char()?,
            }
        }
        self.push(Kind::BlockComment, Form::None, start);
        Ok(())
    }

    /// Passes a character in a comment or string at which the vector loop stopped.
    pub(super) fn unusual_char(&mut self) -> Scanned {
        let Some(c) = char_at(self.text, self.at) else { return Ok(()) };
        let start = self.at;
        self.at += c.len_utf8();
        if is_newline(c, self.version) {
            self.line += 1;
        } else if is_forbidden(c) && !self.v1() {
            self.record(Mistake::new(Code::ForbiddenChar, start..self.at))?;
        }
        // Only characters that start with 0xC2, 0xE2 or 0xEF can be line endings or forbidden.
        while matches!(self.peek(), 0x80..=0xc1 | 0xc3..=0xe1 | 0xe3..=0xee | 0xf0..) {
            self.at += 1;
        }
        Ok(())
    }
}
