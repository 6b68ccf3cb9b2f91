//! Making columns in each run of one-line nodes, for `Align::Always`.

use super::Aligner;
use crate::chars::{line_end, newline_at};
use crate::dialect::Version::V2;
use crate::format::table::RowKind;

/// A token that stands past this column without padding sets no column for others. One long line
/// would otherwise push a whole run off the screen, and the output could grow with the square of the input.
const WIDEST: u32 = 120;

impl Aligner<'_, '_> {
    #[inline(never)]
    pub(super) fn make_columns(&mut self) {
        let rows = &self.table.rows;
        let mut run = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let next = rows.get(index + 1);
            let out = self.rewriter.old();
            let lines = &out[row.output as usize..next.map_or(out.len(), |next| next.output as usize)];
            let end = line_end(lines, 0, V2);
            let rest = &lines[end + newline_at(lines, end, V2)..];
            let goes_on = next.is_some_and(|next| {
                next.continues_node()
                    || next.depth > row.depth
                    || (next.kind == RowKind::Close && next.depth == row.depth)
            });
            let one_line = !goes_on && rest.bytes().all(|byte| byte.is_ascii_whitespace());
            let blank_below = rest.starts_with(['\n', '\r']);
            let joins = one_line && row.kind == RowKind::Node;
            if joins {
                run.push(index);
            }
            let passes = joins || row.kind == RowKind::Comment;
            if !passes || blank_below || next.is_none_or(|next| next.depth != row.depth) {
                self.align_run(&run);
                run.clear();
            }
        }
    }

    fn align_run(&mut self, run: &[usize]) {
        if run.len() < 2 {
            return;
        }
        let table = self.table;
        self.make_column(run, &|row| {
            let cell = table.cells(row).iter().position(|cell| cell.follows_name)?;
            table.end_comment(row).is_none_or(|comment| cell < comment).then_some(cell)
        });
        self.make_column(run, &|row| table.end_comment(row));
    }

    /// Pins one cell of each row, if it has one, to the furthest column that any of them needs.
    #[inline(never)]
    fn make_column(&mut self, run: &[usize], cell_of: &dyn Fn(usize) -> Option<usize>) {
        let (mut members, mut furthest) = (Vec::new(), 0);
        for &row in run {
            let Some(cell) = cell_of(row) else { continue };
            let start = self.measure(row, 0).start as usize;
            let needed = self.places[start..=start + cell]
                .iter()
                .fold(0, |column, place| if place.pinned { place.column } else { column + place.after + 1 });
            if needed <= WIDEST {
                furthest = furthest.max(needed);
                members.push(start + cell);
            }
        }
        for place in members {
            (self.places[place].column, self.places[place].pinned) = (furthest, true);
        }
    }
}
