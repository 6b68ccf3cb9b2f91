//! JavaScript's side of a text: UTF-16 units, and offsets that count them.

use crate::vector::{find_non_ascii, narrow_ascii, widen_ascii};

/// Turns byte offsets into UTF-16 offsets, in time linear in how far they move.
pub struct Offsets<'a> {
    bytes: &'a [u8],
    /// Up to this offset, from the last one asked for, the text is ASCII.
    ascii_end: usize,
    /// Bytes less units, so far.
    surplus: usize,
}

impl<'a> Offsets<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, ascii_end: find_non_ascii(bytes, 0), surplus: 0 }
    }

    /// `at` must be no less than at the call before.
    #[inline(always)]
    pub fn of(&mut self, at: u32) -> u32 {
        if at as usize > self.ascii_end {
            self.advance(at as usize);
        }
        at - self.surplus as u32
    }

    #[inline(never)]
    fn advance(&mut self, to: usize) {
        while self.ascii_end < to.min(self.bytes.len()) {
            let length = self.bytes[self.ascii_end].leading_ones() as usize;
            self.surplus += if length == 2 { 1 } else { 2 };
            self.ascii_end = find_non_ascii(self.bytes, self.ascii_end + length);
        }
    }
}

/// Appends chunks from the start of `from` while `convert` takes them, and gives how much that was.
#[inline(never)]
fn append_ascii<From, To: Copy>(
    from: &[From],
    out: &mut Vec<To>,
    convert: impl Fn(&[From; 16]) -> Option<[To; 16]>,
) -> usize {
    out.reserve(from.len());
    let mut done = 0;
    for (chunk, room) in from.as_chunks().0.iter().zip(out.spare_capacity_mut().as_chunks_mut::<16>().0) {
        let Some(ascii) = convert(chunk) else { break };
        room.write_copy_of_slice(&ascii);
        done += 16;
    }
    // SAFETY: so many have just been written. Growing the vector for each chunk takes twice as long.
    unsafe { out.set_len(out.len() + done) };
    done
}

/// Replaces `out` with `units` as UTF-8, or gives the index of a lone surrogate.
pub fn narrow(units: &[u16], out: &mut Vec<u8>) -> Result<(), usize> {
    out.clear();
    out.reserve(units.len() + 64);
    let mut at = 0;
    while at < units.len() {
        at += append_ascii(&units[at..], out, narrow_ascii);
        while let Some(&unit) = units.get(at).filter(|&&unit| unit < 0x80) {
            out.push(unit as u8);
            at += 1;
        }
        while units.get(at).is_some_and(|&unit| unit >= 0x80) {
            let c = char::decode_utf16(units[at..].iter().copied()).next().and_then(Result::ok).ok_or(at)?;
            let mut bytes = [0; 4];
            let length = out.len() + c.encode_utf8(&mut bytes).len();
            out.extend_from_slice(&bytes);
            out.truncate(length);
            at += c.len_utf16();
        }
    }
    Ok(())
}

/// Replaces `out` with the UTF-8 in `bytes` as UTF-16.
pub fn widen(bytes: &[u8], out: &mut Vec<u16>) {
    out.clear();
    out.reserve(bytes.len());
    let mut at = 0;
    while at < bytes.len() {
        at += append_ascii(&bytes[at..], out, widen_ascii);
        while let Some(&byte) = bytes.get(at).filter(|byte| byte.is_ascii()) {
            out.push(byte.into());
            at += 1;
        }
        while bytes.get(at).is_some_and(|byte| !byte.is_ascii()) {
            let length = bytes[at].leading_ones() as usize;
            let first = u32::from(bytes[at]) & (0xff >> length);
            let point =
                bytes[at + 1..at + length].iter().fold(first, |sum, &byte| sum << 6 | u32::from(byte & 0x3f));
            match point.checked_sub(0x10000) {
                Some(high) => out.extend([0xd800 | (high >> 10) as u16, 0xdc00 | (high & 0x3ff) as u16]),
                None => out.push(point as u16),
            }
            at += length;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "sixteen letters.é名🎈 and then some more plain text\u{7ff}\u{10ffff}";

    #[test]
    fn both_directions_agree_with_the_standard_library() {
        let (mut units, mut bytes) = (Vec::new(), Vec::new());
        widen(TEXT.as_bytes(), &mut units);
        assert_eq!(units, TEXT.encode_utf16().collect::<Vec<_>>());
        assert_eq!(narrow(&units, &mut bytes), Ok(()));
        assert_eq!(bytes, TEXT.as_bytes());
    }

    #[test]
    fn a_lone_surrogate_is_found() {
        assert_eq!(narrow(&[0x61, 0xd83c, 0x61], &mut Vec::new()), Err(1));
    }

    #[test]
    fn offsets_count_units() {
        let mut offsets = Offsets::new(TEXT.as_bytes());
        for (at, _) in TEXT.char_indices() {
            assert_eq!(offsets.of(at as u32) as usize, TEXT[..at].encode_utf16().count());
        }
    }
}
