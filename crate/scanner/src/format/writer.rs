//! Output that is mostly its source: whatever the two have in common is copied a run at a time.

use crate::output::append;
use crate::vector::same_bytes;
use std::ops::Range;

pub struct Writer<'a> {
    source: &'a [u8],
    out: &'a mut Vec<u8>,
    /// `source[run_start..run_end]` counts as written, but has not been copied yet.
    run_start: usize,
    pub run_end: usize,
}

impl<'a> Writer<'a> {
    pub fn new(source: &'a str, out: &'a mut Vec<u8>) -> Self {
        out.clear();
        out.reserve(source.len() + source.len() / 8 + 64);
        Self { source: source.as_bytes(), out, run_start: 0, run_end: 0 }
    }

    /// How many bytes have been written.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.out.len() + (self.run_end - self.run_start)
    }

    /// Writes a piece of the source.
    #[inline(always)]
    pub fn copy(&mut self, piece: Range<usize>) {
        if piece.start != self.run_end {
            if self.run_start != self.run_end {
                self.flush();
            }
            self.run_start = piece.start;
        }
        self.run_end = piece.end;
    }

    #[inline(always)]
    pub fn space(&mut self) {
        if self.source.get(self.run_end) == Some(&b' ') {
            self.run_end += 1;
        } else {
            self.write_other(&[b' '; 32], 0..1);
        }
    }

    /// Writes `text[piece]`. That is fastest if `text` goes on for 32 bytes more.
    #[inline(always)]
    pub fn write(&mut self, text: &[u8], piece: Range<usize>) {
        if same_bytes(self.source, self.run_end, text, piece.start, piece.len()) {
            self.run_end += piece.len();
        } else {
            self.write_other(text, piece);
        }
    }

    /// Writes what the source does not have next.
    #[inline(never)]
    fn write_other(&mut self, text: &[u8], piece: Range<usize>) {
        append(self.out, self.source, self.run_start..self.run_end);
        self.run_start = self.run_end;
        append(self.out, text, piece);
    }

    /// Copies the run.
    #[inline(never)]
    pub fn flush(&mut self) {
        append(self.out, self.source, self.run_start..self.run_end);
        self.run_start = self.run_end;
    }
}
