//! KDL 1 to KDL 2. Every structure of the one is valid in the other, so only spellings change.

use super::Copier;
use super::spelling::{append_scalar, append_visible, is_literal};
use crate::chars::{BOM, is_forbidden};
use crate::dialect::Version::V2;
use crate::output::append_char;
use crate::token::{Form, Kind, Token};
use crate::vector::{find_non_ascii, find_special};

pub fn batch(copier: &mut Copier, tokens: &[Token]) {
    let text = copier.text;
    let mut end = copier.seen;
    for token in tokens {
        replace_marks(copier, end, token.start as usize);
        end = token.end as usize;
        let spelling = &text.as_bytes()[token.range()];
        let unusual = |stop| find_special(spelling, 0, stop, stop) < spelling.len();
        match (token.kind, token.form) {
            (Kind::LineComment | Kind::BlockComment, _) if unusual(b'\n') => {
                let out = copier.replace(token);
                for c in token.text(text).chars() {
                    let kept = if token.kind == Kind::LineComment { is_literal(c) } else { !is_forbidden(c) };
                    if kept { append_char(out, c) } else { append_visible(out, c) }
                }
            }
            (_, Form::None | Form::Integer | Form::Decimal) => {}
            (_, Form::Quoted) if !unusual(b'\n') => {}
            (_, Form::Bare)
                if !unusual(b'#')
                    && spelling[0].is_ascii_alphabetic()
                    && !matches!(spelling, b"inf" | b"nan") => {}
            (kind, form) => append_scalar(copier.replace(token), token.text(text), kind, form, V2),
        }
    }
    copier.seen = end;
}

/// KDL 1 takes a byte-order mark between tokens for a space. KDL 2 forbids it.
#[inline(always)]
pub fn replace_marks(copier: &mut Copier, start: usize, end: usize) {
    if end - start < BOM.len_utf8() || find_non_ascii(&copier.text.as_bytes()[..end], start) == end {
        return;
    }
    let text = copier.text;
    for (index, _) in text[start..end].char_indices().filter(|&(index, c)| c == BOM && start + index > 0) {
        copier.replace_range(start + index..start + index + BOM.len_utf8()).push(b' ');
    }
}
