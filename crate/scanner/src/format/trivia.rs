//! The pass's rules for comments, line continuations and multi-line strings.

use super::columns::has_line_ending;
use super::comments::LongComment;
use super::gap::Gap;
use super::pass::Pass;
use super::writer::Margin;
use crate::chars::{line_end, newline_at, trim_spaces};
use crate::dialect::Version;
use crate::multi_line;
use crate::token::{Kind, Token};

impl Pass<'_> {
    /// Writes the run of comments and continuations that starts at `from`, and gives the index after it.
    #[inline(never)]
    pub(super) fn trivia(&mut self, tokens: &[Token], from: usize) -> usize {
        let end = from + 1 + tokens[from + 1..].iter().take_while(|token| token.is_trivia()).count();
        let next = tokens.get(end).map_or(Kind::Newline, |token| token.kind);
        // A batch starts between nodes, so it holds all of this one so far.
        let mut node = tokens[..from]
            .iter()
            .rev()
            .map(|token| token.kind)
            .take_while(|kind| !matches!(kind, Kind::Newline | Kind::Semicolon | Kind::Open))
            .peekable();
        let continues =
            !matches!(next, Kind::Newline | Kind::Semicolon | Kind::Close) && node.peek().is_some();
        let named = continues && node.any(|kind| matches!(kind, Kind::Name | Kind::Value | Kind::Close));
        let before_name = continues && next == Kind::Name && tokens[from - 1].kind == Kind::TypeClose;
        for (index, token) in (from..).zip(&tokens[from..end]) {
            match token.kind {
                Kind::Break if continues => {
                    self.hanging |= named;
                    self.continued = true;
                    self.end_line();
                }
                Kind::Break => self.gap = self.gap.max(Gap::Dropped),
                Kind::Continuation if continues => {
                    self.beside(tokens, index);
                    self.hanging = !before_name;
                }
                Kind::LineComment | Kind::BlockComment => {
                    if !continues {
                        self.end_node();
                    }
                    self.beside(tokens, index);
                    self.note_comment(token, continues);
                }
                _ => {}
            }
        }
        end
    }

    /// Writes a comment or a `\` on the line where it stood.
    #[inline(always)]
    fn beside(&mut self, tokens: &[Token], index: usize) {
        let before = self.gap;
        let tight = before == Gap::Tight && tokens[index].kind == Kind::BlockComment;
        if matches!(before, Gap::Tight | Gap::Ended) && !tight {
            self.gap = Gap::Space;
        }
        self.write_gap_before(tokens, index);
        self.writer.copy(tokens[index].range());
        self.gap = if tight || before == Gap::Ended { before } else { Gap::Space };
    }

    #[inline(always)]
    fn note_comment(&mut self, token: &Token, within_node: bool) {
        if token.kind == Kind::LineComment {
            self.note_directive(token, !within_node);
        } else if has_line_ending(token.text(self.text)) {
            let output = self.writer.len() - token.range().len();
            self.notes.long_comments.push(LongComment { source: token.range(), output });
        }
    }

    /// Moves a multi-line string to one level deeper than its node, with the same value.
    #[inline(never)]
    pub(super) fn multi_line(&mut self, token: &Token) {
        let (opening, body, closing) = multi_line::parts(token.text(self.text));
        let indent = multi_line::indentation(body, opening.len() > 3).unwrap_or(&body[..0]);
        let (start, end) = (token.start as usize, token.end as usize);
        let body_end = end - closing.len();
        if self.is_recording() {
            self.notes.table.add_string(body_end);
        }
        self.writer.copy(start..start + opening.len());
        // These are the lines as written. After an escaped line ending, spaces mean nothing.
        let mut at = body_end - body.len();
        let indent_at = indent.as_ptr().addr() - self.text.as_ptr().addr();
        loop {
            let (newline, margin_end) = (self.notes.newline.len(), self.margin_end(self.depth + 1));
            let margin = Margin { bytes: &self.margin[newline..], newline, length: margin_end - newline };
            at = self.writer.move_lines(at..body_end, indent_at..indent_at + indent.len(), &margin);
            let line_end = line_end(&self.text[..body_end], at, Version::V2);
            let is_last = line_end == body_end;
            let line = &self.text[at..line_end];
            let content = trim_spaces(line);
            let is_blank = content.is_empty() && !is_last;
            let from = line_end - line.strip_prefix(indent).filter(|_| !is_blank).unwrap_or(content).len();
            self.start_line(false, if is_blank { 0 } else { self.depth + 1 });
            self.writer.copy(from..if is_last { end } else { line_end });
            if is_last {
                return;
            }
            at = line_end + newline_at(self.text, line_end, Version::V2);
        }
    }
}
