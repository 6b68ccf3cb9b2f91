//! The flat form in which trees cross to JavaScript. ts/wasm/records.ts describes each record.

use crate::decode;
use crate::number::{self, Number};
use crate::output::append_str;
use crate::token::{Form, Kind, Token};
use crate::utf16::Offsets;

#[derive(Clone, Copy)]
pub enum Record {
    Node,
    Name,
    Key,
    Value,
    Type,
    Open,
    Close,
    Annotation,
    Semicolon,
    Newline,
    LineComment,
    BlockComment,
    Skipped,
    Assign,
    Continuation,
}

impl Record {
    /// The record that stands for a token of `kind`, if one does by itself.
    #[inline(always)]
    pub fn of(kind: Kind) -> Option<Self> {
        Some(match kind {
            Kind::Name => Self::Name,
            Kind::Key => Self::Key,
            Kind::Value => Self::Value,
            Kind::Type => Self::Type,
            Kind::Open => Self::Open,
            Kind::Close => Self::Close,
            Kind::Semicolon => Self::Semicolon,
            Kind::Newline => Self::Newline,
            Kind::LineComment => Self::LineComment,
            Kind::BlockComment => Self::BlockComment,
            Kind::Assign => Self::Assign,
            Kind::Continuation => Self::Continuation,
            Kind::TypeOpen
            | Kind::TypeClose
            | Kind::Equals
            | Kind::Break
            | Kind::Slashdash
            | Kind::Invalid => return None,
        })
    }
}

/// In the tag of a slashdashed node.
pub const DISABLED_NODE: u32 = 1 << 16;

/// The largest integer below which a double holds every one.
const MAX_SAFE: u128 = (1 << 53) - 1;

/// Where JavaScript finds a value, with the record's last word.
#[derive(Clone, Copy)]
pub enum Encoded {
    Bare,
    Quoted,
    Raw(u32),
    Decoded(u32),
    Small(i32),
    Double(u32),
    Digits(u32),
    Boolean(bool),
    Null,
    Decimal(u32),
}

/// Counts the nodes of a text, so that one with too many gets no more records.
pub struct NodeLimit {
    most: u32,
    seen: u32,
    /// The name of the first node that is over the limit.
    pub excess: Option<Token>,
}

impl NodeLimit {
    /// A limit of `most` nodes, at any depth. `u32::MAX` is no limit.
    pub fn new(most: u32) -> Self {
        Self { most, seen: 0, excess: None }
    }

    /// Starts the count again, for another reading of the text.
    pub fn reset(&mut self) {
        *self = Self::new(self.most);
    }

    /// Counts the nodes in `tokens` that lack the flag `ignored`, and says whether the limit still holds.
    pub fn admits(&mut self, tokens: &[Token], ignored: u8) -> bool {
        if self.most != u32::MAX && self.excess.is_none() {
            let mut names = tokens.iter().filter(|token| token.kind == Kind::Name && !token.has(ignored));
            self.excess = names
                .find(|_| {
                    self.seen += 1;
                    self.seen > self.most
                })
                .copied();
        }
        self.excess.is_none()
    }
}

