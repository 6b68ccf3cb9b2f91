//! The scanner's verdicts, tokens and values.

use kdl_scanner::decode;
use kdl_scanner::detect::{Refusal, settle};
use kdl_scanner::dialect::Dialect;
use kdl_scanner::dialect::Version::{self, V1, V2};
use kdl_scanner::mistake::Code;
use kdl_scanner::number::{self, Number};
use kdl_scanner::scan::{MAX_DEPTH, diagnose, scan, scan_anything};
use kdl_scanner::token::Kind::*;
use kdl_scanner::token::{DISABLED, Form, SKIPPED, Token};

fn tokens(text: &str, version: Version) -> Option<Vec<Token>> {
    let mut all = Vec::new();
    scan(text, Dialect::of(version), version, &mut |batch| all.extend_from_slice(batch)).then_some(all)
}

fn detect(text: &str) -> Result<Version, Refusal> {
    let dialect = Dialect::default();
    settle(text, dialect, &mut |version| scan(text, dialect, version, &mut |_| {}))
}

#[test]
fn tokens_cover_all_but_the_spaces() {
    let text = "(t)n k = 1 /* c */ { é; } // d\r\n";
    let found: Vec<_> =
        tokens(text, V2).unwrap().iter().map(|token| (token.kind, token.text(text))).collect();
    let expected = [
        (TypeOpen, "("),
        (Type, "t"),
        (TypeClose, ")"),
        (Name, "n"),
        (Key, "k"),
        (Equals, "="),
        (Value, "1"),
        (BlockComment, "/* c */"),
        (Open, "{"),
        (Name, "é"),
        (Semicolon, ";"),
        (Close, "}"),
        (LineComment, "// d"),
        (Newline, "\r\n"),
    ];
    assert_eq!(found, expected);
}

#[test]
fn each_version_has_its_own_grammar() {
    for (text, in_v1, in_v2) in [
        ("a 1 \"b\" c=2.5e3", true, true),
        ("\u{feff}a \\ // c\n 1", true, true),
        ("a true r#\"x\"#", true, false),
        ("a \"two\nlines\"", true, false),
        ("a \"\\/\"", true, false),
        ("a #true #\"x\"# bare", false, true),
        ("a k = ( t ) 1", false, true),
        ("a { b }", false, true),
        ("a \"\\u{d800}\"", false, false),
        ("a 0x", false, false),
        ("a {} 1", false, false),
        ("a /* /* */", false, false),
    ] {
        assert_eq!((tokens(text, V1).is_some(), tokens(text, V2).is_some()), (in_v1, in_v2), "{text}");
    }
}

#[test]
fn a_slashdash_flags_what_it_turns_off() {
    let text = "/-a 1\nb /-2 3 /-{ c }";
    let flags: Vec<_> = (tokens(text, V2).unwrap().iter())
        .filter(|token| token.form != Form::None)
        .map(|token| (token.text(text), token.has(DISABLED), token.has(SKIPPED)))
        .collect();
    let (live, off, skipped) = (|s| (s, false, false), |s| (s, true, false), |s| (s, true, true));
    assert_eq!(flags, [off("a"), off("1"), live("b"), skipped("2"), live("3"), skipped("c")]);
}

#[test]
fn a_marker_decides_the_version_and_a_tie_goes_to_2() {
    assert_eq!(detect("a 1").unwrap(), V2);
    assert_eq!(detect("a true").unwrap(), V1);
    assert_eq!(detect("/- kdl-version 1\na 1").unwrap(), V1);
    assert_eq!(detect("/- kdl-version 2\na true").unwrap_err().version, V2);
}

#[test]
fn nesting_is_limited() {
    let nested = |depth| "a {\n".repeat(depth) + &"}\n".repeat(depth);
    assert!(tokens(&nested(MAX_DEPTH), V2).is_some());
    assert_eq!(diagnose(&nested(MAX_DEPTH + 1), Dialect::of(V2), V2)[0].code, Code::TooDeep);
}

#[test]
fn a_long_text_comes_in_batches_that_lose_nothing() {
    let text = "node 1\n".repeat(2000);
    let mut sizes = Vec::new();
    assert!(scan(&text, Dialect::of(V2), V2, &mut |batch| sizes.push(batch.len())));
    assert!(sizes.len() > 5);
    assert_eq!(sizes.iter().sum::<usize>(), 6000);
}

#[test]
fn each_mistake_is_named_once_and_scanning_goes_on() {
    let text = "a \"\\q\"\nb }\nlast 1\n";
    let found: Vec<_> =
        diagnose(text, Dialect::of(V2), V2).into_iter().map(|each| (each.code, &text[each.span])).collect();
    assert_eq!(found, [(Code::BadEscape, "\\q"), (Code::UnopenedBlock, "}")]);

    let mut names = Vec::new();
    scan_anything(text, Dialect::of(V2), V2, &mut |batch| {
        names.extend(batch.iter().filter(|token| token.kind == Name).map(|token| token.text(text)));
    });
    assert_eq!(names, ["a", "b", "last"]);
}

#[test]
fn strings_are_decoded() {
    for (spelling, version, value) in [
        (r#""a\t\u{1F388}\"\s""#, V2, "a\t🎈\" "),
        ("\"a\\  \n  b\"", V2, "ab"),
        ("##\"\\n\"#\"##", V2, "\\n\"#"),
        ("r#\"\\n\"\"#", V1, "\\n\""),
        ("\"\"\"\r\n  a\r\n\r\n    b\\n\r\n  \"\"\"", V2, "a\n\n  b\n"),
    ] {
        let text = format!("n {spelling}");
        let form = tokens(&text, version).unwrap()[1].form;
        assert_eq!(decode::value(spelling, form), value.as_bytes(), "{spelling}");
    }
}

#[test]
fn numbers_keep_every_digit() {
    assert_eq!(number::integer("-0xF_f"), Number::Integer(-255));
    assert_eq!(number::integer("18446744073709551615"), Number::Integer(u64::MAX.into()));
    assert_eq!(number::integer(&"9_".repeat(45)), Number::Digits("9".repeat(45)));
    assert_eq!(number::decimal("1_0.5e-1"), Number::Decimal("10.5e-1".into()));
}

#[test]
fn short_decimals_are_rounded_as_the_standard_library_does() {
    let mut state = 1u64;
    for _ in 0..20_000 {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        let mut word = format!("-{:019}", (state % 10u64.pow(19)) >> (state >> 20 & 15));
        word.insert(2 + (state >> 60) as usize, '.');
        assert_eq!(number::decimal(&word), Number::Double(word.parse().unwrap()), "{word}");
    }
}
