//! The formatter, which changes layout and nothing else. docs/formatting.md has its rules.
//!
//! One pass over the tokens (`pass`, `gap`, `trivia`, `directives`) writes the text with single spaces.
//! What needs to see several lines at once is done to that output afterwards, and only if there is
//! any of it to do: `align` pads columns, `comments` moves the later lines of block comments, and
//! `range` puts the source back around the lines that were asked for.

mod align;
mod columns;
mod comments;
mod directives;
mod gap;
mod indent;
mod pass;
mod range;
mod rewriter;
mod table;
#[cfg(test)]
mod tests;
mod trivia;
mod writer;

use crate::chars::BOM;
use crate::detect::{self, Refusal};
use crate::dialect::{Dialect, Version};
use crate::output::append_str;
use crate::scan::scan;
use crate::token::{Kind, Token};
use pass::{Notes, Pass};
use rewriter::Rewriter;
use std::ops::Range;

/// The white space to write.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    /// One level of indentation.
    pub indent: &'a str,
    /// The text's own first line ending when absent.
    pub newline: Option<&'static str>,
}

/// What becomes of the spaces that line tokens up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Align {
    #[default]
    None,
    Keep,
    Always,
    /// Writes what `None` does, and finds out whether `Keep` would have kept any columns.
    Watch,
}

/// All that can be asked of the formatter besides a [`Layout`].
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub align: Align,
    /// Indent as most of the text does. The layout's indentation serves if the text has none.
    pub own_indent: bool,
    /// Leave the last line without a line ending if it has none.
    pub keep_ending: bool,
    /// Change only the lines that these bytes touch.
    pub range: Option<Range<usize>>,
}

/// What the formatter found out.
pub struct Formatted {
    pub version: Version,
    /// With [`Align::Watch`], whether padding went that lined tokens up.
    pub collapsed_columns: bool,
    /// The level of indentation that was written.
    pub indent: String,
}

/// Replaces `out` with `text` in the default style.
pub fn format(text: &str, dialect: Dialect, layout: Layout, out: &mut Vec<u8>) -> Result<Version, Refusal> {
    format_with(text, dialect, layout, &Options::default(), out).map(|formatted| formatted.version)
}

/// Replaces `out` with `text` as the options ask.
#[inline(never)]
pub fn format_with(
    text: &str,
    dialect: Dialect,
    layout: Layout,
    options: &Options,
    out: &mut Vec<u8>,
) -> Result<Formatted, Refusal> {
    let mut write = |indent: &str, version| {
        let mut pass = Pass::new(text, Layout { indent, ..layout }, options, out);
        scan(text, dialect, version, &mut |tokens| pass.batch(tokens)).then(|| pass.finish())
    };
    // The pass itself finds the text's indentation, so a good guess saves a second one.
    let mut indent = options.own_indent.then(|| indent::guess(text)).flatten().unwrap_or(layout.indent);
    let mut written = None;
    let version = detect::settle(text, dialect, &mut |version| {
        written = write(indent, version);
        written.is_some()
    })?;
    if let Some(notes) = written.as_ref().filter(|_| options.own_indent) {
        let own = indent::prevailing(text, &notes.table).unwrap_or(layout.indent);
        if own != indent {
            indent = own;
            drop(written);
            written = write(indent, version);
        }
    }
    let notes = written.expect("the text has been found valid");
    let collapsed_columns = revise(text, version, indent, options.align, notes, out);
    Ok(Formatted { version, collapsed_columns, indent: indent.to_owned() })
}

/// Does all that follows the pass, and says whether `Align::Watch` saw columns.
fn revise(text: &str, version: Version, indent: &str, align: Align, notes: Notes, out: &mut Vec<u8>) -> bool {
    let Notes { table, mut long_comments, mut cuts, newline } = notes;
    let mut rewriter = Rewriter::new(out);
    let has_columns = align != Align::None && align::pad(text, &table, indent, align, &mut rewriter);
    let shifts = rewriter.finish();
    if let Some(shifts) = &shifts {
        // Padding that is put in just where a comment starts goes before the comment.
        long_comments.iter_mut().for_each(|comment| comment.output = shifts.apply(comment.output + 1) - 1);
    }
    let more_shifts = comments::move_whole(text, version, &long_comments, out);
    if let Some(cuts) = &mut cuts {
        shifts.iter().chain(&more_shifts).for_each(|shifts| cuts.shift(shifts));
        cuts.restore_outside(text, out);
    }
    disarm_marker(text, newline, out);
    has_columns && align == Align::Watch
}

/// Tidying the first line can turn it into a version marker. A blank line above prevents that.
pub fn disarm_marker(text: &str, newline: &str, out: &mut Vec<u8>) {
    let head = out[..out.len().min(64)].utf8_chunks().next().map_or("", |chunk| chunk.valid());
    if detect::marker(head).is_some() && detect::marker(text).is_none() {
        let at = if head.starts_with(BOM) { BOM.len_utf8() } else { 0 };
        append_str(out, newline);
        out[at..].rotate_right(newline.len());
    }
}

/// The first line ending that the formatter may rewrite, so that a second pass finds the same.
pub fn first_newline(text: &str, tokens: &[Token]) -> &'static str {
    let found = tokens
        .iter()
        .find(|token| matches!(token.kind, Kind::Newline | Kind::Break) || token.form.is_multi_line());
    let last = tokens
        .last()
        .filter(|token| token.kind == Kind::Semicolon)
        .map_or(text.len(), |token| token.end as usize);
    let place = found.map_or(&text[last..], |token| token.text(text));
    match place.bytes().position(|byte| byte == b'\n' || byte == b'\r').map(|at| &place.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}
