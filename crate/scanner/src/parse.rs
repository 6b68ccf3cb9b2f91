//! The records of a whole document, straight from the tokens: its data, and all the layout around that.

use crate::detect::{self, Refusal};
use crate::dialect::{Dialect, Version};
use crate::records::{DISABLED_NODE, NodeLimit, Record, Records};
use crate::scan::{scan, scan_anything};
use crate::token::{Form, Kind, SKIPPED, Token};

/// Fills `words` and `decoded` with the records of a valid text.
pub fn parse(
    text: &str,
    dialect: Dialect,
    limit: &mut NodeLimit,
    words: &mut Vec<u32>,
    decoded: &mut Vec<u8>,
) -> Result<Version, Refusal> {
    detect::settle(text, dialect, &mut |version| {
        limit.reset();
        let mut writer = Writer::new(Records::new(text, words, decoded));
        let valid = scan(text, dialect, version, &mut |tokens| {
            if limit.admits(tokens, SKIPPED) {
                writer.batch(tokens);
            }
        });
        writer.finish();
        valid
    })
}

/// As `parse`, for a text that the specification may refuse and another parser accept.
pub fn parse_anything(
    text: &str,
    dialect: Dialect,
    limit: &mut NodeLimit,
    words: &mut Vec<u32>,
    decoded: &mut Vec<u8>,
) -> Version {
    let version = detect::settle(text, dialect, &mut |version| scan(text, dialect, version, &mut |_| {}))
        .unwrap_or_else(|refusal| refusal.version);
    let mut writer = Writer::new(Records::new(text, words, decoded));
    scan_anything(text, dialect, version, &mut |tokens| {
        // A malformed word or string has no value, so its spelling stands for one.
        let decodable = |token: &Token| {
            if token.form == Form::None { Token { form: Form::Bare, ..*token } } else { *token }
        };
        if limit.admits(tokens, SKIPPED) {
            writer.batch(&tokens.iter().map(decodable).collect::<Vec<_>>());
        }
    });
    writer.finish();
    version
}

/// Records are named here by the index of their first word, since some are ended later.
struct Writer<'a> {
    records: Records<'a>,
    /// The node that the next tokens belong to.
    node: Option<usize>,
    /// Whether only the `/-` of that node has been seen.
    after_slashdash: bool,
    /// The UTF-16 offset at which its latest part ends.
    node_end: u32,
    /// The nodes whose blocks are open.
    parents: Vec<Option<usize>>,
    annotation: usize,
    /// The slashdashed entry or block being passed over, and how many of its blocks are open.
    skipped: Option<(usize, i32)>,
}

impl<'a> Writer<'a> {
    fn new(records: Records<'a>) -> Self {
        Self {
            records,
            node: None,
            after_slashdash: false,
            node_end: 0,
            parents: Vec::new(),
            annotation: 0,
            skipped: None,
        }
    }

    #[inline(never)]
    fn batch(&mut self, tokens: &[Token]) {
        for token in tokens {
            if self.skipped.is_some() || token.has(SKIPPED) {
                self.skip(token);
            } else {
                self.token(token);
            }
        }
    }

    fn finish(mut self) {
        self.end_node();
        self.records.finish();
    }

    #[inline(always)]
    fn token(&mut self, token: &Token) {
        match token.kind {
            Kind::Slashdash | Kind::TypeOpen | Kind::Name if self.node.is_none() || self.after_slashdash => {
                self.start_node(token);
            }
            Kind::Newline | Kind::Semicolon => self.end_node(),
            Kind::Open => self.parents.push(self.node.take()),
            Kind::Close => {
                self.end_node();
                self.node = self.parents.pop().flatten();
            }
            _ => {}
        }
        match (token.kind, Record::of(token.kind)) {
            (Kind::Name | Kind::Key | Kind::Value | Kind::Type, Some(record)) => {
                let value = self.records.encode(token);
                self.records.push_value(record, token, value);
            }
            (_, Some(record)) => _ = self.records.push(record as u32, token, 0),
            (Kind::TypeOpen, _) => self.annotation = self.records.push(Record::Annotation as u32, token, 0),
            (Kind::TypeClose, _) => self.end_record(self.annotation, token),
            _ => {}
        }
        if matches!(token.kind, Kind::Name | Kind::Value | Kind::Close | Kind::Assign) {
            self.node_end = self.records.offset(token.end);
        }
    }

    fn start_node(&mut self, token: &Token) {
        let start = self.records.offset(token.start);
        self.after_slashdash = token.kind == Kind::Slashdash;
        if let Some(node) = self.node {
            self.records.words[node + 3] = start;
            return;
        }
        let tag = Record::Node as u32 | if self.after_slashdash { DISABLED_NODE } else { 0 };
        self.node = Some(self.records.push(tag, &Token { end: token.start, ..*token }, start));
    }

    #[inline(always)]
    fn end_node(&mut self) {
        if let Some(node) = self.node.take() {
            self.records.words[node + 2] = self.node_end;
        }
    }

    fn end_record(&mut self, record: usize, last: &Token) {
        let end = self.records.offset(last.end);
        if let Some(word) = self.records.words.get_mut(record + 2) {
            *word = end;
        }
    }

    /// Makes one record of a slashdashed entry or block.
    #[inline(never)]
    fn skip(&mut self, token: &Token) {
        let (record, depth) =
            self.skipped.unwrap_or_else(|| (self.records.push(Record::Skipped as u32, token, 0), 0));
        let depth = depth + i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
        self.skipped = Some((record, depth));
        if depth == 0 && matches!(token.kind, Kind::Value | Kind::Close) {
            self.end_record(record, token);
            self.node_end = self.records.offset(token.end);
            self.skipped = None;
        }
    }
}
