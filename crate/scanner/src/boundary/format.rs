//! The formatter's arguments and findings, as ts/text/format-arguments.ts packs and reads them.

use crate::detect::Refusal;
use crate::dialect::{Dialect, Version};
use crate::format::{Align, Layout, Options, format_with};
use crate::vector::same_bytes;

/// Stands for a tab, and for the text's own line ending.
const OTHER: u32 = u32::MAX;

const OWN_INDENT: u32 = 1;
const KEEP_ENDING: u32 = 2;

const UNCHANGED: u32 = 1;
const COLLAPSED_COLUMNS: u32 = 2;

/// Formats `text` into `out`, which is left empty if nothing changes.
///
/// The words are the findings, and the indentation that was written.
pub fn run(
    text: &str,
    dialect: Dialect,
    arguments: &[u32],
    words: &mut Vec<u32>,
    out: &mut Vec<u8>,
) -> Result<Version, Refusal> {
    let &[spaces, newline, align, switches, ref range @ ..] = arguments else { unreachable!() };
    let indent = if spaces == OTHER { "\t".to_owned() } else { " ".repeat(spaces as usize) };
    let layout = Layout { indent: &indent, newline: ["\n", "\r\n", "\r"].get(newline as usize).copied() };
    let options = Options {
        align: [Align::None, Align::Keep, Align::Always, Align::Watch][align as usize],
        own_indent: switches & OWN_INDENT != 0,
        keep_ending: switches & KEEP_ENDING != 0,
        range: range.first_chunk().map(|&[start, end]| start as usize..end as usize),
    };
    let formatted = format_with(text, dialect, layout, &options, out)?;
    let mut findings = if formatted.collapsed_columns { COLLAPSED_COLUMNS } else { 0 };
    if out.len() == text.len() && same_bytes(out, 0, text.as_bytes(), 0, text.len()) {
        findings |= UNCHANGED;
        out.clear();
    }
    words.extend([findings, if formatted.indent == "\t" { OTHER } else { formatted.indent.len() as u32 }]);
    Ok(formatted.version)
}
