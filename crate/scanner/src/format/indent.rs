//! Finding the indentation that a text uses.

use super::columns::indent_before;
use super::table::{RowKind, Table};
use crate::scan::MAX_DEPTH;

/// The most spaces in one level. `MAX_INDENT` in ts/syntax/limits.ts is the same.
pub const MAX_INDENT: usize = SPACES.len();
const SPACES: &str = "                ";

/// A level of indentation as a number: of spaces, or 0 for a tab.
#[inline(never)]
fn size_of(unit: &str) -> Option<usize> {
    if unit == "\t" { Some(0) } else { (!unit.is_empty() && SPACES.starts_with(unit)).then_some(unit.len()) }
}

fn unit_of(size: usize) -> &'static str {
    if size == 0 { "\t" } else { &SPACES[..size] }
}

/// The indentation of the line after the first `{` that ends one, which is usually a level.
#[inline(never)]
pub fn guess(text: &str) -> Option<&'static str> {
    let bytes = text.as_bytes();
    let brace = bytes.windows(2).position(|pair| matches!(pair, b"{\n" | b"{\r"))?;
    let line = text[brace + 1..].trim_start_matches(['\r', '\n']);
    size_of(&line[..line.len() - line.trim_start_matches([' ', '\t']).len()]).map(unit_of)
}

/// The step from a parent to a child that most nodes take, and the smaller one in a tie.
///
/// If no node is indented, it is the smallest step of a comment, a continued line or a multi-line
/// string. Those may stand deeper than one level, but not less deep.
#[inline(never)]
pub fn prevailing(text: &str, table: &Table) -> Option<&'static str> {
    let mut votes = [0usize; MAX_INDENT + 1];
    let mut smallest = usize::MAX;
    // The indentation of the latest node at each depth.
    let mut nodes: [Option<&str>; MAX_DEPTH + 1] = [None; MAX_DEPTH + 1];
    let mut strings = table.strings.iter().peekable();
    let step = |outer: Option<&str>, inner: Option<&str>| size_of(inner?.strip_prefix(outer?)?);
    for (index, row) in table.rows.iter().enumerate() {
        let (depth, indent) = (usize::from(row.depth), row.indent(text));
        let parent = depth.checked_sub(1).and_then(|outer| nodes[outer]);
        match row.kind {
            RowKind::Node | RowKind::Ignored => {
                step(parent, indent).into_iter().for_each(|size| votes[size] += 1);
                nodes[depth] = indent;
            }
            RowKind::Comment => smallest = smallest.min(step(parent, indent).unwrap_or(usize::MAX)),
            RowKind::Hanging => smallest = smallest.min(step(nodes[depth], indent).unwrap_or(usize::MAX)),
            RowKind::Region => nodes.fill(None),
            RowKind::Continued | RowKind::Close => {}
        }
        while let Some(&(_, closing)) = strings.next_if(|&&(row, _)| row == index) {
            smallest = smallest.min(step(nodes[depth], indent_before(text, closing)).unwrap_or(usize::MAX));
        }
    }
    let most = (0..votes.len()).rev().max_by_key(|&size| votes[size]).filter(|&size| votes[size] > 0);
    most.or((smallest != usize::MAX).then_some(smallest)).map(unit_of)
}
