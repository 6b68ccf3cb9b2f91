//! Comments that have lines to themselves, and are indented beyond the nodes around them.

use super::Aligner;
use super::measure::Padding;
use crate::format::Align;
use crate::format::columns::width;
use crate::format::table::{Row, RowKind};
use std::ops::Range;

/// What a comment's line has after the indentation of its block.
pub enum Inset<'a> {
    /// Spaces, up to the comment that ends the node above.
    UnderComment,
    AsWritten(&'a str),
    Levels(usize),
}

impl<'a> Aligner<'a, '_> {
    /// The rows that keep an inset, in order.
    pub(super) fn comment_insets(&mut self) -> Vec<(usize, Inset<'a>)> {
        let rows = &self.table.rows;
        let mut insets = Vec::new();
        let mut end = 0;
        while let Some(offset) = rows[end..].iter().position(|row| row.kind == RowKind::Comment) {
            let start = end + offset;
            let head = rows[end..start].iter().rfind(|row| !row.continues_node());
            end = start + rows[start..].iter().take_while(|row| row.kind == RowKind::Comment).count();
            self.group_insets(start..end, head, &mut insets);
        }
        insets
    }

    /// Deals with consecutive rows of comments. `head` is the last row before them that continues no other.
    fn group_insets(
        &mut self,
        group: Range<usize>,
        head: Option<&Row>,
        insets: &mut Vec<(usize, Inset<'a>)>,
    ) {
        let (rows, text) = (&self.table.rows, self.text);
        let depth = rows[group.start].depth;
        let head = head.filter(|row| row.depth == depth && row.kind != RowKind::Region);
        let next = rows
            .get(group.end)
            .filter(|row| row.depth == depth && matches!(row.kind, RowKind::Node | RowKind::Ignored));
        // Where the comments belong in the source: with the nodes beside them, or else with the leftmost one.
        let place =
            [head, next].into_iter().filter_map(|row| row?.indent(text)).max_by_key(|indent| indent.len());
        let leftmost = || {
            rows[group.clone()].iter().filter_map(|row| row.indent(text)).min_by_key(|indent| indent.len())
        };
        let Some(place) = place.or_else(|| if depth == 0 { Some("") } else { leftmost() }) else { return };
        let mut may_follow = head.is_some();
        for index in group.clone() {
            let indent = rows[index].indent(text).filter(|indent| indent.len() > place.len());
            let is_spaces = |indent: &&str| indent.bytes().skip(place.len()).all(|byte| byte == b' ');
            may_follow = may_follow
                && indent
                    .filter(is_spaces)
                    .is_some_and(|indent| self.hold_under_comment(group.start - 1, indent));
            if may_follow {
                insets.push((index, Inset::UnderComment));
            } else if self.align != Align::Always
                && let Some(extra) = indent.and_then(|indent| indent.strip_prefix(place))
            {
                // In a block that is indented with tabs, more tabs are more levels.
                let levels = place.ends_with('\t') && extra.bytes().all(|byte| byte == b'\t');
                insets
                    .push((index, if levels { Inset::Levels(extra.len()) } else { Inset::AsWritten(extra) }));
            }
        }
    }

    /// Whether `indent` reaches the comment that ends a row. If so, that comment keeps its padding.
    fn hold_under_comment(&mut self, leader: usize, indent: &str) -> bool {
        let hangs = self.table.rows[leader].kind == RowKind::Hanging;
        let row = self.measure(leader, if hangs { width(self.unit) } else { 0 });
        let Some(place) = row.end_comment.and_then(|cell| row.places().nth(cell as usize)) else {
            return false;
        };
        let place = &mut self.places[place];
        let column =
            row.source_indent.filter(|_| place.source_column > 0).map(|lead| lead + place.source_column);
        let is_under = !row.has_tabs && column == Some(width(indent) as u32);
        place.pinned |= is_under && place.padding == Padding::Spaces;
        is_under
    }
}
