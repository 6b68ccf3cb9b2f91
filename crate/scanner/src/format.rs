//! The formatter, which changes layout and nothing else. docs/formatting.md has its rules.

use crate::chars::{BOM, trim_spaces};
use crate::detect::{self, Refusal};
use crate::dialect::{Dialect, Version};
use crate::multi_line;
use crate::output::{append, append_all, append_str};
use crate::scan::scan;
use crate::token::{Kind, ONE_LINE, Token};

#[derive(Clone, Copy)]
pub struct Layout<'a> {
    /// One level of indentation.
    pub indent: &'a str,
    /// The text's own first line ending when absent.
    pub newline: Option<&'static str>,
}

pub fn format(text: &str, dialect: Dialect, layout: Layout, out: &mut Vec<u8>) -> Result<Version, Refusal> {
    let mut newline = "\n";
    let version = detect::settle(text, dialect, &mut |version| {
        let mut formatter = Formatter::new(text, layout, out);
        let valid = scan(text, dialect, version, &mut |tokens| formatter.batch(tokens));
        newline = formatter.finish();
        valid
    })?;
    disarm_marker(text, newline, out);
    Ok(version)
}

/// Tidying the first line can turn it into a version marker. A blank line above prevents that.
pub fn disarm_marker(text: &str, newline: &str, out: &mut Vec<u8>) {
    let head = out[..out.len().min(64)].utf8_chunks().next().map_or("", |chunk| chunk.valid());
    if detect::marker(head).is_some() && detect::marker(text).is_none() {
        let at = if head.starts_with(BOM) { BOM.len_utf8() } else { 0 };
        append_str(out, newline);
        out[at..].rotate_right(newline.len());
    }
}

/// The first line ending that the formatter may rewrite, so that a second pass finds the same.
pub fn first_newline(text: &str, tokens: &[Token]) -> &'static str {
    let found = tokens
        .iter()
        .find(|token| matches!(token.kind, Kind::Newline | Kind::Break) || token.form.is_multi_line());
    let last = tokens
        .last()
        .filter(|token| token.kind == Kind::Semicolon)
        .map_or(text.len(), |token| token.end as usize);
    let place = found.map_or(&text[last..], |token| token.text(text));
    match place.bytes().position(|byte| byte == b'\n' || byte == b'\r').map(|at| &place.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

/// What goes before the next token.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    /// Nothing has been written yet.
    Start,
    Tight,
    Space,
    /// A space before a comment, but a new line before a node.
    Ended,
    /// A new line, for a dropped continuation. The line ending after it makes no blank line.
    Dropped,
    Line,
    Blank,
}

struct Formatter<'a> {
    text: &'a str,
    out: &'a mut Vec<u8>,
    layout: Layout<'a>,
    newline: &'static str,
    /// A line ending, and then at least as much indentation as has been needed.
    margin: Vec<u8>,
    gap: Gap,
    depth: usize,
    /// How many of the open blocks are on one line.
    inline: usize,
    /// Whether the next line is the rest of a node, and so one level deeper.
    hanging: bool,
    /// Whether the current node has its name.
    named: bool,
    in_node: bool,
    /// Whether no line has started since the last `{`.
    opening: bool,
    /// The length of the output just after the last `{`.
    opened_at: usize,
}

impl<'a> Formatter<'a> {
    fn new(text: &'a str, layout: Layout<'a>, out: &'a mut Vec<u8>) -> Self {
        out.clear();
        out.reserve(text.len() + text.len() / 8 + 64);
        if text.starts_with(BOM) {
            append_str(out, &text[..BOM.len_utf8()]);
        }
        Self {
            text,
            out,
            layout,
            newline: "",
            margin: Vec::new(),
            gap: Gap::Start,
            depth: 0,
            inline: 0,
            hanging: false,
            named: false,
            in_node: false,
            opening: false,
            opened_at: 0,
        }
    }

