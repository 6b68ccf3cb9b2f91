//! The pass over the tokens, which gives each node its line and each part one space.

use super::comments::LongComment;
use super::directives::Directives;
use super::gap::Gap;
use super::range::Cuts;
use super::table::Table;
use super::writer::Writer;
use super::{Align, Layout, Options, first_newline};
use crate::chars::BOM;
use crate::output::append_str;
use crate::token::{Kind, ONE_LINE, Token};

/// What the pass leaves for the steps after it.
pub struct Notes {
    /// Empty unless the options call for it.
    pub table: Table,
    pub long_comments: Vec<LongComment>,
    pub cuts: Option<Cuts>,
    pub newline: &'static str,
}

pub struct Pass<'a> {
    pub text: &'a str,
    pub writer: Writer<'a>,
    pub notes: Notes,
    pub directives: Directives,
    pub gap: Gap,
    pub depth: usize,
    /// How many of the open blocks are on one line.
    pub inline: usize,
    /// Whether the next line is the rest of a node.
    pub continued: bool,
    /// Whether that line is one level deeper than the node.
    pub hanging: bool,
    /// Whether no line has started since the last `{`.
    pub opening: bool,
    /// The length of the output just after the last `{`.
    opened_at: usize,
    pub layout: Layout<'a>,
    /// Two line endings, and then at least as much indentation as has been needed.
    pub margin: Vec<u8>,
    /// Whether the table or the cuts are wanted.
    pub takes_notes: bool,
    pub wants_table: bool,
    keep_ending: bool,
}

impl<'a> Pass<'a> {
    pub fn new(text: &'a str, layout: Layout<'a>, options: &Options, out: &'a mut Vec<u8>) -> Self {
        let mut writer = Writer::new(text, out);
        if text.starts_with(BOM) {
            writer.copy(0..BOM.len_utf8());
        }
        let cuts = options.range.clone().map(Cuts::new);
        let wants_table = options.align != Align::None || options.own_indent;
        Self {
            text,
            writer,
            takes_notes: wants_table || cuts.is_some(),
            wants_table,
            notes: Notes {
                table: Table::for_text(if wants_table { text.len() } else { 0 }),
                long_comments: Vec::new(),
                cuts,
                newline: "",
            },
            directives: Directives::default(),
            gap: Gap::Start,
            depth: 0,
            inline: 0,
            continued: false,
            hanging: false,
            opening: false,
            opened_at: 0,
            layout,
            margin: Vec::new(),
            keep_ending: options.keep_ending,
        }
    }

    pub fn finish(mut self) -> Notes {
        self.finish_region();
        if self.gap != Gap::Start && !(self.keep_ending && self.gap < Gap::Dropped) {
            self.newline();
            if let Some(cuts) = &mut self.notes.cuts {
                cuts.line_starts(self.writer.len(), self.writer.len());
            }
        }
        self.writer.flush();
        self.notes
    }

    pub fn batch(&mut self, tokens: &[Token]) {
        if self.notes.newline.is_empty() {
            self.notes.newline = self.layout.newline.unwrap_or_else(|| first_newline(self.text, tokens));
            append_str(&mut self.margin, self.notes.newline);
            append_str(&mut self.margin, self.notes.newline);
        }
        let mut index = 0;
        while index < tokens.len() {
            index = if self.directives.in_force() {
                self.obey(tokens, index)
            } else if self.takes_notes {
                self.run::<true>(tokens, index, tokens.len())
            } else {
                self.run::<false>(tokens, index, tokens.len())
            };
        }
    }

    /// Formats the tokens from `index` to `stop` or to a directive, and gives the index of the next.
    #[inline(never)]
    pub fn run<const NOTES: bool>(&mut self, tokens: &[Token], mut index: usize, stop: usize) -> usize {
        let these = &tokens[..stop];
        while let Some(token) = these.get(index) {
            if token.is_part() {
                self.write_gap::<NOTES>(tokens, index);
                if token.form.is_multi_line() {
                    self.multi_line(token);
                } else {
                    self.writer.copy(token.range());
                }
                self.gap = token.gap_after();
                index = self.tidy_parts::<NOTES>(these, index + 1);
                continue;
            } else if token.kind == Kind::Newline {
                self.end_line();
                self.end_node();
                if NOTES && let Some(cuts) = &mut self.notes.cuts {
                    cuts.line_ends(token.end as usize);
                }
            } else {
                match token.kind {
                    Kind::Open => self.open::<NOTES>(tokens, index),
                    Kind::Close => self.close::<NOTES>(tokens, index),
                    Kind::Semicolon => self.semicolon(token),
                    Kind::Slashdash => self.slashdash(tokens, index),
                    _ => {
                        index = self.trivia(tokens, index);
                        if self.directives.in_force() {
                            break;
                        }
                        continue;
                    }
                }
            }
            index += 1;
        }
        index
    }

