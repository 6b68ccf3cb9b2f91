//! Finding the string that lost a quote, or that is written for the other version.

use super::{Mode, Scanned, Scanner, Stop};
use crate::chars::{line_start, trim_spaces};
use crate::dialect::Version;
use crate::mistake::{Code, Mistake};
use crate::token::{Form, Kind};
use std::ops::Range;

impl Scanner<'_> {
    /// The offsets of the quotes that delimit ordinary strings, from `at` to the end of its line.
    fn quotes_from(&self, mut at: usize, mut inside: bool) -> Vec<usize> {
        let end = self.line_end(at);
        let mut quotes = Vec::new();
        while at < end {
            match self.byte(at) {
                b'\\' if inside => at += 1,
                b'/' if !inside && self.byte(at + 1) == b'/' && self.byte(at.wrapping_sub(1)) != b':' => {
                    break;
                }
                b'r' | b'#'
                    if !inside
                        && !self.identifier[self.byte(at.wrapping_sub(1)) as usize]
                        && self.byte(at.wrapping_sub(1)) != b'#' =>
                {
                    if let Some((version, hashes)) = self.raw_opening(at) {
                        let body = at + hashes + 1 + usize::from(version == Version::V1);
                        at = (body..end)
                            .find(|&quote| self.closes_at(quote, 1, hashes))
                            .map_or(end, |quote| quote + hashes);
                    }
                }
                b'"' if !inside && self.closes_at(at, 3, 0) && self.ends_word(at + 3) => break,
                b'"' => {
                    quotes.push(at);
                    inside = !inside;
                }
                _ => {}
            }
            at += 1;
        }
        quotes
    }

    /// If the quotes on the line of `at` do not pair up, the one that most likely lost its partner.
    pub(super) fn lost_quote(&self, at: usize) -> Option<Mistake> {
        let line = line_start(self.text, at, self.version);
        // A string or comment from an earlier line may end on this one.
        let reaching = self
            .tokens
            .iter()
            .rev()
            .find(|token| (token.start as usize) < line)
            .map_or(0, |token| token.end as usize);
        let from = line.max(reaching).max(self.node_start);
        let quotes = self.quotes_from(from, false);
        let last = *quotes.last()?;
        if quotes.len().is_multiple_of(2)
            || from > at
            || self.line_end(at) < self.at
            || self.goes_on_below(last)
        {
            return None;
        }
        let opens = |quote: usize| quote == from || b" \t=(){;-".contains(&self.byte(quote - 1));
        let closes = |quote: usize| self.ends_word(quote + 1) || b";{}=)/\\,".contains(&self.byte(quote + 1));
        Some(
            quotes
                .chunks(2)
                .find_map(|pair| match *pair {
                    [open, ..] if !opens(open) => Some(Mistake::new(Code::UnopenedString, open..open + 1)),
                    [open, close] if !closes(close) => Some(Mistake::new(Code::UnclosedString, open..close)),
                    _ => None,
                })
                .unwrap_or(Mistake::new(Code::UnclosedString, last..self.line_end(last))),
        )
    }

    /// Whether the string that opens at `quote` rightly goes on past its line.
    fn goes_on_below(&self, quote: usize) -> bool {
        let end = self.line_end(quote);
        if !self.v1() {
            return self.text[..end].ends_with('\\');
        }
        self.text[end..]
            .find('"')
            .is_some_and(|next| !self.quotes_from(end + next, true).len().is_multiple_of(2))
    }

    /// Whether the quote just passed pairs up with the others on its line, and so closes nothing.
    pub(super) fn closes_with_an_opening_quote(&self) -> bool {
        let quote = self.at - 1;
        self.guessing()
            && (self.quotes_from(quote, true).len().is_multiple_of(2)
                || !(self.ends_word(self.at) || b";{}=)/\\".contains(&self.peek())))
    }

    /// Whether the KDL 1 raw string from `start` to here swallowed the opening of another.
    pub(super) fn holds_an_opening(&self, start: usize, opening: usize) -> bool {
        let inside = &self.text[start + opening..self.at];
        self.guessing() && opening > 2 && inside.contains(&self.text[start..start + opening])
    }

    /// Reports the string that opens at `start`, on `line`, and goes on with the line after.
    #[cold]
    pub(super) fn unclosed_string(&mut self, start: usize, line: u32) -> Scanned<Form> {
        let mistake = Mistake::new(Code::UnclosedString, start..self.line_end(start));
        if !self.guessing() {
            return self.give_up(mistake);
        }
        let reached = self.at;
        (self.at, self.line) = (start, line);
        if !self.v1() && self.mode != Mode::Stop && reached == mistake.span.end && self.byte(start) == b'"' {
            // KDL 1 lets any string span lines. If this one ends below, those lines are part of it.
            if let Some(close) = self.text[reached..].find('"').map(|index| reached + index)
                && (self.ends_word(close + 1) || self.byte(close + 1) == b';')
                && self.quotes_from(close, true).len() == 1
                && self.byte(close - 1) != b'\\'
                && self
                    .quotes_from(self.node_start.max(line_start(self.text, start, self.version)), false)
                    .last()
                    == Some(&start)
            {
                self.at = close + 1;
                self.line += 1;
                self.record(mistake.other(start..close + 1))?;
                return Ok(Form::Quoted);
            }
        }
        self.give_up(mistake)
    }

    /// Whether an odd number of triple quotes lies after `at`, so that one of them must close a string.
    pub(super) fn opens_a_string_below(&self, at: usize) -> bool {
        !self.text[at..].matches("\"\"\"").count().is_multiple_of(2)
    }

    /// Whether what was taken for `closing` quotes is the opening of the next multi-line string.
    pub(super) fn opens_the_next(&self, closing: &Range<usize>) -> bool {
        self.guessing() && self.newline_at(closing.end) > 0 && self.opens_a_string_below(closing.end)
    }

    /// Reports a multi-line string that runs into the one at `next`, or to the end of the text.
    #[cold]
    pub(super) fn unclosed_multi_line(
        &mut self,
        opening: Range<usize>,
        next: Option<usize>,
    ) -> Scanned<Form> {
        let alone = trim_spaces(&self.text[opening.end..self.line_end(opening.end)]).is_empty();
        self.record(Mistake::new(Code::UnclosedString, opening.clone()))?;
        if !alone {
            self.at = opening.end;
            return Err(if self.guessing() { Stop::Line } else { Stop::Halt });
        }
        self.at = next.map_or(self.text.len(), |next| next + 3);
        self.braces_are_unknown();
        Err(Stop::Line)
    }

    /// Passes a raw string that is spelt as `version` would, in a text of the other one.
    #[cold]
    pub(super) fn foreign_raw(&mut self, version: Version, hashes: usize) -> Scanned<Form> {
        let quote = self.at + hashes + usize::from(version == Version::V1);
        if version == Version::V2 && self.closes_at(quote, 3, 0) {
            return self.foreign_multi_line(hashes);
        }
        let limit = if version == Version::V1 && hashes > 0 { self.text.len() } else { self.line_end(quote) };
        self.foreign_string(quote + 1..limit, 1, hashes)
    }

    #[cold]
    pub(super) fn foreign_multi_line(&mut self, hashes: usize) -> Scanned<Form> {
        let body = self.at + hashes + 3;
        self.foreign_string(
            body..if self.newline_at(body) > 0 { self.text.len() } else { self.line_end(body) },
            3,
            hashes,
        )
    }

    fn foreign_string(&mut self, mut within: Range<usize>, quotes: usize, hashes: usize) -> Scanned<Form> {
        if self.mode == Mode::Stop {
            return Err(Stop::Halt);
        }
        let (start, opened) = (self.at, within.start);
        let Some(close) =
            self.guessing().then(|| within.find(|&at| self.closes_at(at, quotes, hashes))).flatten()
        else {
            return self.give_up(Mistake::new(Code::UnclosedString, start..self.line_end(opened)));
        };
        self.at = close + quotes + hashes;
        self.record(
            Mistake::new(Code::ForeignString, start..opened).role(Kind::Value).other(start..self.at),
        )?;
        Ok(Form::Raw)
    }
}