    fn finish(self) -> &'static str {
        if self.gap != Gap::Start {
            append_str(self.out, self.newline);
        }
        self.newline
    }

    fn batch(&mut self, tokens: &[Token]) {
        if self.newline.is_empty() {
            self.newline = self.layout.newline.unwrap_or_else(|| first_newline(self.text, tokens));
            append_str(&mut self.margin, self.newline);
        }
        let mut index = 0;
        while let Some(token) = tokens.get(index) {
            index += 1;
            match token.kind {
                Kind::Name | Kind::Value => {
                    self.part(token, Gap::Space);
                    self.named = true;
                }
                Kind::Key | Kind::Equals | Kind::TypeOpen | Kind::Type | Kind::TypeClose => {
                    self.part(token, Gap::Tight)
                }
                Kind::Newline => {
                    self.end_line();
                    self.end_node();
                }
                Kind::Open => self.open(token),
                Kind::Close => self.close(),
                Kind::Semicolon => self.semicolon(),
                Kind::Slashdash => {
                    let touches =
                        tokens.get(index).is_some_and(|next| next.start == token.end && !next.is_trivia());
                    self.part(token, if touches { Gap::Tight } else { Gap::Space });
                }
                _ => index = self.trivia(tokens, index - 1),
            }
        }
    }

    #[inline(always)]
    fn part(&mut self, token: &Token, after: Gap) {
        self.write_gap();
        if token.form.is_multi_line() {
            self.multi_line(token);
        } else {
            append(self.out, self.text.as_bytes(), token.range());
        }
        self.gap = after;
        self.in_node = true;
    }

    #[inline(always)]
    fn write_gap(&mut self) {
        match self.gap {
            Gap::Start | Gap::Tight => {}
            Gap::Space => self.out.push(b' '),
            gap => {
                if gap == Gap::Blank && !self.opening {
                    append_str(self.out, self.newline);
                }
                self.start_line(self.depth + usize::from(self.hanging));
                self.opening = false;
            }
        }
    }

    #[inline(always)]
    fn start_line(&mut self, level: usize) {
        let length = self.newline.len() + level * self.layout.indent.len();
        if self.margin.len() < length + 32 {
            self.widen_margin(length + 32);
        }
        append(self.out, &self.margin, 0..length);
    }

    #[cold]
    fn widen_margin(&mut self, length: usize) {
        while self.margin.len() < length {
            append_str(
                &mut self.margin,
                if self.layout.indent.is_empty() { " " } else { self.layout.indent },
            );
        }
    }

    #[inline(always)]
    fn end_line(&mut self) {
        self.gap = match self.gap {
            Gap::Start => Gap::Start,
            Gap::Line | Gap::Blank => Gap::Blank,
            _ => Gap::Line,
        };
    }

    #[inline(always)]
    fn end_node(&mut self) {
        (self.in_node, self.named, self.hanging) = (false, false, false);
    }

    fn open(&mut self, token: &Token) {
        self.write_gap();
        self.out.push(b'{');
        self.opened_at = self.out.len();
        self.end_node();
        if token.has(ONE_LINE) {
            self.inline += 1;
            self.gap = Gap::Space;
        } else {
            self.depth += 1;
            self.gap = Gap::Ended;
            self.opening = true;
        }
    }

    fn close(&mut self) {
        let empty = self.out.len() == self.opened_at;
        if self.inline > 0 {
            self.inline -= 1;
            if !empty {
                self.out.push(b' ');
            }
        } else {
            self.depth -= 1;
            if !empty {
                self.start_line(self.depth);
            }
        }
        self.out.push(b'}');
        (self.gap, self.in_node, self.named, self.hanging, self.opening) =
            (Gap::Space, true, true, false, false);
    }

    fn semicolon(&mut self) {
        if self.inline > 0 {
            self.out.push(b';');
        } else {
            // After a dropped continuation, this is the rest of a line that is no longer there.
            self.gap = self.gap.max(Gap::Ended);
        }
        self.end_node();
    }

    /// Writes the run of comments and continuations that starts at `from`, and gives the index after it.
    #[inline(never)]
    fn trivia(&mut self, tokens: &[Token], from: usize) -> usize {
        let end = from + 1 + tokens[from + 1..].iter().take_while(|token| token.is_trivia()).count();
        let continues = self.in_node
            && tokens
                .get(end)
                .is_some_and(|next| !matches!(next.kind, Kind::Newline | Kind::Semicolon | Kind::Close));
        for token in &tokens[from..end] {
            match token.kind {
                Kind::Break if continues => {
                    self.hanging |= self.named;
                    self.end_line();
                }
                Kind::Break if self.gap != Gap::Start => self.gap = self.gap.max(Gap::Dropped),
                Kind::Continuation if continues => {
                    self.beside(token);
                    self.hanging = true;
                }
                Kind::LineComment | Kind::BlockComment => {
                    self.hanging &= continues;
                    self.beside(token);
                }
                _ => {}
            }
        }
        end
    }

    /// Writes a comment or a `\` on the line where it stood.
    fn beside(&mut self, token: &Token) {
        let before = self.gap;
        let tight = before == Gap::Tight && token.kind == Kind::BlockComment;
        if matches!(before, Gap::Tight | Gap::Ended) && !tight {
            self.gap = Gap::Space;
        }
        self.write_gap();
        append(self.out, self.text.as_bytes(), token.range());
        self.gap = if tight || before == Gap::Ended { before } else { Gap::Space };
    }

    /// Moves a multi-line string to one level deeper than its node, with the same value.
    #[inline(never)]
    fn multi_line(&mut self, token: &Token) {
        let (opening, body, closing) = multi_line::parts(token.text(self.text));
        let indent = multi_line::indentation(body, opening.len() > 3).unwrap_or("");
        append_str(self.out, opening);
        // Taken as raw, these are the lines as written. After an escaped line ending, spaces mean nothing.
        for range in multi_line::lines(body, true) {
            let line = &body[range.clone()];
            let content = trim_spaces(line);
            if content.is_empty() && range.end < body.len() {
                append_str(self.out, self.newline);
            } else {
                self.start_line(self.depth + 1);
                append_all(self.out, line.strip_prefix(indent).unwrap_or(content).as_bytes());
            }
        }
        append_str(self.out, closing);
    }
}
