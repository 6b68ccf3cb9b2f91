//! The lines that the pass wrote, and the tokens in them that have a space before them.

use super::columns::{indent_before, spaces_before};
use crate::token::{Kind, Token};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RowKind {
    /// The first line of a node.
    Node,
    /// A later line of a node, at the node's level.
    Continued,
    /// A later line of a node, one level deeper.
    Hanging,
    /// Starts with the `}` of a block.
    Close,
    /// Holds nothing but comments.
    Comment,
    /// Stands for a whole node that `kdl-fmt: ignore` protects.
    Ignored,
    /// Stands for all the lines that `kdl-fmt: off` protects.
    Region,
}

/// A line of the output that is not blank, with any more that its strings and comments run on to.
#[derive(Clone, Copy)]
pub struct Row {
    /// Where the first token is in the source.
    pub source: u32,
    /// Where it is in the output.
    pub output: u32,
    first_cell: u32,
    pub depth: u8,
    pub kind: RowKind,
}

/// A token that the pass wrote after a space.
#[derive(Clone, Copy)]
pub struct Cell {
    pub source: u32,
    pub output: u32,
    pub kind: Kind,
    pub follows_name: bool,
}

#[derive(Default)]
pub struct Table {
    pub rows: Vec<Row>,
    cells: Vec<Cell>,
    /// The rows in which the source has a tab, or more than one space, before some cell.
    pub padded: Vec<usize>,
    /// The rows of the kind `Hanging`.
    pub hanging: Vec<usize>,
    /// For each multi-line string: its row, and where its closing quotes are in the source.
    pub strings: Vec<(usize, usize)>,
}

impl Row {
    pub fn new(kind: RowKind, source: usize, output: usize, depth: usize) -> Self {
        Self { source: source as u32, output: output as u32, first_cell: 0, depth: depth as u8, kind }
    }

    /// The row's indentation in the source, if it starts a line there too.
    pub fn indent<'a>(&self, text: &'a str) -> Option<&'a str> {
        indent_before(text, self.source as usize)
    }

    pub fn continues_node(&self) -> bool {
        matches!(self.kind, RowKind::Continued | RowKind::Hanging)
    }
}

impl Cell {
    pub fn is_comment(&self) -> bool {
        matches!(self.kind, Kind::LineComment | Kind::BlockComment)
    }

    pub fn is_entry(&self) -> bool {
        matches!(self.kind, Kind::Key | Kind::Value | Kind::TypeOpen | Kind::Slashdash)
    }
}

impl Table {
    /// A table with room for a usual text of so many bytes.
    pub fn for_text(length: usize) -> Self {
        Self {
            rows: Vec::with_capacity(length / 32),
            cells: Vec::with_capacity(length / 16),
            ..Self::default()
        }
    }

    #[inline(always)]
    pub fn add_row(&mut self, row: Row) {
        if row.kind == RowKind::Hanging {
            self.hanging.push(self.rows.len());
        }
        self.rows.push(Row { first_cell: self.cells.len() as u32, ..row });
    }

    /// Adds `tokens[index]` to the last row. `is_plain` says that the source is known not to pad it.
    #[inline(always)]
    pub fn add_cell(&mut self, text: &str, tokens: &[Token], index: usize, output: usize, is_plain: bool) {
        let Token { start, kind, .. } = tokens[index];
        let before = tokens.get(index.wrapping_sub(1)).map_or(Kind::Newline, |token| token.kind);
        let cell = Cell { source: start, output: output as u32, kind, follows_name: before == Kind::Name };
        self.cells.push(cell);
        if !is_plain || before == Kind::BlockComment {
            self.revise_row(text, &cell);
        }
    }

    /// Adds a token that follows a part after one space.
    #[inline(always)]
    pub fn add_plain_cell(&mut self, token: &Token, output: usize, follows_name: bool) {
        self.cells.push(Cell { source: token.start, output: output as u32, kind: token.kind, follows_name });
    }

    #[inline(never)]
    fn revise_row(&mut self, text: &str, cell: &Cell) {
        let Some(index) = self.rows.len().checked_sub(1) else { return };
        if self.padded.last() != Some(&index)
            && !matches!(spaces_before(text, cell.source as usize), "" | " ")
        {
            self.padded.push(index);
        }
        let row = &mut self.rows[index];
        if row.kind == RowKind::Comment && !cell.is_comment() {
            row.kind = RowKind::Node;
        }
    }

    pub fn ignore_row(&mut self) {
        if let Some(row) = self.rows.last_mut() {
            row.kind = RowKind::Ignored;
        }
    }

    pub fn add_string(&mut self, closing: usize) {
        self.strings.push((self.rows.len() - 1, closing));
    }

    /// The cells of a row that may be padded.
    pub fn cells(&self, row: usize) -> &[Cell] {
        if matches!(self.rows[row].kind, RowKind::Ignored | RowKind::Region) {
            return &[];
        }
        let end = self.rows.get(row + 1).map_or(self.cells.len(), |next| next.first_cell as usize);
        &self.cells[self.rows[row].first_cell as usize..end]
    }

    /// Which cell starts the comments that end a row.
    pub fn end_comment(&self, row: usize) -> Option<usize> {
        let cells = self.cells(row);
        let comments = cells.iter().rev().take_while(|cell| cell.is_comment()).count();
        (comments > 0 && self.rows[row].kind != RowKind::Comment).then(|| cells.len() - comments)
    }
}
