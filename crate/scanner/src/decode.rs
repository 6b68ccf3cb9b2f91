//! The values of strings that the scanner has accepted.

use crate::multi_line::{self, is_white};
use crate::output::{append_char, append_str};
use crate::token::Form;
use std::borrow::Cow;

/// How many bytes stand before and after the value in a string that is spelt as it reads.
pub fn delimiters(spelling: &str, form: Form) -> Option<(usize, usize)> {
    match form {
        Form::Bare | Form::Suffixed => Some((0, 0)),
        Form::Quoted => Some((1, 1)),
        Form::Raw => {
            let opening = 1 + spelling.bytes().position(|byte| byte == b'"')?;
            Some((opening, opening - usize::from(spelling.starts_with('r'))))
        }
        _ => None,
    }
}

/// Appends the value of a string.
pub fn append_value(out: &mut Vec<u8>, spelling: &str, form: Form) {
    if let Some((opening, closing)) = delimiters(spelling, form) {
        return append_str(out, &spelling[opening..spelling.len() - closing]);
    }
    if form == Form::Escaped {
        return unescape(out, &spelling[1..spelling.len() - 1]);
    }
    let raw = form == Form::MultiLineRaw;
    for (index, line) in multi_line::content(multi_line::parts(spelling).1, raw).enumerate() {
        if index > 0 {
            out.push(b'\n');
        }
        if raw { append_str(out, line) } else { unescape(out, line) }
    }
}

/// The value of a string, as UTF-8.
pub fn value(spelling: &str, form: Form) -> Cow<'_, [u8]> {
    if let Some((opening, closing)) = delimiters(spelling, form) {
        return Cow::Borrowed(&spelling.as_bytes()[opening..spelling.len() - closing]);
    }
    let mut out = Vec::new();
    append_value(&mut out, spelling, form);
    Cow::Owned(out)
}

fn unescape(out: &mut Vec<u8>, mut rest: &str) {
    while let Some((plain, escape)) = rest.split_once('\\') {
        append_str(out, plain);
        let mut chars = escape.chars();
        let c = match chars.next().unwrap_or('\\') {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'b' => '\u{8}',
            'f' => '\u{c}',
            's' => ' ',
            'u' => {
                let digits = chars.by_ref().take_while(|&c| c != '}').filter_map(|c| c.to_digit(16));
                char::from_u32(digits.fold(0, |sum, digit| sum * 16 + digit))
                    .unwrap_or(char::REPLACEMENT_CHARACTER)
            }
            c if is_white(c) => {
                rest = escape.trim_start_matches(is_white);
                continue;
            }
            c @ ('"' | '\\' | '/' | '\'') => c,
            // Only nginx syntax lets an unknown escape through.
            c => {
                out.push(b'\\');
                c
            }
        };
        append_char(out, c);
        rest = chars.as_str();
    }
    append_str(out, rest);
}
