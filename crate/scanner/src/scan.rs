//! The scanner: one pass over a text, without recursion, that judges it and says where its tokens lie.
//!
//! The grammar is in `nodes`, `entries`, `space`, `word` and `string`, and `common` is a fast lane
//! beside it. `recover`, `habits`, `quotes` and `braces` run only on text that is already known to be invalid.

mod braces;
mod common;
mod entries;
mod habits;
mod nodes;
mod quotes;
mod recover;
mod space;
mod string;
pub mod word;

pub use habits::false_closers;

use crate::chars::{self, BOM};
use crate::dialect::{Dialect, Version};
use crate::mistake::Mistake;
use crate::token::{Form, Kind, Token};

/// The deepest nesting of blocks. kdl-rs recurses, and runs out of stack at about 400.
pub const MAX_DEPTH: usize = 128;

/// Tokens in a batch: few enough to stay in the cache until they are used.
const BATCH: usize = 512;

/// Takes the tokens in batches. A batch ends only where a node does, and never in a one-line block.
pub type Sink<'a> = &'a mut dyn FnMut(&[Token]);

/// What the scanner does at a mistake.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Stop,
    /// Goes on until it has found as many as are shown.
    Diagnose,
    /// Goes on to the end.
    Tolerate,
}

/// Why the grammar was left.
enum Stop {
    Halt,
    /// The rest of the line makes no sense, and has been reported.
    Line,
}

type Scanned<T = ()> = Result<T, Stop>;

struct Scanner<'a> {
    text: &'a str,
    bytes: &'a [u8],
    at: usize,
    version: Version,
    dialect: Dialect,
    identifier: &'static [bool; 256],
    mode: Mode,
    takes_fast_lane: bool,
    tokens: Vec<Token>,
    sink: Sink<'a>,
    /// The flags of the tokens to come.
    flags: u8,
    /// Changes whenever a line ends, inside a token or not.
    line: u32,
    node_start: usize,
    /// Where the last token given to the sink ends.
    flushed: usize,
    blocks: Vec<nodes::Block>,
    recovery: recover::Recovery,
}

/// Whether `text` is valid. If it is not, `sink` has seen only some of its tokens.
pub fn scan(text: &str, dialect: Dialect, version: Version, sink: Sink) -> bool {
    Scanner::new(text, dialect, version, Mode::Stop, sink).document().is_ok()
}

/// As [`scan`], without the fast lane, so that the fuzzer can compare the two.
pub fn scan_by_grammar(text: &str, dialect: Dialect, version: Version, sink: Sink) -> bool {
    scan(text, Dialect { no_fast_lane: true, ..dialect }, version, sink)
}

/// The mistakes of an invalid text, in order.
pub fn diagnose(text: &str, dialect: Dialect, version: Version) -> Vec<Mistake> {
    let mut ignore = |_: &[Token]| {};
    let mut scanner = Scanner::new(text, dialect, version, Mode::Diagnose, &mut ignore);
    let whole = scanner.document().is_ok();
    scanner.into_mistakes(whole)
}

/// Gives `sink` the tokens of any text, valid or not.
pub fn scan_anything(text: &str, dialect: Dialect, version: Version, sink: Sink) {
    let mut scanner = Scanner::new(text, dialect, version, Mode::Tolerate, sink);
    if scanner.document().is_err() {
        scanner.skip_to(text.len(), Kind::Invalid);
        scanner.flush();
    }
}

impl<'a> Scanner<'a> {
    fn new(text: &'a str, dialect: Dialect, version: Version, mode: Mode, sink: Sink<'a>) -> Self {
        let start = if text.starts_with(BOM) && !dialect.continued { BOM.len_utf8() } else { 0 };
        Self {
            text,
            bytes: text.as_bytes(),
            at: start,
            version,
            dialect,
            identifier: chars::identifier_bytes(version),
            mode,
            takes_fast_lane: mode == Mode::Stop
                && !(dialect.nginx || dialect.assignments || dialect.no_fast_lane),
            tokens: Vec::with_capacity(BATCH + 64),
            sink,
            flags: 0,
            line: 0,
            node_start: 0,
            flushed: start,
            blocks: Vec::new(),
            recovery: recover::Recovery::default(),
        }
    }

    fn v1(&self) -> bool {
        self.version == Version::V1
    }

    /// The byte at `at`, or 0 past the end.
    #[inline(always)]
    fn byte(&self, at: usize) -> u8 {
        self.bytes.get(at).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn peek(&self) -> u8 {
        self.byte(self.at)
    }

    fn looking_at(&self, first: u8, second: u8) -> bool {
        self.peek() == first && self.byte(self.at + 1) == second
    }

    fn at_end(&self) -> bool {
        self.at >= self.bytes.len()
    }

    #[inline(always)]
    fn newline_at(&self, at: usize) -> usize {
        chars::newline_at(self.text, at, self.version)
    }

    fn line_end(&self, at: usize) -> usize {
        chars::line_end(self.text, at, self.version)
    }

    /// Adds the token that runs from `start` to here.
    #[inline(always)]
    fn push(&mut self, kind: Kind, form: Form, start: usize) {
        self.tokens.push(Token { start: start as u32, end: self.at as u32, kind, form, flags: self.flags });
    }

    /// Adds the next `length` bytes as a token.
    #[inline(always)]
    fn take(&mut self, kind: Kind, length: usize) {
        self.at += length;
        self.push(kind, Form::None, self.at - length);
    }

    fn last_end(&self) -> usize {
        self.tokens.last().map_or(self.flushed, |token| token.end as usize)
    }

    fn flush(&mut self) {
        self.flushed = self.last_end();
        (self.sink)(&self.tokens);
        self.tokens.clear();
    }
}