    /// Passes the parts from `index` on that the source already has as they should be.
    #[inline(always)]
    fn tidy_parts<const NOTES: bool>(&mut self, tokens: &[Token], mut index: usize) -> usize {
        let (mut end, mut gap) = (self.writer.run_end, self.gap);
        let (recording, mut last) = (NOTES && self.is_recording(), tokens[index - 1].kind);
        let ahead = self.writer.len().wrapping_sub(end);
        while let Some(token) = tokens.get(index)
            && token.is_part()
            && !token.form.is_multi_line()
            && token.start as usize - end == usize::from(gap == Gap::Space)
            && self.text.as_bytes().get(end) != Some(&b'\t')
        {
            if recording && gap == Gap::Space {
                self.notes.table.add_plain_cell(token, ahead.wrapping_add(end + 1), last == Kind::Name);
            }
            (end, gap, last) = (token.end as usize, token.gap_after(), token.kind);
            index += 1;
        }
        (self.writer.run_end, self.gap) = (end, gap);
        index
    }

    #[inline(always)]
    pub fn end_line(&mut self) {
        self.gap = if self.gap < Gap::Line { Gap::Line } else { self.gap.max(Gap::Blank) };
    }

    #[inline(always)]
    pub fn end_node(&mut self) {
        (self.continued, self.hanging) = (false, false);
    }

    #[inline(always)]
    fn open<const NOTES: bool>(&mut self, tokens: &[Token], index: usize) {
        self.write_gap::<NOTES>(tokens, index);
        self.writer.copy(tokens[index].range());
        self.opened_at = self.writer.len();
        self.end_node();
        if tokens[index].has(ONE_LINE) {
            self.inline += 1;
            self.gap = Gap::Space;
        } else {
            self.depth += 1;
            self.gap = Gap::Ended;
            self.opening = true;
        }
    }

    #[inline(always)]
    fn close<const NOTES: bool>(&mut self, tokens: &[Token], index: usize) {
        self.end_node();
        if self.inline > 0 {
            self.inline -= 1;
            self.gap = Gap::Space;
        } else {
            self.depth -= 1;
            self.gap = Gap::Line;
        }
        if self.writer.len() != self.opened_at {
            self.write_gap::<NOTES>(tokens, index);
        } else if NOTES && let Some(cuts) = &mut self.notes.cuts {
            cuts.lines_join();
        }
        self.writer.copy(tokens[index].range());
        (self.gap, self.opening) = (Gap::Space, false);
    }

    #[inline(always)]
    fn semicolon(&mut self, token: &Token) {
        if self.inline > 0 {
            self.writer.copy(token.range());
        } else {
            // After a dropped continuation, this is the rest of a line that is no longer there.
            self.gap = self.gap.max(Gap::Ended);
        }
        self.end_node();
    }

    fn slashdash(&mut self, tokens: &[Token], index: usize) {
        let token = &tokens[index];
        self.write_gap_before(tokens, index);
        self.writer.copy(token.range());
        let touches = tokens.get(index + 1).is_some_and(|next| next.start == token.end && !next.is_trivia());
        self.gap = if touches { Gap::Tight } else { Gap::Space };
    }
}

impl Token {
    #[inline(always)]
    fn gap_after(&self) -> Gap {
        if matches!(self.kind, Kind::Name | Kind::Value) { Gap::Space } else { Gap::Tight }
    }

    /// Whether this is a name, or a piece of an entry or an annotation.
    #[inline(always)]
    fn is_part(&self) -> bool {
        use Kind::*;
        matches!(self.kind, Name | Key | Value | Type | TypeOpen | TypeClose | Equals)
    }
}
