//! Output that is mostly its source: whatever the two have in common is copied a run at a time.

use crate::output::append;
use crate::vector::{chunk_at, same_bytes, skip_blanks, special_in};
use std::ops::Range;

/// A line ending and indentation: the first `length` of some bytes, of which `newline` are the ending.
pub struct Margin<'a> {
    pub bytes: &'a [u8],
    pub newline: usize,
    pub length: usize,
}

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

    /// Writes `lines` of the source, each after a `margin` in place of its `indent`, while they are plain
    /// ASCII, end in a line feed, and are empty or more than spaces. Gives the start of the next.
    #[inline(never)]
    pub fn move_lines(&mut self, lines: Range<usize>, indent: Range<usize>, margin: &Margin) -> usize {
        self.flush();
        let (source, mut at) = (self.source, lines.start);
        while at < lines.end {
            if source[at] == b'\n' {
                append(self.out, margin.bytes, 0..margin.newline);
                at += 1;
                continue;
            }
            let mut from = at + indent.len();
            if !same_bytes(source, at, source, indent.start, indent.len())
                || !source[skip_blanks(source, from)].is_ascii_graphic()
            {
                break;
            }
            let length = self.out.len();
            append(self.out, margin.bytes, 0..margin.length);
            let stop = loop {
                let Some(chunk) = chunk_at::<32>(source, from) else { break None };
                self.out.extend_from_slice(chunk);
                let hits = special_in(chunk, b'\n', b'\n');
                if hits != 0 {
                    let plain = hits.trailing_zeros() as usize;
                    self.out.truncate(self.out.len() - 32 + plain);
                    break Some(from + plain);
                }
                from += 32;
            };
            match stop {
                Some(stop) if stop < lines.end && source[stop] == b'\n' => at = stop + 1,
                _ => {
                    self.out.truncate(length);
                    break;
                }
            }
        }
        at
    }

    /// Copies the run.
    #[inline(never)]
    pub fn flush(&mut self) {
        append(self.out, self.source, self.run_start..self.run_end);
        self.run_start = self.run_end;
    }
}
