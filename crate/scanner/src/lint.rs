//! Warnings: valid text that is probably a slip.

use crate::chars::{byte_set, line_end};
use crate::decode;
use crate::detect::{self, Refusal};
use crate::dialect::{Dialect, Version};
use crate::mistake::{Code, MAX_MISTAKES, Mistake};
use crate::order::{sort_by_key, sorted_indices};
use crate::scan::{false_closers, scan, scan_anything};
use crate::token::{DISABLED, Form, Kind, Token};

/// The first and the last bytes of the bare words that [`Linter::bare_word`] may warn of.
static SUSPECT_FIRST: [bool; 256] = byte_set(b"#'`<>|%+\xc2\xe2");
static SUSPECT_LAST: [bool; 256] = byte_set(b",:$-");

/// The version of a valid text, and its warnings in order. Those of an invalid text follow its mistakes.
pub fn check(text: &str, dialect: Dialect) -> Result<(Version, Vec<Mistake>), Refusal> {
    let mut linter = Linter { text, dialect, warnings: Vec::new() };
    let mut verdict = detect::settle(text, dialect, &mut |version| {
        linter.warnings.clear();
        scan(text, dialect, version, &mut |tokens| linter.batch(tokens))
    });
    if let Err(refusal) = &verdict {
        linter.sound_lines(refusal);
    }
    sort_by_key(&mut linter.warnings, |warning| warning.span.start);
    if let Err(refusal) = &mut verdict {
        refusal.mistakes.append(&mut linter.warnings);
    }
    verdict.map(|version| (version, linter.warnings))
}

/// Where the first escape is in a string that starts as a Windows path, with single backslashes.
fn escape_in_path(spelling: &[u8]) -> Option<usize> {
    let at = match spelling {
        [_, drive, b':', b'\\', ..] if drive.is_ascii_alphabetic() => 3,
        [_, b'%', name @ ..] => {
            let length = name.iter().take_while(|byte| byte.is_ascii_alphabetic() || **byte == b'_').count();
            (length > 1 && name[length..].starts_with(b"%\\")).then_some(length + 3)?
        }
        _ => return None,
    };
    matches!(spelling[at + 1..], [b'b' | b'f' | b'n' | b'r' | b's' | b't', next, ..] if next.is_ascii_alphanumeric())
        .then_some(at)
}

/// Whether a word is one of the markers that git and jj write: seven or more of the same character.
/// People also draw lines with `-` and `+`, so TypeScript looks for jj's label after those.
fn is_conflict_marker(word: &[u8]) -> bool {
    word.len() >= 7 && b"<>|%+-".contains(&word[0]) && word.iter().all(|&byte| byte == word[0])
}

struct Linter<'a> {
    text: &'a str,
    dialect: Dialect,
    warnings: Vec<Mistake>,
}

