//! Tokens for editors and for snippets in reports, from any text.

use crate::detect;
use crate::dialect::{Dialect, Version};
use crate::scan::{scan, scan_anything};
use crate::token::{DISABLED, Form, Kind, Token};
use crate::utf16::Offsets;

/// Fills `words` with `[class, start, end]` for each token. Bit 8 of the class marks a disabled one.
pub fn tokenize(text: &str, dialect: Dialect, words: &mut Vec<u32>) -> Version {
    // Valid text gets the grammar's own tokens. The tolerant scan guesses, as at a KDL 1 string of several lines.
    let settled =
        detect::settle(text, dialect, &mut |version| scan(text, dialect, version, &mut writer(text, words)));
    settled.unwrap_or_else(|refusal| {
        scan_anything(text, dialect, refusal.version, &mut writer(text, words));
        refusal.version
    })
}

/// Empties `words`, and gives a sink that fills it.
fn writer(text: &str, words: &mut Vec<u32>) -> impl FnMut(&[Token]) {
    let mut offsets = Offsets::new(text.as_bytes());
    words.clear();
    move |tokens| {
        for token in tokens {
            words.extend_from_slice(&[
                class(token) | u32::from(token.has(DISABLED)) << 8,
                offsets.of(token.start),
                offsets.of(token.end),
            ]);
        }
    }
}

/// An index into `KINDS` in ts/wasm/tokens.ts.
fn class(token: &Token) -> u32 {
    match (token.kind, token.form) {
        (Kind::Invalid, _) | (Kind::Name | Kind::Key | Kind::Type | Kind::Value, Form::None) => 0,
        (Kind::Name, _) => 1,
        (Kind::Key, _) => 2,
        (Kind::Type, _) => 3,
        (Kind::Value, form) if form.is_string() => 4,
        (Kind::Value, Form::Integer | Form::Decimal | Form::Suffixed) => 5,
        (Kind::Value, _) => 6,
        (Kind::LineComment | Kind::BlockComment, _) => 7,
        (Kind::Slashdash, _) => 8,
        (Kind::Continuation, _) => 9,
        (Kind::Newline | Kind::Break, _) => 10,
        _ => 11,
    }
}
