//! The buffers that JavaScript fills and reads, and the operations that it asks for by number.
//!
//! The buffers are kept between calls, so that a call allocates and clears next to nothing.

mod format;

use crate::detect::{self, Refusal};
use crate::dialect::{Dialect, Version};
use crate::mistake::Mistake;
use crate::order::sorted_indices;
use crate::output::append_str;
use crate::records::NodeLimit;
use crate::utf16::{self, Offsets};
use crate::vector::find_non_ascii;
use crate::{convert, highlight, lint, parse, read, scan};

/// Set in the status of a reply whose text was refused. Its words are then the mistakes.
const REFUSED: u32 = 4;
/// Set in the status when an option or a marker gave the version.
const DECLARED: u32 = 8;
/// Set in the status when the text has too many nodes. The words are then the span of the first extra name.
const OVER_LIMIT: u32 = 16;

/// How many bytes an instance scans before it uses the fast lane. That is one large loop, which V8 starts to
/// optimise after a hundred lines, and a process that reads one config would wait for that at its exit.
const WARM_UP_BYTES: usize = 128 << 10;

/// What JavaScript can ask for. `Operation` in ts/wasm/instance.ts says what arguments each takes.
#[derive(Clone, Copy)]
enum Operation {
    Check,
    Validate,
    Format,
    Convert,
    Parse,
    ParseAnything,
    Read,
    Tokenize,
}

impl Operation {
    fn from_number(number: u32) -> Self {
        use Operation::*;
        [Check, Validate, Format, Convert, Parse, ParseAnything, Read, Tokenize][number as usize]
    }
}

#[derive(Default)]
pub struct Boundary {
    /// UTF-8: from `utf16::narrow`, from JavaScript's own encoder, or passed by `input_is_utf8`.
    input: Vec<u8>,
    units: Vec<u16>,
    arguments: Vec<u32>,
    words: Vec<u32>,
    text: Vec<u8>,
    /// The status, then the address and length of the words, and of the text.
    reply: [u32; 5],
    /// The length of all inputs so far.
    scanned: usize,
}

impl Boundary {
    /// Makes room for `length` bytes of input, or cuts the input to what was written.
    pub fn input_bytes(&mut self, length: usize) -> *mut u8 {
        self.input.resize(length, 0);
        self.input.as_mut_ptr()
    }

    /// Makes room for `length` units, without clearing what is there already.
    pub fn input_units(&mut self, length: usize) -> *mut u16 {
        self.units.resize(length, 0);
        self.units.as_mut_ptr()
    }

    /// Makes the units the input. Gives its length in bytes, or -1 if they hold a lone surrogate.
    pub fn narrow_input(&mut self) -> i32 {
        utf16::narrow(&self.units, &mut self.input).map_or(-1, |()| self.input.len() as i32)
    }

    /// Points the reply at its text as UTF-16, and gives the reply's address, or 0 if the text is ASCII.
    pub fn widen_text(&mut self) -> *const u32 {
        if find_non_ascii(&self.text, 0) == self.text.len() {
            return std::ptr::null();
        }
        utf16::widen(&self.text, &mut self.units);
        self.reply[3..].copy_from_slice(&[self.units.as_ptr() as u32, self.units.len() as u32]);
        self.reply.as_ptr()
    }

    /// Whether bytes that came from outside JavaScript's encoder may be run on.
    pub fn input_is_utf8(&self) -> bool {
        std::str::from_utf8(&self.input).is_ok()
    }

    /// Adds an argument for the next operation.
    pub fn push_argument(&mut self, argument: u32) {
        self.arguments.push(argument);
    }

    /// Runs an operation on the input, and uses up the arguments.
    ///
    /// # Safety
    ///
    /// The input must be UTF-8. Checking here would add a pass over the text to every call.
    pub unsafe fn run(&mut self, operation: u32, dialect: Dialect) -> *const u32 {
        self.scanned = self.scanned.saturating_add(self.input.len());
        let dialect = Dialect { no_fast_lane: self.scanned < WARM_UP_BYTES, ..dialect };
        let Self { input, arguments, words, text: out, .. } = self;
        // SAFETY: the caller's promise.
        let text = unsafe { std::str::from_utf8_unchecked(input) };
        words.clear();
        out.clear();
        let first = arguments.first().copied().unwrap_or(u32::MAX);
        let mut limit = NodeLimit::new(first);
        let result = match Operation::from_number(operation) {
            Operation::Check => lint::check(text, dialect).map(|(version, warnings)| {
                encode_mistakes(text, &warnings, words, out);
                version
            }),
            Operation::Validate => detect::first_valid(text, dialect, &mut |version| {
                scan::scan(text, dialect, version, &mut |_| {})
            })
            .ok_or(Refusal { version: Version::V2, mistakes: Vec::new() }),
            Operation::Format => format::run(text, dialect, arguments, words, out),
            Operation::Convert => {
                convert::convert(text, dialect, Version::from_number(first).unwrap_or(Version::V2), out)
            }
            Operation::Parse => parse::parse(text, dialect, &mut limit, words, out),
            Operation::ParseAnything => Ok(parse::parse_anything(text, dialect, &mut limit, words, out)),
            Operation::Read => read::read(text, dialect, &mut limit, words, out),
            Operation::Tokenize => Ok(highlight::tokenize(text, dialect, words)),
        };
        arguments.clear();
        let status = match (result, limit.excess) {
            (Ok(version), None) => version as u32,
            (Ok(version), Some(name)) => {
                let mut offsets = Offsets::new(text.as_bytes());
                *words = vec![offsets.of(name.start), offsets.of(name.end)];
                version as u32 | OVER_LIMIT
            }
            (Err(refusal), _) => {
                encode_mistakes(text, &refusal.mistakes, words, out);
                refusal.version as u32 | REFUSED
            }
        };
        let declared = if detect::declared(text, dialect).is_some() { DECLARED } else { 0 };
        self.reply(status | declared)
    }

    fn reply(&mut self, status: u32) -> *const u32 {
        self.reply = [
            status,
            self.words.as_ptr() as u32,
            self.words.len() as u32,
            self.text.as_ptr() as u32,
            self.text.len() as u32,
        ];
        self.reply.as_ptr()
    }
}

/// Four UTF-16 offsets for each mistake in `words`, and a line of its code and role in `out`.
fn encode_mistakes(text: &str, mistakes: &[Mistake], words: &mut Vec<u32>, out: &mut Vec<u8>) {
    words.clear();
    out.clear();
    for Mistake { code, role, span, other } in mistakes {
        words.extend([span.start, span.end, other.start, other.end].map(|at| at as u32));
        append_str(out, &format!("{code:?} {role:?}\n"));
    }
    if words.is_empty() {
        return;
    }
    let mut offsets = Offsets::new(text.as_bytes());
    for index in sorted_indices(words.len(), &|a, b| words[a].cmp(&words[b])) {
        words[index] = offsets.of(words[index]);
    }
}
