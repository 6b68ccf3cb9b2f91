//! Weighing what a text that is valid in neither version shows of the one that it was written in.

use crate::dialect::{Dialect, Version};
use crate::scan::scan_anything;
use crate::token::{Form, Kind, Token};

/// How much of a text is weighed, in bytes.
const SAMPLE: usize = 256 << 10;

/// How many times the signs of one version must outnumber the other's for those to be slips.
const MARGIN: usize = 3;

/// Lines with bare strings that are worth one `#true`. Authors of KDL 1 often forget their quotes.
const BARE_LINES_PER_SIGN: usize = 4;

/// Counts of what only one version allows. A missing `;` or a space around `=` shows nothing, since
/// those are the commonest slips in KDL 1.
#[derive(Debug, Default)]
pub struct Evidence {
    /// Bare keywords, and raw strings with an `r`.
    v1: usize,
    /// Keywords and raw strings with a `#`, and multi-line strings.
    v2: usize,
    /// Lines that have a bare string value and are otherwise sound.
    bare_lines: usize,
    /// Whether a KDL 1 raw string was left open, so that later words may be its text.
    after_open_raw: bool,
}

impl Evidence {
    pub fn of(text: &str, dialect: Dialect) -> Self {
        let text = &without_v1_multi_line_strings(&text[..text.floor_char_boundary(SAMPLE)], dialect);
        let mut evidence = Self::default();
        scan_anything(text, dialect, Version::V2, &mut |tokens| {
            for line in tokens.split(|token| token.kind == Kind::Newline) {
                evidence.add_line(text, line, dialect);
            }
        });
        evidence
    }

    fn add_line(&mut self, text: &str, line: &[Token], dialect: Dialect) {
        let (mut bare, mut sound) = (false, true);
        for token in line {
            let word = token.text(text);
            match (token.kind, token.form) {
                (Kind::Value, Form::None)
                    if matches!(word.trim_end_matches(','), "true" | "false" | "null") =>
                {
                    self.v1 += 1;
                }
                (Kind::Invalid, _) if opens_v1_raw_string(word) => self.after_open_raw = true,
                (Kind::Invalid, _) | (Kind::Name | Kind::Key | Kind::Value, Form::None) => sound = false,
                (Kind::Value, Form::Bare) => bare = !dialect.nginx,
                (_, Form::Raw) if word.starts_with('r') => self.v1 += 1,
                (_, Form::None) => {}
                (_, form) => self.v2 += usize::from(word.starts_with('#') || form.is_multi_line()),
            }
        }
        self.bare_lines += usize::from(bare && sound && !self.after_open_raw);
    }

    /// The version that the text is beyond doubt.
    pub fn proves(&self) -> Option<Version> {
        if self.v1 > 0 && self.v1 >= MARGIN * (self.v2 + self.bare_lines) {
            return Some(Version::V1);
        }
        let v2 = self.v2 + self.bare_lines / BARE_LINES_PER_SIGN;
        (v2 > 0 && v2 >= MARGIN * self.v1).then_some(Version::V2)
    }

    /// Whether there are signs of both versions.
    pub fn is_mixed(&self) -> bool {
        self.v1 > 0 && self.v2 + self.bare_lines > 0
    }
}

fn opens_v1_raw_string(word: &str) -> bool {
    word.strip_prefix('r').is_some_and(|rest| rest.trim_start_matches('#').starts_with('"'))
}

/// `text` with an empty string for each KDL 1 string of several lines, whose lines KDL 2 would read as nodes.
fn without_v1_multi_line_strings(text: &str, dialect: Dialect) -> String {
    let (mut emptied, mut copied) = (String::new(), 0);
    scan_anything(text, dialect, Version::V1, &mut |tokens| {
        for token in tokens.iter().filter(|token| token.form.is_string()) {
            let word = token.text(text);
            let is_v2 = word.starts_with('#') || word.starts_with("\"\"\"");
            if !is_v2 && word.bytes().any(|byte| byte == b'\n' || byte == b'\r') {
                emptied.push_str(&text[copied..token.start as usize]);
                emptied.push_str(if word.starts_with('r') { "r\"\"" } else { "\"\"" });
                copied = token.end as usize;
            }
        }
    });
    emptied + &text[copied..]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn weigh(text: &str) -> (Option<Version>, bool) {
        let evidence = Evidence::of(text, Dialect::default());
        (evidence.proves(), evidence.is_mixed())
    }

    #[test]
    fn a_bare_keyword_among_quoted_strings_proves_kdl_1() {
        assert_eq!(weigh("a { b \"x\" }\nc { d }\ne true"), (Some(Version::V1), false));
    }

    #[test]
    fn many_signs_outweigh_a_slip() {
        assert_eq!(weigh("a #true\nb #null\nc #\"x\"#\nd true").0, Some(Version::V2));
        assert_eq!(weigh("a true\nb null\nc r\"x\"\nd bare").0, Some(Version::V1));
    }

    #[test]
    fn a_few_signs_of_each_prove_nothing() {
        assert_eq!(weigh("a bare\nb bare\nc bare\nd true"), (None, true));
    }

    #[test]
    fn the_inside_of_a_kdl_1_string_is_no_sign() {
        assert_eq!(
            weigh("a r\"x\nuse this\nor #true\n\"\nb \"x\ny z\nw\"\nc 1."),
            (Some(Version::V1), false)
        );
    }

    #[test]
    fn the_words_after_an_unclosed_raw_string_are_no_sign() {
        assert_eq!(weigh("a true\nb r#\"x\nuse this\nor that"), (Some(Version::V1), false));
    }

    #[test]
    fn the_words_of_a_broken_line_are_no_sign() {
        assert_eq!(weigh("a true\n/ a comment\n# is #true"), (Some(Version::V1), false));
    }
}
