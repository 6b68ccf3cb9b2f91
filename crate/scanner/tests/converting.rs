//! Conversion between the versions.

use kdl_scanner::convert::convert;
use kdl_scanner::detect::Refusal;
use kdl_scanner::dialect::Dialect;
use kdl_scanner::dialect::Version::{self, V1, V2};
use kdl_scanner::mistake::Code;

fn converted(text: &str, from: Version, to: Version) -> Result<String, Refusal> {
    let mut out = Vec::new();
    convert(text, Dialect::of(from), to, &mut out)?;
    Ok(String::from_utf8(out).unwrap())
}

#[test]
fn these_convert_both_ways() {
    for (one, two) in [
        ("a true  false null // c\r\n", "a #true  #false #null // c\r\n"),
        ("/-a true\nb /-null /-{ c false; }\n", "/-a #true\nb /-#null /-{ c #false; }\n"),
        ("a r#\"C:\\tmp \"x\"\"#\n", "a #\"C:\\tmp \"x\"\"#\n"),
        ("/- kdl-version 1\na 0xFF 1_0.0\n", "/- kdl-version 2\na 0xFF 1_0.0\n"),
        ("\u{feff}(t)é \"🎈\" /* true */", "\u{feff}(t)é \"🎈\" /* true */"),
    ] {
        assert_eq!(converted(one, V1, V2).unwrap(), two);
        assert_eq!(converted(two, V2, V1).unwrap(), one);
    }
}

#[test]
fn what_kdl_2_forbids_is_respelt() {
    for (one, two) in [
        ("a r\"C:\\tmp\"\n", "a #\"C:\\tmp\"#\n"),
        ("a \"x\\/y\"\n", "a \"x/y\"\n"),
        ("a#b inf=1\n", "\"a#b\" \"inf\"=1\n"),
    ] {
        assert_eq!(converted(one, V1, V2).unwrap(), two);
    }
}

#[test]
fn what_kdl_1_forbids_is_respelt() {
    for (two, one) in [
        ("a bare k = 1\n", "a \"bare\" k=1\n"),
        ("a,b { c }\n", "\"a,b\" { c; }\n"),
        ("a \"\\s\"\n", "a \" \"\n"),
        ("a \"\"\"\n  x\n  \"\"\"\n", "a \"x\"\n"),
    ] {
        assert_eq!(converted(two, V2, V1).unwrap(), one);
    }
}

#[test]
fn a_text_in_the_right_version_is_left_alone() {
    assert_eq!(converted("a   bare{b}", V2, V2).unwrap(), "a   bare{b}");
}

#[test]
fn kdl_1_cannot_hold_an_infinity() {
    let mistakes = converted("a 1 #-inf", V2, V1).unwrap_err().mistakes;
    assert_eq!((mistakes[0].code, mistakes[0].span.clone()), (Code::NonFinite, 4..9));
}
