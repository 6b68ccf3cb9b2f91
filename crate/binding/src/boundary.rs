//! The buffers that JavaScript fills and reads, and the operations that it asks for by number.
//!
//! The buffers are kept between calls, so that a call allocates and clears next to nothing.

use crate::kdl_rs;
use kdl_scanner::detect::{self, Refusal};
use kdl_scanner::dialect::{Dialect, Version};
use kdl_scanner::format::Layout;
use kdl_scanner::mistake::Mistake;
use kdl_scanner::order::sorted_indices;
use kdl_scanner::output::append_str;
use kdl_scanner::utf16::{self, Offsets};
use kdl_scanner::vector::find_non_ascii;
use kdl_scanner::{convert, format, highlight, lint, read, scan};

/// Set in the status of a reply whose text was refused. Its words are then the mistakes.
const REFUSED: u32 = 4;
/// Set in the status when an option or a marker gave the version.
const DECLARED: u32 = 8;

#[derive(Default)]
pub struct Boundary {
    /// UTF-8: from `utf16::narrow`, or from JavaScript's own encoder.
    input: Vec<u8>,
    units: Vec<u16>,
    words: Vec<u32>,
    text: Vec<u8>,
    /// The status, then the address and length of the words, and of the text.
    reply: [u32; 5],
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

    /// Runs an operation on the input. `Operation` in ts/wasm/instance.ts names them and their arguments.
    pub fn run(&mut self, operation: u32, dialect: Dialect, first: u32, second: u32) -> *const u32 {
        let Self { input, words, text: out, .. } = self;
        // SAFETY: only `narrow` and JavaScript's encoder write the input, and both write UTF-8.
        // Checking again would add a pass over the text to every call.
        let text = unsafe { std::str::from_utf8_unchecked(input) };
        words.clear();
        out.clear();
        let result = match operation {
            0 => lint::check(text, dialect).map(|(version, warnings)| {
                encode_mistakes(text, &warnings, words, out);
                version
            }),
            1 => detect::first_valid(text, dialect, &mut |version| {
                scan::scan(text, dialect, version, &mut |_| {})
            })
            .ok_or(Refusal { version: Version::V2, mistakes: Vec::new() }),
            2 | 3 => {
                let indent = if first == u32::MAX { "\t".to_owned() } else { " ".repeat(first as usize) };
                let layout =
                    Layout { indent: &indent, newline: ["\n", "\r\n", "\r"].get(second as usize).copied() };
                if operation == 2 {
                    format::format(text, dialect, layout, out)
                } else {
                    kdl_rs::autoformat(text, dialect, layout, out)
                }
            }
            4 => convert::convert(text, dialect, Version::from_number(first).unwrap_or(Version::V2), out),
            5 => kdl_rs::parse(text, dialect, words, out),
            6 => read::read(text, dialect, words, out),
            _ => Ok(highlight::tokenize(text, dialect, words)),
        };
        let status = result.map_or_else(
            |refusal| {
                encode_mistakes(text, &refusal.mistakes, words, out);
                refusal.version as u32 | REFUSED
            },
            |version| version as u32,
        );
        let declared = if detect::declared(text, dialect).is_some() { DECLARED } else { 0 };
        self.reply(status | declared)
    }

    /// Makes room for the words of a report.
    pub fn input_words(&mut self, length: usize) -> *mut u32 {
        self.words.resize(length, 0);
        self.words.as_mut_ptr()
    }

    /// Draws the report that the words and the input describe.
    pub fn draw(&mut self) -> *const u32 {
        self.text = crate::report::draw(&self.words, kdl_scanner::output::as_text(&self.input)).into_bytes();
        self.reply(0)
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
