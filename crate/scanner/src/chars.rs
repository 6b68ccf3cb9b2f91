//! The classes of characters that the two specifications name.

use crate::dialect::Version;

pub const BOM: char = '\u{feff}';

/// White space that ends no line. KDL 1 also counts a byte-order mark.
pub fn is_space(c: char) -> bool {
    matches!(
        c,
        '\t' | ' ' | '\u{a0}' | '\u{1680}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}'
    )
}

pub fn is_newline(c: char, version: Version) -> bool {
    matches!(c, '\n' | '\r' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
        || (c == '\u{b}' && version == Version::V2)
}

/// What KDL 2 allows nowhere, not even in a comment.
pub fn is_forbidden(c: char) -> bool {
    matches!(c, '\0'..='\u{8}' | '\u{e}'..='\u{1f}' | '\u{7f}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | BOM)
}

pub fn is_identifier(c: char, version: Version) -> bool {
    if c.is_ascii() {
        return identifier_bytes(version)[c as usize];
    }
    !(is_space(c) || is_newline(c, version) || c == BOM || (version == Version::V2 && is_forbidden(c)))
}

/// For each byte, whether it is an ASCII character that a bare identifier may hold.
pub const fn identifier_bytes(version: Version) -> &'static [bool; 256] {
    static V1: [bool; 256] = printable_except(b"\\/(){}<>;[]=,\"");
    static V2: [bool; 256] = printable_except(b"\\/(){};[]\"#=\x7f");
    if matches!(version, Version::V1) { &V1 } else { &V2 }
}

/// For each byte, whether it is one of `members`.
pub const fn byte_set(members: &[u8]) -> [bool; 256] {
    let mut table = [false; 256];
    let mut index = 0;
    while index < members.len() {
        table[members[index] as usize] = true;
        index += 1;
    }
    table
}

const fn printable_except(excluded: &[u8]) -> [bool; 256] {
    let mut table = [false; 256];
    let mut byte = 0x21;
    while byte < 0x80 {
        table[byte] = true;
        byte += 1;
    }
    let mut index = 0;
    while index < excluded.len() {
        table[excluded[index] as usize] = false;
        index += 1;
    }
    table
}

/// The character at `at`, or `None` at the end of the text.
#[inline]
pub fn char_at(text: &str, at: usize) -> Option<char> {
    text.get(at..)?.chars().next()
}

/// The length in bytes of the line ending at `at`, or 0.
#[inline]
pub fn newline_at(text: &str, at: usize, version: Version) -> usize {
    match text.as_bytes().get(at) {
        Some(b'\n') => 1,
        Some(b'\r') => 1 + usize::from(text.as_bytes().get(at + 1) == Some(&b'\n')),
        Some(0x0b | 0x0c | 0xc2 | 0xe2) => {
            char_at(text, at).filter(|&c| is_newline(c, version)).map_or(0, char::len_utf8)
        }
        _ => 0,
    }
}

/// Where the line that holds `at` ends, before its line ending.
pub fn line_end(text: &str, mut at: usize, version: Version) -> usize {
    loop {
        at = crate::vector::find_special(text.as_bytes(), at, b'\n', b'\n');
        if at >= text.len() || newline_at(text, at, version) > 0 {
            return at;
        }
        at += 1;
    }
}

/// Where the line that holds `at` starts.
pub fn line_start(text: &str, at: usize, version: Version) -> usize {
    text[..at].trim_end_matches(|c| !is_newline(c, version)).len()
}

/// `text` without the spaces that it starts with.
#[inline(never)]
pub fn trim_spaces(text: &str) -> &str {
    text.trim_start_matches(is_space)
}
