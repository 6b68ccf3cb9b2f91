//! `parse`: a walk of kdl-rs's tree, which takes each part's span and the layout around it from the tokens.

use super::skeleton::Skeleton;
use super::{all_tokens, disagreement};
use kdl::{KdlDocument, KdlEntry, KdlIdentifier, KdlNode, KdlValue};
use kdl_scanner::detect::Refusal;
use kdl_scanner::dialect::{Dialect, Version};
use kdl_scanner::number::Number;
use kdl_scanner::records::{DISABLED_NODE, Encoded, Record, Records};
use kdl_scanner::token::{Kind, SKIPPED, Token};

pub fn parse(
    text: &str,
    dialect: Dialect,
    words: &mut Vec<u32>,
    decoded: &mut Vec<u8>,
) -> Result<Version, Refusal> {
    let (version, tokens) = all_tokens(text, dialect)?;
    let skeleton = Skeleton::new(text, version, &tokens);
    let mut walk = Walk {
        version,
        tokens: &tokens,
        at: 0,
        skeleton,
        records: Records::new(text, words, decoded),
        node_end: 0,
    };
    if walk.siblings().is_none() || walk.at < tokens.len() {
        return Err(disagreement(version, tokens.get(walk.at)));
    }
    walk.records.finish();
    Ok(version)
}

/// Its steps give `None` where the tree and the tokens disagree.
struct Walk<'a> {
    version: Version,
    tokens: &'a [Token],
    at: usize,
    skeleton: Skeleton<'a>,
    records: Records<'a>,
    /// The UTF-16 offset at which the last part of a node ends.
    node_end: u32,
}

fn parse_piece(piece: &str, version: Version) -> Option<KdlDocument> {
    if version == Version::V1 { KdlDocument::parse_v1(piece) } else { KdlDocument::parse_v2(piece) }.ok()
}

impl<'a> Walk<'a> {
    /// Walks nodes up to the end of their block, or of the text.
    fn siblings(&mut self) -> Option<()> {
        while self.layout().is_some_and(|next| next != Kind::Close) {
            let piece = parse_piece(self.skeleton.nodes(self.at), self.version)
                .filter(|piece| !piece.nodes().is_empty())?;
            piece.nodes().iter().try_for_each(|node| self.node(node))?;
        }
        Some(())
    }

    fn node(&mut self, node: &KdlNode) -> Option<()> {
        let disabled = self.layout()? == Kind::Slashdash;
        let start = Token { end: self.tokens[self.at].start, ..self.tokens[self.at] };
        let record =
            self.records.push(Record::Node as u32 | if disabled { DISABLED_NODE } else { 0 }, &start, 0);
        self.at += usize::from(disabled);
        self.layout()?;
        self.records.words[record + 3] = self.records.offset(self.tokens[self.at].start);
        self.annotation(node.ty())?;
        self.identifier(Kind::Name, node.name())?;
        self.entries(node)?;
        while self.more_entries_follow() {
            let piece = parse_piece(self.skeleton.entries(self.at), self.version)?;
            self.entries(piece.nodes().first().filter(|rest| !rest.entries().is_empty())?)?;
        }
        if let Some(children) = node.children() {
            self.brace(Kind::Open)?;
            if self.skeleton.is_long(self.at - 1) {
                self.siblings()?;
            }
            children.nodes().iter().try_for_each(|child| self.node(child))?;
            self.brace(Kind::Close)?;
        }
        self.layout();
        self.records.words[record + 2] = self.node_end;
        Some(())
    }

    fn more_entries_follow(&mut self) -> bool {
        let from = self.at;
        matches!(self.layout(), Some(Kind::Key | Kind::Value | Kind::TypeOpen))
            && !self.tokens[from..self.at]
                .iter()
                .any(|token| matches!(token.kind, Kind::Newline | Kind::Semicolon) && !token.has(SKIPPED))
    }

    fn entries(&mut self, node: &KdlNode) -> Option<()> {
        node.entries().iter().try_for_each(|entry| self.entry(entry))
    }

    fn entry(&mut self, entry: &KdlEntry) -> Option<()> {
        if let Some(key) = entry.name() {
            self.identifier(Kind::Key, key)?;
            self.expect(Kind::Equals)?;
        }
        self.annotation(entry.ty())?;
        self.scalar(Kind::Value, &|records| match entry.value() {
            KdlValue::String(value) => records.string(value),
            KdlValue::Integer(value) => records.number(Number::Integer(*value)),
            KdlValue::Float(value) => records.number(Number::Double(*value)),
            KdlValue::Bool(value) => Encoded::Boolean(*value),
            KdlValue::Null => Encoded::Null,
        })
    }

    fn annotation(&mut self, name: Option<&KdlIdentifier>) -> Option<()> {
        let Some(name) = name else { return Some(()) };
        let open = self.expect(Kind::TypeOpen)?;
        let record = self.records.push(Record::Annotation as u32, open, 0);
        self.identifier(Kind::Type, name)?;
        let close = self.expect(Kind::TypeClose)?;
        self.records.words[record + 2] = self.records.offset(close.end);
        Some(())
    }

    fn identifier(&mut self, kind: Kind, identifier: &KdlIdentifier) -> Option<()> {
        self.scalar(kind, &|records| records.string(identifier.value()))
    }

    /// Records the next token, with kdl-rs's value unless kdl-rs saw only a placeholder.
    fn scalar(&mut self, kind: Kind, from_tree: &dyn Fn(&mut Records) -> Encoded) -> Option<()> {
        let token = self.expect(kind)?;
        let value = if self.skeleton.holds(token) {
            from_tree(&mut self.records)
        } else {
            self.records.encode(token)
        };
        self.records.push_value(Record::of(kind)?, token, value);
        self.node_end = self.records.offset(token.end);
        Some(())
    }

    fn brace(&mut self, kind: Kind) -> Option<()> {
        let token = self.expect(kind)?;
        self.records.push(Record::of(kind)? as u32, token, 0);
        self.node_end = self.records.offset(token.end);
        Some(())
    }

    fn expect(&mut self, kind: Kind) -> Option<&'a Token> {
        (self.layout()? == kind).then(|| {
            self.at += 1;
            &self.tokens[self.at - 1]
        })
    }

    /// Records all that kdl-rs did not see, up to the next token that it did, and gives that one's kind.
    fn layout(&mut self) -> Option<Kind> {
        loop {
            let token = self.tokens.get(self.at)?;
            match token.kind {
                _ if token.has(SKIPPED) => self.skipped(token),
                Kind::Break => self.at += 1,
                Kind::Newline
                | Kind::Semicolon
                | Kind::LineComment
                | Kind::BlockComment
                | Kind::Continuation
                | Kind::Assign => {
                    self.records.push(Record::of(token.kind)? as u32, token, 0);
                    self.at += 1;
                    if token.kind == Kind::Assign {
                        self.node_end = self.records.offset(token.end);
                    }
                }
                kind => return Some(kind),
            }
        }
    }

    /// Records a slashdashed entry or block as one span.
    fn skipped(&mut self, slashdash: &Token) {
        let mut depth = 0;
        let last = self.tokens[self.at..].iter().position(|token| {
            depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
            depth == 0 && matches!(token.kind, Kind::Value | Kind::Close)
        });
        self.at += last.unwrap_or(0) + 1;
        let end = self.tokens[self.at - 1].end;
        self.records.push(Record::Skipped as u32, &Token { end, ..*slashdash }, 0);
        self.node_end = self.records.offset(end);
    }
}
