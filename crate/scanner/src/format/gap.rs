//! The white space that the pass writes between tokens.

use super::pass::Pass;
use super::table::{Row, RowKind};
use crate::output::append_str;
use crate::token::{Kind, Token};

/// What goes before the next token.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    Tight,
    Space,
    /// A space before a comment, but a new line before a node.
    Ended,
    /// A new line, for a dropped continuation. The line ending after it makes no blank line.
    Dropped,
    Line,
    Blank,
    /// No line is waiting to be ended, as at the start of the text.
    Start,
}

impl Pass<'_> {
    /// Whether what is written goes in the table.
    #[inline(always)]
    pub fn is_recording(&self) -> bool {
        self.wants_table && !self.directives.off
    }

    /// Writes what goes before `tokens[index]`.
    #[inline(always)]
    pub fn write_gap<const NOTES: bool>(&mut self, tokens: &[Token], index: usize) {
        match self.gap {
            Gap::Tight => {}
            Gap::Space => {
                self.writer.space();
                if NOTES && self.is_recording() {
                    let is_plain = self.writer.run_end == tokens[index].start as usize;
                    self.notes.table.add_cell(self.text, tokens, index, self.writer.len(), is_plain);
                }
            }
            gap => {
                let before = self.writer.len();
                let level = self.depth + usize::from(self.hanging);
                if gap != Gap::Start {
                    self.start_line(gap == Gap::Blank && !self.opening, level);
                }
                self.opening = false;
                if NOTES && self.takes_notes {
                    let ending = if gap == Gap::Start { 0 } else { self.notes.newline.len() };
                    self.note_line(&tokens[index], before + ending, level);
                }
            }
        }
    }

    /// As `write_gap`, in few bytes of code.
    #[inline(never)]
    pub fn write_gap_before(&mut self, tokens: &[Token], index: usize) {
        self.write_gap::<true>(tokens, index);
    }

    /// Notes the line that `token` is about to start. The one before it ended at `ended`.
    #[inline(always)]
    pub fn note_line(&mut self, token: &Token, ended: usize, level: usize) {
        let output = self.writer.len();
        if let Some(cuts) = &mut self.notes.cuts {
            cuts.line_starts(ended, output - level * self.layout.indent.len());
        }
        if self.is_recording() {
            let kind = match token.kind {
                Kind::Close => RowKind::Close,
                _ if self.hanging => RowKind::Hanging,
                _ if self.continued => RowKind::Continued,
                Kind::LineComment | Kind::BlockComment => RowKind::Comment,
                _ => RowKind::Node,
            };
            self.notes.table.add_row(Row::new(kind, token.start as usize, output, self.depth));
        }
    }

    #[inline(always)]
    pub fn start_line(&mut self, after_blank: bool, level: usize) {
        let end = self.margin_end(level);
        self.writer.write(&self.margin, if after_blank { 0 } else { self.notes.newline.len() }..end);
    }

    #[inline(never)]
    pub fn newline(&mut self) {
        self.start_line(false, 0);
    }

    /// Indents a line that has already been started.
    pub fn indent(&mut self) {
        let end = self.margin_end(self.depth);
        self.writer.write(&self.margin, self.notes.newline.len() * 2..end);
    }

    /// Where the indentation of a level ends in the margin.
    #[inline(always)]
    pub fn margin_end(&mut self, level: usize) -> usize {
        let end = self.notes.newline.len() * 2 + level * self.layout.indent.len();
        if self.margin.len() < end + 32 {
            self.widen_margin(end + 32);
        }
        end
    }

    #[cold]
    fn widen_margin(&mut self, length: usize) {
        let unit = if self.layout.indent.is_empty() { " " } else { self.layout.indent };
        self.margin.reserve(length);
        while self.margin.len() < length {
            append_str(&mut self.margin, unit);
        }
    }
}
