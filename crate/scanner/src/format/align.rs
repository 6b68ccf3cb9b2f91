//! Putting padding into the output of the pass, for `Align::Keep` and `Align::Always`.
//!
//! Columns count from the indentation of a row's node, so that a table can move as a whole.

mod comment_lines;
mod measure;
mod runs;

use super::Align;
use super::columns::{spaces_before, width};
use super::rewriter::Rewriter;
use super::table::{RowKind, Table};
use comment_lines::Inset;
use measure::{Measured, Padding, Place};

/// How many rows on each side are searched for a token in the same column.
const REACH: usize = 20;

struct Aligner<'a, 'b> {
    text: &'a str,
    table: &'a Table,
    /// One level of the output's indentation.
    unit: &'a str,
    align: Align,
    rewriter: &'a mut Rewriter<'b>,
    /// For each row, its place in `measures` counting from 1, or 0 if nothing has needed it.
    measure_of: Vec<u32>,
    measures: Vec<Measured>,
    places: Vec<Place>,
}

/// Says whether any padding of the source was kept. For `Align::Watch` it writes nothing.
#[inline(never)]
pub fn pad(text: &str, table: &Table, unit: &str, align: Align, rewriter: &mut Rewriter) -> bool {
    let (measure_of, measures, places) = (vec![0; table.rows.len()], Vec::new(), Vec::new());
    let mut aligner = Aligner { text, table, unit, align, rewriter, measure_of, measures, places };
    if align == Align::Always {
        aligner.make_columns();
    } else {
        aligner.measure_tables();
    }
    let mut insets = aligner.comment_insets().into_iter().peekable();
    let (mut kept, mut comment_column) = (false, 0);
    let mut index = 0;
    loop {
        let next_inset = insets.peek().map_or(table.rows.len(), |&(row, _)| row);
        index += aligner.measure_of[index..next_inset].iter().take_while(|&&measure| measure == 0).count();
        if index == table.rows.len() {
            return kept;
        }
        if let Some((_, inset)) = insets.next_if(|&(row, _)| row == index) {
            aligner.inset(index, inset, comment_column);
        }
        if let Some(row) = aligner.measured(index) {
            kept |= aligner.pad_row(index, row, &mut comment_column);
        }
        index += 1;
    }
}

impl Aligner<'_, '_> {
    /// Measures the rows that are within reach of padding, and those that continue a node.
    fn measure_tables(&mut self) {
        let (mut head, mut searched, mut reached) = (0, 0, 0);
        let rows = &self.table.rows;
        for &index in &self.table.hanging {
            head = (searched..index).rfind(|&above| !rows[above].continues_node()).unwrap_or(head);
            searched = index;
            self.measure_hanging(index, head);
        }
        for &index in &self.table.padded {
            let end = rows.len().min(index + REACH + 1);
            for near in reached.max(index.saturating_sub(REACH))..end {
                self.measure(near, 0);
            }
            reached = end;
        }
    }

    /// A continued line that starts under an entry of its node's first line stays there.
    fn measure_hanging(&mut self, index: usize, head: usize) {
        let mut lead = width(self.unit);
        if let Some(own) = self.table.rows[index].indent(self.text).map(width)
            && let first = self.measure(head, 0)
            && let Some(column) = first.source_indent.and_then(|indent| own.checked_sub(indent as usize))
            && column >= lead
            && let Some(cell) = self.cell_in_column(first, column as u32)
            && self.table.cells(head)[cell].is_entry()
        {
            self.places[first.start as usize + cell].pinned = true;
            lead = column;
        }
        self.measure(index, lead);
    }

    /// Writes the padding of a row, and says whether any of it is the source's.
    fn pad_row(&mut self, index: usize, row: Measured, comment_column: &mut usize) -> bool {
        let (mut column, mut kept) = (row.lead as usize, false);
        if self.table.rows[index].kind == RowKind::Hanging && column > width(self.unit) {
            self.insert(index, "", column - width(self.unit));
        }
        for (number, (cell, place)) in self.table.cells(index).iter().zip(row.places()).enumerate() {
            let place = self.places[place];
            column += place.after as usize;
            let wanted = (place.column as usize).saturating_sub(column);
            let tabbed = place.padding == Padding::Tabs;
            let keeps = self.align != Align::Always;
            if (wanted > 1 || tabbed) && (place.pinned || (keeps && self.lines_up(index, place))) {
                let space = cell.output as usize - 1..cell.output as usize;
                match self.align {
                    Align::Watch => {}
                    _ if tabbed => {
                        self.rewriter.replace(space, spaces_before(self.text, cell.source as usize), 0)
                    }
                    _ => self.rewriter.replace(space, "", wanted),
                }
                column += if tabbed { width(spaces_before(self.text, cell.source as usize)) } else { wanted };
                kept |= place.padding != Padding::None;
            } else {
                column += 1;
            }
            if row.end_comment == Some(number as u32) {
                *comment_column = column;
            }
        }
        kept
    }

    /// Whether a nearby row of the same block has a token in the same column, and either is padded.
    ///
    /// That token finds this one in turn, so both stay, and a second pass finds them again.
    fn lines_up(&self, index: usize, place: Place) -> bool {
        let rows = &self.table.rows;
        let depth = rows[index].depth;
        let matches = |other: usize| {
            let Some(row) = self.measured(other).filter(|_| rows[other].depth == depth) else { return false };
            if place.padding == Padding::Tabs {
                return row.has_tabs;
            }
            self.cell_in_column(row, place.column).is_some_and(|cell| {
                place.padding == Padding::Spaces
                    || self.places[row.start as usize + cell].padding == Padding::Spaces
            })
        };
        let (mut above, mut below) = (true, true);
        (1..=REACH).any(|distance| {
            let in_block = |other: usize| rows.get(other).is_some_and(|row| row.depth >= depth);
            above &= in_block(index.wrapping_sub(distance));
            below &= in_block(index + distance);
            (above && matches(index - distance)) || (below && matches(index + distance))
        })
    }

    fn cell_in_column(&self, row: Measured, column: u32) -> Option<usize> {
        let places = &self.places[row.places()];
        let cell = places.binary_search_by_key(&column, |place| place.column).ok()?;
        (places[cell].padding != Padding::Tabs).then_some(cell)
    }

    fn inset(&mut self, index: usize, inset: Inset, comment_column: usize) {
        match inset {
            Inset::UnderComment => self.insert(index, "", comment_column),
            Inset::AsWritten(spaces) => self.insert(index, spaces, 0),
            Inset::Levels(levels) => self.insert(index, &self.unit.repeat(levels), 0),
        }
    }

    /// Adds to the indentation of a row.
    #[inline(never)]
    fn insert(&mut self, index: usize, text: &str, spaces: usize) {
        let at = self.table.rows[index].output as usize;
        if self.align != Align::Watch {
            self.rewriter.replace(at..at, text, spaces);
        }
    }
}
