//! Appending short pieces to UTF-8 output without a call to `memory.copy`, which is slow to start.

use std::ops::Range;

/// Appends `source[range]`.
#[inline(always)]
pub fn append(out: &mut Vec<u8>, source: &[u8], range: Range<usize>) {
    let length = out.len() + range.len();
    match source.get(range.start..).and_then(<[u8]>::first_chunk::<32>) {
        Some(chunk) if range.len() <= 32 => {
            out.extend_from_slice(chunk);
            out.truncate(length);
        }
        _ => append_longer(out, source, range),
    }
}

#[inline(never)]
fn append_longer(out: &mut Vec<u8>, source: &[u8], range: Range<usize>) {
    let length = out.len() + range.len();
    match source.get(range.start..).and_then(<[u8]>::first_chunk::<128>) {
        Some(chunk) if range.len() <= 128 => {
            // A copy of more than 32 bytes at once would be compiled to `memory.copy`.
            chunk.as_chunks::<32>().0.iter().for_each(|part| out.extend_from_slice(part));
            out.truncate(length);
        }
        _ => append_all(out, &source[range]),
    }
}

/// Appends where speed does not matter, in few bytes of code.
#[inline(never)]
pub fn append_all(out: &mut Vec<u8>, bytes: &[u8]) {
    out.extend_from_slice(bytes);
}

pub fn append_str(out: &mut Vec<u8>, text: &str) {
    append_all(out, text.as_bytes());
}

#[inline(never)]
pub fn append_char(out: &mut Vec<u8>, c: char) {
    append_str(out, c.encode_utf8(&mut [0; 4]));
}

/// Output as text again. It was put together from whole characters.
pub fn as_text(out: &[u8]) -> &str {
    std::str::from_utf8(out).unwrap_or_default()
}
