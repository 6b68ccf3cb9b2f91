//! The records of a document.

use kdl_scanner::dialect::Dialect;
use kdl_scanner::parse::parse;
use kdl_scanner::records::{DISABLED_NODE, NodeLimit, Record};

fn records(text: &str, limit: &mut NodeLimit) -> Vec<[u32; 4]> {
    let mut words = Vec::new();
    parse(text, Dialect::default(), limit, &mut words, &mut Vec::new()).unwrap();
    words[..words[words.len() - 1] as usize].as_chunks().0.to_vec()
}

fn of_kind(text: &str, kind: Record) -> Vec<[u32; 4]> {
    let all = records(text, &mut NodeLimit::new(u32::MAX));
    all.into_iter().filter(|record| record[0] & 0xff == kind as u32).collect()
}

#[test]
fn a_node_spans_its_parts_but_not_its_terminator() {
    let nodes = of_kind("a { (t)b 1 } /-{} ;\n/- 🎈 /-2 // c", Record::Node);
    assert_eq!(nodes, [[0, 0, 17, 0], [0, 4, 10, 4], [DISABLED_NODE, 20, 29, 23]]);
}

#[test]
fn a_slashdashed_block_is_one_record_however_many_batches_it_fills() {
    let text = format!("a /-{{\n{}}}", "b { c 1; }\n".repeat(500));
    assert_eq!(of_kind(&text, Record::Skipped), [[Record::Skipped as u32, 2, text.len() as u32, 0]]);
    assert_eq!(of_kind(&text, Record::Node).len(), 1);
}

#[test]
fn the_first_node_over_the_limit_is_found() {
    let text = "a { b; } /-{ skipped; }\n/-c\nd";
    for (most, excess) in [(2, Some("c")), (3, Some("d")), (4, None)] {
        let mut limit = NodeLimit::new(most);
        records(text, &mut limit);
        assert_eq!(limit.excess.map(|name| name.text(text)), excess);
    }
}