pub struct Records<'a> {
    text: &'a str,
    offsets: Offsets<'a>,
    pub words: &'a mut Vec<u32>,
    payloads: Vec<u32>,
    decoded: &'a mut Vec<u8>,
    decoded_units: u32,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, words: &'a mut Vec<u32>, decoded: &'a mut Vec<u8>) -> Self {
        words.clear();
        decoded.clear();
        Self {
            text,
            offsets: Offsets::new(text.as_bytes()),
            words,
            payloads: Vec::new(),
            decoded,
            decoded_units: 0,
        }
    }

    /// Puts the payloads after the records, and the length of the records last.
    pub fn finish(self) {
        let length = self.words.len() as u32;
        self.words.extend_from_slice(&self.payloads);
        self.words.push(length);
    }

    /// The UTF-16 offset of `at`, which must not lie before the last one asked for.
    #[inline(always)]
    pub fn offset(&mut self, at: u32) -> u32 {
        self.offsets.of(at)
    }

    /// Adds a record, and gives the index of its first word.
    #[inline(always)]
    pub fn push(&mut self, tag: u32, token: &Token, extra: u32) -> usize {
        let record = [tag, self.offset(token.start), self.offset(token.end), extra];
        self.words.extend_from_slice(&record);
        self.words.len() - record.len()
    }

    #[inline(always)]
    pub fn push_value(&mut self, record: Record, token: &Token, value: Encoded) {
        let (encoding, extra) = match value {
            Encoded::Bare => (0, 0),
            Encoded::Quoted => (1, 0),
            Encoded::Raw(closing) => (2, closing),
            Encoded::Decoded(payload) => (3, payload),
            Encoded::Small(value) => (4, value as u32),
            Encoded::Double(payload) => (5, payload),
            Encoded::Digits(payload) => (6, payload),
            Encoded::Boolean(true) => (7, 0),
            Encoded::Boolean(false) => (8, 0),
            Encoded::Null => (9, 0),
            Encoded::Decimal(payload) => (10, payload),
        };
        self.push(record as u32 | encoding << 8, token, extra);
    }

    /// The value of `token`, as this crate reads it.
    #[inline(always)]
    pub fn encode(&mut self, token: &Token) -> Encoded {
        match token.form {
            Form::Bare => Encoded::Bare,
            Form::Quoted => Encoded::Quoted,
            _ => self.encode_uncommon(token.text(self.text), token.form),
        }
    }

    #[inline(never)]
    fn encode_uncommon(&mut self, spelling: &str, form: Form) -> Encoded {
        match form {
            Form::Raw => {
                Encoded::Raw(decode::delimiters(spelling, form).map_or(0, |(_, closing)| closing as u32))
            }
            Form::Integer => self.number(number::integer(spelling)),
            Form::Decimal => self.number(number::decimal(spelling)),
            Form::Suffixed => {
                number::multiplied(spelling).map_or(Encoded::Bare, |product| self.number(product))
            }
            Form::Infinity => self.number(Number::Double(f64::INFINITY)),
            Form::NegativeInfinity => self.number(Number::Double(f64::NEG_INFINITY)),
            Form::NotANumber => self.number(Number::Double(f64::NAN)),
            Form::True | Form::False => Encoded::Boolean(form == Form::True),
            Form::Null => Encoded::Null,
            _ => Encoded::Decoded(self.text_payload(&|out| decode::append_value(out, spelling, form))),
        }
    }

    fn number(&mut self, number: Number) -> Encoded {
        match number {
            Number::Integer(value) => match i32::try_from(value) {
                Ok(small) => Encoded::Small(small),
                Err(_) if value.unsigned_abs() <= MAX_SAFE => {
                    self.number(Number::Double(value as i64 as f64))
                }
                Err(_) => self.number(Number::Digits(value.to_string())),
            },
            Number::Double(value) => {
                Encoded::Double(self.payload([value.to_bits() as u32, (value.to_bits() >> 32) as u32]))
            }
            Number::Decimal(text) => Encoded::Decimal(self.text_payload(&|out| append_str(out, &text))),
            Number::Digits(digits) => Encoded::Digits(self.text_payload(&|out| append_str(out, &digits))),
        }
    }

    fn payload(&mut self, words: [u32; 2]) -> u32 {
        self.payloads.extend_from_slice(&words);
        self.payloads.len() as u32 - 2
    }

    fn text_payload(&mut self, write: &dyn Fn(&mut Vec<u8>)) -> u32 {
        let (from, start) = (self.decoded.len(), self.decoded_units);
        write(self.decoded);
        let added = &self.decoded[from..];
        self.decoded_units += Offsets::new(added).of(added.len() as u32);
        self.payload([start, self.decoded_units])
    }
}
