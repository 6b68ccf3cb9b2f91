//! Conversion between the versions: the text is copied, and only what the other one forbids is respelt.

pub mod spelling;
mod to_v1;
mod to_v2;

use crate::detect::{self, Refusal};
use crate::dialect::{Dialect, Version};
use crate::output::append;
use crate::scan::scan;
use crate::token::Token;
use std::ops::Range;

/// Copies the text to the output as late as it can, so that untouched stretches go in one piece.
struct Copier<'a> {
    text: &'a str,
    out: &'a mut Vec<u8>,
    copied: usize,
    /// Where the last batch ended.
    seen: usize,
}

impl Copier<'_> {
    /// Leaves `range` out, and gives the output for what takes its place.
    fn replace_range(&mut self, range: Range<usize>) -> &mut Vec<u8> {
        append(self.out, self.text.as_bytes(), self.copied..range.start);
        self.copied = range.end;
        self.out
    }

    fn replace(&mut self, token: &Token) -> &mut Vec<u8> {
        self.replace_range(token.range())
    }

    fn insert_at(&mut self, at: u32) -> &mut Vec<u8> {
        self.replace_range(at as usize..at as usize)
    }
}

/// Writes `text` as version `to`, and gives the version that it was in.
pub fn convert(text: &str, dialect: Dialect, to: Version, out: &mut Vec<u8>) -> Result<Version, Refusal> {
    let mut mistakes = Vec::new();
    let version = detect::settle(text, dialect, &mut |from| {
        out.clear();
        out.reserve(text.len() + text.len() / 8 + 64);
        let mut copier = Copier { text, out, copied: 0, seen: 0 };
        let mut downgrade = to_v1::Downgrade::default();
        let valid = scan(text, dialect, from, &mut |tokens| match to {
            _ if from == to => {}
            Version::V1 => downgrade.batch(&mut copier, tokens),
            Version::V2 => to_v2::batch(&mut copier, tokens),
        });
        if valid && (from, to) == (Version::V1, Version::V2) {
            let seen = copier.seen;
            to_v2::replace_marks(&mut copier, seen, text.len());
        }
        copier.insert_at(text.len() as u32);
        mistakes = downgrade.mistakes;
        valid
    })?;
    if !mistakes.is_empty() {
        return Err(Refusal { version, mistakes });
    }
    let first_line = out.iter().position(|&byte| byte == b'\n').map_or(out.len(), |at| at + 1);
    let head = out[..first_line].utf8_chunks().next().map_or("", |chunk| chunk.valid());
    if let Some((_, digit)) = detect::marker(head) {
        out[digit] = b'0' + to as u8;
    }
    Ok(version)
}
