//! The laws of the formatter, which hold in every mode.

use crate::data::data;
use kdl_scanner::chars::{is_newline, trim_spaces};
use kdl_scanner::dialect::{Dialect, Version};
use kdl_scanner::format::{Align, Layout, Options, format_with};
use kdl_scanner::read::read;
use kdl_scanner::scan::scan;
use kdl_scanner::token::Kind;

/// Random bytes seldom make a valid text of many lines, let alone a table. Random picks from these do.
#[rustfmt::skip]
const PIECES: [&str; 48] = [
    "\na", "\nbcd", "\n  a", "\n\tb", "\n    名", "\n(t)", "\n/-a", "\n", "\r\n", ";", "; a", "\r",
    " 1", "  1", "   200", "\t1", " k=1", " k = 1", "\u{3000}1", " /-1", " \"x\ny\"", " \"\"\"\n  x\n\n  \"\"\"",
    " {", "{", "  {", "}", "\n}", "\n  }", " { a; }", "{a;}", " ", "  ", "\t", "    ", "a", "\u{feff}",
    " \\\n", "\\", "// c\n", " // c", "\n// c", "\n    // c", "/* c */", "/* c\n   d\n\te */", "/*\n       */",
    "// kdl-fmt: off\n", "// kdl-fmt: on\n", "// kdl-fmt: ignore\n",
];

/// The text in which each byte picks a piece.
pub fn spell(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| PIECES[usize::from(byte) % PIECES.len()]).collect()
}

/// Checks a valid text in each alignment. `choice` picks the other options, and `place` a range.
pub fn assert_formats(text: &str, dialect: Dialect, version: Version, choice: u8, place: u8) {
    let layout = Layout {
        indent: ["    ", "\t", "", " "][usize::from(choice & 3)],
        newline: [None, Some("\n"), Some("\r\n"), Some("\r")][usize::from(choice >> 2 & 3)],
    };
    let base = Options {
        // What stands in for a text's own indentation is never empty.
        own_indent: choice & 16 != 0 && !layout.indent.is_empty(),
        keep_ending: choice & 32 != 0,
        ..Options::default()
    };
    let format = |text: &str, options: &Options| {
        let mut out = Vec::new();
        let formatted = format_with(text, dialect, layout, options, &mut out).unwrap();
        (String::from_utf8(out).unwrap(), formatted.collapsed_columns)
    };
    let content = |text: &str| (data(read, text, dialect), comments(text, version));
    let expected = content(text);
    let start = text.len() * usize::from(place & 15) / 15;
    let end = start + (text.len() - start) * usize::from(place >> 4) / 15;

    let [none, keep, _] = [Align::None, Align::Keep, Align::Always].map(|align| {
        let options = Options { align, ..base.clone() };
        let (once, _) = format(text, &options);
        assert_eq!(content(&once), expected, "{options:?} on {text:?}");
        assert_eq!(format(&once, &options).0, once, "{options:?} on {text:?}");

        let in_range = |range| format(text, &Options { range: Some(range), ..options.clone() }).0;
        let part = in_range(start..end);
        assert_eq!(content(&part), expected, "{options:?} on {start}..{end} of {text:?}");
        assert!(text.is_empty() || in_range(0..text.len()) == once, "{options:?} on all of {text:?}");
        once
    });
    // The fast paths keep away from the end of a text, so this compares them with the others.
    if text.ends_with('\n') && !text.contains("kdl-fmt") {
        assert_eq!(format(&format!("{text}{}", " ".repeat(64)), &base).0, none, "spaces after {text:?}");
    }
    let (watched, collapsed) = format(text, &Options { align: Align::Watch, ..base });
    assert_eq!(watched, none, "watching {text:?}");
    assert!(!collapsed || keep != none, "no columns in {text:?}");
}

/// The lines of each comment, without their indentation.
fn comments(text: &str, version: Version) -> Vec<Vec<String>> {
    let mut comments = Vec::new();
    scan(text, Dialect::of(version), version, &mut |tokens| {
        for token in
            tokens.iter().filter(|token| matches!(token.kind, Kind::LineComment | Kind::BlockComment))
        {
            let lines = token.text(text).split_inclusive(|c| is_newline(c, version));
            comments.push(lines.map(|line| trim_spaces(line).to_owned()).collect());
        }
    });
    comments
}
