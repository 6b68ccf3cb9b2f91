//! KDL 2 to KDL 1, which is stricter about space, terminators and blocks.

use super::Copier;
use super::spelling::append_scalar;
use crate::chars::{line_end, newline_at};
use crate::dialect::Version::V1;
use crate::mistake::{Code, MAX_MISTAKES, Mistake};
use crate::output::{append_str, as_text};
use crate::token::{Form, Kind, Token};
use std::ops::Range;

/// The one block that KDL 1 allows a node, slashdashed or not.
#[derive(Default)]
struct Blocks {
    any: bool,
    /// Where a slashdashed one lies in the output. It gives way to a real one.
    slashdashed: Option<Range<usize>>,
}

#[derive(Default)]
pub struct Downgrade {
    pub mistakes: Vec<Mistake>,
    in_node: bool,
    named: bool,
    /// Whether a `\` stands on this line.
    escaped: bool,
    /// Where in the output the `/-` before the next part starts.
    slashdash: Option<usize>,
    blocks: Blocks,
    /// For each open block, its node's earlier blocks and its own `/-`.
    stack: Vec<(Blocks, Option<usize>)>,
}

impl Downgrade {
    pub fn batch(&mut self, copier: &mut Copier, tokens: &[Token]) {
        let mut index = 0;
        while let Some(token) = tokens.get(index) {
            match token.kind {
                Kind::Name | Kind::Value | Kind::Key | Kind::TypeOpen => {
                    let length = tokens[index..]
                        .iter()
                        .position(|token| matches!(token.kind, Kind::Name | Kind::Value))
                        .unwrap_or(0);
                    self.part(copier, &tokens[index..=index + length]);
                    index += length;
                }
                Kind::Slashdash => {
                    if self.named && index > 0 && tokens[index - 1].end == token.start {
                        copier.insert_at(token.start).push(b' ');
                    }
                    self.slashdash = Some(copier.insert_at(token.start).len());
                    self.in_node = true;
                }
                Kind::Continuation => {
                    self.escaped = true;
                    let ends_line = tokens[index + 1..]
                        .iter()
                        .find(|token| !matches!(token.kind, Kind::BlockComment | Kind::LineComment))
                        .is_some();
                    if !self.in_node || !ends_line {
                        copier.replace(token);
                    }
                }
                Kind::LineComment | Kind::Break if self.slashdash.is_some() && !self.escaped => {
                    append_str(
                        copier.insert_at(token.start),
                        if token.kind == Kind::Break { " \\" } else { "\\ " },
                    );
                    self.escaped = true;
                }
                Kind::Newline | Kind::Semicolon => self.end_node(),
                Kind::Open => self.open(copier, token),
                Kind::Close => self.close(copier, token, index.checked_sub(1).map(|before| &tokens[before])),
                _ => {}
            }
            if matches!(token.kind, Kind::Newline | Kind::Break) {
                self.escaped = false;
                if copier.text.as_bytes()[token.start as usize] == 0x0b {
                    append_newline(copier.replace(token), "\u{b}");
                }
            }
            index += 1;
        }
    }

    fn end_node(&mut self) {
        (self.in_node, self.named) = (false, false);
        self.blocks = Blocks::default();
    }

    /// Writes a name or an entry with no space inside it. Its comments follow it.
    #[inline(always)]
    fn part(&mut self, copier: &mut Copier, tokens: &[Token]) {
        (self.in_node, self.named, self.slashdash) = (true, true, None);
        let text = copier.text;
        let mut end = tokens[0].start;
        let mut commented = false;
        for token in tokens {
            if token.is_trivia() {
                commented = true;
                continue;
            }
            if token.start != end {
                copier.replace_range(end as usize..token.start as usize);
            }
            end = token.end;
            match token.form {
                Form::None | Form::Quoted | Form::Integer | Form::Decimal => {}
                Form::Bare
                    if token.kind != Kind::Value
                        && !text.as_bytes()[token.range()]
                            .iter()
                            .any(|byte| matches!(byte, b'<' | b'>' | b',')) => {}
                Form::Infinity | Form::NegativeInfinity | Form::NotANumber => {
                    if self.mistakes.len() < MAX_MISTAKES {
                        self.mistakes.push(Mistake::new(Code::NonFinite, token.range()));
                    }
                }
                form => append_scalar(copier.replace(token), token.text(text), token.kind, form, V1),
            }
        }
        if commented {
            append_comments(copier.insert_at(end), text, tokens);
        }
    }

    fn open(&mut self, copier: &mut Copier, token: &Token) {
        let slashdash = self.slashdash.take();
        let mut blocks = std::mem::take(&mut self.blocks);
        if let Some(earlier) = blocks.slashdashed.take_if(|_| slashdash.is_none()) {
            comment_out(copier.insert_at(token.start), earlier);
        }
        self.stack.push((blocks, slashdash));
        self.end_node();
    }

    fn close(&mut self, copier: &mut Copier, token: &Token, before: Option<&Token>) {
        if let Some(before) = before.filter(|_| self.in_node) {
            copier.insert_at(before.end).push(b';');
        }
        let (mut blocks, slashdash) = self.stack.pop().unwrap_or_default();
        if let Some(start) = slashdash {
            let out = copier.insert_at(token.end);
            let block = start..out.len();
            if blocks.any { comment_out(out, block) } else { blocks.slashdashed = Some(block) }
        }
        self.blocks = Blocks { any: true, ..blocks };
        (self.in_node, self.named) = (true, true);
    }
}

/// Appends a line ending that KDL 1 knows. A space keeps a CR and an LF from joining into one.
#[cold]
fn append_newline(out: &mut Vec<u8>, newline: &str) {
    let written = match newline {
        "\u{b}" if out.ends_with(b"\r") => " \n",
        "\u{b}" => "\n",
        "\r" => "\r ",
        _ => newline,
    };
    append_str(out, written);
}

#[cold]
fn append_comments(out: &mut Vec<u8>, text: &str, tokens: &[Token]) {
    for (token, next) in tokens.iter().zip(&tokens[1..]) {
        if token.kind == Kind::BlockComment {
            append_str(out, " ");
            append_str(out, token.text(text));
        } else if token.kind == Kind::LineComment {
            append_str(out, " \\ ");
            append_str(out, token.text(text));
            append_newline(out, next.text(text));
        }
    }
}

/// Turns a block that KDL 1 has no room for into a comment.
#[cold]
fn comment_out(out: &mut Vec<u8>, block: Range<usize>) {
    let tail = out.split_off(block.start);
    let (inside, after) = as_text(&tail).split_at(block.len());
    if inside.contains("/*") || inside.contains("*/") {
        let mut start = 0;
        while start < inside.len() {
            let end = line_end(inside, start, V1);
            ["\\ // ", &inside[start..end], "\n"].iter().for_each(|piece| append_str(out, piece));
            start = end + newline_at(inside, end, V1);
        }
    } else {
        ["/* ", inside, " */"].iter().for_each(|piece| append_str(out, piece));
    }
    append_str(out, after);
}
