//! A fast lane for the lines that most texts are made of: names, plain entries, braces and line
//! comments, with ordinary spaces between them.
//!
//! It gives the tokens that the grammar would, and judges nothing: at anything else it goes back to
//! the start of the node and leaves that to the grammar. It is faster because it keeps its place in a
//! local variable, and has few cases to tell apart.

use super::nodes::Stage;
use super::word::classify;
use super::{BATCH, Scanned, Scanner};
use crate::token::{Form, Kind, Token};
use crate::vector::{find_special, skip_blanks, skip_plain};

/// For each byte, whether a word that starts with it is sure to be no number and no keyword.
static STARTS_NAME: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0u8;
    while byte < 0x80 {
        table[byte as usize] = byte.is_ascii_alphabetic() && !matches!(byte, b'f' | b'i' | b'n' | b't');
        byte += 1;
    }
    table
};

impl Scanner<'_> {
    /// Reads common lines from a place between nodes. Stops between nodes, or else just after a
    /// block, and then says how far that block's node has come.
    #[inline(never)]
    pub(super) fn common_lines(&mut self) -> Scanned<Option<Stage>> {
        let (bytes, flags, v1) = (self.bytes, self.flags, self.v1());
        let byte = |at: usize| bytes.get(at).copied().unwrap_or(0);
        let token = |kind, form, start: usize, end: usize| Token {
            start: start as u32,
            end: end as u32,
            kind,
            form,
            flags,
        };
        let mut at = self.at;
        'lines: loop {
            let mut next = byte(at);
            if next == b'\n' || (next == b'\r' && byte(at + 1) == b'\n') {
                let end = at + 1 + usize::from(next == b'\r');
                self.tokens.push(token(Kind::Newline, Form::None, at, end));
                self.line += 1;
                at = end;
                if self.tokens.len() >= BATCH {
                    self.flush();
                }
            }
            at = skip_blanks(bytes, at);
            next = byte(at);
            if next < b'0' || next == b'}' {
                match next {
                    b'\n' => continue,
                    b'\r' if byte(at + 1) == b'\n' => continue,
                    b'\t' => {
                        at += 1;
                        continue;
                    }
                    b'/' if byte(at + 1) == b'/' => {
                        let end = find_special(bytes, at, b'\n', b'\n');
                        if !matches!(byte(end), b'\n' | b'\r') {
                            break;
                        }
                        self.tokens.push(token(Kind::LineComment, Form::None, at, end));
                        at = end;
                        continue;
                    }
                    b'}' => {
                        self.at = at;
                        let stage = self.close()?;
                        at += 1;
                        if flags != 0 || !matches!(byte(at), b'\n' | b'\r') {
                            return Ok(stage);
                        }
                        continue;
                    }
                    b'"' | b'-' => {}
                    _ => break,
                }
            }

            let (node, count, line) = (at, self.tokens.len(), self.line);
            // What the next part is, unless an `=` follows it.
            let (mut kind, mut may_be_key) = (Kind::Name, false);
            loop {
                let start = at;
                let mut form = Form::None;
                if next == b'"' {
                    at = find_special(bytes, at + 1, b'"', b'\\') + 1;
                    if byte(at - 1) == b'"' {
                        form = Form::Quoted;
                    }
                } else {
                    at = skip_plain(bytes, at);
                    form = if STARTS_NAME[usize::from(next)] { Form::Bare } else { Form::None };
                }
                let mut after = byte(at);
                if form == Form::None || !matches!(after, b' ' | b'\n' | b'\r' | b';' | b'=') {
                    let Some(found) = self.less_common_part(start, at, kind)? else { break };
                    (form, at, after) = (found, self.at, self.peek());
                }
                if after == b'=' {
                    if !(may_be_key && form.is_string()) {
                        break;
                    }
                    self.tokens.extend([
                        token(Kind::Key, form, start, at),
                        token(Kind::Equals, Form::None, at, at + 1),
                    ]);
                    at += 1;
                    (next, may_be_key) = (byte(at), false);
                    continue;
                }
                let is_valid = if kind == Kind::Name { form.is_string() } else { !v1 || form != Form::Bare };
                if !is_valid {
                    break;
                }
                self.tokens.push(token(kind, form, start, at));
                if after == b' ' {
                    at += 1;
                    after = byte(at);
                    if after == b' ' {
                        at = skip_blanks(bytes, at);
                        after = byte(at);
                    }
                    if self.identifier[usize::from(after)] || matches!(after, b'"' | b'#') {
                        (next, kind, may_be_key) = (after, Kind::Value, true);
                        continue;
                    }
                }
                match after {
                    b'\n' | b'\r' => continue 'lines,
                    b'/' if byte(at + 1) == b'/' => continue 'lines,
                    b'{' => {
                        self.at = at;
                        self.open(flags, Stage::AfterBlock)?;
                    }
                    b';' => {
                        self.at = at;
                        self.semicolon();
                    }
                    _ => break,
                }
                at += 1;
                continue 'lines;
            }
            self.tokens.truncate(count);
            (at, self.line) = (node, line);
            break;
        }
        self.at = at;
        Ok(None)
    }

    /// Reads the string, number or keyword at `start`, if there is one. A word is plain up to `plain`.
    #[inline(never)]
    fn less_common_part(&mut self, start: usize, plain: usize, kind: Kind) -> Scanned<Option<Form>> {
        let first = self.byte(start);
        self.at = start;
        if first == b'"' {
            return self.quoted().map(Some);
        }
        let rest = &self.bytes[start..];
        let (form, end) = if self.v1() || first != b'#' {
            let mut end = plain;
            while self.identifier[usize::from(self.byte(end))] {
                end += 1;
            }
            if end == start {
                return Ok(None);
            }
            (classify(&self.bytes[start..end], self.version), end)
        } else if rest.starts_with(b"#true") {
            (Form::True, start + 5)
        } else if rest.starts_with(b"#false") {
            (Form::False, start + 6)
        } else {
            (Form::None, start)
        };
        if form == Form::None || !matches!(self.byte(end), b' ' | b'\n' | b'\r' | b';' | b'=') {
            return self.word(kind).map(Some);
        }
        self.at = end;
        Ok(Some(form))
    }
}

#[cfg(test)]
mod tests {
    use crate::dialect::{Dialect, Version};
    use crate::scan::{Sink, scan, scan_by_grammar};

    type Scan = fn(&str, Dialect, Version, Sink) -> bool;

    fn tokens(scan: Scan, text: &str, version: Version) -> Option<Vec<String>> {
        let mut tokens = Vec::new();
        let mut sink = |batch: &[_]| tokens.extend(batch.iter().map(|token| format!("{token:?}")));
        scan(text, Dialect::of(version), version, &mut sink).then_some(tokens)
    }

    #[test]
    fn the_lane_agrees_with_the_grammar_on_all_short_texts() {
        let pieces = ["a", "true", "#true", "1", "\"b\"", "=", " ", "\r\n", ";", "{", "}", "//", "/-"];
        for start in ["", "n ", "/-n {\nm "] {
            for number in 0..pieces.len().pow(4) {
                let piece = |place| pieces[number / pieces.len().pow(place) % pieces.len()];
                let middle: String = (0..4).map(piece).collect();
                let text = format!("{start}{middle}{}", if start.contains('{') { "\n}" } else { "" });
                for version in [Version::V1, Version::V2] {
                    assert_eq!(
                        tokens(scan, &text, version),
                        tokens(scan_by_grammar, &text, version),
                        "{text:?}"
                    );
                }
            }
        }
    }
}
