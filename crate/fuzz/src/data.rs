//! Reads records as ts/wasm/records.ts does, into a form that can be compared.

use kdl_scanner::detect::Refusal;
use kdl_scanner::dialect::{Dialect, Version};
use kdl_scanner::records::NodeLimit;

type Reader = fn(&str, Dialect, &mut NodeLimit, &mut Vec<u32>, &mut Vec<u8>) -> Result<Version, Refusal>;

const NODE: u32 = 0;
const OPEN: u32 = 5;
const CLOSE: u32 = 6;
const DISABLED: u32 = 1 << 16;

/// The kind and value of each live name, key, value, type and brace.
pub fn data(reader: Reader, text: &str, dialect: Dialect) -> Vec<(u32, String)> {
    let (mut words, mut decoded) = (Vec::new(), Vec::new());
    if let Err(refusal) = reader(text, dialect, &mut NodeLimit::new(u32::MAX), &mut words, &mut decoded) {
        panic!("{text:?} is refused: {refusal:?}");
    }
    let source: Vec<u16> = text.encode_utf16().collect();
    let decoded: Vec<u16> = String::from_utf8(decoded).unwrap().encode_utf16().collect();
    let (records, payloads) = words.split_at(*words.last().unwrap() as usize);
    let slice = |units: &[u16], start: u32, end: u32| {
        String::from_utf16(&units[start as usize..end as usize]).unwrap()
    };

    let mut data = Vec::new();
    let mut disabled_until = 0;
    for &[tag, start, end, extra] in records.as_chunks().0 {
        let kind = tag & 0xff;
        if kind == NODE && tag & DISABLED != 0 {
            disabled_until = disabled_until.max(end);
        }
        if kind == NODE || kind > CLOSE || start < disabled_until {
            continue;
        }
        let payload = || (payloads[extra as usize], payloads[extra as usize + 1]);
        let value = match (tag >> 8) & 0xff {
            _ if kind >= OPEN => String::new(),
            0 => format!("{:?}", slice(&source, start, end)),
            1 => format!("{:?}", slice(&source, start + 1, end - 1)),
            2 => format!(
                "{:?}",
                slice(
                    &source,
                    start + extra + u32::from(source[start as usize] == u16::from(b'r')),
                    end - extra
                )
            ),
            3 => format!("{:?}", slice(&decoded, payload().0, payload().1)),
            4 => (extra as i32).to_string(),
            5 => format!("{:?}", f64::from_bits(u64::from(payload().0) | u64::from(payload().1) << 32)),
            6 | 10 => slice(&decoded, payload().0, payload().1),
            keyword => format!("keyword {keyword}"),
        };
        data.push((kind, value));
    }
    data
}
