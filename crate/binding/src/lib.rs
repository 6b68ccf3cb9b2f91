//! kdl-rs and miette, as published, through wasm-bindgen. ts/wasm/binding.ts calls these exports.
//!
//! Text crosses as UTF-8 bytes: the glue for strings needs `TextEncoder`, which Jest's jsdom lacks.

#[cfg(target_arch = "wasm32")]
mod allocator;
mod json;
#[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the wasm allocator charges it"))]
mod meter;
mod report;

use kdl::{FormatConfig, KdlDocument};
use wasm_bindgen::prelude::wasm_bindgen;

/// What kdl-rs makes of a text, as JSON: its nodes, or its errors. Traps once `budget` is spent.
#[wasm_bindgen]
pub fn parse(text: &[u8], version: u32, budget: f64) -> Vec<u8> {
    let text = as_text(text);
    let parser = if version == 1 { KdlDocument::parse_v1 } else { KdlDocument::parse_v2 };
    match meter::within(budget as u64, || parser(text)) {
        Ok(document) => json::of_document(&document),
        Err(error) => json::of_error(text, &error),
    }
    .into_bytes()
}

/// Why the last call to `parse` trapped, as a `meter::Stop`.
#[wasm_bindgen]
pub fn stop_reason() -> u32 {
    meter::stop_reason()
}

/// A KDL 2 text in kdl-rs's own style, unless kdl-rs refuses it.
#[wasm_bindgen]
pub fn autoformat(text: &[u8], indent: &[u8]) -> Option<Vec<u8>> {
    let mut document = KdlDocument::parse_v2(as_text(text)).ok()?;
    document.autoformat_config(&FormatConfig::builder().indent(as_text(indent)).build());
    Some(document.to_string().into_bytes())
}

/// The report that `words` and `text` describe, as miette draws it.
#[wasm_bindgen]
pub fn draw(words: &[u32], text: &[u8]) -> Vec<u8> {
    report::draw(words, as_text(text)).into_bytes()
}

fn as_text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).expect("JavaScript encodes text as UTF-8")
}
