//! Changing output that has been written, from its start to its end.

use crate::output::{append, append_all};
use std::ops::Range;

/// Copies nothing until there is something to change.
pub struct Rewriter<'a> {
    old: &'a mut Vec<u8>,
    new: Vec<u8>,
    /// How far the old text has been copied or replaced.
    done: usize,
    shifts: Shifts,
}

/// For each change: where it starts in the old text, and how much longer the text is after it.
pub struct Shifts(Vec<(u32, i32)>);

impl Shifts {
    /// Where an offset of the old text is in the new. What is put in at that offset comes after it.
    #[inline(never)]
    pub fn apply(&self, offset: usize) -> usize {
        let changes = &self.0[..self.0.partition_point(|&(at, _)| (at as usize) < offset)];
        offset.wrapping_add_signed(changes.last().map_or(0, |&(_, growth)| growth as isize))
    }
}

impl<'a> Rewriter<'a> {
    pub fn new(old: &'a mut Vec<u8>) -> Self {
        Self { old, new: Vec::new(), done: 0, shifts: Shifts(Vec::new()) }
    }

    /// The text as it was before any change.
    pub fn old(&self) -> &str {
        // SAFETY: the pass writes whole characters. Checking would cost as much as all the padding.
        unsafe { std::str::from_utf8_unchecked(self.old) }
    }

    /// All that now stands before an offset of the old text.
    pub fn before(&mut self, offset: usize) -> &str {
        if self.shifts.0.is_empty() {
            return &self.old()[..offset];
        }
        self.copy_to(offset);
        // SAFETY: as in `old`, and changes put whole characters between characters.
        unsafe { std::str::from_utf8_unchecked(&self.new) }
    }

    /// Replaces a piece of the old text with `text` and then `spaces` spaces.
    #[inline(never)]
    pub fn replace(&mut self, piece: Range<usize>, text: &str, mut spaces: usize) {
        if self.shifts.0.is_empty() {
            self.new.reserve(self.old.len() + self.old.len() / 8);
        }
        self.copy_to(piece.start);
        if !text.is_empty() {
            append_all(&mut self.new, text.as_bytes());
        }
        while spaces > 0 {
            append(&mut self.new, &[b' '; 32], 0..spaces.min(32));
            spaces -= spaces.min(32);
        }
        self.done = piece.end;
        self.shifts.0.push((piece.start as u32, self.new.len().wrapping_sub(self.done) as i32));
    }

    #[inline(never)]
    fn copy_to(&mut self, offset: usize) {
        append(&mut self.new, self.old, self.done..offset);
        self.done = offset;
    }

    /// Puts the new text in place of the old, if there was any change.
    #[inline(never)]
    pub fn finish(mut self) -> Option<Shifts> {
        self.shifts.0.first()?;
        self.copy_to(self.old.len());
        *self.old = self.new;
        Some(self.shifts)
    }
}
