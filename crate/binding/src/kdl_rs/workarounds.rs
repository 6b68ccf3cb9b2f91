//! What is kept from kdl-rs 6.7.1, and why. Each test here shows a fault, and fails once it is mended.
//!
//! kdl-rs gets a copy of the text that is written afresh from tokens, with single spaces. That alone
//! keeps from it all comments, all slashdashes and all odd spacing.

use kdl_scanner::convert::spelling::is_literal;
use kdl_scanner::dialect::Version;
use kdl_scanner::multi_line;
use kdl_scanner::scan::word::is_bare;
use kdl_scanner::token::Form;

/// Whether kdl-rs finds the right value for this spelling.
pub fn reads(spelling: &str, form: Form, version: Version) -> bool {
    let long = if version == Version::V1 { 17 } else { 32 };
    match form {
        Form::Integer => spelling.len() <= long,
        Form::Decimal => {
            spelling.len() <= long
                && spelling
                    .split(['e', 'E'])
                    .nth(1)
                    .is_none_or(|exponent| exponent.trim_start_matches(['+', '-']).len() <= 2)
        }
        Form::MultiLineRaw => multi_line::parts(spelling).1.trim_matches(multi_line::is_white) != "\"",
        Form::Escaped => spelling.starts_with('"'),
        Form::Suffixed | Form::None => false,
        _ => true,
    }
}

/// Whether kdl-rs writes this string so that it reads back.
pub fn writes(value: &str) -> bool {
    let looks_numeric = value.starts_with("-.") || value.starts_with("+.");
    value.chars().all(|c| is_literal(c) || matches!(c, '\n' | '\r' | '\u{8}' | '\u{c}'))
        && (!looks_numeric || is_bare(value, Version::V2))
}

#[cfg(test)]
mod tests {
    use super::*;
    use kdl::{KdlDocument, KdlValue};

    fn argument(text: &str) -> Option<KdlValue> {
        KdlDocument::parse_v2(text).ok()?.get_arg("n").cloned()
    }

    #[test]
    fn it_refuses_long_integers() {
        let digits = "9".repeat(45);
        assert_eq!(argument(&format!("n {digits}")), None);
        assert!(!reads(&digits, Form::Integer, Version::V2));
        assert!(KdlDocument::parse_v1("n 18446744073709551615").is_err());
        assert!(!reads("18446744073709551615", Form::Integer, Version::V1));
    }

    #[test]
    fn it_refuses_long_decimals() {
        let decimal = format!("0.{}", "1".repeat(45));
        assert_eq!(argument(&format!("n {decimal}")), None);
        assert!(!reads(&decimal, Form::Decimal, Version::V2));
    }

    #[test]
    fn it_writes_a_huge_decimal_as_a_keyword() {
        assert_eq!(argument("n 1e999").unwrap().to_string(), "#inf");
        assert!(!reads("1e999", Form::Decimal, Version::V2));
    }

    #[test]
    fn it_refuses_a_raw_string_of_one_quote() {
        let string = "#\"\"\"\n\"\n\"\"\"#";
        assert_eq!(argument(&format!("n {string}")), None);
        assert!(!reads(string, Form::MultiLineRaw, Version::V2));
    }

    #[test]
    fn it_refuses_a_slashdash_with_no_space_before_it() {
        assert!(KdlDocument::parse_v2("n \"a\"/-1").is_err());
    }

    #[test]
    fn it_prints_odd_spacing_otherwise() {
        assert_ne!(KdlDocument::parse_v2("( t ) n").unwrap().to_string(), "( t ) n");
    }

    #[test]
    fn it_writes_some_strings_that_do_not_read_back() {
        for value in ["a\u{1}", "a\u{2028}", "-.5x"] {
            assert_ne!(argument(&format!("n {}", KdlValue::from(value))), Some(value.into()));
            assert!(!writes(value));
        }
    }
}
