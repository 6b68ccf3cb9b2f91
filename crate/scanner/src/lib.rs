//! The scanner, which judges KDL text by the specifications, and all that stands on its tokens.

pub mod boundary;
pub mod chars;
pub mod convert;
pub mod decode;
pub mod detect;
pub mod dialect;
#[cfg(target_arch = "wasm32")]
mod exports;
pub mod format;
pub mod highlight;
pub mod lint;
pub mod mistake;
pub mod multi_line;
pub mod number;
pub mod order;
pub mod output;
pub mod parse;
pub mod read;
pub mod records;
pub mod scan;
pub mod token;
pub mod utf16;
pub mod vector;
