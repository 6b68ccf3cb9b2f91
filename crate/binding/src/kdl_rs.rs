//! Everything that touches kdl-rs. The scanner has judged a text before kdl-rs sees any of it.

mod autoformat;
mod skeleton;
mod tree;
mod workarounds;

pub use autoformat::autoformat;
pub use tree::parse;

use kdl_scanner::detect::{self, Refusal};
use kdl_scanner::dialect::{Dialect, Version};
use kdl_scanner::mistake::{Code, Mistake};
use kdl_scanner::scan::scan;
use kdl_scanner::token::Token;

fn all_tokens(text: &str, dialect: Dialect) -> Result<(Version, Vec<Token>), Refusal> {
    let mut tokens = Vec::new();
    let version = detect::settle(text, dialect, &mut |version| {
        tokens.clear();
        scan(text, dialect, version, &mut |batch| tokens.extend_from_slice(batch))
    })?;
    Ok((version, tokens))
}

/// kdl-rs refused, or read otherwise, what the scanner accepted at `token`.
fn disagreement(version: Version, token: Option<&Token>) -> Refusal {
    Refusal { version, mistakes: vec![Mistake::new(Code::Disagreement, token.map_or(0..0, Token::range))] }
}
