//! Nodes and their blocks.

use super::{BATCH, MAX_DEPTH, Mode, Scanned, Scanner, Stop};
use crate::mistake::{Code, Mistake};
use crate::token::{DISABLED, Kind, ONE_LINE, SKIPPED};

/// How far a node has come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    Entries,
    AfterSlashdashedBlock,
    AfterBlock,
}

/// An open block, and how its node goes on after it.
pub(super) struct Block {
    pub line: u32,
    pub token: usize,
    node_flags: u8,
    inner_flags: u8,
    pub stage: Stage,
}

impl Block {
    /// The first block of a node, where nothing is slashdashed.
    pub fn plain(line: u32, token: usize) -> Self {
        Self { line, token, node_flags: 0, inner_flags: 0, stage: Stage::AfterBlock }
    }
}

impl Scanner<'_> {
    pub(super) fn document(&mut self) -> Scanned {
        loop {
            match self.nodes() {
                Ok(()) => break,
                Err(Stop::Line) => self.abandon_line(),
                halt => return halt,
            }
        }
        if self.mode == Mode::Stop && !self.blocks.is_empty() {
            return Err(Stop::Halt);
        }
        self.flush();
        Ok(())
    }

    fn nodes(&mut self) -> Scanned {
        loop {
            self.flags = self.blocks.last().map_or(0, |block| block.inner_flags);
            let mut stage = if self.takes_fast_lane { self.common_lines() } else { None };
            if stage.is_none() {
                self.between_nodes()?;
                self.node_start = self.at;
                stage = match self.peek() {
                    0 if self.at_end() => return Ok(()),
                    b'}' => self.close()?,
                    b';' => {
                        self.stray_semicolon()?;
                        continue;
                    }
                    _ => self.head()?,
                };
            }
            if let Some(stage) = stage {
                self.tail(stage)?;
            }
        }
    }

    /// Reads up to the end of a node's name. Gives `None` if a block stands in its place.
    #[inline(never)]
    fn head(&mut self) -> Scanned<Option<Stage>> {
        if self.at_slashdash() {
            self.flags |= DISABLED;
            if !self.slashdash()? {
                return Ok(None);
            }
        }
        if self.peek() == b'{' {
            self.nameless_block()?;
            self.open(self.flags, Stage::AfterBlock)?;
            return Ok(None);
        }
        self.name()?;
        Ok(Some(Stage::Entries))
    }

    /// Reads the rest of a node, up to its end or into a block.
    #[inline(never)]
    fn tail(&mut self, stage: Stage) -> Scanned {
        let node_flags = self.flags;
        // Looking for an `=` may already have passed the space after a part.
        let mut part_end = self.at;
        if stage == Stage::Entries && self.assignment()? {
            part_end = usize::MAX;
        }
        loop {
            self.node_space()?;
            let mut spaced = self.at != part_end;
            match self.peek() {
                b'\n' => return Ok(()),
                b'{' => return self.block(node_flags, stage, false),
                b';' => {
                    self.semicolon();
                    return Ok(());
                }
                b'}' if self.v1() && !self.blocks.is_empty() => {
                    let end = self.last_end();
                    return self
                        .report(Mistake::new(Code::MissingTerminator, self.at..self.at + 1).other(end..end));
                }
                b'/' if self.at_slashdash() => {
                    self.flags |= DISABLED | SKIPPED;
                    let slashdash = self.at;
                    if !self.slashdash()? {
                        self.flags = node_flags;
                        continue;
                    }
                    if self.peek() == b'{' {
                        return self.block(node_flags, stage, true);
                    }
                    if !spaced && self.v1() {
                        self.report(Mistake::new(Code::MissingSpace, slashdash..slashdash + 2))?;
                    }
                    spaced = true;
                }
                b'"' | b'a'..=b'z' => {}
                _ if self.at_node_end() => return Ok(()),
                _ => {}
            }
            if !spaced || stage != Stage::Entries {
                self.misplaced_entry(stage != Stage::Entries)?;
                (part_end, self.flags) = (usize::MAX, node_flags);
                continue;
            }
            part_end = self.entry(node_flags)?;
            self.flags = node_flags;
        }
    }

    pub(super) fn at_node_end(&self) -> bool {
        matches!(self.peek(), b';' | b'}') || self.at_line_end()
    }

    fn semicolon(&mut self) {
        self.take(Kind::Semicolon, 1);
        if self.blocks.is_empty() && self.tokens.len() >= BATCH * 128 {
            self.flush();
        }
    }

    /// Reads a `/-` and the space after it, and says whether anything follows for it to turn off.
    #[inline(never)]
    fn slashdash(&mut self) -> Scanned<bool> {
        let start = self.at;
        self.take(Kind::Slashdash, 2);
        self.after_slashdash()?;
        if self.at_node_end() || self.at_slashdash() {
            self.report(Mistake::new(Code::LoneSlashdash, start..start + 2))?;
            if self.peek() == b';' {
                self.semicolon();
            }
            return Ok(false);
        }
        Ok(true)
    }

    #[inline(never)]
    fn block(&mut self, node_flags: u8, stage: Stage, slashdashed: bool) -> Scanned {
        let allowed = stage == Stage::Entries || (!self.v1() && (slashdashed || stage != Stage::AfterBlock));
        if !allowed {
            self.report(Mistake::new(Code::SecondBlock, self.at..self.at + 1))?;
        }
        let next = if slashdashed && stage != Stage::AfterBlock {
            Stage::AfterSlashdashedBlock
        } else {
            Stage::AfterBlock
        };
        self.open(node_flags, next)
    }

    fn open(&mut self, node_flags: u8, stage: Stage) -> Scanned {
        if self.blocks.len() == MAX_DEPTH && self.mode != Mode::Tolerate {
            self.record(Mistake::new(Code::TooDeep, self.at..self.at + 1))?;
            return Err(Stop::Halt);
        }
        self.note_brace();
        self.blocks.push(Block {
            line: self.line,
            token: self.tokens.len(),
            node_flags,
            inner_flags: self.flags,
            stage,
        });
        self.take(Kind::Open, 1);
        Ok(())
    }

    fn close(&mut self) -> Scanned<Option<Stage>> {
        self.note_brace();
        self.take(Kind::Close, 1);
        let Some(block) = self.blocks.pop() else {
            // Which brace is the extra one is settled at the end, by indentation.
            return if self.mode == Mode::Stop {
                Err(Stop::Halt)
            } else {
                Ok(Some(Stage::AfterSlashdashedBlock))
            };
        };
        if block.line == self.line
            && let Some(open) = self.tokens.get_mut(block.token)
        {
            open.flags |= ONE_LINE;
        }
        self.flags = block.node_flags;
        Ok(Some(block.stage))
    }
}
