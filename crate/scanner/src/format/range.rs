//! Formatting only some lines: the whole text is formatted, and its source put back around them.

use super::rewriter::Shifts;
use crate::output::append_all;
use std::ops::Range;

/// A place at which the source and the output can be joined: in both, a line starts between nodes.
#[derive(Clone, Copy, Default)]
struct Cut {
    source: usize,
    output: usize,
}

/// Finds the nearest cut on each side of a range.
pub struct Cuts {
    range: Range<usize>,
    before: Cut,
    /// Absent if there is none before the end of the text.
    after: Option<Cut>,
    /// The source's blank lines since the last token that was written, if its line has ended.
    blank_lines: Option<Range<usize>>,
}

impl Cuts {
    pub fn new(range: Range<usize>) -> Self {
        Self { range, before: Cut::default(), after: None, blank_lines: None }
    }

    /// A line of the source ends between nodes, and the next starts at `source`.
    pub fn line_ends(&mut self, source: usize) {
        self.blank_lines.get_or_insert(source..source).end = source;
    }

    /// The output has no line ending for those that the source has just had.
    pub fn lines_join(&mut self) {
        self.blank_lines = None;
    }

    /// The output's last line ends at `ended`, and after any blank one the next starts at `output`.
    #[inline(never)]
    pub fn line_starts(&mut self, ended: usize, output: usize) {
        let Some(blank_lines) = self.blank_lines.take() else { return };
        for cut in [Cut { source: blank_lines.start, output: ended }, Cut { source: blank_lines.end, output }]
        {
            if cut.source <= self.range.start {
                self.before = cut;
            } else if cut.source >= self.range.end {
                self.after.get_or_insert(cut);
            }
        }
    }

    pub fn shift(&mut self, shifts: &Shifts) {
        for cut in self.after.iter_mut().chain([&mut self.before]) {
            cut.output = shifts.apply(cut.output);
        }
    }

    /// Replaces what lies outside the cuts with the source.
    pub fn restore_outside(&self, text: &str, out: &mut Vec<u8>) {
        let after = self.after.unwrap_or(Cut { source: text.len(), output: out.len() });
        let formatted = std::mem::take(out);
        append_all(out, &text.as_bytes()[..self.before.source]);
        append_all(out, &formatted[self.before.output..after.output]);
        append_all(out, &text.as_bytes()[after.source..]);
    }
}
