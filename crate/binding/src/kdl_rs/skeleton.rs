//! The copy of a text that kdl-rs parses for `parse`: its nodes and entries, a bounded piece at a time.
//!
//! kdl-rs takes some hundred bytes for each node and entry, so pieces keep its memory small.

use super::workarounds;
use kdl_scanner::dialect::Version;
use kdl_scanner::token::{Form, Kind, SKIPPED, Token};

/// A piece has about this many tokens. A longer block, or run of entries, makes pieces of its own.
const PIECE: usize = 1024;

pub struct Skeleton<'a> {
    text: &'a str,
    version: Version,
    tokens: &'a [Token],
    /// For each `Open`, the index of its `Close`.
    closes: Vec<u32>,
    copy: String,
}

impl<'a> Skeleton<'a> {
    pub fn new(text: &'a str, version: Version, tokens: &'a [Token]) -> Self {
        let mut closes = vec![0; tokens.len()];
        let mut open = Vec::new();
        for (index, token) in tokens.iter().enumerate() {
            match token.kind {
                Kind::Open => open.push(index),
                Kind::Close => closes[open.pop().unwrap_or(index)] = index as u32,
                _ => {}
            }
        }
        Self { text, version, tokens, closes, copy: String::new() }
    }

    /// Whether the copy holds `token` itself. kdl-rs is slow on each character, so a string
    /// with no escape is taken from the source instead.
    pub fn holds(&self, token: &Token) -> bool {
        let verbatim = match token.form {
            Form::Bare | Form::Quoted | Form::Raw | Form::MultiLineRaw => true,
            Form::MultiLine => !token.text(self.text).contains('\\'),
            _ => false,
        };
        !verbatim && workarounds::reads(token.text(self.text), token.form, self.version)
    }

    /// Whether the block that opens at `index` is left empty in its node's piece.
    pub fn is_long(&self, index: usize) -> bool {
        self.closes[index] as usize - index > PIECE
    }

    /// Some of the sibling nodes from `index` on.
    pub fn nodes(&mut self, mut index: usize) -> &str {
        self.copy.clear();
        let (first, mut depth, mut in_node) = (index, 0, false);
        while let Some(token) = self.tokens.get(index) {
            match token.kind {
                _ if token.has(SKIPPED) => {}
                Kind::Name | Kind::TypeOpen if !in_node => {
                    if depth == 0 && index - first > PIECE && !self.copy.is_empty() {
                        break;
                    }
                    index = self.parts(index);
                    in_node = true;
                    continue;
                }
                Kind::Newline | Kind::Semicolon | Kind::Close if in_node => {
                    self.copy.push(';');
                    in_node = false;
                    continue;
                }
                Kind::Open if self.is_long(index) => {
                    self.copy.push_str("{}");
                    index = self.closes[index] as usize;
                }
                Kind::Open => {
                    self.copy.push('{');
                    (depth, in_node) = (depth + 1, false);
                }
                Kind::Close if depth == 0 => break,
                Kind::Close => {
                    self.copy.push('}');
                    (depth, in_node) = (depth - 1, true);
                }
                _ => {}
            }
            index += 1;
        }
        &self.copy
    }

    /// A nameless node with some of the entries from `index` on, which its own piece had no room for.
    pub fn entries(&mut self, index: usize) -> &str {
        self.copy.clear();
        self.copy.push('a');
        self.parts(index);
        &self.copy
    }

    /// Writes a node's name and entries, or a piece's worth of them, and gives the index after.
    fn parts(&mut self, first: usize) -> usize {
        let mut starts_part = true;
        for (index, token) in self
            .tokens
            .iter()
            .enumerate()
            .skip(first)
            .filter(|(_, token)| !token.has(SKIPPED) && !token.is_trivia())
        {
            if matches!(token.kind, Kind::Newline | Kind::Semicolon | Kind::Open | Kind::Close)
                || (starts_part && index - first > PIECE)
            {
                return index;
            }
            if starts_part
                && token.kind != Kind::Assign
                && !self.copy.is_empty()
                && !self.copy.ends_with([';', '{'])
            {
                self.copy.push(' ');
            }
            let piece = match token.kind {
                Kind::Assign => continue,
                Kind::TypeOpen | Kind::TypeClose | Kind::Equals => token.text(self.text),
                _ if self.holds(token) => token.text(self.text),
                Kind::Value if self.version == Version::V1 => "\"\"",
                _ => "a",
            };
            self.copy.push_str(piece);
            starts_part = matches!(token.kind, Kind::Name | Kind::Value);
        }
        self.tokens.len()
    }
}
