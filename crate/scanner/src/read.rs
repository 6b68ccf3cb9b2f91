//! Plain data, straight from the scanner: records for names, types, entries and braces only.

use crate::detect::{self, Refusal};
use crate::dialect::{Dialect, Version};
use crate::records::{NodeLimit, Record, Records};
use crate::scan::scan;
use crate::token::{DISABLED, Kind};

pub fn read(
    text: &str,
    dialect: Dialect,
    limit: &mut NodeLimit,
    words: &mut Vec<u32>,
    decoded: &mut Vec<u8>,
) -> Result<Version, Refusal> {
    detect::settle(text, dialect, &mut |version| {
        limit.reset();
        let mut records = Records::new(text, words, decoded);
        let valid = scan(text, dialect, version, &mut |tokens| {
            if !limit.admits(tokens, DISABLED) {
                return;
            }
            for token in tokens.iter().filter(|token| !token.has(DISABLED)) {
                match (token.kind, Record::of(token.kind)) {
                    (Kind::Name | Kind::Key | Kind::Value | Kind::Type, Some(record)) => {
                        let value = records.encode(token);
                        records.push_value(record, token, value);
                    }
                    (Kind::Open | Kind::Close, Some(record)) => _ = records.push(record as u32, token, 0),
                    _ => {}
                }
            }
        });
        records.finish();
        valid
    })
}
