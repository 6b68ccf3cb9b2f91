//! Adding tokens through a pointer. A vector's own `push` takes three loads and a multiplication more.

use crate::token::{Form, Kind, Token};
use std::ops::Range;

/// The spare capacity of a vector of tokens. The vector gets its new length when this is dropped.
pub struct Room<'a> {
    tokens: &'a mut Vec<Token>,
    /// In the vector's allocation, `start <= next <= end`, and all from `start` to `next` is written.
    start: *mut Token,
    next: *mut Token,
    end: *mut Token,
}

impl<'a> Room<'a> {
    #[inline(always)]
    pub fn new(tokens: &'a mut Vec<Token>) -> Self {
        let start = tokens.as_mut_ptr();
        Self {
            start,
            next: start.wrapping_add(tokens.len()),
            end: start.wrapping_add(tokens.capacity()),
            tokens,
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        // SAFETY: both point into one allocation, and `next` is not the lower.
        unsafe { self.next.offset_from_unsigned(self.start) }
    }

    /// Adds a token that has no flags, unless the vector is full.
    #[inline(always)]
    pub fn push(&mut self, kind: Kind, form: Form, span: Range<usize>) -> Option<()> {
        if self.next == self.end {
            return None;
        }
        // SAFETY: `next` is below `end`.
        unsafe {
            self.next.write(Token { start: span.start as u32, end: span.end as u32, kind, form, flags: 0 })
        };
        self.next = self.next.wrapping_add(1);
        Some(())
    }

    #[inline(always)]
    pub fn truncate(&mut self, length: usize) {
        self.next = self.start.wrapping_add(length.min(self.len()));
    }

    #[inline(always)]
    pub fn flag(&mut self, index: usize, flag: u8) {
        if index < self.len() {
            // SAFETY: that token has been written.
            unsafe { (*self.start.add(index)).flags |= flag };
        }
    }
}

impl Drop for Room<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: so many tokens have been written, within the capacity.
        unsafe { self.tokens.set_len(self.len()) };
    }
}
