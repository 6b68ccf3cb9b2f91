use super::*;

const KEEP: Options = Options { align: Align::Keep, own_indent: false, keep_ending: false, range: None };
const NONE: Options = Options { align: Align::None, ..KEEP };
const ALWAYS: Options = Options { align: Align::Always, ..KEEP };
const OWN: Options = Options { own_indent: true, ..KEEP };

fn run(text: &str, options: &Options) -> (String, Formatted) {
    let (mut out, layout) = (Vec::new(), Layout { indent: "    ", newline: None });
    let formatted = format_with(text, Dialect::default(), layout, options, &mut out).unwrap();
    (String::from_utf8(out).unwrap(), formatted)
}

/// `text` becomes `expected`, which then stays, with either line ending.
#[track_caller]
fn becomes(options: Options, text: &str, expected: &str) {
    for newline in ["\n", "\r\n"].into_iter().filter(|&newline| newline == "\n" || text.contains('\n')) {
        let (text, expected) = (text.replace('\n', newline), expected.replace('\n', newline));
        assert_eq!(run(&text, &options).0, expected);
        assert_eq!(run(&expected, &options).0, expected);
    }
}

#[track_caller]
fn stays(options: Options, text: &str) {
    becomes(options, text, text);
}

/// Formats what stands between the two `|`.
fn in_range(options: Options, marked: &str) -> String {
    let range = marked.find('|').unwrap()..marked.rfind('|').unwrap() - 1;
    run(&marked.replace('|', ""), &Options { range: Some(range), ..options }).0
}

#[test]
fn padding_stays_where_it_lines_up() {
    stays(KEEP, "a   1\n// note\n\nbcd 2\n");
    stays(KEEP, "a   { x   1; }\nbcd { xyz 2; }\n");
    stays(KEEP, "a   1 {\n    b 2\n}\nbcd 2\n");
    stays(KEEP, "名前  1\nabcde 2\n");
    becomes(KEEP, "a    1\nb 2\n", "a 1\nb 2\n");
    becomes(KEEP, "t {\n  a   1\n  bcd 2\n}\n", "t {\n    a   1\n    bcd 2\n}\n");
}

#[test]
fn a_column_outlives_changes_before_it() {
    becomes(KEEP, "a  1    // x\nbcd 200 // y\n", "a 1     // x\nbcd 200 // y\n");
    becomes(KEEP, "a 1;   // x\nb 200; // y\nc 300; // z\n", "a 1    // x\nb 200  // y\nc 300  // z\n");
    becomes(KEEP, "a{b;} // x\nc     // y\n", "a { b; } // x\nc // y\n");
}

#[test]
fn only_nearby_rows_of_the_same_block_count() {
    stays(KEEP, &format!("a   1\n{}bcd 2\n", "x\n".repeat(19)));
    let far = "x\n".repeat(20);
    becomes(KEEP, &format!("a   1\n{far}bcd 2\n"), &format!("a 1\n{far}bcd 2\n"));
    becomes(KEEP, "p {\n    a   1\n}\nq {\n    bcd 2\n}\n", "p {\n    a 1\n}\nq {\n    bcd 2\n}\n");
}

#[test]
fn tabs_stay_among_tabs() {
    stays(KEEP, "a\t\t1\nlonger\t2\n");
    becomes(KEEP, "a\t1\nb 2\n", "a 1\nb 2\n");
}

#[test]
fn continued_lines_keep_their_columns() {
    stays(KEEP, "ab  1 \\\n    2\n");
    stays(OWN, "ab    1 \\\n      2\n");
    stays(KEEP, "command a=1   \\\n        b=200 \\\n        c=3\n");
    becomes(KEEP, "run \\\n  a=1   x \\\n  b=200 y\n", "run \\\n    a=1   x \\\n    b=200 y\n");
    becomes(KEEP, "command a \\\n      b\n", "command a \\\n    b\n");
}

#[test]
fn comments_keep_their_inset() {
    becomes(KEEP, "a\t1 // b\n\t// c\n", "a 1 // b\n\t// c\n");
    stays(KEEP, "wait 5    // one\n          // two\n");
    becomes(KEEP, "wait   5 // one\n         // two\n", "wait 5 // one\n       // two\n");
    becomes(KEEP, "a {\n\t//b {\n\t\t//c\n\td\n}\n", "a {\n    //b {\n        //c\n    d\n}\n");
    becomes(KEEP, "a {\n        // c\n        b\n}\n", "a {\n    // c\n    b\n}\n");
    becomes(KEEP, "a {\n  // b\n    // c\n}\n", "a {\n    // b\n      // c\n}\n");
}

#[test]
fn columns_are_made_in_runs() {
    becomes(ALWAYS, "a \\\n1 // x\n  // y\n", "a \\\n    1 // x\n      // y\n");
    becomes(ALWAYS, "a 1\n// note\nflag-alone\nbcd 2\n", "a   1\n// note\nflag-alone\nbcd 2\n");
    becomes(ALWAYS, "a // x\nbcd 2 // y\n      // z\n", "a     // x\nbcd 2 // y\n      // z\n");
    becomes(ALWAYS, "a 1 // x\n    // y\nbcd 2 // z\n", "a   1 // x\n      // y\nbcd 2 // z\n");
    becomes(ALWAYS, "/-a 1\n(t)bc { d; }\n", "/-a   1\n(t)bc { d; }\n");
    stays(ALWAYS, "a 1\nblock 2 {\n    inner 3\n}\nbcd 4 \\\n    5\nlonger 6\n");
    stays(ALWAYS, &format!("a 1\n{} 2\n", "n".repeat(120)));
}

