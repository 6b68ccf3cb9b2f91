//! Moving the later lines of a block comment as far as its first line has moved.

use super::columns::width;
use super::indent::MAX_INDENT;
use super::rewriter::{Rewriter, Shifts};
use crate::chars::{BOM, line_end, line_start, newline_at, trim_spaces};
use crate::dialect::Version;
use crate::scan::MAX_DEPTH;
use std::ops::Range;

/// The deepest indentation of a node. Adding more to lines that have none could square the size of the text.
const FURTHEST: usize = MAX_DEPTH * MAX_INDENT;

/// A block comment of more than one line.
pub struct LongComment {
    pub source: Range<usize>,
    /// Where it starts in the output.
    pub output: usize,
}

/// What stands before a comment on its first line.
#[derive(PartialEq)]
struct Lead {
    indent: String,
    /// The indentation, and then a space for each column up to the comment.
    margin: String,
}

impl Lead {
    #[inline(never)]
    fn at_end_of(text: &str, version: Version) -> Self {
        let line = &text[line_start(text, text.len(), version)..];
        let line = line.strip_prefix(BOM).unwrap_or(line);
        let (indent, rest) = line.split_at(line.len() - trim_spaces(line).len());
        Self { indent: indent.to_owned(), margin: indent.to_owned() + &" ".repeat(width(rest)) }
    }
}

#[inline(never)]
pub fn move_whole(
    text: &str,
    version: Version,
    comments: &[LongComment],
    out: &mut Vec<u8>,
) -> Option<Shifts> {
    let mut rewriter = Rewriter::new(out);
    for LongComment { source, output } in comments {
        let old = Lead::at_end_of(&text[..source.start], version);
        let new = Lead::at_end_of(rewriter.before(*output), version);
        if old == new {
            continue;
        }
        let comment = &text[source.clone()];
        let starts = later_lines(comment, version);
        let fits = |(from, _): &(&str, &str)| starts.iter().all(|&start| comment[start..].starts_with(from));
        // Lines that stand under the comment's start stay under it. Others follow the line that it
        // starts on. If one of them cannot go far enough left, none moves, so that the shape is kept.
        let moves = [
            Some((&*old.margin, &*new.margin)),
            Some((&*old.indent, &*new.indent)),
            new.indent
                .strip_prefix(&old.indent)
                .filter(|added| added.len() <= FURTHEST)
                .map(|added| ("", added)),
            old.indent.strip_prefix(&new.indent).map(|removed| (removed, "")),
        ];
        if let Some((from, to)) = moves.into_iter().flatten().find(fits) {
            for start in starts {
                rewriter.replace(output + start..output + start + from.len(), to, 0);
            }
        }
    }
    rewriter.finish()
}

/// Where the lines after the first start, but for blank ones.
fn later_lines(comment: &str, version: Version) -> Vec<usize> {
    let mut starts = Vec::new();
    let mut end = line_end(comment, 0, version);
    while end < comment.len() {
        let start = end + newline_at(comment, end, version);
        end = line_end(comment, start, version);
        if !trim_spaces(&comment[start..end]).is_empty() {
            starts.push(start);
        }
    }
    starts
}
