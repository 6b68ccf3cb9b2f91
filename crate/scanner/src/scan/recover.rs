//! Naming a mistake once, and finding the place from which the text makes sense again.

use super::{Mode, Scanned, Scanner, Stop, braces};
use crate::chars::{self, is_space, trim_spaces};
use crate::mistake::{Code, MAX_MISTAKES, Mistake};
use crate::token::{Form, Kind};

/// The budget for guesses, in bytes of the lines that have mistakes.
const MAX_LOOKED: usize = 256 << 10;

#[derive(Default)]
pub(super) struct Recovery {
    mistakes: Vec<Mistake>,
    /// The total length of their lines.
    looked: usize,
    /// The offsets of the braces that were read as such.
    braces: Vec<u32>,
    /// Opening and closing braces in abandoned text, each of which may be the partner that another lacks.
    skipped: braces::SkippedBraces,
}

impl Scanner<'_> {
    /// Guesses look along lines, so they are made only for mistakes that can be shown, and within a budget.
    pub(super) fn guessing(&self) -> bool {
        self.has_room() && self.recovery.looked < MAX_LOOKED
    }

    fn has_room(&self) -> bool {
        self.recovery.mistakes.len() < MAX_MISTAKES
    }

    /// Notes a mistake as it is.
    #[cold]
    pub(super) fn record(&mut self, mistake: Mistake) -> Scanned {
        if self.mode == Mode::Stop {
            return Err(Stop::Halt);
        }
        if self.guessing() {
            let at = mistake.span.start;
            self.recovery.looked += self.line_end(at) - chars::line_start(self.text, at, self.version);
        }
        if self.has_room() {
            // What this mistake covers was reported too soon, as a mistake of its own.
            let covered = |earlier: &mut Mistake| {
                mistake.span.contains(&earlier.span.start) && earlier.code != Code::ForbiddenChar
            };
            self.recovery.mistakes.pop_if(covered);
            self.recovery.mistakes.push(mistake);
        }
        if self.mode == Mode::Diagnose && !self.has_room() { Err(Stop::Halt) } else { Ok(()) }
    }

    /// Notes a mistake, unless a `#` comment or a lost quote on its line explains it.
    #[cold]
    pub(super) fn report(&mut self, mistake: Mistake) -> Scanned {
        if self.mode == Mode::Stop || !self.guessing() {
            return self.record(mistake);
        }
        let start = self.node_start;
        if self.byte(start) == b'#'
            && self.v1()
            && self.raw_opening(start).is_none()
            && self.line_end(start) >= mistake.span.start
        {
            return self.foreign_comment(Code::HashComment, start);
        }
        if let Some(cause) = self.lost_quote(mistake.span.start) {
            self.record(cause)?;
            return Err(Stop::Line);
        }
        self.record(mistake)
    }

    /// Reports a mistake after which the line cannot be followed.
    #[cold]
    pub(super) fn give_up<T>(&mut self, mistake: Mistake) -> Scanned<T> {
        self.report(mistake)?;
        Err(Stop::Line)
    }

    #[inline(always)]
    pub(super) fn note_brace(&mut self) {
        if self.mode == Mode::Diagnose {
            self.recovery.braces.push(self.at as u32);
        }
    }

    /// Text that may have held any braces was swallowed by a string.
    pub(super) fn braces_are_unknown(&mut self) {
        self.recovery.skipped = braces::SkippedBraces { opening: self.text.len(), closing: self.text.len() };
    }

    /// Makes one token of all that lies between the last token and `end`.
    pub(super) fn skip_to(&mut self, end: usize, kind: Kind) {
        let from = self.last_end().min(end);
        let start = end - trim_spaces(&self.text[from..end]).len();
        self.at = end;
        if start < end {
            self.push(kind, Form::None, start);
        }
    }

    /// Skips the rest of a line, with the lines that it continues on or opens a string on.
    pub(super) fn abandon_line(&mut self) {
        let from = self.last_end().min(self.at);
        let mut end = self.line_end(self.at);
        loop {
            let line = self.text[from..end].trim_end_matches(is_space);
            let next = end + self.newline_at(end);
            if line.ends_with('\\') && next > end {
                end = self.line_end(next);
            } else if line.ends_with("\"\"\"") && self.guessing() && self.opens_a_string_below(end) {
                end = self.line_end(self.text[end..].find("\"\"\"").map_or(end, |closing| end + closing));
                break;
            } else {
                break;
            }
        }
        let count = |brace| self.bytes[from..end].iter().filter(|&&byte| byte == brace).count();
        let (opened, mut closed) = (count(b'{'), count(b'}'));
        let bytes = self.bytes;
        let mut closers = (from..end).filter(|&at| bytes[at] == b'}');
        while closed > opened && self.blocks.pop_if(|block| block.line == self.line).is_some() {
            closed -= 1;
            self.recovery.braces.extend(closers.next().map(|at| at as u32));
        }
        self.recovery.skipped.opening += opened.saturating_sub(closed);
        self.recovery.skipped.closing += closed.saturating_sub(opened);
        self.skip_to(end, Kind::Invalid);
    }

    /// The mistakes in order. Braces are judged only if the `whole` text was read.
    pub(super) fn into_mistakes(self, whole: bool) -> Vec<Mistake> {
        let Recovery { mut mistakes, braces, skipped, .. } = self.recovery;
        if whole {
            braces::judge(self.text, self.version, braces, skipped, &mut mistakes);
        }
        crate::order::sort_by_key(&mut mistakes, |mistake| mistake.span.start);
        mistakes.truncate(MAX_MISTAKES);
        mistakes
    }
}
