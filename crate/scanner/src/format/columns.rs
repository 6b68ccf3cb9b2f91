//! Measuring text in the columns that a terminal or an editor gives it.

use crate::chars::{BOM, is_newline, is_space};
use crate::dialect::Version::V2;
use crate::vector::find_special;
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

/// Editors disagree on this. It only has to be the same in the source and in the output.
const TAB_WIDTH: usize = 4;

/// The display width of text that holds no line ending.
#[inline(never)]
pub fn width(text: &str) -> usize {
    if is_plain(text, 0..text.len()) {
        return text.len();
    }
    if text.is_ascii() {
        return text.bytes().map(|byte| if byte == b'\t' { TAB_WIDTH } else { 1 }).sum();
    }
    text.split('\t').map(|piece| piece.width() + TAB_WIDTH).sum::<usize>() - TAB_WIDTH
}

/// Whether each byte of a piece of `text` takes one column.
#[inline(always)]
pub fn is_plain(text: &str, piece: Range<usize>) -> bool {
    // With 16 bytes to spare, the search is done by vectors to the end.
    let bytes = &text.as_bytes()[..text.len().min(piece.end + 16)];
    find_special(bytes, piece.start, b'\t', b'\t') >= piece.end
}

#[inline(never)]
pub fn has_line_ending(text: &str) -> bool {
    crate::chars::line_end(text, 0, V2) < text.len()
}

/// The spaces of any kind that end at `at`.
#[inline(never)]
pub fn spaces_before(text: &str, at: usize) -> &str {
    let bytes = &text.as_bytes()[..at];
    let mut start = at - bytes.iter().rev().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    if bytes[..start].last().is_some_and(|byte| !byte.is_ascii()) {
        start = text[..start].trim_end_matches(is_space).len();
    }
    &text[start..at]
}

/// The spaces that end at `at`, if they start a line.
pub fn indent_before(text: &str, at: usize) -> Option<&str> {
    let spaces = spaces_before(text, at);
    let before = &text[..at - spaces.len()];
    let starts_line = before.chars().next_back().is_none_or(|c| is_newline(c, V2) || c == BOM);
    starts_line.then_some(spaces)
}
