//! The laws that hold for any text. An input's first three bytes pick the dialect, a layout and a range.

#![no_main]

mod data;
mod format_laws;

use data::data;
use kdl_scanner::dialect::{Dialect, Version};
use kdl_scanner::mistake::{Code, Mistake};
use kdl_scanner::parse::parse;
use kdl_scanner::read::read;
use kdl_scanner::scan::{diagnose, scan, scan_anything, scan_by_grammar};
use kdl_scanner::token::Token;
use kdl_scanner::{convert::convert, lint};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&[choice, layout, place], bytes)) = input.split_first_chunk() else { return };
    let spelt = (choice & 0x40 != 0).then(|| format_laws::spell(bytes));
    let Some(text) = spelt.as_deref().or(std::str::from_utf8(bytes).ok()) else { return };
    let relaxed = choice & 0x80 != 0;
    let dialect = Dialect::from_bits(u32::from(choice & if relaxed { 0x3f } else { 3 }));
    assert_fast_lane_agrees(text, dialect);
    let version = match lint::check(text, dialect) {
        Ok((version, warnings)) => {
            assert_placed(text, &warnings);
            version
        }
        Err(refusal) => {
            assert!(!refusal.mistakes.is_empty(), "refused for no reason");
            assert_placed(text, &refusal.mistakes);
            return assert_tokens_in_order(text, dialect, refusal.version);
        }
    };
    assert_tokens_in_order(text, dialect, version);
    assert_eq!(data(parse, text, dialect), data(read, text, dialect));
    if !relaxed {
        format_laws::assert_formats(text, dialect, version, layout, place);
        assert_converts(text, version);
    }
});

fn assert_placed(text: &str, mistakes: &[Mistake]) {
    for mistake in mistakes {
        assert!(text.get(mistake.span.clone()).is_some_and(|word| !word.is_empty()), "{mistake:?}");
        assert!(text.get(mistake.other.clone()).is_some(), "{mistake:?}");
    }
}

fn assert_fast_lane_agrees(text: &str, dialect: Dialect) {
    // The lane keeps away from the end of a text.
    let text = &format!("{text}\n{}", " ".repeat(64));
    let fields = |token: &Token| (token.range(), token.kind, token.form, token.flags);
    for version in [Version::V1, Version::V2] {
        let (mut fast, mut plain) = (Vec::new(), Vec::new());
        let valid = scan(text, dialect, version, &mut |tokens| fast.extend(tokens.iter().map(fields)));
        let expected =
            scan_by_grammar(text, dialect, version, &mut |tokens| plain.extend(tokens.iter().map(fields)));
        assert_eq!(valid, expected, "{version:?} {text:?}");
        assert!(!valid || fast == plain, "{version:?} {text:?}");
    }
}

fn assert_tokens_in_order(text: &str, dialect: Dialect, version: Version) {
    let mut end = 0;
    scan_anything(text, dialect, version, &mut |tokens| {
        for token in tokens {
            assert!(end <= token.start && text.get(token.range()).is_some(), "{token:?}");
            end = token.end;
        }
    });
}

fn assert_converts(text: &str, from: Version) {
    let to = if from == Version::V1 { Version::V2 } else { Version::V1 };
    let mut out = Vec::new();
    if let Err(refusal) = convert(text, Dialect::of(from), to, &mut out) {
        return assert!(refusal.mistakes.iter().all(|mistake| mistake.code == Code::NonFinite));
    }
    let there = String::from_utf8(out).unwrap();
    assert!(diagnose(&there, Dialect::of(to), to).is_empty(), "{there:?}");
    assert_eq!(data(read, &there, Dialect::of(to)), data(read, text, Dialect::of(from)));
}
