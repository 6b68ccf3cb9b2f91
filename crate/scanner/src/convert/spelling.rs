//! Respelling one token for the other version.

use crate::chars::{char_at, is_forbidden, is_newline, trim_spaces};
use crate::decode;
use crate::dialect::Version::{self, V1, V2};
use crate::multi_line::is_white;
use crate::output::{append, append_char, append_str, as_text};
use crate::scan::word::is_bare;
use crate::token::{Form, Kind};
use crate::vector::find_special;

/// Whether `c` can stand for itself in a single-line KDL 2 string or comment.
pub fn is_literal(c: char) -> bool {
    !is_forbidden(c) && !is_newline(c, V2)
}

/// Appends `c`, as an escape unless it is literal.
pub fn append_visible(out: &mut Vec<u8>, c: char) {
    match c {
        '\n' => out.extend_from_slice(b"\\n"),
        '\r' => append_str(out, "\\r"),
        c if is_literal(c) => append_char(out, c),
        c => c.escape_unicode().for_each(|c| append_char(out, c)),
    }
}

/// Appends what needs no thought from `at` on, and passes the character after it.
#[inline(always)]
fn append_ordinary(out: &mut Vec<u8>, text: &str, at: &mut usize) -> Option<char> {
    let end = find_special(text.as_bytes(), *at, b'"', b'\\');
    append(out, text.as_bytes(), *at..end);
    let c = char_at(text, end)?;
    *at = end + c.len_utf8();
    Some(c)
}

/// Appends `value` in quotes, as both versions read it.
pub fn append_quoted(out: &mut Vec<u8>, value: &str) {
    out.push(b'"');
    let mut at = 0;
    while let Some(c) = append_ordinary(out, value, &mut at) {
        if c == '"' || c == '\\' {
            out.push(b'\\');
        }
        append_visible(out, c);
    }
    out.push(b'"');
}

/// Appends a name, key, type or finite value of the other version, as `to` spells it.
pub fn append_scalar(out: &mut Vec<u8>, spelling: &str, kind: Kind, form: Form, to: Version) {
    let quote_value = |out: &mut Vec<u8>| append_quoted(out, as_text(&decode::value(spelling, form)));
    match (form, to) {
        (Form::Bare, _) if kind == Kind::Value || !is_bare(spelling, to) => append_quoted(out, spelling),
        (Form::True | Form::False | Form::Null, V1) => append_str(out, &spelling[1..]),
        (Form::True | Form::False | Form::Null, V2) => append_prefixed(out, b'#', spelling),
        (Form::Raw, V1) => append_prefixed(out, b'r', spelling),
        (Form::Raw, V2) => {
            if !append_raw(out, spelling) {
                quote_value(out);
            }
        }
        (Form::MultiLine | Form::MultiLineRaw, _) => quote_value(out),
        (Form::Escaped, V1) | (Form::Quoted | Form::Escaped, V2) => {
            append_escaped(out, &spelling[1..spelling.len() - 1], to)
        }
        _ => append_str(out, spelling),
    }
}

fn append_prefixed(out: &mut Vec<u8>, prefix: u8, spelling: &str) {
    out.push(prefix);
    append_str(out, spelling);
}

/// Whether a KDL 2 multi-line string can hold `body` line for line.
fn keeps_its_lines(body: &str) -> bool {
    body.contains('\n')
        && body
            .split('\n')
            .all(|line| line.chars().all(is_literal) && (line.is_empty() || !trim_spaces(line).is_empty()))
}

/// Appends a KDL 1 raw string as a KDL 2 one, if there is one with its value.
fn append_raw(out: &mut Vec<u8>, spelling: &str) -> bool {
    let (opening, closing) = decode::delimiters(spelling, Form::Raw).unwrap_or_default();
    let body = &spelling[opening..spelling.len() - closing];
    let hashes = if closing == 1 { "#" } else { &spelling[1..closing] };
    let (open, close) = if keeps_its_lines(body) {
        ("\"\"\"\n", "\n\"\"\"")
    } else if body.chars().all(is_literal) && body != "\"" && !body.starts_with("\"\"") {
        ("\"", "\"")
    } else {
        return false;
    };
    [hashes, open, body, close, hashes].iter().for_each(|piece| append_str(out, piece));
    true
}

/// Appends a quoted string, with the escapes that both versions share left as they are.
fn append_escaped(out: &mut Vec<u8>, body: &str, to: Version) {
    let multi_line = to == V2 && keeps_its_lines(body);
    append_str(out, if multi_line { "\"\"\"\n" } else { "\"" });
    let mut at = 0;
    while let Some(c) = append_ordinary(out, body, &mut at) {
        match (c, char_at(body, at)) {
            ('\\', Some(next)) if is_white(next) => {
                at = body.len() - body[at..].trim_start_matches(is_white).len()
            }
            ('\\', Some(next)) => {
                at += 1;
                match next {
                    '/' => out.push(b'/'),
                    's' => out.push(b' '),
                    _ => out.extend([b'\\', next as u8]),
                }
            }
            ('\n', _) if multi_line => out.push(b'\n'),
            _ => append_visible(out, c),
        }
    }
    append_str(out, if multi_line { "\n\"\"\"" } else { "\"" });
}
