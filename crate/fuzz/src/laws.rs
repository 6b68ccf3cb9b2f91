//! The laws that hold for any text. The first byte of an input picks the dialect and the layout.

#![no_main]

mod data;

use data::data;
use kdl_scanner::dialect::{Dialect, Version};
use kdl_scanner::format::{Layout, format};
use kdl_wasm::kdl_rs::{autoformat, parse};
use kdl_scanner::mistake::{Code, Mistake};
use kdl_scanner::read::read;
use kdl_scanner::scan::{diagnose, scan, scan_anything};
use kdl_scanner::token::Kind;
use kdl_scanner::{convert::convert, lint};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&choice, bytes)) = input.split_first() else { return };
    let Ok(text) = std::str::from_utf8(bytes) else { return };
    let relaxed = choice & 0x80 != 0;
    let dialect = Dialect::from_bits(u32::from(choice & if relaxed { 0x3f } else { 3 }));
    let layout = Layout {
        indent: ["    ", "\t", "", " "][usize::from(choice >> 2 & 3)],
        newline: [None, Some("\n"), Some("\r\n"), Some("\r")][usize::from(choice >> 4 & 3)],
    };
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
        assert_formats(text, dialect, version, layout);
        assert_converts(text, version);
    }
});

fn assert_placed(text: &str, mistakes: &[Mistake]) {
    for mistake in mistakes {
        assert!(text.get(mistake.span.clone()).is_some_and(|word| !word.is_empty()), "{mistake:?}");
        assert!(text.get(mistake.other.clone()).is_some(), "{mistake:?}");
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

fn comments(text: &str, version: Version) -> Vec<&str> {
    let mut comments = Vec::new();
    scan(text, Dialect::of(version), version, &mut |tokens| {
        let found =
            tokens.iter().filter(|token| matches!(token.kind, Kind::LineComment | Kind::BlockComment));
        comments.extend(found.map(|token| token.text(text)));
    });
    comments
}

fn written<T>(write: impl FnOnce(&mut Vec<u8>) -> Result<T, kdl_scanner::detect::Refusal>) -> String {
    let mut out = Vec::new();
    write(&mut out).map(drop).unwrap();
    String::from_utf8(out).unwrap()
}

fn assert_formats(text: &str, dialect: Dialect, version: Version, layout: Layout) {
    let expected = data(read, text, dialect);
    let once = written(|out| format(text, dialect, layout, out));
    assert_eq!(data(read, &once, dialect), expected);
    assert_eq!(comments(&once, version), comments(text, version));
    assert_eq!(written(|out| format(&once, dialect, layout, out)), once);
    let upstream = written(|out| autoformat(text, dialect, layout, out));
    assert_eq!(data(read, &upstream, Dialect::of(version)), expected);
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
