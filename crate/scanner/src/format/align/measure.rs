//! Working out the column of each cell of a row.

use super::Aligner;
use crate::format::Align;
use crate::format::columns::{has_line_ending, is_plain, spaces_before, width};
use std::ops::Range;

/// What the source has before a cell, if that is more than one space.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Padding {
    None,
    Spaces,
    Tabs,
}

/// Where a cell stands.
#[derive(Clone, Copy)]
pub struct Place {
    /// The width of the output from the cell before, or from the row's start, to this one's space.
    pub after: u32,
    /// Its column in the source, or a later one if what stands before it has grown. So it can be
    /// put there, whichever of the earlier cells keep their padding.
    pub column: u32,
    /// Its distance from the row's start in the source, or 0 if it is on a later line there.
    pub source_column: u32,
    pub padding: Padding,
    /// Whether it goes in its column without a search for another that does.
    pub pinned: bool,
}

#[derive(Clone, Copy)]
pub struct Measured {
    /// The row's places: one for each cell up to the first token that holds a line ending.
    pub start: u32,
    end: u32,
    /// The column of the row's first token.
    pub lead: u32,
    /// The width of the row's indentation in the source, if it starts a line there.
    pub source_indent: Option<u32>,
    /// Which cell starts the comments that end the row.
    pub end_comment: Option<u32>,
    pub has_tabs: bool,
}

impl Measured {
    pub fn places(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl Aligner<'_, '_> {
    #[inline(always)]
    pub(super) fn measured(&self, index: usize) -> Option<Measured> {
        self.measures.get((self.measure_of[index] as usize).wrapping_sub(1)).copied()
    }

    /// Measures a row whose first token is in the column `lead`, unless that has been done.
    #[inline(never)]
    pub(super) fn measure(&mut self, index: usize, lead: usize) -> Measured {
        if let Some(measured) = self.measured(index) {
            return measured;
        }
        let (row, cells, text, out) =
            (&self.table.rows[index], self.table.cells(index), self.text, self.rewriter.old());
        let (mut source, mut output) = (row.source as usize, row.output as usize);
        let plain = cells.last().is_some_and(|last| {
            is_plain(text, source..last.source as usize) && is_plain(out, output..last.output as usize)
        });
        let width_of = |piece: &str| {
            if plain { Some(piece.len()) } else { (!has_line_ending(piece)).then(|| width(piece)) }
        };
        let start = self.places.len() as u32;
        let (mut column, mut source_column, mut has_tabs) = (lead, Some(0), false);
        for cell in cells {
            let Some(after) = width_of(&out[output..cell.output as usize - 1]) else { break };
            let spaces = spaces_before(text, cell.source as usize);
            let gap = width_of(spaces).unwrap_or(0);
            let before = width_of(&text[source..cell.source as usize - spaces.len()]);
            source_column = source_column.zip(before).map(|(so_far, before)| so_far + before + gap);
            let padding = match source_column {
                Some(_) if self.align == Align::Always => Padding::None,
                Some(_) if !plain && spaces.contains('\t') => Padding::Tabs,
                Some(_) if gap > 1 => Padding::Spaces,
                _ => Padding::None,
            };
            has_tabs |= padding == Padding::Tabs;
            let least = column + after + if padding == Padding::Tabs { gap } else { 1 };
            column = least.max(lead + source_column.unwrap_or(0));
            self.places.push(Place {
                after: after as u32,
                column: column as u32,
                source_column: source_column.unwrap_or(0) as u32,
                padding,
                pinned: false,
            });
            (source, output) = (cell.source as usize, cell.output as usize);
        }
        let source_indent = row.indent(text).map(|indent| width(indent) as u32);
        let end_comment = self.table.end_comment(index).map(|cell| cell as u32);
        let measured = Measured {
            start,
            end: self.places.len() as u32,
            lead: lead as u32,
            source_indent,
            end_comment,
            has_tabs,
        };
        self.measures.push(measured);
        self.measure_of[index] = self.measures.len() as u32;
        measured
    }
}
