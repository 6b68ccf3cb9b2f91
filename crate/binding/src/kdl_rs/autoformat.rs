//! `style: "kdl-rs"`: kdl-rs's own formatter, with stand-ins for what it would misread or miswrite.

use super::{all_tokens, disagreement, workarounds};
use kdl::{FormatConfig, KdlDocument};
use kdl_scanner::chars::BOM;
use kdl_scanner::convert::{convert, spelling::append_quoted};
use kdl_scanner::decode;
use kdl_scanner::detect::Refusal;
use kdl_scanner::dialect::{Dialect, Version};
use kdl_scanner::format::{Layout, disarm_marker, first_newline};
use kdl_scanner::output::{append_str, as_text};
use kdl_scanner::token::{DISABLED, Form, Kind, SKIPPED, Token};

/// kdl-rs gets top-level nodes in pieces of about this many bytes, which keeps its memory small.
const PIECE: usize = 16 * 1024;

pub fn autoformat(
    text: &str,
    dialect: Dialect,
    layout: Layout,
    out: &mut Vec<u8>,
) -> Result<Version, Refusal> {
    let (version, tokens) = all_tokens(text, dialect)?;
    let newline = layout.newline.unwrap_or_else(|| first_newline(text, &tokens));
    if version == Version::V1 {
        // kdl-rs formats only to KDL 2.
        let (mut upgraded, mut formatted) = (Vec::new(), Vec::new());
        let two = Dialect::of(Version::V2);
        convert(text, Dialect::of(version), Version::V2, &mut upgraded)?;
        autoformat(as_text(&upgraded), two, Layout { newline: Some(newline), ..layout }, &mut formatted)
            .and_then(|_| convert(as_text(&formatted), two, version, out))
            .map_err(|_| disagreement(version, None))?;
        return Ok(version);
    }
    let mut copy = Copy {
        text,
        indent: layout.indent,
        piece: String::new(),
        formatted: String::new(),
        originals: Vec::new(),
    };
    copy.run(&tokens).ok_or_else(|| disagreement(version, None))?;
    out.clear();
    if text.starts_with(BOM) {
        append_str(out, &text[..BOM.len_utf8()]);
    }
    copy.restore(newline, out).ok_or_else(|| disagreement(version, None))?;
    disarm_marker(text, newline, out);
    Ok(version)
}

struct Copy<'a> {
    text: &'a str,
    indent: &'a str,
    piece: String,
    formatted: String,
    /// For each comment, name, key, type and value of the copy: the token that it stands in for, if any.
    originals: Vec<Option<Token>>,
}

impl Copy<'_> {
    fn run(&mut self, tokens: &[Token]) -> Option<()> {
        let (mut depth, mut in_node, mut node_end) = (0, false, 0);
        let mut index = 0;
        while let Some(token) = tokens.get(index) {
            index += 1;
            match token.kind {
                _ if token.has(SKIPPED) => {}
                Kind::Slashdash => {
                    let (last, length) = disabled_node(&tokens[index - 1..]);
                    self.comment(Token { end: last.end, ..*token });
                    index += length - 1;
                }
                Kind::LineComment | Kind::BlockComment if !in_node => self.comment(*token),
                Kind::Newline | Kind::Semicolon | Kind::Close if in_node => {
                    self.piece.push('\n');
                    (in_node, node_end) = (false, self.piece.len());
                    index -= 1;
                }
                Kind::Open => {
                    self.piece.push_str("{\n");
                    (depth, in_node) = (depth + 1, false);
                }
                Kind::Close => {
                    self.piece.push('}');
                    (depth, in_node) = (depth - 1, true);
                }
                Kind::Name
                | Kind::Key
                | Kind::Value
                | Kind::Type
                | Kind::TypeOpen
                | Kind::TypeClose
                | Kind::Equals => {
                    if depth == 0 && !in_node && node_end > PIECE {
                        self.format_piece(node_end)?;
                    }
                    self.part(token);
                    in_node = true;
                }
                _ => {}
            }
        }
        if in_node {
            self.piece.push('\n');
        }
        self.format_piece(self.piece.len())
    }

    fn comment(&mut self, original: Token) {
        self.piece.push_str("//\n");
        self.originals.push(Some(original));
    }

    fn part(&mut self, token: &Token) {
        let spelling = token.text(self.text);
        if token.form == Form::None {
            self.piece.push_str(spelling);
            return;
        }
        let safe = workarounds::reads(spelling, token.form, Version::V2)
            && (!token.form.is_string()
                || workarounds::writes(as_text(&decode::value(spelling, token.form))));
        self.piece.push_str(if safe { spelling } else { "a" });
        self.originals.push((!safe).then_some(*token));
        if matches!(token.kind, Kind::Name | Kind::Value) {
            self.piece.push(' ');
        }
    }

    fn format_piece(&mut self, end: usize) -> Option<()> {
        if end > 0 {
            let mut document = KdlDocument::parse_v2(&self.piece[..end]).ok()?;
            document.autoformat_config(&FormatConfig::builder().indent(self.indent).build());
            self.formatted.push_str(&document.to_string());
            self.piece.drain(..end);
        }
        Some(())
    }

    /// Writes kdl-rs's output with the originals back in it.
    fn restore(&self, newline: &str, out: &mut Vec<u8>) -> Option<()> {
        let (_, tokens) = all_tokens(&self.formatted, Dialect::of(Version::V2)).ok()?;
        let mut originals = self.originals.iter();
        let mut end = 0;
        for token in &tokens {
            append_str(out, &self.formatted[end..token.start as usize]);
            end = token.end as usize;
            let counted = token.form != Form::None || token.kind == Kind::LineComment;
            match if counted { *originals.next()? } else { None } {
                Some(original) if original.form.is_string() => {
                    append_quoted(out, as_text(&decode::value(original.text(self.text), original.form)))
                }
                Some(original) => append_str(out, original.text(self.text)),
                None => append_str(
                    out,
                    if token.kind == Kind::Newline { newline } else { token.text(&self.formatted) },
                ),
            }
        }
        originals.next().is_none().then_some(())
    }
}

/// The last part of the slashdashed node that `tokens` start with, and how many tokens reach to it.
fn disabled_node(tokens: &[Token]) -> (&Token, usize) {
    let (mut depth, mut last) = (0, 0);
    for (index, token) in tokens.iter().enumerate().take_while(|(_, token)| token.has(DISABLED)) {
        match token.kind {
            Kind::Newline | Kind::Semicolon if depth == 0 => break,
            Kind::Open => depth += 1,
            Kind::Close => (depth, last) = (depth - 1, index),
            Kind::Name | Kind::Value => last = index,
            _ => {}
        }
    }
    (&tokens[last], last + 1)
}
