//! The fast lane's searches. Each gives up near the end of the text, so none needs a scalar tail.

use crate::chars::identifier_bytes;
use crate::dialect::Version;
use crate::vector::{chunk_at, not_blank, outside, special};

/// An offset, and up to four of the bytes from there. One that has not been read counts as 0.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub at: usize,
    ahead: u32,
}

impl Cursor {
    pub fn unread(at: usize) -> Self {
        Self { at, ahead: 0 }
    }

    #[inline(always)]
    pub fn byte(self) -> u8 {
        self.ahead as u8
    }

    #[inline(always)]
    pub fn is_at(self, pair: &[u8; 2]) -> bool {
        self.ahead as u16 == u16::from_le_bytes(*pair)
    }

    /// Moves on by one byte or two.
    #[inline(always)]
    pub fn advance(self, bytes: usize) -> Self {
        Self { at: self.at + bytes, ahead: self.ahead >> (bytes * 8) }
    }
}

/// What one version makes of each ASCII character.
pub struct Classes {
    /// The identifier characters, as `outside` takes them.
    rows: [u8; 16],
    columns: [u8; 16],
    /// For each first byte, how long a word can be and yet be a number or a keyword.
    doubtful: [u8; 256],
    starts_part: [bool; 256],
}

impl Classes {
    pub fn of(version: Version) -> &'static Self {
        static V1: Classes = Classes::new(Version::V1);
        static V2: Classes = Classes::new(Version::V2);
        if version == Version::V1 { &V1 } else { &V2 }
    }

    const fn new(version: Version) -> Self {
        let identifier = identifier_bytes(version);
        let mut classes =
            Self { rows: [0; 16], columns: [0; 16], doubtful: [u8::MAX; 256], starts_part: *identifier };
        let mut byte = 0;
        while byte < 0x80 {
            if identifier[byte] {
                classes.rows[byte >> 4] = 1 << (byte >> 4);
                classes.columns[byte & 15] |= 1 << (byte >> 4);
                classes.doubtful[byte] = match byte as u8 {
                    b'0'..=b'9' | b'+' | b'-' | b'.' => u8::MAX,
                    b'f' | b'i' | b'n' | b't' => "false".len() as u8,
                    _ => 0,
                };
            }
            byte += 1;
        }
        (classes.starts_part[b'"' as usize], classes.starts_part[b'#' as usize]) = (true, true);
        classes
    }
}

pub struct Reader<'a> {
    bytes: &'a [u8],
    classes: &'static Classes,
}

impl<'a> Reader<'a> {
    #[inline(always)]
    pub fn new(bytes: &'a [u8], classes: &'static Classes) -> Self {
        Self { bytes, classes }
    }

    #[inline(always)]
    pub fn starts_part(&self, here: Cursor) -> bool {
        self.classes.starts_part[usize::from(here.byte())]
    }

    /// Whether a run of identifier characters can only be an identifier, and starts no raw string.
    #[inline(always)]
    pub fn is_surely_bare(&self, start: Cursor, end: Cursor) -> bool {
        // A length that wraps around only raises doubt.
        (end.at - start.at) as u8 > self.classes.doubtful[usize::from(start.byte())] && end.byte() != b'"'
    }

    #[inline(always)]
    pub fn at(&self, at: usize) -> Option<Cursor> {
        self.find(at, |_| 1)
    }

    #[inline(always)]
    pub fn after_blanks(&self, at: usize) -> Option<Cursor> {
        self.find(at, |[low, _]| not_blank(low).into())
    }

    #[inline(always)]
    pub fn after_word(&self, at: usize) -> Option<Cursor> {
        self.find(at, |[low, _]| outside(low, &self.classes.rows, &self.classes.columns).into())
    }

    /// The first quote, backslash, control character or non-ASCII byte.
    #[inline(always)]
    pub fn quote(&self, at: usize) -> Option<Cursor> {
        self.find_wide(at, b'"', b'\\')
    }

    /// The first control character or non-ASCII byte.
    #[inline(always)]
    pub fn special(&self, at: usize) -> Option<Cursor> {
        self.find_wide(at, b'\n', b'\n')
    }

    #[inline(always)]
    fn find_wide(&self, at: usize, a: u8, b: u8) -> Option<Cursor> {
        self.search::<32>(at, |[low, high]| {
            u32::from(special(low, a, b)) | u32::from(special(high, a, b)) << 16
        })
    }

    #[inline(always)]
    fn find(&self, at: usize, mask: impl Fn([&[u8; 16]; 2]) -> u32) -> Option<Cursor> {
        self.search::<16>(at, mask)
    }

    /// The first byte that `mask` has a bit for. It looks at `STEP` bytes of the 32 that it is given.
    #[inline(always)]
    fn search<const STEP: usize>(
        &self,
        mut at: usize,
        mask: impl Fn([&[u8; 16]; 2]) -> u32,
    ) -> Option<Cursor> {
        loop {
            let window = chunk_at::<36>(self.bytes, at)?;
            let hits = mask([window.first_chunk()?, window[16..].first_chunk()?]);
            if hits != 0 {
                let offset = hits.trailing_zeros() as usize;
                return Some(Cursor {
                    at: at + offset,
                    ahead: u32::from_le_bytes(*window[offset..].first_chunk()?),
                });
            }
            at += STEP;
        }
    }
}
