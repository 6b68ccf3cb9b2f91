//! The formatter's arguments, as ts/text/format.ts packs them.

use crate::detect::Refusal;
use crate::dialect::{Dialect, Version};
use crate::format::{Layout, format};

/// Formats `text` into `out`. What is put in `_words` reaches JavaScript as the reply's words.
pub fn run(
    text: &str,
    dialect: Dialect,
    arguments: &[u32],
    _words: &mut Vec<u32>,
    out: &mut Vec<u8>,
) -> Result<Version, Refusal> {
    let (spaces, newline) = (arguments[0], arguments[1]);
    let indent = if spaces == u32::MAX { "\t".to_owned() } else { " ".repeat(spaces as usize) };
    let newline = ["\n", "\r\n", "\r"].get(newline as usize).copied();
    format(text, dialect, Layout { indent: &indent, newline }, out)
}