#[test]
fn the_indentation_is_that_of_most_nodes() {
    becomes(OWN, "a {\n      b\n  c\n  d\n}\n", "a {\n  b\n  c\n  d\n}\n");
    becomes(OWN, "a {\n\tb {\nc\n}\n}\n", "a {\n\tb {\n\t\tc\n\t}\n}\n");
    becomes(OWN, "a {\nb\n}\n", "a {\n    b\n}\n");
    for text in ["a {\n  // b\n}\n", "a \\\n  b\n", "a \"\"\"\n  b\n  \"\"\"\n"] {
        stays(OWN, text);
    }
}

#[test]
fn a_region_is_left_alone() {
    becomes(
        NONE,
        "a {\n  // kdl-fmt: off\n\n\n  m  1 ;  n \n  //kdl-fmt:on\n  b  2\n}\n",
        "a {\n    // kdl-fmt: off\n\n\n  m  1 ;  n \n    //kdl-fmt:on\n    b 2\n}\n",
    );
    becomes(
        NONE,
        "// kdl-fmt: off\na  {\nb  1  // kdl-fmt: on\nc  2\n}",
        "// kdl-fmt: off\na  {\nb  1  // kdl-fmt: on\n    c 2\n}\n",
    );
    stays(ALWAYS, "// kdl-fmt: off because of the grid\na  1\n");
    stays(ALWAYS, "// kdl-fmt: off\na 1\nbcd 2  ");
    becomes(NONE, "// kdl-fmt: offline\na  1\n", "// kdl-fmt: offline\na 1\n");
}

#[test]
fn a_region_in_a_dropped_continuation_keeps_rows_as_far_apart() {
    for filler in 10..20 {
        let text = format!("a   1\n{}y \\ // kdl-fmt: off\n// kdl-fmt: on\nbcd 2\n", "x\n".repeat(filler));
        stays(KEEP, &run(&text, &KEEP).0);
    }
}

#[test]
fn one_node_is_left_alone() {
    becomes(
        NONE,
        "// kdl-fmt: ignore\n/-  a  {\n b;c\n}  // x\nd  1\n",
        "// kdl-fmt: ignore\n/-  a  {\n b;c\n}  // x\nd 1\n",
    );
    becomes(NONE, "// kdl-fmt: ignore\na  1 ; b  2\n", "// kdl-fmt: ignore\na  1 ;\nb 2\n");
    becomes(NONE, "a {\n// kdl-fmt: ignore\n}\nb  1\n", "a {\n    // kdl-fmt: ignore\n}\nb 1\n");
}

#[test]
fn a_block_comment_moves_as_a_whole() {
    becomes(NONE, "a {\n\t/*\n\t * b\n\n\t */\n}\n", "a {\n    /*\n     * b\n\n     */\n}\n");
    becomes(NONE, "a {\n  /*\nb\n  */\n}\n", "a {\n    /*\n  b\n    */\n}\n");
    becomes(NONE, "a   1 /* b\n         c */\n", "a 1 /* b\n       c */\n");
    becomes(NONE, "  /* a\nb */\n", "/* a\nb */\n");
    stays(KEEP, "a\n  /* b\n     c */\n");
}

#[test]
fn padding_does_not_square_the_size_of_a_text() {
    let leader = format!("a{} ", "/**/".repeat(5000));
    let comment = format!("{leader}// b\n{}/*{}*/", " ".repeat(leader.len()), "\nc".repeat(5000));
    let table = format!("{} 1\n{}", "n".repeat(5000), "a 1\n".repeat(5000));
    for (text, options) in [(comment, KEEP), (table, ALWAYS)] {
        assert!(run(&text, &options).0.len() < text.len() * 2);
    }
}

#[test]
fn a_name_below_its_annotation_is_not_indented() {
    becomes(NONE, "(t) \\\n    a \\\n1\n", "(t) \\\na \\\n    1\n");
    stays(NONE, "a (t) \\\n    1\n");
    stays(NONE, "/- \\\n    a\n");
}

#[test]
fn a_range_changes_the_lines_that_it_touches() {
    assert_eq!(in_range(NONE, "a  {\n\n\nb|  |1\n\n\nc  2\n}"), "a  {\n\n\n    b 1\n\n\nc  2\n}");
    assert_eq!(in_range(NONE, "a  1\n|b  2\n|c  3\n"), "a  1\nb 2\nc  3\n");
    assert_eq!(in_range(NONE, "a  1\n||b  2\nc  3\n"), "a  1\nb 2\nc  3\n");
    assert_eq!(in_range(NONE, "a  \\\n|1|\nb  2"), "a \\\n    1\nb  2");
    assert_eq!(in_range(NONE, "a  1\n|\n\n|b  2"), "a  1\n\nb  2");
    assert_eq!(in_range(KEEP, "a   1\n | b   2|\nc  3\n"), "a   1\nb   2\nc  3\n");
}

#[test]
fn a_missing_final_line_ending_can_stay_missing() {
    becomes(Options { keep_ending: true, ..NONE }, "a  1 ", "a 1");
    becomes(Options { keep_ending: true, ..NONE }, "a  1\n\n ", "a 1\n");
}

#[test]
fn watching_finds_columns_and_writes_none() {
    let watch = |text| {
        let (out, formatted) = run(text, &Options { align: Align::Watch, ..NONE });
        assert_eq!(out, run(text, &NONE).0);
        formatted.collapsed_columns
    };
    assert!(watch("a   1\nbcd 2\n"));
    assert!(!watch("a    1\nb 2\n  // c\n"));
}
