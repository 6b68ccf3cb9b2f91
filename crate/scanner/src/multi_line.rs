//! The lines and indentation of KDL 2's multi-line strings.
//!
//! A `body` runs from after the opening line's end to the closing quotes.

use crate::chars::{is_newline, is_space, line_end, newline_at, trim_spaces};
use crate::dialect::Version::V2;
use std::ops::Range;

#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    /// Something other than spaces stands before the closing quotes.
    Closing,
    /// This line lacks the indentation of the closing quotes.
    Indent(Range<usize>),
}

/// Splits a whole string token into its opening delimiter, body and closing delimiter.
pub fn parts(token: &str) -> (&str, &str, &str) {
    let delimiter = token.bytes().take_while(|&byte| byte == b'#').count() + 3;
    let closing = token.len() - delimiter;
    (&token[..delimiter], &token[delimiter + newline_at(token, delimiter, V2)..closing], &token[closing..])
}

/// The lines of `body`. Unless it is `raw`, an escaped line ending ends none.
pub fn lines(body: &str, raw: bool) -> impl Iterator<Item = Range<usize>> {
    let mut next = Some(0);
    std::iter::from_fn(move || {
        let start = next?;
        let mut end = line_end(body, start, V2);
        let mut from = start;
        while !raw && end < body.len() && ends_in_escape(&body[from..end]) {
            from = body.len() - body[end..].trim_start_matches(is_white).len();
            end = line_end(body, from, V2);
        }
        next = (end < body.len()).then(|| end + newline_at(body, end, V2));
        Some(start..end)
    })
}

pub fn is_white(c: char) -> bool {
    is_space(c) || is_newline(c, V2)
}

fn ends_in_escape(line: &str) -> bool {
    line.trim_end_matches(is_space).bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1
}

/// The indentation of the closing quotes, if nothing else stands before them.
pub fn indentation(body: &str, raw: bool) -> Option<&str> {
    let before = body.trim_end_matches(is_space);
    let starts_line = before.chars().next_back().is_none_or(|c| is_newline(c, V2));
    if starts_line && (raw || !body.trim_end_matches(is_white).ends_with('\\')) {
        return Some(&body[before.len()..]);
    }
    let last = &body[lines(body, raw).last()?];
    let mut rest = trim_spaces(last);
    let spaces = &last[..last.len() - rest.len()];
    while let Some(escaped) = rest.strip_prefix('\\').filter(|escaped| !raw && escaped.starts_with(is_white))
    {
        rest = escaped.trim_start_matches(is_white);
    }
    rest.is_empty().then_some(spaces)
}

pub fn check(body: &str, raw: bool) -> Result<(), Fault> {
    let indent = indentation(body, raw).ok_or(Fault::Closing)?;
    if indent.is_empty() {
        return Ok(());
    }
    let misfit = lines(body, raw).find(|line| {
        let line = &body[line.clone()];
        !line.starts_with(indent) && !trim_spaces(line).is_empty()
    });
    misfit.map_or(Ok(()), |line| Err(Fault::Indent(line.start..line_end(body, line.start, V2))))
}

/// The lines of a valid string's value, without their indentation but with their escapes.
pub fn content(body: &str, raw: bool) -> impl Iterator<Item = &str> {
    let indent = indentation(body, raw).map_or(0, str::len);
    lines(body, raw).filter(|line| line.end < body.len()).map(move |line| {
        let line = &body[line];
        if trim_spaces(line).is_empty() { "" } else { &line[indent..] }
    })
}
