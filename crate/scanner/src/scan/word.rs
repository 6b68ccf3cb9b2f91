//! All that is written without quotes: identifiers, numbers and keywords.

use super::{Scanned, Scanner};
use crate::chars::{BOM, char_at, is_forbidden, is_identifier, is_newline, is_space, trim_spaces};
use crate::dialect::Version;
use crate::number;
use crate::token::{Form, Kind};
use crate::vector::skip_plain;

/// Whether `text` can be written without quotes as a name.
pub fn is_bare(text: &str, version: Version) -> bool {
    !text.is_empty()
        && text.chars().all(|c| is_identifier(c, version))
        && classify(text.as_bytes(), version) == Form::Bare
}

/// What a run of identifier characters is: `Form::None` if it only looks like a number or keyword.
#[inline(always)]
pub(super) fn classify(word: &[u8], version: Version) -> Form {
    let v1 = version == Version::V1;
    match word {
        [b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..] => number::classify(word),
        [b'.', b'0'..=b'9', ..] | [b'+' | b'-', b'.', b'0'..=b'9', ..] | b"inf" | b"-inf" | b"nan" if !v1 => {
            Form::None
        }
        b"true" | b"false" | b"null" if !v1 => Form::None,
        b"true" => Form::True,
        b"false" => Form::False,
        b"null" => Form::Null,
        _ => Form::Bare,
    }
}

pub(super) fn hashed_keyword(word: &[u8]) -> Form {
    match word {
        b"#true" => Form::True,
        b"#false" => Form::False,
        b"#null" => Form::Null,
        b"#inf" => Form::Infinity,
        b"#-inf" => Form::NegativeInfinity,
        b"#nan" => Form::NotANumber,
        _ => Form::None,
    }
}

impl Scanner<'_> {
    /// Reads whatever does not start with a double quote.
    #[inline(never)]
    pub(super) fn word(&mut self, role: Kind) -> Scanned<Form> {
        let start = self.at;
        let end = skip_plain(self.bytes, start);
        if end > start && matches!(self.byte(end), b' ' | b'\n' | b'=' | b';') && !self.dialect.nginx {
            let form = classify(&self.bytes[start..end], self.version);
            if form != Form::None {
                self.at = end;
                return Ok(form);
            }
        }
        self.uncommon_word(role)
    }

    #[inline(never)]
    fn uncommon_word(&mut self, role: Kind) -> Scanned<Form> {
        let start = self.at;
        if let Some((version, hashes)) = self.raw_opening(start) {
            if version == self.version {
                return self.raw(hashes);
            }
            return self.foreign_raw(version, hashes);
        }
        if self.dialect.nginx {
            return self.nginx_word(role);
        }
        let hashed = self.peek() == b'#' && !self.v1();
        let end = self.identifier_end(start + usize::from(hashed));
        let form = if hashed { hashed_keyword(&self.bytes[start..end]) } else { self.form_of(start, end) };
        let cut_short = match self.byte(end) {
            b'=' | b';' | b'{' | b'}' | b'"' => false,
            b')' => role != Kind::Type,
            b'/' => !matches!(self.byte(end + 1), b'/' | b'*' | b'-'),
            b'\\' => !self.ends_word(end + 1) && self.byte(end + 1) != b'/',
            _ => !self.ends_word(end),
        };
        if form == Form::None || cut_short {
            return self.bad_word(role);
        }
        self.at = end;
        Ok(form)
    }

    fn form_of(&self, start: usize, end: usize) -> Form {
        let word = &self.text[start..end];
        match classify(word.as_bytes(), self.version) {
            _ if word.is_empty() => Form::None,
            Form::None if self.dialect.suffixes && number::is_suffixed(word) => Form::Suffixed,
            form => form,
        }
    }

    fn identifier_end(&self, mut at: usize) -> usize {
        loop {
            while self.identifier[self.byte(at) as usize] {
                at += 1;
            }
            match char_at(self.text, at) {
                Some(c) if !c.is_ascii() && is_identifier(c, self.version) => at += c.len_utf8(),
                _ => return at,
            }
        }
    }

    /// Whether a space, a line ending or the end of the text is at `at`.
    pub(super) fn ends_word(&self, at: usize) -> bool {
        char_at(self.text, at)
            .is_none_or(|c| is_space(c) || is_newline(c, self.version) || (c == BOM && self.v1()))
    }

    /// The version and the number of hashes of a raw string that starts at `at`.
    pub(super) fn raw_opening(&self, at: usize) -> Option<(Version, usize)> {
        let (version, first) = match self.byte(at) {
            b'r' => (Version::V1, at + 1),
            b'#' => (Version::V2, at),
            _ => return None,
        };
        let hashes = self.bytes[first..].iter().take_while(|&&byte| byte == b'#').count();
        (self.byte(first + hashes) == b'"').then_some((version, hashes))
    }

    /// Whether the `#` here starts a KDL 2 keyword or raw string, rather than a comment.
    pub(super) fn at_hashed_value(&self) -> bool {
        self.raw_opening(self.at).is_some()
            || hashed_keyword(&self.bytes[self.at..self.identifier_end(self.at + 1)]) != Form::None
    }

    /// Where the name that starts here ends, if a `:` joins it to a value that no name would end in.
    /// So `a:1` and `a:#true` are assignments, and `svg:path` is a name.
    pub(super) fn assigned_name_end(&self) -> Option<usize> {
        let start = self.at;
        let colon = start + self.text[start..self.identifier_end(start)].find(':')?;
        let value = colon + 1;
        let hashed = usize::from(self.byte(value) == b'#');
        let word = &self.text[value..self.identifier_end(value + hashed)];
        let is_value = matches!(word, "true" | "false" | "null")
            || hashed_keyword(word.as_bytes()) != Form::None
            || matches!(
                self.form_of(value, value + word.len()),
                Form::Integer | Form::Decimal | Form::Suffixed
            )
            || self.raw_opening(value).is_some()
            || (self.dialect.nginx && self.byte(value) == b'\'');
        let quoted = self.dialect.nginx && self.peek() == b'\'';
        let is_key = trim_spaces(&self.text[value + word.len()..]).starts_with('=');
        (is_value && !quoted && !is_key && self.form_of(start, colon) == Form::Bare).then_some(colon)
    }

    /// In nginx syntax a word runs to the next space, `;`, brace or quote, unless it is a key.
    fn nginx_word(&mut self, role: Kind) -> Scanned<Form> {
        if self.peek() == b'\'' {
            return self.single_line(b'\'');
        }
        let start = self.at;
        let mut end = self.identifier_end(start);
        let assigned = role == Kind::Key || (role == Kind::Name && self.dialect.assignments);
        if !(assigned && end > start && self.byte(end) == b'=') {
            while let Some(c) = char_at(self.text, end)
                && !(self.ends_word(end) || matches!(c, ';' | '{' | '}' | '"') || is_forbidden(c) || c < ' ')
            {
                end += c.len_utf8();
            }
        }
        let word = &self.bytes[start..end];
        let form = match (self.form_of(start, end), hashed_keyword(word)) {
            (_, Form::None) if matches!(word, b"" | b"true" | b"false" | b"null") => self.form_of(start, end),
            (Form::None, Form::None) => Form::Bare,
            (form, Form::None) => form,
            _ if self.v1() => Form::None,
            (_, keyword) => keyword,
        };
        if form == Form::None {
            return self.bad_word(role);
        }
        self.at = end;
        Ok(form)
    }
}