impl Linter<'_> {
    /// Looks at the lines of an invalid text that have no mistake, as the others may be misread.
    #[cold]
    fn sound_lines(&mut self, refusal: &Refusal) {
        self.warnings.clear();
        let (text, version) = (self.text, refusal.version);
        let is_error =
            |mistake: &&Mistake| !matches!(mistake.code, Code::VersionUnknown | Code::VersionMixed);
        let errors: Vec<_> = refusal.mistakes.iter().take_while(is_error).collect();
        // Past these, the scanner did not look for mistakes.
        if errors.len() == MAX_MISTAKES || errors.iter().any(|error| error.code == Code::TooDeep) {
            return;
        }
        let mut errors = errors.into_iter().peekable();
        // Where the last line with a mistake ends.
        let mut broken = 0;
        scan_anything(text, self.dialect, version, &mut |tokens| {
            for line in tokens.split(|token| token.kind == Kind::Newline) {
                let (Some(first), Some(last)) = (line.first(), line.last()) else { continue };
                while let Some(error) = errors.next_if(|error| error.span.start <= last.end as usize) {
                    if error.span.end > broken {
                        broken = line_end(text, error.span.end, version);
                    }
                }
                if broken <= first.start as usize {
                    self.batch(line);
                }
            }
        });
    }

    #[inline(never)]
    fn batch(&mut self, tokens: &[Token]) {
        let bytes = self.text.as_bytes();
        // A bit for the hash of each key of the current node. Keys are compared only if two share a bit.
        let mut hashes = 0u64;
        let mut compared = 0;
        let mut rest = tokens.iter();
        while let Some(token) = rest.next() {
            if token.form == Form::None {
                continue;
            }
            if token.kind == Kind::Name {
                hashes = 0;
            }
            let mut is_suspect = token.form == Form::Escaped;
            let mut hash = u64::MAX;
            if token.form == Form::Bare {
                let first = usize::from(bytes[token.start as usize]);
                let last = usize::from(bytes[token.end as usize - 1]);
                is_suspect = SUSPECT_FIRST[first] | SUSPECT_LAST[last];
                hash = 1 << ((first + 5 * last + 11 * (token.end - token.start) as usize) % 64);
            }
            // Long lists of `-` nodes are common.
            if is_suspect && bytes[token.start as usize..token.end as usize] != *b"-" {
                self.word(token, rest.as_slice());
            }
            if token.kind == Kind::Key {
                if hashes & hash != 0 && tokens.len() - rest.len() > compared {
                    compared = self.repeated_keys(tokens, tokens.len() - rest.len() - 1);
                }
                hashes |= hash;
            }
        }
    }

    #[inline(never)]
    fn word(&mut self, token: &Token, after: &[Token]) {
        if token.has(DISABLED) {
            return;
        }
        if token.form == Form::Bare {
            self.bare_word(token, after);
        } else if let Some(offset) = escape_in_path(token.text(self.text).as_bytes()) {
            let at = token.start as usize + offset;
            self.warn(Mistake::new(Code::EscapeInPath, at..at + 2).other(token.range()));
        }
    }

    fn warn(&mut self, warning: Mistake) {
        if self.warnings.len() < MAX_MISTAKES {
            self.warnings.push(warning);
        }
    }

    #[cold]
    fn bare_word(&mut self, token: &Token, after: &[Token]) {
        let word = token.text(self.text);
        let warning = |code| Mistake::new(code, token.range()).role(token.kind);
        let has_content = || word.chars().any(char::is_alphanumeric);
        let comment = after.first().filter(|next| next.kind == Kind::LineComment && next.start == token.end);
        if let Some(end) = self.false_quote_end(token, after) {
            self.warn(Mistake::new(Code::FalseQuotes, token.start as usize..end).role(token.kind));
        } else if token.kind == Kind::Name && is_conflict_marker(word.as_bytes()) {
            self.warn(warning(Code::ConflictMarker));
        } else if word.starts_with('#') && token.kind == Kind::Name {
            self.warn(warning(Code::HashName));
        } else if let Some(comment) = comment.filter(|_| word.ends_with(':') && has_content()) {
            let url = comment.text(self.text).split(char::is_whitespace).next().unwrap_or("");
            self.warn(warning(Code::CutUrl).other(token.start as usize..comment.start as usize + url.len()));
        } else if let [open, name, close, ..] = after
            && word.ends_with('$')
            && (open.kind, name.kind, close.kind) == (Kind::Open, Kind::Name, Kind::Close)
            && (open.start, name.start, close.start) == (token.end, open.end, name.end)
        {
            self.warn(Mistake::new(Code::Variable, token.start as usize..close.end as usize));
        } else if word.ends_with(':')
            && has_content()
            && (token.kind == Kind::Name || after.first().is_some_and(|next| next.kind == Kind::Value))
        {
            self.warn(warning(Code::ColonName));
        } else if word.ends_with(',') && has_content() && !self.dialect.nginx {
            self.warn(warning(Code::TrailingComma));
        }
    }

    /// Where the quoted text ends, if `token` starts one with something that KDL takes for no quote.
    fn false_quote_end(&self, token: &Token, after: &[Token]) -> Option<usize> {
        let word = token.text(self.text);
        let closers = false_closers(word)?;
        let closes = |word: &str| word.trim_end_matches(',').ends_with(|c| closers.contains(c));
        // Grammars and key bindings name quote characters, alone or as `“““`.
        if !word.chars().any(char::is_alphanumeric) && word != "''" {
            return None;
        }
        if closes(word) {
            return Some(token.end as usize);
        }
        let mut words =
            after.iter().take(32).take_while(|next| next.kind == Kind::Value && !next.has(DISABLED));
        words
            .find(|next| next.form == Form::Bare && closes(next.text(self.text)))
            .map(|last| last.end as usize)
    }

    /// Compares the keys of the node that `tokens[index]` is in, and gives the index of the next node's name.
    #[inline(never)]
    fn repeated_keys(&mut self, tokens: &[Token], index: usize) -> usize {
        let is_name = |token: &Token| token.kind == Kind::Name && token.form != Form::None;
        let start = tokens[..index].iter().rposition(is_name).unwrap_or(0);
        let end = tokens[index..].iter().position(is_name).map_or(tokens.len(), |offset| index + offset);
        let is_key =
            |token: &&Token| token.kind == Kind::Key && token.form != Form::None && !token.has(DISABLED);
        let (text, keys): (_, Vec<&Token>) = (self.text, tokens[start..end].iter().filter(is_key).collect());
        let names: Vec<_> = keys.iter().map(|key| decode::value(key.text(text), key.form)).collect();
        let mut overriding = vec![None; keys.len()];
        for pair in sorted_indices(names.len(), &|a, b| names[a].cmp(&names[b])).windows(2) {
            if names[pair[0]] == names[pair[1]] {
                overriding[pair[0]] = Some(keys[pair[1]].range());
            }
        }
        for (index, later) in overriding.into_iter().enumerate() {
            if let Some(later) = later {
                self.warn(Mistake::new(Code::RepeatedKey, keys[index].range()).other(later));
            }
        }
        end
    }
}
