//! Recognising what a person meant by text that is not KDL, and how far it reaches.

use super::word::hashed_keyword;
use super::{Mode, Scanned, Scanner, Stop};
use crate::chars::{self, char_at, is_forbidden, is_space, trim_spaces};
use crate::mistake::{Code, Mistake};
use crate::token::{Form, Kind};
use crate::vector::skip_plain;

/// Characters that people take for quotes, each with those that close it.
const FALSE_QUOTES: [(char, &str); 7] =
    [('\'', "'"), ('`', "`"), ('“', "”“"), ('”', "”"), ('‘', "’‘"), ('„', "“”"), ('«', "»")];

/// How far the closing parenthesis of a call is looked for, in bytes.
const MAX_CALL: usize = 200;

/// The characters that would close `word`, if it starts with something that looks like a quote.
pub fn false_closers(word: &str) -> Option<&'static str> {
    FALSE_QUOTES.iter().find(|(opener, _)| word.starts_with(*opener)).map(|(_, closers)| *closers)
}

impl Scanner<'_> {
    pub(super) fn foreign_comment<T>(&mut self, code: Code, start: usize) -> Scanned<T> {
        self.record(Mistake::new(code, start..self.line_end(start)))?;
        Err(Stop::Line)
    }

    fn starts_line(&self, at: usize) -> bool {
        let before = self.text[..at].trim_end_matches(|c| is_space(c) || c == chars::BOM);
        before.chars().next_back().is_none_or(|c| chars::is_newline(c, self.version))
    }

    #[cold]
    pub(super) fn stray_semicolon(&mut self) -> Scanned {
        let start = self.at;
        let end = start + self.bytes[start..].iter().take_while(|&&byte| byte == b';').count();
        let rest = trim_spaces(&self.text[end..]);
        if self.starts_line(start)
            && rest.starts_with(|c| !matches!(c, '}' | '/') && !chars::is_newline(c, self.version))
        {
            return self.foreign_comment(Code::SemicolonComment, start);
        }
        self.report(Mistake::new(Code::StraySemicolon, start..end))?;
        self.take(Kind::Invalid, end - start);
        Ok(())
    }

    #[cold]
    pub(super) fn nameless_block(&mut self) -> Scanned {
        let brace = self.at..self.at + 1;
        let key = self.text[brace.end..].trim_start().strip_prefix('"').and_then(|key| key.split_once('"'));
        if self.blocks.is_empty()
            && self.guessing()
            && key.is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
        {
            self.record(Mistake::new(Code::Json, brace))?;
            return Err(Stop::Halt);
        }
        // The brace may only have slipped to the line below its node.
        let before = self.tokens.iter().rev().find(|token| token.kind != Kind::Newline);
        let node_end = before
            .filter(|token| matches!(token.kind, Kind::Name | Kind::Value))
            .map_or(brace.start, |token| token.end as usize);
        self.report(Mistake::new(Code::NamelessBlock, brace.clone()).other(node_end..brace.start))
    }

    #[cold]
    pub(super) fn bad_annotation(&mut self, open: usize) -> Scanned {
        let line = if self.guessing() { &self.text[open..self.line_end(open)] } else { "(" };
        self.give_up(Mistake::new(
            Code::BadAnnotation,
            open..open + line.find(')').map_or(1, |close| close + 1),
        ))
    }

    /// Deals with an entry that has no space before it, or that follows a block.
    #[cold]
    pub(super) fn misplaced_entry(&mut self, after_block: bool) -> Scanned {
        let start = self.at;
        if self.peek() == b',' {
            self.report(Mistake::new(Code::Comma, start..start + 1))?;
            self.take(Kind::Invalid, 1);
            return if after_block { Err(Stop::Line) } else { Ok(()) };
        }
        if self.peek() == b'='
            || self.looking_at(b'#', b' ')
            || char_at(self.text, start).is_some_and(is_forbidden)
        {
            self.bad_word(Kind::Value)?;
            return Err(Stop::Line);
        }
        let end = self.word_end(start + char_at(self.text, start).map_or(0, char::len_utf8), Kind::Key);
        if let [.., word, open, _, _] = self.tokens[..]
            && after_block
            && open.kind == Kind::Open
            && open.start as usize + self.variable_length(open.start as usize) == start
        {
            return self.give_up(
                Mistake::new(Code::BadWord, word.start as usize..self.word_end(start, Kind::Value))
                    .role(Kind::Value),
            );
        }
        let before = self.tokens.last().map_or(start, |token| token.start as usize);
        self.give_up(
            Mistake::new(if after_block { Code::AfterBlock } else { Code::MissingSpace }, start..end)
                .other(before..start),
        )
    }

    /// Deals with an identifier that stands as a KDL 1 value. The scanner may be past the space after it.
    #[cold]
    pub(super) fn bare_value(&mut self, start: usize, end: usize) -> Scanned {
        if self.mode == Mode::Stop || self.tokens.last().is_some_and(|token| token.start as usize != start) {
            return self.report(Mistake::new(Code::BadWord, start..end).role(Kind::Value));
        }
        self.tokens.pop();
        self.at = start;
        self.bad_word(Kind::Value)?;
        self.push(Kind::Value, Form::None, start);
        Ok(())
    }

    /// Reports and passes the unquoted text that starts here.
    #[cold]
    pub(super) fn bad_word(&mut self, role: Kind) -> Scanned<Form> {
        if self.mode == Mode::Stop {
            return Err(Stop::Halt);
        }
        let start = self.at;
        match self.peek() {
            b'=' => return self.give_up(Mistake::new(Code::StrayEquals, start..start + 1)),
            b'#' if role == Kind::Name && !self.at_hashed_value() => {
                return self.foreign_comment(Code::HashComment, start);
            }
            b'#' if self.ends_word(start + 1) || self.byte(start + 1) == b'#' || self.starts_prose(start) => {
                return self.foreign_comment(Code::HashComment, start);
            }
            b'[' if self.guessing() => return self.brackets(role),
            _ => {}
        }
        let first = char_at(self.text, start).map_or(0, char::len_utf8);
        let end = self.word_end(start + first, role);
        let span = self.falsely_quoted(start, end).unwrap_or(start..end);
        let role = if role == Kind::Key && self.byte(span.end) != b'=' { Kind::Value } else { role };
        self.at = span.end;
        let control = self.text[span.clone()]
            .char_indices()
            .find(|&(_, c)| (c < ' ' && c != '\t') || (is_forbidden(c) && !self.v1()));
        if let Some((index, c)) = control {
            let at = span.start + index;
            self.record(Mistake::new(Code::ForbiddenChar, at..at + c.len_utf8()).role(role))?;
        } else if self.peek() == b'"' && self.byte(self.at - 1) != b',' {
            return self.give_up(Mistake::new(Code::MissingSpace, self.at..self.at + 1).other(span));
        } else {
            self.report(Mistake::new(Code::BadWord, span).role(role))?;
        }
        if self.peek() == b'"' { Err(Stop::Line) } else { Ok(Form::None) }
    }

    /// Whether the `#` at `start` is joined to the first of several words, as in `#was five`.
    fn starts_prose(&self, start: usize) -> bool {
        let letters =
            |at: usize| self.bytes[at..].iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        let end = start + 1 + letters(start + 1);
        if end == start + 1 || self.byte(end) != b' ' || !b" \t".contains(&self.byte(start.wrapping_sub(1))) {
            return false;
        }
        let is_keyword = hashed_keyword(&self.bytes[start..end].to_ascii_lowercase()) != Form::None;
        let next = skip_plain(self.bytes, end + 1);
        !is_keyword && letters(end + 1) > 0 && !matches!(self.byte(next), b'=' | b'"' | b'#')
    }

    /// The length of the `(…)` at `at`, if it holds the arguments of a call such as `rgb(1, 2, 3)`.
    fn call_length(&self, at: usize) -> usize {
        let before = self.byte(at.wrapping_sub(1));
        if !self.guessing() || !(before.is_ascii_alphanumeric() || before == b'$') {
            return 0;
        }
        let mut depth = 0;
        let within = self.bytes[at..].iter().take(MAX_CALL);
        let close = within.take_while(|&&byte| byte >= b' ' && !b"{}".contains(&byte)).position(|&byte| {
            depth += i32::from(byte == b'(') - i32::from(byte == b')');
            depth == 0
        });
        close.map_or(0, |close| close + 1)
    }

    /// Where a word ends that a person meant as one string.
    fn word_end(&self, mut at: usize, role: Kind) -> usize {
        let mut url = false;
        while let Some(c) = char_at(self.text, at).filter(|_| !self.ends_word(at)) {
            url |= c == '?' || (c == ':' && self.byte(at + 1) == b'/');
            match c {
                '{' if self.variable_length(at) > 0 => at += self.variable_length(at),
                '(' if role != Kind::Type && self.call_length(at) > 0 => at += self.call_length(at),
                ';' | '{' | '}' | '"' => break,
                '=' if role != Kind::Value && !url => break,
                ')' if role == Kind::Type => break,
                '/' if self.byte(at + 1) == b'/' && !url => break,
                _ => at += c.len_utf8(),
            }
        }
        at
    }

    /// The length of the `{NAME}` at `at`, if a `$` makes it a variable of the shell.
    fn variable_length(&self, at: usize) -> usize {
        let name = skip_plain(self.bytes, at + 1);
        if self.byte(at.wrapping_sub(1)) == b'$' && self.byte(name) == b'}' { name + 1 - at } else { 0 }
    }

    /// The whole of a text in single or curly quotes, given one word of it.
    fn falsely_quoted(&self, start: usize, end: usize) -> Option<std::ops::Range<usize>> {
        if !self.guessing() {
            return None;
        }
        let words = self
            .tokens
            .iter()
            .rev()
            .take(32)
            .take_while(|token| token.form.is_string() && token.kind == Kind::Value);
        std::iter::once(start).chain(words.map(|token| token.start as usize)).find_map(|open| {
            let closers = false_closers(&self.text[open..])?;
            let inside = open + char_at(self.text, open)?.len_utf8();
            let (index, closer) = self.text[inside..self.line_end(inside)]
                .char_indices()
                .find(|(_, c)| closers.contains(*c))?;
            let close = inside + index + closer.len_utf8();
            (close > start).then_some(open..if close < end { end } else { close })
        })
    }

    /// Passes a list or a section header in square brackets.
    fn brackets(&mut self, role: Kind) -> Scanned<Form> {
        let start = self.at;
        let (mut depth, mut quoted) = (0, false);
        let close = self.bytes[start..].iter().position(|&byte| {
            quoted = (quoted != (byte == b'"')) && byte != b'\n';
            depth += if quoted { 0 } else { i32::from(byte == b'[') - i32::from(byte == b']') };
            depth == 0
        });
        self.at = self.word_end(close.map_or(start + 1, |close| start + close + 1), role);
        self.report(Mistake::new(Code::Brackets, start..self.at).role(role))?;
        if close.is_some() { Ok(Form::None) } else { Err(Stop::Line) }
    }
}
